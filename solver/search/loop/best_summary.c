#include "solver/search/loop/best_summary.h"

#include "solver/engine/lemmas.h"
#include "solver/search/loop/fitted.h"
#include "solver/summary/paths.h"
#include "solver/summary/slice.h"

enum {
  LOW_DEGREE_MS = 1500, /* for the multipliers of degree 1, and for the reflection of degree 2 */
  HIGH_DEGREE_MS = 20,  /* for each of the others */
  STEP_MB = 225,        /* for each step but the first */
  REDUCTION_MS = 20,    /* to drop the equations that are known already */
  BOUNDS_MS = 600,      /* for the plain inequalities */
  SLICE_MS = 40,        /* for those of one variable */
  EXTRA_MS = 300,       /* for each further step */
};

typedef struct {
  polys known, more;
} addition;

/* A higher degree repeats the lower ones, in products that ideal_tidy does not see through. */
static void drop_known(arena *mem, void *data) {
  addition *a = data;
  groebner *basis = groebner_graded(mem, a->known);
  polys fresh = {0};
  FOR_EACH (p, a->more)
    if (groebner_reduce(mem, basis, *p).len)
      PUSH(mem, fresh, *p);
  a->more = fresh;
}

static void add_equations(arena *mem, best_summary *b, polys ideal, formulas congruences) {
  formula_set all = {0};
  congruences = formulas_join(mem, b->found.congruences, congruences);
  FOR_EACH (f, congruences)
    formula_set_add(mem, &all, *f);
  addition a = {.known = b->found.ideal, .more = ideal};
  if (a.known.len && a.more.len)
    attempt_within(mem, milliseconds(REDUCTION_MS), drop_known, &a);
  b->version += a.more.len || all.list.len > b->found.congruences.len;
  b->found.congruences = all.list;
  if (a.more.len)
    b->found.ideal = a.known.len ? ideal_tidy(mem, polys_join(mem, a.known, a.more)) : a.more;
}

static bool covers(const loop_operator *op, const loop_operator *other) {
  return op->degree >= other->degree && op->inequalities >= other->inequalities &&
         op->thorough >= other->thorough && (!op->budget || other->budget);
}

/* Bounds replace those of a weaker operator. A conjunction would say them twice. */
static void add_bounds(arena *mem, bounds *known, const formula *more, const loop_operator *op) {
  bool replaces = !known->formula || covers(op, &known->op);
  known->formula = replaces ? more : formula_and(mem, known->formula, more);
  known->op = (loop_operator){.degree = larger(known->op.degree, op->degree),
                              .inequalities = known->op.inequalities || op->inequalities,
                              .thorough = known->op.thorough || op->thorough,
                              .budget = replaces ? op->budget : 0};
}

/* The phases of a loop imply what the same operator finds of the whole loop. */
static void add_rest(arena *mem, best_summary *b, summary more, const loop_operator *op) {
  add_bounds(mem, more.has_phases ? &b->phases : &b->whole, more.rest, op);
  bool is_whole_implied = more.has_phases && covers(op, &b->whole.op);
  const formula *whole = b->whole.formula, *phases = b->phases.formula;
  b->found.rest = !phases                      ? whole
                  : !whole || is_whole_implied ? phases
                                               : formula_and(mem, whole, phases);
  b->found.without_phases = phases && !b->methods.given.refine ? whole : NULL;
  b->version++;
}

/* One use of a loop operator. */
typedef struct {
  const horn_system *steps; /* NULL for the program's own */
  const component *loop;
  loop_operator op;
  bool skips_equations, skips_bounds;
  relation body;
  summary found;
} application;

static void summarize(arena *mem, void *data) {
  application *a = data;
  a->body = steps_body(mem, a->steps, a->loop, a->op);
  loop_operator op = a->op;
  if (a->skips_bounds)
    op.inequalities = op.refine = false;
  a->found =
      a->skips_equations ? loop_bounds(mem, &a->body, &op) : loop_summary(mem, &a->body, &op);
}

static void take_result(arena *mem, best_summary *b, const application *a) {
  add_equations(mem, b, a->found.ideal, a->found.congruences);
  if (a->found.rest)
    add_rest(mem, b, a->found, &a->op);
  b->found.is_solvable |=
      a->found.is_solvable && !a->body.moduli.len && !component_has_inner_loop(a->loop);
  if (!b->body || (a->op.thorough && !a->op.budget))
    b->body = arena_copy(mem, &a->body, sizeof a->body);
}

static bool apply(arena *mem, best_summary *b, application a, uint64_t ticks) {
  a.steps = a.steps ? a.steps : &b->program->steps;
  a.loop = b->program->loop;
  size_t room = mem->budget->room;
  mem->budget->room = mem->budget->held + ((size_t)STEP_MB << 20);
  bool is_done = attempt_within(mem, ticks, summarize, &a);
  mem->budget->room = room;
  if (is_done)
    take_result(mem, b, &a);
  return is_done;
}

