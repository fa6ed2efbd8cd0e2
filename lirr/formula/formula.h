/* Quantifier-free formulas over polynomial atoms, as immutable shared graphs.
 *
 * Each node is made together with its negation, so every formula is in negation normal form and
 * negating is free. Negation is that of ordinary arithmetic: not p ≥ 0 is -p > 0, which over the
 * integers is -p - 1 ≥ 0. Constructors fold constants and scale atoms to a normal form.
 * Variables that a formula's user does not name are understood to be existential. */
#pragma once

#include "algebra/polynomial/substitution.h"

typedef enum {
  FORMULA_TRUE,
  FORMULA_FALSE,
  FORMULA_BOOL,
  FORMULA_NOT_BOOL,
  FORMULA_ZERO,
  FORMULA_NONZERO,
  FORMULA_DIVISIBLE, /* by `modulus`; the polynomial is integer-valued */
  FORMULA_INDIVISIBLE,
  FORMULA_NONNEGATIVE,
  FORMULA_POSITIVE,
  FORMULA_AND,
  FORMULA_OR,
} formula_kind;

typedef struct formula {
  formula_kind kind;
  variable variable;
  uint64_t hash;
  uint64_t mask; /* has the formula_mask_of each of its variables */
  const struct formula *negation;
  poly poly;
  rational modulus;
  const struct formula *const *at; /* the parts of a conjunction or disjunction */
  size_t len;
  uint32_t degree; /* the highest of any atom */
} formula;

typedef VECTOR(const formula *) formulas;

static inline uint64_t formula_mask_of(variable v) { return (uint64_t)1 << (v >> 2) % 64; }

typedef enum { UNKNOWN, SATISFIABLE, UNSATISFIABLE } satisfiability;

static inline bool formula_is_constant(const formula *f) {
  return f->kind == FORMULA_TRUE || f->kind == FORMULA_FALSE;
}

const formula *formula_constant(bool value);
const formula *formula_bool(arena *mem, variable v);
const formula *formula_zero(arena *mem, poly p);
const formula *formula_nonnegative(arena *mem, poly p);
const formula *formula_positive(arena *mem, poly p);
/* p / modulus is an integer. The variables of p must be integers; its coefficients need not be. */
const formula *formula_divisible(arena *mem, poly p, rational modulus);
/* An arithmetic atom like `model`, over another polynomial. */
const formula *formula_like(arena *mem, const formula *model, poly p);

const formula *formula_all(arena *mem, formulas parts);
const formula *formula_any(arena *mem, formulas parts);
const formula *formula_and(arena *mem, const formula *a, const formula *b);
const formula *formula_or(arena *mem, const formula *a, const formula *b);
const formula *formula_implies(arena *mem, const formula *a, const formula *b);
const formula *formula_iff(arena *mem, const formula *a, const formula *b);
const formula *formula_ite(arena *mem, const formula *condition, const formula *a,
                           const formula *b);

const formula *formula_of_ideal(arena *mem, polys ideal);
/* a[i] = b[i] for all i, or a[i] = values[i]; Booleans too. */
const formula *formula_same(arena *mem, variables a, variables b);
const formula *formula_at(arena *mem, variables a, const rational *values);

static inline bool formula_is_true(const formula *f) { return f->kind == FORMULA_TRUE; }
static inline bool formula_is_false(const formula *f) { return f->kind == FORMULA_FALSE; }
static inline bool formula_is_arithmetic(const formula *f) { return f->poly.len > 0; }
static inline bool formula_is_inequality(const formula *f) {
  return f->kind == FORMULA_NONNEGATIVE || f->kind == FORMULA_POSITIVE;
}

/* By structure for atoms and one level above them; by identity below that. */
bool formula_equal(const formula *a, const formula *b);
/* The same, for a table whose keys are formulas. */
table_equal formula_keys_equal;
/* Formulas to numbers; NONE if absent. The key must outlive the table. */
size_t formula_index(const table *t, const formula *f);
void formula_set_index(arena *mem, table *t, const formula *f, size_t index);

typedef struct {
  table seen;
  formulas list;
} formula_set;

/* True if it is new. */
bool formula_set_add(arena *mem, formula_set *set, const formula *f);

formulas formula_conjuncts(arena *mem, const formula *f);
/* The distinct literals, with the sign in which they occur. */
formulas formula_literals(arena *mem, const formula *f);
variables formula_variables(arena *mem, const formula *f);
size_t formula_size(arena *mem, const formula *f);
/* The polynomials of those that are of one kind. */
polys formulas_polys(arena *mem, formulas list, formula_kind kind);
/* Those that are no conjunction or disjunction. */
formulas formulas_literal_ones(arena *mem, formulas list);
/* Without the Boolean literals. */
formulas cube_arithmetic(arena *mem, formulas cube);
formulas formulas_join(arena *mem, formulas a, formulas b);
/* All but the one at `place`. */
formulas formulas_except(arena *mem, formulas list, size_t place);
/* The places in the list of some of its members, which are in the same order. */
indices formulas_places(arena *mem, formulas list, formulas some);
