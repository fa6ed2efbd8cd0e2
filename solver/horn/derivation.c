#include "solver/horn/derivation.h"

#include "lirr/formula/random_model.h"
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "solver/theory/readback.h"

/* Steps are expanded in order, so the premises of each have values for all their arguments, even
 * those that the reduced system lacks. */
typedef struct {
  arena *mem;
  const horn_system *system;
  derivation result;
  VECTOR(const rational *) derived; /* by each inference, for its head's `pre` */
  table leaves;                     /* by rule */
  guesser guesser;
  bool opaque;
} expansion;

/* Values for a sublist of a head's `pre`. */
typedef struct {
  variables parameters;
  const rational *values;
} target;

static void set_head(arena *mem, point *x, const predicate *p, target t) {
  for (size_t i = 0, j = 0; j < t.parameters.len; i++)
    if (p->pre.at[i] == t.parameters.at[j])
      point_set(mem, x, p->post.at[i], t.values[j++]);
}

static point known_values(arena *mem, const expansion *e, const clause *c, const size_t *premises,
                          target head) {
  point x = {0};
  set_head(mem, &x, &e->system->predicates.at[c->head], head);
  for (size_t i = 0; i < c->body.len; i++)
    point_write(mem, &x, c->body.at[i].arguments, e->derived.at[premises[i]]);
  return x;
}

static bool solve(arena *mem, const formula *f, point *x) {
  rewrite known = {0};
  variables mentioned = formula_variables(mem, f);
  FOR_EACH (v, mentioned)
    if (point_has(x, *v))
      rewrite_fix(mem, &known, *v, point_get(x, *v));
  return formula_check(mem, formula_rewrite(mem, f, &known), PROVER_THOROUGH, x) == SATISFIABLE;
}

/* A model of f, a formula over the variables of c, that has the known values. */
static bool complete(arena *mem, expansion *e, const clause *c, const formula *f,
                     const size_t *premises, target head, point *x) {
  enum { GUESSES = 3 };
  for (size_t i = 0; i < GUESSES; i++) {
    *x = known_values(mem, e, c, premises, head);
    e->guesser.chose = false;
    if (formula_guess(mem, f, x, &e->guesser))
      return true;
    if (!e->guesser.chose)
      return false;
  }
  *x = known_values(mem, e, c, premises, head);
  return solve(mem, f, x);
}

static const terms *leaves_of(expansion *e, const clause *c) {
  const terms *known = map_get(&e->leaves, id_of(c));
  if (known)
    return known;
  terms *leaves = NEW(e->mem, terms);
  table listed = {0};
  APPEND(e->mem, *leaves, c->rule->variables);
  FOR_EACH (v, *leaves)
    set_add(e->mem, &listed, id_of(*v));
  FOR_EACH (leaf, c->lowering->leaves)
    if ((*leaf)->op == OP_VARIABLE && !set_has(&listed, id_of(*leaf)))
      PUSH(e->mem, *leaves, *leaf);
  map_put(e->mem, &e->leaves, id_of(c), leaves);
  return leaves;
}

static void infer(arena *scratch, expansion *e, const clause *c, const size_t *premises,
                  const point *x) {
  const terms *leaves = leaves_of(e, c);
  value *values = arena_take(e->mem, leaves->len * sizeof *values);
  for (size_t i = 0; i < leaves->len; i++)
    values[i] = value_copy(
        e->mem, read_value(scratch, c->lowering, &(valuation){.point = *x}, leaves->at[i]));
  e->opaque |= c->lowering->opaque;
  PUSH(e->mem, e->derived, point_read(e->mem, x, e->system->predicates.at[c->head].post));
  PUSH(e->mem, e->result,
       (inference){c->rule, leaves, values,
                   arena_copy(e->mem, premises, c->body.len * sizeof *premises)});
}