static bool has_choice(const best_summary *b) { return b->methods.fits || b->methods.is_best; }

/* The given operator comes first, with nearly all the time and memory that it would have alone.
 * If that is not enough, the other methods get what is left. */
static void add_given(arena *mem, best_summary *b) {
  const double share = 0.9;
  const loop_operator *op = &b->methods.given;
  application a = {.steps = &b->program->steps, .loop = b->program->loop, .op = *op};
  const limits *shared = mem->budget->limits;
  size_t room = mem->budget->room;
  bool is_done = true;
  if (has_choice(b)) {
    mem->budget->room = shared->memory / 4 * 3;
    is_done = attempt_until(mem, limits_deadline_at(shared, share), summarize, &a);
    mem->budget->room = room;
  } else {
    summarize(mem, &a);
  }
  if (is_done)
    take_result(mem, b, &a);
  else if (!op->inequalities && !op->refine)
    b->failed_degree = op->degree;
}

/* Degrees 1 and 2 get the time that a user would give them. The others only add equations. */
static void add_reflection(arena *mem, best_summary *b, size_t degree) {
  loop_operator op = b->methods.given;
  bool is_new = degree > op.degree || (degree == op.degree && b->methods.most.multipliers);
  if (!has_choice(b) || !is_new || degree > b->methods.most.degree || b->failed_degree ||
      b->found.is_solvable)
    return;
  application a = {.op = op, .skips_bounds = degree == op.degree};
  a.op.degree = degree;
  a.op.inequalities &= degree <= 2;
  a.op.refine &= degree <= 2;
  a.op.multipliers = b->methods.most.multipliers;
  a.op.coupled = true;
  uint64_t ticks =
      milliseconds(degree <= 2 || degree == op.degree ? LOW_DEGREE_MS : HIGH_DEGREE_MS);
  bool is_done = apply(mem, b, a, ticks);
  if (!is_done && a.op.multipliers) {
    a.op.multipliers = b->methods.most.multipliers = false;
    is_done = degree == op.degree || apply(mem, b, a, ticks);
  }
  b->failed_degree = is_done ? 0 : degree;
}

static void add_reflections(arena *mem, best_summary *b, size_t from, size_t to) {
  for (size_t degree = from; degree <= to; degree++)
    add_reflection(mem, b, degree);
}

static void add_first_degree(arena *mem, best_summary *b) { add_reflections(mem, b, 1, 1); }
static void add_second_degree(arena *mem, best_summary *b) { add_reflections(mem, b, 2, 2); }
static void add_higher_degrees(arena *mem, best_summary *b) {
  add_reflections(mem, b, 3, b->methods.most.degree);
}

/* Bounds on an inner loop can give equations of the outer one. */
static application of_bounds(const best_summary *b) {
  application a = {.op = b->methods.most,
                   .skips_equations = !component_has_inner_loop(b->program->loop)};
  a.op.degree = 1;
  return a;
}

/* Where the exact cones cost too much, convex hulls take their place, with each product as an
 * unknown number. */
static void add_bounds_of_whole(arena *mem, best_summary *b) {
  application a = of_bounds(b);
  a.op.refine = false;
  if (!a.op.thorough)
    return;
  application plain = a, convex = a;
  plain.op.thorough = plain.op.multipliers = false;
  b->are_bounds_costly = !apply(mem, b, plain, milliseconds(BOUNDS_MS));
  if (!b->are_bounds_costly && apply(mem, b, a, milliseconds(EXTRA_MS)))
    return;
  convex.op.budget = milliseconds(EXTRA_MS) / 2;
  convex.op.degree = 0;
  convex.skips_equations = true;
  apply(mem, b, convex, milliseconds(EXTRA_MS));
}

static void bound_each_slice(arena *mem, void *data) {
  best_summary *b = data;
  loop_operator op = {.inequalities = true,
                      .thorough = true,
                      .at_least = b->methods.given.at_least,
                      .budget = milliseconds(SLICE_MS)};
  for (size_t i = 0; i < b->body->pre.len; i++) {
    if (variable_domain(b->body->pre.at[i]) == DOMAIN_BOOL ||
        relation_keeps(mem, b->body, b->found.ideal, i))
      continue;
    relation slice = relation_slice(mem, b->body, b->found.ideal, i);
    const formula *more = loop_bounds(mem, &slice, &op).rest;
    if (more)
      add_rest(mem, b,
               (summary){.rest = b->found.rest ? formula_and(mem, b->found.rest, more) : more},
               &op);
  }
}

/* Where even the hulls cost too much, each variable is bounded by itself. */
static void add_bounds_of_slices(arena *mem, best_summary *b) {
  if (b->methods.most.thorough && b->body && !b->found.rest)
    attempt_within(mem, milliseconds(BOUNDS_MS), bound_each_slice, b);
}

