#include "solver/engine/portfolio.h"

#include "lirr/formula/rewrite.h"
#include "solver/engine/confirm.h"
#include "solver/engine/induction.h"
#include "solver/engine/relay.h"
#include "solver/engine/scheduler.h"
#include "solver/engine/worker.h"

enum { TURN = MILLISECOND, CHECKING_WEIGHT = 64, FAVOUR = 8, FAVOURED_TICKS = 3 * MILLISECOND };

enum { PROVES = 1, FOR_WORDS = 2 };

static const struct {
  engine_main *main;
  engine_choice choice;
  unsigned weight, traits;
  unsigned delay; /* in milliseconds for each unit of the others' weight */
} lineup[] = {
    {unwrapped_engine, ENGINE_CONJECTURE, 8, PROVES | FOR_WORDS, 0},
    {conjecture_engine, ENGINE_CONJECTURE, 6, PROVES, 0},
    {frames_engine, ENGINE_FRAMES, 6, PROVES, 0},
    {summary_engine, ENGINE_SUMMARY, 3, PROVES, 0},
    {unroll_engine, ENGINE_UNROLL, 2, 0, 0},
    {run_engine, ENGINE_UNROLL, 1, 0, 0},
    {explore_engine, ENGINE_UNROLL, 4, 0, 3}, /* late, as its models are lists of states */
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
  uint64_t turn_start, charged; /* the latter is its work for each unit of weight */
  unsigned weight;
  uint64_t favoured_until; /* in its own ticks; see engine_progress */
  size_t rejected;         /* claims */
  bool is_checking, has_model;
} player;

typedef struct portfolio {
  const portfolio_task *task;
  scheduler scheduler;
  player players[COUNT(lineup)];
  size_t count;
  batch board;
  atomic_bool decided, doubted, cut_short, has_blamed;
  atomic_bool refuted;    /* the system has a trace, so it has no model */
  atomic_uint open_ended; /* traces that rest on what the script leaves open */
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
  if (e->exact)
    return;
  player *p = e->player;
  batch *last = absorb(p->worker.keep, e->system, p->read, e->facts);
  e->version += last != p->read;
  p->read = last;
}

void engine_progress(arena *mem, engine *e) {
  e->player->favoured_until = mem->budget->spent + FAVOURED_TICKS;
}

void engine_setback(engine *e) { e->player->weight -= e->player->weight / 3; }

void engine_publish(arena *mem, engine *e, const formulas *lemmas) {
  arena *keep = e->player->worker.keep;
  lemma_sets copies = NEW_ARRAY(keep, formulas, e->system->predicates.len);
  size_t count = 0;
  for (size_t p = 0; p < system_goal(e->system); p++) {
    copies[p] = lemmas_new(keep, e->facts[p], lemmas[p]);
    count += copies[p].len;
  }
  if (!count)
    return;
  engine_progress(mem, e);
  if (e->exact) {
    for (size_t p = 0; p < system_goal(e->system); p++)
      e->facts[p] = lemmas_tidy(keep, formulas_join(keep, e->facts[p], copies[p]));
    e->version++;
    engine_note(keep, e, "found %zu facts", count);
    relay_lemmas(mem, e, NULL, false);
    return;
  }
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
             arena_format(mem, "%s%s: %s", engine_name(lineup[e->player->role].choice),
                          e->exact ? " without wraps" : "", line));
}

/* An engine that grows faster than this is rarely near an answer, and gives its memory back. A
 * first trace gets more for its replay, and a model all that it needs. */
static size_t room_for(const player *p) {
  enum { FIRST_MEGABYTES = 192, MEGABYTES_A_SECOND = 40, FOR_CHECKING = 96 };
  size_t seconds = (size_t)(p->worker.budget.spent / MILLISECOND / 1000);
  size_t room =
      (FIRST_MEGABYTES + MEGABYTES_A_SECOND * seconds + (p->is_checking ? FOR_CHECKING : 0)) << 20;
  /* A survey is to answer with what it has, so it stays clear of the limit. */
  size_t limit = p->worker.budget.limits->memory;
  return p->portfolio->task->survey && limit ? smaller(room, limit / MOST_SEATS) : room;
}

/* A trace may be false, and must not starve the engines. So it gets time in proportion to theirs.
 */
