#include "lirr/consequence.h"

#include "algebra/polynomial/span.h"
#include "lirr/cone.h"
#include "lirr/formula/guess.h"
#include "lirr/formula/minimal_core.h"
#include "lirr/formula/rewrite.h"
#include "lirr/formula/simplify.h"
#include "lirr/linear/linear.h"
#include "lirr/skeleton.h"

/* Up to this many cubes, it is cheaper to visit them all than to explain any. */
enum { FEW_CUBES = 12 };

/* A generator of the answer, and the flag that asks for a cube without it. */
typedef struct {
  poly poly;
  bool is_zero;
  const formula *missing;
} goal;

typedef struct {
  arena *mem;
  variables kept;
  cut_strength cuts;
  bool in_space; /* the answer is a subspace of what it was at first */
  skeleton *skeleton;
  linear_solver *linear;
  polyhedron answer;
  VECTOR(goal) goals;
  table goal_places[2];
  indices current;        /* the goals that generate the answer */
  const formula *outside; /* implies that one of them is missing */
} enumeration;

/* Over the integers, p ≠ 0 is p < 0 or p > 0, and a remainder is not 0 if it is at least 1. */
static const formula *split_negations(arena *mem, const formula *literal, void *data) {
  (void)data;
  poly p = literal->poly;
  if (literal->kind == FORMULA_NONZERO && poly_over_integers(p))
    return formula_or(mem, formula_positive(mem, p), formula_positive(mem, poly_neg(mem, p)));
  if (literal->kind != FORMULA_INDIVISIBLE)
    return literal;
  poly rest = poly_sub(
      mem, p, poly_summand(mem, literal->modulus, monomial_of(variable_fresh(mem, DOMAIN_INT))));
  return formula_and(mem, formula_positive(mem, rest),
                     formula_positive(mem, poly_shift(mem, poly_neg(mem, rest), literal->modulus)));
}

static bool cone_meets(arena *mem, const cone *c, const goal *g) {
  if (cone_is_inconsistent(c) || !g)
    return cone_is_inconsistent(c);
  return g->is_zero ? cone_has_zero(mem, c, g->poly) : cone_has_nonnegative(mem, c, g->poly);
}

/* With no goal, whether the cube is inconsistent. */
static bool cube_meets(arena *mem, formulas cube, void *data) {
  const goal *g = data;
  cone c = cone_of_cube(mem, cube, g && !g->is_zero ? CUTS_ALL : CUTS_EQUATIONS);
  return cone_meets(mem, &c, g);
}

static void block(enumeration *s, formulas cube, const goal *g) {
  const formula *reason = formula_all(s->mem, cube);
  skeleton_assert(s->skeleton, (g ? formula_and(s->mem, reason, g->missing) : reason)->negation);
}

static void add_goals(enumeration *s, polys generators, bool is_zero, formulas *flags) {
  FOR_EACH (p, generators) {
    size_t place = poly_index(&s->goal_places[is_zero], *p);
    if (place == NONE) {
      poly_set_index(s->mem, &s->goal_places[is_zero], *p, place = s->goals.len);
      PUSH(s->mem, s->goals,
           (goal){*p, is_zero, formula_bool(s->mem, variable_fresh(s->mem, DOMAIN_BOOL))});
    }
    PUSH(s->mem, s->current, place);
    PUSH(s->mem, *flags, s->goals.at[place].missing);
  }
}

static void renew_goals(enumeration *s) {
  formulas flags = {0};
  s->current.len = 0;
  add_goals(s, s->answer.zeros, true, &flags);
  add_goals(s, s->answer.nonnegatives, false, &flags);
  s->outside = formula_bool(s->mem, variable_fresh(s->mem, DOMAIN_BOOL));
  skeleton_assert(s->skeleton, formula_implies(s->mem, s->outside, formula_any(s->mem, flags)));
}

static void weaken(arena *mem, enumeration *s, const cone *c) {
  polyhedron part = c->generators;
  if (s->in_space) {
    polys space = s->answer.zeros;
    s->answer.zeros =
        polys_copy(s->mem, kernel(mem, space, quotient_reduce_all(mem, &c->ideal, space)));
    return;
  }
  if (s->cuts != CUTS_ALL)
    part.nonnegatives = (polys){0};
  part = cone_project(mem, &part, s->kept);
  if (s->cuts == CUTS_ALL)
    part = cone_intersect(mem, &s->answer, &part);
  else if (!polyhedron_is_empty(&s->answer))
    part.zeros = ideal_intersect(mem, s->answer.zeros, part.zeros);
  s->answer = polyhedron_copy(s->mem, &part);
}

