/* Errors and limits: a computation returns its whole result or does not return.
 *
 * Every long loop and every recursion reports its `work`. When a limit strikes, or on `fail`,
 * control unwinds to the nearest `attempt`, which frees what was built. So no caller checks for
 * errors, and none can mistake a partial ideal for a complete one. A body of `attempt` must leave
 * objects from outside it either untouched or valid at each call that can unwind.
 *
 * Work is counted in ticks of roughly ten nanoseconds. Ticks are deterministic, so decisions that
 * depend on them repeat from run to run; only the user's limits look at a clock. */
#pragma once

#include "support/arena.h"

#include <assert.h>
#include <stdatomic.h>

typedef enum {
  STOP_NONE,
  STOP_ERROR,     /* bad input, or a library's exception; see `message` and `where` */
  STOP_TOO_LARGE, /* beyond a fixed limit; `message` says which */
  STOP_ALLOWANCE, /* the ticks granted by `attempt_within` are spent */
  STOP_TIME,
  STOP_MEMORY,
  STOP_INTERRUPTED,
  STOP_FINISHED, /* another thread has the answer */
} stop_reason;

typedef enum {
  PHASE_OTHER,
  PHASE_PARSING,
  PHASE_SIMPLIFYING,
  PHASE_LIRR,
  PHASE_PROVER,
  PHASE_GROEBNER,
  PHASE_REFLECTION,
  PHASE_CLOSURE,
  PHASE_CHECKING,
  PHASE_COUNT
} phase;

enum { MILLISECOND = 100000 }; /* in ticks, nominally */

static inline uint64_t milliseconds(uint64_t count) { return count * MILLISECOND; }

/* Nanoseconds of processor time. Threads add to it as they go, so it can be read at any moment. */
typedef _Atomic uint64_t stopwatch;

/* What the threads of one command share. */
typedef struct {
  double deadline; /* on `clock_now`; 0 for none */
  size_t memory;   /* resident bytes of the process; 0 for none */
  _Atomic double next_memory_check;
  atomic_bool was_short_of_room; /* some work was given up because it outgrew its `room` */
  size_t nesting;  /* of the input's parentheses, as a guide to the size of stacks; 0 if unknown */
  atomic_int stop; /* a stop_reason that every thread must obey */
  stopwatch *phases; /* one for each phase, or NULL */
  void (*on_groebner)(void *observer, const char *problem);
  void *observer;
  const struct tunables *tunables; /* NULL for the defaults */
} limits;

typedef struct {
  uint32_t line, column;
  const char *file; /* NULL for the input being read */
} position;

struct budget {
  limits *limits;
  uint64_t spent, next_poll, allowance;
  uint64_t apart; /* the part of `spent` that went to attempt_apart */
  uintptr_t stack_floor;
  struct frame *frame;
  void (*pause)(arena *mem, void *task); /* called at each poll, so that threads can take turns */
  void *task;
  size_t held, room; /* bytes in its arenas; past the room, unless that is 0, work is too large */
  size_t held_at_poll;
  size_t escapes; /* counts its calls of unwind_from_library */
  uint32_t names; /* counts the variables that this thread has made */
  phase phase;
  double charged;   /* the `clock_thread` up to which the stopwatches have this thread's time */
  stopwatch *total; /* optional; receives the time of all phases */
  position where;   /* of the last error; line 0 if it has no place of its own */
  char message[480];
};

void budget_init(budget *b, limits *shared);
/* Tells the budget that its thread has `bytes` of stack below the caller. */
void budget_set_stack(budget *b, size_t bytes);
bool budget_admits(const budget *b, size_t bytes);
void budget_poll(arena *mem);

static inline void work(arena *mem, uint64_t ticks) {
  budget *b = mem->budget;
  b->spent += ticks;
  if (b->spent >= b->next_poll || (uintptr_t)__builtin_frame_address(0) < b->stack_floor)
    budget_poll(mem);
}

_Noreturn void unwind(arena *mem, stop_reason reason);
/* For a handler that another library calls when it cannot go on. Unwinds the calling thread, and
 * returns only if no budget has adopted it. */
void unwind_from_library(stop_reason reason, const char *message);
void budget_adopt_thread(budget *b);
_Noreturn void fail(arena *mem, position where, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
_Noreturn void too_large(arena *mem, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The case of too_large in which the budget holds more than its `room`. */
_Noreturn void out_of_room(arena *mem);

/* Runs body in a new arena below `mem`. The arena is closed if the body unwinds; a body that has no
 * result may close it as its last act. */
typedef void attempt_body(arena *mem, void *data);
stop_reason attempt(arena *mem, attempt_body *body, void *data);

/* The same for optional work: false if it needs more than `ticks` or passes a fixed limit.
 * Any other stop unwinds further. */
bool attempt_within(arena *mem, uint64_t ticks, attempt_body *body, void *data);

/* The same with `ticks` of its own, which no enclosing allowance limits or pays for. */
bool attempt_apart(arena *mem, uint64_t ticks, attempt_body *body, void *data);

/* The same until a moment on `clock_now`, or with 0 for as long as it takes. No task of a scheduler
 * may call it. */
bool attempt_until(arena *mem, double deadline, attempt_body *body, void *data);

/* Counts work that was done elsewhere in the same way. */
void budget_add_apart(budget *b, uint64_t ticks);

/* An assertion that computes. It has a budget of its own, so the search takes the same course with
 * and without it. One that takes over a tenth of a second is skipped. */
typedef bool invariant_test(arena *mem, const void *subject);
bool invariant_holds(const arena *mem, invariant_test *holds, const void *subject);
#ifdef NDEBUG
#define ASSERT_INVARIANT(mem, holds, subject) ((void)(holds), (void)(subject))
#else
#define ASSERT_INVARIANT(mem, holds, subject) assert(invariant_holds((mem), (holds), (subject)))
#endif

/* Brings the stopwatches up to date with the calling thread. */
void budget_charge(budget *b);
/* Charges the time from now on to `next`, and returns the phase to switch back to. */
phase phase_switch(arena *mem, phase next);

/* The user's limit that has struck, if any. */
stop_reason limits_check(limits *shared);
/* The moment at which that share of the time that is left will have passed; 0 without a limit. */
double limits_deadline_at(const limits *shared, double share);
/* The first reason wins. */
void limits_stop(limits *shared, stop_reason reason);

double clock_now(void);
double clock_thread(void);
