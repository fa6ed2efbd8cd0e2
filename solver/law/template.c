#include "solver/law/template.h"

#include "parser/reader.h"
#include "support/text.h"

#include <string.h>

const sexpr *template_read(arena *mem, signature *s, const table *fillings, const char *pattern) {
  arena *scratch = arena_open(mem);
  text filled = {.mem = scratch};
  for (const char *open; (open = strchr(pattern, '{')); pattern = strchr(open, '}') + 1) {
    text_bytes(&filled, pattern, (size_t)(open - pattern));
    const char *name = arena_string(scratch, open + 1, strcspn(open + 1, "}"));
    text_add(&filled, name_find(fillings, name)->pointer);
  }
  text_add(&filled, pattern);
  source_rest rest = {filled.at, filled.len};
  reading next = reader_next(mem, reader_new(scratch, source_from_memory, &rest), &s->symbols);
  assert(next.expression && !next.flaw);
  arena_close(scratch);
  return next.expression;
}
