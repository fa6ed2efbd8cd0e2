#include "algebra/solvable/closure.h"

#include "algebra/polynomial/factor.h"
#include "algebra/solvable/exponential.h"
#include "algebra/solvable/norms.h"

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
          mem, graph, polys_join(mem, exponentials, (polys){.at = factor, .len = 1}), parameters);
      result = factor == factors.at ? part : ideal_intersect(mem, result, part);
    }
    return result;
  }
  return ideal_eliminate(mem, polys_join(mem, graph, exponentials), parameters);
}

static polys eliminate_parameters(arena *mem, variables post, polys settled, const closed_form *c) {
  polys graph = polys_join(mem, ideal_of_graph(mem, post, c->values), settled);
  return eliminate_by_cases(mem, graph, exponential_relations(mem, c->fields, c->coordinates.at),
                            closed_form_parameters(mem, c));
}

static polys eventual_relations(arena *mem, const transition_ideal *t, const solution *s) {
  smaller_map map;
  if (s->domain.ideal.len || !map_by_norms(mem, t->pre, s->next, &s->form, &map))
    return eliminate_parameters(mem, t->post, s->domain.ideal, &s->form);
  closed_form c = closed_form_of(mem, map.state, map.next, groebner_graded(mem, (polys){0}));
  transition_ideal closed = {.pre = map.state, .post = variables_like(mem, map.state)};
  closed.ideal = eliminate_parameters(mem, closed.post, (polys){0}, &c);
  return transition_image(mem, &closed, map.simulation, t).ideal;
}

solution transition_solve(arena *mem, const transition_ideal *t) {
  solution s = {.domain = transition_invariant_domain(mem, t)};
  s.next = solvability_witness(mem, t, s.domain.ideal);
  s.form = closed_form_of(mem, t->pre, s.next, groebner_graded(mem, s.domain.ideal));
  s.settled = larger(s.domain.steps, s.form.delay);
  return s;
}

static polys closure(arena *mem, const transition_ideal *t, size_t first) {
  solution s = transition_solve(mem, t);
  polys result = eventual_relations(mem, t, &s);
  transition_ideal power = transition_identity(mem, t);
  for (size_t n = 0; n < s.settled; n++) {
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
