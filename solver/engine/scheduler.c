#include "solver/engine/scheduler.h"

/* The lock is held. */
static void deal(scheduler *s) {
  for (; s->idle_cores; s->idle_cores--) {
    seat *next = NULL;
    for (size_t i = 0; i < s->count; i++)
      if (s->seats[i].state == SEAT_WAITING && (!next || s->seats[i].used < next->used))
        next = &s->seats[i];
    if (!next)
      return;
    next->state = SEAT_RUNNING;
    pthread_cond_signal(&next->turn);
  }
}

void scheduler_init(scheduler *s, size_t seats, size_t cores) {
  *s = (scheduler){.count = seats, .idle_cores = cores};
  pthread_mutex_init(&s->lock, NULL);
  for (size_t i = 0; i < seats; i++)
    pthread_cond_init(&s->seats[i].turn, NULL);
  deal(s);
}

void scheduler_clear(scheduler *s) {
  for (size_t i = 0; i < s->count; i++)
    pthread_cond_destroy(&s->seats[i].turn);
  pthread_mutex_destroy(&s->lock);
}

static bool await_turn_and_unlock(scheduler *s, seat *mine) {
  while (mine->state != SEAT_RUNNING && !s->closed)
    pthread_cond_wait(&mine->turn, &s->lock);
  bool open = !s->closed;
  pthread_mutex_unlock(&s->lock);
  return open;
}

bool scheduler_enter(scheduler *s, size_t index) {
  pthread_mutex_lock(&s->lock);
  return await_turn_and_unlock(s, &s->seats[index]);
}

bool scheduler_yield(scheduler *s, size_t index, uint64_t used) {
  seat *mine = &s->seats[index];
  pthread_mutex_lock(&s->lock);
  mine->used += used;
  s->idle_cores += mine->state == SEAT_RUNNING;
  mine->state = SEAT_WAITING;
  deal(s);
  return await_turn_and_unlock(s, mine);
}

void scheduler_leave(scheduler *s, size_t index) {
  pthread_mutex_lock(&s->lock);
  s->idle_cores += s->seats[index].state == SEAT_RUNNING;
  s->seats[index].state = SEAT_GONE;
  deal(s);
  pthread_mutex_unlock(&s->lock);
}

void scheduler_close(scheduler *s) {
  pthread_mutex_lock(&s->lock);
  s->closed = true;
  for (size_t i = 0; i < s->count; i++)
    pthread_cond_signal(&s->seats[i].turn);
  pthread_mutex_unlock(&s->lock);
}
