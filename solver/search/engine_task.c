/* A task that runs one engine on one board. It listens to the engine's reports: progress earns a
 * larger share of time, and a model or a trace goes to the checker. */
#include "solver/search/tasks.h"

#include "solver/search/confirm.h"

enum {
  OPEN_ENDED_TRACES = 12, /* after which a board is given up */
  NEEDED_FACTOR = 4,      /* on the weight of a task that may succeed where others have failed */
  CHECK_MS = 300,         /* see check_ticks */
};

typedef struct {
  board *board;
  const engine_row *row;
  engine engine;
  /* In its own ticks. */
  uint64_t last_progress;
  uint64_t hurries_until;       /* the check in hand has the factor `check_weight` */
  const engine_report *checked; /* the model or trace that is being checked, or NULL */
} task;

static const char *subject_of(arena *mem, const task *t) {
  return t->board == t->board->search->first_board
             ? t->row->name
             : arena_format(mem, "%s with %s", t->row->name, t->board->row->name);
}

static void note(arena *mem, const task *t, const char *line) {
  tasks_note(mem, t->board->search, subject_of(mem, t), line);
}

static bool is_in_vain(const task *t) {
  const board *b = t->board;
  for (const board *same = b; same->parent && (same->row->traits & SAME_TRACES);
       same = same->parent)
    if (same->parent->is_refuted)
      return true;
  bool seeks_traces = t->row->traits & b->row->traits & TRACES;
  return b->is_replaced || b->open_ended >= OPEN_ENDED_TRACES || (b->is_refuted && !seeks_traces);
}

static bool is_checking_model(const task *t) { return t->checked && t->checked->lemmas; }

/* While a task makes no progress, its engine's weight falls towards 1. A model is nearly always
 * right, so the weight does not fall while one is checked. */
static double weight_of(const arena *mem, const task *t) {
  const board *b = t->board;
  const engine_kind *kind = t->row->kind;
  engine_outlook outlook =
      kind->outlook ? kind->outlook(&t->engine, b->is_refuted) : (engine_outlook){0};
  double weight = (double)t->row->weight;
  if (mem->budget->spent < t->hurries_until) {
    weight *= (double)tuned(mem, TUNE_check_weight);
  } else if (!is_checking_model(t)) {
    uint64_t half_life =
        tuned_ticks(mem, outlook.is_steady ? TUNE_steady_half_life : TUNE_half_life);
    double idle = (double)(mem->budget->spent - t->last_progress);
    weight = 1 + (weight - 1) / (1 + idle / (double)half_life);
  }
  bool needs_its_views = b->parent && b->parent->is_refuted;
  if (outlook.is_needed || needs_its_views)
    weight *= NEEDED_FACTOR;
  return weight * (double)b->row->weight * b->search->factor;
}

static double review(arena *mem, void *data) {
  const task *t = data;
  if (!t->checked && is_in_vain(t))
    unwind(mem, STOP_FINISHED);
  tasks_limit(mem, t->board->search);
  if (is_checking_model(t))
    mem->budget->room = 0;
  return weight_of(mem, t);
}

static void note_rejection(arena *mem, task *t, const confirmation *c) {
  board *b = t->board;
  b->was_wrong = true;
  b->open_ended += c->is_open_ended;
  if (b == b->search->first_board) /* the others are false more often */
    *(c->report->lemmas ? &b->search->has_doubted_model : &b->search->has_doubted_trace) = true;
  note(mem, t, "could not confirm it");
  if (c->has_traced && !atomic_exchange(&b->is_replaced, true))
    tasks_add_refinement(mem, b);
}

/* The time that a check is expected to take, given how long the engine has worked. */
static uint64_t check_ticks(const arena *mem) {
  return milliseconds(CHECK_MS) + 2 * mem->budget->spent;
}

/* A check goes first for as long as the search has taken so far, and longer if a model has to be
 * minimized. That of a trace does not, once the board has had a false one. */
static uint64_t hurried_ticks(const arena *mem, const task *t, const engine_report *report) {
  if (!report->lemmas)
    return t->board->was_wrong ? 0 : scheduler_spent(mem);
  return scheduler_spent(mem) + (report->is_final ? 0 : check_ticks(mem));
}

/* A trace may be false, so its check has a limit. It returns only if the report is rejected. */
static void judge(arena *mem, task *t, const engine_report *report) {
  assert(!t->checked && t->engine.purpose == PURPOSE_VERDICT);
  assert((report->kind == REPORT_MODEL) == (report->lemmas != NULL));
  uint64_t limit = report->lemmas ? UINT64_MAX : 4 * check_ticks(mem);
  note(mem, t, report->lemmas ? "checking a model" : "checking a counterexample");
  arena *home = arena_open(scheduler_keep(mem));
  phase outer = phase_switch(mem, PHASE_CHECKING);
  confirmation c = {.board = t->board, .report = report};
  t->checked = report;
  t->hurries_until = mem->budget->spent + hurried_ticks(mem, t, report);
  review(mem, t);
  attempt_apart(home, limit, confirm_report, &c);
  t->checked = NULL;
  t->hurries_until = 0;
  phase_switch(mem, outer);
  if (c.answer.result == UNKNOWN) {
    arena_close(home);
    note_rejection(mem, t, &c);
    return;
  }
  tasks_conclude(mem, t->board->search, subject_of(mem, t), c.answer);
}

