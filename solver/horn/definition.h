/* The meaning of a predicate as a term over its parameters. */
#pragma once

#include "solver/horn/system.h"

typedef struct {
  const declaration *declaration;
  terms parameters;
  const term *body;
} definition;
typedef VECTOR(definition) definitions;

/* `meaning` is a formula over the predicate's `pre`. */
definition definition_of(arena *mem, term_store *store, rules all, const predicate *p,
                         const formula *meaning);
/* `t` with the bodies of the definitions in the place of their applications, also inside
 * recursive functions and inside each other. They may have no cycle. */
const term *definitions_apply(arena *mem, term_store *store, const table *by_declaration,
                              const term *t);
table definitions_by_declaration(arena *mem, definitions all);
