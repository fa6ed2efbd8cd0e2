/* A task that runs one engine on one board. It listens to the engine's reports: progress earns a
 * larger share of time, and a claim goes to the checker. */
#include "solver/search/tasks.h"

#include "solver/engine/lemmas.h"
#include "solver/search/confirm.h"

typedef struct {
  tunable weight;
  engine_main *main;
  engine_choice choice;
  unsigned traits;
} engine_row;

#define AS_ROW(name, choice, weight, traits, meaning)                                              \
  {TUNE_##name, name##_engine, ENGINE_##choice, traits},

static const engine_row rows[] = {ENGINES(AS_ROW)};

typedef struct {
  board *board;
  const engine_row *row;
  engine engine;
  bool is_steady;
  uint64_t fruitful_at, favoured_until; /* in its own ticks */
  const engine_report *checked;         /* the claim in hand, or NULL */
} task;

static void add_task(arena *mem, board *b, const engine_row *row);

static void note(arena *mem, const task *t, const char *line) {
  const char *subject = tune_name(t->row->weight), *views = tune_name(t->board->row->weight);
  const search *s = t->board->search;
  tasks_note(mem, s,
             t->board == s->boards ? subject : arena_format(mem, "%s with %s", subject, views),
             line);
}

static bool is_in_vain(const arena *mem, const task *t) {
  const board *b = t->board;
  for (const board *same = b; same->parent && (same->row->traits & SAME); same = same->parent)
    if (same->parent->is_refuted)
      return true;
  return b->is_replaced || b->open_ended >= tuned(mem, TUNE_retries) ||
         (b->is_refuted && !(t->row->traits & b->row->traits & TRACES));
}

/* While a task makes no progress, its engine's weight falls towards 1. A model is nearly always
 * right, so its check keeps the weight, and gets all the memory that it needs. */
static double review(arena *mem, void *data) {
  const task *t = data;
  if (!t->checked && is_in_vain(mem, t))
    unwind(mem, STOP_FINISHED);
  tasks_limit(mem, t->board->search);
  bool has_model = t->checked && t->checked->lemmas;
  if (has_model)
    mem->budget->room = 0;
  double weight = (double)tuned(mem, t->row->weight),
         idle = (double)(mem->budget->spent - t->fruitful_at);
  /* To read the rules is to extend the board by all that it leaves out. */
  bool reads_rules = t->row->traits & RULES;
  const board *poorer = reads_rules ? t->board : t->board->parent;
  tunable half_life =
      reads_rules || (t->is_steady && !t->board->is_refuted) ? TUNE_step : TUNE_half_life;
  if (mem->budget->spent < t->favoured_until)
    weight *= (double)tuned(mem, TUNE_favour);
  else if (!has_model)
    weight = 1 + (weight - 1) / (1 + idle / (double)tuned_ticks(mem, half_life));
  if (poorer && poorer->is_refuted) /* so its own views are needed */
    weight *= 4;
  return weight * (double)tuned(mem, t->board->row->weight);
}

static void note_rejection(arena *mem, task *t, const claim *c) {
  board *b = t->board;
  b->was_wrong = true;
  b->open_ended += c->is_open_ended;
  b->search->is_doubted |= b == b->search->boards; /* the others are false more often */
  note(mem, t, "could not confirm it");
  if (c->has_traced && !atomic_exchange(&b->is_replaced, true))
    tasks_add_refinement(mem, b);
}

/* A trace may be false, so its check gets time in proportion to the engine's. */
static void judge(arena *mem, task *t, const engine_report *report) {
  search *s = t->board->search;
  uint64_t ticks = tuned_ticks(mem, TUNE_step) + 2 * mem->budget->spent;
  note(mem, t, report->lemmas ? "checking a model" : "checking a counterexample");
  arena *home = arena_open(scheduler_keep(mem));
  phase outer = phase_switch(mem, PHASE_CHECKING);
  claim c = {.board = t->board, .report = report};
  t->checked = report;
  uint64_t favoured = scheduler_spent(mem) + (report->lemmas && !report->is_final ? ticks : 0);
  t->favoured_until = report->lemmas || !t->board->was_wrong ? mem->budget->spent + favoured : 0;
  review(mem, t);
  attempt_apart(home, report->lemmas ? UINT64_MAX : 4 * ticks, confirm_claim, &c);
  t->checked = NULL;
  t->favoured_until = 0;
  phase_switch(mem, outer);
  if (c.answer.result == UNKNOWN) {
    arena_close(home);
    note_rejection(mem, t, &c);
    return;
  }
  if (!atomic_exchange(&s->is_decided, true))
    s->answer = c.answer;
  scheduler_finish(mem);
  double work_done = (double)scheduler_spent(mem) / MILLISECOND;
  note(mem, t, arena_format(mem, "confirmed, after %.1f ms of work by all", work_done));
  unwind(mem, STOP_FINISHED);
}

static void inherit(arena *mem, engine *e) {
  const task *t = e->listener;
  t->board->is_inheriting = false;
  engine_update(e);
  lemma_sets candidates = board_older_facts(mem, t->board);
  for (size_t p = 0; p < system_goal(e->system); p++)
    candidates[p] = lemmas_new(mem, e->facts[p], candidates[p]);
  engine_conclude(mem, e, lemmas_inductive(mem, e->system, e->facts, candidates));
}

static void add_inheritance(arena *mem, board *b) {
  static const engine_row row = {TUNE_inheritance, inherit, ENGINE_AUTO, PROOFS};
  if (tuned(mem, row.weight) && !b->is_replaced && !b->is_refuted &&
      !atomic_exchange(&b->is_inheriting, true))
    add_task(mem, b, &row);
}

static void listen(arena *mem, void *listener, const engine_report *report) {
  task *t = listener;
  board *b = t->board;
  bool wants_verdict = t->engine.purpose == PURPOSE_VERDICT;
  if (report->note)
    note(mem, t, report->note);
  if (report->kind == REPORT_PROGRESS || report->kind == REPORT_FACTS)
    t->fruitful_at = mem->budget->spent;
  for (board *later = b->next; report->kind == REPORT_FACTS && t->row->main != inherit && later;
       later = later->next)
    add_inheritance(mem, later);
  if (report->kind == REPORT_SAMPLES)
    b->samples = report->samples;
  if (report->kind == REPORT_TRACE && wants_verdict && !report->is_inexact)
    b->is_refuted = true;
  if (report->kind == REPORT_MODEL ||
      (report->kind == REPORT_TRACE && wants_verdict && (b->row->traits & TRACES)))
    judge(mem, t, report);
}

static void run_engine(arena *mem, void *data) {
  task *t = data;
  t->row->main(mem, &t->engine);
  note(mem, t, "nothing more to try");
  arena_close(mem);
}

/* One engine's error, such as a library's exception, leaves the others running. */
static void run_task(arena *mem, void *data) {
  task *t = data;
  const search_question *q = t->board->search->question;
  const board *b = t->board;
  mem->budget->names = b->names;
  t->engine = (engine){&b->reduction.system, q->purpose, q->degree, b->samples, .listen = listen};
  t->engine.listener = t;
  t->engine.rules = b->search->plain.rules;
  t->engine.has_true_runs = !(b->row->traits & LOOSE);
  engine_init(scheduler_keep(mem), &t->engine, &t->board->facts);
  note(mem, t, tune_meaning(t->row->weight));
  stop_reason stop = attempt(mem, run_engine, t);
  if (stop && stop != STOP_ERROR)
    unwind(mem, stop);
}

static void add_task(arena *mem, board *b, const engine_row *row) {
  task *t = NEW(scheduler_keep(mem), task);
  *t = (task){b, row, .checked = NULL};
  t->is_steady = (row->traits & STEADY) && system_degree(&b->reduction.system) <= 1;
  scheduler_add(mem, (task_plan){run_task, t, 1,
                                 row->traits & LATE ? tuned_ticks(mem, TUNE_head_start) : 0, review,
                                 &b->search->question->engine_times[row->choice]});
}

static bool has_recursive_values(arena *mem, const board *b) {
  FOR_EACH (p, b->reduction.system.predicates)
    FOR_EACH (view, p->views.views) /* such a value has views of its constructor or its fields */
      FOR_EACH (subject, **view)
        if (sort_is_recursive(mem, (*subject)->sort))
          return true;
  return false;
}

static bool suits(arena *mem, const board *b, const engine_row *row) {
  if (row->traits & RULES)
    return b->row->weight == TUNE_cells && has_recursive_values(mem, b);
  return !(row->traits & WORDS) || b->reduction.system.moduli.len;
}

void tasks_add_engines(arena *mem, board *b) {
  const search_question *q = b->search->question;
  unsigned wanted = b->row->traits & FITTED         ? FITTED
                    : q->purpose == PURPOSE_VERDICT ? b->row->traits & (PROOFS | TRACES)
                                                    : PROOFS;
  bool is_open =
      q->engine == ENGINE_AUTO || (q->engine == ENGINE_UNROLL && q->purpose != PURPOSE_VERDICT);
  if (b != b->search->boards)
    add_inheritance(mem, b);
  for (const engine_row *row = rows; row < rows + COUNT(rows); row++)
    if ((row->traits & wanted) && tuned(mem, row->weight) &&
        (is_open || q->engine == row->choice) && suits(mem, b, row))
      add_task(mem, b, row);
}
