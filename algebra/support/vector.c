#include "support/vector.h"

#include <stdlib.h>
#include <string.h>

void *vector_grow(arena *mem, const void *at, size_t len, size_t *cap, size_t size) {
  size_t wanted = len < 2 ? 4 : 2 * len;
  void *grown = arena_take(mem, wanted * size);
  if (len)
    memcpy(grown, at, len * size);
  *cap = wanted;
  return grown;
}

void *vector_resize(arena *mem, void *at, size_t len, size_t *cap, size_t size) {
  enum { SHORT = 256 };
  assert(len == *cap);
  size_t wanted = !len ? 2 : len < SHORT ? 2 * len : len + len / 2;
  void *grown = arena_resize(mem, at, len * size, wanted * size);
  *cap = wanted;
  return grown;
}

void vector_sort(void *at, size_t len, size_t size, int (*compare)(const void *, const void *)) {
  if (len > 1)
    qsort(at, len, size, compare);
}

indices indices_below(arena *mem, size_t count) {
  indices all = {.at = NEW_ARRAY(mem, size_t, count), .len = count, .cap = count};
  for (size_t i = 0; i < count; i++)
    all.at[i] = i;
  return all;
}

size_t indices_find(indices list, size_t value) {
  for (size_t i = 0; i < list.len; i++)
    if (list.at[i] == value)
      return i;
  return NONE;
}

static int ascending(const void *a, const void *b) {
  size_t x = *(const size_t *)a, y = *(const size_t *)b;
  return (x > y) - (x < y);
}

void indices_sort(indices list) { SORT(list, ascending); }
