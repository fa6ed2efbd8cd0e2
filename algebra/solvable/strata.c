#include "algebra/solvable/strata.h"

#include "algebra/polynomial/span.h"

/* Normal forms modulo T and the definitions of the names of the earlier strata. */
typedef struct {
  quotient ring;
  substitution priming;
  table names;
} context;

static context context_of(arena *mem, const transition_ideal *t, const strata *known) {
  context q = {.priming = substitution_renaming(mem, t->pre, t->post)};
  polys generators = polys_join(mem, t->ideal, (polys){0});
  FOR_EACH (i, known->algebra.chosen) {
    variable name = known->names.at[*i];
    PUSH(mem, generators, poly_sub(mem, poly_variable(mem, name), known->components.at[*i]));
    set_add(mem, &q.names, name);
  }
  variables state = variables_join(mem, t->pre, t->post);
  q.ring = quotient_of(mem, generators, state, state);
  return q;
}

static poly normal_form(arena *mem, const context *q, poly p) {
  return quotient_reduce(mem, &q->ring, p);
}

static poly next_value(arena *mem, const context *q, poly p) {
  return normal_form(mem, q, poly_substitute(mem, p, &q->priming));
}

/* The part of a normal form that is not a polynomial in the earlier strata. */
static poly unexplained(arena *mem, const context *q, poly reduced) {
  return poly_select(mem, reduced, is_over_set, &q->names, false);
}

/* Det: the elements of `space` whose next value is in `space` plus the earlier strata's algebra. */
static polys determined(arena *mem, const context *q, polys space) {
  arena *scratch = arena_open(mem);
  span present = {0};
  FOR_EACH (p, space)
    span_add(scratch, &present, unexplained(scratch, q, normal_form(scratch, q, *p)));
  polys excess = {0};
  FOR_EACH (p, space) {
    poly next = unexplained(scratch, q, next_value(scratch, q, *p));
    PUSH(scratch, excess, span_remainder(scratch, &present, next));
  }
  polys result = kernel(mem, space, excess);
  arena_close(scratch);
  return result;
}

static polys next_stratum(arena *mem, const context *q, polys space) {
  for (size_t before = NONE; space.len != before;) {
    before = space.len;
    space = determined(mem, q, space);
  }
  return space;
}

static void add_components(arena *mem, strata *s, polys stratum) {
  span known = span_of(mem, s->components);
  FOR_EACH (p, stratum) {
    if (!span_add(mem, &known, *p))
      continue;
    PUSH(mem, s->components, *p);
    PUSH(mem, s->names, variable_fresh(mem, DOMAIN_REAL));
  }
}

static void extend_witness(arena *mem, strata *s, const context *q) {
  size_t first = s->witness.len;
  span present = {0};
  for (size_t i = first; i < s->components.len; i++) {
    poly now = normal_form(mem, q, s->components.at[i]), rest = unexplained(mem, q, now);
    poly rest_in_names =
        poly_sub(mem, poly_variable(mem, s->names.at[i]), poly_sub(mem, now, rest));
    span_add_labelled(mem, &present, (labelled){rest, rest_in_names});
  }
  for (size_t i = first; i < s->components.len; i++) {
    poly next = next_value(mem, q, s->components.at[i]), rest = unexplained(mem, q, next);
    labelled reduced = span_reduce(mem, &present, (labelled){.vector = rest});
    PUSH(mem, s->witness, poly_sub(mem, poly_sub(mem, next, rest), reduced.label));
  }
}

strata strata_of(arena *mem, const transition_ideal *t, polys candidates) {
  for (strata s = {0};;) {
    context q = context_of(mem, t, &s);
    size_t before = s.components.len;
    if (before < candidates.len)
      add_components(mem, &s, next_stratum(mem, &q, candidates));
    if (s.components.len == before) {
      s.domain = groebner_polys_without(mem, q.ring.basis, variables_join(mem, t->pre, t->post));
      return s;
    }
    extend_witness(mem, &s, &q);
    s.algebra = subalgebra_of(mem, s.components, s.names);
  }
}
