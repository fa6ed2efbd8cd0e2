#include "solver/engine/induction/reach.h"

#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"

/* Of a query's projection to the arguments. */
enum { MOST_QUERY_CUBES = 192 };

typedef struct reach_of {
  const demand *root;
  const formula *safe;
  /* Some states that k steps reach. A cube that holds one of them is not excluded, and needs no
   * call of the prover. */
  VECTOR(valuation) witnesses;
} reach_of;

/* A query that is too hard to project is left out. */
static const formula *safe_states(arena *mem, const horn_system *s, size_t p) {
  formulas parts = {0};
  variables pre = s->predicates.at[p].pre;
  FOR_EACH (c, s->using[p]) {
    if ((*c)->head != system_goal(s))
      continue;
    const formula *bad = (*c)->constraint;
    if (variables_without(mem, formula_variables(mem, bad), pre).len)
      bad = formula_interpolate(mem, bad, NULL, pre, MOST_QUERY_CUBES);
    if (bad)
      PUSH(mem, parts, bad->negation);
  }
  return formula_all(mem, parts);
}

reach reach_new(arena *mem, engine *e) {
  const horn_system *s = e->system;
  reach r = {.mem = mem,
             .engine = e,
             .unrolling = unrolling_new(mem, s, NULL),
             .of = NEW_ARRAY(mem, reach_of, system_goal(s))};
  for (size_t p = 0; p < system_goal(s); p++)
    r.of[p] = (reach_of){.root = unrolling_demand(&r.unrolling, p),
                         .safe = safe_states(mem, s, p),
                         .witnesses = {0}};
  return r;
}

void reach_deepen(reach *r) {
  unrolling *u = &r->unrolling;
  engine *e = r->engine;
  assert(!r->from_anywhere);
  unrolling_deepen(u, (formulas){0});
  r->depth++;
  engine_update(e);
  for (size_t i = r->version == e->version ? r->assumed : 0; i < u->premises.len; i++) {
    const demand *d = u->premises.at[i];
    const reach_of *own = &r->of[d->predicate];
    const formula *f = formula_linear_part(r->mem, formula_all(r->mem, e->facts[d->predicate]));
    f = formula_rename(r->mem, formula_and(r->mem, f, own->safe), own->root->values, d->values);
    prover_assert(u->prover, formula_implies(r->mem, d->active, f));
  }
  r->assumed = u->premises.len;
  r->version = e->version;
}

static satisfiability ask(arena *mem, const reach *r, bool from_anywhere, size_t p, formulas cube) {
  formulas assumptions = from_anywhere ? (formulas){0} : unrolling_closure(mem, &r->unrolling);
  PUSH(mem, assumptions, r->of[p].root->active);
  APPEND(mem, assumptions, cube);
  return prover_check(r->unrolling.prover, assumptions);
}

/* The first query that it cannot rule out, or NULL. */
static const clause *open_query(arena *mem, const reach *r, bool from_anywhere) {
  const horn_system *s = r->engine->system;
  FOR_EACH (c, s->deriving[system_goal(s)])
    if ((*c)->body.len && ask(mem, r, from_anywhere, (*c)->body.at[0].predicate,
                              formula_conjuncts(mem, (*c)->constraint)) != UNSATISFIABLE)
      return *c;
  return NULL;
}

bool reach_is_k_inductive(arena *mem, reach *r) { return !open_query(mem, r, true); }

trace reach_counterexample(arena *mem, reach *r) {
  const clause *query = open_query(mem, r, false);
  if (!query || !prover_model(r->unrolling.prover))
    return (trace){0};
  const demand *root = r->of[query->body.at[0].predicate].root;
  trace steps = unrolling_trace(mem, &r->unrolling, root, &(formulas){0});
  size_t *last = NEW(mem, size_t);
  *last = steps.len - 1;
  PUSH(mem, steps, (step){query, .premises = last});
  return steps;
}

static bool has_witness(arena *mem, const reach_of *own, formulas cube) {
  FOR_EACH (state, own->witnesses) {
    size_t left = cube.len;
    while (left && formula_holds(mem, cube.at[left - 1], state))
      left--;
    work(mem, 3 * (1 + cube.len - left));
    if (!left)
      return true;
  }
  return false;
}

bool reach_excludes(arena *mem, reach *r, size_t p, formulas *cube) {
  reach_of *own = &r->of[p];
  if (has_witness(mem, own, *cube))
    return false;
  satisfiability result = ask(mem, r, r->from_anywhere, p, *cube);
  if (result == SATISFIABLE) {
    variables pre = own->root->values;
    PUSH(r->mem, own->witnesses, (valuation){0});
    point_write(r->mem, &LAST(own->witnesses).point, pre,
                point_read(r->mem, &prover_model(r->unrolling.prover)->point, pre));
  }
  if (result != UNSATISFIABLE)
    return false;
  formulas core = prover_core(r->unrolling.prover), kept = {0};
  table in_core = {0};
  FOR_EACH (l, core)
    set_add(mem, &in_core, id_of(*l));
  FOR_EACH (l, *cube)
    if (set_has(&in_core, id_of(*l)))
      PUSH(mem, kept, *l);
  *cube = kept;
  return true;
}

/* Drops each literal whose removal lets no known witness into the cube, and then asks the prover
 * about the result. If that is not excluded, the prover's model is a new witness for the next
 * try. */
formulas reach_minimize(arena *mem, reach *r, size_t p, formulas cube) {
  const reach_of *own = &r->of[p];
  for (size_t known = NONE; known != own->witnesses.len;) {
    known = own->witnesses.len;
    formulas part = cube;
    for (size_t i = part.len; i-- > 0;) {
      formulas rest = formulas_except(mem, part, i);
      part = has_witness(mem, own, rest) ? part : rest;
    }
    if (part.len == cube.len || reach_excludes(mem, r, p, &part))
      return part;
  }
  return cube;
}
