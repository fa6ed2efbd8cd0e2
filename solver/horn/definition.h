/* The meaning of a predicate as a term over its parameters. */
#pragma once

#include "solver/horn/system.h"

/* `meaning` is a formula over the predicate's `pre`. */
definition definition_of(arena *mem, term_store *store, rules all, const predicate *p,
                         const formula *meaning);
typedef struct {
  formulas consequences;
  bool seems_whole; /* they lack no part of it that lowering knows of */
} lowered_definition;

/* Over the `kept` variables, which are part of its predicate's `pre` in `s`. That must come from
 * system_of_rules. */
lowered_definition definition_lowered(arena *mem, const horn_system *s, const definition *d,
                                      variables kept);
/* Its body, at the arguments of an application. */
const term *definition_at(arena *mem, term_store *store, const definition *d, const term *atom);
/* `t` with the bodies of the definitions in the place of their applications, also inside
 * recursive functions and inside each other. They may have no cycle. */
const term *definitions_apply(arena *mem, term_store *store, const table *by_declaration,
                              const term *t);
table definitions_by_declaration(arena *mem, definitions all);
