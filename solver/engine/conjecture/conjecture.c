/* Guess and prove. Concrete runs and the clauses suggest invariants that may depend on the initial
 * states; only what is proved inductive is kept. Stages go from cheap to costly, and each builds on
 * the facts of the earlier ones. */
#include "lirr/linear/linear.h"
#include "solver/engine/conjecture/fit_equations.h"
#include "solver/engine/conjecture/partial_equations.h"
#include "solver/engine/conjecture/templates.h"
#include "solver/engine/conjecture/weaken.h"
#include "solver/engine/induction.h"

/* Effort only: a stage that passes these proves nothing. */
enum { PATIENCE = 400 * MILLISECOND, DEFAULT_DEGREE = 6, MOST_MONOMIALS = 500 };

typedef struct {
  engine *engine;
  samples samples;
  const hints *hints;
  form_style style; /* of the stage in hand */
  size_t degree;
} conjecturer;

static void conclude(arena *mem, engine *e, const formulas *proved) {
  size_t before = e->version;
  engine_publish(mem, e, proved);
  if (e->version != before)
    engine_try_model(mem, e, NULL);
}

static size_t total_size(arena *mem, const horn_system *s, const formulas *lemmas) {
  size_t size = 0;
  for (size_t p = 0; p < system_goal(s); p++)
    size = larger(size, formula_size(mem, formula_all(mem, lemmas[p])));
  return size;
}

/* Facts about phases are disjunctions, which would slow the other engines down. */
static void conclude_by_phases(arena *mem, engine *e, lemma_sets proved) {
  enum { READABLE = 80 };
  engine_try_model(mem, e, proved);
  for (size_t p = 0; e->survey && p < system_goal(e->system); p++)
    proved[p] = lemmas_new(mem, e->facts[p], proved[p]);
  if (e->survey && total_size(mem, e->system, proved) <= READABLE)
    engine_publish(mem, e, proved);
}

static void find_shapes(arena *mem, void *data) {
  conjecturer *c = data;
  engine *e = c->engine;
  lemma_sets proved = ascend(mem, e, &c->samples, forms_of(mem, e, c->hints, c->style));
  if (c->style.split == SPLIT_NONE)
    conclude(mem, e, proved);
  else
    conclude_by_phases(mem, e, proved);
}

static void find_phase_equations(arena *mem, void *data) {
  conjecturer *c = data;
  engine *e = c->engine;
  lemma_sets guessed = phase_equations(mem, &c->samples, c->hints, c->degree);
  conclude_by_phases(mem, e, lemmas_inductive(mem, e->system, e->facts, guessed));
}

static void find_boundaries(arena *mem, void *data) {
  conjecturer *c = data;
  engine *e = c->engine;
  lemma_sets guessed = boundary_inequalities(mem, &c->samples, c->degree);
  conclude(mem, e, lemmas_inductive(mem, e->system, e->facts, guessed));
}

static void find_equations(arena *mem, void *data) {
  conjecturer *c = data;
  conclude(mem, c->engine, fit_equations(mem, c->engine, &c->samples, c->degree, MOST_MONOMIALS));
}

/* Candidates that the facts imply linearly would only cost time. */
static formulas not_yet_known(arena *mem, formulas facts, formulas candidates) {
  linear_solver *s = linear_new(mem, true);
  linear_assert(s, formula_all(mem, facts));
  formula_set fresh = {0};
  FOR_EACH (f, candidates) {
    const formula *violated = (*f)->negation;
    if (linear_check(s, (formulas){&violated, 1, 0}) != UNSATISFIABLE)
      formula_set_add(mem, &fresh, *f);
  }
  return fresh.list;
}

static void find_inequalities(arena *mem, void *data) {
  conjecturer *c = data;
  engine *e = c->engine;
  lemma_sets candidates = NEW_ARRAY(mem, formulas, e->system->predicates.len);
  for (size_t p = 0; p < system_goal(e->system); p++) {
    if (!e->system->deriving[p].len)
      continue;
    formulas guessed = polynomial_candidates(mem, e, p, &c->hints[p], c->degree);
    candidates[p] = not_yet_known(mem, e->facts[p], samples_filter(mem, &c->samples, p, guessed));
  }
  lemma_sets proved = lemmas_inductive(mem, e->system, e->facts, candidates);
  if (c->degree < 2)
    conclude(mem, e, proved);
  else
    engine_try_model(mem, e, proved);
}

