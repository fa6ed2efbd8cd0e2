#include "solver/search/tune.h"

#include <stdlib.h>
#include <string.h>

#define AS_ENTRY(name, value, least, most, meaning) {#name, value, least, most, meaning},
#define AS_WEIGHT(name, other, weight, traits, meaning) AS_ENTRY(name, weight, 0, 100, meaning)

static const struct {
  const char *name;
  size_t value, least, most;
  const char *meaning;
} entries[] = {TUNABLES(AS_ENTRY) ENGINES(AS_WEIGHT) ABSTRACTIONS(AS_WEIGHT)};

tunables tune_defaults(void) {
  tunables t;
  for (size_t i = 0; i < TUNABLE_COUNT; i++)
    t.values[i] = entries[i].value;
  return t;
}

const char *tune_set(tunables *t, const char *setting) {
  size_t length = strcspn(setting, "=");
  const char *digits = setting + length + (setting[length] != '\0');
  for (size_t i = 0; i < TUNABLE_COUNT; i++) {
    if (strlen(entries[i].name) != length || strncmp(entries[i].name, setting, length) != 0)
      continue;
    size_t value = strtoull(digits, NULL, 10);
    if (!*digits || digits[strspn(digits, "0123456789")] || value < entries[i].least ||
        value > entries[i].most)
      return "expected NAME=VALUE with a whole number in the tunable's range";
    t->values[i] = value;
    return NULL;
  }
  return "expected NAME=VALUE with the name of a tunable";
}

const char *tune_name(tunable which) { return entries[which].name; }
const char *tune_meaning(tunable which) { return entries[which].meaning; }

size_t tuned(const arena *mem, tunable which) {
  const tunables *t = mem->budget->limits->tunables;
  return t ? t->values[which] : entries[which].value;
}

uint64_t tuned_ticks(const arena *mem, tunable which) {
  return (uint64_t)tuned(mem, which) * MILLISECOND;
}
