/* Boolean circuits in CaDiCaL, by Tseitin's encoding. Constants are folded and equal gates shared.
 */
#pragma once

#include "support/budget.h"

typedef struct circuit circuit;
/* Its negative is its negation. */
typedef int wire;
enum { WIRE_TRUE = 1, WIRE_FALSE = -1 };

circuit *circuit_new(arena *mem);
wire circuit_input(circuit *c);
wire circuit_and(circuit *c, wire a, wire b);
wire circuit_xor(circuit *c, wire a, wire b);
wire circuit_ite(circuit *c, wire condition, wire a, wire b);
void circuit_assert(circuit *c, wire w);
bool circuit_solve(circuit *c);
/* After it was found satisfiable. */
bool circuit_holds(const circuit *c, wire w);
