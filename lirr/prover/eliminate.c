#include "lirr/prover/eliminate.h"

#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"
#include "lirr/prover/projection.h"

/* Effort only: past these, variables stay. */
enum { MOST_PAIRS = 16, MOST_SPLITS = 256, MOST_NEW_CASES = 12, ELIMINATION_MS = 200 };

typedef struct {
  variable v;
  poly image;
} replacement;

static const formula *replaced(arena *mem, const formula *literal, void *data) {
  const replacement *r = data;
  return poly_mentions(literal->poly, r->v)
             ? formula_like(mem, literal, poly_replace(mem, literal->poly, r->v, r->image))
             : literal;
}

static bool is_linear_in(const formula *literal, variable v) {
  return poly_defines(literal->poly, v) &&
         (variable_domain(v) == DOMAIN_REAL || poly_over_integers(literal->poly));
}

/* Uses the simplest equation that defines a bound variable. NULL if there is none. */
static const formula *by_equation(arena *mem, const formula *f, variables bound) {
  formulas conjuncts = formula_conjuncts(mem, f);
  const formula *simplest = NULL;
  replacement r = {0};
  FOR_EACH (c, conjuncts)
    FOR_EACH (v, bound)
      if ((*c)->kind == FORMULA_ZERO && is_linear_in(*c, *v) &&
          (!simplest || poly_order(&(*c)->poly, &simplest->poly) < 0)) {
        simplest = *c;
        r.v = *v;
      }
  if (!simplest)
    return NULL;
  r.image = poly_solve(mem, simplest->poly, r.v);
  f = formula_map(mem, f, replaced, &r);
  return variable_domain(r.v) == DOMAIN_INT
             ? formula_and(mem, f, formula_divisible(mem, r.image, rational_of(1)))
             : f;
}

static rational slope_of(const formula *literal, variable v) {
  monomial m = monomial_of(v);
  return poly_coefficient(literal->poly, &m);
}

/* What says that v fits between the two bounds; NULL if no one inequality does. Two bounds on an
 * integer may have a gap between them and yet no integer. That cannot be if a slope is 1, or if the
 * gap is always wide enough (Pugh's dark shadow). */
static const formula *room_between(arena *mem, const formula *lower, const formula *upper,
                                   variable v) {
  if (!is_linear_in(lower, v) || !is_linear_in(upper, v))
    return NULL;
  rational a = slope_of(lower, v), b = rational_neg(mem, slope_of(upper, v)), one = rational_of(1);
  poly gap = poly_add_scaled(mem, poly_scale(mem, lower->poly, b), a, upper->poly);
  if (lower->kind == FORMULA_POSITIVE || upper->kind == FORMULA_POSITIVE)
    return formula_positive(mem, gap);
  rational margin = rational_mul(mem, rational_sub(mem, a, one), rational_sub(mem, b, one));
  bool is_exact = variable_domain(v) == DOMAIN_REAL || rational_is_zero(margin) ||
                  (poly_is_constant(gap) && rational_compare(poly_constant_part(gap), margin) >= 0);
  return is_exact ? formula_nonnegative(mem, gap) : NULL;
}

/* That some integer v satisfies the congruence. Then arbitrarily large and small ones do. */
static const formula *has_solution(arena *mem, const formula *congruence, variable v) {
  return formula_divisible(mem, poly_replace(mem, congruence->poly, v, (poly){0}),
                           rational_gcd(mem, slope_of(congruence, v), congruence->modulus));
}

/* The cube without v. NULL unless it has only bounds on v that can be paired off, or one congruence
 * and bounds on one side. */
static const formula *by_bounds(arena *mem, formulas cube, variable v) {
  formulas rest = {0}, lower = {0}, upper = {0};
  const formula *congruence = NULL;
  FOR_EACH (l, cube) {
    if (!poly_mentions((*l)->poly, v))
      PUSH(mem, rest, *l);
    else if (formula_is_inequality(*l) && poly_defines((*l)->poly, v))
      PUSH(mem, *(rational_sign(slope_of(*l, v)) > 0 ? &lower : &upper), *l);
    else if ((*l)->kind == FORMULA_DIVISIBLE && poly_defines((*l)->poly, v) && !congruence)
      congruence = *l;
    else
      return NULL;
  }
  if (lower.len * upper.len > (congruence ? 0 : MOST_PAIRS))
    return NULL;
  if (congruence)
    PUSH(mem, rest, has_solution(mem, congruence, v));
  FOR_EACH (below, lower)
    FOR_EACH (above, upper) {
      PUSH(mem, rest, room_between(mem, *below, *above, v));
      if (!LAST(rest))
        return NULL;
    }
  return formula_all(mem, rest);
}

typedef struct {
  const formula *formula;
  variables kept;
  bool makes_cases;
  size_t splits;
} elimination;

static const formula *eliminated(arena *mem, elimination *e, const formula *f);

/* The conjunction, taken case by case of its disjunction at `place`. */
static const formula *by_cases(arena *mem, elimination *e, formulas conjuncts, size_t place) {
  const formula *rest = formula_all(mem, formulas_except(mem, conjuncts, place));
  formulas cases = {0};
  e->splits += conjuncts.at[place]->len;
  if (e->splits > MOST_SPLITS)
    too_large(mem, "a formula has too many cases");
  FOR_EACH (part, *conjuncts.at[place])
    PUSH(mem, cases, eliminated(mem, e, formula_and(mem, rest, *part)));
  return formula_any(mem, cases);
}

/* Its conjuncts are linked by bound variables that occur nowhere else. */
static const formula *block_eliminated(arena *mem, elimination *e, const formula *block) {
  variables all = formula_variables(mem, block), bound = variables_without(mem, all, e->kept);
  if (!bound.len)
    return block;
  if (bound.len == all.len && formula_holds(mem, block, &(valuation){0}))
    return formula_constant(true);
  const formula *next = by_equation(mem, block, bound);
  formulas conjuncts = formula_conjuncts(mem, block);
  for (size_t i = 0; !next && i < conjuncts.len; i++)
    if (conjuncts.at[i]->len)
      return by_cases(mem, e, conjuncts, i);
  for (size_t i = 0; !next && i < bound.len; i++)
    next =
        variable_domain(bound.at[i]) == DOMAIN_BOOL ? NULL : by_bounds(mem, conjuncts, bound.at[i]);
  if (next)
    return eliminated(mem, e, next);
  if (e->makes_cases && block->degree <= 1)
    next = formula_interpolate(mem, block, NULL, e->kept, MOST_NEW_CASES);
  return next ? next : block;
}

static const formula *eliminated(arena *mem, elimination *e, const formula *f) {
  formulas blocks = formula_blocks(mem, formula_simplify(mem, f, e->kept), e->kept);
  FOR_EACH (block, blocks)
    *block = block_eliminated(mem, e, *block);
  return formula_all(mem, blocks);
}

static void eliminate(arena *mem, void *data) {
  elimination *e = data;
  e->formula = eliminated(mem, e, e->formula);
}

static const formula *with_effort(arena *mem, elimination e) {
  e.formula = formula_simplify(mem, e.formula, e.kept);
  attempt_within(mem, milliseconds(ELIMINATION_MS), eliminate, &e);
  return e.formula;
}

const formula *formula_eliminate(arena *mem, const formula *f, variables kept) {
  return with_effort(mem, (elimination){.formula = f, .kept = kept});
}

const formula *formula_eliminate_by_cases(arena *mem, const formula *f, variables kept) {
  return with_effort(mem, (elimination){.formula = f, .kept = kept, .makes_cases = true});
}