static void run_stage(arena *mem, conjecturer *c, attempt_body *stage) {
  engine_update(c->engine);
  size_t before = c->engine->version;
  arena *scratch = arena_open(mem);
  uint64_t patience = (uint64_t)PATIENCE + (uint64_t)PATIENCE / 40 * c->engine->system->clauses.len;
  if (!attempt_within(scratch, c->engine->survey ? patience / 4 : patience, stage, c)) {
    engine_note(scratch, c->engine, "gave this stage up");
    engine_setback(c->engine);
  }
  if (c->engine->version == before && stage == find_inequalities)
    engine_try_model(scratch, c->engine, NULL);
  arena_close(scratch);
}

static void try_shapes(arena *mem, conjecturer *c, split_style split, bool pairs) {
  static const char *const names[] = {"no phases", "each guard", "all guards", "all atoms",
                                      "parities"};
  engine_note(mem, c->engine, "bounds%s and congruences, by %s", pairs ? " on pairs" : "",
              names[split]);
  c->style = (form_style){split, pairs};
  run_stage(mem, c, find_shapes);
}

static void try_inequalities(arena *mem, conjecturer *c, size_t degree) {
  engine_note(mem, c->engine, degree ? "inequalities of degree %zu" : "the queries", degree);
  c->degree = degree;
  run_stage(mem, c, find_inequalities);
}

static void try_equations(arena *mem, conjecturer *c, size_t from, size_t to) {
  engine *e = c->engine;
  for (c->degree = from; c->degree <= smaller(to, e->degree ? e->degree : DEFAULT_DEGREE);
       c->degree++) {
    size_t wanted = 0;
    for (size_t p = 0; p < system_goal(e->system); p++) {
      size_t size = fit_size(mem, e, p, c->degree);
      wanted = size <= MOST_MONOMIALS ? larger(wanted, size) : wanted;
    }
    if (!wanted)
      return;
    engine_note(mem, e, "equations of degree %zu", c->degree);
    samples_gather(&c->samples, 2 * wanted + 24, (uint64_t)(4 + wanted / 4) * MILLISECOND);
    run_stage(mem, c, find_equations);
  }
}

static void try_subsets(arena *mem, conjecturer *c, size_t degree) {
  if (c->engine->degree && degree > c->engine->degree)
    return;
  c->degree = degree;
  engine_note(mem, c->engine, "boundaries of degree %zu", degree);
  run_stage(mem, c, find_boundaries);
  engine_note(mem, c->engine, "equations of degree %zu, by each guard", degree);
  run_stage(mem, c, find_phase_equations);
}

/* A power or a named function is there to be a factor, even in linear clauses. */
static size_t expected_degree(const horn_system *s) {
  FOR_EACH (p, s->predicates)
    FOR_EACH (view, p->views.views)
      if ((*view)->op == OP_IS_POWER ||
          (sort_is_arithmetic((*view)->sort) && (*view)->op == OP_APPLY && (*view)->len &&
           sort_is_numeric((*view)->at[0]->sort)))
        return larger(system_degree(s), 2);
  return system_degree(s);
}

void conjecture_engine(arena *mem, engine *e) {
  engine_try_model(mem, e, NULL);
  conjecturer c = {
      .engine = e, .samples = samples_new(mem, e->system, e), .hints = hints_of(mem, e->system)};
  size_t degree = expected_degree(e->system);
  samples_gather(&c.samples, 24,
                 MILLISECOND / 2 + (uint64_t)MILLISECOND / 10 * e->system->clauses.len);
  try_shapes(mem, &c, SPLIT_NONE, false);
  if (e->equations_only) {
    try_equations(mem, &c, 1, NONE);
    return;
  }
  if (degree > 1) {
    try_equations(mem, &c, 2, degree);
    size_t before = e->version;
    try_inequalities(mem, &c, 0);
    if (e->version != before) {
      try_equations(mem, &c, 2, 2);
      try_inequalities(mem, &c, 0);
    }
    try_equations(mem, &c, 3, smaller(degree + 1, 3));
    try_inequalities(mem, &c, 1);
  }
  try_shapes(mem, &c, SPLIT_NONE, true);
  try_shapes(mem, &c, SPLIT_ALL_GUARDS, false);
  try_shapes(mem, &c, SPLIT_EACH_GUARD, false);
  try_equations(mem, &c, 2, 3);
  try_inequalities(mem, &c, 1);
  if (degree > 1 || e->survey)
    try_subsets(mem, &c, 2);
  if (!e->survey) {
    try_shapes(mem, &c, SPLIT_ALL_ATOMS, false);
    try_shapes(mem, &c, SPLIT_ALL_GUARDS, true);
    try_shapes(mem, &c, SPLIT_PARITY, false);
    try_shapes(mem, &c, SPLIT_EACH_GUARD, true);
    try_inequalities(mem, &c, 2);
    try_subsets(mem, &c, degree > 1 ? 3 : 2);
  }
  try_equations(mem, &c, 4, NONE);
}
