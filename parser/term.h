/* Sorts and well-sorted terms. Both are immutable and shared: within a store, equal ones are the
 * same object. A store may build on the terms of another that outlives it. */
#pragma once

#include "support/budget.h"
#include "support/table.h"

#include <gmp.h>

typedef enum {
  SORT_BOOL,
  SORT_INT,
  SORT_REAL,
  SORT_ARRAY,
  SORT_BITVECTOR,
  SORT_DECLARED, /* by declare-sort or declare-datatypes */
  SORT_PARAMETER
} sort_kind;

typedef struct sort sort;
typedef struct term term;
typedef struct declaration declaration;
typedef VECTOR(const sort *) sorts;
typedef VECTOR(const term *) terms;
typedef VECTOR(const declaration *) declarations;

typedef struct sort_declaration {
  const char *name;
  sorts parameters;
  const sort *definition;    /* for define-sort */
  declarations constructors; /* for a datatype */
  bool joins_previous;       /* one command declared it and the datatype before it */
} sort_declaration;

struct sort {
  sort_kind kind;
  size_t number; /* a bit-vector's width, or a parameter's place */
  const sort_declaration *declaration;
  sorts arguments;
  size_t parts; /* how many sorts it is written with, besides itself */
};

extern const sort bool_sort, int_sort, real_sort;

typedef enum {
  DECLARED_FUNCTION,
  DECLARED_RELATION, /* declare-rel */
  DECLARED_MACRO,    /* define-fun, a :named term, or declare-var, whose body is its variable */
  DECLARED_CONSTRUCTOR,
  DECLARED_SELECTOR,
} declaration_kind;

struct declaration {
  declaration_kind kind;
  const char *name;
  sorts domain;
  const sort *range;
  terms parameters;       /* of a macro */
  const term *body;       /* also of a constant: the one term for it, whatever the store */
  declarations selectors; /* of a constructor */
};

typedef enum {
  OP_TRUE,
  OP_FALSE,
  OP_NUMBER,
  OP_VARIABLE,
  OP_APPLY,
  OP_FORALL, /* the bound variables, then the body */
  OP_EXISTS,
  OP_NOT,
  OP_AND,
  OP_OR,
  OP_IMPLIES, /* this and the comparisons take two arguments */
  OP_XOR,
  OP_ITE,
  OP_EQUAL,
  OP_DISTINCT,
  OP_LE,
  OP_LT,
  OP_GE,
  OP_GT,
  OP_ADD,
  OP_SUB, /* negation, with one argument */
  OP_MUL,
  OP_DIVIDE,
  OP_DIV,
  OP_MOD,
  OP_ABS,
  OP_TO_REAL,
  OP_TO_INT,
  OP_IS_INT,
  OP_IS_POWER, /* x is a power of the numeral b: x, b, and the same in standard terms */
  OP_SELECT,
  OP_STORE,
  OP_CONSTANT_ARRAY,
  OP_BITVECTOR, /* any literal or operation of that theory, known by its text */
} operation;

enum {
  HAS_VARIABLE = 1,
  HAS_QUANTIFIER = 2,
  HAS_RELATION = 4, /* an application of a declared Boolean function or constant */
  HAS_FUNCTION = 8, /* the same of another sort */
};

struct term {
  operation op;
  unsigned contents;
  const sort *sort;
  union {
    mpq_srcptr value;
    const declaration *declaration;
    const char *name;
  };
  size_t len;
  const term *const *at;
};

typedef struct {
  arena *mem;
  table sorts, terms;
} term_store;

const sort *sort_make(term_store *store, sort pattern);
/* Replaces parameter i by arguments[i]. */
const sort *sort_instantiate(term_store *store, const sort *s, const sort *const *arguments);
static inline bool sort_is_numeric(const sort *s) { return s == &int_sort || s == &real_sort; }

/* None of these checks sorts. */
const term *term_make(term_store *store, term pattern);
const term *term_bool(term_store *store, bool value);
const term *term_number(term_store *store, mpq_srcptr value, const sort *s);
const term *term_integer(term_store *store, long value, const sort *s);
/* Distinct from every other variable, whatever its name. */
const term *term_variable(term_store *store, const char *name, const sort *s);
const term *term_apply(term_store *store, const declaration *f, terms arguments, const sort *range);
const term *term_unary(term_store *store, operation op, const sort *s, const term *a);
const term *term_binary(term_store *store, operation op, const sort *s, const term *a,
                        const term *b);
const term *term_ite(term_store *store, const term *condition, const term *a, const term *b);
const term *term_not(term_store *store, const term *a);
/* `and`, `or`, `+` or `*` of any number of arguments. */
const term *term_fold(term_store *store, operation op, const sort *s, terms arguments);
const term *term_quantified(term_store *store, operation op, terms bound, const term *body);
const term *term_to_real(term_store *store, const term *a);

/* Replaces variables. Bound variables are renewed, so that two instances never share one. */
const term *term_substitute(arena *scratch, term_store *store, const term *t, terms from, terms to);

/* Appends the variables in `t` that no quantifier in it binds. `seen` holds the terms visited. */
void term_free_variables(arena *mem, const term *t, table *seen, terms *found);

static inline bool term_is_quantifier(const term *t) {
  return t->op == OP_FORALL || t->op == OP_EXISTS;
}
