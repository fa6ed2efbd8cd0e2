/* The functions of the theories: their sort rules, and the core terms that they stand for.
 * Chains, `rem`, `^` and `divisible` are expanded, and Int arguments among Real ones converted. */
#pragma once

#include "parser/sexpr.h"
#include "parser/term.h"

/* A function's arguments, each with its syntax for the sake of messages. */
typedef struct {
  arena *mem;
  term_store *store;
  const char *name;
  position where;
  const sexpr *syntax;
  terms arguments;
} application;

typedef struct builtin builtin;

void builtins_register(symbol_table *symbols);
/* Functions of Core cannot be declared again, nor those of Ints and Reals that the logic has.
 * `logic` may be NULL. */
bool builtin_is_reserved(const builtin *b, const char *logic);
bool is_builtin_name(const char *name);
void builtins_offer(spelling *s);
const char *operation_name(operation op);

const term *builtin_apply(const builtin *b, application *call);
/* For a head of the form (_ name index...). */
const term *indexed_apply(const sexpr *head, application *call);

/* `select`, which takes a cell of a `lambda` at once. */
const term *array_cell(arena *mem, term_store *store, const term *array, const term *index);

void expect_arity(const application *call, size_t least, size_t most);
/* Converts the argument as term_as does. */
void expect_sort(application *call, size_t argument, const sort *wanted);

/* The sort that terms of both convert to: an Int gives way to a Real, and untold_sort to any. Where
 * the two do not fit, it follows `a`. */
const sort *sort_join(term_store *store, const sort *a, const sort *b);
/* `t` converted to the sort, through constructors, `ite` and `lambda`. Fails if it cannot be. */
const term *term_as(arena *mem, term_store *store, const term *t, const sort *wanted,
                    position where);
