/* idealhorn: polynomial invariants of loops, for SMT-LIB 2 Horn clauses.
 *
 * A solver evaluates script text and hands its responses to a callback. Solvers are independent,
 * and each may be used from one thread at a time. The library never prints, exits or handles
 * signals, but see idealhorn_guard_allocators. Callbacks run one at a time, on threads of the
 * library's, while the caller waits in idealhorn_eval, idealhorn_read or idealhorn_finish; they may
 * call idealhorn_interrupt only. */
#ifndef IDEALHORN_H
#define IDEALHORN_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define IDEALHORN_API __attribute__((visibility("default")))

typedef struct idealhorn idealhorn;

/* Later versions may add channels; ignore those that you do not know. */
typedef enum {
  IDEALHORN_RESPONSE,   /* SMT-LIB responses, errors included; a long one comes in pieces */
  IDEALHORN_DIAGNOSTIC, /* warnings, and lines for "verbosity", "stats" and "explain" */
  /* For a person who watches: what a command that takes over a second is doing, empty at its end;
   * or a hint, which ends in a newline. */
  IDEALHORN_PROGRESS,
  IDEALHORN_GROEBNER, /* with "dump-groebner": each Gröbner problem as a line for Singular */
  /* With "certificate": empty when a verdict is asked for, and then, if Horn clauses are found
   * safe, the whole certificate in one piece. */
  IDEALHORN_CERTIFICATE
} idealhorn_channel;

typedef enum {
  IDEALHORN_OK,          /* every command was answered */
  IDEALHORN_ERROR,       /* some response was an (error ...), or memory ran out */
  IDEALHORN_INTERRUPTED, /* by idealhorn_interrupt */
  IDEALHORN_OUTPUT_FAILED
} idealhorn_status;

/* What the assertions are, whichever command has asked: SAFE is `sat` after check-sat, and `unsat`
 * after query. */
typedef enum {
  IDEALHORN_NO_VERDICT, /* none was asked for, or the assertions have changed since */
  IDEALHORN_UNKNOWN,
  IDEALHORN_SAFE, /* Horn clauses */
  IDEALHORN_UNSAFE,
  IDEALHORN_SAT, /* any other formula */
  IDEALHORN_UNSAT
} idealhorn_verdict;

/* `text` is also NUL-terminated. Returning false for a response stops the script. */
typedef bool idealhorn_writer(void *data, idealhorn_channel channel, const char *text,
                              size_t length);
/* Fills part of the buffer. Returns the number of bytes, 0 at the end, or -1 with errno set. */
typedef ptrdiff_t idealhorn_reader(void *data, char *buffer, size_t size);

IDEALHORN_API const char *idealhorn_version(void);

/* Optional, and for the whole process: replaces the allocators of GMP and FLINT, and C++'s new
 * handler, so that an allocation that fails in them ends the command with `memout`. Without it GMP
 * and CaDiCaL abort the process, as they do in any program. Call it before those libraries are
 * used. */
IDEALHORN_API void idealhorn_guard_allocators(void);

/* NULL if there is no memory. The first call installs handlers in FLINT, so that an exception there
 * ends the command with an error. On other threads they call the handlers that were there before.
 */
IDEALHORN_API idealhorn *idealhorn_new(idealhorn_writer *write, void *data);
/* Waits for any computation that was abandoned at a limit. Accepts NULL. */
IDEALHORN_API void idealhorn_free(idealhorn *solver);

/* As (set-option :name setting), but it also holds after (reset). The limits are "timeout", in
 * milliseconds, and "memory", in megabytes of the whole process. Returns NULL, or a static message
 * that says what is wrong. */
IDEALHORN_API const char *idealhorn_set_option(idealhorn *solver, const char *name,
                                               const char *setting);

/* Each evaluates whole commands up to the end of the input or (exit). Declarations and assertions
 * stay for later calls. `name` stands for the input in error messages. */
IDEALHORN_API idealhorn_status idealhorn_eval(idealhorn *solver, const char *script);
IDEALHORN_API idealhorn_status idealhorn_read(idealhorn *solver, const char *name,
                                              idealhorn_reader *read, void *data);
/* Takes a model, whose definitions are suggested as invariants to each later command. It is read to
 * its end now, and parsed by those commands. False, with errno set, if it cannot be read. */
IDEALHORN_API bool idealhorn_read_hints(idealhorn *solver, const char *name, idealhorn_reader *read,
                                        void *data);
/* That of the last check-sat, query or check-each-query. */
IDEALHORN_API idealhorn_verdict idealhorn_last_verdict(const idealhorn *solver);
/* Ends the input: writes what "strengthen" still owes, and the statistics. */
IDEALHORN_API idealhorn_status idealhorn_finish(idealhorn *solver);

/* Stops the evaluation in progress, if there is one. Safe from any thread and in a signal handler.
 */
IDEALHORN_API void idealhorn_interrupt(idealhorn *solver);

#ifdef __cplusplus
}
#endif

#endif
