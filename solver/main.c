/* The command line: a client of idealhorn.h. */
#include "idealhorn.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { EXIT_ERROR = 1, EXIT_USAGE = 2 };

static const char usage[] =
    "usage: idealhorn [options] [FILE...]\n"
    "\n"
    "Finds polynomial invariants of loops that are written as SMT-LIB 2 Horn clauses.\n"
    "Reads the files in turn, or standard input (no FILE, - or -in). To summarize each loop:\n"
    "\n"
    "  echo '(get-loop-summary)' | idealhorn --best --infix program.smt2 -\n"
    "\n"
    "Commands:\n"
    "  (get-loop-summary L)  what holds between the states before and after any number of rounds\n"
    "  (get-reflection L)    the solvable recurrences behind that summary\n"
    "  (get-closed-form L)   the state after exactly n rounds\n"
    "  (get-invariant P)     what holds of each reachable state\n"
    "  (check-sat)           whether the clauses are safe (sat) or unsafe (unsat)\n"
    "  (check-each-query)    safe, unsafe or unknown, for each query\n"
    "  (suggest P ((x S)) F) offers F as an invariant of P; it is proved before it is used\n"
    "  also get-vanishing-ideal, get-cone, get-certificate, and z3's rule and query\n"
    "\n"
    "Options:\n"
    "  --best                use every method for summaries, closed forms and invariants\n"
    "  --degree D            degree of simulations, or auto\n"
    "  --infix               print formulas for a person\n"
    "  --model               after a safe verdict, print the model\n"
    "  --certificate FILE    after a safe verdict, write a proof that any SMT solver can check\n"
    "  --trace[=short]       after an unsafe verdict, print the counterexample\n"
    "  --each-query          after each verdict, print that of each query\n"
    "  --hints FILE          suggest the definitions of a model, such as that of an earlier run\n"
    "  --explain             after unknown, say what is open and what is proved; on by default\n"
    "                        if standard error is a terminal\n"
    "  --timeout SECONDS     limit for each command; 60, or 3 with --strengthen; 0 is none\n"
    "  -T:SECONDS            the same\n"
    "  --memory MB           limit on memory; 3/4 of what there is; 0 is none\n"
    "  --engine NAME         auto, summary, conjecture, unroll or pdr\n"
    "  --jobs N              cores to use; with 1, equal input gives equal output\n"
    "  --strengthen[=linear] print the Horn system with proved invariants, for another solver\n"
    "  --dump-groebner FILE  write each Groebner problem to FILE, in Singular's syntax\n"
    "  --tune NAME=VALUE     set a tunable of the search, for an experiment\n"
    "  -v, --stats           progress and statistics, on standard error\n"
    "  --help, --version\n"
    "  also z3's -t:MS, -memory:MB, -model, -st, -smt2, -version and NAME=VALUE\n"
    "\n"
    "See man idealhorn.\n";

typedef struct {
  idealhorn *solver;
  int dump;                /* a file descriptor, or -1 */
  const char *certificate; /* the name of a file, or NULL */
  bool had_certificate, lost_certificate;
  bool is_verbose;
  int write_error;  /* errno of the first failed write */
  bool is_terminal; /* standard error is one */
  sigset_t stopping;
  atomic_int signal;
} client;

static bool write_all(int file, const char *bytes, size_t length) {
  while (length) {
    ssize_t written = write(file, bytes, length);
    if (written < 0 && errno != EINTR)
      return false;
    bytes += written < 0 ? 0 : written;
    length -= written < 0 ? 0 : (size_t)written;
  }
  return true;
}

static void clear_progress(const client *c) {
  static const char clear_line[] = "\r\033[K";
  if (c->is_terminal)
    write_all(STDERR_FILENO, clear_line, sizeof clear_line - 1);
}

static bool write_and_close(int file, const char *bytes, size_t length) {
  bool written = file >= 0 && write_all(file, bytes, length);
  int cause = errno;
  if (file >= 0 && close(file) != 0 && written)
    return false;
  errno = cause;
  return written;
}

