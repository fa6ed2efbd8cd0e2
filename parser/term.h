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
  bool is_preset;            /* z3's List */
  bool is_open; /* being declared in z3's older syntax, where its bare name takes the parameters */
  const char *some_value; /* for a sort of a theory that is only read: one value, as text */
} sort_declaration;

struct sort {
  sort_kind kind;
  size_t number; /* a bit-vector's width, or a parameter's place */
  const sort_declaration *declaration;
  sorts arguments;
  size_t parts;   /* how many sorts it is written with, besides itself */
  bool is_untold; /* it has untold_sort in it */
};

extern const sort bool_sort, int_sort, real_sort;
/* While a term is read: a sort parameter that only its context can tell, as that of nil. */
extern const sort untold_sort;

typedef enum {
  DECLARED_FUNCTION,
  DECLARED_RELATION,  /* declare-rel */
  DECLARED_MACRO,     /* define-fun, a :named term, or declare-var, whose body is its variable */
  DECLARED_RECURSIVE, /* define-fun-rec */
  DECLARED_CONSTRUCTOR,
  DECLARED_SELECTOR,
} declaration_kind;

struct declaration {
  declaration_kind kind;
  const char *name;
  sorts domain;
  const sort *range;
  terms parameters;       /* of a macro or a recursive function */
  const term *unfolding;  /* what a recursive function is defined as */
  unsigned contents;      /* the DEPENDENCIES of its unfolding, and of those defined with it */
  const term *body;       /* also of a constant: the one term for it, whatever the store */
  declarations selectors; /* of a constructor */
  declarations
      group; /* of a recursive function that the script lacks: those defined along with it */
  /* Of a script's recursive function: a term over its parameters where its evaluation is known to
   * end. See solver/law/termination. */
  const term *ends_where;
  bool is_preset; /* part of z3's List, which a script may declare otherwise */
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
  OP_SELECT,
  OP_STORE,
  OP_CONSTANT_ARRAY,
  OP_LAMBDA,    /* an array: its index variable, then the cell there */
  OP_BITVECTOR, /* a word_operation; the literals of that theory are OP_NUMBER */
  OP_FOREIGN,   /* a literal or operation of a theory that is only read, known by its text */
} operation;

/* The other operations on bit-vectors are written with these. Widths are those of the sorts. */
typedef enum {
  WORD_NOT,
  WORD_NEG,
  WORD_AND, /* this and the following take two arguments */
  WORD_OR,
  WORD_XOR,
  WORD_ADD,
  WORD_SUB,
  WORD_MUL,
  WORD_UDIV,
  WORD_UREM,
  WORD_SDIV,
  WORD_SREM,
  WORD_SHL,
  WORD_LSHR,
  WORD_ASHR,
  WORD_CONCAT,
  WORD_ULT,
  WORD_ULE,
  WORD_SLT,
  WORD_SLE,
  WORD_TO_INT, /* this and the following take one */
  WORD_FROM_INT,
  WORD_ZERO_EXTEND,
  WORD_SIGN_EXTEND,
  WORD_EXTRACT,
} word_operation;

/* What a term has in it. The DEPENDENCIES include what it reaches through recursive functions; for
 * mutual recursion they may say too much, and term_dependencies is exact. */
enum {
  HAS_VARIABLE = 1,
  HAS_QUANTIFIER = 2,
  HAS_RELATION = 4,         /* an application of a declared Boolean function or constant */
  HAS_FUNCTION = 8,         /* the same of another sort */
  HAS_RECURSION = 16,       /* an application of a recursive function */
  HAS_WORD = 32,            /* a bit-vector */
  HAS_HIDDEN_VARIABLE = 64, /* a recursive function that uses a variable of declare-var */
  DEPENDENCIES = HAS_RELATION | HAS_FUNCTION | HAS_HIDDEN_VARIABLE,
};

struct term {
  operation op;
  unsigned contents;
  const sort *sort;
  union {
    mpq_srcptr value;
    const declaration *declaration;
    const char *name;
    struct {
      word_operation kind;
      uint32_t low; /* the first bit that is extracted */
    } word;
  };
  size_t len;
  const term *const *at;
};

typedef struct {
  arena *mem;
  table sorts, terms;
} term_store;

term_store *term_store_new(arena *mem);
/* A store that has the same objects, and goes on in `mem`. */
term_store *term_store_copy(arena *mem, const term_store *store);

const sort *sort_make(term_store *store, sort pattern);
const sort *sort_array(term_store *store, const sort *index, const sort *cell);
/* Replaces parameter i by arguments[i]. */
const sort *sort_instantiate(term_store *store, const sort *s, const sort *const *arguments);
/* Two stores may each have made the same sort. */
bool sort_equal(const sort *a, const sort *b);
/* A string that only equal sorts share. Their names may be the same without that. */
const char *sort_key(arena *mem, const sort *s);
static inline bool sort_is_word(const sort *s) { return s->kind == SORT_BITVECTOR; }
static inline bool sort_is_numeric(const sort *s) { return s == &int_sort || s == &real_sort; }
/* An array with integer indices. */
static inline bool sort_is_row(const sort *s) {
  return s->kind == SORT_ARRAY && s->arguments.at[0] == &int_sort;
}
static inline bool sort_is_datatype(const sort *s) {
  return s->kind == SORT_DECLARED && s->declaration->constructors.len;
}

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
const term *term_equal(term_store *store, const term *a, const term *b);
const term *term_select(term_store *store, const term *array, const term *index);
const term *term_not(term_store *store, const term *a);
/* `and`, `or`, `+` or `*` of any number of arguments. */
const term *term_fold(term_store *store, operation op, const sort *s, terms arguments);
const term *term_quantified(term_store *store, operation op, terms bound, const term *body);
const term *term_to_real(term_store *store, const term *a);

