/* Refutations that a linear solver can repeat.
 *
 * A formula with products is refuted case by case. A case is a few literals, with the steps about
 * products that make them contradictory in linear arithmetic, where each monomial is a variable.
 * products.h refutes each case with a record, and justify.h reads the steps from that. */
#pragma once

#include "lirr/formula/formula.h"

typedef struct {
  enum {
    STEP_MULTIPLE, /* if a = 0, then a * b = 0 */
    STEP_SIGNS,    /* the sign of a * b from those of a and b */
    STEP_WHOLE,    /* the integer a is at most -1, or 0, or at least 1 */
  } kind;
  poly a, b;
} explained_step;

typedef struct {
  formulas literals;
  VECTOR(explained_step) steps;
} explained_case;

typedef struct {
  VECTOR(explained_case) cases;
  indices needed; /* the places of the optional formulas that it uses */
} explanation;

/* Refutes f together with the optional formulas; none may have a congruence. What is left once the
 * cases are excluded is contradictory over the reals. False if it finds no refutation. */
bool explain_refutation(arena *mem, const formula *f, formulas optional, explanation *result);
