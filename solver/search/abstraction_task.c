/* A task that makes one row's abstraction. It then adds the tasks of the engines, and those of the
 * rows that extend this one. */
#include "solver/search/tasks.h"
#include "solver/view/data/fold_laws.h"

enum { WEIGHT = 6 }; /* in the place of an engine's */

typedef struct {
  search *search;
  const abstraction_row *row;
  const board *parent;   /* NULL for the plain views */
  const board *replaced; /* optional */
  void *rest;            /* as in a view_request */
  board *made;
} task;

static const abstraction_row *rows_of(const search *s) {
  return s->question->strategy->abstractions;
}
static bool is_first(const task *t) { return t->row == rows_of(t->search); }

static double review(arena *mem, void *data) {
  const task *t = data;
  tasks_limit(mem, t->search);
  if (is_first(t) && !t->search->first_board) /* nothing else can stand in for it yet */
    mem->budget->room = 0;
  return t->search->factor * (double)(WEIGHT * larger(t->row->weight, 1));
}

static void note_board(arena *mem, const board *b) {
  const horn_system *s = &b->reduction.system;
  size_t views = 0, drawn = 0;
  for (size_t p = 0; p < system_goal(s); p++) {
    views += s->predicates.at[p].views.views.len;
    drawn += b->samples ? b->samples[p].len : 0;
  }
  tasks_note(mem, b->search, b->row->description,
             arena_format(mem, "%zu clauses, reduced to %zu, with %zu views and %zu samples",
                          b->search->plain.rules.len, s->clauses.len, views, drawn));
}

static const bool *traced_so_far(arena *mem, const board *b) {
  assert(b->traced && b->is_replaced);
  bool *traced = NEW_ARRAY(mem, bool, b->search->plain.rules.len);
  for (size_t i = 0; i < b->search->plain.rules.len; i++)
    traced[i] = b->traced[i];
  return traced;
}

/* The board whose terms and lowered clauses are reused, or NULL. */
static const board *predecessor(const task *t) { return t->replaced ? t->replaced : t->parent; }

static view_request request_for(arena *mem, const task *t) {
  view_request r = t->search->plain;
  r.mem = mem;
  r.store = term_store_copy(mem, predecessor(t) ? predecessor(t)->store : r.store);
  const board *shown = t->row->parent ? t->parent : t->search->first_board;
  r.system = shown ? shown->reduction.original : NULL;
  r.reduced = shown ? &shown->reduction.system : NULL;
  r.traced = t->replaced ? traced_so_far(mem, t->replaced) : NULL;
  r.rest = t->rest;
  r.is_for_reader = t->search->question->purpose != PURPOSE_VERDICT;
  r.abstraction = view_copy(
      mem, t->parent ? &t->parent->reduction.original->abstraction : &r.abstraction, r.places.len);
  return r;
}

/* Whether it has a theorem that the older one lacks, or a clause that says more of its calls. */
static bool adds_something(arena *mem, const horn_system *s, const horn_system *older) {
  assert(s->clauses.len == older->clauses.len);
  bool adds = s->abstraction.theorems.len > older->abstraction.theorems.len;
  for (size_t i = 0; !adds && i < s->clauses.len; i++)
    adds = clause_interface(mem, s, s->clauses.at[i]).len !=
           clause_interface(mem, older, older->clauses.at[i]).len;
  return adds;
}

static const states *first_samples(arena *mem, const board *b, const view_request *r) {
  const horn_system *whole = b->reduction.original;
  if (r->samples)
    return board_restate(mem, b, &(reduction){.original = whole, .system = *whole}, r->samples);
  const states *drawn = b->parent && tuned(mem, TUNE_old_samples) ? b->parent->samples : NULL;
  return drawn ? board_restate(mem, b, &b->parent->reduction, drawn) : NULL;
}

/* Fills in the board's system and samples. False if the kind of view does not apply. */
static bool abstract(arena *mem, task *t, board *b) {
  view_request r = request_for(mem, t);
  if (!t->row->kind(&r))
    return false;
  fold_laws_find(&r);
  horn_system *s = NEW(mem, horn_system);
  *s = system_of_rules(mem, r.store, r.problem, r.rules, &r.abstraction,
                       predecessor(t) ? predecessor(t)->reduction.original : NULL);
  if (t->parent && !adds_something(mem, s, t->parent->reduction.original))
    return false;
  b->store = r.store;
  b->reduction = reduction_of(mem, s, t->search->kept);
  b->has_true_runs = !r.samples;
  b->samples = first_samples(mem, b, &r);
  if (r.abstraction.traced) {
    b->traced = NEW_ARRAY(mem, atomic_bool, r.rules.len);
    for (size_t i = 0; i < r.rules.len; i++)
      b->traced[i] = r.abstraction.traced[i];
  }
  t->rest = r.rest;
  return true;
}

