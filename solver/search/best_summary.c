#include "solver/search/best_summary.h"

#include "solver/engine/kinds.h"
#include "solver/engine/lemmas.h"
#include "solver/horn/frozen.h"
#include "solver/horn/run/completeness.h"
#include "solver/summary/paths.h"

enum {
  HIGHEST_DEGREE = 4,   /* of a reflection */
  LOW_DEGREE_MS = 1500, /* for that of degree 1, and for that of degree 2 */
  HIGH_DEGREE_MS = 20,  /* for each of the others */
  REFLECTION_MB = 225,  /* for each, while its time is limited too */
  REDUCTION_MS = 20,    /* to drop the equations that are known already */
  FIT_MS = 600,         /* to fit equations to runs, and to prove them */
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

/* A summary keeps what the earlier ones have, but its inequalities and phases replace theirs. */
static void add(arena *mem, best_summary *b, summary more) {
  formula_set congruences = {0};
  formulas all = formulas_join(mem, b->found.congruences, more.congruences);
  FOR_EACH (f, all)
    formula_set_add(mem, &congruences, *f);
  addition a = {b->found.ideal, more.ideal};
  if (a.more.len)
    attempt_within(mem, milliseconds(REDUCTION_MS), drop_known, &a);
  polys ideal = a.more.len ? ideal_tidy(mem, polys_join(mem, a.known, a.more)) : a.known;
  b->found = (summary){.ideal = ideal,
                       .congruences = congruences.list,
                       .rest = more.rest ? more.rest : b->found.rest};
}

typedef struct {
  const best_summary *of;
  loop_operator op;
  summary found;
} reflection_task;

static void reflect(arena *mem, void *data) {
  reflection_task *t = data;
  loop_operator inner = t->op;
  inner.at_least = 0;
  path_finder paths = path_finder_for(mem, t->of->system, inner);
  relation body = loop_body(&paths, t->of->loop);
  t->found = loop_summary(mem, &body, &t->op);
}

/* Degrees 1 and 2 get the time that a user would give them. The others only add equations. */
static void add_reflection(arena *mem, best_summary *b, size_t degree, uint64_t ticks) {
  reflection_task t = {.of = b, .op = b->op};
  t.op.degree = degree;
  t.op.inequalities &= degree <= 2;
  t.op.refine &= degree <= 2;
  t.op.coupled = true;
  size_t room = mem->budget->room;
  if (ticks != UINT64_MAX)
    mem->budget->room = mem->budget->held + ((size_t)REFLECTION_MB << 20);
  bool is_done = attempt_within(mem, ticks, reflect, &t);
  if (!is_done && t.op.multipliers) {
    t.op.multipliers = b->op.multipliers = false;
    is_done = attempt_within(mem, ticks, reflect, &t);
  }
  mem->budget->room = room;
  if (is_done)
    add(mem, b, t.found);
  else
    b->failed_degree = degree;
}

static void ignore(arena *mem, void *listener, const engine_report *report) {
  (void)mem;
  (void)listener;
  (void)report;
}

static void run_engines(arena *mem, void *data) {
  engine *e = data;
  const engine_kind *kind =
      unwrapped_engine.applies(mem, e) ? &unwrapped_engine : &conjecture_engine;
  kind->run(mem, e);
}

/* The equations that are known are facts from the start, so the fit looks only for others.
 * Returns whether it has found any. */
static bool add_fitted(arena *mem, best_summary *b, states known) {
  horn_system runs = frozen_system(mem, b->system, b->loop, !b->op.at_least);
  states *first = NEW_ARRAY(mem, states, runs.predicates.len);
  lemma_sets given = NEW_ARRAY(mem, formulas, runs.predicates.len);
  first[FROZEN_HEADER] = known;
  if (b->op.at_least <= 1) /* or else they are false of the shorter runs of this system */
    given[FROZEN_HEADER] = formula_conjuncts(mem, formula_of_ideal(mem, b->found.ideal));
  engine e = {.system = &runs,
              .purpose = PURPOSE_EQUATIONS,
              .degree = 0,
              .samples = first,
              .has_true_runs = true,
              .listen = ignore};
  fact_batch *list = NEW(mem, fact_batch);
  facts_append(mem, list, given);
  engine_init(mem, &e, list);
  engine_update(&e);
  attempt_within(mem, milliseconds(FIT_MS), run_engines, &e);
  engine_update(&e);
  summary more = {.ideal = lemmas_ideal(mem, e.facts[FROZEN_HEADER])};
  FOR_EACH (f, e.facts[FROZEN_HEADER])
    if (system_is_word_equation(b->system, *f))
      PUSH(mem, more.congruences, *f);
  add(mem, b, more);
  return more.ideal.len > given[FROZEN_HEADER].len;
}

/* A step with a second call says nothing of whether that call returns. */
static completeness completeness_so_far(arena *mem, const best_summary *b) {
  if (b->op.at_least > 1)
    return (completeness){.is_open = true};
  clauses steps = {0};
  FOR_EACH (p, b->loop->members)
    FOR_EACH (c, b->system->deriving[*p])
      if ((*c)->body.len == 1)
        PUSH(mem, steps, *c);
  horn_system exact = system_exact(mem, b->system, steps);
  exact = frozen_system(mem, &exact, b->loop, !b->op.at_least);
  return completeness_of(mem, &exact, FROZEN_HEADER, b->found.ideal, tuned(mem, TUNE_fit_degree));
}

static void complete(arena *mem, best_summary *b) {
  completeness c = completeness_so_far(mem, b);
  if (c.is_open && add_fitted(mem, b, c.witness))
    c.degree = larger(c.degree, completeness_so_far(mem, b).degree);
  b->complete_degree = c.degree;
}

bool best_summary_improve(arena *mem, best_summary *b) {
  size_t n = ++b->steps, highest = HIGHEST_DEGREE;
  if (n <= highest && !b->failed_degree)
    add_reflection(mem, b, n, milliseconds(n <= 2 ? LOW_DEGREE_MS : HIGH_DEGREE_MS));
  if (n == highest + 1)
    complete(mem, b);
  if (n == highest + 2 && b->failed_degree == 1)
    add_reflection(mem, b, 1, UINT64_MAX);
  return n <= highest + 2;
}
