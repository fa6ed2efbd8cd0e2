/* A task that makes one row's abstraction. It then adds the tasks of the engines, and those of the
 * rows that extend this one. */
#include "solver/search/tasks.h"
#include "solver/view/data/fold_laws.h"

#define AS_ROW(name, parent, weight, traits, meaning)                                              \
  {TUNE_##name, TUNE_##parent, name##_views, traits},

static const abstraction_row rows[] = {ABSTRACTIONS(AS_ROW)};

enum { WEIGHT = 6 }; /* in the place of an engine's */

typedef struct {
  search *search;
  const abstraction_row *row;
  const board *parent;   /* NULL for the plain views */
  const board *replaced; /* optional */
  void *rest;            /* as in a view_request */
  board *made;
} order;

void tasks_note(arena *mem, const search *s, const char *subject, const char *note) {
  if (s->question->note)
    s->question->note(s->question->listener, arena_format(mem, "%s: %s", subject, note));
}

/* A task may have two thirds of what the others leave, so the largest are the first to give up.
 * Facts are to be answered with what there is, so their search stays clear of the user's limit. */
void tasks_limit(arena *mem, const search *s) {
  enum { MEGABYTE = 1 << 20, SECOND = 1000 * MILLISECOND };
  if (s->deadline > 0 && clock_now() >= s->deadline)
    unwind(mem, STOP_FINISHED);
  size_t growth = tuned(mem, TUNE_memory_growth) * scheduler_spent(mem) / SECOND;
  size_t all = larger((tuned(mem, TUNE_memory) + growth / s->question->cores) * MEGABYTE,
                      2 * s->first_size),
         limit = mem->budget->limits->memory;
  if (limit && s->question->purpose != PURPOSE_VERDICT)
    all = smaller(all, limit / 2);
  size_t left = all - smaller(scheduler_held(mem), all - all / 64);
  mem->budget->room = left - left / 3;
}

static bool is_first(const order *o) { return o->row == rows; }

static double review(arena *mem, void *data) {
  const order *o = data;
  tasks_limit(mem, o->search);
  if (is_first(o) && !o->search->boards) /* nothing else can stand in for it yet */
    mem->budget->room = 0;
  return (double)(WEIGHT * larger(tuned(mem, o->row->weight), 1));
}

static void note_board(arena *mem, const board *b) {
  const horn_system *s = &b->reduction.system;
  size_t views = 0, drawn = 0;
  for (size_t p = 0; p < system_goal(s); p++) {
    views += s->predicates.at[p].views.views.len;
    drawn += b->samples ? b->samples[p].len : 0;
  }
  tasks_note(mem, b->search, tune_meaning(b->row->weight),
             arena_format(mem, "%zu clauses, reduced to %zu, with %zu views and %zu samples",
                          b->search->plain.rules.len, s->clauses.len, views, drawn));
}

/* Fills in the board's system and samples. False if the kind of view does not apply. */
static bool abstract(arena *mem, order *o, board *b) {
  const board *model = o->replaced ? o->replaced : o->parent,
              *shown = o->row->parent == o->row->weight ? o->search->boards : o->parent;
  view_request r = o->search->plain;
  const abstraction *old = o->parent ? &o->parent->reduction.original->abstraction : &r.abstraction;
  r.mem = mem;
  b->store = r.store = term_store_copy(mem, model ? model->store : r.store);
  r.system = shown ? shown->reduction.original : NULL;
  r.reduced = shown ? &shown->reduction.system : NULL;
  r.rest = o->rest;
  r.abstraction = view_copy(mem, old, r.places.len);
  if (o->row->traits & REFINED) {
    bool *traced = NEW_ARRAY(mem, bool, r.rules.len);
    b->traced = NEW_ARRAY(mem, atomic_bool, r.rules.len);
    for (size_t i = 0; o->replaced && i < r.rules.len; i++)
      b->traced[i] = traced[i] = o->replaced->traced[i];
    r.abstraction.traced = traced;
  }
  if (!o->row->extend(&r))
    return false;
  fold_laws_find(&r);
  horn_system *s = NEW(mem, horn_system);
  *s = system_of_rules(mem, r.store, r.problem, r.rules, &r.abstraction,
                       model ? model->reduction.original : NULL);
  bool is_new = !o->parent || r.abstraction.theorems.len > old->theorems.len;
  for (size_t i = 0; !is_new && i < s->clauses.len; i++)
    is_new = clause_interface(mem, s, s->clauses.at[i]).len !=
             clause_interface(mem, r.system, r.system->clauses.at[i]).len;
  if (!is_new)
    return false;
  b->reduction = reduction_of(mem, s, NULL);
  o->rest = r.rest;
  const states *drawn = o->parent && tuned(mem, TUNE_old_samples) ? o->parent->samples : NULL;
  if (r.samples)
    b->samples = board_restate(mem, b, &(reduction){s, *s, {0}}, r.samples);
  else if (drawn)
    b->samples = board_restate(mem, b, &o->parent->reduction, drawn);
  return true;
}

static void make_board(arena *mem, void *data) {
  order *o = data;
  const horn_system *given = o->search->question->system;
  board *b = NEW(mem, board);
  b->search = o->search;
  b->row = o->row;
  b->parent = o->parent;
  if (given)
    b->reduction = reduction_of(mem, given, o->search->kept);
  if (given || abstract(mem, o, b))
    o->made = b;
  else
    arena_close(mem);
}

static attempt_body run_order;

static task_plan plan_for(arena *keep, order o) {
  bool is_late = (o.row->traits & LATE) && !o.replaced;
  uint64_t delay = is_late ? tuned_ticks(keep, TUNE_head_start) : 0;
  return (task_plan){run_order, arena_copy(keep, &o, sizeof o), 1, delay, review, NULL};
}

static void add_order(arena *mem, order o) { scheduler_add(mem, plan_for(scheduler_keep(mem), o)); }

static bool is_wanted(const arena *mem, const order *o) {
  engine_choice chosen = o->search->question->engine;
  return tuned(mem, o->row->weight) &&
         (!(o->row->traits & FITTED) || chosen == ENGINE_AUTO || chosen == ENGINE_CONJECTURE);
}

static void run_order(arena *mem, void *data) {
  order *o = data;
  bool is_new_row = !o->replaced && !o->rest;
  phase_switch(mem, PHASE_SIMPLIFYING);
  stop_reason stop = is_wanted(mem, o) ? attempt(scheduler_keep(mem), make_board, o) : STOP_NONE;
  if (stop && (stop != STOP_TOO_LARGE || !o->search->boards))
    unwind(mem, stop);
  phase_switch(mem, PHASE_OTHER);
  if (is_first(o))
    o->search->first_size += mem->budget->held;
  if (o->made) {
    o->made->names = mem->budget->names;
    note_board(mem, o->made);
    board_enlist(o->made);
    tasks_add_engines(mem, o->made);
  }
  if (o->made && o->rest)
    add_order(mem, (order){o->search, o->row, o->parent, .rest = o->rest});
  const board *parent = o->made ? o->made : o->parent;
  for (const abstraction_row *row = rows; row < rows + COUNT(rows); row++)
    if (is_new_row && !o->search->question->system && row != o->row &&
        row->parent == o->row->weight)
      add_order(mem, (order){o->search, row, parent, .rest = NULL});
}

void tasks_add_refinement(arena *mem, const board *b) {
  add_order(mem, (order){b->search, b->row, .replaced = b});
}

void tasks_run(arena *mem, search *s) {
  VECTOR(task_plan) plans = {0};
  s->first_size = mem->budget->held;
  PUSH(mem, plans, (task_plan){.weight = 1});
  for (size_t i = 0; i < (s->question->system ? 1 : COUNT(rows)); i++)
    if (rows[i].parent == rows[i].weight)
      PUSH(mem, plans, plan_for(mem, (order){s, &rows[i], .rest = NULL}));
  const char *size_limit = scheduler_run(mem, s->question->cores, plans.at, plans.len);
  if (size_limit && !s->boards)
    too_large(mem, "%s", size_limit);
}
