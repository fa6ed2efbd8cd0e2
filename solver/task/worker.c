#include "solver/task/worker.h"

#include "algebra/polynomial/rational.h"

#include <sys/resource.h>
#include <time.h>

/* Address space only: a page costs memory once it is touched. */
enum { LARGEST_STACK = 1 << 30, SMALLEST_STACK = 1 << 23 };

bool worker_init(worker *w, limits *shared, uint32_t names) {
  *w = (worker){0};
  budget_init(&w->budget, shared);
  w->budget.names = names;
  w->keep = arena_new(&w->budget);
  return w->keep != NULL;
}

static void *run(void *data) {
  worker *w = data;
  budget_set_stack(&w->budget, w->stack_size - SMALLEST_STACK / 4);
  budget_adopt_thread(&w->budget);
  w->reason = attempt(w->keep, w->body, w->data);
  budget_adopt_thread(NULL);
  budget_charge(&w->budget);
  w->budget.phase = PHASE_OTHER;
  rational_thread_exit();
  if (w->on_exit)
    w->on_exit(w->data);
  return NULL;
}

/* Under a limit on address space, stacks must leave room for the heap. */
static size_t first_stack_size(void) {
  struct rlimit limit;
  size_t size = LARGEST_STACK;
  while (getrlimit(RLIMIT_AS, &limit) == 0 && size > SMALLEST_STACK && size > limit.rlim_cur / 128)
    size /= 2;
  return size;
}

bool worker_start(worker *w, attempt_body *body, void *data) {
  w->body = body;
  w->data = data;
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0)
    return false;
  for (size_t size = first_stack_size(); size >= SMALLEST_STACK && !w->running; size /= 4) {
    w->stack_size = size;
    w->running = pthread_attr_setstacksize(&attributes, size) == 0 &&
                 pthread_create(&w->thread, &attributes, run, w) == 0;
  }
  pthread_attr_destroy(&attributes);
  return w->running;
}

void worker_join(worker *w) {
  if (w->running)
    pthread_join(w->thread, NULL);
  w->running = false;
}

void worker_release(worker *w) {
  worker_join(w);
  arena_close(w->keep);
  w->keep = NULL;
}

void worker_condition_init(pthread_cond_t *condition) {
  pthread_condattr_t attributes;
  pthread_condattr_init(&attributes);
  pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
  pthread_cond_init(condition, &attributes);
  pthread_condattr_destroy(&attributes);
}

void worker_wait_at_most(pthread_cond_t *condition, pthread_mutex_t *lock, double seconds) {
  double until = clock_now() + seconds;
  struct timespec moment = {.tv_sec = (time_t)until};
  moment.tv_nsec = (long)(1e9 * (until - (double)moment.tv_sec));
  pthread_cond_timedwait(condition, lock, &moment);
}
