#include "solver/summary/slice.h"

#include "lirr/formula/rewrite.h"

static const formula *if_within(arena *mem, const formula *literal, void *reached) {
  (void)mem;
  return literal->poly.len && poly_within(literal->poly, reached) ? literal
                                                                  : formula_constant(true);
}

/* The variables that literals link to the first ones, without passing a barred one. */
static table linked(arena *mem, formulas literals, variable_set reached, const table *barred) {
  for (size_t before = 0; before < reached.list.len;) {
    before = reached.list.len;
    work(mem, literals.len);
    FOR_EACH (l, literals)
      if (poly_meets((*l)->poly, &reached.seen) && !poly_meets((*l)->poly, barred))
        poly_gather(mem, &reached, (*l)->poly);
  }
  return reached.seen;
}

relation relation_slice(arena *mem, const relation *body, polys ideal, size_t place) {
  table barred = {0};
  for (size_t i = 0; i < body->pre.len; i++)
    if (i != place && !relation_keeps(mem, body, ideal, i)) {
      set_add(mem, &barred, body->pre.at[i]);
      set_add(mem, &barred, body->post.at[i]);
    }
  variable_set own = {0};
  variable_set_add(mem, &own, body->pre.at[place]);
  variable_set_add(mem, &own, body->post.at[place]);
  table reached = linked(mem, formula_literals(mem, body->formula), own, &barred);
  relation slice = {.formula = formula_map(mem, body->formula, if_within, &reached),
                    .moduli = body->moduli};
  for (size_t i = 0; i < body->pre.len; i++)
    if (set_has(&reached, body->pre.at[i]) || set_has(&reached, body->post.at[i])) {
      PUSH(mem, slice.pre, body->pre.at[i]);
      PUSH(mem, slice.post, body->post.at[i]);
    }
  return slice;
}
