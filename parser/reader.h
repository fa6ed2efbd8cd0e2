/* Splits a stream into top-level S-expressions. It never reads past a closing parenthesis. */
#pragma once

#include "parser/sexpr.h"
#include "parser/source.h"

enum { READER_MAX_DEPTH = 1000000, READER_MAX_TOKEN = 1 << 22 };

typedef struct reader reader;

reader *reader_new(arena *mem, source_callback *read, void *data);

typedef struct {
  const sexpr *expression; /* NULL at the end of the input, and for a stray ')' */
  const char *flaw;        /* the first thing wrong with its tokens, if any */
  position flaw_at;
  bool truncated; /* the input ended inside it */
  size_t nesting; /* of its parentheses */
} reading;

/* If it unwinds, the rest of the stream cannot be read. */
reading reader_next(arena *mem, reader *r, symbol_table *symbols);
position reader_position(const reader *r);
