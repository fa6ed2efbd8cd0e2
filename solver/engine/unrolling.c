#include "solver/engine/unrolling.h"

#include "lirr/formula/rewrite.h"

typedef struct node node;

/* One way to meet a demand: by a clause that derives its predicate, or by an accelerated loop. */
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

static const formula *new_flag(arena *mem) {
  return formula_bool(mem, variable_fresh(mem, DOMAIN_BOOL));
}

static void require(unrolling *u, const formula *condition, const formula *f) {
  prover_assert(u->prover, formula_implies(u->mem, condition, f));
}

/* The prover keeps each asserted formula, because it needs them to reason about products. A linear
 * system has no product, so the instance goes straight to the linear solver, which keeps only its
 * encoding, and can be freed at once. */
static void require_instance(unrolling *u, const formula *condition, const formula *f,
                             variables from, variables to) {
  if (!u->is_linear) {
    require(u, condition, formula_instance(u->mem, f, from, to));
    return;
  }
  assert(f->degree <= 1);
  arena *scratch = arena_open(u->mem);
  linear_assert(prover_relaxation(u->prover),
                formula_implies(scratch, condition, formula_instance(scratch, f, from, to)));
  arena_close(scratch);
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
  variables pre = u->system->predicates.at[p].pre;
  demand *d = NEW(u->mem, demand);
  *d = (demand){.predicate = p,
                .active = new_flag(u->mem),
                .values = n == u->root ? pre : variables_like(u->mem, pre),
                .options = {0}};
  if (n != u->root)
    PUSH(u->mem, u->premises, d);
  PUSH(u->mem, n->demands, d);
  require(u, d->active, n->expanded);
  return d;
}

static void add_option(unrolling *u, node *n, demand *d, const clause *c, const route *loop) {
  arena *mem = u->mem;
  option o = {.clause = c, .acceleration = loop, .chosen = new_flag(mem)};
  variables from = clause_interface(mem, u->system, c),
            to = variables_join(mem, d->values, (variables){0});
  if (loop)
    from = variables_join(mem, u->system->predicates.at[loop->to].post,
                          u->system->predicates.at[loop->to].pre);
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
  require_instance(u, o.chosen, loop ? loop->formula : c->constraint, from, to);
  PUSH(mem, d->options, o);
}

static void expand(unrolling *u, node *n) {
  FOR_EACH (pointer, n->demands) {
    demand *d = *pointer;
    FOR_EACH (c, u->system->deriving[d->predicate])
      add_option(u, n, d, *c, NULL);
    routes loops = u->accelerations ? u->accelerations[d->predicate] : (routes){0};
    FOR_EACH (loop, loops)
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

trace unrolling_trace(arena *mem, const unrolling *u, const demand *d, formulas *choices) {
  trace steps = {0};
  read_steps(mem, u, d, &steps, choices);
  return steps;
}

unrolling unrolling_new(arena *mem, const horn_system *s, const routes *accelerations) {
  unrolling u = {.mem = mem,
                 .system = s,
                 .prover = prover_new(mem, PROVER_USUAL),
                 .is_linear = system_degree(s) <= 1,
                 .accelerations = accelerations};
  u.root = new_leaf(&u);
  return u;
}

const demand *unrolling_demand(unrolling *u, size_t p) { return demand_at(u, u->root, p); }

formulas unrolling_closure(arena *mem, const unrolling *u) {
  formulas assumptions = {0};
  FOR_EACH (leaf, u->leaves)
    PUSH(mem, assumptions, (*leaf)->expanded->negation);
  return assumptions;
}

void unrolling_deepen(unrolling *u, formulas core) {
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
