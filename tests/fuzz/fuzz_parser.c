/* A libFuzzer target for the lexer, the parser, the sort checker and the printer. Without libFuzzer
 * it replays the files that it is given. */
#include "parser/command.h"
#include "parser/elaborate.h"
#include "parser/infix.h"
#include "parser/reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const uint8_t *bytes;
  size_t size;
  signature *names;
  reader *reader;
  reading reading;
} script;

/* In small pieces, so that tokens and characters straddle them. */
static ptrdiff_t read_piece(void *data, char *buffer, size_t size) {
  script *s = data;
  size_t length = smaller(smaller(size, s->size), 1 + s->size % 37);
  memcpy(buffer, s->bytes, length);
  s->bytes += length;
  s->size -= length;
  return (ptrdiff_t)length;
}

static void read_command(arena *mem, void *data) {
  script *s = data;
  s->reading = reader_next(mem, s->reader, &s->names->symbols);
}

static void check_command(arena *mem, void *data) {
  const script *s = data;
  const sexpr *e = s->reading.expression;
  text out = {.mem = mem};
  print_sexpr(&out, e);
  command_is_essential(e);
  command_kind kind = command_classify(mem, e);
  if (command_role_of(kind) == ROLE_ASSERTION) {
    printer p = {.out = &out};
    const term *t = elaborate_as(mem, s->names, &e->at[1], &bool_sort);
    printer_reserve(&p, t);
    print_shared(&p, t);
    print_infix_lines(&p, t, "");
  } else if (command_role_of(kind) == ROLE_DECLARATION) {
    command_declare(mem, s->names, kind, e);
  }
}

static void check_script(arena *mem, void *data) {
  script *s = data;
  s->names = script_signature(mem);
  s->reader = reader_new(mem, read_piece, s);
  while (!attempt(mem, read_command, s) && (s->reading.expression || s->reading.flaw)) {
    size_t mark = signature_mark(s->names);
    if (!s->reading.flaw && attempt(mem, check_command, s))
      signature_restore(s->names, smaller(mark, signature_mark(s->names)));
  }
  text out = {.mem = mem};
  sort_declarations declared = signature_sorts(mem, s->names);
  print_sort_declarations(&out, declared.at, declared.len);
}

static void check_briefly(arena *mem, void *data) {
  attempt_within(mem, (uint64_t)20 * MILLISECOND, check_script, data);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  limits none = {0};
  budget b;
  budget_init(&b, &none);
  budget_set_stack(&b, 1 << 22);
  arena *mem = arena_new(&b);
  attempt(mem, check_briefly, &(script){.bytes = bytes, .size = size});
  arena_close(mem);
  return 0;
}

#ifndef WITH_LIBFUZZER
int main(int count, char **files) {
  static uint8_t bytes[1 << 16];
  for (int i = 1; i < count; i++) {
    FILE *file = fopen(files[i], "rb");
    if (!file)
      return EXIT_FAILURE;
    LLVMFuzzerTestOneInput(bytes, fread(bytes, 1, sizeof bytes, file));
    (void)fclose(file);
  }
  return count > 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
#endif
