#include "parser/scanning.h"

#include "parser/grammar.h"

#include <string.h>

size_t scanning_input(reader *r, char *buffer, size_t size) {
  if (r->unfinished > READER_MAX_TOKEN)
    fail(r->mem, r->next, "a token is longer than the limit of %d bytes", READER_MAX_TOKEN);
  size_t length = source_read(r->source, buffer, size);
  r->unfinished += length;
  return length;
}

void scanning_advance(reader *r, const char *lexeme, size_t length) {
  work(r->mem, 2);
  r->token = r->next;
  r->unfinished = 0;
  for (size_t i = 0; i < length; i++) {
    if (lexeme[i] == '\n')
      r->next = (position){.line = r->next.line + 1, .column = 1, .file = NULL};
    else if ((lexeme[i] & 0xc0) != 0x80) /* columns count characters, not bytes */
      r->next.column++;
  }
}

void scanning_flaw(reader *r, position where, const char *message) {
  if (r->result.flaw)
    return;
  r->result.flaw = message;
  r->result.flaw_at = where;
}

void scanning_bad_byte(reader *r, unsigned char byte) {
  bool printable = byte > ' ' && byte < 0x7f;
  if (!r->result.flaw)
    scanning_flaw(r, r->token,
                  printable ? arena_format(r->mem, "unexpected character %c", byte)
                            : arena_format(r->mem, "unexpected byte 0x%02x", byte));
  scanning_atom(r, SEXPR_STRING, "", 0);
}

void scanning_atom(reader *r, sexpr_kind kind, const char *lexeme, size_t length) {
  sexpr atom = {.kind = kind, .where = r->token};
  if (kind == SEXPR_SYMBOL)
    atom.symbol = symbol_intern(r->symbols, lexeme);
  else
    atom.text = arena_string(r->mem, lexeme, length);
  PUSH(r->home, r->stack, atom);
}

void scanning_quoted_symbol(reader *r, const char *lexeme, size_t length) {
  if (memchr(lexeme, '\0', length))
    scanning_flaw(r, r->token, "a symbol holds a NUL byte");
  scanning_atom(r, SEXPR_SYMBOL, arena_string(r->mem, lexeme + 1, length - 2), length - 2);
  LAST(r->stack).quoted = true;
}

void scanning_string(reader *r, const char *lexeme, size_t length) {
  char *content = arena_take(r->mem, length);
  size_t kept = 0;
  for (size_t i = 1; i + 1 < length; i += 1 + (lexeme[i] == '"'))
    content[kept++] = lexeme[i];
  scanning_atom(r, SEXPR_STRING, content, kept);
}

position scanning_open(reader *r) {
  if (!r->depth++)
    r->outermost = r->token;
  r->result.nesting = larger(r->result.nesting, r->depth);
  if (r->depth > READER_MAX_DEPTH)
    fail(r->mem, r->token, "parentheses are nested deeper than the limit of %d", READER_MAX_DEPTH);
  return r->token;
}

void scanning_list(reader *r, position where, size_t count) {
  sexpr list = {.kind = SEXPR_LIST, .where = where, .len = count};
  r->stack.len -= count;
  list.at = count ? arena_copy(r->mem, r->stack.at + r->stack.len, count * sizeof list) : NULL;
  r->depth--;
  PUSH(r->home, r->stack, list);
}

reader *reader_new(arena *mem, source_callback *read, void *data) {
  reader *r = NEW(mem, reader);
  *r = (reader){.home = mem, .mem = mem, .next = {.line = 1, .column = 1, .file = NULL}};
  r->source = source_new(mem, read, data);
  smt_scanner_start(r);
  return r;
}

reading reader_next(arena *mem, reader *r, symbol_table *symbols) {
  r->symbols = symbols;
  r->mem = mem;
  r->result = (reading){0};
  r->stack.len = r->depth = 0;
  bool unclosed = smt_parse(r->scanner, r) != 0;
  r->result.truncated |= unclosed;
  if (unclosed)
    scanning_flaw(r, r->outermost, "this parenthesis is never closed");
  else if (r->stack.len)
    r->result.expression = arena_copy(mem, r->stack.at, sizeof(sexpr));
  return r->result;
}

position reader_position(const reader *r) { return r->next; }
