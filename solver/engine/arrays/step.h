/* A rule as a step of a program, said in the parameters of one of its atoms and in its inputs.
 * Stores are listed apart, and the terms have the array that was stored to in their place. So they
 * say what the step is about, and not what it does. */
#pragma once

#include "solver/engine/arrays/form.h"
#include "solver/horn/rules/rule.h"

/* Of an array with integer indices. */
typedef struct {
  const term *array, *index;
  const term *stored; /* NULL for a read */
} cell_access;

typedef struct {
  const rule *rule;
  const term *atom;
  bool is_from_head;
  terms parameters;
  terms guards;
  terms results; /* the head's arguments, if the atom is a premise */
  VECTOR(cell_access) accesses;
  terms parts; /* of all those */
} program_step;

/* From the premise at that place, or past the last of them from the head. */
program_step step_of(forms *f, const rule *r, size_t place, terms parameters);
static inline bool step_is_loop(const program_step *s) {
  return s->results.len && s->rule->head->declaration == s->atom->declaration;
}
/* The terms that `t` chooses from by `ite`, or else itself. */
terms step_branches(arena *mem, const term *t);
/* Whether `t` is the variable, changed by addition or in some of its cells or fields. */
bool step_continues(forms *f, const term *t, const term *old);
/* Whether it has a read of an array, or an application of a recursive function. */
bool step_reads(arena *mem, const term *t);
/* The record that `t` is a field of, at any depth, or else itself. */
const term *step_without_fields(const term *t);
/* The same through cells too. */
const term *step_root_of(const term *t);