static void on_trace(arena *mem, task *t, const engine_report *report) {
  if (t->engine.purpose != PURPOSE_VERDICT)
    return;
  if (!report->is_inexact)
    t->board->is_refuted = true;
  if (t->board->row->traits & TRACES)
    judge(mem, t, report);
}

static void add_task(arena *mem, board *b, const engine_row *row, uint64_t delay);

/* The delay doubles the time between two runs, so that they stay few. */
static void on_facts(arena *mem, const task *t) {
  board *b = t->board;
  const engine_row *waiting = t->row->traits & REPEATS ? NULL : atomic_exchange(&b->waiting, NULL);
  if (waiting)
    add_task(mem, b, waiting, scheduler_spent(mem));
}

static void listen(arena *mem, void *listener, const engine_report *report) {
  task *t = listener;
  if (report->note)
    note(mem, t, report->note);
  switch (report->kind) {
  case REPORT_NOTE:
    break;
  case REPORT_PROGRESS:
    t->last_progress = mem->budget->spent;
    break;
  case REPORT_FACTS:
    t->last_progress = mem->budget->spent;
    on_facts(mem, t);
    break;
  case REPORT_SAMPLES:
    t->board->samples = report->samples;
    break;
  case REPORT_WITNESS:
    facts_append(t->engine.keep, &t->board->witnesses, report->lemmas);
    break;
  case REPORT_MODEL:
    judge(mem, t, report);
    break;
  case REPORT_TRACE:
    on_trace(mem, t, report);
    break;
  }
}

static void run_engine(arena *mem, void *data) {
  task *t = data;
  t->row->kind->run(mem, &t->engine);
  note(mem, t, "nothing more to try");
  arena_close(mem);
}

/* One engine's error, such as a library's exception, leaves the others running. */
static void run_task(arena *mem, void *data) {
  task *t = data;
  mem->budget->names = t->board->names;
  t->engine.samples = t->board->samples;
  if (t->row->traits & REPEATS)
    t->board->waiting = t->row;
  engine_init(scheduler_keep(mem), &t->engine, &t->board->facts);
  note(mem, t, t->row->description);
  stop_reason stop = attempt(mem, run_engine, t);
  if (stop && stop != STOP_ERROR)
    unwind(mem, stop);
}

/* The rules are the same for all boards, so only the engines of the first abstraction get them. */
static void add_task(arena *mem, board *b, const engine_row *row, uint64_t delay) {
  assert(row->weight);
  const search_question *q = b->search->question;
  task *t = NEW(scheduler_keep(mem), task);
  *t = (task){.board = b, .row = row};
  t->engine = (engine){.system = &b->reduction.system,
                       .original = b->reduction.original,
                       .candidates = b->search->candidates,
                       .purpose = q->purpose,
                       .degree = q->degree,
                       .has_true_runs = b->has_true_runs,
                       .listen = listen,
                       .listener = t};
  if (b->row == q->strategy->abstractions)
    t->engine.rules = b->search->plain.rules;
  if (row->kind->applies && !row->kind->applies(mem, &t->engine))
    return;
  scheduler_add(mem, (task_plan){.body = run_task,
                                 .data = t,
                                 .weight = 1,
                                 .delay = delay,
                                 .review = review,
                                 .total = &q->engine_times[row->choice]});
}

/* An engine must have one of these to run on the board. */
static unsigned wanted_traits(const board *b) {
  if (b->row->traits & FITTING)
    return FITTING;
  bool wants_verdict = b->search->question->purpose == PURPOSE_VERDICT;
  return PROOFS | (wants_verdict ? b->row->traits & TRACES : WITNESSES);
}

/* The engines of `unroll` prove few facts, so that choice does not bind a search for them. */
static bool is_chosen(const search_question *q, const engine_row *row) {
  return q->engine == ENGINE_AUTO || row->choice == ENGINE_AUTO || q->engine == row->choice ||
         (q->engine == ENGINE_UNROLL && q->purpose != PURPOSE_VERDICT);
}

void tasks_add_engines(arena *mem, board *b) {
  const search_question *q = b->search->question;
  for (const engine_row *row = q->strategy->engines; row->name; row++)
    if (row->weight && (row->traits & wanted_traits(b)) && is_chosen(q, row))
      add_task(mem, b, row, row->traits & LATE ? tuned_ticks(mem, TUNE_head_start) : 0);
}
