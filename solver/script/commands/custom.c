#include "solver/script/commands/custom.h"

#include "solver/horn/run/completeness.h"
#include "solver/script/commands/request.h"
#include "solver/script/job.h"
#include "solver/script/text/loop_text.h"
#include "solver/search/best_summary.h"
#include "solver/summary/paths.h"
#include "solver/theory/definitions.h"
#include "solver/theory/quantified/quantifiers.h"
#include "solver/view/cells.h"

#include <string.h>

typedef struct {
  const char *response, *advice;
  size_t complete_degree;
  bool had_inner_loops;
} outcome;

/* What a job builds on its way to the answer. */
typedef struct {
  arena *mem;
  job *job;
  const request *request;
  term_store store;
  rules rules;
  horn_system system;
  components forest;
  outcome so_far;
} inquiry;

typedef VECTOR(function_text) function_texts;

static bool is_formula(const declaration *d) {
  return d && d->kind == DECLARED_MACRO && d->range == &bool_sort;
}

static bool is_transition(const declaration *d) {
  if (!d || !is_formula(d) || d->domain.len % 2)
    return false;
  for (size_t i = 0, half = d->domain.len / 2; i < half; i++)
    if (d->domain.at[i] != d->domain.at[half + i])
      return false;
  return true;
}

/* An ideal that is printed is the whole ideal. */
static void require_whole(const lowering *l) {
  if (l->cut_short)
    too_large(l->mem, "a formula applies unknown functions or reads arrays too many times");
}

static abstraction views_for(inquiry *q, const problem *p, rules all) {
  bool invariant = q->request->kind == COMMAND_GET_INVARIANT;
  view_request views = view_plain(q->mem, &q->store, p, all, invariant);
  cells_add(&views, invariant ? CELLS_NAMED : CELLS_KEPT);
  abstraction a = views.abstraction;
  a.hides_bits = !invariant; /* each bit would double the cases of an ideal */
  a.wrapping = q->request->op.modular ? WRAP_ANY : invariant ? WRAP_WORDS : WRAP_NONE;
  return a;
}

static void build_system(inquiry *q) {
  abstraction views = views_for(q, &q->job->problem, q->rules);
  q->system = system_of_rules(q->mem, &q->store, &q->job->problem, q->rules, &views, NULL);
  FOR_EACH (c, q->system.clauses)
    if (q->request->kind != COMMAND_GET_INVARIANT && (*c)->head != system_goal(&q->system))
      require_whole((*c)->lowering);
  q->forest = forest_of(q->mem, &q->system);
}

/* The headers of the loops, then the definitions that relate two states. */
static declarations all_loops(inquiry *q) {
  components loops = {0};
  forest_loops(q->mem, q->forest, &loops);
  declarations all = {0};
  FOR_EACH (loop, loops)
    PUSH(q->mem, all, q->system.predicates.at[(*loop)->header].declaration);
  FOR_EACH (d, q->job->problem.declared)
    if (is_transition(*d) && (*d)->domain.len && !loops.len && !has_universal(q->mem, (*d)->body))
      PUSH(q->mem, all, *d);
  return all;
}

static _Noreturn void not_found(inquiry *q, const char *what, declarations choices) {
  enum { MOST_LISTED = 12 };
  const request *r = q->request;
  text list = {.mem = q->mem};
  spelling guess = {.word = r->name};
  for (size_t i = 0; i < choices.len; i++) {
    spelling_offer(&guess, choices.at[i]->name);
    if (i <= MOST_LISTED)
      text_format(&list, "%s%.40s", i ? ", " : "", i < MOST_LISTED ? choices.at[i]->name : "...");
  }
  const char *why =
      !r->target ? "is not declared"
      : is_formula(r->target) && r->kind != COMMAND_GET_INVARIANT
          ? "is not a loop, which needs a pre-state and then a post-state of the same sorts"
      : r->target->kind == DECLARED_MACRO && r->kind != COMMAND_GET_INVARIANT
          ? "is not Boolean"
          : arena_format(q->mem, "is not a %s", what);
  if (!choices.len)
    fail(q->mem, r->name_at, "%.80s %s; there are no %ss", r->name, why, what);
  fail(q->mem, r->name_at, "%.80s %s; the %ss are: %s%s", r->name, why, what, list.at,
       r->target ? "" : spelling_hint(q->mem, &guess));
}

