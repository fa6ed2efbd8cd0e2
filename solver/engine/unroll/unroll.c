/* Bounded search for a derivation of the goal. The unrolling is a tree with a child for each place
 * in a clause's body; with linear clauses it is a chain. A leaf may derive nothing, and is expanded
 * when that stands in the way. */
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "solver/engine/engine.h"
#include "solver/engine/unroll/accelerator.h"

typedef struct node node;

/* A predicate that a node may have to derive. */
typedef struct demand {
  size_t predicate;
  const formula *active;
  variables values;
  VECTOR(struct option) options;
} demand;

/* One way to do that. */
typedef struct option {
  const clause *clause;
  const route *acceleration; /* or NULL */
  variable counter;
  const formula *chosen;
  VECTOR(demand *) premises;
} option;

struct node {
  const formula *expanded;
  VECTOR(demand *) demands;
  VECTOR(node *) children;
};

typedef struct {
  arena *mem;
  engine *engine;
  prover *prover;
  const routes *accelerations; /* by predicate */
  VECTOR(node *) leaves;
} unrolling;

static const formula *new_flag(arena *mem) {
  return formula_bool(mem, variable_fresh(mem, DOMAIN_BOOL));
}

static void require(unrolling *u, const formula *condition, const formula *f) {
  prover_assert(u->prover, formula_implies(u->mem, condition, f));
}

static node *new_leaf(unrolling *u) {
  node *n = NEW(u->mem, node);
  n->expanded = new_flag(u->mem);
  PUSH(u->mem, u->leaves, n);
  return n;
}

static demand *demand_at(unrolling *u, node *n, size_t p) {
  FOR_EACH (d, n->demands)
    if ((*d)->predicate == p)
      return *d;
  variables pre = u->engine->system->predicates.at[p].pre;
  demand *d = NEW(u->mem, demand);
  *d = (demand){p, new_flag(u->mem), variables_like(u->mem, pre), {0}};
  PUSH(u->mem, n->demands, d);
  require(u, d->active, n->expanded);
  return d;
}

static void add_option(unrolling *u, node *n, demand *d, const clause *c, const route *loop) {
  arena *mem = u->mem;
  option o = {.clause = c, .acceleration = loop, .chosen = new_flag(mem)};
  variables from = clause_interface(mem, u->engine->system, c),
            to = variables_join(mem, d->values, (variables){0});
  if (loop)
    from = variables_join(mem, u->engine->system->predicates.at[loop->to].post,
                          u->engine->system->predicates.at[loop->to].pre);
  for (size_t i = 0; i < c->body.len; i++) {
    if (i == n->children.len)
      PUSH(mem, n->children, new_leaf(u));
    PUSH(mem, o.premises,
         demand_at(u, n->children.at[i], loop ? loop->from : c->body.at[i].predicate));
    APPEND(mem, to, LAST(o.premises)->values);
    require(u, o.chosen, LAST(o.premises)->active);
  }
  if (loop) {
    PUSH(mem, from, loop->counter);
    PUSH(mem, to, o.counter = variable_fresh(mem, DOMAIN_INT));
  }
  require(u, o.chosen, formula_instance(mem, loop ? loop->formula : c->constraint, from, to));
  PUSH(mem, d->options, o);
}

static void expand(unrolling *u, node *n) {
  FOR_EACH (pointer, n->demands) {
    demand *d = *pointer;
    FOR_EACH (c, u->engine->system->deriving[d->predicate])
      add_option(u, n, d, *c, NULL);
    FOR_EACH (loop, u->accelerations[d->predicate])
      if ((*loop)->formula->degree <= (*loop)->clause->constraint->degree)
        add_option(u, n, d, (*loop)->clause, *loop);
    formulas any = {0};
    FOR_EACH (o, d->options)
      PUSH(u->mem, any, o->chosen);
    require(u, d->active, formula_any(u->mem, any));
  }
}