static void judge(arena *mem, player *p, claim c) {
  uint64_t patience = p->portfolio->task->patience;
  patience = (patience ? 10 * patience : (uint64_t)1000 * MILLISECOND) + 2 * mem->budget->spent;
  const char *what = c.lemmas ? "model" : "counterexample";
  engine_note(mem, &p->engine, "checking a %s", what);
  arena *home = arena_open(p->worker.keep);
  phase outer = phase_switch(mem, PHASE_CHECKING);
  c.task = p->portfolio->task;
  c.is_random = lineup[p->role].main == run_engine || lineup[p->role].choice == ENGINE_CONJECTURE;
  p->weight = p->rejected || c.as_is ? 2 * lineup[p->role].weight : CHECKING_WEIGHT;
  p->is_checking = !c.as_is && !p->rejected;
  p->has_model = c.lemmas != NULL;
  mem->budget->room = p->has_model ? 0 : room_for(p);
  attempt_apart(home, c.lemmas ? UINT64_MAX : patience, confirm_claim, &c);
  p->is_checking = p->has_model = false;
  p->weight = lineup[p->role].weight;
  phase_switch(mem, outer);
  if (c.result.verdict == VERDICT_UNKNOWN) {
    arena_close(home);
    p->rejected++;
    p->portfolio->has_blamed |= c.has_blamed;
    p->portfolio->open_ended += c.is_open_ended;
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
  bool is_new = lemmas || e->tried != e->version + 1;
  e->tried = lemmas ? e->tried : e->version + 1;
  if (is_new && lemmas_exclude_goal(scratch, e->system, all)) {
    if (e->exact)
      relay_lemmas(scratch, e, lemmas, true);
    else
      judge(scratch, e->player, (claim){.lemmas = all});
  }
  arena_close(scratch);
}

void engine_offer_model(arena *mem, engine *e, const formulas *lemmas) {
  judge(mem, e->player, (claim){.lemmas = lemmas, .as_is = true});
}

void engine_offer_trace(arena *mem, engine *e, trace steps) {
  portfolio *all = e->player->portfolio;
  if (!e->survey && !all->task->proofs_only)
    judge(mem, e->player, (claim){.steps = steps});
  if (!e->survey && !e->exact)
    atomic_store(&all->refuted, true);
}

static bool is_in_vain(const player *p) {
  /* Effort only: the verdict is then unknown at once, with this as its cause. */
  enum { MOST_OPEN_ENDED = 12 };
  const portfolio *all = p->portfolio;
  bool proves_only = (lineup[p->role].traits & PROVES) && lineup[p->role].choice != ENGINE_FRAMES;
  return !p->is_checking &&
         (atomic_load(&all->has_blamed) || atomic_load(&all->open_ended) >= MOST_OPEN_ENDED ||
          (atomic_load(&all->refuted) && (proves_only || all->task->proofs_only)));
}

static void take_turns(arena *mem, void *data) {
  player *p = data;
  portfolio *all = p->portfolio;
  uint64_t used = mem->budget->spent - p->turn_start;
  if (atomic_load(&all->decided) || is_in_vain(p) ||
      (all->task->deadline > 0 && clock_now() >= all->task->deadline))
    unwind(mem, STOP_FINISHED);
  mem->budget->room = p->has_model ? 0 : room_for(p);
  if (used < TURN)
    return;
  p->turn_start = mem->budget->spent;
  bool is_favoured = p->turn_start < p->favoured_until + TURN && p->favoured_until;
  used /= p->weight * (uint64_t)(is_favoured ? FAVOUR : 1);
  p->charged += used;
  if (all->task->patience && !p->is_checking && p->charged > all->task->patience) {
    atomic_store(&all->cut_short, true);
    unwind(mem, STOP_FINISHED);
  }
  if (!scheduler_yield(&all->scheduler, p->seat, used))
    unwind(mem, STOP_FINISHED);
}

/* The reduced system has fewer arguments. */
static const states *known_states(arena *mem, const portfolio_task *task) {
  const horn_system *s = &task->reduction->system;
  states *result = NEW_ARRAY(mem, states, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++)
    FOR_EACH (state, task->known[p]) {
      point x = {0};
      point_write(mem, &x, task->reduction->original->predicates.at[p].pre, *state);
      PUSH(mem, result[p], point_read(mem, &x, s->predicates.at[p].pre));
    }
  return result;
}

static void play(arena *mem, void *data) {
  player *p = data;
  if (!scheduler_enter(&p->portfolio->scheduler, p->seat))
    return;
  /* The states of a circuit are rarely few, and each is costly to find. */
  if (lineup[p->role].main == explore_engine && system_is_circuit(p->engine.system))
    p->weight = 1;
  if (lineup[p->role].delay && !scheduler_yield(&p->portfolio->scheduler, p->seat,
                                                (uint64_t)lineup[p->role].delay * MILLISECOND))
    return;
  p->engine.facts = NEW_ARRAY(p->worker.keep, formulas, p->engine.system->predicates.len);
  p->engine.known = p->portfolio->task->known ? known_states(mem, p->portfolio->task) : NULL;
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
        ((task->survey || task->proofs_only) && !(lineup[role].traits & PROVES)) ||
        (task->equations_only && lineup[role].choice == ENGINE_FRAMES) ||
        ((lineup[role].traits & FOR_WORDS) && !task->reduction->system.moduli.len))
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
                         .equations_only = task->equations_only,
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
  result.cut_short = all->cut_short && !(all->refuted && task->proofs_only);
  result.has_blamed = all->has_blamed;
  result.is_refuted = all->refuted;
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
