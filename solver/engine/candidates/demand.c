#include "solver/engine/candidates/demand.h"

#include "solver/theory/decide.h"

typedef struct candidate candidate;
typedef VECTOR(candidate *) candidates;

/* That a rule keeps a candidate of its head, or that one without a head cannot apply. */
typedef struct {
  const rule *rule;
  bool is_proved;
  candidates core;
} obligation;

struct candidate {
  const definition *claim; /* NULL for the goal */
  VECTOR(obligation) obligations;
  bool is_dropped, was_needed;
  size_t visit; /* the latest that has reached it */
};

typedef struct {
  candidates candidates;
  definitions known;
} predicate_state;

typedef struct {
  arena *mem;
  const houdini_question *question;
  demand_plan plan;
  size_t visits;
  table predicates; /* by declaration */
  candidate *all, goal;
  bool was_cut_short;
} demand;

static predicate_state *state_of(demand *d, const declaration *predicate_declared) {
  return MAP_OBJECT(d->mem, &d->predicates, id_of(predicate_declared), predicate_state);
}

/* Loops come last: a false guess mostly fails where it is first to hold, and that is cheaper. */
static void add_obligations(demand *d, candidate *c) {
  const declaration *head = c->claim ? c->claim->declaration : NULL;
  work(d->mem, d->question->rules.len);
  for (int loops = 0; loops < 2; loops++)
    FOR_EACH (r, d->question->rules)
      if ((r->head ? r->head->declaration : NULL) == head &&
          (r->body.len && r->body.at[0]->declaration == head) == loops)
        PUSH(d->mem, c->obligations, (obligation){.rule = r});
}

static demand demand_new(arena *mem, const houdini_question *q, demand_plan plan) {
  demand d = {.mem = mem, .question = q, .plan = plan};
  d.all = NEW_ARRAY(mem, candidate, q->candidates.len + 1);
  for (size_t i = 0; i < q->candidates.len; i++) {
    d.all[i].claim = &q->candidates.at[i];
    PUSH(mem, state_of(&d, d.all[i].claim->declaration)->candidates, &d.all[i]);
  }
  FOR_EACH (known, q->known.invariants)
    PUSH(mem, state_of(&d, known->declaration)->known, *known);
  return d;
}

typedef struct {
  decision violation;
  terms assumed;
  bool *is_used;
  bool holds;
} implication;

static void refute(arena *mem, void *data) {
  implication *i = data;
  i->holds = terms_refute(mem, i->violation, i->assumed, i->is_used);
  arena_close(mem);
}

/* The first attempt at a proof has the candidates that have been needed before, and each further
 * one has those of a further rank. With fewer it is quicker, and makes fewer others needed. */
static size_t first_attempt(const demand *d, const candidate *c) {
  size_t count = 0;
  while (!c->was_needed && count < DEMAND_RANKS &&
         d->plan.ranks.starts[count] <= (size_t)(c - d->all))
    count++;
  return count;
}

static bool is_proved_with(demand *d, const candidate *c, obligation *o, size_t attempts) {
  const houdini_question *q = d->question;
  arena *scratch = arena_open(d->mem);
  term_store *store = term_store_new(scratch);
  implication i = {.violation = {.signs = q->signs,
                                 .depth = d->plan.depth,
                                 .matches_only = true,
                                 .theorems = q->known.theorems}};
  terms *facts = &i.violation.assertions;
  candidates used = {0};
  FOR_EACH (premise, o->rule->body) {
    const predicate_state *p = state_of(d, (*premise)->declaration);
    FOR_EACH (known, p->known)
      PUSH(scratch, *facts, definition_at(scratch, store, known, *premise));
    FOR_EACH (other, p->candidates)
      if (!(*other)->is_dropped && first_attempt(d, *other) <= attempts) {
        PUSH(scratch, used, *other);
        PUSH(scratch, i.assumed, definition_at(scratch, store, (*other)->claim, *premise));
      }
  }
  APPEND(scratch, *facts, o->rule->constraints);
  APPEND(scratch, *facts, q->assumptions);
  if (c->claim)
    PUSH(scratch, *facts, term_not(store, definition_at(scratch, store, c->claim, o->rule->head)));
  i.is_used = NEW_ARRAY(scratch, bool, used.len + 1);
  d->was_cut_short |= !attempt_within(scratch, q->ticks, refute, &i);
  o->core.len = 0;
  for (size_t k = 0; i.holds && k < used.len; k++)
    if (i.is_used[k])
      PUSH(d->mem, o->core, used.at[k]);
  arena_close(scratch);
  return i.holds;
}

