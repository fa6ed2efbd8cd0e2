/* k-induction for linear clauses, with the strengthening of PD-KIND (Jovanović and Dutertre, FMCAD
 * 2016), carried on until the lemmas are inductive in one step.
 *
 * For each counterexample to induction, it tries to prove that k steps from an initial state cannot
 * reach it. The unsatisfiable core of that proof is the next lemma. If they can reach it, some
 * lemma holds for k steps only, and k grows.
 *
 * Before k grows, it asks whether safety is k-inductive. If so, the states that k safe steps lead
 * to from any state are an invariant. Lemmas are then proved of that set, and none of them has to
 * be dropped later. */
#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"
#include "solver/engine/induction/reach.h"
#include "solver/engine/kinds.h"

typedef struct {
  arena *mem;
  engine *engine;
  reach reach;
  formulas *atoms;   /* by predicate: what the clauses say of its arguments */
  lemma_sets lemmas; /* the goal's is `false` */
  size_t *supported; /* by predicate: so many of its lemmas are kept by all its clauses */
  /* To measure progress: the highest count so far of one predicate's lemmas, where the supported
   * ones count twice. */
  size_t record;
  arena *round;  /* lasts while no lemma is dropped */
  table provers; /* in `round`, by clause: its constraint, and what is known of its call */
} induction;

static int simplest_first(const void *a, const void *b) {
  const formula *x = *(const formula *const *)a, *y = *(const formula *const *)b;
  size_t m = poly_without_constant(x->poly).len, n = poly_without_constant(y->poly).len;
  return m != n ? (m > n) - (m < n) : (x->hash > y->hash) - (x->hash < y->hash);
}

/* The atoms of the clauses around p that speak only of its arguments. Primes are dropped, so the
 * update x' = y gives the atom x = y, which holds for as long as y does not change. */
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

static prover *prover_for(induction *s, const clause *c) {
  arena *mem = s->round;
  prover **p = MAP_OBJECT(mem, &s->provers, id_of(c), prover *);
  if (*p)
    return *p;
  size_t callee = c->body.at[0].predicate;
  formulas known = formulas_join(mem, s->engine->facts[callee], s->lemmas[callee]);
  *p = prover_new(mem, PROVER_QUICK);
  prover_assert(*p, c->constraint);
  prover_assert(*p, formula_linear_part(mem, formula_all(mem, known)));
  return *p;
}

static void add_lemma(induction *s, size_t p, const formula *lemma) {
  FOR_EACH (c, s->engine->system->using[p])
    prover_assert(prover_for(s, *c), lemma);
  PUSH(s->mem, s->lemmas[p], lemma);
}

static void note_progress(arena *mem, induction *s, size_t p) {
  if (s->lemmas[p].len + s->supported[p] <= s->record)
    return;
  s->record = s->lemmas[p].len + s->supported[p];
  engine_tell(mem, s->engine, (engine_report){.kind = REPORT_PROGRESS});
}

/* Learns a lemma against the state from which a model of `move` starts. The atoms of the clauses
 * are tried alone first, since they give few lemmas, and those that a person would write. */
static bool learn(arena *mem, induction *s, size_t p, const formula *move, const valuation *model) {
  formulas exact = project_at(mem, move, model, s->engine->system->predicates.at[p].pre),
           cube = {0};
  table involved = variables_set(mem, formula_variables(mem, formula_all(mem, exact)));
  FOR_EACH (atom, s->atoms[p])
    if ((*atom)->variable || poly_meets((*atom)->poly, &involved))
      PUSH(mem, cube, formula_holds(mem, *atom, model) ? *atom : (*atom)->negation);
  bool by_atoms = reach_excludes(mem, &s->reach, p, &cube);
  if (!by_atoms) {
    APPEND(mem, cube, cube_split_equations(mem, exact));
    if (!reach_excludes(mem, &s->reach, p, &cube))
      return false;
  }
  cube = reach_minimize(mem, &s->reach, p, cube);
  add_lemma(s, p, formula_copy(s->mem, formula_all(mem, cube)->negation));
  if (by_atoms)
    note_progress(mem, s, p);
  return true;
}

/* Learns lemmas about the clause's call until the clause preserves `lemma`, a lemma of its head.
 * False if that fails. */
