#include "solver/script/library_failures.h"

#include "algebra/polynomial/libraries.h"
#include "idealhorn.h"
#include "support/budget.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* FLINT notes the new size of its pool of integers before it has the memory. If that is what has
 * failed, the next integer to be freed would overrun the pool; so the pool starts afresh. */
static void end_command(stop_reason reason, const char *message) {
  _fmpz_cleanup();
  unwind_from_library(reason, message);
}

/* FLINT has no function that returns a handler, but it exports the variables. They are weak here,
 * in case some version does not. */
extern void (*abort_func)(void) __attribute__((weak));
static void (*earlier_abort)(void);

__attribute__((noreturn)) static void on_abort(void) {
  end_command(STOP_ERROR, "FLINT has raised an exception");
  if (earlier_abort)
    earlier_abort();
  abort();
}

#ifdef HAVE_FLINT_SET_THROW
extern void (*throw_func)(flint_err_t, const char *, va_list) __attribute__((weak));
static void (*earlier_throw)(flint_err_t, const char *, va_list);

/* The format is for flint_printf, so only its fixed opening is passed on. */
__attribute__((noreturn)) static void on_throw(flint_err_t kind, const char *format,
                                               va_list arguments) {
  char message[200];
  (void)snprintf(message, sizeof message, "FLINT has raised an exception: %.*s",
                 (int)strcspn(format, "%\n"), format);
  end_command(STOP_ERROR, message);
  if (earlier_throw)
    earlier_throw(kind, format, arguments);
  flint_abort();
}
#endif

static void install_handlers(void) {
  earlier_abort = &abort_func ? abort_func : NULL;
  flint_set_abort(on_abort);
#ifdef HAVE_FLINT_SET_THROW
  earlier_throw = &throw_func ? throw_func : NULL;
  flint_set_throw(on_throw);
#endif
}

void library_failures_catch(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, install_handlers);
}

static void out_of_memory(void) {
  end_command(STOP_MEMORY, "out of memory");
  abort(); /* the thread is the host's own, which would have aborted too */
}

static void *checked(void *block, size_t size) {
  if (!block && size)
    out_of_memory();
  return block;
}

static void *allocate(size_t size) { return checked(malloc(size), size); }
static void *allocate_zeroed(size_t count, size_t size) {
  return checked(calloc(count, size), count && size);
}
static void *reallocate(void *block, size_t size) { return checked(realloc(block, size), size); }

static void *reallocate_sized(void *block, size_t old_size, size_t size) {
  (void)old_size;
  return reallocate(block, size);
}

static void free_sized(void *block, size_t size) {
  (void)size;
  free(block);
}

/* std::set_new_handler */
extern void set_new_handler(void (*handler)(void)) __asm__("_ZSt15set_new_handlerPFvvE");

void idealhorn_guard_allocators(void) {
  mp_set_memory_functions(allocate, reallocate_sized, free_sized);
  __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
  set_new_handler(out_of_memory);
}