/* Appends inferences for one use of the clause; the last derives its head. */
static bool expand(arena *mem, expansion *e, const clause *c, const size_t *premises, target head) {
  work(mem, 10);
  if (c->origin == ORIGIN_SAME)
    return expand(mem, e, c->first, premises, head);
  if (c->origin == ORIGIN_EITHER)
    return expand(mem, e, c->second, premises, head) || expand(mem, e, c->first, premises, head);
  point x;
  if (!complete(mem, e, c, c->joint, premises, head, &x))
    return false;
  if (c->origin == ORIGIN_RULE) {
    infer(mem, e, c, premises, &x);
    return true;
  }
  target middle = {c->middle.parameters, point_read(mem, &x, c->middle.arguments)};
  if (!expand(mem, e, c->second, premises + c->place, middle))
    return false;
  size_t *outer = NEW_ARRAY(mem, size_t, c->first->body.len);
  for (size_t i = 0; i < c->first->body.len; i++)
    outer[i] = i == c->place ? e->result.len - 1
                             : premises[i < c->place ? i : i + c->second->body.len - 1];
  return expand(mem, e, c->first, outer, head);
}

static terms instance_of(arena *mem, term_store *store, const inference *step_of, terms copies) {
  const rule *r = step_of->rule;
  terms parts = {0};
  APPEND(mem, parts, r->body);
  PUSH(mem, parts, term_fold(store, OP_AND, &bool_sort, r->constraints));
  PUSH(mem, parts, r->head ? r->head : term_bool(store, false));
  for (size_t i = 0; i < parts.len; i++)
    parts.at[i] = term_substitute(mem, store, parts.at[i], r->variables, copies);
  return parts;
}

/* With arrays and the like, values must agree from step to step on more than numbers. So the whole
 * derivation is solved again as one formula, keeping only its shape. */
static bool solve_together(arena *mem, term_store *store, derivation d) {
  enum { LONGEST = 2000 };
  if (d.len > LONGEST)
    return false;
  lowering l = {.mem = mem, .store = store};
  terms *copies = NEW_ARRAY(mem, terms, d.len), heads = {0};
  formulas parts = {0};
  for (size_t i = 0; i < d.len; i++) {
    FOR_EACH (v, d.at[i].rule->variables)
      PUSH(mem, copies[i], term_variable(store, (*v)->name, (*v)->sort));
    terms instance = instance_of(mem, store, &d.at[i], copies[i]);
    PUSH(mem, heads, LAST(instance));
    PUSH(mem, parts, lower_formula(&l, instance.at[instance.len - 2]));
    for (size_t j = 0; j + 2 < instance.len; j++)
      for (size_t k = 0; k < instance.at[j]->len; k++)
        PUSH(mem, parts,
             lower_formula(&l, term_binary(store, OP_EQUAL, &bool_sort, instance.at[j]->at[k],
                                           heads.at[d.at[i].premises[j]]->at[k])));
  }
  PUSH(mem, parts, lower_finish(&l));
  valuation model = {0};
  if (formula_check(mem, formula_all(mem, parts), PROVER_USUAL, &model.point) != SATISFIABLE)
    return false;
  for (size_t i = 0; i < d.len; i++) {
    value *values = arena_copy(mem, d.at[i].values, d.at[i].leaves->len * sizeof *values);
    for (size_t j = 0; j < copies[i].len; j++)
      values[j] = read_value(mem, &l, &model, copies[i].at[j]);
    d.at[i].values = values;
  }
  return true;
}

derivation derivation_of(arena *mem, term_store *store, const horn_system *original,
                         const horn_system *reduced, trace steps) {
  expansion e = {.mem = mem, .system = original, .guesser.spread = 3};
  size_t *places = NEW_ARRAY(mem, size_t, steps.len);
  for (size_t i = 0; i < steps.len; i++) {
    const step *s = &steps.at[i];
    arena *scratch = arena_open(mem);
    size_t *premises = NEW_ARRAY(scratch, size_t, s->clause->body.len);
    for (size_t j = 0; j < s->clause->body.len; j++)
      premises[j] = places[s->premises[j]];
    bool found = expand(scratch, &e, s->clause, premises,
                        (target){reduced->predicates.at[s->clause->head].pre, s->values});
    arena_close(scratch);
    if (!found)
      return (derivation){0};
    places[i] = e.result.len - 1;
  }
  return !e.opaque || solve_together(mem, store, e.result) ? e.result : (derivation){0};
}
