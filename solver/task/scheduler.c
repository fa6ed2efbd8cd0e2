#include "solver/task/scheduler.h"

#include "solver/task/tunables.h"
#include "solver/task/worker.h"
#include "support/vector.h"

#include <stdlib.h>
#include <string.h>

typedef enum { TASK_WAITING, TASK_RUNNING, TASK_ENDED } task_state;

typedef struct task {
  struct scheduler *scheduler;
  task_plan plan;
  worker worker; /* unused by the first */
  task_state state;
  bool has_begun;
  uint64_t due;        /* the scheduler's `spent` from which it may begin */
  double pass;         /* its work for each unit of weight */
  uint64_t turn_start; /* in its own ticks */
  size_t held;         /* at the end of its last turn */
  size_t peak;         /* of that */
  pthread_cond_t turn;
  struct task *next;
} task;

typedef struct scheduler {
  pthread_mutex_t lock;
  task first, *last;
  size_t idle_cores;
  double pass; /* of the task that was resumed last */
  double ticks_for_a_byte;
  _Atomic uint64_t spent;
  atomic_size_t held;
  uint64_t unpaid; /* ticks of the others that the caller's budget is still to be charged */
  bool caller_waits;
  atomic_bool is_finished, has_result;
  void (*outer_pause)(arena *mem, void *task);
  void *outer_task;
  uint64_t outer_allowance;
} scheduler;

static task *task_of(const arena *mem) { return mem->budget->task; }

static bool goes_before(const scheduler *s, const task *a, const task *b) {
  bool a_is_due = a->due <= s->spent, b_is_due = b->due <= s->spent;
  return a_is_due != b_is_due ? a_is_due : a_is_due ? a->pass < b->pass : a->due < b->due;
}

static void run_body(arena *mem, void *data) {
  task *t = data;
  budget_poll(mem);
  t->plan.body(mem, t->plan.data);
}

/* Gives each idle core to a task. The lock is held. */
static void deal(scheduler *s) {
  while (s->idle_cores && !s->is_finished) {
    task *next = NULL;
    for (task *t = &s->first; t; t = t->next)
      if (t->state == TASK_WAITING && (!next || goes_before(s, t, next)))
        next = t;
    if (!next)
      break;
    s->pass = next->pass = next->has_begun || next->pass > s->pass ? next->pass : s->pass;
    if (!next->has_begun && !worker_start(&next->worker, run_body, next)) {
      next->state = TASK_ENDED;
      continue;
    }
    next->state = TASK_RUNNING;
    next->has_begun = true;
    s->idle_cores--;
    pthread_cond_signal(&next->turn);
  }
}

static void finish(scheduler *s) {
  pthread_mutex_lock(&s->lock);
  s->is_finished = true;
  for (task *t = &s->first; t; t = t->next)
    pthread_cond_signal(&t->turn);
  pthread_mutex_unlock(&s->lock);
}

/* The lock is held. A caller that only waits is woken to pay, if a limit depends on that. */
static void end_turn(task *t, const budget *b, task_state state) {
  scheduler *s = t->scheduler;
  uint64_t used = b->spent - t->turn_start;
  t->turn_start = b->spent;
  size_t growth = b->held - smaller(t->peak, b->held);
  t->peak += growth;
  t->pass += ((double)used + s->ticks_for_a_byte * (double)growth) / t->plan.weight;
  t->state = state;
  s->spent += used;
  s->held += b->held - t->held;
  t->held = b->held;
  s->unpaid += t == &s->first ? 0 : used;
  s->idle_cores++;
  if (s->caller_waits && t != &s->first && s->first.state == TASK_ENDED)
    s->first.state = TASK_WAITING;
  deal(s);
  if (s->first.state == TASK_ENDED && state == TASK_ENDED)
    pthread_cond_signal(&s->first.turn);
}

static bool has_open_tasks(const scheduler *s) {
  for (const task *t = &s->first; t; t = t->next)
    if (t->state != TASK_ENDED)
      return true;
  return false;
}

/* False if the task is not to go on. */
static bool suspend(arena *mem, task *t, task_state state) {
  scheduler *s = t->scheduler;
  pthread_mutex_lock(&s->lock);
  end_turn(t, mem->budget, state);
  while (t->state != TASK_RUNNING && !s->is_finished && has_open_tasks(s))
    pthread_cond_wait(&t->turn, &s->lock);
  if (t == &s->first) {
    budget_add_apart(mem->budget, s->unpaid); /* only the allowance from outside pays for them */
    t->turn_start = mem->budget->spent;
    s->unpaid = 0;
  }
  bool resumed = t->state == TASK_RUNNING && !s->is_finished;
  pthread_mutex_unlock(&s->lock);
  return resumed;
}

/* Turns grow as the search goes on, since each change of task empties the caches. */
static void pause_task(arena *mem, void *data) {
  task *t = data;
  scheduler *s = t->scheduler;
  if (t->plan.review)
    t->plan.weight = t->plan.review(mem, t->plan.data);
  bool is_over = mem->budget->spent - t->turn_start >= MILLISECOND + s->spent / 256;
  if (s->is_finished || (is_over && !suspend(mem, t, TASK_WAITING)))
    unwind(mem, STOP_FINISHED);
  if (t == &s->first && mem->budget->spent >= s->outer_allowance)
    unwind(mem, STOP_FINISHED);
  if (t != &s->first || !s->outer_pause)
    return;
  mem->budget->task = s->outer_task; /* if that unwinds, it does so past scheduler_run */
  s->outer_pause(mem, s->outer_task);
  mem->budget->task = t;
}