/* Whether the cone contains every generator of the current answer. If so, `asked` is set to a
 * generator whose `missing` flag holds in the skeleton's assignment. */
static bool adds_nothing(arena *mem, enumeration *s, const cone *c, goal **asked) {
  FOR_EACH (place, s->current) {
    goal *g = &s->goals.at[*place];
    assert(g);
    if (!cone_meets(mem, c, g))
      return false;
    if (!*asked && skeleton_holds(s->skeleton, g->missing))
      *asked = g;
  }
  return true;
}

/* The linear solver finds most conflicts, and their cores, without a Gröbner basis. Its verdict is
 * LIRR's only once a cone confirms it. */
static bool block_linear_conflict(arena *mem, enumeration *s, formulas cube) {
  if (linear_check(s->linear, cube) != UNSATISFIABLE)
    return false;
  formulas core = formulas_join(mem, linear_core(s->linear), (formulas){0});
  if (!cube_meets(mem, core, NULL))
    return false;
  block(s, core, NULL);
  return true;
}

static void examine(arena *mem, enumeration *s, formulas cube, bool explain) {
  if (block_linear_conflict(mem, s, cube))
    return;
  cone c = cone_of_cube(mem, cube, s->cuts);
  goal *asked = NULL;
  if (cone_is_inconsistent(&c) || adds_nothing(mem, s, &c, &asked)) {
    block(s, cube, NULL);
    if (explain)
      block(s, minimal_core(mem, cube, cube_meets, asked), asked);
  } else {
    weaken(mem, s, &c);
    block(s, cube, NULL);
    renew_goals(s);
  }
}

static bool is_cube(formulas conjuncts) {
  FOR_EACH (c, conjuncts)
    if (!formula_is_arithmetic(*c))
      return false;
  return true;
}

static void run(enumeration *s, const formula *f) {
  arena *mem = s->mem;
  formulas conjuncts = formula_conjuncts(mem, f);
  if (is_cube(conjuncts)) {
    cone c = cone_of_cube(mem, conjuncts, s->cuts);
    weaken(mem, s, &c);
    return;
  }
  s->skeleton = skeleton_new(mem, f);
  s->linear = linear_new(mem, false);
  renew_goals(s);
  for (size_t cubes = 0; skeleton_solve(s->skeleton, s->outside); cubes++) {
    arena *scratch = arena_open(mem);
    examine(scratch, s, skeleton_cube(scratch, s->skeleton), cubes >= FEW_CUBES);
    arena_close(scratch);
  }
}

static polyhedron block_consequences(arena *mem, const formula *f, variables kept,
                                     cut_strength cuts) {
  arena *scratch = arena_open(mem);
  enumeration s = {.mem = scratch, .kept = kept, .cuts = cuts, .answer = polyhedron_empty(scratch)};
  run(&s, f);
  polyhedron answer = polyhedron_copy(mem, &s.answer);
  arena_close(scratch);
  return answer;
}

static const formula *prepared(arena *mem, const formula *f, variables kept) {
  return formula_map(mem, formula_simplify_in_lirr(mem, f, kept), split_negations, NULL);
}

/* Blocks that share no variable are independent, and their cubes need not be combined. */
static polyhedron consequences(arena *mem, const formula *f, variables kept, cut_strength cuts) {
  phase outer = phase_switch(mem, PHASE_LIRR);
  formulas blocks = formula_blocks(mem, prepared(mem, f, kept), (variables){0});
  polyhedron answer = {0};
  for (size_t i = 0; i < blocks.len && !polyhedron_is_empty(&answer); i++) {
    polyhedron part = block_consequences(mem, blocks.at[i], kept, cuts);
    APPEND(mem, answer.zeros, part.zeros);
    APPEND(mem, answer.nonnegatives, part.nonnegatives);
  }
  phase_switch(mem, outer);
  return polyhedron_is_empty(&answer) ? polyhedron_empty(mem) : answer;
}

bool lirr_satisfiable(arena *mem, const formula *f) {
  polyhedron answer = consequences(mem, f, (variables){0}, CUTS_EQUATIONS);
  return !polyhedron_is_empty(&answer);
}

polys lirr_vanishing_ideal(arena *mem, const formula *f, variables kept) {
  return consequences(mem, f, kept, CUTS_EQUATIONS).zeros;
}

