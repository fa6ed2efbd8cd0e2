#include "solver/script/commands/context.h"

#include "algebra/ideal/ideal.h"
#include "algebra/polynomial/factor.h"
#include "lirr/prover/concise.h"
#include "solver/engine/lemmas.h"
#include "solver/horn/calls.h"

/* Of the search for invariants, and of that together with their check. */
enum { SEARCH_MS = 1000, PROOF_MS = 3000 };

typedef struct {
  inquiry *inquiry;
  const horn_system *program;
  const bool *wanted;
  const formulas *facts;
} invariant_search;

/* It takes one core and counts its effort, so that equal input gives equal summaries. */
static void find_invariants(arena *mem, void *data) {
  invariant_search *s = data;
  inquiry *q = s->inquiry;
  q->job->options.jobs = 1;
  q->job->options.degree = DEGREE_AUTO;
  search_question asked = {.purpose = PURPOSE_FACTS,
                           .rules = q->rules,
                           .system = s->program,
                           .wanted = s->wanted,
                           .effort = milliseconds(SEARCH_MS)};
  s->facts = job_search(mem, q->job, asked).facts;
}

static void try_to_find_invariants(arena *mem, void *data) {
  attempt_within(mem, milliseconds(PROOF_MS), find_invariants, data);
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
  formulas bounds = {0}, of_words = {0}, others = {0};
  polys ideal = {0};
  FOR_EACH (f, facts) {
    if (system_is_word_equation(s, *f))
      PUSH(mem, of_words, *f);
    else if ((*f)->kind != FORMULA_ZERO)
      PUSH(mem, *((*f)->len || (*f)->degree > 1 ? &others : &bounds), *f);
    else if ((*f)->degree == 1 || poly_factor(mem, (*f)->poly).len == 1)
      PUSH(mem, ideal, (*f)->poly);
  }
  const formula *equations = formula_of_ideal(mem, ideal_tidy(mem, ideal));
  of_words = formula_concise(mem, formula_all(mem, of_words), equations);
  into->equations[p] = formulas_join(mem, formula_conjuncts(mem, equations), of_words);
  into->bounds[p] = formula_all(mem, lemmas_tidy(mem, bounds));
  const formula *simple = formula_and(mem, formula_all(mem, into->equations[p]), into->bounds[p]);
  others = formula_concise(mem, formula_all(mem, others), simple);
  into->all[p] = formula_and(mem, simple, formula_all(mem, others));
}

static void warn(inquiry *q, const char *name, const char *why) {
  arena *keep = q->job->worker.keep;
  PUSH(keep, q->so_far.warnings, arena_format(keep, "%.80s %s", name, why));
}

static const char *name_of(const inquiry *q, size_t p) {
  return q->system.predicates.at[p].declaration->name;
}

static invariants invariants_for(inquiry *q, const horn_system *program, const bool *wanted) {
  arena *mem = q->mem;
  size_t count = program->predicates.len, first = 0;
  while (first < count && !wanted[first])
    first++;
  invariant_search s = {.inquiry = q, .program = program, .wanted = wanted};
  const double share = 0.6; /* of the time limit; the answer itself needs the rest */
  if (first < count)
    attempt_until(mem, limits_deadline_at(mem->budget->limits, share), try_to_find_invariants, &s);
  if (first < count && !s.facts)
    warn(q, name_of(q, first), "has no invariant that could be proved soon, so none is used");
  invariants found = {.equations = NEW_ARRAY(mem, formulas, count),
                      .bounds = NEW_ARRAY(mem, const formula *, count),
                      .all = NEW_ARRAY(mem, const formula *, count)};
  for (size_t p = 0; p < count; p++) {
    found.bounds[p] = found.all[p] = formula_constant(true);
    if (wanted[p] && s.facts)
      sort_facts(mem, program, s.facts[p], &found, p);
  }
  return found;
}

/* The loops of predicates among the subjects, and what their calls need. */
typedef struct {
  inquiry *inquiry;
  VECTOR(loop_program *) loops;
  call_meanings meanings;
  invariants known;
} surroundings;

/* What a loop passes to a call within its cycle must not depend on where the loop starts. So that
 * call gets the invariant of a program in which the loop starts from any state. */
