#include "support/table.h"

#include <string.h>

static size_t home(const table *t, uint64_t hash) {
  return (size_t)((hash * 0x9e3779b97f4a7c15u) >> 32) & (t->cap - 1);
}

table_entry *table_find(const table *t, uint64_t hash, table_equal *equal, const void *key) {
  if (!t->len)
    return NULL;
  for (size_t i = home(t, hash);; i = (i + 1) & (t->cap - 1)) {
    table_entry *entry = &t->at[i];
    if (!entry->key)
      return NULL;
    if (entry->hash == hash && (!equal || equal(entry->key, key)))
      return entry;
  }
}

static table_entry *vacancy(const table *t, uint64_t hash) {
  size_t i = home(t, hash);
  while (t->at[i].key)
    i = (i + 1) & (t->cap - 1);
  return &t->at[i];
}

static void grow(arena *mem, table *t) {
  table grown = table_for(mem, t->len + 1);
  grown.len = t->len;
  for (size_t i = 0; i < t->cap; i++)
    if (t->at[i].key)
      *vacancy(&grown, t->at[i].hash) = t->at[i];
  *t = grown;
}

table_entry *table_add(arena *mem, table *t, uint64_t hash, const void *key) {
  if (3 * (t->len + 1) > 2 * t->cap)
    grow(mem, t);
  table_entry *entry = vacancy(t, hash);
  *entry = (table_entry){.hash = hash, .key = key};
  t->len++;
  return entry;
}

table table_for(arena *mem, size_t count) {
  table t = {.cap = 8};
  while (3 * count > 2 * t.cap)
    t.cap *= 2;
  t.at = NEW_ARRAY(mem, table_entry, t.cap);
  return t;
}

table table_copy(arena *mem, const table *t) {
  return (table){
      .at = arena_copy(mem, t->at, t->cap * sizeof *t->at), .len = t->len, .cap = t->cap};
}

static table_entry *id_entry(arena *mem, table *t, uint64_t id) {
  table_entry *entry = table_find(t, id, NULL, NULL);
  return entry ? entry : table_add(mem, t, id, "");
}

const void *map_get(const table *t, uint64_t id) {
  const table_entry *entry = table_find(t, id, NULL, NULL);
  return entry ? entry->pointer : NULL;
}

void map_put(arena *mem, table *t, uint64_t id, const void *value) {
  id_entry(mem, t, id)->pointer = value;
}

void *map_object(arena *mem, table *t, uint64_t id, size_t size) {
  if (!set_has(t, id))
    map_put(mem, t, id, arena_zeroed(mem, 1, size));
  return table_find(t, id, NULL, NULL)->object;
}

size_t index_get(const table *t, uint64_t id) {
  const table_entry *entry = table_find(t, id, NULL, NULL);
  return entry ? entry->number : NONE;
}

void index_put(arena *mem, table *t, uint64_t id, size_t value) {
  id_entry(mem, t, id)->number = value;
}

bool set_has(const table *t, uint64_t id) { return table_find(t, id, NULL, NULL) != NULL; }

bool set_add(arena *mem, table *t, uint64_t id) {
  size_t before = t->len;
  id_entry(mem, t, id);
  return t->len > before;
}

static uint64_t hash_name(const char *name) {
  uint64_t h = 0xcbf29ce484222325u;
  for (; *name; name++)
    h = (h ^ (unsigned char)*name) * 0x100000001b3u;
  return h;
}

static bool same_name(const void *a, const void *b) { return strcmp(a, b) == 0; }

table_entry *name_find(const table *t, const char *name) {
  return table_find(t, hash_name(name), same_name, name);
}

table_entry *name_entry(arena *mem, table *t, const char *name) {
  uint64_t hash = hash_name(name);
  table_entry *entry = table_find(t, hash, same_name, name);
  return entry ? entry : table_add(mem, t, hash, arena_string(mem, name, strlen(name)));
}
