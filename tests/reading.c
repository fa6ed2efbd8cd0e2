#include "tests/reading.h"

#include "parser/command.h"
#include "parser/elaborate.h"
#include "parser/reader.h"

#include <string.h>

signature *read_declarations(arena *mem, const char *commands) {
  signature *s = script_signature(mem);
  source_rest rest = {commands, strlen(commands)};
  reader *r = reader_new(mem, source_from_memory, &rest);
  for (const sexpr *e; (e = reader_next(mem, r, &s->symbols).expression);)
    command_declare(mem, s, command_classify(mem, e), e);
  return s;
}

const term *read_term(signature *s, const char *text) {
  arena *scratch = arena_open(s->mem);
  source_rest rest = {text, strlen(text)};
  reading next = reader_next(scratch, reader_new(scratch, source_from_memory, &rest), &s->symbols);
  const term *t = elaborate_term(scratch, s, next.expression);
  arena_close(scratch);
  return t;
}
