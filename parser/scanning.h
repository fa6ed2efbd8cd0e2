/* What the reader shares with its generated lexer and grammar. */
#pragma once

#include "parser/reader.h"

struct reader {
  arena *home, *mem; /* of the reader, and of the expression being read */
  symbol_table *symbols;
  source *source;
  void *scanner;
  position token, next; /* where the last token began and ended */
  size_t unfinished;    /* bytes read since then */
  size_t depth;
  position outermost; /* the first parenthesis that is still open */
  VECTOR(sexpr) stack;
  reading result;
};

size_t scanning_input(reader *r, char *buffer, size_t size);
void scanning_advance(reader *r, const char *lexeme, size_t length);
void scanning_flaw(reader *r, position where, const char *message);
void scanning_bad_byte(reader *r, unsigned char byte);

/* Each leaves a node on the stack. A list takes its `count` items from there. */
void scanning_atom(reader *r, sexpr_kind kind, const char *lexeme, size_t length);
void scanning_quoted_symbol(reader *r, const char *lexeme, size_t length);
void scanning_string(reader *r, const char *lexeme, size_t length);
void scanning_list(reader *r, position where, size_t count);
position scanning_open(reader *r);
