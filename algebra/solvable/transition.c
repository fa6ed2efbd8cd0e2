#include "algebra/solvable/transition.h"

transition_ideal transition_with(const transition_ideal *t, polys ideal) {
  return (transition_ideal){.pre = t->pre, .post = t->post, .ideal = ideal};
}

polys transition_primed(arena *mem, const transition_ideal *t, polys over_pre) {
  return polys_rename(mem, over_pre, t->pre, t->post);
}

transition_ideal transition_identity(arena *mem, const transition_ideal *t) {
  return transition_with(t, ideal_of_graph(mem, t->post, polys_of_variables(mem, t->pre)));
}

transition_ideal transition_compose(arena *mem, const transition_ideal *first,
                                    const transition_ideal *second) {
  variables middle = variables_like(mem, first->pre);
  polys both = polys_join(mem, polys_rename(mem, first->ideal, first->post, middle),
                          polys_rename(mem, second->ideal, second->pre, middle));
  return transition_with(first, ideal_eliminate(mem, both, middle));
}

invariant_domain transition_invariant_domain(arena *mem, const transition_ideal *t) {
  for (invariant_domain known = {0};; known.steps++) {
    polys into_known = polys_join(mem, t->ideal, transition_primed(mem, t, known.ideal));
    polys next = ideal_eliminate(mem, into_known, t->post);
    if (ideal_includes(mem, known.ideal, next))
      return known;
    known.ideal = next;
  }
}

transition_ideal transition_inverse_image(arena *mem, const transition_ideal *t, polys simulation) {
  transition_ideal u = {.pre = variables_fresh(mem, DOMAIN_REAL, simulation.len)};
  u.post = variables_like(mem, u.pre);
  polys images = polys_join(mem, simulation, transition_primed(mem, t, simulation));
  u.ideal = ideal_inverse_image(mem, t->ideal, variables_join(mem, u.pre, u.post), images);
  return u;
}

transition_ideal transition_image(arena *mem, const transition_ideal *abstract, polys simulation,
                                  const transition_ideal *concrete) {
  polys images = polys_join(mem, simulation, transition_primed(mem, concrete, simulation));
  substitution s = substitution_of(mem, variables_join(mem, abstract->pre, abstract->post), images);
  return transition_with(concrete, polys_substitute(mem, abstract->ideal, &s));
}
