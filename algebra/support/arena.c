#include "support/arena.h"

#include "support/budget.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* A small arena triples as it grows, and another gains half, in chunks up to the largest. A larger
 * request gets a chunk of its own, and so does a resizable block from that size on. Under the
 * sanitizers each such block does, so that they see a pointer that has gone stale. */
enum {
  FIRST_CHUNK = 896,
  SMALL_ARENA = 8 * FIRST_CHUNK,
  LARGEST_CHUNK = 1 << 18,
  HUGE_BLOCK = 1 << 22
};
#ifdef IDEALHORN_SANITIZED
enum { SEPARATE_BLOCK = 1 };
#else
enum { SEPARATE_BLOCK = 4096 };
#endif

struct chunk {
  struct chunk *older, *younger;
};

struct deferred {
  struct deferred *older;
  void (*release)(void *);
  void *object;
  size_t escapes; /* the budget's count at the time; SIZE_MAX if that does not matter */
};

void arena_charge(arena *mem, size_t bytes) {
  mem->held += bytes;
  mem->budget->held += bytes;
}

void arena_refund(arena *mem, size_t bytes) {
  assert(bytes <= mem->held);
  mem->held -= bytes;
  mem->budget->held -= bytes;
}

arena *arena_new(budget *owner) {
  arena *mem = malloc(sizeof(arena) + FIRST_CHUNK);
  if (!mem)
    return NULL;
  char *first = (char *)(mem + 1);
  *mem = (arena){.budget = owner, .next = first, .end = first + FIRST_CHUNK, .size = FIRST_CHUNK};
  arena_charge(mem, sizeof(arena) + FIRST_CHUNK);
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
  arena_refund(mem, mem->held);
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
  *d = (struct deferred){
      .older = mem->deferred, .release = release, .object = object, .escapes = SIZE_MAX};
  mem->deferred = d;
}

void arena_defer_if_intact(arena *mem, void (*release)(void *), void *object) {
  arena_defer(mem, release, object);
  mem->deferred->escapes = mem->budget->escapes;
}

/* Huge pages make large blocks faster to fill, to search and to give back. The blocks are not
 * aligned to them, since glibc cannot use a freed aligned block for the next one. */
static void prefer_huge_pages(char *block, size_t size) {
  size_t offset = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
  (void)madvise(block - offset, size + offset, MADV_HUGEPAGE);
}

/* Makes a chunk with room for `wanted` bytes, or enlarges one that has room for `size`. */
static void *allocate(arena *mem, struct chunk *old, size_t size, size_t wanted) {
  if (wanted >= HUGE_BLOCK && !budget_admits(mem->budget, wanted - size))
    unwind(mem, STOP_MEMORY);
  if (mem->budget->room && mem->budget->held + wanted - size > mem->budget->room)
    out_of_room(mem);
  struct chunk links = old ? *old : (struct chunk){.older = mem->chunks};
  size_t whole = sizeof(struct chunk) + wanted;
  struct chunk *c = whole > wanted ? realloc(old, whole) : NULL;
  if (!c)
    unwind(mem, STOP_MEMORY);
  if (wanted >= HUGE_BLOCK)
    prefer_huge_pages((char *)c, whole);
  *c = links;
  if (c->older)
    c->older->younger = c;
  if (c->younger)
    c->younger->older = c;
  else
    mem->chunks = c;
  arena_charge(mem, wanted - size);
  mem->budget->spent += wanted / 64;
  return c + 1;
}

void arena_refill(arena *mem, size_t size) {
  size_t wanted = mem->size < SMALL_ARENA ? 2 * mem->size : mem->size / 2;
  wanted = wanted < LARGEST_CHUNK ? wanted & ~(size_t)7 : LARGEST_CHUNK;
  wanted = wanted < size ? size : wanted;
  mem->next = allocate(mem, NULL, 0, wanted);
  mem->end = mem->next + wanted;
  mem->size += wanted;
}

void *arena_resize(arena *mem, void *block, size_t size, size_t wanted) {
  assert(size < wanted && !block == !size);
  if (size >= SEPARATE_BLOCK)
    return allocate(mem, (struct chunk *)block - 1, size, wanted);
  void *grown = wanted < SEPARATE_BLOCK ? arena_take(mem, wanted) : allocate(mem, NULL, 0, wanted);
  return size ? memcpy(grown, block, size) : grown;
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
