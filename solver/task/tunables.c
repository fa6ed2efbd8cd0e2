#include "solver/task/tunables.h"

#include <string.h>

#define AS_ENTRY(name, value, least, most, meaning) {#name, value, least, most, meaning},

static const struct {
  const char *name;
  size_t value, least, most;
  const char *meaning;
} entries[] = {TUNABLES(AS_ENTRY)};

tunables tunables_default(void) {
  tunables t;
  for (size_t i = 0; i < TUNABLE_COUNT; i++)
    t.values[i] = entries[i].value;
  return t;
}

tunable_slot tunables_find(tunables *t, const char *name) {
  for (size_t i = 0; i < TUNABLE_COUNT; i++)
    if (strcmp(entries[i].name, name) == 0)
      return (tunable_slot){
          .value = &t->values[i], .least = entries[i].least, .most = entries[i].most};
  return (tunable_slot){.value = NULL};
}

const char *tunable_meaning(tunable which) { return entries[which].meaning; }

size_t tuned(const arena *mem, tunable which) {
  const tunables *t = mem->budget->limits->tunables;
  return t ? t->values[which] : entries[which].value;
}

uint64_t tuned_ticks(const arena *mem, tunable which) { return milliseconds(tuned(mem, which)); }