static void on_exit_of(void *data) {
  task *t = data;
  if (t->worker.reason == STOP_ERROR || t->worker.budget.limits->stop)
    finish(t->scheduler);
  pthread_mutex_lock(&t->scheduler->lock);
  end_turn(t, &t->worker.budget, TASK_ENDED);
  pthread_mutex_unlock(&t->scheduler->lock);
}

void scheduler_add(arena *mem, task_plan plan) {
  scheduler *s = task_of(mem)->scheduler;
  task *t = calloc(1, sizeof *t);
  if (!t || !worker_init(&t->worker, mem->budget->limits, mem->budget->names)) {
    free(t);
    unwind(mem, STOP_MEMORY);
  }
  t->scheduler = s;
  t->plan = plan;
  t->due = s->spent + plan.delay;
  t->worker.on_exit = on_exit_of;
  budget *b = &t->worker.budget;
  b->pause = pause_task;
  b->task = t;
  b->room = mem->budget->room;
  b->phase = mem->budget->phase;
  b->total = plan.total ? plan.total : mem->budget->total;
  pthread_cond_init(&t->turn, NULL);
  pthread_mutex_lock(&s->lock);
  for (task *old = s->first.next; old && !s->is_finished; old = old->next)
    if (old->state == TASK_ENDED)
      worker_join(&old->worker); /* which frees its stack */
  s->last = s->last->next = t;
  deal(s);
  pthread_mutex_unlock(&s->lock);
}

void scheduler_finish(arena *mem) {
  task_of(mem)->scheduler->has_result = true;
  finish(task_of(mem)->scheduler);
}

uint64_t scheduler_spent(const arena *mem) {
  return task_of(mem)->scheduler->spent + mem->budget->spent - task_of(mem)->turn_start;
}
size_t scheduler_held(const arena *mem) {
  return task_of(mem)->scheduler->held - task_of(mem)->held;
}
arena *scheduler_keep(const arena *mem) { return task_of(mem)->worker.keep; }

static void release(void *data) {
  scheduler *s = data;
  for (task *t = s->first.next, *next; t; t = next) {
    next = t->next;
    worker_release(&t->worker);
    pthread_cond_destroy(&t->turn);
    free(t);
  }
  pthread_cond_destroy(&s->first.turn);
  pthread_mutex_destroy(&s->lock);
}

typedef struct {
  const task_plan *plans;
  size_t count;
} plan_list;

static void run_first(arena *mem, void *data) {
  const plan_list *list = data;
  for (size_t i = 1; i < list->count; i++)
    scheduler_add(mem, list->plans[i]);
  if (list->plans->body)
    list->plans->body(mem, list->plans->data);
}

static void await_others(arena *mem, void *data) {
  scheduler *s = data;
  pthread_mutex_lock(&s->lock);
  s->caller_waits = s->outer_pause || s->outer_allowance != UINT64_MAX;
  pthread_mutex_unlock(&s->lock);
  while (suspend(mem, &s->first, TASK_ENDED))
    budget_poll(mem);
}

static const char *pass_on_stops(arena *mem, const scheduler *s, const char *size_limit) {
  for (const task *t = s->first.next; t; t = t->next) {
    stop_reason stop = t->worker.reason;
    if (stop == STOP_ERROR)
      fail(mem, t->worker.budget.where, "%s", t->worker.budget.message);
    if (stop == STOP_TIME || stop == STOP_MEMORY || stop == STOP_INTERRUPTED)
      unwind(mem, stop);
    size_limit = stop == STOP_TOO_LARGE && !size_limit ? t->worker.budget.message : size_limit;
  }
  return size_limit;
}

const char *scheduler_run(arena *mem, size_t cores, const task_plan *plans, size_t count) {
  budget *b = mem->budget;
  scheduler *s = NEW(mem, scheduler);
  char *own_limit = NEW_ARRAY(mem, char, sizeof b->message);
  arena_defer(mem, release, s);
  *s = (scheduler){
      .first = {.scheduler = s, .plan = *plans, .state = TASK_RUNNING, .has_begun = true},
      .last = &s->first,
      .idle_cores = cores - 1,
      .ticks_for_a_byte = (double)tuned_ticks(mem, TUNE_memory_price) / (1 << 20),
      .outer_pause = b->pause,
      .outer_task = b->task,
      .outer_allowance = b->allowance};
  s->first.turn_start = b->spent;
  s->first.peak = b->held;
  uint64_t apart = b->apart;
  pthread_mutex_init(&s->lock, NULL);
  pthread_cond_init(&s->first.turn, NULL);
  b->pause = pause_task;
  b->task = &s->first;
  /* Nothing may unwind from here until the threads are joined: they read the caller's memory. */
  stop_reason stop = attempt(mem, run_first, &(plan_list){plans, count});
  if (stop == STOP_TOO_LARGE)
    memcpy(own_limit, b->message, sizeof b->message);
  if (!stop || stop == STOP_TOO_LARGE)
    stop = attempt(mem, await_others, s);
  finish(s);
  for (task *t = s->first.next; t; t = t->next) {
    worker_join(&t->worker);
    b->names = (uint32_t)larger(b->names, t->worker.budget.names); /* results may have theirs */
  }
  b->pause = s->outer_pause;
  b->task = s->outer_task;
  b->spent += s->unpaid;
  b->allowance = s->outer_allowance;
  b->apart = apart;
  if (s->has_result)
    return NULL;
  const char *size_limit = pass_on_stops(mem, s, *own_limit ? own_limit : NULL);
  stop = b->limits->stop ? (stop_reason)b->limits->stop : stop; /* it may have finished the tasks */
  if (stop)
    unwind(mem, stop == STOP_FINISHED && b->spent >= b->allowance ? STOP_ALLOWANCE : stop);
  return size_limit;
}
