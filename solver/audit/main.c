#include "parser/reader.h"
#include "solver/audit/audit.h"
#include "support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_BROKEN = 1, EXIT_USAGE = 2 };
/* Address space only: terms may be nested deeply. */
enum { LARGEST_STACK = 1 << 30, SMALLEST_STACK = 1 << 23 };

static const char usage[] =
    "usage: idealhorn-audit PROBLEM CERTIFICATE\n"
    "\n"
    "Checks that the certificate keeps the rules, and that its clauses and\n"
    "definitions are those of the problem at its last check-sat or query. The\n"
    "clauses are safe if an SMT solver also answers unsat to each query of the\n"
    "certificate. One file may be -, for standard input.\n"
    "\n"
    "Exits with 0, with 1 and the broken rule, or with 2 after wrong usage.\n";

enum { PROBLEM, CERTIFICATE, OUTPUT };

typedef struct {
  const char *names[OUTPUT + 1];
  int files[OUTPUT];
  size_t current; /* the file that an error is about */
  size_t stack_size;
  int status;
} audit;

static text read_file(arena *mem, int file) {
  text all = {.mem = mem};
  char buffer[BUFSIZ];
  for (ssize_t length; (length = read(file, buffer, sizeof buffer));) {
    if (length < 0 && errno != EINTR)
      fail(mem, (position){0}, "%s", strerror(errno));
    text_bytes(&all, buffer, length < 0 ? 0 : (size_t)length);
  }
  return all;
}

static commands read_script(arena *mem, signature *names, text content) {
  source_rest rest = {text_string(&content), content.len};
  reader *r = reader_new(mem, source_from_memory, &rest);
  for (commands script = {0};;) {
    reading next = reader_next(mem, r, &names->symbols);
    if (next.flaw)
      fail(mem, next.flaw_at, "%s", next.flaw);
    if (!next.expression)
      return script;
    PUSH(mem, script, next.expression);
  }
}

static void check_both(arena *mem, void *data) {
  audit *a = data;
  assertion_stack given = stack_new(mem);
  signature *own = script_signature(mem);
  subject p =
      subject_of(mem, &given, read_script(mem, given.signature, read_file(mem, a->files[PROBLEM])));
  a->current = CERTIFICATE;
  text content = read_file(mem, a->files[CERTIFICATE]);
  syntax_check_bytes(mem, content.at, content.len);
  size_t queries = certificate_check(mem, &p, own, read_script(mem, own, content));
  a->current = OUTPUT;
  if (printf("The certificate keeps the rules. The clauses are safe%s if a solver answers unsat "
             "%zu time%s.\n",
             p.problem.assumptions.len ? " for the values, if any, that satisfy the assumptions,"
                                       : "",
             queries, queries == 1 ? "" : "s") < 0 ||
      fflush(stdout) != 0)
    fail(mem, (position){0}, "%s", strerror(errno));
}

/* A few lines of shared terms can stand for more than could ever be compared. */
static void check_within_limit(arena *mem, void *data) {
  const uint64_t most_ticks = milliseconds(20000);
  mem->budget->room = (size_t)2 << 30;
  if (!attempt_within(mem, most_ticks, check_both, data))
    too_large(mem, "it is too large to audit");
}

static void *run(void *data) {
  audit *a = data;
  limits none = {0};
  budget b;
  budget_init(&b, &none);
  budget_set_stack(&b, a->stack_size - SMALLEST_STACK / 4);
  arena *mem = arena_new(&b);
  stop_reason stop = mem ? attempt(mem, check_within_limit, a) : STOP_MEMORY;
  if (stop == STOP_ERROR && b.where.line)
    (void)fprintf(stderr, "%s:%u:%u: %s\n", a->names[a->current], b.where.line, b.where.column,
                  b.message);
  else if (stop)
    (void)fprintf(stderr, "%s: %s\n", a->names[a->current],
                  stop == STOP_MEMORY ? "out of memory" : b.message);
  a->status = stop ? EXIT_BROKEN : EXIT_SUCCESS;
  arena_close(mem);
  return NULL;
}

int main(int count, char **arguments) {
  if (count == 2 && (!strcmp(arguments[1], "--help") || !strcmp(arguments[1], "-h")))
    return fputs(usage, stdout) < 0 || fflush(stdout) != 0 ? EXIT_BROKEN : EXIT_SUCCESS;
  if (count != 3 || (!strcmp(arguments[1], "-") && !strcmp(arguments[2], "-"))) {
    (void)fputs(usage, stderr);
    return EXIT_USAGE;
  }
  audit a = {.names = {arguments[1], arguments[2], "standard output"}, .status = EXIT_BROKEN};
  for (size_t i = 0; i < COUNT(a.files); i++)
    if ((a.files[i] = strcmp(a.names[i], "-") ? open(a.names[i], O_RDONLY) : STDIN_FILENO) < 0) {
      (void)fprintf(stderr, "idealhorn-audit: %s: %s\n", a.names[i], strerror(errno));
      return EXIT_USAGE;
    }
  pthread_attr_t attributes;
  pthread_t thread;
  pthread_attr_init(&attributes);
  for (a.stack_size = LARGEST_STACK; a.stack_size >= SMALLEST_STACK; a.stack_size /= 2)
    if (pthread_attr_setstacksize(&attributes, a.stack_size) == 0 &&
        pthread_create(&thread, &attributes, run, &a) == 0)
      return pthread_join(thread, NULL) == 0 ? a.status : EXIT_BROKEN;
  (void)fputs("idealhorn-audit: out of memory\n", stderr);
  return EXIT_BROKEN;
}