/* Replaces variables, or parts that have one. Bound variables are renewed, so that two instances
 * never share one. */
const term *term_substitute(arena *scratch, term_store *store, const term *t, terms from, terms to);

/* Rebuilds `t` in the store, from the leaves up; `image`, if given, may replace each part. `done`
 * remembers the results. Bound variables stay the same. If `image` replaces an application in the
 * definition of a recursive function, a copy of the function takes its place. */
typedef const term *term_image(void *data, const term *t);
const term *term_map(arena *scratch, term_store *store, const term *t, term_image *image,
                     void *data, table *done);
/* `t` as it is, but from this store. */
static inline const term *term_import(arena *scratch, term_store *store, const term *t) {
  return term_map(scratch, store, t, NULL, NULL, &(table){0});
}
/* Appends the variables in `t` that no quantifier in it binds. `seen` holds the terms visited. */
void term_free_variables(arena *mem, const term *t, table *seen, terms *found);
/* Whether one of these variables is free in `t`. */
bool term_has_any(arena *mem, const term *t, terms wanted);
/* Whether no other variable is free in `t`. */
bool term_has_only(arena *mem, const term *t, terms allowed);

/* Appends the subterms of `t` that `seen` lacks, each after its arguments. */
void term_subterms(arena *mem, const term *t, table *seen, terms *found);
/* The same, without those inside a binder. */
void term_outer_parts(arena *mem, const term *t, table *seen, terms *found);
/* As term_subterms, with those of each recursive definition that it reaches. */
void term_dependencies(arena *mem, const term *t, table *seen, terms *found);
/* Appends terms whose conjunction is `t`, each once. It looks through `and`, and through the
 * negation of `or`. */
void term_conjuncts(arena *mem, term_store *store, const term *t, terms *found);
/* The place of `t`, or NONE. */
size_t terms_find(terms all, const term *t);
terms term_arguments(arena *mem, const term *t);
terms term_bound_variables(arena *mem, const term *binder);
static inline bool term_applies(const term *t, declaration_kind kind) {
  return t->op == OP_APPLY && t->declaration->kind == kind;
}
static inline bool term_is_quantifier(const term *t) {
  return t->op == OP_FORALL || t->op == OP_EXISTS;
}
static inline bool term_is_binder(const term *t) {
  return term_is_quantifier(t) || t->op == OP_LAMBDA;
}
static inline bool term_is_truth_value(const term *t) {
  return t->op == OP_TRUE || t->op == OP_FALSE;
}
/* A truth value, a numeral or a literal of a bit-vector. */
static inline bool term_is_value(const term *t) {
  return term_is_truth_value(t) || t->op == OP_NUMBER;
}
static inline bool term_is_connective(const term *t) {
  return t->op == OP_NOT || t->op == OP_AND || t->op == OP_OR || t->op == OP_IMPLIES ||
         t->op == OP_XOR;
}
static inline bool term_is_order(const term *t) {
  return t->op == OP_LE || t->op == OP_LT || t->op == OP_GE || t->op == OP_GT;
}
/* Of two numbers. */
static inline bool term_is_comparison(const term *t) {
  return term_is_order(t) || (t->op == OP_EQUAL && sort_is_numeric(t->at[0]->sort));
}
static inline bool term_is_ring_operation(const term *t) {
  return t->op == OP_ADD || t->op == OP_SUB || t->op == OP_MUL;
}
static inline bool term_is_division(const term *t) {
  return t->op == OP_DIVIDE || t->op == OP_DIV || t->op == OP_MOD;
}

/* A function, constant or relation of which the script gives the sorts only. */
static inline bool declaration_is_uninterpreted(const declaration *d) {
  return d->kind == DECLARED_FUNCTION || d->kind == DECLARED_RELATION;
}
static inline bool declaration_is_of_datatype(const declaration *d) {
  return d->kind == DECLARED_CONSTRUCTOR || d->kind == DECLARED_SELECTOR;
}

static inline bool word_is_bitwise(word_operation kind) {
  return kind == WORD_NOT || kind == WORD_AND || kind == WORD_OR || kind == WORD_XOR;
}
static inline bool word_is_ring_operation(word_operation kind) {
  return kind == WORD_ADD || kind == WORD_SUB || kind == WORD_MUL;
}
static inline bool word_is_signed_division(word_operation kind) {
  return kind == WORD_SDIV || kind == WORD_SREM;
}
static inline bool word_is_division(word_operation kind) {
  return kind == WORD_UDIV || kind == WORD_UREM || word_is_signed_division(kind);
}
static inline bool word_is_shift(word_operation kind) {
  return kind == WORD_SHL || kind == WORD_LSHR || kind == WORD_ASHR;
}
static inline bool word_is_signed_comparison(word_operation kind) {
  return kind == WORD_SLT || kind == WORD_SLE;
}
static inline bool word_is_comparison(word_operation kind) {
  return kind == WORD_ULT || kind == WORD_ULE || word_is_signed_comparison(kind);
}
