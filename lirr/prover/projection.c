#include "lirr/prover/projection.h"

#include "lirr/formula/rewrite.h"
#include "lirr/polyhedra/polyhedron.h"
#include "lirr/prover/prover.h"

/* The literals that mention the variable being removed, and where its results go. */
typedef struct {
  arena *mem;
  valuation *model;
  variable x;
  formulas involved, *out;
} elimination;

static rational slope_of(const elimination *e, const formula *literal) {
  monomial m = monomial_of(e->x);
  return poly_coefficient(literal->poly, &m);
}

static void emit(elimination *e, const formula *literal) {
  if (!formula_is_true(literal))
    PUSH(e->mem, *e->out, literal);
}

static formulas replaced(elimination *e, poly image) {
  arena *mem = e->mem;
  formulas result = {0};
  poly change = poly_sub(mem, image, poly_variable(mem, e->x));
  FOR_EACH (l, e->involved) {
    poly p = (*l)->degree == 1 ? poly_add_scaled(mem, (*l)->poly, slope_of(e, *l), change)
                               : poly_replace(mem, (*l)->poly, e->x, image);
    PUSH(mem, result, formula_like(mem, *l, p));
  }
  return result;
}

static void substitute(elimination *e, poly image) {
  formulas result = replaced(e, image);
  if (variable_domain(e->x) == DOMAIN_INT)
    emit(e, formula_divisible(e->mem, image, rational_of(1)));
  FOR_EACH (l, result)
    emit(e, *l);
}

static bool use_equation(elimination *e) {
  const formula *best = NULL;
  FOR_EACH (l, e->involved) {
    if ((*l)->kind != FORMULA_ZERO || !poly_defines((*l)->poly, e->x) ||
        (variable_domain(e->x) == DOMAIN_INT && !poly_over_integers((*l)->poly)))
      continue;
    if (!best || (rational_is_unit(slope_of(e, *l)) && !rational_is_unit(slope_of(e, best))))
      best = *l;
  }
  if (best)
    substitute(e, poly_solve(e->mem, best->poly, e->x));
  return best != NULL;
}

/* Writes x as period * x + residue, after which no congruence mentions it. */
static void remove_congruences(elimination *e) {
  arena *mem = e->mem;
  rational period = rational_of(1), value = point_get(&e->model->point, e->x);
  FOR_EACH (l, e->involved)
    if (!formula_is_inequality(*l))
      period = rational_lcm(
          mem, period,
          rational_div(mem, (*l)->modulus, rational_gcd(mem, (*l)->modulus, slope_of(e, *l))));
  if (rational_is_one(period))
    return;
  formulas result = replaced(e, poly_shift(mem, poly_summand(mem, period, monomial_of(e->x)),
                                           rational_mod(mem, value, period)));
  point_set(mem, &e->model->point, e->x, rational_quotient(mem, value, period));
  e->involved = (formulas){0};
  FOR_EACH (l, result) {
    if (poly_mentions((*l)->poly, e->x))
      PUSH(mem, e->involved, *l);
    else
      emit(e, *l);
  }
}

/* What makes room for x between a lower and an upper bound. Over the integers it is the dark
 * shadow, which is sufficient, and exact if either slope is 1. */
static const formula *shadow(const elimination *e, const formula *lower, const formula *upper) {
  arena *mem = e->mem;
  rational a = slope_of(e, lower), b = rational_neg(mem, slope_of(e, upper)), one = rational_of(1);
  poly sum = poly_add_scaled(mem, poly_scale(mem, lower->poly, b), a, upper->poly);
  if (variable_domain(e->x) == DOMAIN_INT)
    sum = poly_shift(mem, sum,
                     rational_mul(mem, rational_sub(mem, one, a), rational_sub(mem, b, one)));
  bool strict = lower->kind == FORMULA_POSITIVE || upper->kind == FORMULA_POSITIVE;
  return strict ? formula_positive(mem, sum) : formula_nonnegative(mem, sum);
}

static bool use_all_shadows(elimination *e, const formulas sides[2]) {
  /* Past this, the nearest bound is used, which gives a smaller cube that is just as valid. */
  enum { MOST_PAIRS = 6 };
  formulas shadows = {0};
  if (sides[0].len * sides[1].len > larger(MOST_PAIRS, larger(sides[0].len, sides[1].len)))
    return false;
  FOR_EACH (lower, sides[0])
    FOR_EACH (upper, sides[1]) {
      PUSH(e->mem, shadows, shadow(e, *lower, *upper));
      if (!formula_holds(e->mem, LAST(shadows), e->model))
        return false;
    }
  FOR_EACH (l, shadows)
    emit(e, *l);
  return true;
}

