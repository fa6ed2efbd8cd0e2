#include "solver/script/commands/cores.h"

#include "solver/horn/plain.h"
#include "solver/script/commands/verdict.h"
#include "solver/script/job.h"

#include <string.h>

typedef struct {
  bool in_lirr, assumed;
  bool *needed;
  bool refuted;
  const problem *problem;
} shrinking;

static bool is_listed(const shrinking *s, const assertion *a) {
  return a->label && (a->is_assumed || !s->assumed);
}

static void refute_needed(arena *mem, void *data) {
  shrinking *s = data;
  problem part = {0};
  for (size_t i = 0; i < s->problem->assertions.len; i++)
    if (s->needed[i])
      PUSH(mem, part.assertions, s->problem->assertions.at[i]);
  s->refuted =
      (s->in_lirr ? plain_decide_in_lirr(mem, &part)
                  : plain_decide(mem, &part, false, NULL, &(definitions){0})) == UNSATISFIABLE;
  arena_close(mem);
}

static void mark_used(derivation d, bool *needed) {
  FOR_EACH (i, d)
    if (i->repeat)
      mark_used(i->repeat->cycle, needed);
    else
      needed[i->rule->assertion] = true;
}

/* Blocks of assertions are left out, in halving sizes. What is not refuted soon keeps its block, so
 * the core need not be minimal. */
static void shrink(arena *mem, void *data) {
  enum { EACH = 500 * MILLISECOND, ALL = 10 * EACH };
  job *j = data;
  shrinking s = *(const shrinking *)j->request;
  assertions all = j->problem.assertions;
  s.problem = &j->problem;
  indices listed = {0};
  for (size_t i = 0; i < all.len; i++)
    if (is_listed(&s, &all.at[i]))
      PUSH(mem, listed, i);
  bool *before = NEW_ARRAY(mem, bool, all.len);
  for (size_t size = (listed.len + 1) / 2; size; size = size > 1 ? (size + 1) / 2 : 0)
    for (size_t first = 0; first < listed.len && mem->budget->spent < ALL; first += size) {
      bool any = false;
      memcpy(before, s.needed, all.len);
      for (size_t k = first; k < smaller(first + size, listed.len); k++) {
        any |= s.needed[listed.at[k]];
        s.needed[listed.at[k]] = false;
      }
      s.refuted = false;
      if (any && !(attempt_within(mem, EACH, refute_needed, &s) && s.refuted))
        memcpy(s.needed, before, all.len);
    }
}

void command_get_core(arena *mem, idealhorn *s, position where, bool assumed) {
  const verdict *v = s->verdict_job ? s->verdict_job->result : NULL;
  if (!v || v->answer.result != UNSATISFIABLE)
    fail(mem, where,
         "there is no core: the last check did not refute the assertions, or they have changed "
         "since");
  assertions all = v->assertions;
  job *j = job_new(mem, s, where);
  j->problem.assertions = (assertions){0};
  APPEND(j->input, j->problem.assertions, all);
  shrinking task = {.in_lirr = v->in_lirr,
                    .assumed = assumed,
                    .needed = NEW_ARRAY(j->input, bool, all.len),
                    .refuted = false,
                    .problem = NULL};
  memset(task.needed, !v->answer.derivation.len, all.len);
  mark_used(v->answer.derivation, task.needed);
  j->request = arena_copy(j->input, &task, sizeof task);
  stop_reason stop = v->answer.derivation.len ? STOP_NONE : job_run(j, shrink, "core");
  text out = {.mem = mem};
  for (size_t i = 0; i < all.len; i++)
    if (is_listed(&task, &all.at[i]) && (stop || task.needed[i]))
      text_format(&out, out.len ? " %s" : "%s", all.at[i].label);
  session_respond(s, arena_format(mem, "(%s)\n", text_string(&out)));
}
