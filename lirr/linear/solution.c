#include "lirr/linear/solution.h"

#include "lirr/linear/branch.h"

/* The value of a node is that of its class's root, plus its offset. */
typedef struct {
  arena *mem;
  arithmetic *arithmetic;
  const member *members;
  size_t count;
  rational *roots;
} candidate;

static rational node_value(const candidate *c, node n) {
  return rational_add(c->mem, c->roots[c->members[n].root], rational_of(c->members[n].offset));
}

static void set_value(candidate *c, node n, rational value) {
  c->roots[c->members[n].root] = rational_sub(c->mem, value, rational_of(c->members[n].offset));
}

static bool is_anchor(const candidate *c, node n) {
  return equalities_anchor(&c->arithmetic->equalities, n) == n;
}

static variable variable_of(const candidate *c, node n) {
  return c->arithmetic->atoms.nodes.at[n].variable;
}

static candidate read_simplex(arena *mem, arithmetic *a) {
  size_t count = a->atoms.nodes.len;
  equalities_extend(&a->equalities, count);
  candidate c = {.mem = mem,
                 .arithmetic = a,
                 .members = a->equalities.members.at,
                 .count = count,
                 .roots = NEW_ARRAY(mem, rational, count)};
  rational epsilon = simplex_epsilon(mem, a->simplex);
  work(mem, 2 * count);
  for (node n = 0; n < count; n++)
    c.roots[n] = rational_of(0);
  for (node n = 1; n < count; n++)
    if (is_anchor(&c, n))
      set_value(&c, n, simplex_value(mem, a->simplex, a->atoms.nodes.at[n].alone->column, epsilon));
  return c;
}

static void write_point(arena *mem, const candidate *c, point *x) {
  work(mem, 2 * c->count);
  for (node n = 1; n < c->count; n++)
    point_set(mem, x, variable_of(c, n), rational_copy(mem, node_value(c, n)));
}

/* Even where integers may be fractional, two that differ are at least 1 apart. */
static bool is_violated(const candidate *c, literal disequality) {
  const atom *t = atom_of(&c->arithmetic->atoms, disequality);
  rational gap = t->value;
  work(c->mem, 2 * t->form->poly.len);
  for (size_t i = 0; i < t->form->poly.len; i++)
    gap = rational_sub(
        c->mem, gap,
        rational_mul(c->mem, t->form->poly.at[i].coefficient, node_value(c, t->form->nodes[i])));
  if (rational_is_integer(gap) || !t->form->is_integer)
    return rational_is_zero(gap);
  return rational_compare(rational_abs(c->mem, gap), rational_of(1)) < 0;
}

/* Tries to satisfy a violated disequality without a case split. A class of equal variables that has
 * no member in the simplex can take any value, so it gets one that was not handed out before. */
static bool step_aside(candidate *c, literal disequality, slong *steps) {
  const form *f = atom_of(&c->arithmetic->atoms, disequality)->form;
  for (const node *n = f->nodes; *n != ZERO_NODE; n++)
    if (equalities_anchor(&c->arithmetic->equalities, *n) == NO_NODE) {
      c->roots[c->members[*n].root] = rational_of(++*steps);
      return true;
    }
  return false;
}

static literals violated_disequalities(candidate *c) {
  enum { MOST_PASSES = 4 };
  slong steps = 0;
  for (int pass = 0;; pass++) {
    literals violated = {0};
    slong before = steps;
    FOR_EACH (l, c->arithmetic->disequalities)
      if (is_violated(c, *l) && !(pass < MOST_PASSES && step_aside(c, *l, &steps)))
        PUSH(c->mem, violated, *l);
    if (steps == before)
      return violated;
  }
}

/* Those that have no variable in common with an earlier one. */
static literals disjoint_ones(const candidate *c, literals disequalities) {
  bool *is_used = NEW_ARRAY(c->mem, bool, c->count);
  literals chosen = {0};
  FOR_EACH (l, disequalities) {
    const node *nodes = atom_of(&c->arithmetic->atoms, *l)->form->nodes;
    bool is_disjoint = true;
    for (const node *n = nodes; *n != ZERO_NODE; n++)
      is_disjoint &= !is_used[*n];
    for (const node *n = nodes; is_disjoint && *n != ZERO_NODE; n++)
      is_used[*n] = true;
    if (is_disjoint)
      PUSH(c->mem, chosen, *l);
  }
  return chosen;
}

/* Tells whether it had to split any into its two sides. If many variables have one value, moving a
 * few of them apart mends many disequalities, so not all are split. */
static bool split_disequalities(candidate *c) {
  literals violated = violated_disequalities(c);
  if (violated.len > c->count)
    violated = disjoint_ones(c, violated);
  FOR_EACH (l, violated)
    atoms_split(c->mem, &c->arithmetic->atoms, *l);
  return violated.len;
}

static bool is_integral(const candidate *c) {
  for (node n = 1; n < c->count; n++)
    if (variable_domain(variable_of(c, n)) == DOMAIN_INT &&
        !rational_is_integer(c->roots[c->members[n].root]))
      return false;
  return true;
}

/* Makes the search choose a side of a fractional value: first the one nearer to 0. */
static void branch(arena *mem, arithmetic *a, poly direction, rational value, polys *branches) {
  poly gap = poly_shift(mem, direction, rational_neg(mem, rational_ceil(mem, value)));
  if (branches)
    PUSH(a->mem, *branches, poly_copy(a->mem, gap));
  cdcl_branch(a->search, atoms_compare(mem, &a->atoms, gap, AT_LEAST) ^ (rational_sign(value) > 0));
}

/* Tells whether the candidate is a solution, or has become one by rounding. */
static bool complete(candidate *c, linear_question q, size_t *branches) {
  if (split_disequalities(c))
    return false;
  if (!q.most_branches || is_integral(c))
    return true;
  point x = {0};
  write_point(c->mem, c, &x);
  poly direction = branch_advise(c->mem, c->arithmetic->simplex, &x, (*branches)++);
  if (direction.len) {
    branch(c->mem, c->arithmetic, direction, poly_evaluate(c->mem, direction, &x), q.branches);
    return false;
  }
  for (node n = 1; n < c->count; n++)
    if (is_anchor(c, n))
      set_value(c, n, point_get(&x, variable_of(c, n)));
  return !split_disequalities(c);
}

static void mark_assumed(arithmetic *a, literals assumptions, bool assumed) {
  FOR_EACH (l, assumptions)
    atom_of(&a->atoms, *l)->assumed = assumed;
}

satisfiability solution_find(arena *mem, arithmetic *a, linear_question q, point *solution) {
  satisfiability result = UNKNOWN;
  cdcl_assume(a->search, q.assumptions);
  mark_assumed(a, q.assumptions, true);
  for (size_t branches = 0; result == UNKNOWN && branches <= q.most_branches;) {
    if ((result = cdcl_solve(a->search)) == UNSATISFIABLE)
      break;
    candidate c = read_simplex(arena_open(mem), a);
    if (complete(&c, q, &branches))
      write_point(mem, &c, solution);
    else
      result = UNKNOWN;
    arena_close(c.mem);
  }
  mark_assumed(a, q.assumptions, false);
  return result;
}
