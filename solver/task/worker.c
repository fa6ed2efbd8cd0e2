#include "solver/task/worker.h"

#include "algebra/polynomial/rational.h"

#include <stdio.h>
#include <sys/resource.h>
#include <time.h>

/* A stack is address space only: a page costs memory once it is touched. */
enum { LARGEST_STACK = 1 << 30, SMALLEST_STACK = 1 << 21, STACK_MARGIN = 1 << 19 };

bool worker_init(worker *w, limits *shared, uint32_t names) {
  *w = (worker){0};
  budget_init(&w->budget, shared);
  w->budget.names = names;
  w->keep = arena_new(&w->budget);
  return w->keep != NULL;
}

static void *run(void *data) {
  worker *w = data;
  budget_set_stack(&w->budget, w->stack_size - STACK_MARGIN);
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

/* Stacks count against both of these limits. */
static size_t address_space(void) {
  static const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
  size_t least = SIZE_MAX;
  for (size_t i = 0; i < COUNT(resources); i++) {
    struct rlimit limit;
    if (getrlimit(resources[i], &limit) == 0)
      least = smaller(least, limit.rlim_cur);
  }
  return least;
}

/* Under a limit, the stacks of some dozens of threads must leave room for the heap. Input that is
 * deeply nested gets more, as far as a few threads can have it. */
static size_t first_stack_size(const limits *shared) {
  enum { USUAL_SHARE = 128, LARGEST_SHARE = 16, BYTES_FOR_A_LEVEL = 2048 };
  size_t all = address_space(), largest = all / LARGEST_SHARE;
  size_t needed = shared->nesting ? shared->nesting * BYTES_FOR_A_LEVEL : largest;
  size_t size = smaller(larger(all / USUAL_SHARE, needed), largest);
  return larger(smaller(size, LARGEST_STACK), SMALLEST_STACK) / STACK_MARGIN * STACK_MARGIN;
}

static bool create_thread(worker *w, size_t stack_size) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0)
    return false;
  w->stack_size = stack_size;
  bool created = pthread_attr_setstacksize(&attributes, stack_size) == 0 &&
                 pthread_create(&w->thread, &attributes, run, w) == 0;
  pthread_attr_destroy(&attributes);
  return created;
}

bool worker_start(worker *w, attempt_body *body, void *data) {
  assert(!w->running);
  w->body = body;
  w->data = data;
  for (size_t size = first_stack_size(w->budget.limits); size >= SMALLEST_STACK && !w->running;
       size /= 4)
    w->running = create_thread(w, size);
  if (!w->running) {
    w->reason = STOP_TOO_LARGE;
    (void)snprintf(w->budget.message, sizeof w->budget.message,
                   "the system refuses a thread; raise the limit on processes or on address space");
  }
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
