#include "lirr/shape.h"

#include "lirr/formula/rewrite.h"
#include "lirr/linear/linear.h"
#include "lirr/prover/projection.h"

enum {
  MOST_PHASES = 192,
  MOST_FALLS = 12, /* of a bound to the next threshold, before it is dropped */
  LARGEST_BOUND_BITS = 256,
  LARGEST_MODULUS_BITS = 20, /* of a congruence that is kept, unless it is a power of 2 */
};

typedef struct {
  poly term;
  rational least;
  unsigned falls;
  bool falling;
  const formula *formula; /* NULL if out of date */
} floor_bound;

typedef struct {
  formulas guard;
  arena *home; /* of the next two and the formula; it is renewed when they change */
  polys equations;
  polys congruences; /* each has an integer value */
  VECTOR(floor_bound) bounds;
  formulas candidates;
  unsigned age;           /* the number of calls of shape_widen that it has seen */
  const formula *formula; /* NULL if out of date */
} phase_shape;

struct shape {
  arena *mem;
  const shape_form *form;
  VECTOR(phase_shape) phases;
  valuation state;        /* the one that is being added */
  arena *scratch;         /* lasts while it is */
  const formula *formula; /* NULL if out of date */
};

shape *shape_new(arena *mem, const shape_form *form) {
  shape *s = NEW(mem, shape);
  *s = (shape){.mem = mem, .form = form};
  return s;
}

static rational value_of(const shape *s, poly p) {
  return poly_evaluate(s->scratch, p, &s->state.point);
}

static phase_shape phase_at_state(shape *s) {
  arena *mem = s->mem;
  phase_shape c = {.home = arena_open(mem),
                   .candidates = formulas_join(mem, s->form->candidates, (formulas){0})};
  FOR_EACH (l, s->form->guards)
    PUSH(mem, c.guard, formula_holds(s->scratch, *l, &s->state) ? *l : (*l)->negation);
  FOR_EACH (v, s->form->arguments)
    if (variable_domain(*v) != DOMAIN_BOOL)
      PUSH(mem, c.equations,
           poly_shift(mem, poly_variable(mem, *v),
                      rational_neg(mem, rational_copy(mem, point_get(&s->state.point, *v)))));
  FOR_EACH (t, s->form->terms)
    PUSH(mem, c.bounds, (floor_bound){.term = *t, .least = rational_copy(mem, value_of(s, *t))});
  return c;
}

/* If the new state violates an equation, the equations are replaced by their combinations that it
 * satisfies. The violated one survives as a congruence: x = 0 and the state x = 4 give 4 | x. */
static bool relax_equation(shape *s, phase_shape *c) {
  arena *mem = s->scratch;
  size_t place = c->equations.len;
  while (place && rational_is_zero(value_of(s, c->equations.at[place - 1])))
    place--;
  if (!place)
    return false;
  poly unit = poly_scale(mem, c->equations.at[place - 1],
                         rational_inverse(mem, value_of(s, c->equations.at[place - 1])));
  c->equations = equations_through(mem, c->equations, &s->state);
  FOR_EACH (g, c->congruences)
    *g = poly_add_scaled(mem, *g, rational_neg(mem, value_of(s, *g)), unit);
  PUSH(mem, c->congruences, unit);
  return true;
}

/* A congruence is a polynomial that must have an integer value. Euclid's algorithm combines those
 * that are fractional at the new state until only one is, and that one is multiplied by the
 * denominator of its value. */
static bool relax_congruences(shape *s, phase_shape *c) {
  arena *mem = s->scratch;
  poly *pivot = NULL;
  FOR_EACH (g, c->congruences) {
    if (rational_is_integer(value_of(s, *g)))
      continue;
    while (pivot && !rational_is_zero(value_of(s, *g))) {
      rational times = rational_quotient(mem, value_of(s, *pivot), value_of(s, *g));
      poly rest = poly_add_scaled(mem, *pivot, rational_neg(mem, times), *g);
      *pivot = *g;
      *g = rest;
    }
    pivot = pivot ? pivot : g;
  }
  if (pivot)
    *pivot = poly_scale(mem, *pivot, rational_denominator(value_of(s, *pivot)));
  return pivot != NULL;
}

static bool phase_add(shape *s, phase_shape *c) {
  bool weakened = relax_equation(s, c) || relax_congruences(s, c);
  if (weakened) { /* they have been changed in the scratch arena */
    arena *old = c->home;
    c->home = arena_open(s->mem);
    c->equations = polys_copy(c->home, c->equations);
    c->congruences = polys_copy(c->home, c->congruences);
    arena_close(old);
  }
  FOR_EACH (b, c->bounds) {
    rational value = value_of(s, b->term);
    if (rational_compare(value, b->least) >= 0)
      continue;
    b->least = rational_copy(s->mem, value);
    b->formula = NULL;
    b->falling = weakened = true;
  }
  size_t kept = 0;
  FOR_EACH (f, c->candidates)
    if (formula_holds(s->scratch, *f, &s->state))
      c->candidates.at[kept++] = *f;
  weakened |= kept < c->candidates.len;
  c->candidates.len = kept;
  return weakened;
}

