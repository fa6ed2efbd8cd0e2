#include "solver/engine/portfolio.h"

#include "lirr/formula/rewrite.h"
#include "solver/engine/induction.h"
#include "solver/engine/polish.h"
#include "solver/engine/scheduler.h"
#include "solver/engine/worker.h"

enum { TURN = MILLISECOND, CHECKING_WEIGHT = 64 };

static const struct {
  engine_main *main;
  engine_choice choice;
  unsigned weight;
  bool proves;
} lineup[] = {
    {conjecture_engine, ENGINE_CONJECTURE, 6, true}, {frames_engine, ENGINE_FRAMES, 6, true},
    {summary_engine, ENGINE_SUMMARY, 3, true},       {unroll_engine, ENGINE_UNROLL, 2, false},
    {run_engine, ENGINE_UNROLL, 1, false},
};

const char *engine_name(engine_choice choice) {
  static const char *const names[] = {"auto", "summary", "conjecture", "unroll", "frames"};
  return names[choice];
}

/* Facts, in the publisher's memory. Each batch is inductive together with the earlier ones. */
typedef struct batch {
  const formulas *lemmas;
  _Atomic(struct batch *) next;
} batch;

typedef struct player {
  struct portfolio *portfolio;
  size_t seat, role;
  worker worker;
  engine engine;
  batch *read;
  uint64_t turn_start;
  unsigned weight;
} player;

typedef struct portfolio {
  const portfolio_task *task;
  scheduler scheduler;
  player players[COUNT(lineup)];
  size_t count;
  batch board;
  atomic_bool decided, doubted, cut_short;
  portfolio_result result;
} portfolio;

/* Adds the batches after `read` to `facts`, and returns the last. */
static batch *absorb(arena *mem, const horn_system *s, batch *read, lemma_sets facts) {
  for (batch *next; (next = atomic_load(&read->next)); read = next)
    for (size_t p = 0; p < s->predicates.len; p++)
      if (next->lemmas[p].len)
        facts[p] = lemmas_tidy(mem, formulas_join(mem, facts[p], next->lemmas[p]));
  return read;
}

void engine_update(engine *e) {
  player *p = e->player;
  batch *last = absorb(p->worker.keep, e->system, p->read, e->facts);
  e->version += last != p->read;
  p->read = last;
}

void engine_publish(engine *e, const formulas *lemmas) {
  arena *keep = e->player->worker.keep;
  lemma_sets copies = NEW_ARRAY(keep, formulas, e->system->predicates.len);
  size_t count = 0;
  for (size_t p = 0; p < system_goal(e->system); p++) {
    copies[p] = lemmas_new(keep, e->facts[p], lemmas[p]);
    count += copies[p].len;
  }
  if (!count)
    return;
  batch *fresh = NEW(keep, batch);
  fresh->lemmas = copies;
  for (batch *last = e->player->read, *next = NULL;
       !atomic_compare_exchange_strong(&last->next, &next, fresh); next = NULL)
    last = next;
  engine_note(keep, e, "proved %zu facts", count);
  engine_update(e);
}

void engine_note(arena *mem, const engine *e, const char *format, ...) {
  const portfolio_task *task = e->player->portfolio->task;
  if (!task->note)
    return;
  va_list arguments;
  va_start(arguments, format);
  const char *line = arena_vformat(mem, format, arguments);
  va_end(arguments);
  task->note(task->listener,
             arena_format(mem, "%s: %s", engine_name(lineup[e->player->role].choice), line));
}

typedef struct {
  player *player;
  const formulas *lemmas; /* or else */
  trace steps;
  portfolio_result result;
} claim;

static void confirm_model(arena *mem, claim *c, term_store *store) {
  const portfolio_task *task = c->player->portfolio->task;
  const horn_system *s = &task->reduction->system;
  arena *scratch = arena_open(mem);
  const formula **model = lemmas_conjoined(
      scratch, s, lemmas_needed(scratch, s, lemmas_readable(scratch, s, c->lemmas)));
  bool usable = reduction_extend_model(scratch, task->reduction, model);
  for (size_t p = 0; usable && p < system_goal(s); p++) {
    usable = !task->linear_models || model[p]->degree <= 1;
    PUSH(mem, c->result.model,
         definition_of(mem, store, task->rules, &task->reduction->original->predicates.at[p],
                       model[p]));
  }
  if (usable && check_model(scratch, task->problem, c->result.model))
    c->result.verdict = VERDICT_SAFE;
  arena_close(scratch);
}

static void confirm(arena *mem, void *data) {
  claim *c = data;
  const reduction *r = c->player->portfolio->task->reduction;
  term_store *store = NEW(mem, term_store);
  store->mem = mem;
  if (c->lemmas) {
    confirm_model(mem, c, store);
  } else {
    c->result.derivation = derivation_of(mem, store, r->original, &r->system, c->steps);
    if (check_derivation(mem, c->result.derivation))
      c->result.verdict = VERDICT_UNSAFE;
  }
}

