#include "solver/horn/run/executor.h"

#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "solver/task/tunables.h"

enum {
  GUESSES = 4,               /* at the values of one step, before the prover is asked */
  WISHES_MS = 4,             /* in which the prover tries to meet random wishes for those values */
  PREMISE_TRIES = 12,        /* choices of premises for a clause that has several */
  IDLE_STEPS = 12,           /* in a row without a new state, after which a run with calls ends */
  RESTART_ODDS = 16,         /* a run with calls starts from a fact again once in so many steps */
  MOST_LOOPS_IN_A_RUN = 16,  /* among which a run's length is divided */
  STEPS_TO_DOUBLE_BITS = 16, /* of the limit on numbers, where that grows with the run */
};

typedef struct {
  arena *mem;
  executor *executor;
  trace *steps;
  table pools;  /* by predicate, the steps that derive it; kept only if some clause has two calls */
  table states; /* likewise, their hashes */
  bool branching;
  size_t exit_odds; /* one step in so many tries to leave its predicate first */
  point *values;    /* optional: receives those of the last step */
} run;

static size_t chance(run *r, size_t bound) {
  return random_below(&r->executor->guesser.seed, bound);
}

static point premise_values(arena *mem, const run *r, const clause *c, const size_t *premises) {
  point values = {0};
  for (size_t i = 0; i < c->body.len; i++)
    point_write(mem, &values, c->body.at[i].arguments, r->steps->at[premises[i]].values);
  return values;
}

/* Random values for the head keep the prover from giving the same answer each time. */
static bool solve(arena *mem, run *r, const clause *c, const size_t *premises, point *values) {
  *values = premise_values(mem, r, c, premises);
  prover *p = prover_new(mem, PROVER_QUICK);
  prover_assert(p, formula_at_point(mem, c->constraint, values));
  variables post = r->executor->system->predicates.at[c->head].post;
  formulas wishes = {0};
  for (size_t i = 0; i < post.len; i++) {
    rational wish = guess_value(&r->executor->guesser, variable_domain(post.at[i]));
    PUSH(mem, wishes, formula_at(mem, (variables){post.at + i, 1, 0}, &wish));
  }
  satisfiability result;
  uint64_t end = mem->budget->spent + milliseconds(WISHES_MS);
  while ((result = prover_check(p, wishes)) == UNSATISFIABLE && prover_core(p).len) {
    const formula *dropped = prover_core(p).at[chance(r, prover_core(p).len)];
    assert(wishes.len);
    size_t place = 0;
    while (wishes.at[place] != dropped)
      place++;
    wishes.at[place] = wishes.at[--wishes.len];
    if (mem->budget->spent > end) /* wishes that can only just be met cost the most */
      wishes.len = 0;
  }
  variables found =
      r->values ? variables_join(mem, post, formula_variables(mem, c->constraint)) : post;
  FOR_EACH (v, found)
    if (result == SATISFIABLE && !point_has(values, *v))
      point_set(mem, values, *v, rational_copy(mem, point_get(&prover_model(p)->point, *v)));
  return result == SATISFIABLE;
}

void executor_aim(arena *mem, executor *x) {
  const horn_system *s = x->system;
  FOR_EACH (c, s->clauses) {
    formulas queries = {0};
    FOR_EACH (use, s->using[(*c)->head])
      if ((*use)->head == system_goal(s) && (*use)->body.len == 1)
        PUSH(mem, queries,
             formula_instance(mem, (*use)->constraint, (*use)->body.at[0].arguments,
                              s->predicates.at[(*c)->head].post));
    if (queries.len)
      map_put(mem, &x->aimed, id_of(*c),
              formula_and(mem, (*c)->constraint, formula_any(mem, queries)));
  }
}

static void aim(arena *mem, run *r, const clause *c, const size_t *premises, point *values) {
  const formula *aimed = map_get(&r->executor->aimed, id_of(c));
  point hit = aimed ? premise_values(mem, r, c, premises) : (point){0};
  if (aimed && formula_guess(mem, aimed, &hit, &r->executor->guesser))
    *values = hit;
}

static bool find_values(arena *mem, run *r, const clause *c, const size_t *premises,
                        point *values) {
  guesser *g = &r->executor->guesser;
  if (r->executor->policy && c->body.len) {
    *values = premise_values(mem, r, c, premises);
    if (formula_guess(mem, c->constraint, values,
                      &(guesser){.seed = r->executor->policy, .spread = 2, .extreme = true}))
      return true;
  }
  for (size_t tries = GUESSES + r->executor->extra_guesses; tries; tries--) {
    *values = premise_values(mem, r, c, premises);
    g->chose = false;
    if (formula_guess(mem, c->constraint, values, g)) {
      if (g->chose)
        aim(mem, r, c, premises, values);
      return true;
    }
    if (!g->chose)
      return false;
  }
  return (r->executor->careful || !c->body.len) && solve(mem, r, c, premises, values);
}

/* False if the pool has its state already. */
static bool add_to_pool(run *r, size_t index) {
  size_t p = r->steps->at[index].clause->head;
  if (!set_add(r->mem, &r->states,
               trace_state_hash(r->executor->system, p, r->steps->at[index].values)))
    return false;
  indices *pool = MAP_OBJECT(r->mem, &r->pools, p, indices);
  PUSH(r->mem, *pool, index);
  return true;
}

/* The step `from` serves one call of its predicate, and recent steps serve the others. */
static bool choose_premises(run *r, const clause *c, size_t from, size_t *premises) {
  size_t fitting = 0, chosen = 0;
  for (size_t i = 0; i < c->body.len; i++) {
    const indices *pool = map_get(&r->pools, c->body.at[i].predicate);
    if (c->body.len > 1 && !pool)
      return false;
    if (pool)
      premises[i] = pool->at[pool->len - 1 - chance(r, 1 + chance(r, pool->len))];
    if (c->body.at[i].predicate == r->steps->at[from].clause->head && !chance(r, ++fitting))
      chosen = i;
  }
  if (c->body.len)
    premises[chosen] = from;
  return true;
}

