/* A thread with its own budget and arenas, and a stack deep enough for deeply nested terms. */
#pragma once

#include "support/budget.h"

#include <pthread.h>

typedef struct worker {
  budget budget;
  arena *keep; /* outlives the body, however that ends */
  stop_reason reason;
  attempt_body *body;
  void (*on_exit)(void *data); /* optional; the last thing that the thread does for its owner */
  void *data;
  pthread_t thread;
  size_t stack_size;
  bool running;
} worker;

/* `names` is the count of variables that the thread must not make again. False without memory. */
bool worker_init(worker *w, limits *shared, uint32_t names);
/* Runs attempt(body) on a new thread. If the system refuses one, it returns false, and the
 * `reason` is STOP_TOO_LARGE with a message. */
bool worker_start(worker *w, attempt_body *body, void *data);
void worker_join(worker *w);
/* Joins, and frees all that the worker made. */
void worker_release(worker *w);

/* A condition variable that `worker_wait_at_most` can use. */
void worker_condition_init(pthread_cond_t *condition);
void worker_wait_at_most(pthread_cond_t *condition, pthread_mutex_t *lock, double seconds);
