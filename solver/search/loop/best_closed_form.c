#include "solver/search/loop/best_closed_form.h"

#include "algebra/polynomial/span.h"
#include "lirr/prover/eliminate.h"
#include "lirr/prover/prover.h"
#include "solver/summary/paths.h"

/* For each step but the first. */
enum { STEP_MS = 1000 };

typedef struct {
  const horn_system *steps;
  const component *loop;
  loop_operator op;
  relation body;
  iterates found;
} solving;

static void solve(arena *mem, void *data) {
  solving *s = data;
  s->body = steps_body(mem, s->steps, s->loop, s->op);
  if (s->op.thorough && component_has_inner_loop(s->loop))
    s->body.formula =
        formula_eliminate(mem, s->body.formula, variables_join(mem, s->body.pre, s->body.post));
  s->found = loop_iterates(mem, &s->body, &s->op);
}

/* The terms of the post-state that have a value from some n on. */
static span solved_terms(arena *mem, const iterates *all) {
  span solved = span_of(mem, polys_of_variables(mem, all->stages.post));
  FOR_EACH (e, all->equations)
    if (!e->once)
      span_add(mem, &solved, e->after);
  return solved;
}

static size_t open_variables(arena *mem, const best_closed_form *b, const iterates *all) {
  span solved = solved_terms(mem, all);
  FOR_EACH (e, b->residues.equations)
    if (e->is_remainder)
      span_add(mem, &solved, e->after);
  size_t count = 0;
  FOR_EACH (x, b->program->steps.predicates.at[b->program->loop->header].post)
    count += span_remainder(mem, &solved, poly_variable(mem, *x)).len > 0;
  return count;
}

/* Keeps those of the terms that have no exact value. */
static void set_residues(arena *mem, best_closed_form *b, iterates all) {
  span solved = solved_terms(mem, &b->found);
  b->residues = (iterates){.form = all.form};
  FOR_EACH (e, all.equations)
    if (span_remainder(mem, &solved, e->after).len)
      PUSH(mem, b->residues.equations, *e);
  b->version++;
}

/* Each of these steps has a stronger body or operator than the given one, so it loses nothing. */
static void try_operator(arena *mem, best_closed_form *b, const horn_system *steps,
                         loop_operator op) {
  size_t open = open_variables(mem, b, &b->found);
  solving s = {.steps = steps, .loop = b->program->loop, .op = op};
  if (!open || !steps || !attempt_within(mem, milliseconds(STEP_MS), solve, &s))
    return;
  size_t left = open_variables(mem, b, &s.found);
  if (left < open || (left == open && s.found.equations.len > b->found.equations.len)) {
    b->found = s.found;
    set_residues(mem, b, b->residues);
  }
}

static void try_given(arena *mem, best_closed_form *b) {
  solving s = {.steps = &b->program->steps, .loop = b->program->loop, .op = b->methods.given};
  solve(mem, &s);
  b->found = s.found;
  b->version++;
}

static loop_operator strongest(const best_closed_form *b, size_t degree) {
  loop_operator op = b->methods.most;
  op.degree = larger(b->methods.given.degree, smaller(degree, op.degree));
  return op;
}

static void try_all_methods(arena *mem, best_closed_form *b) {
  if (b->methods.is_best)
    try_operator(mem, b, &b->program->steps, strongest(b, 1));
}

static void try_squares(arena *mem, best_closed_form *b) {
  if (strongest(b, 2).degree > b->methods.given.degree)
    try_operator(mem, b, &b->program->steps, strongest(b, 2));
}

static void try_invariant(arena *mem, best_closed_form *b) {
  try_operator(mem, b, b->program->narrowed, strongest(b, 1));
}

/* A term that each iteration leaves between 0 and its modulus is known exactly. */
static void solve_with_remainders(arena *mem, void *data) {
  solving *s = data;
  solve(mem, s);
  iterates all = {.form = s->found.form};
  FOR_EACH (e, s->found.equations) {
    poly room = poly_shift(mem, poly_neg(mem, e->after), e->modulus);
    const formula *is_reduced =
        formula_and(mem, formula_nonnegative(mem, e->after), formula_positive(mem, room));
    e->is_remainder = !rational_is_zero(e->modulus) && !e->from && !e->once && e->is_integral &&
                      formula_entails(mem, s->body.formula, is_reduced);
    e->from += e->is_remainder;
    if (e->is_remainder)
      PUSH(mem, all.equations,
           (iterate){.after = e->after,
                     .value = iterate_before(mem, &s->body, e),
                     .once = true,
                     .modulus = rational_of(0)});
    PUSH(mem, all.equations, *e);
  }
  s->found = all;
}

static void try_residues(arena *mem, best_closed_form *b) {
  solving s = {.steps = b->program->wrapped, .loop = b->program->loop, .op = b->methods.given};
  s.op.refine = s.op.multipliers = false;
  if (s.steps && attempt_within(mem, milliseconds(STEP_MS), solve_with_remainders, &s))
    set_residues(mem, b, s.found);
}

bool best_closed_form_improve(arena *mem, best_closed_form *b) {
  static void (*const steps[])(arena *, best_closed_form *) = {
      try_given, try_residues, try_all_methods, try_squares, try_invariant};
  if (b->steps == COUNT(steps))
    return false;
  steps[b->steps++](mem, b);
  return true;
}
