/* Property-directed reachability for Horn clauses, after Komuravelli, Gurfinkel and Chaki (CAV
 * 2014).
 *
 * Working back from the goal, each obligation is a cube that a predicate must not derive at some
 * level. It is either blocked by a lemma, or shown derivable from reached sets, or passed on to a
 * call. Reached sets act as procedure summaries, so recursion needs no unfolding. The other
 * engines' facts are part of every frame. */
#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"
#include "solver/engine/kinds.h"
#include "solver/engine/lemmas.h"
#include "solver/engine/pdr/generalize.h"

enum {
  UNDECIDED_OBLIGATIONS = 12, /* after which a level is given up */
  FACTS_MS = 300,             /* the time limit when it looks for facts, where no verdict ends it */
};

typedef struct {
  size_t predicate, level;
  formulas cube;
} obligation;

typedef VECTOR(obligation) obligations;

typedef struct {
  frame_base base;
  arena *level_mem; /* holds the obligations of one top level */
  table literals;   /* of their cubes, which mostly have the same ones */
  obligations queue;
  obligations postponed; /* blocked at the top level, and so due at the next */
  size_t top;
} pdr;

typedef enum { BLOCKED, REACHED, PASSED_ON, UNDECIDED } outcome;

static const horn_system *system_of(const pdr *s) { return s->base.engine->system; }

typedef struct {
  const formula *region;
  const valuation *model;
} placement;

/* A projection must keep the model that it was made at, or the search would meet that again. */
static bool is_inside(arena *mem, const void *subject) {
  const placement *p = subject;
  return formula_holds(mem, p->region, p->model);
}

static const reached *reached_set_at(arena *mem, const pdr *s, const call *use,
                                     const valuation *model) {
  valuation arguments = {0};
  point_write(mem, &arguments.point, use->parameters,
              point_read(mem, &model->point, use->arguments));
  const frames *callee = &s->base.of[use->predicate];
  assert(callee->reached.len);
  size_t i = callee->reached.len - 1;
  while (i && !formula_holds(mem, callee->reached.at[i]->states, &arguments))
    i--;
  ASSERT_INVARIANT(mem, is_inside, (&(placement){callee->reached.at[i]->states, &arguments}));
  return callee->reached.at[i];
}

static void add_reached_set(arena *mem, pdr *s, const clause *c, const valuation *model) {
  arena *home = s->base.mem;
  const predicate *head = &system_of(s)->predicates.at[c->head];
  reached *r = NEW(home, reached);
  *r = (reached){.clause = c, .premises = NEW_ARRAY(home, const reached *, c->body.len)};
  const formula *f = c->constraint;
  for (size_t i = 0; i < c->body.len; i++) {
    r->premises[i] = reached_set_at(mem, s, &c->body.at[i], model);
    f = formula_and(mem, f, at_call(mem, &c->body.at[i], r->premises[i]->states));
  }
  const formula *region = formula_all(mem, cube_tidy(mem, project_at(mem, f, model, head->post)));
  ASSERT_INVARIANT(mem, is_inside, (&(placement){region, model}));
  r->states = formula_copy(home, formula_rename(mem, region, head->post, head->pre));
  PUSH(home, s->base.of[c->head].reached, r);
}

static formulas kept_cube(pdr *s, formulas cube) {
  formulas kept = {.at = NEW_ARRAY(s->level_mem, const formula *, cube.len)};
  FOR_EACH (l, cube)
    kept.at[kept.len++] = formula_intern(s->level_mem, &s->literals, *l);
  return kept;
}

/* The obligation for the first call that the model does not place in a reached set. */
static obligation premise_obligation(arena *mem, pdr *s, const frame_question *q,
                                     const valuation *model) {
  const clause *c = q->clause;
  assert(q->level > 0 && q->concrete < c->body.len);
  const formula *f =
      formula_and(mem, c->constraint,
                  at_head(mem, &system_of(s)->predicates.at[c->head], formula_all(mem, q->cube)));
  for (size_t i = 0; i < c->body.len; i++) {
    const call *use = &c->body.at[i];
    if (i != q->concrete)
      f = formula_and(mem, f,
                      at_call(mem, use,
                              i < q->concrete
                                  ? reached_set_at(mem, s, use, model)->states
                                  : frames_formula(mem, &s->base, use->predicate, q->level - 1)));
  }
  const call *open = &c->body.at[q->concrete];
  formulas cube = cube_take_sides(mem, project_at(mem, f, model, open->arguments), model);
  const formula *region = formula_all(mem, cube_split_equations(mem, cube));
  ASSERT_INVARIANT(mem, is_inside, (&(placement){region, model}));
  region = formula_rename(mem, region, open->arguments, open->parameters);
  return (obligation){.predicate = open->predicate,
                      .level = q->level - 1,
                      .cube = kept_cube(s, formula_conjuncts(mem, region))};
}