static void judge(arena *mem, claim c) {
  player *p = c.player;
  const char *what = c.lemmas ? "model" : "counterexample";
  engine_note(mem, &p->engine, "checking a %s", what);
  arena *home = arena_open(p->worker.keep);
  phase outer = phase_switch(mem, PHASE_CHECKING);
  p->weight = CHECKING_WEIGHT;
  attempt_apart(home, UINT64_MAX, confirm, &c);
  p->weight = lineup[p->role].weight;
  phase_switch(mem, outer);
  if (c.result.verdict == VERDICT_UNKNOWN) {
    arena_close(home);
    atomic_store(&p->portfolio->doubted, true);
    engine_note(mem, &p->engine, "could not confirm the %s", what);
    return;
  }
  if (!atomic_exchange(&p->portfolio->decided, true))
    p->portfolio->result = c.result;
  scheduler_close(&p->portfolio->scheduler);
  unwind(mem, STOP_FINISHED);
}

void engine_try_model(arena *mem, engine *e, const formulas *lemmas) {
  if (e->survey)
    return;
  engine_update(e);
  arena *scratch = arena_open(mem);
  lemma_sets all = lemma_sets_join(scratch, e->system, e->facts, lemmas);
  if (lemmas_exclude_goal(scratch, e->system, all))
    judge(scratch, (claim){.player = e->player, .lemmas = all});
  arena_close(scratch);
}

void engine_offer_trace(arena *mem, engine *e, trace steps) {
  if (!e->survey)
    judge(mem, (claim){.player = e->player, .steps = steps});
}

static void take_turns(arena *mem, void *data) {
  player *p = data;
  portfolio *all = p->portfolio;
  uint64_t used = mem->budget->spent - p->turn_start;
  if (atomic_load(&all->decided) || (all->task->deadline > 0 && clock_now() >= all->task->deadline))
    unwind(mem, STOP_FINISHED);
  if (used < TURN)
    return;
  p->turn_start = mem->budget->spent;
  if (all->task->patience && p->turn_start / p->weight > all->task->patience) {
    atomic_store(&all->cut_short, true);
    unwind(mem, STOP_FINISHED);
  }
  if (!scheduler_yield(&all->scheduler, p->seat, used / p->weight))
    unwind(mem, STOP_FINISHED);
}

static void play(arena *mem, void *data) {
  player *p = data;
  if (!scheduler_enter(&p->portfolio->scheduler, p->seat))
    return;
  p->engine.facts = NEW_ARRAY(p->worker.keep, formulas, p->engine.system->predicates.len);
  lineup[p->role].main(mem, &p->engine);
  engine_note(mem, &p->engine, "nothing more to try");
}

static void leave(void *data) {
  player *p = data;
  scheduler_leave(&p->portfolio->scheduler, p->seat);
}

static void release(void *data) {
  portfolio *all = data;
  for (size_t i = 0; i < all->count; i++)
    worker_release(&all->players[i].worker);
}

static void seat_players(arena *mem, portfolio *all) {
  const portfolio_task *task = all->task;
  for (size_t role = 0; role < COUNT(lineup); role++) {
    if ((task->choice != ENGINE_AUTO && task->choice != lineup[role].choice) ||
        (task->survey && !lineup[role].proves))
      continue;
    player *p = &all->players[all->count];
    *p = (player){.portfolio = all,
                  .seat = all->count++,
                  .role = role,
                  .read = &all->board,
                  .weight = lineup[role].weight};
    p->engine = (engine){.system = &task->reduction->system,
                         .degree = task->degree,
                         .survey = task->survey,
                         .player = p};
    if (!worker_init(&p->worker, mem->budget->limits, mem->budget->names))
      unwind(mem, STOP_MEMORY);
    p->worker.budget.total = &task->engine_times[lineup[role].choice];
    p->worker.budget.pause = take_turns;
    p->worker.budget.scheduler = p;
    p->worker.on_exit = leave;
  }
}

/* Nothing here may unwind: the threads read the caller's memory. */
static void run_players(portfolio *all) {
  scheduler_init(&all->scheduler, all->count, all->task->cores);
  for (size_t i = 0; i < all->count; i++) {
    player *p = &all->players[i];
    if (!worker_start(&p->worker, play, p)) {
      p->worker.reason = STOP_MEMORY;
      leave(p);
    }
  }
  for (size_t i = 0; i < all->count; i++)
    worker_join(&all->players[i].worker);
  scheduler_clear(&all->scheduler);
}

portfolio_result portfolio_run(arena *mem, const portfolio_task *task) {
  portfolio *all = NEW(mem, portfolio);
  all->task = task;
  arena_defer(mem, release, all);
  seat_players(mem, all);
  run_players(all);
  portfolio_result result = all->result;
  result.reason = all->doubted
                      ? "an answer was found but not confirmed; it may rest on a quantifier, a "
                        "free constant, a division by zero or a theory that is only approximated"
                      : "incomplete";
  result.cut_short = all->cut_short;
  stop_reason stop = STOP_NONE;
  for (size_t i = 0; i < all->count; i++) {
    const worker *w = &all->players[i].worker;
    if (w->reason >= STOP_TIME && w->reason <= STOP_INTERRUPTED)
      stop = w->reason;
  }
  if (result.verdict != VERDICT_UNKNOWN)
    return result;
  if (stop)
    unwind(mem, stop);
  result.facts = NEW_ARRAY(mem, formulas, task->reduction->system.predicates.len);
  absorb(mem, &task->reduction->system, &all->board, result.facts);
  return result;
}
