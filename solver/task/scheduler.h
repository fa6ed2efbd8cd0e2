/* Runs more tasks than there are cores. A task is a function on a thread of its own, which is
 * suspended where it reports its work and later resumed there. The one that has had the least work
 * for its weight goes next (stride scheduling; Waldspurger and Weihl, 1995). Work is in ticks, so
 * with one core the order is the same on every run.
 *
 * Memory has a price in ticks, which a task pays when it holds more than ever before. So one that
 * grows fast gets less time while the others can use it, and all of it when they cannot. */
#pragma once

#include "support/budget.h"

typedef struct {
  attempt_body *body;
  void *data;
  double weight;
  uint64_t delay; /* ticks that the others get first, if they can use them */
  /* Optional: called with `data` as the task works. It returns the weight from now on, or unwinds
   * with STOP_FINISHED to end the task. */
  double (*review)(arena *mem, void *data);
  stopwatch *total; /* optional; receives its processor time */
} task_plan;

/* Returns when all tasks have ended. What a body leaves in its arena lasts as long as `mem`.
 *
 * The first task runs on the calling thread, and needs no body; the others get one when their turn
 * comes. The caller's budget pays for all, so the caller may be a task itself. Errors and the
 * user's limits unwind it. If some task ended at a size limit, the result says which; otherwise it
 * is NULL. */
const char *scheduler_run(arena *mem, size_t cores, const task_plan *plans, size_t count);

/* These are for tasks. */
void scheduler_add(arena *mem, task_plan plan);
/* The last act of a task that has the result. The others end, and their stops no longer count. */
void scheduler_finish(arena *mem);
/* The ticks that all tasks together have spent. */
uint64_t scheduler_spent(const arena *mem);
/* The bytes in the arenas of the other tasks. */
size_t scheduler_held(const arena *mem);
/* The arena of an added task that lasts even if its body unwinds. */
arena *scheduler_keep(const arena *mem);