/* The bound of one side that is nearest to x; among equals, a strict one. */
static const formula *nearest(const elimination *e, formulas side) {
  const formula *best = NULL;
  rational least = rational_of(0);
  FOR_EACH (l, side) {
    rational distance = rational_abs(
        e->mem, rational_div(e->mem, valuation_of(e->mem, e->model, (*l)->poly), slope_of(e, *l)));
    int order = best ? rational_compare(distance, least) : -1;
    if (order < 0 || (order == 0 && (*l)->kind == FORMULA_POSITIVE)) {
      best = *l;
      least = distance;
    }
  }
  return best;
}

static void use_nearest_bound(elimination *e, const formulas sides[2]) {
  arena *mem = e->mem;
  const formula *chosen = nearest(e, sides[0]);
  if (variable_domain(e->x) == DOMAIN_INT) {
    if (!rational_is_unit(slope_of(e, chosen)))
      chosen = nearest(e, sides[1]);
    rational slack =
        rational_mod(mem, valuation_of(mem, e->model, chosen->poly), slope_of(e, chosen));
    substitute(e, poly_solve(mem, poly_shift(mem, chosen->poly, rational_neg(mem, slack)), e->x));
    return;
  }
  poly edge = poly_solve(mem, chosen->poly, e->x);
  FOR_EACH (lower, sides[0]) {
    poly room = poly_replace(mem, (*lower)->poly, e->x, edge);
    emit(e, chosen->kind == FORMULA_POSITIVE ? formula_nonnegative(mem, room)
                                             : formula_like(mem, *lower, room));
  }
  FOR_EACH (upper, sides[1])
    emit(e, shadow(e, chosen, *upper));
}

static bool is_plain(const elimination *e) {
  FOR_EACH (l, e->involved)
    if (!poly_defines((*l)->poly, e->x) ||
        (variable_domain(e->x) == DOMAIN_INT && !poly_over_integers((*l)->poly)))
      return false;
  return true;
}

/* Then x can go far enough to satisfy its disequalities as well. */
static bool is_unbounded(const elimination *e) {
  bool bounded[2] = {false, false};
  FOR_EACH (l, e->involved) {
    if (formula_is_inequality(*l))
      bounded[rational_sign(slope_of(e, *l)) < 0] = true;
    else if ((*l)->kind != FORMULA_NONZERO)
      return false;
  }
  return !bounded[0] || !bounded[1];
}

static void eliminate(elimination *e) {
  if (use_equation(e))
    return;
  if (!is_plain(e)) {
    substitute(e, poly_constant(e->mem, point_get(&e->model->point, e->x)));
    return;
  }
  if (is_unbounded(e))
    return;
  e->involved = cube_take_sides(e->mem, e->involved, e->model);
  remove_congruences(e);
  formulas sides[2] = {{0}};
  FOR_EACH (l, e->involved)
    PUSH(e->mem, sides[rational_sign(slope_of(e, *l)) < 0], *l);
  if (!use_all_shadows(e, sides))
    use_nearest_bound(e, sides);
}

/* A cube from which variables are being removed. */
typedef struct {
  arena *mem;
  table kept;
  formulas done;         /* the literals over the kept variables */
  formulas open;         /* the others; NULL once they are used up */
  table places;          /* from each variable to be removed, to where it is in `open` */
  size_t first, scanned; /* those before are NULL, or give no variable outright */
} projection;

static void add_literal(projection *p, const formula *literal) {
  bool is_open = false;
  work(p->mem, 2 + 2 * literal->poly.len);
  FOR_EACH (s, literal->poly)
    for (uint32_t i = 0; i < s->monomial.degree; i++) {
      variable v = monomial_factors(&s->monomial)[i];
      if (set_has(&p->kept, v))
        continue;
      PUSH(p->mem, *MAP_OBJECT(p->mem, &p->places, v, indices), p->open.len);
      is_open = true;
    }
  PUSH(p->mem, *(is_open ? &p->open : &p->done), literal);
}

enum { OUTRIGHT = 4 };