static bool offers_more(demand *d, const rule *r, size_t attempts) {
  FOR_EACH (premise, r->body)
    FOR_EACH (c, state_of(d, (*premise)->declaration)->candidates)
      if (first_attempt(d, *c) == attempts && !(*c)->is_dropped)
        return true;
  return false;
}

static bool is_met(demand *d, const candidate *c, obligation *o) {
  FOR_EACH (used, o->core)
    o->is_proved &= !(*used)->is_dropped;
  bool has_asked = false;
  for (size_t attempts = 0; !o->is_proved && attempts <= DEMAND_RANKS; attempts++)
    if (offers_more(d, o->rule, attempts) || (attempts == DEMAND_RANKS && !has_asked)) {
      o->is_proved = is_proved_with(d, c, o, attempts);
      has_asked = true;
    }
  return o->is_proved;
}

/* Goes through the roots and all that their proofs rest on. False if it has dropped one of them. */
static bool visit(demand *d, candidates roots) {
  arena *scratch = arena_open(d->mem);
  candidates queue = {0};
  APPEND(scratch, queue, roots);
  d->visits++;
  bool holds = true;
  for (size_t i = 0; holds && i < queue.len; i++) {
    candidate *c = queue.at[i];
    work(scratch, 4);
    if (c->is_dropped || c->visit == d->visits)
      continue;
    if (!c->visit)
      add_obligations(d, c);
    c->visit = d->visits;
    c->was_needed = true;
    FOR_EACH (o, c->obligations) {
      holds = holds && is_met(d, c, o);
      FOR_EACH (used, o->core)
        PUSH(scratch, queue, *used);
    }
    c->is_dropped = !holds;
  }
  arena_close(scratch);
  return holds;
}

static houdini_answer answer_of(const demand *d) {
  houdini_answer answer = {.was_cut_short = d->was_cut_short};
  for (size_t i = 0; !d->goal.is_dropped && i < d->question->candidates.len; i++)
    if (d->all[i].visit == d->visits && !d->all[i].is_dropped)
      PUSH(d->mem, answer.kept, *d->all[i].claim);
  return answer;
}

houdini_answer demand_safety(arena *mem, const houdini_question *q, demand_plan plan) {
  demand d = demand_new(mem, q, plan);
  candidate *goal = &d.goal;
  while (!visit(&d, (candidates){.at = &goal, .len = 1}) && !goal->is_dropped)
    continue;
  houdini_answer answer = answer_of(&d);
  answer.excludes_goal = !goal->is_dropped;
  return answer;
}

houdini_answer demand_these(arena *mem, const houdini_question *q, demand_plan plan,
                            definitions wanted) {
  demand d = demand_new(mem, q, plan);
  candidates roots = {0};
  FOR_EACH (w, wanted)
    FOR_EACH (c, state_of(&d, w->declaration)->candidates)
      if ((*c)->claim->body == w->body)
        PUSH(mem, roots, *c);
  while (!visit(&d, roots))
    continue;
  return answer_of(&d);
}

definitions demand_independent(arena *mem, const houdini_question *q, demand_plan plan) {
  demand d = demand_new(mem, q, plan);
  term_store *store = term_store_new(mem);
  for (size_t i = q->candidates.len; i-- > 0;) {
    candidate *c = &d.all[i];
    const term *atom = term_apply(store, c->claim->declaration, c->claim->parameters, &bool_sort);
    rule same = {.body = {.at = &atom, .len = 1}, .head = atom};
    c->is_dropped = true;
    c->is_dropped = is_proved_with(&d, c, &(obligation){.rule = &same}, DEMAND_RANKS);
  }
  return answer_of(&d).kept;
}
