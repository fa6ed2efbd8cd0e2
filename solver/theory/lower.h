/* From terms to formulas over polynomials.
 *
 * `ite`, `div`, `mod`, `/` and `to_int` become variables with side conditions that define them.
 * What arithmetic cannot express is over-approximated, so that every model of the terms gives a
 * model of the formulas: a value of another sort is an integer code; functions, array cells and
 * division by zero are known only to give equal results on equal arguments; a quantifier is known
 * only through a witness, unless it can be eliminated. */
#pragma once

#include "lirr/formula/formula.h"
#include "parser/term.h"

/* May give a term to stand for an application, or NULL. */
typedef const term *call_hook(void *data, const term *call);

/* `function` tells the applications of one unknown function from those of another: the declaration,
 * the array that is read, or for division by zero and bit-vectors a name. */
typedef struct {
  const void *function;
  terms uses;
} function_uses;

typedef struct {
  arena *mem;
  term_store *store;
  call_hook *hook;
  void *hook_data;
  bool eliminates; /* quantifiers over linear formulas are eliminated, where that is cheap */
  table images;
  terms leaves; /* the variables and constants met */
  formulas sides;
  table quotients;
  VECTOR(function_uses) functions;
  table function_places;
  terms powers;
  struct array_theory *arrays;
  bool opaque;       /* it has met a sort other than Bool, Int and Real */
  bool approximated; /* it has met a quantifier that it did not eliminate */
  bool cut_short;    /* a size limit has left side conditions out, so the formulas say less */
} lowering;

static inline bool sort_is_arithmetic(const sort *s) {
  return s == &bool_sort || sort_is_numeric(s);
}
domain sort_domain(const sort *s);

/* Says which variable stands for a variable term. Otherwise it gets a fresh one. */
void lower_bind(lowering *l, const term *leaf, variable v);
const formula *lower_formula(lowering *l, const term *t);
poly lower_number(lowering *l, const term *t);
/* v = t, for any arithmetic sort. */
const formula *lower_equals(lowering *l, variable v, const term *t);
/* The side conditions of all that was lowered. They are satisfiable, whatever the leaves are. */
const formula *lower_finish(lowering *l);

/* Whether `t` has a quantifier that does not act as an existential one. */
bool has_universal(arena *mem, const term *t);