/* Variables that an equation gives outright go first, then the other reals, then the rest. */
static void rank_variables(projection *p, const formula *l, variable *best, int *best_rank) {
  work(p->mem, 1 + l->poly.len);
  FOR_EACH (s, l->poly)
    for (uint32_t i = 0; i < s->monomial.degree; i++) {
      variable v = monomial_factors(&s->monomial)[i];
      bool defined = l->kind == FORMULA_ZERO && poly_defines(l->poly, v);
      int rank = 1 + defined + 2 * (variable_domain(v) == DOMAIN_REAL);
      if (defined && rational_is_unit(s->coefficient) && poly_over_integers(l->poly))
        rank = OUTRIGHT;
      if (rank > *best_rank && !set_has(&p->kept, v)) {
        *best = v;
        *best_rank = rank;
      }
    }
}

static variable next_variable(projection *p) {
  variable best = 0;
  int rank = OUTRIGHT - 1;
  for (; !best && p->scanned < p->open.len; p->scanned++)
    if (p->open.at[p->scanned])
      rank_variables(p, p->open.at[p->scanned], &best, &rank);
  while (p->first < p->open.len && !p->open.at[p->first])
    p->first++;
  rank = best ? rank : 0;
  for (size_t i = p->first; rank < OUTRIGHT - 1 && i < p->open.len; i++)
    if (p->open.at[i])
      rank_variables(p, p->open.at[i], &best, &rank);
  return best;
}

formulas project_at(arena *mem, const formula *f, const valuation *model, variables kept) {
  arena *scratch = arena_open(mem);
  projection p = {.mem = scratch, .kept = variables_set(scratch, kept)};
  formulas implicant = formula_implicant(scratch, f, model);
  FOR_EACH (l, implicant)
    if (!(*l)->variable || set_has(&p.kept, (*l)->variable))
      add_literal(&p, *l);
  valuation values = {0};
  variables mentioned = formula_variables(scratch, formula_all(scratch, p.open));
  point_write(scratch, &values.point, mentioned, point_read(scratch, &model->point, mentioned));
  for (variable x; (x = next_variable(&p));) {
    formulas results = {0};
    elimination e = {.mem = scratch, .model = &values, .x = x, .involved = {0}, .out = &results};
    indices places = *MAP_OBJECT(scratch, &p.places, x, indices);
    FOR_EACH (place, places) {
      if (p.open.at[*place])
        PUSH(scratch, e.involved, p.open.at[*place]);
      p.open.at[*place] = NULL;
    }
    eliminate(&e);
    FOR_EACH (l, results)
      add_literal(&p, *l);
  }
  formulas result = formulas_copy(mem, formula_conjuncts(scratch, formula_all(scratch, p.done)));
  arena_close(scratch);
  return result;
}

formulas cube_split_equations(arena *mem, formulas cube) {
  formulas result = {0};
  FOR_EACH (l, cube) {
    if ((*l)->kind == FORMULA_ZERO)
      PUSH(mem, result, formula_nonnegative(mem, poly_neg(mem, (*l)->poly)));
    PUSH(mem, result, (*l)->kind == FORMULA_ZERO ? formula_nonnegative(mem, (*l)->poly) : *l);
  }
  return result;
}

formulas cube_tidy(arena *mem, formulas cube) {
  formulas closed = {0}, others = {0};
  FOR_EACH (l, cube)
    PUSH(mem,
         *((*l)->kind == FORMULA_ZERO || (*l)->kind == FORMULA_NONNEGATIVE ? &closed : &others),
         *l);
  polyhedron p = polyhedron_of_cube(mem, closed);
  p = polyhedron_minimize(mem, &p);
  return formulas_join(mem, formula_conjuncts(mem, polyhedron_formula(mem, &p)), others);
}

const formula *formula_interpolate(arena *mem, const formula *f, const formula *opposed,
                                   variables kept, size_t most_cubes) {
  arena *scratch = arena_open(mem);
  prover *inside = prover_new(scratch, PROVER_USUAL), *outside = prover_new(scratch, PROVER_USUAL);
  prover_assert(inside, f);
  prover_assert(outside, opposed ? opposed : formula_constant(false));
  formulas cubes = {0};
  satisfiability result;
  while ((result = prover_check(inside, (formulas){0})) == SATISFIABLE && cubes.len < most_cubes) {
    formulas cube = project_at(scratch, f, prover_model(inside), kept);
    if (opposed && prover_check(outside, cube_split_equations(scratch, cube)) != UNSATISFIABLE)
      break;
    PUSH(scratch, cubes,
         formula_all(scratch, cube_tidy(scratch, opposed ? prover_core(outside) : cube)));
    prover_assert(inside, LAST(cubes)->negation);
  }
  const formula *answer =
      result == UNSATISFIABLE ? formula_copy(mem, formula_any(scratch, cubes)) : NULL;
  arena_close(scratch);
  return answer;
}
