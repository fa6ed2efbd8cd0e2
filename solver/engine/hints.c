#include "solver/engine/hints.h"

#include "lirr/formula/rewrite.h"

/* Adds either the literal or its negation, and makes the same choice for both, so that the set has
 * each atom once. An equation gives its two inequalities. */
static void add_atom(arena *mem, formula_set *set, const formula *l) {
  if (l->kind == FORMULA_ZERO || l->kind == FORMULA_NONZERO) {
    add_atom(mem, set, formula_nonnegative(mem, l->poly));
    add_atom(mem, set, formula_positive(mem, l->poly));
    return;
  }
  bool turned = l->kind == FORMULA_NOT_BOOL || l->kind == FORMULA_INDIVISIBLE ||
                (formula_is_inequality(l) && rational_sign(l->poly.at[0].coefficient) < 0);
  if (!formula_is_constant(l))
    formula_set_add(mem, set, turned ? l->negation : l);
}

static void add_side(arena *mem, formula_set *set, const clause *c, variables side, variables pre) {
  arena *scratch = arena_open(mem);
  table on_side = variables_set(scratch, side);
  formulas literals = formula_literals(scratch, c->constraint);
  FOR_EACH (l, literals)
    if ((*l)->variable ? set_has(&on_side, (*l)->variable) : poly_within((*l)->poly, &on_side))
      add_atom(mem, set, formula_rename(mem, *l, side, pre));
  arena_close(scratch);
}

static void add_uses(arena *mem, formula_set *set, const horn_system *s, size_t p, size_t head) {
  FOR_EACH (c, s->using[p])
    FOR_EACH (use, (*c)->body) {
      size_t target = (*c)->head == p || (*c)->head == system_goal(s) ? (*c)->head : NONE;
      if (use->predicate == p && target == head)
        add_side(mem, set, *c, use->arguments, use->parameters);
    }
}

formulas hints_of_queries(arena *mem, const horn_system *s, size_t p) {
  formulas found = {0};
  FOR_EACH (c, s->using[p])
    if ((*c)->head == system_goal(s) && (*c)->body.len == 1 &&
        !variables_without(mem, formula_variables(mem, (*c)->constraint), s->predicates.at[p].pre)
             .len)
      APPEND(mem, found, formula_conjuncts(mem, (*c)->constraint->negation));
  return found;
}

const hints *hints_of(arena *mem, const horn_system *s) {
  hints *all = NEW_ARRAY(mem, hints, s->predicates.len);
  for (size_t p = 0; p < system_goal(s); p++) {
    const predicate *self = &s->predicates.at[p];
    formula_set set = {0};
    add_uses(mem, &set, s, p, p);
    add_uses(mem, &set, s, p, NONE);
    all[p].guards = set.list;
    add_uses(mem, &set, s, p, system_goal(s));
    FOR_EACH (c, s->deriving[p])
      add_side(mem, &set, *c, self->post, self->pre);
    all[p].atoms = set.list;
    all[p].queries = hints_of_queries(mem, s, p);
  }
  return all;
}
