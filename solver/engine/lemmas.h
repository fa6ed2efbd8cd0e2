/* Sets of lemmas about predicates: which of them are inductive.
 *
 * The greatest inductive subset is found as in Houdini (Flanagan and Leino, FME 2001). */
#pragma once

#include "solver/engine/facts.h"

/* The formula_size past which a disjunction is no use as a fact: it would slow the other engines
 * down, and nobody would read it. */
enum { LARGEST_SHARED_FACT = 80 };

/* `more` may be NULL. */
lemma_sets lemmas_joined(arena *mem, const horn_system *s, const formulas *some,
                         const formulas *more);
/* One formula for each predicate; false for the goal. */
const formula **lemmas_conjoined(arena *mem, const horn_system *s, const formulas *lemmas);

/* The equations among them. `false` is the equation 1 = 0. */
polys lemmas_ideal(arena *mem, formulas lemmas);
/* An equivalent conjunction without linearly redundant parts. */
formulas lemmas_tidy(arena *mem, formulas lemmas);
/* Copies of the lemmas that add to `known`. */
formulas lemmas_new(arena *mem, formulas known, formulas lemmas);

/* The greatest subset of the candidates that can be proved inductive, given the facts. */
lemma_sets lemmas_inductive(arena *mem, const horn_system *s, const formulas *facts,
                            const formulas *candidates);
bool lemmas_exclude_goal(arena *mem, const horn_system *s, const formulas *lemmas);
