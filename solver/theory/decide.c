#include "solver/theory/decide.h"

#include "lirr/formula/simplify.h"
#include "lirr/formula/split.h"
#include "lirr/prover/prover.h"
#include "solver/task/scheduler.h"
#include "solver/task/tunables.h"
#include "solver/theory/definitions.h"
#include "solver/theory/quantified/quantifiers.h"
#include "solver/theory/quantified/settle.h"
#include "solver/theory/readback.h"
#include "solver/theory/words/blast.h"
#include "solver/theory/words/signs.h"

enum {
  HEAD_START_MS = 20, /* that the prover has on the other methods */
  SPLITTING_MS = 300, /* for splitting into cases */
};

typedef struct {
  decision task;
  terms facts;   /* the assertions, with their outer existential quantifiers opened */
  terms blasted; /* those that have a circuit: what refutes them refutes all */
  terms optional;
  formulas flags; /* that switch those on */
  bool *needed;
  bool needs_model;
  bool has_arrays;  /* in an equation */
  bool is_hopeless; /* no model is needed, and there is one */
  satisfiability result;
  assignment model;
} attempt_state;

static bool confirm(arena *mem, attempt_state *s, assignment model) {
  evaluator e = settling_evaluator(mem, &model);
  for (int quantified = 0; quantified < 2; quantified++)
    FOR_EACH (t, s->facts)
      if (((*t)->contents & HAS_QUANTIFIER) == (quantified ? HAS_QUANTIFIER : 0) &&
          !evaluates_to_true(&e, *t))
        return false;
  s->model = model;
  s->result = SATISFIABLE;
  return true;
}

static const formula *lower_facts(arena *mem, const attempt_state *s, lowering *l, bool lazy) {
  term_store *store = term_store_new(mem);
  table imported = {0};
  terms facts = {0};
  FOR_EACH (t, s->facts)
    PUSH(mem, facts, term_map(mem, store, *t, NULL, NULL, &imported));
  table defined = definitions_in(mem, store, facts, (definition_style){.numbers = lazy});
  *l = (lowering){.mem = mem,
                  .store = store,
                  .definitions = defined,
                  .signs = s->task.signs,
                  .wrapping = WRAP_WORDS,
                  .eliminates = true,
                  .lazy = lazy};
  l->theorems = s->task.theorems;
  l->keeps_to_domains = s->task.keeps_to_domains;
  formulas parts = {0};
  FOR_EACH (t, facts)
    PUSH(mem, parts, lower_formula(l, *t));
  assert(s->flags.len == s->optional.len && (s->flags.at || !s->flags.len));
  for (size_t i = 0; i < s->optional.len; i++) {
    const term *t = term_map(mem, store, s->optional.at[i], NULL, NULL, &imported);
    PUSH(mem, parts, formula_implies(mem, s->flags.at[i], lower_formula(l, t)));
  }
  return lower_finish(l, formula_all(mem, parts));
}

/* Other cubes may be easier than the one that the prover could not decide, and more lemmas help. */
static void insist(arena *mem, attempt_state *s, const lowering *l, prover *p, const formula *f) {
  /* Past this the answer is UNKNOWN. */
  enum { HIGHEST_EFFORT = 256 };
  if (prover_look_elsewhere(p)) {
    confirm(mem, s, read_assignment(mem, l, prover_model(p)));
    return;
  }
  for (size_t effort = (size_t)4 * PROVER_THOROUGH; effort <= HIGHEST_EFFORT; effort *= 4) {
    valuation found = {0};
    satisfiability result = formula_check(mem, f, effort, &found.point);
    if (result == UNSATISFIABLE)
      s->result = result;
    if (result == SATISFIABLE)
      confirm(mem, s, read_assignment(mem, l, &found));
    if (result != UNKNOWN)
      return;
  }
}

static const formula *deepen(lowering *l, size_t most) {
  const formula *more = NULL;
  while (!more && l->depth < most)
    more = lower_deepen(l);
  return more;
}

