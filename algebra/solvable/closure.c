#include "algebra/solvable/closure.h"

#include "algebra/polynomial/factor.h"
#include "algebra/solvable/closed_form.h"
#include "algebra/solvable/exponential.h"

static polys solvability_witness(arena *mem, const transition_ideal *t, polys settled) {
  quotient q = quotient_of(mem, polys_join(mem, t->ideal, settled), t->post, t->post);
  return quotient_reduce_all(mem, &q, polys_of_variables(mem, t->post));
}

/* The exponentials lie on a variety with a component for each root of unity among their products.
 * Its ideal is radical, so where a generator factors, the cases can be eliminated one by one, each
 * at a lower degree, and intersected. */
static polys eliminate_by_cases(arena *mem, polys graph, polys exponentials, variables parameters) {
  exponentials = groebner_polys(mem, groebner_graded(mem, exponentials));
  FOR_EACH (p, exponentials) {
    polys factors = poly_degree(*p) > 1 ? poly_factor(mem, *p) : (polys){0}, result = {0};
    if (factors.len < 2)
      continue;
    FOR_EACH (factor, factors) {
      polys part = eliminate_by_cases(
          mem, graph, polys_join(mem, exponentials, (polys){factor, 1, 0}), parameters);
      result = factor == factors.at ? part : ideal_intersect(mem, result, part);
    }
    return result;
  }
  return ideal_eliminate(mem, polys_join(mem, graph, exponentials), parameters);
}

static polys eventual_relations(arena *mem, const transition_ideal *t, polys settled,
                                const closed_form *c) {
  variables parameters = {0};
  PUSH(mem, parameters, c->counter);
  FOR_EACH (w, c->coordinates)
    APPEND(mem, parameters, *w);
  polys graph = polys_join(mem, ideal_of_graph(mem, t->post, c->values), settled);
  return eliminate_by_cases(mem, graph, exponential_relations(mem, c->fields, c->coordinates.at),
                            parameters);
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
