#include "solver/summary/branches.h"

#include "algebra/polynomial/span.h"
#include "lirr/consequence.h"

typedef struct {
  const relation *body;
  transition_ideal ideal;
  size_t degree, visited;
  bool found;
} branching;

static void intersect_all(arena *mem, void *data) {
  branching *s = data;
  s->ideal = relation_ideal(mem, s->body);
}

/* A product of variables that have next values needs no equation of its own. */
static polys next_values(arena *mem, const branching *s, const quotient *branch, variables known,
                         size_t degree) {
  table pre = variables_set(mem, s->ideal.pre), done = variables_set(mem, known);
  monomials all = monomials_up_to(mem, s->ideal.post, degree);
  polys equations = {0}, open = {0};
  FOR_EACH (m, all) {
    if (m->degree > 1 && monomial_within(m, &done))
      continue;
    poly later = poly_summand(mem, rational_of(1), *m), next = quotient_reduce(mem, branch, later);
    PUSH(mem, equations, poly_sub(mem, later, next));
    PUSH(mem, open, poly_select(mem, next, is_over_set, &pre, false));
  }
  return lirr_vanishing_subspace(mem, s->body->formula, kernel(mem, equations, open));
}

static bool is_guarded(arena *mem, void *data, polys ideal) {
  /* Effort only: then the whole ideal is computed. */
  enum { MOST_GUARDED = 32 };
  branching *s = data;
  variables post = s->ideal.post;
  quotient branch = quotient_of(mem, ideal, post, post);
  if (groebner_polys_without(mem, branch.basis, post).len)
    return ++s->visited < MOST_GUARDED;
  s->found = true;
  s->ideal.ideal = next_values(mem, s, &branch, (variables){0}, 1);
  if (s->degree == 1)
    return false;
  quotient linear = quotient_of(mem, s->ideal.ideal, post, post);
  table pre = variables_set(mem, s->ideal.pre);
  variables known = {0};
  FOR_EACH (x, post)
    if (poly_within(quotient_reduce(mem, &linear, poly_variable(mem, *x)), &pre))
      PUSH(mem, known, *x);
  s->ideal.ideal = next_values(mem, s, &branch, known, s->degree);
  return false;
}

transition_ideal reflectable_ideal(arena *mem, const relation *body, size_t degree) {
  branching s = {.body = body,
                 .ideal = {.pre = variables_numeric(mem, body->pre),
                           .post = variables_numeric(mem, body->post),
                           .ideal = {0}},
                 .degree = degree};
  if (attempt_within(mem, milliseconds(20), intersect_all, &s))
    return s.ideal;
  variables state = variables_join(mem, s.ideal.pre, s.ideal.post);
  polys sample;
  if (!lirr_sample_branch(mem, body->formula, state, &sample) || is_guarded(mem, &s, sample))
    lirr_branches(mem, body->formula, state, is_guarded, &s);
  return s.found ? s.ideal : relation_ideal(mem, body);
}

typedef struct {
  variables pre, post;
  path_maps maps;
  VECTOR(polys) values;
  size_t visited;
} collection;

static bool collect_map(arena *mem, void *data, polys ideal) {
  enum { MOST_BRANCHES = 256 };
  collection *c = data;
  if (++c->visited > MOST_BRANCHES)
    too_large(mem, "multipliers are sought on at most %d paths", MOST_BRANCHES);
  substitution solved = {0};
  ideal_substitute(mem, ideal, c->post, &solved);
  polys next = polys_substitute(mem, polys_of_variables(mem, c->post), &solved);
  FOR_EACH (known, c->values)
    if (polys_equal(*known, next))
      return true;
  PUSH(mem, c->values, next);
  PUSH(mem, c->maps, substitution_of(mem, c->pre, next));
  return true;
}

path_maps branch_maps(arena *mem, const relation *body) {
  collection c = {.pre = variables_numeric(mem, body->pre),
                  .post = variables_numeric(mem, body->post)};
  lirr_branches(mem, body->formula, variables_join(mem, c.pre, c.post), collect_map, &c);
  return c.maps;
}
