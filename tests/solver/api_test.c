/* The public interface, as an embedding program uses it. It also runs under ThreadSanitizer. */
#include "idealhorn.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

static atomic_int failures, checks;

#define CHECK(condition) check((condition), #condition, __LINE__)

static void check(bool holds, const char *condition, int line) {
  checks++;
  failures += !holds;
  if (!holds)
    printf("FAILED line %d: %s\n", line, condition);
}

typedef struct {
  idealhorn *solver;
  char text[4096];
  size_t length;
  bool refuses;
  atomic_bool is_working;
} listener;

static bool record(void *data, idealhorn_channel channel, const char *text, size_t length) {
  listener *l = data;
  l->is_working = true;
  if (channel == IDEALHORN_RESPONSE && l->length + length < sizeof l->text) {
    memcpy(l->text + l->length, text, length + 1);
    l->length += length;
  }
  return !l->refuses;
}

static idealhorn_status ask(listener *l, const char *script) {
  l->length = 0;
  l->text[0] = '\0';
  return idealhorn_eval(l->solver, script);
}

static bool answers(listener *l, const char *script, const char *expected) {
  return ask(l, script) == IDEALHORN_OK && strcmp(l->text, expected) == 0;
}

static const char squares[] =
    "(declare-fun L (Int Int) Bool) (assert (L 0 0))"
    "(assert (forall ((i Int) (s Int)) (=> (L i s) (L (+ i 1) (+ s i i 1)))))";

/* Two sequences share a field of degree 5, and the elimination takes far longer than any test. */
static const char endless[] =
    "(define-fun T ((a Int) (b Int) (c Int) (d Int) (e Int) (p Int) (q Int) (r Int) (s Int) (t Int)"
    " (A Int) (B Int) (C Int) (D Int) (E Int) (P Int) (Q Int) (R Int) (S Int) (U Int)) Bool"
    " (and (= A b) (= B c) (= C d) (= D e) (= E (+ a b c d e))"
    " (= P q) (= Q r) (= R s) (= S t) (= U (+ p q r s t)))) (get-loop-summary T)";

static void *converse(void *unused) {
  listener l = {0};
  l.solver = idealhorn_new(record, &l);
  CHECK(idealhorn_set_option(l.solver, "jobs", "3") == NULL);
  CHECK(answers(&l, squares, ""));
  for (int i = 0; i < 3; i++) {
    CHECK(answers(&l,
                  "(push 1) (assert (forall ((i Int) (s Int)) (=> (L i s) (= s (* i i))))) "
                  "(check-sat) (pop 1)",
                  "sat\n"));
    CHECK(answers(&l, "(push 1) (assert (not (L 9 81))) (check-sat) (pop 1)", "unsat\n"));
    CHECK(ask(&l, "(get-loop-summary L)") == IDEALHORN_OK && strstr(l.text, "L.summary"));
  }
  idealhorn_free(l.solver);
  return unused;
}

static void two_solvers_run_at_once(void) {
  pthread_t other;
  CHECK(pthread_create(&other, NULL, converse, NULL) == 0);
  converse(NULL);
  pthread_join(other, NULL);
}

static void *interrupt_once_working(void *data) {
  listener *l = data;
  while (!l->is_working)
    sched_yield();
  idealhorn_interrupt(l->solver);
  return NULL;
}

static void another_thread_interrupts(void) {
  listener l = {0};
  l.solver = idealhorn_new(record, &l);
  CHECK(idealhorn_set_option(l.solver, "timeout", "0") == NULL);
  CHECK(idealhorn_set_option(l.solver, "dump-groebner", "true") == NULL); /* a sign of life */
  pthread_t other;
  CHECK(pthread_create(&other, NULL, interrupt_once_working, &l) == 0);
  CHECK(ask(&l, endless) == IDEALHORN_INTERRUPTED && strstr(l.text, "interrupted"));
  pthread_join(other, NULL);
  CHECK(answers(&l, "(check-sat)", "sat\n"));
  CHECK(idealhorn_set_option(l.solver, "timeout", "50") == NULL);
  CHECK(ask(&l, "(get-loop-summary T)") == IDEALHORN_ERROR && strstr(l.text, "timeout"));
  idealhorn_free(l.solver);
}

static void failures_are_reported(void) {
  listener l = {0};
  l.solver = idealhorn_new(record, &l);
  CHECK(idealhorn_set_option(l.solver, "engine", "steam") != NULL);
  CHECK(idealhorn_set_option(l.solver, "colour", "true") != NULL);
  CHECK(ask(&l, "\n  (assert x)") == IDEALHORN_ERROR &&
        strstr(l.text, "script:2:11: undeclared symbol x"));
  CHECK(answers(&l, "(check-sat) (reset) (check-sat)", "unknown\nsat\n"));
  l.refuses = true;
  CHECK(ask(&l, "(echo \"one\") (echo \"two\")") == IDEALHORN_OUTPUT_FAILED &&
        !strstr(l.text, "two"));
  idealhorn_free(l.solver);
  idealhorn_free(NULL);
}

static ptrdiff_t read_once(void *data, char *buffer, size_t size) {
  const char **rest = data;
  size_t length = strnlen(*rest, size);
  memcpy(buffer, *rest, length);
  *rest += length;
  return (ptrdiff_t)length;
}

static bool gives(listener *l, const char *script, idealhorn_verdict expected) {
  ask(l, script);
  return idealhorn_last_verdict(l->solver) == expected;
}

static void the_verdict_needs_no_parsing(void) {
  listener l = {0};
  l.solver = idealhorn_new(record, &l);
  CHECK(gives(&l, squares, IDEALHORN_NO_VERDICT));
  CHECK(gives(&l, "(check-sat)", IDEALHORN_SAFE));
  CHECK(gives(&l, "(query (L 2 4))", IDEALHORN_UNSAFE) && !strcmp(l.text, "sat\n"));
  CHECK(gives(&l, "(query (L 2 5))", IDEALHORN_SAFE) && !strcmp(l.text, "unsat\n"));
  const char *model = "(define-fun L ((i Int) (s Int)) Bool (>= i 0))";
  CHECK(idealhorn_read_hints(l.solver, "model", read_once, &model));
  CHECK(gives(&l, "(check-each-query) (get-info :hints)", IDEALHORN_UNSAFE) &&
        strstr(l.text, "(L (>= i 0) proved)"));
  CHECK(gives(&l, "(reset) (declare-const x Int) (assert (> x 0))", IDEALHORN_NO_VERDICT));
  CHECK(gives(&l, "(check-sat)", IDEALHORN_SAT));
  CHECK(gives(&l, "(assert (< x 0)) (check-sat)", IDEALHORN_UNSAT));
  CHECK(gives(&l, "(assert y) (check-sat)", IDEALHORN_UNKNOWN));
  idealhorn_free(l.solver);
}

int main(void) {
  two_solvers_run_at_once();
  another_thread_interrupts();
  failures_are_reported();
  the_verdict_needs_no_parsing();
  printf("%d passed, %d failed\n", checks - failures, failures);
  return failures > 0;
}
