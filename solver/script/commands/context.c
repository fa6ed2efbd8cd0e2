#include "solver/script/commands/context.h"

#include "algebra/ideal/ideal.h"
#include "algebra/polynomial/factor.h"
#include "lirr/prover/concise.h"
#include "solver/engine/lemmas.h"

/* Of the search for invariants. */
enum { SEARCH_MS = 1000 };

typedef struct {
  inquiry *inquiry;
  const bool *wanted;
  const formulas *facts;
} invariant_search;

/* It takes one core and counts its effort, so that equal input gives equal summaries. */
static void find_invariants(arena *mem, void *data) {
  invariant_search *s = data;
  inquiry *q = s->inquiry;
  horn_system program = system_without_queries(mem, &q->system);
  q->job->options.jobs = 1;
  q->job->options.degree = DEGREE_AUTO;
  s->facts = job_search(mem, q->job,
                        (search_question){.purpose = PURPOSE_FACTS,
                                          .rules = q->rules,
                                          .system = &program,
                                          .wanted = s->wanted,
                                          .effort = milliseconds(SEARCH_MS)})
                 .facts;
}

/* By predicate. */
typedef struct {
  formulas *equations;
  const formula **bounds; /* the other linear literals */
  const formula **all;
} invariants;

/* An equation that factors is a list of cases, which would multiply those of a loop's body. So
 * would any other fact that repeats the simple ones. */
static void sort_facts(arena *mem, const horn_system *s, formulas facts, invariants *into,
                       size_t p) {
  formulas bounds = {0}, others = {0};
  polys ideal = {0};
  FOR_EACH (f, facts) {
    if (system_is_word_equation(s, *f))
      PUSH(mem, into->equations[p], *f);
    else if ((*f)->kind != FORMULA_ZERO)
      PUSH(mem, *((*f)->len || (*f)->degree > 1 ? &others : &bounds), *f);
    else if ((*f)->degree == 1 || poly_factor(mem, (*f)->poly).len == 1)
      PUSH(mem, ideal, (*f)->poly);
  }
  APPEND(mem, into->equations[p],
         formula_conjuncts(mem, formula_of_ideal(mem, ideal_tidy(mem, ideal))));
  into->bounds[p] = formula_all(mem, lemmas_tidy(mem, bounds));
  const formula *simple = formula_and(mem, formula_all(mem, into->equations[p]), into->bounds[p]);
  others = formula_concise(mem, formula_all(mem, others), simple);
  into->all[p] = formula_and(mem, simple, formula_all(mem, others));
}

static invariants invariants_for(inquiry *q, const bool *wanted) {
  arena *mem = q->mem;
  size_t count = q->system.predicates.len;
  invariant_search s = {.inquiry = q, .wanted = wanted, .facts = NEW_ARRAY(mem, formulas, count)};
  bool wants_any = false;
  for (size_t p = 0; p < count; p++)
    wants_any |= wanted[p];
  if (wants_any)
    attempt_within(mem, UINT64_MAX, find_invariants, &s);
  invariants found = {.equations = NEW_ARRAY(mem, formulas, count),
                      .bounds = NEW_ARRAY(mem, const formula *, count),
                      .all = NEW_ARRAY(mem, const formula *, count)};
  for (size_t p = 0; p < count; p++)
    sort_facts(mem, &q->system, wanted[p] ? s.facts[p] : (formulas){0}, &found, p);
  return found;
}

static void warn_of_calls(inquiry *q, const call_meanings *m) {
  arena *keep = q->job->worker.keep;
  for (size_t p = 0; p < system_goal(&q->system); p++) {
    const char *why = m->is_undefined[p] ? "has no clause, so a call of it never returns"
                      : m->is_too_large[p]
                          ? "is too large to be inlined; a call counts with its invariant"
                          : NULL;
    if (why)
      PUSH(keep, q->so_far.warnings,
           arena_format(keep, "%.80s %s", q->system.predicates.at[p].declaration->name, why));
  }
}

static const horn_system *resolved(inquiry *q, const horn_system *s, const component *loop,
                                   call_meanings m) {
  horn_system steps = calls_resolved(q->mem, s, loop, m);
  return arena_copy(q->mem, &steps, sizeof steps);
}

static void complete_program(inquiry *q, loop_program *p, call_meanings m,
                             const invariants *known) {
  p->is_reachable = q->request->is_reachable;
  m.proved = known->all;
  m.assumed = p->is_reachable ? known->bounds : NULL;
  p->steps = calls_resolved(q->mem, p->whole, p->loop, m);
  p->wrapped = q->wrapped ? resolved(q, q->wrapped, p->loop, m) : NULL;
  if (!p->is_reachable)
    return;
  p->start = known->equations[p->loop->header];
  m.assumed = known->all;
  FOR_EACH (member, p->loop->members)
    if (!p->narrowed && known->equations[*member].len)
      p->narrowed = resolved(q, p->whole, p->loop, m);
}

subjects context_subjects(inquiry *q) {
  const request *r = q->request;
  declarations targets = r->name ? (declarations){0} : inquiry_loops(q);
  if (r->name)
    PUSH(q->mem, targets, r->target);
  subjects all = {0};
  call_meanings m = calls_unknown(q->mem, &q->system);
  FOR_EACH (d, targets) {
    PUSH(q->mem, all, inquiry_subject(q, *d));
    subject *s = &LAST(all);
    s->taken = q->job->problem.declared;
    if (s->is_relation) {
      if (r->is_reachable)
        PUSH(q->job->worker.keep, q->so_far.warnings,
             arena_format(q->job->worker.keep,
                          "%.80s is a relation and has no initial states, so :reachable is ignored",
                          s->name));
      continue;
    }
    calls_resolved(q->mem, &q->system, s->program.loop, m); /* to learn what needs a proof */
    FOR_EACH (member, s->program.loop->members)
      m.needs_proof[*member] |= r->is_reachable;
    q->so_far.had_inner_loops |= component_has_inner_loop(s->program.loop);
  }
  invariants known = invariants_for(q, m.needs_proof);
  FOR_EACH (s, all)
    if (!s->is_relation)
      complete_program(q, &s->program, m, &known);
  warn_of_calls(q, &m);
  return all;
}
