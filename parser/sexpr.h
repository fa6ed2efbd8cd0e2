/* The syntax of one command: an S-expression in which every node knows its place. */
#pragma once

#include "support/budget.h"
#include "support/table.h"

/* A name, interned, with whatever it means at present. */
typedef struct symbol {
  const char *name;
  const struct term *local;              /* bound by `let`, a quantifier or a parameter list */
  const struct declaration *declaration; /* a function or constant of the script */
  const struct sort_declaration *sort;
  const struct builtin *builtin;
  const struct command_form *command;
  bool builtin_used;
} symbol;

typedef struct {
  arena *mem;
  table names;
} symbol_table;

symbol *symbol_intern(symbol_table *symbols, const char *name);

typedef enum {
  SEXPR_LIST,
  SEXPR_SYMBOL,
  SEXPR_KEYWORD,
  SEXPR_NUMERAL,
  SEXPR_DECIMAL,
  SEXPR_BITS, /* #b01 or #xff */
  SEXPR_STRING,
} sexpr_kind;

typedef struct sexpr {
  sexpr_kind kind;
  bool quoted; /* a symbol between bars, which is never a reserved word */
  position where;
  size_t len;
  union {
    const struct sexpr *at;
    symbol *symbol;
    const char *text; /* a string is without its quotes */
  };
} sexpr;

/* Whether it is that keyword, or that symbol without bars. */
bool sexpr_is(const sexpr *e, const char *word);
/* Whether it is that symbol, with or without bars. */
bool sexpr_names(const sexpr *e, const char *name);
/* For messages: its text, or "(...)". */
const char *sexpr_brief(const sexpr *e);

/* Each fails unless `e` has that form; `what` names it in the message. */
symbol *sexpr_symbol(arena *mem, const sexpr *e, const char *what);
const sexpr *sexpr_list(arena *mem, const sexpr *e, const char *what);
size_t sexpr_count(arena *mem, const sexpr *e, const char *what, size_t most);
bool sexpr_flag(arena *mem, const sexpr *e, const char *what);

/* Keeps the best guess for a misspelt word among those offered. */
typedef struct {
  const char *word, *best;
  size_t distance;
} spelling;

void spelling_offer(spelling *s, const char *candidate);
/* "; did you mean X?", or "". */
const char *spelling_hint(arena *mem, const spelling *s);