static bool has_reached_sets(const pdr *s, const clause *c, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!s->base.of[c->body.at[i].predicate].reached.len)
      return false;
  return true;
}

static bool is_reached(arena *mem, pdr *s, const obligation *o) {
  FOR_EACH (c, system_of(s)->deriving[o->predicate]) {
    if (!has_reached_sets(s, *c, (*c)->body.len))
      continue;
    frame_answer a = frames_ask(mem, &s->base,
                                &(frame_question){.clause = *c,
                                                  .level = o->level,
                                                  .cube = o->cube,
                                                  .inductive = false,
                                                  .concrete = (*c)->body.len},
                                NULL, NULL);
    if (a.result == SATISFIABLE) {
      add_reached_set(mem, s, *c, a.model);
      return true;
    }
  }
  return false;
}

/* Passes the obligation on through a clause, with as many calls as possible in reached sets. */
static outcome pass_on(arena *mem, pdr *s, const obligation *o) {
  FOR_EACH (c, system_of(s)->deriving[o->predicate])
    for (size_t concrete = (*c)->body.len; concrete-- > 0;) {
      if (!has_reached_sets(s, *c, concrete))
        continue;
      frame_question q = {.clause = *c,
                          .level = o->level,
                          .cube = o->cube,
                          .inductive = false,
                          .concrete = concrete};
      frame_answer a = frames_ask(mem, &s->base, &q, NULL, NULL);
      if (a.result == SATISFIABLE) {
        PUSH(s->level_mem, s->queue, premise_obligation(mem, s, &q, a.model));
        return PASSED_ON;
      }
    }
  return UNDECIDED;
}

/* On BLOCKED, the obligation's level becomes the highest that excludes it. */
static outcome examine(arena *mem, pdr *s, size_t place) {
  obligation o = s->queue.at[place];
  assert(o.level <= s->top && (o.predicate == system_goal(system_of(s))) == !place);
  const frames *own = &s->base.of[o.predicate];
  work(mem, own->lemmas.len);
  FOR_EACH (l, own->lemmas)
    if ((*l)->level >= o.level && generalize_implies(o.cube, (*l)->cube)) {
      s->queue.at[place].level = (*l)->level;
      return BLOCKED;
    }
  formulas core = generalize_order(mem, own, o.cube), combinations = {0};
  if (frames_block(mem, &s->base, o.predicate, o.level, &core, &combinations)) {
    if (o.predicate != system_goal(system_of(s)))
      s->queue.at[place].level =
          generalize_cube(mem, &s->base, o.predicate, o.level, s->top, core, combinations);
    return BLOCKED;
  }
  return is_reached(mem, s, &o) ? REACHED : pass_on(mem, s, &o);
}

/* The newest of the lowest level. */
static size_t next_obligation(const pdr *s) {
  size_t best = 0;
  for (size_t i = 1; i < s->queue.len; i++)
    if (s->queue.at[i].level <= s->queue.at[best].level)
      best = i;
  return best;
}

/* Of the obligations of the old top level, only the postponed ones are kept. */
static void begin_level(pdr *s) {
  arena *old = s->level_mem;
  s->level_mem = arena_open(s->base.mem);
  s->literals = (table){0};
  s->queue = (obligations){0};
  s->top++;
  PUSH(s->level_mem, s->queue,
       (obligation){.predicate = system_goal(system_of(s)), .level = s->top});
  FOR_EACH (o, s->postponed) {
    o->level = smaller(o->level, s->top - 1);
    o->cube = kept_cube(s, o->cube);
    PUSH(s->level_mem, s->queue, *o);
  }
  s->postponed = (obligations){0};
  for (size_t p = 0; p < system_of(s)->predicates.len; p++)
    s->base.of[p].undecided = (formulas){0};
  arena_close(old);
}

