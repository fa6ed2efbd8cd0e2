#include "solver/engine/unroll/leap.h"

#include "lirr/formula/guess.h"
#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"
#include "lirr/prover/prover.h"
#include "solver/engine/concrete_run.h"
#include "solver/engine/unroll/accelerate.h"

/* Effort only: other cycles are taken step by step. */
enum { LONGEST_CYCLE = 16, LONGEST_RUN = 120, MOST_SHORTCUTS = 16, LARGEST_BITS = 600 };

typedef struct {
  arena *mem;
  leaper *leaper;
  const horn_system *system;
  guesser guesser;
  trace steps;
  routes taken; /* by each step but the first */
} run;

static void add_shortcut(leaper *l, const route *cut) {
  routes *known = &l->shortcuts[cut->to];
  PUSH(l->mem, *known, cut);
  l->count++;
}

leaper leaper_new(arena *mem, engine *e) {
  leaper l = {mem, e, NEW_ARRAY(mem, routes, e->system->predicates.len), .count = 0};
  FOR_EACH (c, e->system->clauses) {
    routes found = shortcuts_of(mem, e->system, *c);
    FOR_EACH (cut, found)
      add_shortcut(&l, *cut);
  }
  return l;
}

static const predicate *here(const run *r) {
  return &r->system->predicates.at[LAST(r->steps).clause->head];
}

static void add_step(run *r, const route *way, const rational *values, rational rounds) {
  size_t previous = r->steps.len - 1;
  PUSH(r->mem, r->steps,
       (step){way->clause, values, arena_copy(r->mem, &previous, sizeof previous),
              way->cycle.len ? way : NULL, rounds});
  PUSH(r->mem, r->taken, way);
}

static bool allows(const run *r, const route *cut, rational rounds) {
  arena *mem = arena_open(r->mem);
  valuation x = {0};
  point_write(mem, &x.point, here(r)->pre, LAST(r->steps).values);
  point_write(mem, &x.point, here(r)->post,
              route_advance(mem, r->system, cut, LAST(r->steps).values, rounds));
  point_set(mem, &x.point, cut->counter, rounds);
  bool holds = formula_holds(mem, cut->formula, &x);
  arena_close(mem);
  return holds;
}

/* The rounds that a shortcut allows are an interval. If it has no end, a few will do. */
static bool leap(run *r, const route *cut) {
  rational rounds = rational_of(2);
  if (!allows(r, cut, rounds))
    return false;
  size_t bits = 1;
  while (bits < LARGEST_BITS && allows(r, cut, rational_two_to(r->mem, 2 * bits)))
    bits *= 2;
  bool endless = bits >= LARGEST_BITS;
  if (endless && r->taken.len && LAST(r->taken) == cut)
    return false;
  rounds = endless ? rational_of(2 + (slong)random_below(&r->guesser.seed, 30)) : rounds;
  for (size_t bit = endless ? 0 : 2 * bits; bit-- > 0;) {
    rational more = rational_add(r->mem, rounds, rational_two_to(r->mem, bit));
    rounds = allows(r, cut, more) ? more : rounds;
  }
  add_step(r, cut, route_advance(r->mem, r->system, cut, LAST(r->steps).values, rounds), rounds);
  return true;
}

static bool leap_by_any(run *r) {
  routes known = r->leaper->shortcuts[LAST(r->steps).clause->head];
  for (size_t i = known.len; i-- > 0;)
    if (leap(r, known.at[i]))
      return true;
  return false;
}

static bool solve(arena *mem, run *r, const clause *c, point *x) {
  for (size_t tries = 0; tries < 4; tries++) {
    *x = (point){0};
    point_write(mem, x, here(r)->pre, LAST(r->steps).values);
    r->guesser.chose = false;
    bool found = formula_guess(mem, c->constraint, x, &r->guesser);
    if (found || !r->guesser.chose)
      return found;
  }
  const formula *from = formula_at(mem, here(r)->pre, LAST(r->steps).values);
  *x = (point){0};
  return formula_check(mem, formula_and(mem, from, c->constraint), PROVER_QUICK, x) == SATISFIABLE;
}

/* Equal paths are one object, so that a cycle is looked at once. */
static const route *interned(leaper *l, const route *path) {
  uint64_t key = hash_mix(path->formula->hash, id_of(path->clause));
  route *kept = set_has(&l->paths, key) ? NULL : arena_copy(l->mem, path, sizeof *path);
  if (kept) {
    kept->formula = formula_copy(l->mem, path->formula);
    map_put(l->mem, &l->paths, key, kept);
  }
  return map_get(&l->paths, key);
}