static bool support(induction *s, const clause *c, const formula *lemma) {
  const predicate *head = &s->engine->system->predicates.at[c->head];
  prover *p = prover_for(s, c);
  for (;;) {
    arena *scratch = arena_open(s->round);
    const formula *broken = at_head(scratch, head, lemma)->negation;
    satisfiability result = prover_check(p, formula_conjuncts(scratch, broken));
    bool learned = result == SATISFIABLE &&
                   learn(scratch, s, c->body.at[0].predicate,
                         formula_and(scratch, c->constraint, broken), prover_model(p));
    arena_close(scratch);
    if (!learned)
      return result == UNSATISFIABLE;
  }
}

/* Drops the lemmas that a state within reach breaks. */
static void drop_refuted_lemmas(arena *mem, induction *s, size_t p) {
  size_t kept = 0;
  FOR_EACH (l, s->lemmas[p]) {
    formulas cube = formula_conjuncts(mem, (*l)->negation);
    if (reach_excludes(mem, &s->reach, p, &cube))
      s->lemmas[p].at[kept++] = *l;
  }
  s->lemmas[p].len = kept;
}

/* The last predicate with a lemma that is not known to be kept, or NONE. */
static size_t last_unsupported(const induction *s) {
  for (size_t p = s->engine->system->predicates.len; p-- > 0;)
    if (s->supported[p] < s->lemmas[p].len)
      return p;
  return NONE;
}

/* Tells whether it has made the lemmas inductive. */
static bool strengthen(induction *s) {
  const horn_system *system = s->engine->system;
  size_t goal = system_goal(system);
  arena_close(s->round);
  s->round = arena_open(s->mem);
  s->provers = (table){0};
  for (size_t p = 0; p < goal; p++)
    drop_refuted_lemmas(s->round, s, p);
  s->supported = NEW_ARRAY(s->round, size_t, goal + 1);
  for (size_t p = goal; p != NONE; p = last_unsupported(s)) {
    const formula *lemma = s->lemmas[p].at[s->supported[p]++];
    FOR_EACH (c, system->deriving[p])
      if ((*c)->body.len && !support(s, *c, lemma))
        return false;
    note_progress(s->round, s, p);
  }
  return true;
}

/* Tries the next k, and tells whether that has ended the search. */
static bool try_deeper(induction *s) {
  reach_deepen(&s->reach);
  bool is_proved = strengthen(s);
  if (!is_proved && reach_is_k_inductive(s->round, &s->reach)) {
    engine_note(s->round, s->engine, "the goal is %zu-inductive", s->reach.depth);
    s->reach.from_anywhere = true;
    is_proved = strengthen(s);
  }
  if (is_proved)
    engine_try_model(s->round, s->engine, s->lemmas);
  if (is_proved || s->reach.from_anywhere)
    return true;
  trace steps = reach_counterexample(s->round, &s->reach);
  if (steps.len)
    engine_tell(s->round, s->engine, (engine_report){.kind = REPORT_TRACE, .steps = steps});
  return steps.len || !s->reach.unrolling.leaves.len;
}

/* A system with views is left out: they make the unrolling large, and proofs with views rarely need
 * k > 1. */
static bool is_plain_and_linear(arena *mem, const engine *e) {
  (void)mem;
  FOR_EACH (p, e->system->predicates)
    if (p->views.views.len)
      return false;
  FOR_EACH (c, e->system->clauses)
    if ((*c)->body.len > 1)
      return false;
  return e->purpose == PURPOSE_VERDICT && system_degree(e->system) <= 1;
}

static void run_induction(arena *mem, engine *e) {
  size_t goal = system_goal(e->system);
  induction s = {.mem = mem,
                 .engine = e,
                 .reach = reach_new(mem, e),
                 .atoms = NEW_ARRAY(mem, formulas, goal),
                 .lemmas = NEW_ARRAY(mem, formulas, goal + 1)};
  for (size_t p = 0; p < goal; p++)
    s.atoms[p] = atoms_about(mem, e->system, p);
  PUSH(mem, s.lemmas[goal], formula_constant(false));
  while (!try_deeper(&s))
    continue;
}

const engine_kind induction_engine = {.applies = is_plain_and_linear, .run = run_induction};