polyhedron lirr_consequences(arena *mem, const formula *f, variables kept) {
  return consequences(mem, f, kept, CUTS_ALL);
}

/* An atom of f that the whole has with both signs, as it has the condition of an `ite`; or NULL. */
static const formula *condition_of(arena *mem, const formula *f, const formula_set *of_whole) {
  formulas literals = formula_literals(mem, f);
  FOR_EACH (l, literals)
    if (formula_index(&of_whole->seen, (*l)->negation) != NONE)
      return (*l)->hash < (*l)->negation->hash ? *l : (*l)->negation;
  return NULL;
}

typedef struct {
  const formula *formula;
  formulas equations;
} linear_part;

static void find_linear_equations(arena *mem, void *data) {
  linear_part *part = data;
  variables numeric = variables_numeric(mem, formula_variables(mem, part->formula));
  polys zeros = lirr_vanishing_ideal(mem, part->formula, numeric);
  zeros = groebner_polys(mem, groebner_graded(mem, zeros));
  FOR_EACH (p, zeros)
    if (poly_degree(*p) == 1)
      PUSH(mem, part->equations, formula_zero(mem, *p));
}

/* The literals of f, and the linear equations that its conjuncts with one condition imply, if those
 * are cheap to find. They only spare the search through the cubes. */
static formulas common_literals(arena *mem, const formula *f) {
  enum { GROUP_MS = 50 };
  formulas conjuncts = formula_conjuncts(mem, f), common = {0};
  formulas literals = formula_literals(mem, f);
  formula_set of_whole = {0};
  FOR_EACH (l, literals)
    formula_set_add(mem, &of_whole, *l);
  VECTOR(formulas) groups = {0};
  table places = {0};
  FOR_EACH (c, conjuncts) {
    const formula *condition = (*c)->len ? condition_of(mem, *c, &of_whole) : NULL;
    if (formula_is_arithmetic(*c))
      PUSH(mem, common, *c);
    if (!condition)
      continue;
    size_t place = formula_index(&places, condition);
    if (place == NONE) {
      formula_set_index(mem, &places, condition, place = groups.len);
      PUSH(mem, groups, (formulas){0});
    }
    assert(place < groups.len);
    PUSH(mem, groups.at[place], *c);
  }
  FOR_EACH (group, groups) {
    linear_part part = {.formula = formula_all(mem, *group)};
    if (group->len > 1 && part.formula->degree <= 1 &&
        attempt_within(mem, milliseconds(GROUP_MS), find_linear_equations, &part))
      APPEND(mem, common, part.equations);
  }
  return common;
}

typedef struct {
  const formula *formula;
  polys space;
} sieve;

/* A model of a linear formula is one of LIRR, and is far cheaper to find than a cone. */
static void sift_by_models(arena *mem, void *data) {
  sieve *s = data;
  linear_solver *models = linear_new(mem, true);
  linear_assert(models, s->formula);
  for (size_t before = NONE; s->space.len && s->space.len < before;) {
    before = s->space.len;
    const formula *outside = formula_of_ideal(mem, s->space)->negation;
    if (linear_check(models, (formulas){.at = &outside, .len = 1}) == SATISFIABLE)
      s->space =
          equations_through(mem, s->space, &(valuation){.point = linear_model(models)->point});
  }
}

/* Concrete runs are cheaper still, and do not mind products or many remainders of one number. */
enum { RUNS_IN_VAIN = 24 };

typedef struct {
  const formula *formula;
  variables all, inputs;
  guesser guesser;
  size_t count;
} runner;

static runner runner_for(arena *mem, const formula *f, variables others) {
  return (runner){.formula = f,
                  .all = variables_join(mem, formula_variables(mem, f), others),
                  .inputs = formula_busiest(mem, f),
                  .count = 0};
}

static bool next_run(arena *mem, runner *r, valuation *run) {
  *run = (valuation){0};
  r->guesser.spread = (size_t)4 << ++r->count % 11;
  guess_values(mem, &r->guesser,
               (variables){.at = r->inputs.at, .len = smaller(r->inputs.len, r->count % 4)},
               &run->point);
  if (!formula_guess(mem, r->formula, &run->point, &r->guesser))
    return false;
  guess_values(mem, &r->guesser, r->all, &run->point);
  return true;
}

