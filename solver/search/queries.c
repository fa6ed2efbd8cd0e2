#include "solver/search/queries.h"

#include "solver/search/proved.h"
#include "solver/search/reason.h"
#include "solver/search/tasks.h"
#include "solver/theory/definitions.h"
#include "solver/theory/quantified/settle.h"

enum {
  FIRST_EFFORT_MS = 400, /* which the groups of one size share */
  LEAST_EFFORT_MS = 25,  /* of one search */
  GROWTH = 3,            /* of the effort, when the open queries start afresh */
  LEAST_REUSE_MS = 20,   /* to try a result on other queries, beyond the time that its search took */
};

typedef VECTOR(query_verdict *) group;
typedef VECTOR(group) groups;

typedef struct {
  arena *mem;
  const search_question *question;
  search_record *record;
  rules rules;
  rules *goals;      /* by assertion: its rules without a head */
  assertions others; /* what the assertions say apart from those */
  term_store *store;
  table given_up;     /* the queries for which no engine has more to try */
  size_t next_to_try; /* the query on which a result is tried first */
  uint64_t end;       /* of the question's effort */
  search_answer of_all;
} inquest;

void queries_list(const search_question *q, rules all) {
  VECTOR(query_verdict) found = {0};
  FOR_EACH (r, all)
    if (!r->head && r->assertion >= q->first_query &&
        (!found.len || LAST(found).assertion != r->assertion))
      PUSH(q->record->home, found, (query_verdict){.assertion = r->assertion});
  q->record->queries = found.at;
  q->record->query_count = found.len;
}

static bool is_open(const inquest *s, const query_verdict *v) {
  return v->result == UNKNOWN && !set_has(&s->given_up, id_of(v));
}

static group open_among(arena *mem, const inquest *s, group all) {
  group open = {0};
  FOR_EACH (v, all)
    if (is_open(s, *v))
      PUSH(mem, open, *v);
  return open;
}

static assertion assertion_of(inquest *s, const rule *r) {
  return (assertion){.term = rule_term(s->mem, s->store, r),
                     .where = s->question->problem->assertions.at[r->assertion].where};
}

static void set_goals_apart(inquest *s) {
  assertions all = s->question->problem->assertions;
  s->goals = NEW_ARRAY(s->mem, rules, all.len);
  FOR_EACH (r, s->rules)
    if (!r->head)
      PUSH(s->mem, s->goals[r->assertion], *r);
  for (size_t i = 0; i < all.len; i++)
    if (!s->goals[i].len)
      PUSH(s->mem, s->others, all.at[i]);
  FOR_EACH (r, s->rules)
    if (r->head && s->goals[r->assertion].len)
      PUSH(s->mem, s->others, assertion_of(s, r));
}

/* With those assertions, and the whole of each query's own. */
static problem *problem_with(arena *mem, const inquest *s, assertions beside, group asked) {
  const problem *whole = s->question->problem;
  problem *p = arena_copy(mem, whole, sizeof *whole);
  p->assertions = (assertions){0};
  APPEND(mem, p->assertions, beside);
  FOR_EACH (v, asked)
    PUSH(mem, p->assertions, whole->assertions.at[(*v)->assertion]);
  return p;
}

static search *search_for(arena *mem, const inquest *s, group asked, uint64_t effort) {
  search_question *q = arena_copy(mem, s->question, sizeof *s->question);
  q->problem = problem_with(mem, s, s->others, asked);
  q->known = *s->record->known;
  q->effort = effort;
  table members = {0};
  FOR_EACH (v, asked)
    set_add(mem, &members, (*v)->assertion);
  rules some = {0};
  FOR_EACH (r, s->rules)
    if (r->head || set_has(&members, r->assertion))
      PUSH(mem, some, *r);
  return tasks_plan_verdict(mem, q, term_store_copy(mem, s->store), some);
}

/* A result, and the queries that it is tried on. */
typedef struct reuse {
  inquest *inquest;
  void (*try_on)(arena *mem, struct reuse *r, query_verdict *v);
  definitions model;
  laws theorems;
  derivation derivation;
  terms states; /* what its steps derive, as values */
} reuse;

static void try_model_on(arena *mem, reuse *r, query_verdict *v) {
  const problem *alone =
      problem_with(mem, r->inquest, (assertions){0}, (group){.at = &v, .len = 1});
  if (check_model(mem, alone, r->model, r->theorems, MODEL_SAFE))
    v->result = SATISFIABLE;
}

