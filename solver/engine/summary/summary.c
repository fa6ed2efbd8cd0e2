/* The paper's analysis. Predicates are visited in the order of the loop forest; the states of each
 * are those that enter its loop, followed by the loop's summary, projected to its arguments. What
 * is inductive among the results is published. Configurations go from cheap to costly. */
#include "algebra/ideal/ideal.h"
#include "lirr/consequence.h"
#include "lirr/formula/rewrite.h"
#include "lirr/hull.h"
#include "lirr/prover/projection.h"
#include "solver/engine/hints.h"
#include "solver/engine/kinds.h"
#include "solver/engine/lemmas.h"
#include "solver/summary/paths.h"

/* Of an exact projection. */
enum { MOST_CASES = 48 };

typedef struct {
  engine *engine;
  path_finder finder;
  lemma_sets candidates;
  const formula *states; /* of the predicate in hand */
  variables arguments;
  formulas found;
} analysis;

static void project_equations(arena *mem, void *data) {
  analysis *a = data;
  polys ideal = lirr_vanishing_ideal(mem, a->states, variables_numeric(mem, a->arguments));
  a->found = formula_conjuncts(mem, formula_of_ideal(mem, ideal_tidy(mem, ideal)));
}

static void project_convexly(arena *mem, void *data) {
  analysis *a = data;
  polyhedron hull = formula_hull(mem, a->states, variables_numeric(mem, a->arguments));
  a->found = formula_conjuncts(mem, polyhedron_formula(mem, &hull));
}

static void project_exactly(arena *mem, void *data) {
  analysis *a = data;
  const formula *cases = formula_interpolate(mem, a->states, NULL, a->arguments, MOST_CASES);
  a->found = formula_conjuncts(mem, cases ? cases : formula_constant(true));
}

static void add_projection(analysis *a, attempt_body *projection, formulas *candidates) {
  a->found = (formulas){0};
  arena *mem = a->finder.mem, *scratch = arena_open(mem);
  attempt_within(scratch, a->finder.op.budget, projection, a);
  APPEND(mem, *candidates, formulas_copy(mem, a->found));
  arena_close(scratch);
}

static void analyze(analysis *a, components parts) {
  path_finder *f = &a->finder;
  FOR_EACH (part, parts) {
    size_t p = (*part)->header;
    if (p == system_goal(f->system) || !f->system->deriving[p].len)
      continue;
    a->states = header_states(f, *part);
    a->arguments = f->system->predicates.at[p].pre;
    formulas *candidates = &a->candidates[p];
    add_projection(a, f->op.inequalities ? project_convexly : project_equations, candidates);
    if (f->op.inequalities && a->states->degree <= 1)
      add_projection(a, project_exactly, candidates);
    const formula *found = formula_all(f->mem, *candidates);
    if (found->degree > f->known[p]->degree)
      engine_tell(f->mem, a->engine, (engine_report){.kind = REPORT_PROGRESS});
    f->known[p] = formula_and(f->mem, f->known[p], found);
    analyze(a, (*part)->parts);
  }
}

/* Disjunctions would slow the other engines down, so only their inductive literals are shared. */
static void publish(arena *mem, engine *e, lemma_sets proved) {
  lemma_sets literals = NEW_ARRAY(mem, formulas, e->system->predicates.len);
  bool all_plain = true;
  for (size_t p = 0; p < system_goal(e->system); p++)
    FOR_EACH (lemma, proved[p]) {
      bool plain = !(*lemma)->len || (e->purpose != PURPOSE_VERDICT &&
                                      formula_size(mem, *lemma) < LARGEST_SHARED_FACT);
      all_plain &= plain;
      if (plain)
        PUSH(mem, literals[p], *lemma);
    }
  engine_publish(mem, e,
                 all_plain ? literals : lemmas_inductive(mem, e->system, e->facts, literals));
}

typedef struct {
  engine *engine;
  components forest;
  loop_operator op;
  table own; /* the facts that passes have found */
} pass;