static void make_board(arena *mem, void *data) {
  task *t = data;
  const horn_system *given = t->search->system;
  board *b = NEW(mem, board);
  b->search = t->search;
  b->row = t->row;
  b->parent = t->parent;
  b->has_true_runs = true;
  if (given)
    b->reduction = reduction_of(mem, given, t->search->kept);
  if (given || abstract(mem, t, b))
    t->made = b;
  else
    arena_close(mem);
}

static attempt_body run_task;

static task_plan plan_for(arena *keep, task t) {
  bool is_late = (t.row->traits & LATE) && !t.replaced;
  uint64_t delay = is_late ? tuned_ticks(keep, TUNE_head_start) : 0;
  return (task_plan){.body = run_task,
                     .data = arena_copy(keep, &t, sizeof t),
                     .weight = 1,
                     .delay = delay,
                     .review = review};
}

static void add_task(arena *mem, task t) { scheduler_add(mem, plan_for(scheduler_keep(mem), t)); }

static bool is_wanted(const task *t) {
  engine_choice chosen = t->search->question->engine;
  return t->row->weight &&
         (!(t->row->traits & FITTING) || chosen == ENGINE_AUTO || chosen == ENGINE_CONJECTURE);
}

/* If the row has made no board, those that extend it extend its parent instead. */
static void add_extensions(arena *mem, const task *t) {
  const board *parent = t->made ? t->made : t->parent;
  for (const abstraction_row *row = rows_of(t->search); row->name; row++)
    if (row->parent == t->row->kind)
      add_task(mem, (task){.search = t->search, .row = row, .parent = parent});
}

static void run_task(arena *mem, void *data) {
  task *t = data;
  bool is_new_row = !t->replaced && !t->rest;
  phase_switch(mem, PHASE_SIMPLIFYING);
  stop_reason stop = is_wanted(t) ? attempt(scheduler_keep(mem), make_board, t) : STOP_NONE;
  if (stop && (stop != STOP_TOO_LARGE || !t->search->first_board))
    unwind(mem, stop);
  phase_switch(mem, PHASE_OTHER);
  if (is_first(t))
    t->search->problem_size += mem->budget->held;
  if (t->made) {
    t->made->names = mem->budget->names;
    note_board(mem, t->made);
    board *none = NULL;
    atomic_compare_exchange_strong(&t->search->first_board, &none, t->made);
    t->made->earlier = atomic_exchange(&t->search->last_board, t->made);
    tasks_add_engines(mem, t->made);
  }
  if (t->made && t->rest)
    add_task(mem, (task){.search = t->search, .row = t->row, .parent = t->parent, .rest = t->rest});
  if (is_new_row && !t->search->system)
    add_extensions(mem, t);
}

void tasks_add_refinement(arena *mem, const board *b) {
  add_task(mem, (task){.search = b->search, .row = b->row, .parent = b->parent, .replaced = b});
}

static void add_first_rows(arena *mem, arena *keep, search *s) {
  for (const abstraction_row *row = rows_of(s); row->name; row++)
    if (row == rows_of(s) || (!row->parent && !s->system))
      scheduler_add(mem, plan_for(keep, (task){.search = s, .row = row}));
}

void tasks_add_abstractions(arena *mem, search *s) { add_first_rows(mem, scheduler_keep(mem), s); }

typedef struct {
  search *search;
  arena *keep;
} opening;

/* The hints go first. */
static void add_first_tasks(arena *mem, void *data) {
  const opening *o = data;
  tasks_add_hints(mem, o->search);
  add_first_rows(mem, o->keep, o->search);
  tasks_add_guesses(mem, o->keep, o->search);
  tasks_add_arrays(mem, o->keep, o->search);
}

const char *tasks_run(arena *mem, search *s) {
  assert(!s->first_board && !rows_of(s)->parent);
  s->root = s;
  s->factor = 1;
  s->problem_size = mem->budget->held;
  tasks_gather_candidates(mem, s);
  task_plan first = {
      .body = add_first_tasks, .data = &(opening){.search = s, .keep = mem}, .weight = 1};
  const char *size_limit = scheduler_run(mem, s->question->cores, &first, 1);
  if (size_limit && !s->first_board && !s->is_decided)
    too_large(mem, "%s", size_limit);
  return size_limit;
}
