#include "algebra/solvable/reflection.h"

#include "algebra/solvable/strata.h"

/* The strata of some ideal, with new names for their next values. */
typedef struct {
  strata strata;
  transition_ideal all, chosen; /* over the names of all components, and of the chosen ones */
  polys generators;             /* the chosen components */
} layout;

static layout layout_of(arena *mem, const transition_ideal *t, polys candidates) {
  layout l = {.strata = strata_of(mem, t, candidates)};
  l.all = (transition_ideal){.pre = l.strata.names, .post = variables_like(mem, l.strata.names)};
  substitution expand = substitution_of(mem, l.strata.names, l.strata.algebra.expressions);
  polys witness = {0};
  FOR_EACH (i, l.strata.algebra.chosen) {
    PUSH(mem, l.chosen.pre, l.all.pre.at[*i]);
    PUSH(mem, l.chosen.post, l.all.post.at[*i]);
    PUSH(mem, l.generators, l.strata.components.at[*i]);
    PUSH(mem, witness, poly_substitute(mem, l.strata.witness.at[*i], &expand));
  }
  l.chosen.ideal = polys_join(mem, ideal_of_graph(mem, l.chosen.post, witness), l.strata.domain);
  return l;
}

/* All that `t` says of the chosen components, whether or not they are solvable in it. */
static transition_ideal restrict_to(arena *mem, const transition_ideal *t, const layout *l) {
  transition_ideal u = transition_inverse_image(mem, t, l->generators);
  return transition_with(&l->chosen,
                         polys_rename(mem, u.ideal, variables_join(mem, u.pre, u.post),
                                      variables_join(mem, l->chosen.pre, l->chosen.post)));
}

static polys dropped_definitions(arena *mem, const layout *l) {
  polys all = ideal_of_graph(mem, l->all.pre, l->strata.algebra.expressions), dropped = {0};
  FOR_EACH (p, all)
    if (p->len)
      PUSH(mem, dropped, *p);
  return dropped;
}

/* `meaning` gives the variables that the layout's components speak of, over the concrete state. */
static reflection assemble(arena *mem, const layout *l, const substitution *meaning, polys others,
                           polys recurrences) {
  return (reflection){
      .simulation = polys_substitute(mem, l->strata.components, meaning),
      .abstraction = transition_with(&l->all, polys_join(mem, recurrences, others)),
      .recurrences = recurrences.len,
      .core_simulation = polys_substitute(mem, l->generators, meaning),
      .core = l->chosen,
  };
}

static reflection solvable(arena *mem, const layout *l, const substitution *meaning) {
  polys others = polys_join(mem, l->strata.domain, dropped_definitions(mem, l));
  return assemble(mem, l, meaning, others, ideal_of_graph(mem, l->all.post, l->strata.witness));
}

/* The layout is that of `t` on its invariant domain, so only some recurrences hold in `t`. */
static reflection ultimately_solvable(arena *mem, const transition_ideal *t, layout l,
                                      const substitution *meaning) {
  l.chosen = restrict_to(mem, t, &l);
  polys dropped = dropped_definitions(mem, &l);
  polys whole = polys_join(mem, dropped, transition_primed(mem, &l.all, dropped));
  APPEND(mem, whole, l.chosen.ideal);
  groebner *basis = groebner_eliminating(mem, whole, l.all.post);
  polys candidates = ideal_of_graph(mem, l.all.post, l.strata.witness), recurrences = {0};
  for (size_t i = 0; i < candidates.len; i++) {
    poly next = poly_variable(mem, l.all.post.at[i]);
    poly other = poly_sub(mem, next, groebner_reduce(mem, basis, next));
    if (groebner_contains(mem, basis, candidates.at[i]))
      PUSH(mem, recurrences, candidates.at[i]);
    else if (other.len)
      PUSH(mem, recurrences, other);
  }
  groebner *implied = groebner_eliminating(mem, recurrences, l.all.post);
  return assemble(mem, &l, meaning, groebner_reduce_all(mem, implied, whole), recurrences);
}

static reflection reflect(arena *mem, transition_ideal t, polys candidates, bool ultimate) {
  for (substitution meaning = {0};;) {
    invariant_domain settled =
        ultimate ? transition_invariant_domain(mem, &t) : (invariant_domain){0};
    if (settled.steps <= 1) {
      layout l = layout_of(mem, &t, candidates);
      return solvable(mem, &l, &meaning);
    }
    transition_ideal eventually = transition_with(&t, polys_join(mem, t.ideal, settled.ideal));
    layout l = layout_of(mem, &eventually, candidates);
    if (l.strata.components.len == candidates.len)
      return ultimately_solvable(mem, &t, l, &meaning);
    t = restrict_to(mem, &t, &l);
    candidates = l.strata.algebra.expressions;
    meaning = substitution_of(mem, t.pre, polys_substitute(mem, l.generators, &meaning));
  }
}

reflection reflection_of(arena *mem, const transition_ideal *t, size_t degree, bool ultimate) {
  phase outer = phase_switch(mem, PHASE_REFLECTION);
  polys candidates = polys_of_monomials(mem, monomials_up_to(mem, t->pre, degree));
  reflection result = reflect(mem, *t, candidates, ultimate);
  phase_switch(mem, outer);
  return result;
}
