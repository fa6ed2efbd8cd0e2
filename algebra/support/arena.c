#include "support/arena.h"

#include "support/budget.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Chunks double in size up to the largest; a larger request gets a chunk of its own. */
enum { FIRST_CHUNK = 896, LARGEST_CHUNK = 1 << 22 };

struct chunk {
  struct chunk *older;
};

struct deferred {
  struct deferred *older;
  void (*release)(void *);
  void *object;
  size_t escapes; /* the budget's count at the time; SIZE_MAX if that does not matter */
};

arena *arena_new(budget *owner) {
  arena *mem = malloc(sizeof(arena) + FIRST_CHUNK);
  if (!mem)
    return NULL;
  char *first = (char *)(mem + 1);
  *mem = (arena){.budget = owner, .next = first, .end = first + FIRST_CHUNK, .size = FIRST_CHUNK};
  return mem;
}

arena *arena_open(arena *parent) {
  arena *mem = arena_new(parent->budget);
  if (!mem)
    unwind(parent, STOP_MEMORY);
  mem->parent = parent;
  mem->older = parent->children;
  if (mem->older)
    mem->older->younger = mem;
  parent->children = mem;
  return mem;
}

static void release_all(arena *mem) {
  for (arena *child = mem->children, *older; child; child = older) {
    older = child->older;
    release_all(child);
  }
  for (struct deferred *d = mem->deferred; d; d = d->older)
    if (d->escapes >= mem->budget->escapes)
      d->release(d->object);
  for (struct chunk *c = mem->chunks, *older; c; c = older) {
    older = c->older;
    free(c);
  }
  if (mem->chunks)
    mem->budget->held -= mem->size - FIRST_CHUNK;
  free(mem);
}

void arena_close(arena *mem) {
  if (!mem)
    return;
  if (mem->older)
    mem->older->younger = mem->younger;
  if (mem->younger)
    mem->younger->older = mem->older;
  else if (mem->parent)
    mem->parent->children = mem->older;
  release_all(mem);
}

void arena_defer(arena *mem, void (*release)(void *), void *object) {
  struct deferred *d = arena_take(mem, sizeof *d);
  *d = (struct deferred){mem->deferred, release, object, SIZE_MAX};
  mem->deferred = d;
}

void arena_defer_if_intact(arena *mem, void (*release)(void *), void *object) {
  arena_defer(mem, release, object);
  mem->deferred->escapes = mem->budget->escapes;
}

/* Huge pages make large blocks faster to fill, to search and to give back. The blocks are not
 * aligned to them, since glibc cannot use a freed aligned block for the next one. */
static void *allocate(size_t size) {
  char *block = malloc(size);
  size_t offset = size < LARGEST_CHUNK ? 0 : (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
  if (block && size >= LARGEST_CHUNK)
    (void)madvise(block - offset, size + offset, MADV_HUGEPAGE);
  return block;
}

void arena_refill(arena *mem, size_t size) {
  size_t wanted = 2 * mem->size < LARGEST_CHUNK ? 2 * mem->size : LARGEST_CHUNK;
  if (wanted < size)
    wanted = size;
  if (size >= LARGEST_CHUNK && !budget_admits(mem->budget, size))
    unwind(mem, STOP_MEMORY);
  if (mem->budget->room && mem->budget->held + wanted > mem->budget->room)
    too_large(mem, "a part of the search takes more than its share of memory");
  size_t whole = sizeof(struct chunk) + wanted;
  struct chunk *c = whole > wanted ? allocate(whole) : NULL;
  if (!c)
    unwind(mem, STOP_MEMORY);
  c->older = mem->chunks;
  mem->chunks = c;
  mem->next = (char *)(c + 1);
  mem->end = mem->next + wanted;
  mem->size += wanted;
  mem->budget->held += wanted;
  mem->budget->spent += wanted / 64;
}

void *arena_zeroed(arena *mem, size_t count, size_t size) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
    unwind(mem, STOP_MEMORY);
  return memset(arena_take(mem, bytes), 0, bytes);
}

void *arena_copy(arena *mem, const void *bytes, size_t size) {
  void *copy = arena_take(mem, size);
  return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_string(arena *mem, const char *text, size_t length) {
  char *copy = arena_take(mem, length + 1);
  if (length)
    memcpy(copy, text, length);
  copy[length] = '\0';
  return copy;
}

char *arena_vformat(arena *mem, const char *format, va_list arguments) {
  va_list again;
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, again);
  va_end(again);
  size_t size = length < 0 ? 1 : (size_t)length + 1;
  char *result = arena_zeroed(mem, size, 1);
  (void)vsnprintf(result, size, format, arguments);
  return result;
}

char *arena_format(arena *mem, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  char *result = arena_vformat(mem, format, arguments);
  va_end(arguments);
  return result;
}