/* The views of a definition are those of a predicate that has it as its one rule. */
static abstraction views_of_definition(inquiry *q, const declaration *d, size_t size) {
  arena *mem = q->mem;
  declaration *state = NEW(mem, declaration);
  *state = (declaration){DECLARED_RELATION, d->name, {d->domain.at, size, 0}, .range = &bool_sort};
  rule r = {.variables = d->parameters};
  PUSH(mem, r.body, term_apply(&q->store, state, (terms){d->parameters.at, size, 0}, &bool_sort));
  PUSH(mem, r.constraints, d->body);
  if (size < d->parameters.len)
    r.head = term_apply(&q->store, state, (terms){d->parameters.at + size, size, 0}, &bool_sort);
  problem alone = {0};
  PUSH(mem, alone.declared, state);
  abstraction a = views_for(q, &alone, (rules){&r, 1, 0});
  terms of_state = {0}; /* a declared constant may change at each iteration */
  FOR_EACH (view, a.sets->views)
    if (!((*view)->contents & DEPENDENCIES))
      PUSH(mem, of_state, *view);
  a.sets->views = of_state;
  return a;
}

/* One predicate, with the relation as its only clause. */
static horn_system system_of_relation(arena *mem, const relation *body, view_set views,
                                      const lowering *l) {
  horn_system s = {.moduli = body->moduli};
  PUSH(mem, s.predicates, (predicate){NULL, body->pre, body->post, views});
  PUSH(mem, s.predicates, (predicate){0});
  clause *c = NEW(mem, clause);
  *c = (clause){.constraint = body->formula, .lowering = l};
  PUSH(mem, c->body, (call){0, body->pre, body->pre});
  clauses alone = {0};
  PUSH(mem, alone, c);
  return system_with(mem, &s, alone);
}

static subject subject_of_definition(inquiry *q, const declaration *d, bool as_loop) {
  arena *mem = q->mem;
  if (has_universal(mem, d->body))
    fail(mem, q->job->where,
         "%.80s has a universal quantifier; only existential ones are supported", d->name);
  size_t size = as_loop ? d->parameters.len / 2 : d->parameters.len;
  abstraction views = views_of_definition(q, d, size);
  const term *body = d->body;
  table defined = definitions_in(mem, &q->store, (terms){&body, 1, 0}, (definition_style){0});
  lowering *l = NEW(mem, lowering);
  *l = (lowering){mem, &q->store, defined, views.signs, views.wrapping, .hides_bits = true};
  subject s = {.name = d->name, .parameters = d->parameters};
  for (size_t first = 0; first < d->parameters.len; first += size) {
    terms numbers =
        views_at(mem, &q->store, views.sets, (terms){d->parameters.at + first, size, 0}, NULL);
    APPEND(mem, s.numbers, numbers);
    FOR_EACH (t, numbers) {
      variables *state = first ? &s.body.post : &s.body.pre;
      PUSH(mem, *state, variable_fresh(mem, sort_domain((*t)->sort)));
      if ((*t)->op == OP_VARIABLE)
        lower_bind(l, *t, LAST(*state));
    }
  }
  formulas parts = {0};
  variables all = variables_join(mem, s.body.pre, s.body.post);
  for (size_t i = 0; i < s.numbers.len; i++)
    PUSH(mem, parts, lower_equals(l, all.at[i], s.numbers.at[i]));
  PUSH(mem, parts, lower_formula(l, body));
  s.body.formula = lower_finish(l, formula_all(mem, parts));
  rationals_merge(mem, &s.body.moduli, l->moduli);
  require_whole(l);
  if (as_loop)
    s.system = system_of_relation(mem, &s.body, *views.sets, l);
  s.loop = as_loop ? forest_loop_at(mem, &s.system, forest_of(mem, &s.system), 0) : NULL;
  return s;
}

/* That of a predicate still lacks the formula of its body. */
static subject subject_of(inquiry *q, const declaration *d) {
  command_kind kind = q->request->kind;
  bool needs_loop = kind != COMMAND_GET_CONE && kind != COMMAND_GET_VANISHING_IDEAL;
  if (needs_loop ? is_transition(d) : is_formula(d))
    return subject_of_definition(q, d, needs_loop);
  size_t p = d ? system_find(&q->system, d) : NONE;
  const component *loop = p == NONE ? NULL : forest_loop_at(q->mem, &q->system, q->forest, p);
  if (!loop)
    not_found(q, "loop", all_loops(q));
  subject s = {d->name, predicate_parameters(q->mem, &q->store, q->rules, d),
               .body = {q->system.predicates.at[p].pre, q->system.predicates.at[p].post},
               .system = q->system, .loop = loop};
  for (size_t i = 0; i < d->domain.len; i++)
    PUSH(q->mem, s.parameters,
         term_variable(&q->store, arena_format(q->mem, "%s'", s.parameters.at[i]->name),
                       d->domain.at[i]));
  for (size_t side = 0; side < 2 && d->domain.len; side++)
    APPEND(q->mem, s.numbers,
           views_at(q->mem, &q->store, &q->system.predicates.at[p].views,
                    (terms){s.parameters.at + side * d->domain.len, d->domain.len, 0}, NULL));
  return s;
}

