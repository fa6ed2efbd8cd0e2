/* The hash table. All zeros is the empty table. It cannot be traversed, so no result depends on
 * addresses. A key is an object with a hash and an equality, or a plain number (an `id`). */
#pragma once

#include "support/vector.h"

typedef struct {
  uint64_t hash;
  const void *key;
  union {
    const void *pointer;
    void *object;
    size_t number;
  };
} table_entry;

typedef struct {
  table_entry *at;
  size_t len, cap;
} table;

typedef bool table_equal(const void *stored, const void *sought);

/* Entries move when the table grows. With `equal` NULL, equal hashes are equal keys. */
table_entry *table_find(const table *t, uint64_t hash, table_equal *equal, const void *key);
/* The key must be new, and must live as long as the table. */
table_entry *table_add(arena *mem, table *t, uint64_t hash, const void *key);

/* An empty one that takes so many entries without growing. */
table table_for(arena *mem, size_t count);
table table_copy(arena *mem, const table *t);

static inline uint64_t id_of(const void *object) { return (uint64_t)(uintptr_t)object; }

/* Ids to pointers; NULL if absent. */
const void *map_get(const table *t, uint64_t id);
void map_put(arena *mem, table *t, uint64_t id, const void *value);
/* The object of an id; a zeroed one is added if there is none. */
void *map_object(arena *mem, table *t, uint64_t id, size_t size);
#define MAP_OBJECT(mem, t, id, type) ((type *)map_object((mem), (t), (id), sizeof(type)))

/* Ids to numbers; NONE if absent. */
size_t index_get(const table *t, uint64_t id);
void index_put(arena *mem, table *t, uint64_t id, size_t value);

/* Sets of ids. `set_add` is true if the id is new. */
bool set_has(const table *t, uint64_t id);
bool set_add(arena *mem, table *t, uint64_t id);

/* Strings as keys. `name_entry` adds a zeroed entry, with a copy of the name, if there is none. */
table_entry *name_find(const table *t, const char *name);
table_entry *name_entry(arena *mem, table *t, const char *name);

static inline uint64_t hash_mix(uint64_t seed, uint64_t value) {
  uint64_t h = (seed * 0xd6e8feb86659fd93u + value + 1) * 0x9e3779b97f4a7c15u;
  return h ^ (h >> 29);
}

/* A seeded stream of pseudo-random numbers below `bound`. */
static inline size_t random_below(uint64_t *state, size_t bound) {
  assert(bound);
  *state += 0x9e3779b97f4a7c15u;
  return (size_t)(hash_mix(hash_mix(1, *state), 2) >> 8) % bound;
}
