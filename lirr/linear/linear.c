#include "lirr/linear/linear.h"

#include "lirr/linear/encoding.h"
#include "lirr/linear/solution.h"

enum { USUAL_BRANCHES = 400 };

struct linear_solver {
  arena *mem, *answer;
  arithmetic *arithmetic;
  encoding encoding;
  bool keep_combinations;
  polys *branches;
  valuation model;
  formulas core, combinations;
};

linear_solver *linear_new(arena *mem, bool integral_products) {
  linear_solver *s = NEW(mem, linear_solver);
  *s = (linear_solver){.mem = mem, .arithmetic = arithmetic_new(mem)};
  s->encoding = (encoding){.mem = mem,
                           .atoms = &s->arithmetic->atoms,
                           .integral_products = integral_products,
                           .stand_ins = &s->model.stand_ins};
  return s;
}

void linear_assert(linear_solver *s, const formula *f) {
  phase outer = phase_switch(s->mem, PHASE_PROVER);
  encoding_begin(&s->encoding);
  encoding_assert(&s->encoding, f);
  phase_switch(s->mem, outer);
}

void linear_forget(linear_solver *s, const formula *clause) {
  encoding_begin(&s->encoding);
  encoding_forget(&s->encoding, clause);
}

static void read_core(linear_solver *s, formulas assumptions, literals assumed) {
  literals core = cdcl_core(s->arithmetic->search);
  table pending = {0};
  FOR_EACH (l, core)
    index_put(s->answer, &pending, *l, 0);
  for (size_t i = 0; i < assumed.len; i++)
    if (index_get(&pending, assumed.at[i]) == 0) {
      index_put(s->answer, &pending, assumed.at[i], 1);
      PUSH(s->answer, s->core, assumptions.at[i]);
    }
}

satisfiability linear_check_within(linear_solver *s, formulas assumptions, size_t branches) {
  phase outer = phase_switch(s->mem, PHASE_PROVER);
  arena *previous = s->answer; /* the assumptions may be the previous core */
  encoding *e = &s->encoding;
  s->answer = arena_open(s->mem);
  encoding_begin(e);
  linear_question q = {.most_branches = branches, .branches = s->branches};
  FOR_EACH (f, assumptions)
    PUSH(s->answer, q.assumptions, encoding_literal(e, *f));
  s->core = s->combinations = (formulas){0};
  s->model.point = (point){0};
  s->arithmetic->combinations = s->keep_combinations && !e->products.len ? &s->combinations : NULL;
  s->arithmetic->combinations_mem = s->answer;
  satisfiability result = solution_find(s->answer, s->arithmetic, q, &s->model.point);
  if (result == UNSATISFIABLE)
    read_core(s, assumptions, q.assumptions);
  for (size_t i = 0; result == SATISFIABLE && i < e->flags.len; i++)
    point_set(s->answer, &s->model.point, e->flags.at[i].variable,
              rational_of(cdcl_value(s->arithmetic->search, e->flags.at[i].literal) > 0));
  arena_close(previous);
  phase_switch(s->mem, outer);
  return result;
}

satisfiability linear_check(linear_solver *s, formulas assumptions) {
  return linear_check_within(s, assumptions, USUAL_BRANCHES);
}

bool linear_refutes(linear_solver *s, const formula *assumption) {
  return linear_check(s, (formulas){.at = &assumption, .len = 1}) == UNSATISFIABLE;
}

bool linear_relax(linear_solver *s, formulas assumptions) {
  return linear_check_within(s, assumptions, 0) == SATISFIABLE;
}

bool linear_decide(linear_solver *s, formulas assumptions) {
  /* Starting afresh drops the cuts of a search that has lost its way. */
  for (size_t branches = USUAL_BRANCHES;; branches *= 2) {
    satisfiability result = linear_check_within(s, assumptions, branches);
    if (result != UNKNOWN)
      return result == SATISFIABLE;
  }
}

const valuation *linear_model(const linear_solver *s) { return &s->model; }
formulas linear_core(const linear_solver *s) { return s->core; }
formulas linear_farkas_combinations(const linear_solver *s) { return s->combinations; }
void linear_keep_farkas_combinations(linear_solver *s) { s->keep_combinations = true; }
void linear_keep_branches(linear_solver *s, polys *branches) { s->branches = branches; }
monomials linear_products(const linear_solver *s) { return s->encoding.products; }

polys linear_affine_hull(arena *mem, linear_solver *s, polys dimensions, bool complete) {
  polys open = polys_join(mem, dimensions, (polys){0}), proved = {0};
  PUSH(mem, open, poly_integer(mem, 1));
  while (open.len) {
    const formula *differs = formula_zero(mem, LAST(open))->negation;
    formulas assumptions = {.at = &differs, .len = 1};
    satisfiability result = !complete                       ? linear_check(s, assumptions)
                            : linear_decide(s, assumptions) ? SATISFIABLE
                                                            : UNSATISFIABLE;
    if (result == SATISFIABLE)
      open = equations_through(mem, open, &s->model);
    else if (result == UNSATISFIABLE)
      PUSH(mem, proved, open.at[--open.len]);
    else
      open.len--;
  }
  return proved;
}
