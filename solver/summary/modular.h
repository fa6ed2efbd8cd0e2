/* Equations and congruences of loops over words. They are found for the body without its wraps, and
 * each is then proved of the real body, modulo the largest number for which that succeeds. */
#pragma once

#include "solver/summary/operator.h"

/* The body without its wraps; the body itself if it has none. */
relation relation_unwrapped(arena *mem, const relation *body);
/* That, and if a large coefficient could as well be read as positive, that reading. Returns 1 or 2.
 */
size_t relation_readings(arena *mem, const relation *body, relation readings[2]);
/* What survives of `ideal` after `least` iterations or more, where `least` is 0 or 1. */
const formula *modular_summary(arena *mem, const relation *body, polys ideal, size_t least);
/* What survives of `ideal` in one iteration. */
const formula *modular_consequences(arena *mem, const relation *body, polys ideal);
/* The largest of the body's moduli modulo which it implies that p is 0, which is 0 if it implies
 * the equation, and 1 if nothing was proved. */
rational modular_strength(arena *mem, const relation *body, poly p);
/* Those conjuncts of f, which are atoms, whose polynomials are not in the ideal. */
const formula *beyond_ideal(arena *mem, const formula *f, polys ideal);
