/* k-induction for linear clauses, strengthened to an ordinary invariant in the manner of PD-KIND
 * (Jovanović and Dutertre, FMCAD 2016).
 *
 * The unrolling describes the states that k steps lead to, from the start or from any safe state
 * within the facts. If the goal is not among them it is k-inductive, and those states are an
 * invariant, though one with quantifiers. So each state that keeps the lemmas from being inductive
 * is shown not to be among them, and the core of that proof is the next lemma.
 *
 * If the goal is not k-inductive, the same is tried with the states that k steps reach from the
 * start. A lemma may then prove false one step later, and k grows. */
#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"
#include "solver/engine/lemmas.h"
#include "solver/engine/engine.h"
#include "solver/engine/unroll/unrolling.h"

typedef VECTOR(valuation) valuations;

typedef struct {
  arena *mem;
  engine *engine;
  unrolling unrolling;
  const demand **roots;   /* by predicate, like the next three */
  const formula **safe;   /* no query applies */
  formulas *atoms;        /* what the clauses say of its arguments */
  valuations *witnesses;  /* states that the unrolling derives; they save questions */
  lemma_sets lemmas;      /* they hold of all that the unrolling reaches from the start */
  size_t assumed, version; /* how many of its premises have the facts of which version */
} induction;

/* An attempt to make the lemmas inductive. */
typedef struct {
  arena *mem;
  induction *of;
  formulas closure; /* empty if the goal is k-inductive */
  table provers;    /* by clause: its constraint, and all that is known of its call */
} strengthening;

static const horn_system *system_of(const induction *s) { return s->engine->system; }

static int simplest_first(const void *a, const void *b) {
  const formula *x = *(const formula *const *)a, *y = *(const formula *const *)b;
  size_t m = poly_without_constant(x->poly).len, n = poly_without_constant(y->poly).len;
  return m != n ? (m > n) - (m < n) : (x->hash > y->hash) - (x->hash < y->hash);
}

/* x' = y counts as x = y, which it is for as long as y stays the same. */
static formulas atoms_about(arena *mem, const horn_system *s, size_t p) {
  const predicate *own = &s->predicates.at[p];
  table arguments = variables_set(mem, own->pre);
  formula_set found = {0};
  FOR_EACH (v, own->pre)
    if (variable_domain(*v) == DOMAIN_BOOL)
      formula_set_add(mem, &found, formula_bool(mem, *v));
  clauses around = {0};
  APPEND(mem, around, s->using[p]);
  APPEND(mem, around, s->deriving[p]);
  rewrite to_pre = {0};
  rewrite_rename(mem, &to_pre, own->post, own->pre);
  FOR_EACH (c, around) {
    formulas literals = cube_arithmetic(mem, formula_literals(mem, (*c)->constraint));
    FOR_EACH (l, literals) {
      const formula *atom = formula_rewrite(mem, *l, &to_pre);
      if (formula_is_arithmetic(atom) && poly_within(atom->poly, &arguments) &&
          formula_index(&found.seen, atom->negation) == NONE)
        formula_set_add(mem, &found, atom);
    }
  }
  SORT(found.list, simplest_first);
  return found.list;
}

/* A query that is too hard to project is left out. */
static const formula *safe_states(arena *mem, const horn_system *s, size_t p) {
  formulas parts = {0};
  variables pre = s->predicates.at[p].pre;
  FOR_EACH (c, s->using[p]) {
    if ((*c)->head != system_goal(s))
      continue;
    const formula *bad = (*c)->constraint;
    if (variables_without(mem, formula_variables(mem, bad), pre).len)
      bad = formula_interpolate(mem, bad, NULL, pre, tuned(mem, TUNE_cubes));
    if (bad)
      PUSH(mem, parts, bad->negation);
  }
  return formula_all(mem, parts);
}

/* The hypothesis of the induction: each premise in the unrolling is safe, and within the facts. */
static void assume_hypothesis(induction *s) {
  engine_update(s->engine);
  unrolling *u = &s->unrolling;
  for (size_t i = s->version == s->engine->version ? s->assumed : 0; i < u->premises.len; i++) {
    const demand *d = u->premises.at[i];
    const formula *f = formula_linear_part(s->mem, formula_all(s->mem, s->engine->facts[d->predicate]));
    f = formula_rename(s->mem, formula_and(s->mem, f, s->safe[d->predicate]),
                       system_of(s)->predicates.at[d->predicate].pre, d->values);
    prover_assert(u->prover, formula_implies(s->mem, d->active, f));
  }
  s->assumed = u->premises.len;
  s->version = s->engine->version;
}