static bool is_list(const request *r) { return !r->name || r->kind == COMMAND_GET_CLOSED_FORM; }

/* The answer stands from now on, even if a limit ends the job. */
static void publish(inquiry *q, function_texts answers) {
  bool infix = q->job->options.infix;
  const char *indent = is_list(q->request) && !infix ? "  " : "";
  text out = {.mem = q->job->worker.keep};
  table helpers = {0};
  if (is_list(q->request))
    print_list_open(&out, infix);
  FOR_EACH (f, answers) {
    for (size_t i = 0; !infix && i <= f->meanings.len; i++)
      print_helpers(&out, i ? f->meanings.at[i - 1] : f->body, &helpers, false, indent);
    print_function_text(&out, f, infix, indent);
  }
  if (is_list(q->request))
    print_list_close(&out, infix);
  q->so_far.response = text_string(&out);
  q->job->result = arena_copy(out.mem, &q->so_far, sizeof q->so_far);
}

static void publish_complete_degree(inquiry *q, size_t degree) {
  q->so_far.complete_degree = degree == NONE ? 0 : degree;
  q->job->result = arena_copy(q->job->worker.keep, &q->so_far, sizeof q->so_far);
}

/* Whether some number that may change is in no equation of the summary. */
static bool says_little(arena *mem, const subject *s, const function_text *f) {
  table mentioned = {0};
  term_subterms(mem, f->body, &mentioned, &(terms){0});
  for (size_t i = s->body.pre.len; i < s->numbers.len; i++)
    if (s->numbers.at[i]->sort != &bool_sort && !set_has(&mentioned, id_of(s->numbers.at[i])) &&
        !(s->numbers.at[i]->contents & HAS_WORD))
      return true;
  return f->body->op == OP_TRUE;
}

static const char *advice_for(arena *mem, const subject *s, const loop_operator *op) {
  return arena_format(
      mem, "hint: the summary of %.60s leaves something open; try :degree auto%s%s\n", s->name,
      op->inequalities ? "" : ", :inequalities true", op->at_least ? "" : " or :at-least 1");
}

static declarations loops_asked_for(inquiry *q) {
  declarations targets = q->request->name ? (declarations){0} : all_loops(q);
  if (q->request->name)
    PUSH(q->mem, targets, q->request->target);
  return targets;
}

static void answer_for_loops(inquiry *q) {
  const request *r = q->request;
  subject_answer *answer = r->kind == COMMAND_GET_LOOP_SUMMARY  ? summary_text
                           : r->kind == COMMAND_GET_REFLECTION  ? reflection_text
                           : r->kind == COMMAND_GET_CLOSED_FORM ? closed_form_text
                           : r->kind == COMMAND_GET_CONE        ? cone_text
                                                                : ideal_text;
  loop_operator inner = r->op;
  inner.at_least = 0;
  path_finder paths = path_finder_for(q->mem, &q->system, inner);
  declarations targets = loops_asked_for(q);
  function_texts answers = {0};
  FOR_EACH (d, targets) {
    subject s = subject_of(q, *d);
    s.taken = q->job->problem.declared;
    s.body = s.body.formula ? s.body : loop_body(&paths, s.loop);
    PUSH(q->mem, answers, answer(q->mem, &q->store, &s, &r->op));
    if (r->kind == COMMAND_GET_LOOP_SUMMARY && r->op.degree == 1 &&
        says_little(q->mem, &s, &LAST(answers)))
      q->so_far.advice = advice_for(q->mem, &s, &r->op);
  }
  q->so_far.had_inner_loops = paths.summaries.len > 0;
  publish(q, answers);
}

