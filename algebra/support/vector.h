/* A growing array in an arena. All zeros is the empty vector. A copy of the struct is a view:
 * only one holder may push. */
#pragma once

#include "support/arena.h"

#include <assert.h>

#define VECTOR(type)                                                                               \
  struct {                                                                                         \
    type *at; /* NOLINT(bugprone-macro-parentheses): a type */                                     \
    size_t len, cap;                                                                               \
  }

void *vector_grow(arena *mem, const void *at, size_t len, size_t *cap, size_t size);
void *vector_resize(arena *mem, void *at, size_t len, size_t *cap, size_t size);

#define PUSH_WITH(grow, mem, v, ...)                                                               \
  do {                                                                                             \
    __typeof__(*(v).at) pushed_ = (__VA_ARGS__);                                                   \
    __typeof__(v) *into_ = &(v);                                                                   \
    if (into_->len >= into_->cap)                                                                  \
      into_->at = (grow)((mem), into_->at, into_->len, &into_->cap, sizeof pushed_);               \
    assert(into_->at);                                                                             \
    into_->at[into_->len++] = pushed_;                                                             \
  } while (0)

/* The storage that the vector outgrows stays in the arena, so views and pointers stay valid. */
#define PUSH(mem, v, ...) PUSH_WITH(vector_grow, mem, v, __VA_ARGS__)
/* For a vector that may get large, and has no views. What it outgrows is freed. All pushes to it
 * must be of this kind, and with one arena. */
#define PUSH_MOVING(mem, v, ...) PUSH_WITH(vector_resize, mem, v, __VA_ARGS__)

#define APPEND(mem, v, ...)                                                                        \
  do {                                                                                             \
    __typeof__(__VA_ARGS__) appended_ = (__VA_ARGS__);                                             \
    for (size_t i_ = 0; i_ < appended_.len; i_++)                                                  \
      PUSH(mem, v, appended_.at[i_]);                                                              \
  } while (0)

/* `item` points to each element in turn. The body must not push to `v`. */
#define FOR_EACH(item, v)                                                                          \
  /* NOLINTNEXTLINE(bugprone-macro-parentheses): a declared name */                                \
  for (__typeof__(*(v).at) *item = (v).at, *item##_end = (v).len ? (item) + (v).len : (item);      \
       (item) != item##_end; (item)++)

#define LAST(v) ((v).at[(v).len - 1])
#define SORT(v, compare) vector_sort((v).at, (v).len, sizeof *(v).at, (compare))
#define COUNT(array) (sizeof(array) / sizeof *(array))

void vector_sort(void *at, size_t len, size_t size, int (*compare)(const void *, const void *));

typedef VECTOR(size_t) indices;

#define NONE SIZE_MAX

static inline size_t smaller(size_t a, size_t b) { return a < b ? a : b; }
static inline size_t larger(size_t a, size_t b) { return a > b ? a : b; }

/* 0, 1, ..., count - 1. */
indices indices_below(arena *mem, size_t count);
/* The place of `value`, or NONE. */
size_t indices_find(indices list, size_t value);
/* In place, the lowest first. */
void indices_sort(indices list);