static bool is_same_file(const struct stat *a, const struct stat *b) {
  return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* A regular file is replaced at once by a complete new one. Sets errno if it fails. */
static bool write_whole(const char *name, const char *bytes, size_t length) {
  struct stat status;
  bool exists = stat(name, &status) == 0;
  struct stat output;
  if (exists && fstat(STDOUT_FILENO, &output) == 0 && is_same_file(&status, &output))
    return write_all(STDOUT_FILENO, bytes, length);
  if (exists && !S_ISREG(status.st_mode))
    return write_and_close(open(name, O_WRONLY), bytes, length);
  char resolved[PATH_MAX], draft[PATH_MAX + 32];
  if (exists && (access(name, W_OK) != 0 || !(name = realpath(name, resolved))))
    return false;
  const char *slash = strrchr(name, '/');
  (void)snprintf(draft, sizeof draft, "%.*s.idealhorn-%ld", slash ? (int)(slash + 1 - name) : 0,
                 name, (long)getpid());
  int file = open(draft, O_WRONLY | O_CREAT | O_EXCL, exists ? status.st_mode & 0777 : 0666);
  if (write_and_close(file, bytes, length) && rename(draft, name) == 0)
    return true;
  int cause = errno;
  if (file >= 0)
    unlink(draft);
  errno = cause;
  return false;
}

static void save_certificate(client *c, const char *text, size_t length) {
  c->had_certificate = length > 0;
  if (!length || write_whole(c->certificate, text, length))
    return;
  (void)fprintf(stderr, "idealhorn: cannot write the certificate to %s: %s\n", c->certificate,
                strerror(errno));
  c->lost_certificate = true;
}

static bool on_output(void *data, idealhorn_channel channel, const char *text, size_t length) {
  client *c = data;
  if (channel == IDEALHORN_CERTIFICATE)
    save_certificate(c, text, length);
  if (channel == IDEALHORN_CERTIFICATE || (channel == IDEALHORN_PROGRESS && !c->is_terminal))
    return true;
  if (channel == IDEALHORN_PROGRESS || channel == IDEALHORN_DIAGNOSTIC) {
    clear_progress(c);
    return write_all(STDERR_FILENO, text, length);
  }
  bool written = write_all(channel == IDEALHORN_GROEBNER ? c->dump : STDOUT_FILENO, text, length);
  if (!written && !c->write_error)
    c->write_error = errno;
  return written;
}

static ptrdiff_t on_input(void *file, char *buffer, size_t size) {
  ssize_t length;
  while ((length = read(*(const int *)file, buffer, size)) < 0 && errno == EINTR)
    continue;
  return length;
}

static _Noreturn void die_of(const client *c, int signal_number) {
  pthread_sigmask(SIG_UNBLOCK, &c->stopping, NULL);
  (void)raise(signal_number);
  _Exit(128 + signal_number);
}

/* The command in progress gets a moment to answer `unknown`. A read that blocks does not. */
static void *await_signal(void *data) {
  client *c = data;
  int signal_number;
  if (sigwait(&c->stopping, &signal_number) != 0)
    return NULL;
  atomic_store(&c->signal, signal_number);
  idealhorn_interrupt(c->solver);
  nanosleep(&(struct timespec){.tv_nsec = 150000000}, NULL);
  die_of(c, signal_number);
}

static void watch_signals(client *c) {
  static const int stopping[] = {SIGINT, SIGTERM, SIGHUP};
  sigemptyset(&c->stopping);
  for (size_t i = 0; i < sizeof stopping / sizeof *stopping; i++) {
    struct sigaction current;
    if (sigaction(stopping[i], NULL, &current) == 0 && current.sa_handler != SIG_IGN)
      sigaddset(&c->stopping, stopping[i]);
  }
  (void)signal(SIGXFSZ, SIG_IGN);
  pthread_t watcher;
  pthread_sigmask(SIG_BLOCK, &c->stopping, NULL);
  if (pthread_create(&watcher, NULL, await_signal, c) == 0)
    pthread_detach(watcher);
  else
    pthread_sigmask(SIG_UNBLOCK, &c->stopping, NULL);
}

static _Noreturn void wrong_usage(const char *argument, const char *complaint) {
  (void)fprintf(stderr, "idealhorn: %s: %s\nTry idealhorn --help.\n", argument, complaint);
  _Exit(EXIT_USAGE);
}

static _Noreturn void print_and_exit(const char *first, const char *second) {
  _Exit(printf("%s%s\n", first, second) < 0 || fflush(stdout) != 0 ? EXIT_ERROR : EXIT_SUCCESS);
}

static void set(const client *c, const char *argument, const char *name, const char *value) {
  const char *complaint = idealhorn_set_option(c->solver, name, value);
  if (complaint)
    wrong_usage(argument, complaint);
}

static void set_timeout(const client *c, const char *argument, const char *seconds) {
  char *end, milliseconds[32];
  double value = strtod(seconds, &end);
  if (end == seconds || *end || !(value >= 0 && value <= 1e9))
    wrong_usage(argument, "expected a number of seconds, from 0 to 1000000000");
  (void)snprintf(milliseconds, sizeof milliseconds, "%.0f",
                 value > 0 && value < 0.001 ? 1 : 1000 * value);
  set(c, argument, "timeout", milliseconds);
}

static bool is_among(const char *name, size_t length, const char *const *names) {
  for (; *names; names++)
    if (strlen(*names) == length && strncmp(*names, name, length) == 0)
      return true;
  return false;
}

/* The library reads it once the script has declared the predicates. */
static void read_hints(const client *c, const char *name) {
  int file = open(name, O_RDONLY);
  if (file < 0 || !idealhorn_read_hints(c->solver, name, on_input, &file))
    wrong_usage(name, strerror(errno));
  close(file);
}

/* Returns how many further arguments it used. */
static int read_long_option(client *c, char **arguments) {
  static const char *const flags[] = {"best",    "model", "trace",      "infix", "each-query",
                                      "explain", "stats", "strengthen", NULL};
  static const char *const valued[] = {"timeout",       "memory",      "engine", "degree", "jobs",
                                       "dump-groebner", "certificate", "tune",   "hints",  NULL};
  const char *argument = *arguments, *equals = strchr(argument, '=');
  size_t length = strcspn(argument + 2, "=");
  bool needs_value = is_among(argument + 2, length, valued);
  if (!needs_value && !is_among(argument + 2, length, flags))
    wrong_usage(argument, "unknown option");
  char name[16];
  (void)snprintf(name, sizeof name, "%.*s", (int)length, argument + 2);
  const char *value = equals ? equals + 1 : needs_value ? arguments[1] : "true";
  if (!value)
    wrong_usage(argument, "needs a value");
  if (!strcmp(name, "timeout")) {
    set_timeout(c, argument, value);
  } else if (!strcmp(name, "dump-groebner")) {
    if ((c->dump = open(value, O_WRONLY | O_CREAT | O_TRUNC, 0666)) < 0)
      wrong_usage(value, strerror(errno));
    set(c, argument, name, "true");
  } else if (!strcmp(name, "hints")) {
    read_hints(c, value);
  } else if (!strcmp(name, "certificate")) {
    if (!*(c->certificate = value))
      wrong_usage(argument, "needs a value");
    set(c, argument, name, "true");
  } else {
    set(c, argument, name, value);
  }
  return needs_value && !equals;
}

/* Those that begin with one dash are z3's too. */
static void read_short_option(client *c, const char *a) {
  static const char *const without_effect[] = {"-smt2", "-nw", NULL};
  const char *colon = strchr(a, ':'), *value = colon ? colon + 1 : NULL;
  if (!strcmp(a, "-v") || !strncmp(a, "-v:", 3)) {
    set(c, a, "verbosity", value ? value : "1");
    c->is_verbose = !value || strcmp(value, "0") != 0;
  } else if (!strncmp(a, "-T:", 3)) {
    set_timeout(c, a, a + 3);
  } else if (!strncmp(a, "-t:", 3)) {
    set(c, a, "timeout", value);
  } else if (!strncmp(a, "-memory:", 8)) {
    set(c, a, "memory", value);
  } else if (!strcmp(a, "-model")) {
    set(c, a, "model", "true");
  } else if (!strcmp(a, "-st")) {
    set(c, a, "stats", "true");
  } else if (!is_among(a, strlen(a), without_effect)) {
    wrong_usage(a, "unknown option");
  }
}

/* One of z3's, as in fp.engine=spacer. */
static bool is_parameter(const char *a) {
  size_t length = strspn(a, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.-");
  return length && a[length] == '=' && access(a, F_OK) != 0;
}

/* Others that have the name of an option, such as model=true, mean something else in z3. */
static void read_parameter(const client *c, const char *a) {
  static const char *const counterparts[] = {
      "timeout",     "memory_max_size",   "stats",           "verbose",
      "dump_models", "smtlib2_compliant", "fp.print_answer", "fp.print_certificate"};
  size_t length = strcspn(a, "=");
  for (size_t i = 0; i < sizeof counterparts / sizeof *counterparts; i++)
    if (is_among(a, length, (const char *[]){counterparts[i], NULL})) {
      set(c, a, counterparts[i], a + length + 1);
      return;
    }
  if (c->is_verbose)
    (void)fprintf(stderr, "idealhorn: z3's parameter %s is ignored\n", a);
}

/* Moves the names of the files to the front, and returns their number. */
static int read_arguments(client *c, int count, char **arguments) {
  int operands = 0, files = 0, first_after_dashes = count;
  for (int i = 1; i < count; i++) {
    char *a = arguments[i];
    if (operands >= first_after_dashes || a[0] != '-' || !a[1] || !strcmp(a, "-in"))
      arguments[operands++] = a;
    else if (!strcmp(a, "--"))
      first_after_dashes = operands;
    else if (!strcmp(a, "--help") || !strcmp(a, "-h"))
      print_and_exit(usage, "");
    else if (!strcmp(a, "--version") || !strcmp(a, "-version"))
      print_and_exit("idealhorn ", idealhorn_version());
    else if (a[1] == '-')
      i += read_long_option(c, arguments + i);
    else
      read_short_option(c, a);
  }
  for (int i = 0; i < operands; i++) /* last, so that a later -v counts */
    if (i < first_after_dashes && is_parameter(arguments[i]))
      read_parameter(c, arguments[i]);
    else
      arguments[files++] = arguments[i];
  return files;
}

static bool is_standard_input(const char *name) {
  return !strcmp(name, "-") || !strcmp(name, "-in");
}

/* All are checked first: a verdict on the rest would be a verdict on another problem. */
static void check_files(const client *c, char **names, int count) {
  struct stat target;
  bool replaces = c->certificate && stat(c->certificate, &target) == 0 && S_ISREG(target.st_mode);
  for (int i = 0; i < count; i++) {
    struct stat status;
    if (is_standard_input(names[i]))
      continue;
    if (stat(names[i], &status) != 0 || access(names[i], R_OK) != 0)
      wrong_usage(names[i], strerror(errno));
    if (S_ISDIR(status.st_mode))
      wrong_usage(names[i], strerror(EISDIR));
    if (replaces && is_same_file(&status, &target))
      wrong_usage(names[i], "the certificate would overwrite this input");
  }
}

static idealhorn_status read_file(const client *c, const char *name) {
  int file = is_standard_input(name) ? STDIN_FILENO : open(name, O_RDONLY);
  if (file < 0)
    wrong_usage(name, strerror(errno));
  idealhorn_status status =
      idealhorn_read(c->solver, is_standard_input(name) ? "stdin" : name, on_input, &file);
  if (!is_standard_input(name))
    close(file);
  return status;
}

static bool may_go_on(idealhorn_status s) { return s == IDEALHORN_OK || s == IDEALHORN_ERROR; }

/* An error is remembered, unless something ends the run. */
static idealhorn_status joined(idealhorn_status earlier, idealhorn_status later) {
  return later == IDEALHORN_OK ? earlier : later;
}

/* Arenas are opened and closed all the time. Fresh pages for each would cost a third of the time,
 * so the heap keeps them. Blocks that are larger than a chunk would leave holes in it as they grow,
 * so they get pages of their own. */
static void keep_freed_memory(char **arguments) {
  for (; *arguments; arguments++) /* what is kept would count against a tight limit */
    if (strncmp(*arguments + strspn(*arguments, "-"), "memory", strlen("memory")) == 0 &&
        access(*arguments, F_OK) != 0)
      return;
  enum { MEGABYTE = 1 << 20 };
  (void)mallopt(M_MMAP_THRESHOLD, MEGABYTE / 2);
  (void)mallopt(M_ARENA_MAX, (int)sysconf(_SC_NPROCESSORS_ONLN)); /* tasks reuse what others free */
  (void)mallopt(M_TOP_PAD, 8 * MEGABYTE);
  (void)mallopt(M_TRIM_THRESHOLD, 32 * MEGABYTE);
}

int main(int count, char **arguments) {
  static client c = {.dump = -1};
  keep_freed_memory(arguments);
  idealhorn_guard_allocators();
  c.is_terminal = isatty(STDERR_FILENO);
  if (!(c.solver = idealhorn_new(on_output, &c)))
    return EXIT_ERROR;
  idealhorn_set_option(c.solver, "explain", c.is_terminal ? "true" : "false");
  int files = read_arguments(&c, count, arguments);
  check_files(&c, arguments, files);
  stdout = stderr; /* responses do not use it, and FLINT 2 prints its exceptions there */
  watch_signals(&c);
  idealhorn_status status = files ? IDEALHORN_OK : read_file(&c, "-");
  for (int i = 0; i < files && may_go_on(status); i++)
    status = joined(status, read_file(&c, arguments[i]));
  if (may_go_on(status))
    status = joined(status, idealhorn_finish(c.solver));
  if (atomic_load(&c.signal))
    die_of(&c, atomic_load(&c.signal));
  if (c.certificate && !c.had_certificate && status == IDEALHORN_OK)
    (void)fprintf(stderr,
                  "idealhorn: %s was not written for the last verdict: only Horn clauses that are "
                  "found safe have a certificate\n",
                  c.certificate);
  if (c.write_error)
    (void)fprintf(stderr, "idealhorn: cannot write the output: %s\n", strerror(c.write_error));
  int exit_status =
      status == IDEALHORN_OK && !c.write_error && !c.lost_certificate ? EXIT_SUCCESS : EXIT_ERROR;
#ifdef IDEALHORN_SANITIZED
  idealhorn_free(c.solver);
  return exit_status;
#else
  _Exit(exit_status); /* freeing would wait for a computation that was abandoned at its limit */
#endif
}