/* Each run makes the coefficients larger, so a space that needs many is left as it was. */
static polys sift_by_runs(arena *mem, const formula *f, polys whole) {
  enum { MOST_BITS = 1024 };
  polys space = whole;
  runner r = runner_for(mem, f, polys_variables(mem, space));
  for (size_t in_vain = 0; space.len && in_vain < RUNS_IN_VAIN; in_vain++) {
    size_t before = space.len;
    valuation run;
    if (next_run(mem, &r, &run))
      space = equations_through(mem, space, &run);
    in_vain = space.len < before ? 0 : in_vain;
    FOR_EACH (p, space)
      if (poly_bits(*p) > MOST_BITS)
        return whole;
  }
  return space;
}

/* A literal that holds at the run and implies this one. A comparison that mentions a variable
 * outside `kept` becomes the equation that fixes its polynomial at its value in the run, and a
 * denied congruence becomes the residue that the run has. */
static const formula *pinned(arena *mem, const formula *literal, const valuation *run,
                             const table *kept) {
  poly level =
      poly_shift(mem, literal->poly, rational_neg(mem, valuation_of(mem, run, literal->poly)));
  if (literal->kind == FORMULA_INDIVISIBLE)
    return formula_divisible(mem, level, literal->modulus);
  return literal->kind == FORMULA_DIVISIBLE || poly_within(level, kept) ? literal
                                                                        : formula_zero(mem, level);
}

bool lirr_sample_branch(arena *mem, const formula *f, variables kept, polys *ideal) {
  runner r = runner_for(mem, f, kept);
  valuation run;
  while (!next_run(mem, &r, &run))
    if (r.count == RUNS_IN_VAIN)
      return false;
  formulas cube = cube_arithmetic(mem, formula_implicant(mem, f, &run));
  table kept_set = variables_set(mem, kept);
  FOR_EACH (literal, cube)
    *literal = pinned(mem, *literal, &run, &kept_set);
  *ideal = lirr_vanishing_ideal(mem, formula_all(mem, cube), kept);
  return true;
}

/* The part of the space that follows from the equations common to all cubes needs no case analysis.
 * So the search covers only a complement of that part. */
polys lirr_vanishing_subspace(arena *mem, const formula *f, polys space) {
  phase outer = phase_switch(mem, PHASE_LIRR);
  quotient common = quotient_plain(mem, formulas_polys(mem, common_literals(mem, f), FORMULA_ZERO));
  polys plain = kernel(mem, space, quotient_reduce_all(mem, &common, space)), rest = {0};
  span known = span_of(mem, plain);
  FOR_EACH (p, space)
    if (span_add(mem, &known, *p))
      PUSH(mem, rest, *p);
  sieve left = {f, rest = sift_by_runs(mem, f, rest)};
  if (f->degree <= 1 && !attempt_within(mem, milliseconds(200), sift_by_models, &left))
    left.space = rest;
  enumeration s = {
      .mem = mem, .cuts = CUTS_EQUATIONS, .in_space = true, .answer.zeros = left.space};
  if (left.space.len)
    run(&s, prepared(mem, f, polys_variables(mem, left.space)));
  phase_switch(mem, outer);
  return polys_join(mem, plain, s.answer.zeros);
}

static bool cube_has_ideal(arena *mem, formulas cube, void *ideal) {
  cone c = cone_of_cube(mem, cube, CUTS_EQUATIONS);
  FOR_EACH (p, *(const polys *)ideal)
    if (!cone_is_inconsistent(&c) && !cone_has_zero(mem, &c, *p))
      return false;
  return true;
}

bool lirr_branches(arena *mem, const formula *f, variables kept, branch_visitor *visit,
                   void *data) {
  enumeration s = {.mem = mem,
                   .skeleton = skeleton_new(mem, prepared(mem, f, kept)),
                   .linear = linear_new(mem, false)};
  while (skeleton_solve(s.skeleton, formula_constant(true))) {
    formulas cube = skeleton_cube(mem, s.skeleton), equations = {0};
    if (block_linear_conflict(mem, &s, cube))
      continue;
    cone c = cone_of_cube(mem, cube, CUTS_EQUATIONS);
    polys ideal = cone_project(mem, &(polyhedron){.zeros = c.generators.zeros}, kept).zeros;
    if (!cone_is_inconsistent(&c) && !visit(mem, data, ideal))
      return false;
    FOR_EACH (literal, cube)
      if ((*literal)->kind == FORMULA_ZERO)
        PUSH(mem, equations, *literal);
    block(&s,
          cube_has_ideal(mem, equations, &ideal) ? equations
                                                 : minimal_core(mem, cube, cube_has_ideal, &ideal),
          NULL);
  }
  return true;
}