/* Decides whether the goal is derivable at the top level. Its obligation is the first. */
static outcome run_level(pdr *s) {
  for (size_t undecided = 0;;) {
    engine_update(s->base.engine);
    size_t place = next_obligation(s);
    arena *scratch = arena_open(s->level_mem);
    outcome result = examine(scratch, s, place);
    arena_close(scratch);
    obligation *o = &s->queue.at[place];
    if (result == UNDECIDED && ++undecided > UNDECIDED_OBLIGATIONS)
      return result;
    if (!place && result != PASSED_ON)
      return result;
    if (result == PASSED_ON || (result == BLOCKED && ++o->level < s->top))
      continue;
    if (result == UNDECIDED)
      PUSH(s->level_mem, s->base.of[o->predicate].undecided, formula_all(s->level_mem, o->cube));
    if (result == BLOCKED)
      PUSH(s->level_mem, s->postponed, *o);
    for (s->queue.len--; place < s->queue.len; place++)
      s->queue.at[place] = s->queue.at[place + 1];
  }
}

static size_t changes_below(const pdr *s, size_t p) {
  size_t count = s->base.engine->version;
  FOR_EACH (c, system_of(s)->deriving[p])
    FOR_EACH (use, (*c)->body)
      count += s->base.of[use->predicate].changes.len;
  return count;
}

/* Moves up the lemmas of a level that hold one higher, and tells whether all did. */
static bool propagate(pdr *s, size_t level) {
  bool emptied = true;
  for (size_t p = 0; p < system_goal(system_of(s)); p++)
    FOR_EACH (pointer, s->base.of[p].lemmas) {
      lemma *l = *pointer;
      if (l->level != level)
        continue;
      arena *scratch = arena_open(s->level_mem);
      formulas cube = l->cube;
      if (l->stuck_at != changes_below(s, p) &&
          frames_block(scratch, &s->base, p, level + 1, &cube, NULL))
        frames_set_level(&s->base, p, l, level + 1);
      else
        l->stuck_at = changes_below(s, p);
      emptied &= l->level > level;
      arena_close(scratch);
    }
  return emptied;
}

typedef struct {
  const frame_base *base;
  size_t level;
} frame;

/* No clause leads out of the lemmas of the frame, as far as a new prover can tell. */
static bool is_inductive(arena *mem, const void *subject) {
  const frame *f = subject;
  const horn_system *system = f->base->engine->system;
  const formula **meanings = NEW_ARRAY(mem, const formula *, system->predicates.len);
  for (size_t p = 0; p < system->predicates.len; p++)
    meanings[p] = frames_formula(mem, f->base, p, f->level);
  FOR_EACH (c, system->clauses)
    FOR_EACH (l, f->base->of[(*c)->head].lemmas) {
      const formula *outside =
          at_head(mem, &system->predicates.at[(*c)->head], (*l)->formula)->negation;
      if ((*l)->level >= f->level &&
          formula_check(mem, formula_and(mem, clause_premise(mem, *c, meanings, NONE), outside),
                        PROVER_QUICK, NULL) == SATISFIABLE)
        return false;
    }
  return true;
}

/* The lemmas above a level that has none of its own are inductive. */
static lemma_sets find_invariant(pdr *s) {
  for (size_t level = 0; level < s->top; level++) {
    if (!propagate(s, level))
      continue;
    ASSERT_INVARIANT(s->level_mem, is_inductive, (&(frame){&s->base, level + 1}));
    lemma_sets found = NEW_ARRAY(s->level_mem, formulas, system_of(s)->predicates.len);
    for (size_t p = 0; p < system_goal(system_of(s)); p++)
      FOR_EACH (l, s->base.of[p].lemmas)
        if ((*l)->level > level)
          PUSH(s->level_mem, found[p], (*l)->formula);
    return found;
  }
  return NULL;
}

typedef struct {
  const horn_system *system;
  trace steps;
  table *derived; /* by predicate: from a state, as a formula, to its step */
} unfolding;