/* Whether the unrolling derives a state in the cube. */
static satisfiability ask(arena *mem, const induction *s, formulas closure, size_t p, formulas cube) {
  formulas assumptions = formulas_join(mem, closure, (formulas){0});
  PUSH(mem, assumptions, s->roots[p]->active);
  APPEND(mem, assumptions, cube);
  satisfiability result = prover_check(s->unrolling.prover, assumptions);
  if (result == SATISFIABLE && closure.len) {
    variables pre = s->roots[p]->values;
    PUSH(s->mem, s->witnesses[p], (valuation){0});
    point_write(s->mem, &LAST(s->witnesses[p]).point, pre,
                point_read(s->mem, &prover_model(s->unrolling.prover)->point, pre));
  }
  return result;
}

static bool has_witness(arena *mem, const induction *s, size_t p, formulas cube) {
  FOR_EACH (state, s->witnesses[p]) {
    size_t left = cube.len;
    while (left && formula_holds(mem, cube.at[left - 1], state))
      left--;
    work(mem, 3 * (1 + cube.len - left));
    if (!left)
      return true;
  }
  return false;
}

/* If the unrolling excludes the cube, replaces that by a part that it excludes too. */
static bool excludes(arena *mem, const strengthening *t, size_t p, formulas *cube) {
  if (has_witness(mem, t->of, p, *cube) || ask(mem, t->of, t->closure, p, *cube) != UNSATISFIABLE)
    return false;
  formulas core = prover_core(t->of->unrolling.prover), kept = {0};
  table in_core = {0};
  FOR_EACH (l, core)
    set_add(mem, &in_core, id_of(*l));
  FOR_EACH (l, *cube)
    if (set_has(&in_core, id_of(*l)))
      PUSH(mem, kept, *l);
  *cube = kept;
  return true;
}

static prover *prover_for(strengthening *t, const clause *c) {
  prover **p = MAP_OBJECT(t->mem, &t->provers, id_of(c), prover *);
  if (*p)
    return *p;
  size_t callee = c->body.at[0].predicate;
  const formula *known = formula_all(
      t->mem, formulas_join(t->mem, t->of->engine->facts[callee], t->of->lemmas[callee]));
  *p = prover_new(t->mem, PROVER_QUICK);
  prover_assert(*p, formula_and(t->mem, c->constraint, formula_linear_part(t->mem, known)));
  return *p;
}

/* Learns a lemma against the state from which a model of `move` starts. The atoms of the clauses
 * are tried first, since they give the lemmas that a person would write. */
static bool learn(arena *mem, strengthening *t, size_t p, const formula *move, const valuation *model) {
  induction *s = t->of;
  formulas cube = {0};
  FOR_EACH (atom, s->atoms[p])
    PUSH(mem, cube, formula_holds(mem, *atom, model) ? *atom : (*atom)->negation);
  if (!excludes(mem, t, p, &cube)) {
    formulas exact = project_at(mem, move, model, s->roots[p]->values);
    cube = formulas_join(mem, cube, cube_split_equations(mem, exact));
    if (!excludes(mem, t, p, &cube))
      return false;
  }
  for (size_t i = cube.len; X(5,1) && i-- > 0;) {
    formulas rest = formulas_except(mem, cube, i);
    if (excludes(mem, t, p, &rest))
      cube = rest;
    i = smaller(i, cube.len);
  }
  const formula *lemma = formula_copy(s->mem, formula_all(mem, cube)->negation);
  PUSH(s->mem, s->lemmas[p], lemma);
  FOR_EACH (c, system_of(s)->using[p])
    prover_assert(prover_for(t, *c), lemma);
  return true;
}

/* Learns lemmas until the clause keeps this one of its head. */
static bool support(strengthening *t, const clause *c, const formula *lemma) {
  for (;;) {
    arena *scratch = arena_open(t->mem);
    const formula *broken =
        at_head(scratch, &system_of(t->of)->predicates.at[c->head], lemma)->negation;
    prover *p = prover_for(t, c);
    satisfiability result = prover_check(p, formula_conjuncts(scratch, broken));
    bool learned = result == SATISFIABLE &&
                   learn(scratch, t, c->body.at[0].predicate,
                         formula_and(scratch, c->constraint, broken), prover_model(p));
    arena_close(scratch);
    if (!learned)
      return result == UNSATISFIABLE;
  }
}

