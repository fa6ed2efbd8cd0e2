/* A host program in which the libraries fail. Its own functions take the place of some of theirs.
 */
#include "algebra/polynomial/libraries.h"
#include "idealhorn.h"

#include <dlfcn.h>
#include <errno.h>
#include <limits.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

#define REPLACEMENT __attribute__((visibility("default")))

static bool flint_fails;
static atomic_int threads_left = INT_MAX;
static int failures;
static char output[1024];
static jmp_buf landing;

REPLACEMENT void fmpz_poly_factor(fmpz_poly_factor_t factors, const fmpz_poly_t f) {
  void (*real)(fmpz_poly_factor_t, const fmpz_poly_t);
  *(void **)&real = dlsym(RTLD_NEXT, "fmpz_poly_factor");
  if (flint_fails) {
    *factors =
        (fmpz_poly_factor_struct){.p = (fmpz_poly_struct *)output, .alloc = 1}; /* half changed */
    flint_throw(FLINT_ERROR, "a failure for the test\n");
  }
  real(factors, f);
}

REPLACEMENT int inflate(z_streamp stream, int flush) {
  (void)stream;
  (void)flush;
  return Z_MEM_ERROR;
}

/* pthread.h has other names for the parameters. */
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
REPLACEMENT int pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                               void *(*body)(void *), void *data) {
  int (*real)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
  *(void **)&real = dlsym(RTLD_NEXT, "pthread_create");
  if (!threads_left)
    return EAGAIN;
  threads_left--;
  return real(thread, attributes, body, data);
}

static bool record(void *data, idealhorn_channel channel, const char *text, size_t length) {
  (void)data;
  (void)length;
  if (channel == IDEALHORN_RESPONSE)
    (void)snprintf(output, sizeof output, "%s", text);
  return true;
}

static void expect(idealhorn *solver, const char *script, idealhorn_status status,
                   const char *part) {
  if (idealhorn_eval(solver, script) == status && strstr(output, part))
    return;
  printf("FAILED: expected %s in %s\n", part, output);
  failures++;
}

/* That of the interpreter, of the command, of the abstraction, or of each engine. */
static void refuse_each_thread(void) {
  for (int granted = 0; granted < 4; granted++) {
    idealhorn *solver = idealhorn_new(record, NULL);
    idealhorn_set_option(solver, "jobs", "1");
    threads_left = granted;
    expect(
        solver,
        "(set-logic HORN)(declare-fun P (Int) Bool)(assert (P 0))(assert (not (P 1)))"
        "(assert (forall ((x Int)) (=> (P x) (P (+ x 2)))))(check-sat)(get-info :reason-unknown)",
        granted ? IDEALHORN_OK : IDEALHORN_ERROR, "the system refuses a thread");
    threads_left = INT_MAX;
    idealhorn_free(solver);
  }
}

__attribute__((noreturn)) static void own_handler(void) { longjmp(landing, 1); }

int main(void) {
  flint_set_abort(own_handler);
  idealhorn *solver = idealhorn_new(record, NULL);
  flint_fails = true;
  expect(solver,
         "(define-fun T ((a Int) (b Int) (c Int) (d Int)) Bool (and (= c b) (= d (+ a b))))\n"
         "(get-loop-summary T)",
         IDEALHORN_ERROR, "script:2:1: FLINT has raised an exception");
  flint_fails = false;
  expect(solver, "(get-loop-summary T)", IDEALHORN_OK, "T.summary");
  expect(solver, "\x1f\x8b\x08", IDEALHORN_ERROR, "out of memory");
  idealhorn_free(solver);
  refuse_each_thread();
  if (!setjmp(landing)) /* on the host's thread, the host's handler still gets it */
    flint_throw(FLINT_ERROR, "a failure of the host's own\n");
  return failures > 0;
}