/* The step that derives a state of the reached set, or NONE. */
static size_t unfold(arena *mem, unfolding *u, const reached *r, const rational *values) {
  const clause *c = r->clause;
  const formula *state = formula_at(mem, u->system->predicates.at[c->head].post, values);
  size_t known = formula_index(&u->derived[c->head], state);
  if (known != NONE)
    return known;
  const formula *f = formula_and(mem, state, c->constraint);
  for (size_t i = 0; i < c->body.len; i++)
    f = formula_and(mem, f, at_call(mem, &c->body.at[i], r->premises[i]->states));
  point x = {0};
  if (formula_check(mem, f, PROVER_THOROUGH, &x) != SATISFIABLE)
    return NONE;
  size_t *premises = NEW_ARRAY(mem, size_t, c->body.len);
  for (size_t i = 0; i < c->body.len; i++)
    if ((premises[i] =
             unfold(mem, u, r->premises[i], point_read(mem, &x, c->body.at[i].arguments))) == NONE)
      return NONE;
  PUSH(mem, u->steps, (step){c, values, premises, .repeated = NULL});
  formula_set_index(mem, &u->derived[c->head], state, u->steps.len - 1);
  return u->steps.len - 1;
}

static void report_goal(arena *mem, const pdr *s) {
  const horn_system *system = system_of(s);
  unfolding u = {.system = system, .derived = NEW_ARRAY(mem, table, system->predicates.len)};
  if (unfold(mem, &u, LAST(s->base.of[system_goal(system)].reached), NULL) != NONE)
    engine_tell(mem, s->base.engine, (engine_report){.kind = REPORT_TRACE, .steps = u.steps});
}

/* The least height of a derivation of the goal, whatever the constraints are; NONE without one. */
static size_t least_height(arena *mem, const horn_system *system) {
  size_t *heights = NEW_ARRAY(mem, size_t, system->predicates.len);
  indices queue = {0}; /* in ascending order of height */
  FOR_EACH (c, system->clauses)
    if (!(*c)->body.len && !heights[(*c)->head]) {
      heights[(*c)->head] = 1;
      PUSH(mem, queue, (*c)->head);
    }
  for (size_t i = 0; i < queue.len; i++) {
    size_t height = heights[queue.at[i]];
    FOR_EACH (c, system->using[queue.at[i]]) {
      bool is_new = !heights[(*c)->head];
      FOR_EACH (use, (*c)->body)
        is_new &= heights[use->predicate] && heights[use->predicate] <= height;
      if (!is_new)
        continue;
      heights[(*c)->head] = height + 1;
      PUSH(mem, queue, (*c)->head);
    }
  }
  return heights[system_goal(system)] ? heights[system_goal(system)] : NONE;
}

/* A level that is too low for any derivation of the goal is blocked for that reason alone, and does
 * not count as progress. */
static void run_levels(arena *mem, void *data) {
  engine *e = data;
  pdr s = {.base = {.mem = mem,
                    .engine = e,
                    .of = NEW_ARRAY(mem, frames, e->system->predicates.len),
                    .products = e->system_degree > 1}};
  size_t height = least_height(mem, e->system);
  for (;;) {
    begin_level(&s);
    outcome result = run_level(&s);
    if (result == REACHED)
      report_goal(mem, &s);
    if (result == REACHED)
      return;
    lemma_sets invariant = find_invariant(&s);
    if (invariant) {
      engine_try_model(mem, e, invariant);
      engine_publish(mem, e, invariant);
      return;
    }
    if (result == BLOCKED && s.top + 1 >= height)
      engine_tell(mem, e, (engine_report){.kind = REPORT_PROGRESS});
    if (!(s.top & (s.top - 1)))
      engine_note(mem, e, "level %zu", s.top);
  }
}

static void run_pdr(arena *mem, engine *e) {
  uint64_t ticks = e->purpose == PURPOSE_FACTS ? milliseconds(FACTS_MS) : UINT64_MAX;
  attempt_within(mem, ticks, run_levels, e);
}

/* With linear arithmetic each lemma is progress, even while a level takes long to finish. But once
 * the system has a spurious trace it has no model, and PDR can only find another trace. */
static engine_outlook outlook_of(const engine *e, bool is_refuted) {
  return (engine_outlook){.is_steady = e->system_degree <= 1 && !is_refuted};
}

const engine_kind pdr_engine = {
    .applies = engine_wants_bounds, .outlook = outlook_of, .run = run_pdr};