/* Appends the steps that the model chose for the demand, and notes the choices. */
static void read_steps(arena *mem, const unrolling *u, const demand *d, trace *steps,
                       formulas *choices) {
  work(mem, 10);
  const valuation *model = prover_model(u->prover);
  const option *o = d->options.at;
  assert(o);
  while (!formula_holds(mem, o->chosen, model))
    o++;
  PUSH(mem, *choices, o->chosen);
  size_t *premises = NEW_ARRAY(mem, size_t, o->premises.len);
  for (size_t i = 0; i < o->premises.len; i++) {
    read_steps(mem, u, o->premises.at[i], steps, choices);
    premises[i] = steps->len - 1;
  }
  PUSH(mem, *steps,
       (step){o->clause, point_read(mem, &model->point, d->values), premises, o->acceleration,
              rational_copy(mem, point_get(&model->point, o->counter))});
}

/* Offers the model's derivation, if it is a true model, and then rules its shape out. */
static void use_model(unrolling *u, const demand *root, bool is_true) {
  arena *scratch = arena_open(u->mem);
  trace steps = {0};
  formulas choices = {0};
  read_steps(scratch, u, root, &steps, &choices);
  if (is_true)
    engine_tell(scratch, u->engine, (engine_report){REPORT_TRACE, .steps = steps});
  prover_assert(u->prover, formula_all(u->mem, choices)->negation);
  arena_close(scratch);
}

static satisfiability check(unrolling *u) {
  arena *scratch = arena_open(u->mem);
  formulas assumptions = {0};
  FOR_EACH (leaf, u->leaves)
    PUSH(scratch, assumptions, (*leaf)->expanded->negation);
  satisfiability result = prover_check(u->prover, assumptions);
  arena_close(scratch);
  return result;
}

/* Takes the leaves in the core, or all of them if there is none. */
static void deepen(unrolling *u, formulas core) {
  table in_core = {0};
  FOR_EACH (f, core)
    set_add(u->mem, &in_core, id_of((*f)->negation));
  __typeof__(u->leaves) before = u->leaves;
  bool any = false;
  FOR_EACH (leaf, before)
    any |= set_has(&in_core, id_of((*leaf)->expanded));
  u->leaves = (__typeof__(before)){0};
  FOR_EACH (leaf, before) {
    if (!any || set_has(&in_core, id_of((*leaf)->expanded)))
      expand(u, *leaf);
    else
      PUSH(u->mem, u->leaves, *leaf);
  }
}

/* Returns true to start afresh, once there are more accelerations. */
static bool unroll(arena *mem, engine *e, accelerator *learner) {
  uint64_t least = tuned_ticks(mem, TUNE_glance);
  unrolling u = {mem, e, prover_new(mem, PROVER_USUAL), learner->accelerations, .leaves = {0}};
  const demand *root = demand_at(&u, new_leaf(&u), system_goal(e->system));
  prover_assert(u.prover, root->active);
  size_t known = learner->count;
  uint64_t ran_at = mem->budget->spent, started_at = ran_at;
  for (size_t depth = 0, rejected = 0;;) {
    if (tuned(mem, TUNE_accelerations) && mem->budget->spent > ran_at + ran_at / 2 + least) {
      accelerator_run(learner, least + ran_at / 4);
      ran_at = mem->budget->spent;
      if (learner->count > known && ran_at > 2 * started_at)
        return true;
    }
    satisfiability result = check(&u);
    if (result != UNSATISFIABLE && prover_model(u.prover) &&
        ++rejected % tuned(mem, TUNE_retries)) {
      use_model(&u, root, result == SATISFIABLE);
      continue;
    }
    if (!u.leaves.len)
      return false;
    deepen(&u, result == UNSATISFIABLE ? prover_core(u.prover) : (formulas){0});
    depth++;
    if (!(depth & (depth - 1)))
      engine_note(mem, e, "depth %zu", depth);
  }
}

void unroll_engine(arena *mem, engine *e) {
  accelerator learner = accelerator_new(mem, e);
  for (bool again = true; again;) {
    arena *own = arena_open(mem);
    again = unroll(own, e, &learner);
    arena_close(own);
  }
}