static bool take_step(run *r) {
  clauses uses = r->system->using[LAST(r->steps).clause->head];
  size_t offset = random_below(&r->guesser.seed, uses.len + 1);
  for (size_t i = 0; i < 2 * uses.len; i++) {
    const clause *c = uses.at[(i + offset) % uses.len];
    valuation model = {0};
    if (c->body.len > 1 || (c->head == system_goal(r->system)) != (i < uses.len) ||
        !solve(r->mem, r, c, &model.point))
      continue;
    variables post = r->system->predicates.at[c->head].post;
    FOR_EACH (v, post)
      if (rational_bits(point_get(&model.point, *v)) > LARGEST_BITS)
        return false;
    add_step(r, interned(r->leaper, path_at(r->mem, r->system, c, &model)),
             point_read(r->mem, &model.point, post), rational_of(1));
    return true;
  }
  return false;
}

/* The last `count` steps as one cube between their ends. */
static const route *shortcut_for(run *r, size_t count) {
  arena *mem = r->mem;
  routes cycle = {r->taken.at + r->taken.len - count, count, 0};
  const step *start = &LAST(r->steps) - count;
  variables *stops = NEW_ARRAY(mem, variables, count);
  variable *counters = NEW_ARRAY(mem, variable, count);
  const formula *f = routes_joined(mem, r->system, cycle.at, count, stops, counters);
  valuation model = {0};
  point_write(mem, &model.point, here(r)->pre, start->values);
  for (size_t i = 0; i < count; i++) {
    point_write(mem, &model.point, stops[i], start[i + 1].values);
    point_set(mem, &model.point, counters[i], start[i + 1].rounds);
  }
  formulas round = project_at(mem, f, &model, variables_join(mem, here(r)->pre, here(r)->post));
  round = cube_tidy(mem, cube_take_sides(mem, round, &model));
  return cycle_shortcut(r->leaper->mem, r->system, cycle, formulas_copy(r->leaper->mem, round));
}

static bool has_same_booleans(const run *r, const step *earlier) {
  bool same = earlier->clause->head == LAST(r->steps).clause->head;
  for (size_t i = 0; same && i < here(r)->pre.len; i++)
    same = variable_domain(here(r)->pre.at[i]) != DOMAIN_BOOL ||
           rational_equal(earlier->values[i], LAST(r->steps).values[i]);
  return same;
}

/* Only a shortcut that the run can go on with is kept. */
static bool learn(run *r) {
  leaper *l = r->leaper;
  uint64_t key = 0;
  for (size_t count = 1; count <= smaller(r->taken.len, LONGEST_CYCLE); count++) {
    key = hash_mix(key, id_of(r->taken.at[r->taken.len - count]));
    if (!has_same_booleans(r, &LAST(r->steps) - count) || (count == 1 && LAST(r->steps).repeated))
      continue;
    if (!set_has(&l->cycles, key))
      map_put(l->mem, &l->cycles, key, shortcut_for(r, count));
    const route *cut = map_get(&l->cycles, key);
    if (cut && leap(r, cut)) {
      map_put(l->mem, &l->cycles, key, NULL);
      if (l->shortcuts[cut->to].len < MOST_SHORTCUTS)
        add_shortcut(l, cut);
      return true;
    }
  }
  return false;
}

static bool run_once(arena *mem, leaper *l, uint64_t end) {
  static const size_t spreads[] = {3, 100, 1000000, 20};
  const horn_system *s = l->engine->system;
  run r = {mem,
           l,
           s,
           {l->runs, spreads[l->runs / 2 % COUNT(spreads)], l->runs % 2, false},
           .steps = {0}};
  walker w = {.system = s, .guesser = r.guesser};
  bool reached = walk(mem, &w, &r.steps, 1);
  for (bool leapt = false; !reached && r.steps.len && r.steps.len < LONGEST_RUN;) {
    if (mem->budget->spent > end)
      break;
    leapt = (!leapt && leap_by_any(&r)) || learn(&r);
    if (!leapt && !take_step(&r))
      break;
    reached = LAST(r.steps).clause->head == system_goal(s);
  }
  if (reached)
    engine_offer_trace(mem, l->engine, r.steps);
  return reached;
}

void leaper_run(leaper *l, uint64_t ticks) {
  uint64_t end = l->mem->budget->spent + ticks;
  for (bool rejected = false; !rejected && l->mem->budget->spent < end; l->runs++) {
    arena *scratch = arena_open(l->mem);
    work(scratch, MILLISECOND / 10);
    rejected = run_once(scratch, l, end + ticks);
    arena_close(scratch);
  }
}