/* All loops take each step together, so that none waits for another's costly steps. */
static void answer_with_best_summaries(inquiry *q) {
  declarations targets = loops_asked_for(q);
  subject *subjects = NEW_ARRAY(q->mem, subject, targets.len);
  best_summary *best = NEW_ARRAY(q->mem, best_summary, targets.len);
  function_texts answers = {0};
  for (size_t i = 0; i < targets.len; i++) {
    subjects[i] = subject_of(q, targets.at[i]);
    best[i] = (best_summary){&subjects[i].system, subjects[i].loop, q->request->op, .steps = 0};
    PUSH(q->mem, answers, summary_text_of(q->mem, &q->store, &subjects[i], best[i].found));
  }
  for (bool moved = true; moved;) {
    size_t degree = NONE;
    moved = false;
    for (size_t i = 0; i < targets.len; i++)
      degree = smaller(degree, best[i].complete_degree);
    publish(q, answers);
    publish_complete_degree(q, degree);
    for (size_t i = 0; i < targets.len; i++) {
      moved |= best_summary_improve(q->mem, &best[i]);
      answers.at[i] = summary_text_of(q->mem, &q->store, &subjects[i], best[i].found);
    }
  }
}

static void publish_invariants(inquiry *q, definitions found) {
  function_texts answers = {0};
  FOR_EACH (d, found)
    PUSH(q->mem, answers,
         (function_text){arena_format(q->mem, "%s.invariant", d->declaration->name), d->parameters,
                         d->body, .unshared = false});
  publish(q, answers);
}

/* Each is `true` until more is known. */
static const bool *predicates_asked_for(inquiry *q) {
  const request *r = q->request;
  const problem *p = &q->job->problem;
  bool *wanted = NEW_ARRAY(q->mem, bool, p->declared.len + 1);
  declarations all = {0};
  definitions found = {0};
  FOR_EACH (d, p->declared) {
    if (!is_predicate(p, *d))
      continue;
    wanted[all.len] = !r->name || *d == r->target;
    if (wanted[all.len])
      PUSH(q->mem, found,
           (definition){*d, predicate_parameters(q->mem, &q->store, q->rules, *d),
                        term_bool(&q->store, true)});
    PUSH(q->mem, all, *d);
  }
  if (r->name && !found.len)
    not_found(q, "predicate", all);
  publish_invariants(q, found);
  return wanted;
}

static void answer_for_predicates(inquiry *q) {
  const request *r = q->request;
  search_question asked = {.rules = q->rules, .system = &q->system};
  asked.wanted = predicates_asked_for(q);
  if (r->is_last_resort)
    return;
  asked.purpose = r->equations_only ? PURPOSE_EQUATIONS : PURPOSE_FACTS;
  if (r->given[ATTRIBUTE_DEGREE].line)
    q->job->options.degree = r->is_auto ? DEGREE_AUTO : r->op.degree;
  build_system(q);
  search_answer answer = job_search(q->mem, q->job, asked);
  publish_invariants(q, answer.model);
  if (!r->is_auto && !r->equations_only)
    return;
  horn_system exact = system_exact(q->mem, &q->system, q->system.clauses);
  size_t degree = options_degree(&q->job->options);
  degree = degree ? degree : tuned(q->mem, TUNE_degree);
  for (size_t p = 0; degree && p < system_goal(&exact); p++)
    if (asked.wanted[p])
      degree = completeness_of(q->mem, &exact, p, answer.equations[p], degree).degree;
  publish_complete_degree(q, answer.model.len ? degree : 0);
}

static void inquire(arena *mem, void *data) {
  job *j = data;
  inquiry q = {.mem = mem, .job = j, .request = j->request, .store.mem = mem};
  problem_choose_reading(mem, &j->problem);
  q.rules = rules_of(mem, &q.store, &j->problem);
  if (q.request->kind == COMMAND_GET_INVARIANT) {
    answer_for_predicates(&q);
    return;
  }
  build_system(&q);
  (q.request->is_auto ? answer_with_best_summaries : answer_for_loops)(&q);
}

void command_custom(arena *mem, idealhorn *s, command_kind kind, const sexpr *e) {
  s->complete_degree = 0;
  request r = request_read(mem, s, kind, e);
  if (s->stack.now.damaged)
    fail(mem, e->where,
         "an earlier assertion or declaration has failed, so the problem is incomplete");
  const outcome *o = NULL;
  for (; !o; r.is_last_resort = true) {
    job *j = job_new(mem, s, e->where);
    j->request = arena_copy(j->input, &r, sizeof r);
    stop_reason stop = job_run(j, inquire, e->at->symbol->name);
    o = j->result;
    bool may_say_less = o || (kind == COMMAND_GET_INVARIANT && !r.is_last_resort);
    if (stop && !(may_say_less && (stop == STOP_TIME || stop == STOP_MEMORY)))
      job_fail(mem, j, stop);
  }
  request_warn(mem, s, &r, e->at->symbol->name, o->had_inner_loops);
  session_respond(s, o->response);
  s->complete_degree = o->complete_degree;
  if (o->advice)
    session_write(s, IDEALHORN_PROGRESS, o->advice, strlen(o->advice));
}
