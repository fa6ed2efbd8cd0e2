/* Transition ideals: polynomial equations between a pre-state X and a post-state X'.
 *
 * Section 3.5 of the paper (Cyphert and Kincaid, POPL 2024; see docs/method.md). */
#pragma once

#include "algebra/ideal/ideal.h"

typedef struct {
  variables pre, post;
  polys ideal;
} transition_ideal;

/* The same variables with another ideal. */
transition_ideal transition_with(const transition_ideal *t, polys ideal);
/* Polynomials over X, rewritten over X'. */
polys transition_primed(arena *mem, const transition_ideal *t, polys over_pre);

/* X' = X. */
transition_ideal transition_identity(arena *mem, const transition_ideal *t);
/* A step of `first`, then one of `second`; both over the same variables. */
transition_ideal transition_compose(arena *mem, const transition_ideal *first,
                                    const transition_ideal *second);

/* dom(T) = T ∩ Q[X] is what a state must satisfy to have a successor. This is dom*(T), the limit of
 * dom(T^n), and the least n that reaches it. It is 0 if dom(T) is 0. */
typedef struct {
  polys ideal;
  size_t steps;
} invariant_domain;

invariant_domain transition_invariant_domain(arena *mem, const transition_ideal *t);

/* All that T says of the polynomials `simulation` over X, in new variables, one for each. */
transition_ideal transition_inverse_image(arena *mem, const transition_ideal *t, polys simulation);
/* The converse: the ideal of `abstract`, with its variables replaced by `simulation`. */
transition_ideal transition_image(arena *mem, const transition_ideal *abstract, polys simulation,
                                  const transition_ideal *concrete);
