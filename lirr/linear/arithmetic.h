/* Linear arithmetic as a theory for the search in cdcl.h: each atom is a bound in a simplex.
 *
 * A literal reaches the simplex only if it is needed, that is, if some clause or assumption relies
 * on its being true. The other side of an atom constrains nothing.
 *
 * The scheme is DPLL(T), as Dutertre and de Moura (CAV 2006) apply it. */
#pragma once

#include "lirr/linear/cdcl.h"
#include "lirr/linear/simplex.h"

typedef struct arithmetic arithmetic;

arithmetic *arithmetic_new(arena *mem);
cdcl *arithmetic_search(arithmetic *a);
/* A variable of the search that is no atom. */
literal arithmetic_flag(arithmetic *a);
/* p ≥ 0 or p > 0, for a linear p that is not constant. */
literal arithmetic_atom(arena *scratch, arithmetic *a, poly p, bool strict);
void arithmetic_need(arithmetic *a, literal l);

/* Decides the clauses over the integers and reals. On SATISFIABLE, `solution` receives a value for
 * each numeric variable. It gives up after `branches` cuts between integers. With none at all, it
 * lets integers take fractional values. */
satisfiability arithmetic_solve(arena *mem, arithmetic *a, literals assumptions, size_t branches,
                                point *solution);

/* While `combinations` is set, each conflict adds to it the Farkas combination of its assumptions.
 */
void arithmetic_record_farkas_combinations(arithmetic *a, arena *mem, formulas *combinations);
/* From now on, each branch on p ≥ 0 or p ≤ -1 adds p to the list. */
void arithmetic_record_branches(arithmetic *a, polys *branches);
