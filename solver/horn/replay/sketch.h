/* Guessing a repetition from a few of its rounds: each value is taken for a polynomial in the
 * number of the round, and found by Newton's forward differences. The checker proves the guess. */
#pragma once

#include "algebra/polynomial/poly.h"
#include "solver/horn/derivation.h"

enum { SKETCH_SAMPLES = 6 };

typedef struct sketch sketch;

typedef struct {
  const rule *rule; /* or else */
  const sketch *inner;
  indices premises;
  polys values; /* for the rule's variables */
} sketch_step;

/* A repetition with polynomials in the place of terms. */
struct sketch {
  variable round;
  poly count;
  VECTOR(sketch_step) steps;
};

/* One round, whose inferences are numbered from `first`, and start from the one at `start`. `inner`
 * has the sketch of each that is a repetition. It has no steps if it cannot be a sample. */
sketch sketch_of_round(arena *mem, derivation round, const sketch *const *inner, size_t first,
                       size_t start);
/* NULL unless the samples take the same rules, with values of a low degree. */
const sketch *sketch_of_cycle(arena *mem, const sketch samples[SKETCH_SAMPLES], variable round,
                              rational count);
inference sketch_inference(arena *mem, term_store *store, const sketch *s, size_t premise);
