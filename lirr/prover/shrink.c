#include "lirr/prover/shrink.h"

#include "lirr/linear/linear.h"

/* A conjunction within the whole formula, or a disjunction, which is kept as the conjunction of the
 * negated parts. So each step is written once. */
typedef struct junction {
  formulas parts;
  bool is_negated;
  const struct junction *outer;
  size_t place; /* in the outer one */
} junction;

typedef struct {
  arena *mem;
  shrink_judge *accept;
  void *data;
  const formula *whole;
  linear_solver *solver; /* with no assertions */
} shrinker;

static size_t length_of(arena *mem, const formula *f, table *known) {
  work(mem, 2);
  size_t length = f->len ? index_get(known, id_of(f)) : !formula_is_constant(f);
  if (length != NONE)
    return length;
  length = 0;
  FOR_EACH (part, *f)
    length = smaller(length + length_of(mem, *part, known), UINT32_MAX);
  index_put(mem, known, id_of(f), length);
  return length;
}

size_t formula_length(arena *mem, const formula *f) { return length_of(mem, f, &(table){0}); }

static bool implies(const shrinker *s, const formula *a, const formula *b) {
  return linear_check(s->solver, (formulas){.at = (const formula *[]){a, b->negation}, .len = 2}) ==
         UNSATISFIABLE;
}

static const formula *whole_with(arena *mem, const junction *j, formulas parts) {
  const formula *f = formula_all(mem, parts);
  f = j->is_negated ? f->negation : f;
  if (!j->outer)
    return f;
  parts = formulas_join(mem, j->outer->parts, (formulas){0});
  parts.at[j->place] = j->outer->is_negated ? f->negation : f;
  return whole_with(mem, j->outer, parts);
}

/* `change` is that of the conjunction. */
static bool replace(shrinker *s, junction *j, formulas parts, formula_change change) {
  const formula *whole = whole_with(s->mem, j, parts);
  bool is_weaker = (change == CHANGE_WEAKER) != j->is_negated;
  if (change != CHANGE_EQUIVALENT)
    change = implies(s, is_weaker ? whole : s->whole, is_weaker ? s->whole : whole)
                 ? CHANGE_EQUIVALENT
             : is_weaker ? CHANGE_WEAKER
                         : CHANGE_STRONGER;
  if (!s->accept(s->mem, whole, change, s->data))
    return false;
  s->whole = whole;
  j->parts = parts;
  return true;
}

static int simpler_first(const void *a, const void *b) {
  const formula *f = *(const formula *const *)a, *g = *(const formula *const *)b;
  size_t x = f->len + f->degree + (f->kind != FORMULA_ZERO),
         y = g->len + g->degree + (g->kind != FORMULA_ZERO);
  return (x > y) - (x < y);
}

static void drop_parts(shrinker *s, junction *j) {
  formulas order = formulas_join(s->mem, j->parts, (formulas){0});
  SORT(order, simpler_first);
  for (size_t i = order.len; i-- > 0;) {
    size_t place =
        formulas_places(s->mem, j->parts, (formulas){.at = &order.at[i], .len = 1}).at[0];
    replace(s, j, formulas_except(s->mem, j->parts, place), CHANGE_WEAKER);
  }
}

static bool has(formulas list, const formula *f) {
  FOR_EACH (member, list)
    if (formula_equal(*member, f))
      return true;
  return false;
}

/* a or b, as one literal, if they are p < 0 and p > 0; or else as it is. */
static const formula *either(arena *mem, const formula *a, const formula *b) {
  if (formula_is_inequality(a) && formula_is_inequality(b)) {
    const formula *x = a->negation, *y = b->negation;
    if (x->kind == FORMULA_NONNEGATIVE && y->kind == x->kind &&
        !poly_add(mem, x->poly, y->poly).len)
      return formula_zero(mem, x->poly)->negation;
  }
  return formula_or(mem, a, b);
}

static const formula *factored(arena *mem, const formula *a, const formula *b) {
  formulas first = formula_conjuncts(mem, a), second = formula_conjuncts(mem, b);
  formulas shared = {0}, rest[2] = {{0}};
  FOR_EACH (f, first)
    PUSH(mem, *(has(second, *f) ? &shared : &rest[0]), *f);
  FOR_EACH (f, second)
    if (!has(shared, *f))
      PUSH(mem, rest[1], *f);
  PUSH(mem, shared, either(mem, formula_all(mem, rest[0]), formula_all(mem, rest[1])));
  return formula_all(mem, shared);
}

/* The strides of each term that one case fixes and the other fixes or gives a stride. */
static void add_strides(arena *mem, formulas first, formulas second, formulas *found) {
  FOR_EACH (a, first)
    FOR_EACH (b, second) {
      if ((*a)->kind != FORMULA_ZERO || !poly_is_integer((*a)->poly) ||
          ((*b)->kind != FORMULA_ZERO && (*b)->kind != FORMULA_DIVISIBLE))
        continue;
      poly gap = poly_sub(mem, (*a)->poly, (*b)->poly);
      rational stride = poly_constant_part(gap);
      if (gap.len && poly_is_constant(gap))
        PUSH(mem, *found,
             formula_divisible(
                 mem, (*a)->poly,
                 rational_gcd(mem, stride, (*b)->modulus.den ? (*b)->modulus : stride)));
    }
}