static void note_core(arena *mem, const attempt_state *s, const prover *p) {
  if (!s->needed)
    return;
  table core = {0};
  formulas used = prover_core(p);
  FOR_EACH (flag, used)
    set_add(mem, &core, (*flag)->variable);
  for (size_t i = 0; i < s->flags.len; i++)
    s->needed[i] = set_has(&core, s->flags.at[i]->variable);
}

static void by_refinement(arena *mem, attempt_state *s) {
  lowering l;
  const formula *f = lower_facts(mem, s, &l, true), *more = f;
  prover *p = prover_new(mem, s->needed ? PROVER_USUAL : PROVER_THOROUGH);
  satisfiability result = UNKNOWN;
  for (formulas all = {0}; more; f = formula_all(mem, all)) {
    PUSH(mem, all, more);
    prover_assert(p, more);
    result = prover_check(p, formulas_join(mem, s->flags, l.frontier));
    if (result == UNSATISFIABLE && l.frontier.len)
      result = prover_check(p, s->flags);
    if (result == UNSATISFIABLE) {
      note_core(mem, s, p);
      s->result = result;
      return;
    }
    if ((more = prover_model(p) ? lower_refine(&l, prover_model(p)) : NULL))
      continue;
    if (result == SATISFIABLE && s->needs_model &&
        confirm(mem, s, read_assignment(mem, &l, prover_model(p))))
      return;
    more = deepen(&l, s->task.depth);
    if (!more && result == SATISFIABLE && !s->task.matches_only &&
        quantifiers_refine(&l, prover_model(p)))
      more = lower_finish(&l, formula_constant(true));
  }
  if (result == UNKNOWN && s->needs_model)
    insist(mem, s, &l, p, f);
}

/* Where no model is needed, variables can be simplified away, which helps with products. */
static void by_prover(arena *mem, void *data) {
  attempt_state *s = data;
  if (!s->needs_model && !s->has_arrays) {
    lowering l;
    const formula *f = lower_facts(mem, s, &l, false);
    f = f->degree > 1 ? formula_simplify(mem, f, (variables){0}) : f;
    satisfiability result = formula_check(mem, f, PROVER_THOROUGH, NULL);
    bool exact = lower_is_exact(&l);
    s->result = result == UNSATISFIABLE ? result : UNKNOWN;
    s->is_hopeless = exact && result == SATISFIABLE;
    if (result == UNSATISFIABLE || exact)
      return;
  }
  by_refinement(mem, s);
}

typedef struct {
  arena *mem;
  variables all;
  valuation found;
  bool has_found;
} case_search;

static bool refute_case(arena *mem, void *data, const point *x, const formula *rest) {
  case_search *c = data;
  point others = {0};
  satisfiability result = formula_check(mem, rest, PROVER_USUAL, &others);
  if ((c->has_found = result == SATISFIABLE))
    FOR_EACH (v, c->all)
      point_set(c->mem, &c->found.point, *v,
                rational_copy(c->mem, point_get(point_has(x, *v) ? x : &others, *v)));
  return result == UNSATISFIABLE;
}

static void by_cases(arena *mem, void *data) {
  attempt_state *s = data;
  lowering l;
  const formula *f = lower_facts(mem, s, &l, false);
  case_search c = {.mem = mem, .all = formula_variables(mem, f)};
  if (formula_split(mem, f, NULL, (variables){0}, (variables){0}, refute_case, &c))
    s->result = UNSATISFIABLE;
  else if (c.has_found && s->needs_model)
    confirm(mem, s, read_assignment(mem, &l, &c.found));
}

static void by_blasting(arena *mem, void *data) {
  attempt_state *s = data;
  assignment model;
  if (blast_decide(mem, s->blasted, &model) == UNSATISFIABLE)
    s->result = UNSATISFIABLE;
  else
    confirm(mem, s, model);
}

static void open_facts(arena *mem, term_store *store, const term *t, bool truth, terms *facts,
                       table *seen) {
  work(mem, 2);
  if (!set_add(mem, seen, id_of(t) + truth))
    return;
  if (t->op == OP_NOT || t->op == (truth ? OP_EXISTS : OP_FORALL))
    open_facts(mem, store, LAST(*t), truth != (t->op == OP_NOT), facts, seen);
  else if (truth ? t->op == OP_AND : t->op == OP_OR || t->op == OP_IMPLIES)
    for (size_t i = 0; i < t->len; i++)
      open_facts(mem, store, t->at[i], truth || (t->op == OP_IMPLIES && !i), facts, seen);
  else
    PUSH(mem, *facts, truth ? t : term_not(store, t));
}

