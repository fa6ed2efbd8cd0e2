/* Where a named function (see horn/views/families.h) belongs in an invariant. It is applied to all
 * tuples of a predicate's arguments, and an application becomes a view if concrete runs show it in
 * a new equation, alone or with one other. So the order of the arguments does not matter. */
#pragma once

#include "solver/engine/conjecture/samples.h"
#include "solver/horn/views/families.h"

typedef struct {
  view_set *sets; /* NULL if no view is new */
  states *known;  /* by predicate: reachable states, with the values of the new views */
} named_views;

/* Samples of `s` that suit this purpose. */
samples samples_for_naming(arena *mem, const horn_system *s);
named_views named_views_of(arena *mem, term_store *store, const samples *runs, const family *f);