/* Under a policy, one recursive call always gets the latest state, and the others get the first
 * state of the run that fits. That gives the most lopsided derivation trees. */
static void choose_premises_by_policy(const run *r, const clause *c, size_t from,
                                      size_t *premises) {
  indices recursive = {0};
  for (size_t i = 0; i < c->body.len; i++)
    if (c->body.at[i].predicate == r->steps->at[from].clause->head)
      PUSH(r->mem, recursive, i);
  const indices *pool = map_get(&r->pools, r->steps->at[from].clause->head);
  for (size_t i = 0; i < recursive.len; i++)
    premises[recursive.at[i]] = i == r->executor->policy % recursive.len ? from : pool->at[0];
}

static bool apply_once(run *r, const clause *c, size_t from, bool by_policy) {
  arena *scratch = arena_open(r->mem);
  size_t *premises = NEW_ARRAY(scratch, size_t, c->body.len);
  variables post = r->executor->system->predicates.at[c->head].post;
  size_t most_bits = tuned(r->mem, TUNE_number_bits);
  most_bits += r->executor->goes_far ? most_bits * r->steps->len / STEPS_TO_DOUBLE_BITS : 0;
  point values;
  bool found = choose_premises(r, c, from, premises);
  if (found && by_policy)
    choose_premises_by_policy(r, c, from, premises);
  found = found && find_values(scratch, r, c, premises, &values);
  FOR_EACH (v, post) {
    if (found && !point_has(&values, *v)) /* nothing constrains it */
      point_set(scratch, &values, *v, guess_value(&r->executor->guesser, variable_domain(*v)));
    found = found && rational_bits(point_get(&values, *v)) <= most_bits;
  }
  if (found)
    PUSH(r->mem, *r->steps,
         (step){c, point_read(r->mem, &values, post),
                arena_copy(r->mem, premises, c->body.len * sizeof *premises), .repeated = NULL});
  if (found && r->branching && !add_to_pool(r, r->steps->len - 1)) {
    r->steps->len--;
    found = false;
  }
  if (found && r->values)
    *r->values = values;
  else
    arena_close(scratch);
  return found;
}

/* Several premises rarely fit each other at the first try. */
static bool apply(run *r, const clause *c, size_t from) {
  if (r->executor->policy && c->body.len > 1 && apply_once(r, c, from, true))
    return true;
  for (size_t tries = c->body.len > 1 ? PREMISE_TRIES : 1; tries; tries--)
    if (apply_once(r, c, from, false))
      return true;
  return false;
}

static bool start(run *r) {
  clauses all = r->executor->system->clauses;
  for (size_t i = 0, offset = chance(r, all.len + 1); i < all.len; i++)
    if (!all.at[(i + offset) % all.len]->body.len && apply(r, all.at[(i + offset) % all.len], NONE))
      return true;
  return false;
}

static bool advance(run *r, size_t from) {
  enum { TO_GOAL, TO_SELF, ELSEWHERE };
  const horn_system *s = r->executor->system;
  size_t p = r->steps->at[from].clause->head;
  clauses uses = s->using[p];
  size_t offset = chance(r, uses.len + 1), leave_first = !chance(r, r->exit_odds);
  leave_first &= !(r->executor->policy & 2);
  for (size_t round = TO_GOAL; round <= ELSEWHERE; round++)
    for (size_t i = 0; i < uses.len; i++) {
      const clause *c = uses.at[(i + offset) % uses.len];
      size_t kind = c->head == system_goal(s)       ? TO_GOAL
                    : (c->head == p) != leave_first ? TO_SELF
                                                    : ELSEWHERE;
      if (kind == round && apply(r, c, from))
        return true;
    }
  return false;
}

bool executor_run(arena *mem, executor *x, trace *steps, size_t length) {
  run r = {.mem = mem, .executor = x, .steps = steps};
  r.exit_odds = 2 + chance(&r, 1 + length / (1 + chance(&r, MOST_LOOPS_IN_A_RUN)));
  work(mem, 10 + x->system->clauses.len);
  FOR_EACH (c, x->system->clauses)
    r.branching |= (*c)->body.len > 1;
  for (size_t i = 0; r.branching && i < steps->len; i++)
    add_to_pool(&r, i);
  for (size_t i = 0, idle = 0; i < length; i++) {
    bool restart = !steps->len || (r.branching && !x->policy && !chance(&r, RESTART_ODDS));
    bool moved = restart ? start(&r) : advance(&r, steps->len - 1);
    if (!moved && r.branching && steps->len)
      moved = advance(&r, steps->len - 1 - chance(&r, 1 + chance(&r, steps->len))) || start(&r);
    idle = moved ? 0 : idle + 1;
    if (moved ? LAST(*steps).clause->head == system_goal(x->system)
              : !r.branching || idle > IDLE_STEPS)
      return moved;
  }
  return false;
}

bool executor_step(arena *mem, executor *x, trace *steps, point *values) {
  run r = {.mem = mem, .executor = x, .steps = steps, .exit_odds = 2, .values = values};
  return advance(&r, steps->len - 1);
}

void executor_choose_spread(executor *x, size_t bits) {
  uint64_t *seed = &x->guesser.seed;
  size_t least = (size_t)1 << random_below(seed, 1 + random_below(seed, bits));
  x->guesser.spread = 2 * least + random_below(seed, 2 * least);
}