/* One method, with a state of its own. */
typedef struct {
  attempt_body *body;
  uint64_t ticks;
  attempt_state state;
} method;

static void run_method(arena *mem, void *data) {
  method *m = data;
  if (m->ticks)
    attempt_within(mem, m->ticks, m->body, &m->state);
  else
    m->body(mem, &m->state);
  if (m->state.result != UNKNOWN || m->state.is_hopeless)
    scheduler_finish(mem);
  else
    arena_close(mem);
}

/* Splitting learns nothing, so its time is limited. It does well on lists of states, which are
 * models to be checked, and gets a small share otherwise. */
static const char *run_methods(arena *mem, attempt_state *s, bool splits) {
  uint64_t late = milliseconds(HEAD_START_MS);
  double weight = s->needs_model ? 8 : 1;
  method methods[] = {{.body = by_prover, .ticks = 0, .state = *s},
                      {.body = by_blasting, .ticks = 0, .state = *s},
                      {.body = by_cases, .ticks = milliseconds(SPLITTING_MS), .state = *s}};
  task_plan plans[COUNT(methods)] = {{.body = run_method, .data = &methods[0], .weight = weight}};
  size_t count = 1;
  if (s->blasted.len)
    plans[count++] =
        (task_plan){.body = run_method, .data = &methods[1], .weight = weight, .delay = late};
  if (splits && tuned(mem, TUNE_splitting))
    plans[count++] =
        (task_plan){.body = run_method, .data = &methods[2], .weight = 1, .delay = late};
  const char *size_limit = scheduler_run(mem, 1, plans, count);
  for (size_t i = 0; i < COUNT(methods); i++)
    if (methods[i].state.result != UNKNOWN)
      *s = methods[i].state;
  return size_limit;
}

/* Their side conditions are too many to have all at once. */
static bool has_array_equation(arena *mem, terms facts) {
  table seen = {0};
  terms all = {0};
  FOR_EACH (t, facts)
    term_subterms(mem, *t, &seen, &all);
  bool arrays = false, equations = false;
  FOR_EACH (t, all) {
    arrays |= (*t)->sort->kind == SORT_ARRAY;
    equations |= (*t)->op == OP_EQUAL && sort_is_compound((*t)->at[0]->sort);
  }
  return arrays && equations;
}

satisfiability terms_decide(arena *mem, decision d, assignment *model) {
  term_store *store = term_store_new(mem);
  attempt_state s = {.task = d, .needs_model = model != NULL};
  table seen = {0};
  FOR_EACH (t, d.assertions)
    open_facts(mem, store, *t, true, &s.facts, &seen);
  unsigned contents = 0;
  FOR_EACH (t, s.facts)
    contents |= (*t)->contents;
  s.has_arrays = has_array_equation(mem, s.facts);
  s.task.signs = d.signs ? d.signs : word_signs_of(mem, d.assertions);
  s.blasted = blast_part(mem, s.facts);
  const char *size_limit = run_methods(mem, &s, !(contents & HAS_QUANTIFIER) && !s.has_arrays);
  if (model && size_limit)
    too_large(mem, "%s", size_limit);
  if (model && s.result == SATISFIABLE)
    *model = s.model;
  return !model && s.result == SATISFIABLE ? UNKNOWN : s.result;
}

bool terms_refute(arena *mem, decision d, terms optional, bool *needed) {
  attempt_state s = {.task = d, .optional = optional};
  s.needed = needed;
  table seen = {0};
  term_store *store = term_store_new(mem);
  FOR_EACH (t, d.assertions)
    open_facts(mem, store, *t, true, &s.facts, &seen);
  FOR_EACH (t, optional)
    PUSH(mem, s.flags, formula_bool(mem, variable_fresh(mem, DOMAIN_BOOL)));
  by_refinement(mem, &s);
  return s.result == UNSATISFIABLE;
}
