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

/* A candidate, as it holds of one premise of a rule. */
typedef struct {
  candidate *candidate;
  const term *atom;
} hypothesis;

typedef VECTOR(hypothesis) hypotheses;

static hypotheses hypotheses_for(arena *mem, demand *d, const rule *r, size_t attempts) {
  hypotheses found = {0};
  FOR_EACH (premise, r->body)
    FOR_EACH (c, state_of(d, (*premise)->declaration)->candidates)
      if (!(*c)->is_dropped && first_attempt(d, *c) <= attempts)
        PUSH(mem, found, (hypothesis){.candidate = *c, .atom = *premise});
  return found;
}

/* `is_used` has a place for each hypothesis. */
static bool follows(demand *d, const candidate *c, const rule *r, hypotheses given, bool *is_used) {
  const houdini_question *q = d->question;
  arena *scratch = arena_open(d->mem);
  term_store *store = term_store_new(scratch);
  implication i = {.violation = {.signs = q->signs,
                                 .depth = d->plan.depth,
                                 .matches_only = true,
                                 .theorems = q->known.theorems}};
  i.is_used = is_used;
  terms *facts = &i.violation.assertions;
  FOR_EACH (premise, r->body)
    FOR_EACH (known, state_of(d, (*premise)->declaration)->known)
      PUSH(scratch, *facts, definition_at(scratch, store, known, *premise));
  FOR_EACH (h, given)
    PUSH(scratch, i.assumed, definition_at(scratch, store, h->candidate->claim, h->atom));
  APPEND(scratch, *facts, r->constraints);
  APPEND(scratch, *facts, q->assumptions);
  if (c->claim)
    PUSH(scratch, *facts, term_not(store, definition_at(scratch, store, c->claim, r->head)));
  d->was_cut_short |= !attempt_within(scratch, q->ticks, refute, &i);
  arena_close(scratch);
  return i.holds;
}

static bool follows_from_some(demand *d, const candidate *c, const rule *r, hypotheses given,
                              const bool *is_chosen) {
  arena *scratch = arena_open(d->mem);
  hypotheses chosen = {0};
  for (size_t i = 0; i < given.len; i++)
    if (is_chosen[i])
      PUSH(scratch, chosen, given.at[i]);
  bool holds = follows(d, c, r, chosen, NEW_ARRAY(scratch, bool, chosen.len + 1));
  arena_close(scratch);
  return holds;
}

/* Unmarks those of the `spare` hypotheses that the proof can do without, the last ones first. */
static void drop_spare(demand *d, const candidate *c, const rule *r, hypotheses given,
                       indices spare, bool *is_used) {
  FOR_EACH (i, spare)
    is_used[*i] = false;
  if (follows_from_some(d, c, r, given, is_used))
    return;
  FOR_EACH (i, spare)
    is_used[*i] = true;
  size_t half = spare.len / 2;
  if (!half)
    return;
  drop_spare(d, c, r, given, (indices){.at = spare.at + half, .len = spare.len - half}, is_used);
  drop_spare(d, c, r, given, (indices){.at = spare.at, .len = half}, is_used);
}

/* A hypothesis outside the core may have brought a term at which a law or a quantifier has got an
 * instance. The checker must find that instance too, so such a hypothesis is needed. */
static void add_triggering(arena *mem, demand *d, const candidate *c, const rule *r,
                           hypotheses given, bool *is_used) {
  indices others = {0};
  for (size_t i = 0; i < given.len; i++)
    if (!is_used[i])
      PUSH(mem, others, i);
  if (others.len)
    drop_spare(d, c, r, given, others, is_used);
}

static bool is_proved_from(arena *mem, demand *d, const candidate *c, obligation *o,
                           hypotheses given) {
  bool *is_used = NEW_ARRAY(mem, bool, given.len + 1);
  if (!follows(d, c, o->rule, given, is_used))
    return false;
  add_triggering(mem, d, c, o->rule, given, is_used);
  o->core.len = 0;
  for (size_t i = 0; i < given.len; i++)
    if (is_used[i])
      PUSH(d->mem, o->core, given.at[i].candidate);
  return true;
}

static bool is_met(demand *d, const candidate *c, obligation *o) {
  FOR_EACH (used, o->core)
    o->is_proved &= !(*used)->is_dropped;
  for (size_t attempts = 0, before = 0; !o->is_proved && attempts <= DEMAND_RANKS; attempts++) {
    arena *scratch = arena_open(d->mem);
    hypotheses given = hypotheses_for(scratch, d, o->rule, attempts);
    if (given.len > before || (!given.len && attempts == DEMAND_RANKS))
      o->is_proved = is_proved_from(scratch, d, c, o, given);
    before = given.len;
    arena_close(scratch);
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
    hypotheses others = hypotheses_for(mem, &d, &same, DEMAND_RANKS);
    c->is_dropped = follows(&d, c, &same, others, NEW_ARRAY(mem, bool, others.len + 1));
  }
  return answer_of(&d).kept;
}