/* A conjunction that both cases imply, and that says no part twice. */
static const formula *joined(const shrinker *s, const formula *a, const formula *b) {
  arena *mem = s->mem;
  const formula *both = formula_or(mem, a, b);
  formulas first = formula_conjuncts(mem, a), second = formula_conjuncts(mem, b);
  formulas candidates = formulas_join(mem, first, second), kept = {0};
  polys equations = formulas_polys(mem, candidates, FORMULA_ZERO);
  linear_solver *solver = linear_new(mem, true);
  linear_assert(solver, both);
  polys hull = linear_affine_hull(mem, solver,
                                  polys_of_monomials(mem, polys_monomials(mem, equations)), false);
  APPEND(mem, candidates, formula_conjuncts(mem, formula_of_ideal(mem, hull)));
  add_strides(mem, first, second, &candidates);
  add_strides(mem, second, first, &candidates);
  FOR_EACH (p, equations) {
    PUSH(mem, candidates, formula_nonnegative(mem, *p));
    PUSH(mem, candidates, formula_nonnegative(mem, poly_neg(mem, *p)));
  }
  FOR_EACH (f, candidates)
    if (!has(kept, *f) && linear_check(solver, (formulas){.at = (const formula *[]){(*f)->negation},
                                                          .len = 1}) == UNSATISFIABLE)
      PUSH(mem, kept, *f);
  for (size_t i = kept.len; i-- > 0;)
    if (implies(s, formula_all(mem, formulas_except(mem, kept, i)), kept.at[i]))
      kept = formulas_except(mem, kept, i);
  return formula_all(mem, kept);
}

/* Tries to replace two parts by one. Their negations are two cases of a disjunction, which are
 * joined. Among many parts the result may be slightly longer than the two, since it may then absorb
 * the others: two values give an interval with a stride, which may cover further values. */
static void merge_parts(shrinker *s, junction *j, bool exactly) {
  arena *mem = s->mem;
  for (size_t i = 0; i < j->parts.len; i++)
    for (size_t k = i + 1; k < j->parts.len; k++) {
      const formula *a = j->parts.at[i]->negation, *b = j->parts.at[k]->negation;
      const formula *one = exactly ? factored(mem, a, b) : joined(s, a, b);
      size_t slack = !exactly && j->parts.len > 3 ? 2 : 0;
      if (formula_is_true(one) ||
          formula_length(mem, one) >= formula_length(mem, a) + formula_length(mem, b) + slack)
        continue;
      formulas parts = formulas_except(mem, j->parts, k);
      parts.at[i] = one->negation;
      if (replace(s, j, parts, exactly ? CHANGE_EQUIVALENT : CHANGE_STRONGER))
        k = i;
    }
}

/* Parts that exclude all residues of a term but one are replaced by that one. */
static void name_residues(shrinker *s, junction *j) {
  arena *mem = s->mem;
  for (size_t i = 0; i < j->parts.len; i++) {
    const formula *f = j->parts.at[i];
    if (f->kind != FORMULA_INDIVISIBLE ||
        rational_compare(f->modulus, rational_of((slong)j->parts.len + 1)) > 0)
      continue;
    formulas allowed = {0}, excluded = {0}, rest = {0};
    for (slong r = 0; r < f->modulus.num; r++) {
      const formula *one =
          formula_divisible(mem, poly_shift(mem, f->poly, rational_of(r)), f->modulus);
      PUSH(mem, *(has(j->parts, one->negation) ? &excluded : &allowed), one);
    }
    FOR_EACH (part, j->parts)
      if (!has(excluded, (*part)->negation))
        PUSH(mem, rest, *part);
    if (allowed.len == 1 && excluded.len > 1)
      replace(s, j, formulas_join(mem, rest, allowed), CHANGE_EQUIVALENT);
  }
}

static const formula *shrunk(shrinker *s, const formula *f, const junction *outer, size_t place) {
  junction j = {.is_negated = f->kind == FORMULA_OR, .outer = outer, .place = place};
  APPEND(s->mem, j.parts, formula_conjuncts(s->mem, j.is_negated ? f->negation : f));
  if (j.is_negated) {
    merge_parts(s, &j, true);
    merge_parts(s, &j, false);
  }
  drop_parts(s, &j);
  for (size_t i = 0; i < j.parts.len; i++) {
    const formula *part = j.is_negated ? j.parts.at[i]->negation : j.parts.at[i];
    part = part->len ? shrunk(s, part, &j, i) : part;
    j.parts.at[i] = j.is_negated ? part->negation : part;
  }
  if (j.is_negated)
    drop_parts(s, &j);
  merge_parts(s, &j, true);
  name_residues(s, &j);
  f = formula_all(s->mem, j.parts);
  return j.is_negated ? f->negation : f;
}

void formula_shrink(arena *mem, const formula *f, shrink_judge *accept, void *data) {
  if (!formula_is_constant(f))
    shrunk(&(shrinker){.mem = mem,
                       .accept = accept,
                       .data = data,
                       .whole = f,
                       .solver = linear_new(mem, true)},
           f, NULL, 0);
}