/* An equation, or a bound on an argument or on a sum or difference of two. */
static bool is_simple(const formula *f) {
  poly form = poly_without_constant(f->poly);
  bool has_units = form.len <= 2;
  FOR_EACH (s, form)
    has_units &= rational_is_unit(s->coefficient);
  return !f->len && (f->kind == FORMULA_ZERO || has_units);
}

/* Given all that an earlier pass has found of a loop, a pass would add one more iteration to it.
 * The facts would then list the loop's first states, or the chords between them. */
static lemma_sets facts_to_assume(arena *mem, const pass *task) {
  const engine *e = task->engine;
  lemma_sets assumed = lemmas_joined(mem, e->system, e->facts, NULL);
  components loops = {0};
  forest_loops(mem, task->forest, &loops);
  FOR_EACH (loop, loops) {
    size_t p = (*loop)->header;
    assumed[p] = (formulas){0};
    FOR_EACH (f, e->facts[p])
      if (is_simple(*f) || (!(*f)->len && formula_index(&task->own, *f) == NONE))
        PUSH(mem, assumed[p], *f);
  }
  return assumed;
}

static void run_pass(arena *mem, void *data) {
  pass *task = data;
  engine *e = task->engine;
  const horn_system *s = e->system;
  analysis a = {.engine = e,
                .finder = path_finder_for(mem, s, task->op),
                .candidates = NEW_ARRAY(mem, formulas, s->predicates.len)};
  a.finder.known = lemmas_conjoined(
      mem, s, e->purpose == PURPOSE_VERDICT ? e->facts : facts_to_assume(mem, task));
  for (size_t p = 0; !task->op.degree && p < system_goal(s); p++)
    a.finder.known[p] = formula_linear_part(mem, a.finder.known[p]);
  analyze(&a, task->forest);
  for (size_t p = 0; p < system_goal(s) && e->purpose == PURPOSE_VERDICT; p++)
    APPEND(mem, a.candidates[p], hints_of_queries(mem, s, p));
  lemma_sets proved = lemmas_inductive(mem, s, e->facts, a.candidates);
  engine_try_model(mem, e, proved);
  for (size_t p = 0; p < system_goal(s) && e->purpose != PURPOSE_VERDICT; p++) {
    formulas fresh = lemmas_new(e->keep, e->facts[p], proved[p]);
    FOR_EACH (f, fresh)
      formula_set_index(e->keep, &task->own, *f, 0);
  }
  publish(mem, e, proved);
}

static void try_operator(arena *mem, pass *p, tunable stage, loop_operator op) {
  engine *e = p->engine;
  uint64_t ticks = tuned_ticks(mem, TUNE_stage_time);
  p->op = op;
  p->op.budget = e->purpose == PURPOSE_EQUATIONS ? ticks / 4 : ticks;
  if (!e->degree || op.degree <= e->degree)
    engine_run_stage(mem, e, stage, ticks * (2 + p->forest.len), run_pass, p);
}

/* The facts of any engine may be what the linear summaries lack, so those are tried again. */
static void run_summary(arena *mem, engine *e) {
  pass p = {.engine = e, .forest = forest_of(mem, e->system), .op = {0}};
  bool is_full = e->purpose != PURPOSE_EQUATIONS;
  size_t highest = e->degree ? e->degree : tuned(mem, TUNE_summary_degree), seen = NONE;
  engine_try_model(mem, e, NULL);
  for (size_t degree = 1; is_full && e->system_degree > 1 && degree <= 2; degree++)
    try_operator(mem, &p, TUNE_solvable, (loop_operator){.degree = degree});
  for (size_t degree = 1; degree <= highest + 1; degree++) {
    engine_update(e);
    if (is_full && seen != e->version) {
      seen = e->version;
      try_operator(mem, &p, TUNE_recurrences,
                   (loop_operator){.inequalities = true, .refine = true});
    }
    if (is_full && degree == 2)
      try_operator(mem, &p, TUNE_mixed,
                   (loop_operator){.degree = 1, .inequalities = true, .refine = true});
    if (degree <= highest)
      try_operator(mem, &p, TUNE_multipliers,
                   (loop_operator){.degree = degree, .ultimate = true, .multipliers = true});
  }
}

const engine_kind summary_engine = {.run = run_summary};