/* Values for the variables of a goal with one premise, if it applies to the state. */
static const value *values_at(arena *mem, const rule *goal, const term *state) {
  const term *premise = goal->body.at[0];
  if (!state || state->declaration != premise->declaration)
    return NULL;
  term_store *store = term_store_new(mem);
  terms facts = {0};
  for (size_t i = 0; i < state->len; i++)
    PUSH(mem, facts, term_equal(store, premise->at[i], state->at[i]));
  assignment *given = NEW(mem, assignment);
  evaluator e = settling_evaluator(mem, given);
  for (size_t i = 0; i < state->len; i++)
    if (premise->at[i]->op == OP_VARIABLE)
      assignment_set(mem, given, premise->at[i], evaluate(&e, state->at[i]));
  given->total = true;
  given->definitions = definitions_in(mem, store, goal->constraints,
                                      (definition_style){.numbers = true, .kept = &given->leaves});
  APPEND(mem, facts, goal->constraints);
  FOR_EACH (t, facts)
    if (!evaluates_to_true(&e, *t))
      return NULL;
  value *values = NEW_ARRAY(mem, value, goal->variables.len);
  for (size_t i = 0; i < goal->variables.len; i++)
    values[i] = evaluate(&e, goal->variables.at[i]);
  return values;
}

static void try_derivation_on(arena *mem, reuse *r, query_verdict *v) {
  FOR_EACH (goal, r->inquest->goals[v->assertion])
    for (size_t i = 0; goal->body.len == 1 && i < r->states.len; i++) {
      arena *scratch = arena_open(mem);
      const value *values = values_at(scratch, goal, r->states.at[i]);
      inference last = {.rule = goal, .premises = &i, .leaves = &goal->variables, .values = values};
      if (values && check_derivation(scratch, derivation_ending(scratch, r->derivation, last))) {
        arena *home = r->inquest->mem;
        v->derivation = derivation_ending(home, r->derivation, inference_copy(home, &last));
        v->result = UNSATISFIABLE;
        return;
      }
      arena_close(scratch);
    }
}

static void try_on_open_queries(arena *mem, void *data) {
  reuse *r = data;
  inquest *s = r->inquest;
  term_store *store = term_store_new(mem);
  FOR_EACH (i, r->derivation)
    PUSH(mem, r->states, inference_state(mem, store, i));
  for (size_t count = s->record->query_count, n = 0; n < count; n++) {
    query_verdict *v = &s->record->queries[s->next_to_try++ % count];
    arena *scratch = arena_open(mem);
    if (v->result == UNKNOWN)
      r->try_on(scratch, r, v);
    arena_close(scratch);
  }
  arena_close(mem);
}

static size_t count_settled(const inquest *s) {
  size_t count = 0;
  for (size_t i = 0; i < s->record->query_count; i++)
    count += s->record->queries[i].result != UNKNOWN;
  return count;
}

/* It goes on for as long as that settles queries. So it costs no more than their searches would. */
static void spend_on_reuse(inquest *s, reuse r, uint64_t ticks) {
  for (size_t before = NONE; before != count_settled(s);) {
    before = count_settled(s);
    reuse fresh = r;
    if (attempt_within(s->mem, milliseconds(LEAST_REUSE_MS) + ticks, try_on_open_queries, &fresh))
      return;
  }
}

static void reuse_knowledge(arena *mem, inquest *s, knowledge k, uint64_t ticks) {
  definitions model =
      definitions_conjoined(mem, term_store_new(mem), s->question->problem, (rules){0}, k.invariants);
  spend_on_reuse(
      s, (reuse){.inquest = s, .try_on = try_model_on, .model = model, .theorems = k.theorems},
      ticks);
}

/* False if it is nothing new. */
static bool learn(arena *home, inquest *s, knowledge more, uint64_t ticks) {
  knowledge all = knowledge_joined(home, *s->record->known, more);
  if (all.invariants.len == s->record->known->invariants.len)
    return false;
  s->record->known = arena_copy(home, &all, sizeof all);
  reuse_knowledge(home, s, more, ticks);
  return true;
}