static void add_phases(arena *mem, best_summary *b) {
  application a = of_bounds(b);
  if (b->methods.is_best && a.op.refine && !b->are_bounds_costly)
    apply(mem, b, a, milliseconds(EXTRA_MS));
}

static void add_outer_squares(arena *mem, best_summary *b) {
  application a = of_bounds(b);
  a.op.degree = 2;
  a.skips_bounds = true;
  if (b->methods.is_best && !a.skips_equations && b->methods.most.degree > 1 &&
      !b->are_bounds_costly)
    apply(mem, b, a, milliseconds(EXTRA_MS) / 2);
}

static void add_congruences(arena *mem, best_summary *b) {
  application a = {.steps = b->program->wrapped, .op = b->methods.given, .skips_bounds = true};
  a.op.multipliers = b->methods.most.multipliers;
  for (size_t degree = 1; a.steps && degree <= smaller(b->methods.most.degree, 2); degree++) {
    a.op.degree = degree;
    apply(mem, b, a, milliseconds(EXTRA_MS));
  }
}

/* Each state of a run satisfies the invariant's equations. */
static void add_start(arena *mem, best_summary *b) {
  const loop_program *p = b->program;
  const predicate *header = &p->steps.predicates.at[p->loop->header];
  const formula *start = formula_all(mem, p->start);
  formulas both = formula_conjuncts(mem, formula_and(mem, start, at_head(mem, header, start)));
  formulas congruences = {0};
  FOR_EACH (f, both)
    if ((*f)->kind == FORMULA_DIVISIBLE)
      PUSH(mem, congruences, *f);
  add_equations(mem, b, lemmas_ideal(mem, both), congruences);
  if (!p->narrowed)
    return;
  application a = {.steps = p->narrowed, .op = b->methods.given, .skips_bounds = true};
  a.op.multipliers = b->methods.most.multipliers;
  if (!b->found.is_solvable)
    apply(mem, b, a, milliseconds(EXTRA_MS));
  /* The exact cone would multiply each bound with each of the equations. */
  a = (application){
      .steps = p->narrowed,
      .op = {.inequalities = true, .at_least = a.op.at_least, .budget = milliseconds(EXTRA_MS)},
      .skips_equations = true};
  if (b->methods.most.inequalities)
    apply(mem, b, a, milliseconds(EXTRA_MS));
}

static void find_powers(arena *mem, void *data) {
  best_summary *b = data;
  loop_operator op = {.degree = 1,
                      .ultimate = b->methods.most.ultimate,
                      .multipliers = b->methods.most.multipliers};
  iterates all = loop_iterates(mem, b->body, &op);
  b->powers = arena_copy(mem, &all, sizeof all);
  b->version += all.form.fields.len + all.products.len;
}

static void add_powers(arena *mem, best_summary *b) {
  if (b->methods.is_best && b->body && !b->body->moduli.len)
    attempt_within(mem, milliseconds(EXTRA_MS), find_powers, b);
}

/* No Gröbner basis of very long equations is in reach. A proof of completeness can do with the
 * short ones, but a fit would find the others again. */
static void complete(arena *mem, best_summary *b) {
  enum { SHORT = 32, VERY_LONG = 400 };
  if (!b->methods.fits)
    return;
  polys short_ones = {0};
  bool is_in_reach = true;
  FOR_EACH (p, b->found.ideal) {
    is_in_reach &= p->len < VERY_LONG;
    if (p->len < SHORT)
      PUSH(mem, short_ones, *p);
  }
  const loop_program *p = b->program;
  size_t at_least = b->methods.given.at_least;
  completeness c = fitted_completeness(mem, p, at_least, is_in_reach ? b->found.ideal : short_ones);
  b->complete_degree = c.degree;
  if (!c.is_open || !is_in_reach)
    return;
  summary more = fitted_summary(mem, p, at_least, b->found.ideal, c.witness);
  size_t version = b->version;
  add_equations(mem, b, more.ideal, more.congruences);
  if (b->version > version)
    b->complete_degree =
        larger(c.degree, fitted_completeness(mem, p, at_least, b->found.ideal).degree);
}

bool best_summary_improve(arena *mem, best_summary *b) {
  static void (*const steps[])(arena *, best_summary *) = {add_given,
                                                           add_first_degree,
                                                           add_second_degree,
                                                           add_higher_degrees,
                                                           complete,
                                                           add_bounds_of_whole,
                                                           add_bounds_of_slices,
                                                           add_phases,
                                                           add_outer_squares,
                                                           add_congruences,
                                                           add_start,
                                                           add_powers};
  if (b->steps == COUNT(steps))
    return false;
  steps[b->steps++](mem, b);
  return true;
}
