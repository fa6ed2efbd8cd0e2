#include "support/budget.h"

#include "support/machine.h"

#include <setjmp.h>
#include <stdio.h>
#include <time.h>

enum { POLL_INTERVAL = MILLISECOND / 4, STACK_RESERVE = 1 << 20 };

struct frame {
  jmp_buf landing;
  volatile stop_reason reason;
};

static double seconds_on(clockid_t clock) {
  struct timespec t;
  clock_gettime(clock, &t);
  return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

double clock_now(void) { return seconds_on(CLOCK_MONOTONIC); }
double clock_thread(void) { return seconds_on(CLOCK_THREAD_CPUTIME_ID); }

void limits_stop(limits *shared, stop_reason reason) {
  int none = STOP_NONE;
  atomic_compare_exchange_strong(&shared->stop, &none, (int)reason);
}

double limits_deadline_at(const limits *shared, double share) {
  double end = shared->deadline;
  return end > 0 ? end - (1 - share) * (end - clock_now()) : 0;
}

/* No process fills memory faster than this, so there is no need to look before it could be full. */
static const double bytes_per_second = 1e10;

stop_reason limits_check(limits *shared) {
  double now = shared->deadline > 0 || shared->memory ? clock_now() : 0;
  if (shared->deadline > 0 && now >= shared->deadline)
    limits_stop(shared, STOP_TIME);
  if (shared->memory && now >= atomic_load(&shared->next_memory_check)) {
    size_t used = resident_memory();
    if (used > shared->memory)
      limits_stop(shared, STOP_MEMORY);
    else
      atomic_store(&shared->next_memory_check,
                   now + 0.0005 + (double)(shared->memory - used) / bytes_per_second);
  }
  return (stop_reason)atomic_load(&shared->stop);
}

void budget_init(budget *b, limits *shared) {
  *b = (budget){.limits = shared, .allowance = UINT64_MAX, .names = 1};
}

void budget_set_stack(budget *b, size_t bytes) {
  b->stack_floor = (uintptr_t)__builtin_frame_address(0) - bytes + STACK_RESERVE;
  b->charged = clock_thread();
}

bool budget_admits(const budget *b, size_t bytes) {
  return !b->limits->memory || resident_memory() + bytes <= b->limits->memory;
}

void budget_charge(budget *b) {
  double now = clock_thread();
  uint64_t nanoseconds = (uint64_t)(1e9 * (now - b->charged));
  b->charged = now;
  if (b->limits->phases)
    atomic_fetch_add(&b->limits->phases[b->phase], nanoseconds);
  if (b->total)
    atomic_fetch_add(b->total, nanoseconds);
}

static void schedule_poll(budget *b) {
  uint64_t next = b->spent + POLL_INTERVAL;
  b->next_poll = next < b->allowance ? next : b->allowance;
}

void budget_poll(arena *mem) {
  budget *b = mem->budget;
  if ((uintptr_t)__builtin_frame_address(0) < b->stack_floor)
    too_large(mem, "terms are nested too deeply");
  if (b->limits->phases)
    budget_charge(b);
  if (b->pause)
    b->pause(mem, b->task);
  stop_reason reason = limits_check(b->limits);
  if (reason)
    unwind(mem, reason);
  bool has_grown = b->held > b->held_at_poll; /* the room may also shrink, for a while */
  b->held_at_poll = b->held;
  if (has_grown && b->room && b->held > b->room)
    out_of_room(mem);
  if (b->spent >= b->allowance)
    unwind(mem, STOP_ALLOWANCE);
  schedule_poll(b);
}

/* The libraries' handlers are not told whose work they do. */
static _Thread_local budget *running;

void budget_adopt_thread(budget *b) { running = b; }

void unwind_from_library(stop_reason reason, const char *message) {
  if (!running || !running->frame)
    return;
  running->escapes++;
  running->where = (position){0};
  (void)snprintf(running->message, sizeof running->message, "%s", message);
  unwind(&(arena){.budget = running}, reason);
}

void unwind(arena *mem, stop_reason reason) {
  struct frame *frame = mem->budget->frame;
  assert(frame);
  frame->reason = reason;
  longjmp(frame->landing, 1);
}

static void describe(budget *b, position where, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

static void describe(budget *b, position where, const char *format, va_list arguments) {
  (void)vsnprintf(b->message, sizeof b->message, format, arguments);
  b->where = where;
}

void fail(arena *mem, position where, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  describe(mem->budget, where, format, arguments);
  va_end(arguments);
  unwind(mem, STOP_ERROR);
}

void too_large(arena *mem, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  describe(mem->budget, (position){0}, format, arguments);
  va_end(arguments);
  unwind(mem, STOP_TOO_LARGE);
}

void out_of_room(arena *mem) {
  mem->budget->limits->was_short_of_room = true;
  too_large(mem, "a part of the search takes more than its share of memory");
}

static stop_reason run_guarded(struct frame *frame, arena *mem, attempt_body *body, void *data) {
  if (setjmp(frame->landing))
    return frame->reason;
  body(mem, data);
  return STOP_NONE;
}

stop_reason attempt(arena *mem, attempt_body *body, void *data) {
  budget *b = mem->budget;
  if (!b->frame) {
    /* Outside any attempt there is nowhere to unwind to, should opening an arena fail. */
    struct frame outermost;
    b->frame = &outermost;
    if (setjmp(outermost.landing)) {
      b->frame = NULL;
      return STOP_MEMORY;
    }
    stop_reason reason = attempt(mem, body, data);
    b->frame = NULL;
    return reason;
  }
  arena *inner = arena_open(mem);
  struct frame frame, *outer = b->frame;
  phase before = b->phase;
  b->frame = &frame;
  stop_reason reason = run_guarded(&frame, inner, body, data);
  b->frame = outer;
  if (reason) {
    phase_switch(mem, before);
    arena_close(inner);
  }
  return reason;
}

static uint64_t extended(uint64_t allowance, uint64_t ticks) {
  return allowance == UINT64_MAX ? allowance : allowance + ticks;
}

void budget_add_apart(budget *b, uint64_t ticks) {
  b->spent += ticks;
  b->apart += ticks;
  b->allowance = extended(b->allowance, ticks);
}

bool attempt_within(arena *mem, uint64_t ticks, attempt_body *body, void *data) {
  budget *b = mem->budget;
  uint64_t outer = b->allowance, apart = b->apart;
  if (b->spent < outer && ticks < outer - b->spent)
    b->allowance = b->spent + ticks;
  if (b->next_poll > b->allowance)
    b->next_poll = b->allowance;
  stop_reason reason = attempt(mem, body, data);
  b->allowance = extended(outer, b->apart - apart);
  if (reason == STOP_TOO_LARGE || (reason == STOP_ALLOWANCE && b->spent < b->allowance))
    return false;
  if (reason)
    unwind(mem, reason);
  return true;
}

typedef struct {
  double deadline;
  void (*outer_pause)(arena *mem, void *task);
  void *outer_task;
} timer;

static void stop_at_deadline(arena *mem, void *data) {
  const timer *t = data;
  if (t->outer_pause)
    t->outer_pause(mem, t->outer_task);
  if (t->deadline > 0 && clock_now() >= t->deadline)
    unwind(mem, STOP_FINISHED);
}

bool attempt_until(arena *mem, double deadline, attempt_body *body, void *data) {
  budget *b = mem->budget;
  timer t = {.deadline = deadline, .outer_pause = b->pause, .outer_task = b->task};
  b->pause = stop_at_deadline;
  b->task = &t;
  stop_reason reason = attempt(mem, body, data);
  b->pause = t.outer_pause;
  b->task = t.outer_task;
  if (reason && reason != STOP_FINISHED && reason != STOP_TOO_LARGE)
    unwind(mem, reason);
  return !reason;
}

bool attempt_apart(arena *mem, uint64_t ticks, attempt_body *body, void *data) {
  budget *b = mem->budget;
  uint64_t outer = b->allowance, start = b->spent;
  b->allowance = UINT64_MAX;
  bool finished = attempt_within(mem, ticks, body, data);
  b->apart += b->spent - start;
  b->allowance = extended(outer, b->spent - start);
  return finished;
}

typedef struct {
  invariant_test *holds;
  const void *subject;
  bool fails;
} inspection;

static void inspect(arena *mem, void *data) {
  inspection *i = data;
  i->fails = !i->holds(mem, i->subject);
}

bool invariant_holds(const arena *mem, invariant_test *holds, const void *subject) {
  limits none = {0};
  budget own = {.limits = &none,
                .allowance = milliseconds(100),
                .stack_floor = mem->budget->stack_floor,
                .names = mem->budget->names};
  inspection i = {.holds = holds, .subject = subject, .fails = false};
  arena *scratch = arena_new(&own);
  if (scratch)
    attempt(scratch, inspect, &i);
  arena_close(scratch);
  return !i.fails;
}

phase phase_switch(arena *mem, phase next) {
  budget *b = mem->budget;
  phase previous = b->phase;
  if (b->limits->phases)
    budget_charge(b);
  b->phase = next;
  return previous;
}
