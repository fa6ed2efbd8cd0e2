#include "parser/sexpr.h"

#include <stdlib.h>
#include <string.h>

symbol *symbol_intern(symbol_table *symbols, const char *name) {
  table_entry *entry = name_entry(symbols->mem, &symbols->names, name);
  if (!entry->object) {
    symbol *fresh = NEW(symbols->mem, symbol);
    fresh->name = entry->key;
    entry->object = fresh;
  }
  return entry->object;
}

bool sexpr_is(const sexpr *e, const char *word) {
  if (e->kind == SEXPR_SYMBOL)
    return !e->quoted && e->symbol->name[0] == word[0] && strcmp(e->symbol->name, word) == 0;
  return e->kind == SEXPR_KEYWORD && strcmp(e->text, word) == 0;
}

bool sexpr_names(const sexpr *e, const char *name) {
  return e->kind == SEXPR_SYMBOL && strcmp(e->symbol->name, name) == 0;
}

const char *sexpr_brief(const sexpr *e) {
  if (e->kind == SEXPR_LIST)
    return e->len ? "(...)" : "()";
  return e->kind == SEXPR_SYMBOL ? e->symbol->name : e->text;
}

symbol *sexpr_symbol(arena *mem, const sexpr *e, const char *what) {
  if (e->kind != SEXPR_SYMBOL)
    fail(mem, e->where, "expected %s, found %.80s", what, sexpr_brief(e));
  return e->symbol;
}

const sexpr *sexpr_list(arena *mem, const sexpr *e, const char *what) {
  if (e->kind != SEXPR_LIST)
    fail(mem, e->where, "expected %s in parentheses, found %.80s", what, sexpr_brief(e));
  return e;
}

size_t sexpr_count(arena *mem, const sexpr *e, const char *what, size_t most) {
  if (e->kind != SEXPR_NUMERAL)
    fail(mem, e->where, "expected a numeral for %s, found %.80s", what, sexpr_brief(e));
  unsigned long long value = strtoull(e->text, NULL, 10);
  if (value > most)
    fail(mem, e->where, "%s is above the limit of %zu", what, most);
  return (size_t)value;
}

bool sexpr_flag(arena *mem, const sexpr *e, const char *what) {
  if (!sexpr_is(e, "true") && !sexpr_is(e, "false"))
    fail(mem, e->where, "expected true or false for %s, found %.80s", what, sexpr_brief(e));
  return sexpr_is(e, "true");
}

enum { LONGEST_WORD = 40 };

/* Insertions, deletions, replacements and swaps of neighbours. */
static size_t edit_distance(const char *a, size_t rows, const char *b, size_t columns) {
  size_t d[LONGEST_WORD + 1][LONGEST_WORD + 1];
  for (size_t i = 0; i <= rows; i++)
    for (size_t j = 0; j <= columns; j++) {
      if (!i || !j) {
        d[i][j] = i + j;
        continue;
      }
      d[i][j] =
          smaller(smaller(d[i - 1][j], d[i][j - 1]) + 1, d[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        d[i][j] = smaller(d[i][j], d[i - 2][j - 2] + 1);
    }
  return d[rows][columns];
}

void spelling_offer(spelling *s, const char *candidate) {
  size_t length = strlen(s->word), other = strlen(candidate);
  if (length < 3 || length > LONGEST_WORD || other > LONGEST_WORD)
    return;
  size_t distance = edit_distance(s->word, length, candidate, other);
  if (distance <= (length > 5 ? 2 : 1) && (!s->best || distance < s->distance)) {
    s->best = candidate;
    s->distance = distance;
  }
}

const char *spelling_hint(arena *mem, const spelling *s) {
  return s->best ? arena_format(mem, "; did you mean %s?", s->best) : "";
}
