#include "tests/reading.h"

#include "parser/command.h"
#include "parser/elaborate.h"
#include "parser/reader.h"

#include <string.h>

static ptrdiff_t deliver(void *data, char *buffer, size_t size) {
  const char **rest = data;
  size_t length = strnlen(*rest, size);
  memcpy(buffer, *rest, length);
  *rest += length;
  return (ptrdiff_t)length;
}

signature *read_declarations(arena *mem, const char *commands) {
  signature *s = script_signature(mem);
  reader *r = reader_new(mem, deliver, &commands);
  for (const sexpr *e; (e = reader_next(mem, r, &s->symbols).expression);)
    command_declare(mem, s, command_classify(mem, e), e);
  return s;
}

const term *read_term(signature *s, const char *text) {
  arena *scratch = arena_open(s->mem);
  reading next = reader_next(scratch, reader_new(scratch, deliver, &text), &s->symbols);
  const term *t = elaborate_term(scratch, s, next.expression);
  arena_close(scratch);
  return t;
}
