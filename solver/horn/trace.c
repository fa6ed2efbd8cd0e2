#include "solver/horn/trace.h"

#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"

const rational *route_advance(arena *mem, const horn_system *s, const route *r,
                              const rational *start, rational rounds) {
  variables pre = s->predicates.at[r->from].pre;
  point x = {0};
  point_write(mem, &x, pre, start);
  point_set(mem, &x, r->counter, rounds);
  rational *values = arena_copy(mem, start, pre.len * sizeof *values);
  for (size_t i = 0; i < pre.len; i++)
    if (variable_domain(pre.at[i]) != DOMAIN_BOOL)
      values[i] = poly_evaluate(mem, r->iterate.at[i], &x);
  return values;
}

const formula *routes_joined(arena *mem, const horn_system *s, const route *const *parts,
                             size_t count, variables *stops, variable *counters) {
  formulas all = {0};
  for (size_t i = 0; i < count; i++) {
    const predicate *from = &s->predicates.at[parts[i]->from],
                    *to = &s->predicates.at[parts[i]->to];
    stops[i] = i + 1 < count ? variables_like(mem, to->post) : to->post;
    counters[i] = variable_fresh(mem, DOMAIN_INT);
    variables own = variables_join(mem, from->pre, to->post),
              these = variables_join(mem, i ? stops[i - 1] : from->pre, stops[i]);
    if (parts[i]->cycle.len) {
      PUSH(mem, own, parts[i]->counter);
      PUSH(mem, these, counters[i]);
    }
    PUSH(mem, all, formula_rename(mem, parts[i]->formula, own, these));
  }
  return formula_all(mem, all);
}

trace route_round(arena *mem, const horn_system *s, const route *r, const rational *start) {
  const predicate *p = &s->predicates.at[r->from];
  size_t count = r->cycle.len;
  variables *stops = NEW_ARRAY(mem, variables, count);
  variable *counters = NEW_ARRAY(mem, variable, count);
  point x = {0};
  point_write(mem, &x, p->post, route_advance(mem, s, r, start, rational_of(1)));
  stops[0] = p->post;
  trace steps = {0};
  if (count > 1 || r->cycle.at[0]->cycle.len) {
    const formula *ends = formula_and(mem, formula_at(mem, p->pre, start),
                                      formula_at(mem, p->post, point_read(mem, &x, p->post)));
    const formula *f = routes_joined(mem, s, r->cycle.at, count, stops, counters);
    if (formula_check(mem, formula_and(mem, ends, f), PROVER_USUAL, &x) != SATISFIABLE)
      return steps;
  }
  for (size_t i = 0; i < count; i++) {
    const route *part = r->cycle.at[i];
    PUSH(mem, steps,
         (step){part->clause, point_read(mem, &x, stops[i]), NULL, part->cycle.len ? part : NULL,
                point_get(&x, counters[i])});
  }
  return steps;
}

uint64_t trace_state_hash(const horn_system *s, size_t p, const rational *values) {
  uint64_t hash = p;
  for (size_t i = 0; i < s->predicates.at[p].pre.len; i++)
    hash = hash_mix(hash, rational_hash(values[i]));
  return hash;
}

step step_renumbered(arena *mem, step s, const size_t *places) {
  size_t *premises = NEW_ARRAY(mem, size_t, s.clause->body.len);
  for (size_t k = 0; k < s.clause->body.len; k++)
    premises[k] = places[s.premises[k]];
  return (step){.clause = s.clause,
                .values = s.values,
                .premises = premises,
                .repeated = s.repeated,
                .rounds = s.rounds};
}

trace trace_trimmed(arena *mem, trace steps) {
  size_t *places = NEW_ARRAY(mem, size_t, steps.len); /* first 1 if needed, then the new place */
  places[steps.len - 1] = 1;
  for (size_t i = steps.len; i-- > 0;)
    for (size_t j = 0; places[i] && j < steps.at[i].clause->body.len; j++)
      places[steps.at[i].premises[j]] = 1;
  trace kept = {0};
  for (size_t i = 0; i < steps.len; i++) {
    if (!places[i])
      continue;
    PUSH(mem, kept, step_renumbered(mem, steps.at[i], places));
    places[i] = kept.len - 1;
  }
  return kept;
}