static phase_shape *phase_for_state(shape *s) {
  FOR_EACH (c, s->phases) {
    size_t i = 0;
    while (i < c->guard.len && formula_holds(s->scratch, c->guard.at[i], &s->state))
      i++;
    if (i == c->guard.len)
      return c;
  }
  if (s->phases.len == MOST_PHASES)
    too_large(s->mem, "a predicate has too many phases");
  PUSH(s->mem, s->phases, phase_at_state(s));
  return &LAST(s->phases);
}

bool shape_add(shape *s, const rational *values) {
  s->scratch = arena_open(s->mem);
  point_write(s->mem, &s->state.point, s->form->arguments, values);
  size_t before = s->phases.len;
  phase_shape *c = phase_for_state(s);
  bool weakened = phase_add(s, c) || s->phases.len > before;
  if (weakened)
    c->formula = s->formula = NULL;
  arena_close(s->scratch);
  return weakened;
}

/* False if there is no threshold left to fall to. */
static bool widen_bound(const shape *s, floor_bound *b, unsigned age) {
  bool falls_again = b->falling && age && ++b->falls > 1;
  b->falling = false;
  if (!falls_again)
    return rational_bits(b->least) <= LARGEST_BOUND_BITS;
  rationals thresholds = s->form->thresholds;
  while (thresholds.len && rational_compare(LAST(thresholds), b->least) > 0)
    thresholds.len--;
  if (thresholds.len)
    b->least = LAST(thresholds);
  return thresholds.len && b->falls <= MOST_FALLS;
}

void shape_widen(shape *s) {
  FOR_EACH (c, s->phases) {
    size_t kept = 0;
    FOR_EACH (b, c->bounds)
      if (widen_bound(s, b, c->age))
        c->bounds.at[kept++] = *b;
    c->bounds.len = kept;
    c->age++;
  }
}

static const formula *phase_formula(const shape *s, phase_shape *c) {
  arena *mem = c->home;
  if (c->formula)
    return c->formula;
  formulas parts = formulas_join(mem, c->candidates, (formulas){0});
  PUSH(mem, parts, formula_of_ideal(mem, c->equations));
  FOR_EACH (g, c->congruences) {
    const formula *f = poly_over_integers(*g) ? formula_divisible(mem, *g, rational_of(1))
                                              : formula_constant(true);
    if (f->kind == FORMULA_DIVISIBLE &&
        (rational_bits(f->modulus) <= LARGEST_MODULUS_BITS || rational_log2(f->modulus) != NONE))
      PUSH(mem, parts, f);
  }
  FOR_EACH (b, c->bounds) {
    if (!b->formula)
      b->formula =
          formula_nonnegative(s->mem, poly_shift(s->mem, b->term, rational_neg(s->mem, b->least)));
    PUSH(mem, parts, b->formula);
  }
  return c->formula = formula_all(mem, parts);
}

const formula *shape_formula(shape *s) {
  if (s->formula)
    return s->formula;
  formulas any = {0};
  FOR_EACH (c, s->phases)
    PUSH(s->mem, any, formula_and(s->mem, formula_all(s->mem, c->guard), phase_formula(s, c)));
  return s->formula = formula_any(s->mem, any);
}

formulas shape_lemmas(arena *mem, const shape *s) {
  formulas lemmas = {0}, inhabited = {0};
  FOR_EACH (c, s->phases) {
    const formula *guard = formula_all(mem, cube_tidy(mem, c->guard));
    formulas parts =
        cube_tidy(mem, formula_conjuncts(mem, formula_and(mem, guard, phase_formula(s, c))));
    FOR_EACH (part, parts)
      PUSH(mem, lemmas, formula_implies(mem, guard, *part));
    PUSH(mem, inhabited, guard);
  }
  PUSH(mem, lemmas, formula_any(mem, inhabited));
  return formula_conjuncts(mem, formula_all(mem, lemmas));
}

static formulas lattice_of(arena *mem, linear_solver *solver, variables kept) {
  shape_form form = {0};
  FOR_EACH (v, kept)
    if (variable_domain(*v) == DOMAIN_INT)
      PUSH(mem, form.arguments, *v);
  shape *s = shape_new(mem, &form);
  for (const formula *outside = formula_constant(true);
       linear_decide(solver, (formulas){.at = &outside, .len = 1});
       outside = shape_formula(s)->negation)
    shape_add(s, point_read(mem, &linear_model(solver)->point, form.arguments));
  formulas all = formula_conjuncts(mem, shape_formula(s)), found = {0};
  FOR_EACH (l, all)
    if ((*l)->kind == FORMULA_DIVISIBLE)
      PUSH(mem, found, formula_copy(mem, *l));
  return found;
}

/* The basis of a lattice may mix variables that each have a congruence of their own. */
formulas formula_congruences(arena *mem, const formula *f, variables kept) {
  linear_solver *solver = linear_new(mem, true);
  linear_assert(solver, f);
  formulas joint = lattice_of(mem, solver, kept), found = {0};
  variables mentioned = formula_variables(mem, formula_all(mem, joint));
  for (size_t i = 0; mentioned.len > 1 && i < mentioned.len; i++)
    APPEND(mem, found, lattice_of(mem, solver, (variables){.at = mentioned.at + i, .len = 1}));
  linear_assert(solver = linear_new(mem, true), formula_all(mem, found));
  FOR_EACH (l, joint)
    if (!linear_refutes(solver, (*l)->negation))
      PUSH(mem, found, *l);
  return found;
}
