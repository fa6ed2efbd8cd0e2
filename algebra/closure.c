#include "algebra/closure.h"

#include "algebra/closed_form.h"
#include "algebra/exponential.h"

static polys solvability_witness(arena *mem, const transition_ideal *t, polys settled) {
  quotient q = quotient_of(mem, polys_join(mem, t->ideal, settled), t->post, t->post);
  return quotient_reduce_all(mem, &q, polys_of_variables(mem, t->post));
}

static polys eventual_relations(arena *mem, const transition_ideal *t, polys settled,
                                const closed_form *c) {
  variables parameters = {0};
  PUSH(mem, parameters, c->counter);
  FOR_EACH (w, c->coordinates)
    APPEND(mem, parameters, *w);
  polys generators = polys_join(mem, ideal_of_graph(mem, t->post, c->values), settled);
  APPEND(mem, generators, exponential_relations(mem, c->fields, c->coordinates.at));
  return ideal_eliminate(mem, generators, parameters);
}

static polys closure(arena *mem, const transition_ideal *t, size_t first) {
  invariant_domain settled = transition_invariant_domain(mem, t);
  closed_form c = closed_form_of(mem, t->pre, solvability_witness(mem, t, settled.ideal),
                                 groebner_graded(mem, settled.ideal));
  polys result = eventual_relations(mem, t, settled.ideal, &c);
  transition_ideal power = transition_identity(mem, t);
  for (size_t n = 0; n < larger(settled.steps, c.delay); n++) {
    if (n)
      power = transition_compose(mem, &power, t);
    if (n >= first)
      result = ideal_intersect(mem, result, power.ideal);
  }
  return result;
}

transition_ideal transition_closure(arena *mem, const transition_ideal *t, size_t first) {
  phase outer = phase_switch(mem, PHASE_CLOSURE);
  arena *scratch = arena_open(mem);
  polys result = polys_copy(mem, closure(scratch, t, first));
  arena_close(scratch);
  phase_switch(mem, outer);
  return transition_with(t, result);
}
