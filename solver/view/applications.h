/* Guesses where an invariant applies a function: at each tuple of a predicate's arguments that
 * fits, so their order does not matter. Each application comes with its values in sampled states,
 * and the caller keeps those that take part in an equation. */
#pragma once

#include "solver/view/families.h"
#include "solver/view/view.h"

/* The states of one predicate, as a table. */
typedef struct {
  view_request *request;
  states samples;
  terms arguments; /* one for each place in a state */
  indices numbers; /* the places that are not Boolean, without those that repeat an earlier one */
} sample_table;

/* The members of a family at one tuple. */
typedef struct {
  terms calls;
  indices places;          /* of the arguments that the tuple takes */
  const rational **values; /* by sample: one for each call, or NULL if one of them is unknown */
} tabulated;

typedef VECTOR(tabulated) applications;

typedef struct {
  size_t most;         /* applications in the list */
  size_t deepest;      /* recursion of one evaluation */
  size_t most_unknown; /* samples in which an application may have no value */
} application_limits;

sample_table applications_table(view_request *r, size_t p, states drawn);
/* Appends those of the family to `found`. */
void applications_guess(const sample_table *t, const family *f, application_limits bounds,
                        applications *found);
/* If the argument at that place is the integer value of a word, that word; otherwise the argument
 * itself. */
const term *applications_subject(const sample_table *t, size_t place);
