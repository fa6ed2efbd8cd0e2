/* Allocators for GMP, FLINT and CaDiCaL that unwind when there is no memory, where their own would
 * abort. What the library in hand had allocated on the way is lost. */
#include "algebra/polynomial/libraries.h"
#include "idealhorn.h"
#include "support/budget.h"

#include <stdlib.h>

static void out_of_memory(void) {
  unwind_for_memory();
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