static bool strengthen(arena *mem, induction *s, formulas closure) {
  const horn_system *system = system_of(s);
  strengthening t = {mem, s, closure, {0}};
  size_t *supported = NEW_ARRAY(mem, size_t, system->predicates.len);
  for (size_t p = system_goal(system); p != NONE;) {
    const formula *lemma = s->lemmas[p].at[supported[p]++];
    FOR_EACH (c, system->deriving[p])
      if ((*c)->body.len && !support(&t, *c, lemma))
        return false;
    for (p = system_goal(system); p != NONE && supported[p] == s->lemmas[p].len;)
      p--;
  }
  return true;
}

/* Drops the lemmas that the newest step of the unrolling breaks. */
static void weed(arena *mem, induction *s, formulas closure, size_t p) {
  size_t kept = 0;
  FOR_EACH (l, s->lemmas[p]) {
    formulas cube = formula_conjuncts(mem, (*l)->negation);
    if (!has_witness(mem, s, p, cube) && ask(mem, s, closure, p, cube) == UNSATISFIABLE)
      s->lemmas[p].at[kept++] = *l;
  }
  s->lemmas[p].len = kept;
}

/* The first query that the unrolling may satisfy, or NULL. */
static const clause *open_query(arena *mem, const induction *s, formulas closure) {
  FOR_EACH (c, system_of(s)->deriving[system_goal(system_of(s))])
    if ((*c)->body.len && ask(mem, s, closure, (*c)->body.at[0].predicate,
                              formula_conjuncts(mem, (*c)->constraint)) != UNSATISFIABLE)
      return *c;
  return NULL;
}

static void report_goal(arena *mem, const induction *s, const clause *query) {
  formulas choices = {0};
  trace steps = unrolling_trace(mem, &s->unrolling, s->roots[query->body.at[0].predicate], &choices);
  size_t last = steps.len - 1;
  PUSH(mem, steps, (step){query, .premises = &last});
  engine_tell(mem, s->engine, (engine_report){REPORT_TRACE, .steps = steps});
}

/* Tries one value of k, and tells whether that has ended the search. */
static bool try_depth(arena *mem, induction *s, size_t depth) {
  size_t goal = system_goal(system_of(s));
  assume_hypothesis(s);
  formulas closure = unrolling_closure(mem, &s->unrolling), none = {0};
  for (size_t p = 0; p < goal; p++)
    weed(mem, s, closure, p);
  if (X(6,0)) engine_note(mem, s->engine, "depth %zu, %zu lemmas %zu", depth, s->lemmas[0].len, s->witnesses[0].len);
  if (!strengthen(mem, s, closure)) {
    if (open_query(mem, s, none)) {
      const clause *reached = open_query(mem, s, closure);
      if (reached && prover_model(s->unrolling.prover))
        report_goal(mem, s, reached);
      return reached;
    }
    engine_note(mem, s->engine, "the goal is %zu-inductive", depth);
    for (size_t p = 0; p < goal; p++)
      weed(mem, s, none, p);
    if (!strengthen(mem, s, none))
      return true;
  }
  if (X(6,0)) engine_note(mem, s->engine, "done, %zu lemmas %zu", s->lemmas[0].len, s->witnesses[0].len);
  engine_try_model(mem, s->engine, s->lemmas);
  return true;
}

static bool is_linear(const horn_system *s) {
  FOR_EACH (c, s->clauses)
    if ((*c)->body.len > 1)
      return false;
  return system_degree(s) <= 1;
}

void induction_engine(arena *mem, engine *e) {
  const horn_system *system = e->system;
  size_t count = system->predicates.len;
  if (e->purpose != PURPOSE_VERDICT || !is_linear(system))
    return;
  induction s = {mem, e, unrolling_new(mem, system, NULL), NEW_ARRAY(mem, const demand *, count),
                 NEW_ARRAY(mem, const formula *, count), NEW_ARRAY(mem, formulas, count),
                 NEW_ARRAY(mem, valuations, count), .lemmas = NEW_ARRAY(mem, formulas, count)};
  for (size_t p = 0; p < system_goal(system); p++) {
    s.roots[p] = unrolling_demand(&s.unrolling, p);
    s.safe[p] = safe_states(mem, system, p);
    s.atoms[p] = atoms_about(mem, system, p);
  }
  PUSH(mem, s.lemmas[system_goal(system)], formula_constant(false));
  for (size_t depth = 1, ended = false; !ended; depth++) {
    unrolling_deepen(&s.unrolling, (formulas){0});
    arena *scratch = arena_open(mem);
    ended = try_depth(scratch, &s, depth);
    arena_close(scratch);
  }
}
