#include "lirr/sat/circuit.h"

#include "lirr/sat/cadical.h"
#include "support/table.h"

#include <stdlib.h>

struct circuit {
  arena *mem;
  CCaDiCaL *sat;
  table gates;
  int count;
};

/* A choice between two wires. With constants and negations, it gives every gate. */
typedef struct {
  wire condition, then, otherwise;
} gate;

static void add_clause(circuit *c, wire x, wire y, wire z) {
  if (x == WIRE_TRUE || y == WIRE_TRUE || z == WIRE_TRUE)
    return;
  const wire all[] = {x, y, z, 0};
  for (size_t i = 0; i < COUNT(all); i++)
    if (all[i] != WIRE_FALSE)
      ccadical_add(c->sat, all[i]);
}

circuit *circuit_new(arena *mem) {
  circuit *c = NEW(mem, circuit);
  *c = (circuit){.mem = mem, .sat = cadical_new(mem), .count = WIRE_TRUE};
  ccadical_add(c->sat, WIRE_TRUE);
  ccadical_add(c->sat, 0);
  return c;
}

wire circuit_input(circuit *c) {
  enum { MOST_WIRES = 1 << 22 };
  work(c->mem, 40);
  if (c->count == MOST_WIRES)
    too_large(c->mem, "a circuit has more than %d wires", MOST_WIRES);
  return ++c->count;
}

static bool same_gate(const void *stored, const void *sought) {
  const gate *a = stored, *b = sought;
  return a->condition == b->condition && a->then == b->then && a->otherwise == b->otherwise;
}

wire circuit_ite(circuit *c, wire condition, wire a, wire b) {
  work(c->mem, 4);
  if (condition < 0)
    return circuit_ite(c, -condition, b, a);
  if (condition == WIRE_TRUE)
    return a;
  a = abs(a) == condition ? a / condition : a;
  b = abs(b) == condition ? -b / condition : b;
  if (a == b)
    return a;
  if (abs(a) == WIRE_TRUE && b == -a)
    return a * condition;
  gate g = {.condition = condition, .then = a, .otherwise = b};
  uint64_t hash = hash_mix(hash_mix((uint64_t)condition, (uint64_t)a), (uint64_t)b);
  const table_entry *known = table_find(&c->gates, hash, same_gate, &g);
  if (known)
    return (wire)known->number;
  wire out = circuit_input(c);
  table_add(c->mem, &c->gates, hash, arena_copy(c->mem, &g, sizeof g))->number = (size_t)out;
  for (int sign = -1; sign <= 1; sign += 2) {
    add_clause(c, -condition, -sign * a, sign * out);
    add_clause(c, condition, -sign * b, sign * out);
    if (a != -b)
      add_clause(c, -sign * a, -sign * b, sign * out);
  }
  return out;
}

wire circuit_and(circuit *c, wire a, wire b) {
  return abs(a) <= abs(b) ? circuit_ite(c, a, b, WIRE_FALSE) : circuit_ite(c, b, a, WIRE_FALSE);
}

wire circuit_xor(circuit *c, wire a, wire b) {
  int sign = (a < 0) == (b < 0) ? 1 : -1;
  wire low = abs(a) < abs(b) ? abs(a) : abs(b), high = abs(a) + abs(b) - low;
  return sign * circuit_ite(c, low, -high, high);
}

void circuit_assert(circuit *c, wire w) { add_clause(c, w, WIRE_FALSE, WIRE_FALSE); }

bool circuit_solve(circuit *c) {
  enum { SAT = 10, CONFLICTS = 1000 };
  int status;
  do {
    ccadical_limit(c->sat, "conflicts", CONFLICTS);
    status = ccadical_solve(c->sat);
    work(c->mem, 20 * (uint64_t)c->count + (status ? 0 : milliseconds(15)));
  } while (!status);
  return status == SAT;
}

bool circuit_holds(const circuit *c, wire w) {
  return (ccadical_val(c->sat, abs(w)) > 0) == (w > 0);
}
