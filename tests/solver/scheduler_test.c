/* The scheduler's promises, in counted work. */
#include "solver/task/scheduler.h"
#include "solver/task/tunables.h"
#include "tests/check.h"

#include <string.h>

enum { TASKS = 4, STRIDE = MILLISECOND / 10, LONG = 400 * MILLISECOND };

typedef struct {
  uint64_t total; /* at which it finishes the run; 0 for never */
  uint64_t done, began_at;
  size_t starts;
} counter;

static void count(arena *mem, void *data) {
  counter *c = data;
  c->starts++;
  c->began_at = scheduler_spent(mem);
  while (!c->total || scheduler_spent(mem) < c->total) {
    work(mem, STRIDE);
    c->done += STRIDE;
  }
  scheduler_finish(mem);
}

static void shares_follow_the_weights(arena *mem, uint64_t *seed) {
  counter counters[2][TASKS] = {{{.total = LONG}}, {{.total = LONG}}};
  task_plan plans[TASKS];
  double sum = 0;
  for (size_t i = 0; i < TASKS; i++) {
    plans[i] = (task_plan){.body = count, .weight = (double)random_between(seed, 1, 5)};
    sum += plans[i].weight;
  }
  for (size_t run = 0; run < 2; run++) {
    for (size_t i = 0; i < TASKS; i++)
      plans[i].data = &counters[run][i];
    budget_poll(mem); /* so that both runs poll at the same points */
    uint64_t before = mem->budget->spent;
    CHECK(mem, !scheduler_run(mem, 1, plans, TASKS));
    CHECK(mem, mem->budget->spent - before >= LONG);
  }
  for (size_t i = 0; i < TASKS; i++) {
    double share = (double)counters[0][i].done / LONG * sum / plans[i].weight;
    CHECK(mem, share > 0.8 && share < 1.2 && counters[0][i].starts == 1);
    CHECK(mem, counters[0][i].done == counters[1][i].done);
  }
}

static void a_late_task_waits_unless_it_is_alone(arena *mem, uint64_t *seed) {
  uint64_t delay = (uint64_t)random_between(seed, 20, 100) * MILLISECOND;
  counter early = {.total = LONG}, late = {0}, alone = {.total = 1};
  scheduler_run(mem, 1,
                (task_plan[]){{.body = count, .data = &early, .weight = 1},
                              {.body = count, .data = &late, .weight = 1, .delay = delay}},
                2);
  CHECK(mem, late.began_at >= delay && late.began_at < delay + (uint64_t)4 * MILLISECOND);
  CHECK(mem, late.done < (LONG - delay) * 6 / 10); /* it has no lost time to make up for */
  scheduler_run(
      mem, 1,
      (task_plan[]){{.weight = 1}, {.body = count, .data = &alone, .weight = 1, .delay = delay}},
      2);
  CHECK(mem, alone.starts == 1 && alone.began_at < delay);
}

static void count_and_grow(arena *mem, void *data) {
  enum { BYTES_FOR_A_STRIDE = 1 << 16 };
  counter *c = data;
  for (;; c->done += STRIDE) {
    arena_charge(mem, BYTES_FOR_A_STRIDE);
    work(mem, STRIDE);
  }
}

static void growth_costs_time(arena *mem, uint64_t *seed) {
  counter steady = {.total = LONG}, growing = {0};
  double weight = (double)random_between(seed, 1, 5);
  task_plan plans[] = {{.body = count, .data = &steady, .weight = weight},
                       {.body = count_and_grow, .data = &growing, .weight = weight}};
  scheduler_run(mem, 1, plans, 2);
  double price = (double)tuned_ticks(mem, TUNE_memory_price) / 16; /* of a stride's bytes */
  double ratio = (double)steady.done / (double)growing.done / (1 + price / STRIDE);
  CHECK(mem, ratio > 0.8 && ratio < 1.2);
}

static void run_two(arena *mem, void *plans) { scheduler_run(mem, 1, plans, 2); }

static void count_briefly(arena *mem, void *data) {
  attempt_within(mem, (uint64_t)20 * MILLISECOND, count, data);
}

static void only_the_caller_pays_for_all(arena *mem, uint64_t *seed) {
  counter first = {0}, second = {0};
  task_plan plans[] = {
      {.body = random_between(seed, 0, 1) ? count : NULL, .data = &first, .weight = 1},
      {.body = count, .data = &second, .weight = 3}};
  CHECK(mem, !attempt_within(mem, LONG, run_two, plans));
  CHECK(mem, first.done + second.done > LONG - MILLISECOND &&
                 first.done + second.done < LONG + LONG / 10);
  first = (counter){0};
  second = (counter){.total = LONG};
  plans[0].body = count_briefly;
  run_two(mem, plans);
  CHECK(mem, first.done > (uint64_t)19 * MILLISECOND);
}

static void tasks_may_run_tasks(arena *mem, uint64_t *seed) {
  counter inner[2] = {{0}}, outer = {.total = LONG};
  task_plan nested[] = {
      {.body = random_between(seed, 0, 1) ? count : NULL, .data = &inner[0], .weight = 1},
      {.body = count, .data = &inner[1], .weight = 1}};
  scheduler_run(mem, 1,
                (task_plan[]){{.body = count, .data = &outer, .weight = 1},
                              {.body = run_two, .data = nested, .weight = 1}},
                2);
  double ratio = (double)(inner[0].done + inner[1].done) / (double)outer.done;
  CHECK(mem, ratio > 0.8 && ratio < 1.2);
}

static void refuse(arena *mem, void *data) {
  (void)data;
  fail(mem, (position){.line = 7}, "refused");
}

static void give_up(arena *mem, void *data) {
  (void)data;
  too_large(mem, "gave up");
}

static void make_variable(arena *mem, void *v) { *(variable *)v = variable_fresh(mem, DOMAIN_INT); }

static void stops_and_names_reach_the_caller(arena *mem, uint64_t *seed) {
  counter endless = {0};
  CHECK(mem, attempt(mem, run_two,
                     (task_plan[]){{count, &endless, .weight = 1}, {refuse, .weight = 1}}) ==
                 STOP_ERROR);
  CHECK(mem, mem->budget->where.line == 7 && strcmp(mem->budget->message, "refused") == 0);
  variable made = 0;
  task_plan plans[] = {{.body = make_variable, .data = &made, .weight = 1},
                       {.body = give_up, .weight = 1},
                       {.body = make_variable, .data = &made, .weight = 1}};
  const char *cause = scheduler_run(mem, 1, plans + random_between(seed, 0, 1), 2);
  CHECK(mem,
        cause && strcmp(cause, "gave up") == 0 && made && variable_fresh(mem, DOMAIN_INT) > made);
}

int main(void) {
  const test tests[] = {
      {"shares follow the weights", shares_follow_the_weights, 8},
      {"a late task waits unless it is alone", a_late_task_waits_unless_it_is_alone, 4},
      {"growth costs time", growth_costs_time, 3},
      {"only the caller pays for all", only_the_caller_pays_for_all, 6},
      {"tasks may run tasks", tasks_may_run_tasks, 6},
      {"stops and names reach the caller", stops_and_names_reach_the_caller, 6}};
  return run_tests(tests, COUNT(tests));
}
