/* Ownership: everything lives in an arena and dies with it.
 *
 * A function that takes `mem` puts its result there. Results are immutable and may share parts
 * with the inputs, so they live no longer than the inputs do; a `type_copy` cuts that tie.
 * Arenas form a tree, and closing one closes all below it. Objects of other libraries join the
 * scheme through `arena_defer`. An arena belongs to one thread, whose budget it carries. */
#pragma once

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct budget budget;

typedef struct arena {
  budget *budget;
  char *next, *end;
  size_t size; /* of its chunks */
  size_t held; /* all that it is charged for: also resizable blocks, and what its objects hold */
  struct chunk *chunks;
  struct deferred *deferred;
  struct arena *parent, *children, *older, *younger;
} arena;

/* The root of a tree, or NULL if the system has no memory. */
arena *arena_new(budget *owner);
arena *arena_open(arena *parent);
void arena_close(arena *mem);

/* Calls release(object) when the arena closes, latest first. */
void arena_defer(arena *mem, void (*release)(void *), void *object);
/* The same for an object that GMP, FLINT or CaDiCaL changes in place. If the thread has since been
 * unwound out of such a library, the object may be half changed, so it is leaked and not released.
 */
void arena_defer_if_intact(arena *mem, void (*release)(void *), void *object);

void arena_refill(arena *mem, size_t size);

/* Uninitialised memory. It never returns NULL: a failure unwinds (see budget.h). */
static inline void *arena_take(arena *mem, size_t size) {
  size = (size + 7) & ~(size_t)7;
  if (size > (size_t)(mem->end - mem->next))
    arena_refill(mem, size);
  void *result = mem->next;
  mem->next += size;
  return result;
}

/* Gives back the end of a block, if nothing has been taken since. */
static inline void arena_shorten(arena *mem, void *block, size_t size, size_t kept) {
  if ((char *)block + size == mem->next)
    mem->next = (char *)block + ((kept + 7) & ~(size_t)7);
}

/* A larger block with the same contents. The old one is freed, so nothing may point into it. It
 * must be NULL, or have come from this function with the same arena. */
void *arena_resize(arena *mem, void *block, size_t size, size_t wanted);

/* Counts memory from elsewhere that an object of the arena holds, until it is refunded or the
 * arena closes. Charging does not unwind, but it makes the next poll see that a task is large. */
void arena_charge(arena *mem, size_t bytes);
void arena_refund(arena *mem, size_t bytes);

void *arena_zeroed(arena *mem, size_t count, size_t size);
void *arena_copy(arena *mem, const void *bytes, size_t size);
char *arena_string(arena *mem, const char *text, size_t length);
char *arena_format(arena *mem, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *arena_vformat(arena *mem, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

#define NEW(mem, type) ((type *)arena_zeroed((mem), 1, sizeof(type)))
#define NEW_ARRAY(mem, type, count) ((type *)arena_zeroed((mem), (count), sizeof(type)))
