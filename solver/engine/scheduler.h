/* Lets more threads than cores take turns. The one that has had the least work for its weight goes
 * next. Work is in ticks, so with one core the order is the same on every run. */
#pragma once

#include "support/arena.h"

#include <pthread.h>

enum { MOST_SEATS = 8 };

typedef struct {
  uint64_t used;
  enum { SEAT_WAITING, SEAT_RUNNING, SEAT_GONE } state;
  pthread_cond_t turn;
} seat;

typedef struct {
  pthread_mutex_t lock;
  seat seats[MOST_SEATS];
  size_t count, idle_cores;
  bool closed;
} scheduler;

void scheduler_init(scheduler *s, size_t seats, size_t cores);
void scheduler_clear(scheduler *s);
/* Each returns when it is the seat's turn; false if the scheduler is closed. */
bool scheduler_enter(scheduler *s, size_t index);
bool scheduler_yield(scheduler *s, size_t index, uint64_t used);
void scheduler_leave(scheduler *s, size_t index);
/* Wakes every thread, so that all can end. */
void scheduler_close(scheduler *s);