/* What the search leaves behind is kept only if some result refers to it. */
static void search_group(inquest *s, group asked, uint64_t effort) {
  arena *home = arena_open(s->mem);
  uint64_t start = home->budget->spent;
  search *plan = search_for(home, s, asked, effort);
  s->record->last = plan;
  const char *size_limit = tasks_run(home, plan);
  uint64_t ticks = home->budget->spent - start;
  search_answer found = plan->answer;
  bool is_referred_to = found.result != UNKNOWN;
  if (asked.len == s->record->query_count)
    s->of_all = found;
  if (found.result == SATISFIABLE) {
    FOR_EACH (v, asked)
      (*v)->result = SATISFIABLE;
    learn(home, s, (knowledge){.invariants = found.model, .theorems = found.theorems}, ticks);
  } else if (found.result == UNSATISFIABLE) {
    FOR_EACH (v, asked)
      if ((*v)->assertion == LAST(found.derivation).rule->assertion) {
        (*v)->derivation = found.derivation;
        (*v)->result = UNSATISFIABLE;
      }
    spend_on_reuse(
        s, (reuse){.inquest = s, .try_on = try_derivation_on, .derivation = found.derivation},
        ticks);
  }
  if (found.result == UNKNOWN && asked.len == 1 && !plan->is_out_of_effort) {
    set_add(s->mem, &s->given_up, id_of(asked.at[0]));
    s->of_all.reason = arena_format(s->mem, "%s", reason_for_unknown(home, plan, size_limit));
  }
  if (found.result != SATISFIABLE && count_settled(s) < s->record->query_count)
    is_referred_to |= learn(home, s, proved_by(home, plan, milliseconds(LEAST_REUSE_MS) + ticks), ticks);
  s->record->last = NULL;
  if (!is_referred_to)
    arena_close(home);
}

static uint64_t effort_left(const inquest *s) {
  return s->end - smaller(s->end, s->mem->budget->spent);
}

/* Searches all open queries together, then their halves, and so on. It stops halving where the effort
 * gets too thin, unless the last size has settled some. */
static void sweep(inquest *s, group open, uint64_t effort) {
  arena *mem = s->mem;
  groups level = {0};
  PUSH(mem, level, open);
  for (bool has_settled = true; level.len;) {
    uint64_t share = effort / level.len;
    if (share < milliseconds(LEAST_EFFORT_MS) && !has_settled)
      return;
    size_t before = count_settled(s) + s->given_up.len;
    groups next = {0};
    FOR_EACH (g, level) {
      group asked = open_among(mem, s, *g);
      if (!asked.len || !effort_left(s))
        continue;
      bool is_last = count_settled(s) + s->given_up.len + 1 >= s->record->query_count;
      uint64_t ticks = is_last ? effort_left(s) : larger(share, milliseconds(LEAST_EFFORT_MS));
      search_group(s, asked, smaller(ticks, effort_left(s)));
      group rest = open_among(mem, s, asked);
      size_t half = (rest.len + 1) / 2;
      if (asked.len > 1 && rest.len)
        PUSH(mem, next, (group){.at = rest.at, .len = half});
      if (rest.len > 1)
        PUSH(mem, next, (group){.at = rest.at + half, .len = rest.len - half});
    }
    has_settled = count_settled(s) + s->given_up.len > before;
    level = next;
  }
}

static search_answer answer_for_all(inquest *s) {
  const search_record *r = s->record;
  if (s->of_all.result)
    return s->of_all;
  for (size_t i = 0; i < r->query_count; i++)
    if (r->queries[i].result == UNSATISFIABLE)
      return (search_answer){.result = UNSATISFIABLE, .derivation = r->queries[i].derivation};
  if (count_settled(s) < r->query_count)
    return (search_answer){.reason = s->of_all.reason ? s->of_all.reason : "incomplete"};
  return (search_answer){.result = SATISFIABLE,
                         .model = definitions_conjoined(s->mem, s->store, s->question->problem,
                                                        s->rules, r->known->invariants),
                         .theorems = r->known->theorems,
                         .is_pieced = true};
}

search_answer queries_decide(arena *mem, const search_question *q, rules all) {
  inquest s = {.mem = mem,
               .question = q,
               .record = q->record,
               .rules = all,
               .store = term_store_new(mem),
               .end = q->effort ? mem->budget->spent + q->effort : UINT64_MAX};
  set_goals_apart(&s);
  s.record->known = arena_copy(mem, &q->known, sizeof q->known);
  uint64_t effort = milliseconds(FIRST_EFFORT_MS);
  if (q->known.invariants.len)
    reuse_knowledge(mem, &s, q->known, effort);
  group open = {0};
  for (size_t i = 0; i < s.record->query_count; i++)
    PUSH(mem, open, &s.record->queries[i]);
  for (; (open = open_among(mem, &s, open)).len && effort_left(&s); effort *= GROWTH)
    sweep(&s, open, effort);
  return answer_for_all(&s);
}