static const formula *const *invariants_within(const surroundings *s, const horn_system *program) {
  arena *mem = s->inquiry->mem;
  const call_marks *marks = s->meanings.marks;
  bool *wanted = NEW_ARRAY(mem, bool, program->predicates.len);
  for (size_t p = 0; p < system_goal(program); p++)
    wanted[p] = marks[p].is_called_within;
  clauses all = {0};
  APPEND(mem, all, program->clauses);
  FOR_EACH (each, s->loops) {
    const component *loop = (*each)->loop;
    bool calls_within = false;
    FOR_EACH (member, loop->members)
      calls_within |= marks[*member].calls_within;
    clause anywhere = {.head = loop->header, .constraint = formula_constant(true)};
    if (calls_within)
      PUSH(mem, all, arena_copy(mem, &anywhere, sizeof anywhere));
    wanted[loop->header] |= calls_within;
  }
  horn_system opened = system_with(mem, program, all);
  return invariants_for(s->inquiry, &opened, wanted).all;
}

static void prove_what_is_needed(surroundings *s) {
  inquiry *q = s->inquiry;
  bool is_reachable = q->request->is_reachable;
  horn_system program = system_without_queries(q->mem, &q->system);
  bool *wanted = NEW_ARRAY(q->mem, bool, program.predicates.len);
  for (size_t p = 0; p < system_goal(&program); p++) {
    const call_marks *marks = &s->meanings.marks[p];
    wanted[p] =
        marks->needs_proof || (is_reachable && (s->meanings.members[p] || marks->is_called_within));
    if (marks->never_returns)
      warn(q, name_of(q, p), "has no clause that applies, so a call of it never returns");
    if (marks->is_too_large)
      warn(q, name_of(q, p), "is too large to be inlined, so a call counts with its invariant");
  }
  s->known = invariants_for(q, &program, wanted);
  s->meanings.proved = s->known.all;
  s->meanings.proved_within = is_reachable ? s->known.all : invariants_within(s, &program);
  s->meanings.assumed = is_reachable ? s->known.bounds : NULL;
}

static const horn_system *resolved(arena *mem, const horn_system *s, call_meanings m) {
  horn_system steps = calls_resolved(mem, s, m);
  return arena_copy(mem, &steps, sizeof steps);
}

/* The systems that the loops have in common. */
static loop_program shared_steps(const surroundings *s, bool starts_from_results) {
  inquiry *q = s->inquiry;
  call_meanings m = s->meanings;
  m.starts_from_results = starts_from_results;
  loop_program shared = {.steps = calls_resolved(q->mem, &q->system, m),
                         .wrapped = q->wrapped ? resolved(q->mem, q->wrapped, m) : NULL};
  if (q->request->is_reachable) {
    m.assumed = s->known.all;
    shared.narrowed = resolved(q->mem, &q->system, m);
  } else if (request_methods(q->request).fits) {
    horn_system exact = system_exact(q->mem, &q->system);
    m.proved = m.proved_within = NULL;
    m.is_exact = true;
    shared.exact = resolved(q->mem, &exact, m);
  }
  return shared;
}

static bool has_more_than_bounds(const surroundings *s, const component *loop) {
  FOR_EACH (p, loop->members)
    if (!formula_equal(s->known.all[*p], s->known.bounds[*p]))
      return true;
  return false;
}

void context_complete(inquiry *q, subjects all) {
  arena *mem = q->mem;
  bool *members = NEW_ARRAY(mem, bool, q->system.predicates.len);
  surroundings s = {.inquiry = q,
                    .meanings = {.members = members,
                                 .marks = NEW_ARRAY(mem, call_marks, q->system.predicates.len)}};
  FOR_EACH (each, all) {
    if (each->is_relation && q->request->is_reachable)
      warn(q, each->name, "is a relation and has no initial states, so :reachable is ignored");
    if (each->is_relation)
      continue;
    PUSH(mem, s.loops, &each->program);
    FOR_EACH (p, each->program.loop->members)
      members[*p] = true;
    q->so_far.had_inner_loops |= component_has_inner_loop(each->program.loop);
  }
  /* A predicate of a procedure within the cycle is reached again only through the result. */
  const component **cycles = forest_cycles(mem, resolved(mem, &q->system, s.meanings));
  prove_what_is_needed(&s);
  loop_program shared[2] = {{0}};
  FOR_EACH (each, s.loops) {
    const component *loop = (*each)->loop;
    bool needs_results = !cycles[loop->header];
    if (!shared[needs_results].steps.predicates.len)
      shared[needs_results] = shared_steps(&s, needs_results);
    **each = shared[needs_results];
    (*each)->loop = loop;
    (*each)->narrowed = has_more_than_bounds(&s, loop) ? (*each)->narrowed : NULL;
    (*each)->start = q->request->is_reachable ? s.known.equations[loop->header] : (formulas){0};
  }
}
