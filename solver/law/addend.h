/* What the library needs to know of a sum's addend: how to find it in a definition, which laws its
 * form allows, and how their text refers to it. */
#pragma once

#include "solver/law/sums.h"
#include "solver/law/template.h"

/* The term that f adds for each cell, if f has the outline of a sum and that term uses neither the
 * array, the end nor f in any other way. Otherwise the body is NULL. The caller must still compare
 * the rest of the definition. */
addend addend_of(arena *mem, const declaration *f);
/* The ADDEND_ traits that its form shows. */
unsigned addend_traits(arena *mem, addend t);

/* Gives the text of sums its names:
 *
 *   Summed, Cell            the sorts of the array and of its cells
 *   {Xs}, {xs}              the others as parameters and as arguments; {Ys} and {ys} are a copy
 *   {xs = ys}               an equation for each of them
 *   (addend v {xs} i)       the addend of the cell v at the index i
 *   (addend-if c v {xs} i)  the same where c holds, and otherwise 0
 *   {xs stored}             the others, with w stored at i in the second array
 *   Second                  the sort of that array's cells */
void addend_bind(arena *mem, signature *names, table *fillings, const sort *array, addend t);
