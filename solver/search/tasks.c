/* What both kinds of task have in common: their notes, their deadline and their memory. */
#include "solver/search/tasks.h"

void tasks_note(arena *mem, const search *s, const char *subject, const char *note) {
  if (s->question->note)
    s->question->note(s->question->listener, arena_format(mem, "%s: %s", subject, note));
}

/* The bytes that the tasks share. It is only a part of the limit, since the process has memory that
 * no arena counts; a smaller part where facts are the answer, for which the limit must not strike.
 * The default limit is most of the machine, which a small problem has no claim to. */
static size_t shared_memory(const arena *mem, const search *s) {
  enum { MEGABYTE = 1 << 20, PROBLEM_FACTOR = 8 };
  const search_question *q = s->question;
  size_t limit = mem->budget->limits->memory ? mem->budget->limits->memory : SIZE_MAX;
  size_t most = q->purpose == PURPOSE_VERDICT ? limit / 4 * 3 : limit / 2;
  if (q->is_memory_granted)
    return most;
  size_t growth =
      tuned(mem, TUNE_memory_growth) * scheduler_spent(mem) / milliseconds(1000) / q->cores;
  return smaller(most, (tuned(mem, TUNE_first_memory) + growth) * MEGABYTE +
                           PROBLEM_FACTOR * s->problem_size);
}

/* A task may have two thirds of what the others leave, so the largest are the first to give up. */
void tasks_limit(arena *mem, const search *s) {
  if ((s->deadline > 0 && clock_now() >= s->deadline) ||
      (s->effort && scheduler_spent(mem) >= s->effort))
    unwind(mem, STOP_FINISHED);
  size_t all = shared_memory(mem, s);
  size_t left = all - smaller(scheduler_held(mem), all - all / 64);
  mem->budget->room = left - left / 3;
}
