#include "lirr/prover/justify.h"

#include "algebra/ideal/divisor_set.h"
#include "lirr/linear/linear.h"

typedef struct {
  formulas equations;
  divisor_set *set;
} divisors;

typedef struct {
  arena *mem;
  const record *record;
  bool *is_needed; /* by the place of a fact */
  VECTOR(divisors) known;
  explained_case result;
} justification;

static bool need(justification *j, const formula *says);

static void add_step(justification *j, explained_step step) {
  FOR_EACH (s, j->result.steps)
    if (s->kind == step.kind && poly_equal(s->a, step.a) && poly_equal(s->b, step.b))
      return;
  PUSH(j->mem, j->result.steps, step);
}

/* Many members are of one ideal, and share its basis. The limits are generous, because the refuter
 * has found each member by another basis than this. */
static divisor_set *divisors_for(justification *j, const membership *m) {
  enum { MOST_ELEMENTS = 100, EXTRA_DEGREES = 3 };
  FOR_EACH (d, j->known)
    if (d->equations.at == m->equations.at && d->equations.len == m->equations.len &&
        rational_equal(d->set->modulus, m->modulus))
      return d->set;
  polys generators = formulas_polys(j->mem, m->equations, FORMULA_ZERO);
  assert(generators.len == m->equations.len);
  divisor_options options = {
      .with_cofactors = true, .most_elements = MOST_ELEMENTS, .extra_degrees = EXTRA_DEGREES};
  divisor_set *set = divisor_set_of(j->mem, generators, m->modulus, options);
  PUSH(j->mem, j->known, (divisors){.equations = m->equations, .set = set});
  return set;
}

/* Writes the member as a combination of the equations, and of the modulus. */
static bool need_member(justification *j, const membership *m) {
  arena *mem = j->mem;
  division q = divisor_set_divide(divisors_for(j, m), m->member, REMAINDER_ZERO);
  if (q.remainder.len)
    return false;
  poly excess = m->member;
  for (size_t i = 0; i < q.cofactors.len; i++) {
    poly cofactor = q.cofactors.at[i], generator = m->equations.at[i]->poly;
    excess = poly_sub(mem, excess, poly_mul(mem, cofactor, generator));
    if (cofactor.len && !need(j, m->equations.at[i]))
      return false;
    if (!poly_is_constant(cofactor))
      add_step(j, (explained_step){.kind = STEP_MULTIPLE,
                                   .a = generator,
                                   .b = poly_normal(mem, poly_without_constant(cofactor))});
  }
  if (!poly_is_constant(excess))
    add_step(j, (explained_step){.kind = STEP_WHOLE,
                                 .a = poly_scale(mem, excess, rational_inverse(mem, m->modulus))});
  return true;
}

/* A core over the reals is preferred, since it spares the other solver its branching. */
static bool need_premises(justification *j, const fact *f) {
  /* The refuter's solver had learned from earlier questions, and this one starts afresh. */
  enum { MOST_BRANCHES = 2000 };
  formulas core = f->premises;
  if (core.len > 1) {
    linear_solver *s = linear_new(j->mem, true);
    linear_assert(s, f->says->negation);
    if (linear_relax(s, core) && linear_check_within(s, core, MOST_BRANCHES) != UNSATISFIABLE)
      return false;
    core = linear_core(s);
  }
  FOR_EACH (premise, core) {
    assert(record_find(j->record, *premise) < f);
    if (!need(j, *premise))
      return false;
  }
  return true;
}

static bool need(justification *j, const formula *says) {
  const fact *f = record_find(j->record, says);
  assert(f);
  bool *is_needed = &j->is_needed[f - j->record->facts.at];
  if (*is_needed)
    return true;
  *is_needed = true;
  if (f->is_given)
    PUSH(j->mem, j->result.literals, f->says);
  if (!poly_is_constant(f->a) && !poly_is_constant(f->b))
    add_step(j, (explained_step){.kind = STEP_SIGNS,
                                 .a = poly_normal(j->mem, f->a),
                                 .b = poly_normal(j->mem, f->b)});
  return need_premises(j, f) && (!f->ideal.member.len || need_member(j, &f->ideal));
}

bool justify_refutation(arena *mem, const record *r, explained_case *result) {
  justification j = {.mem = mem, .record = r, .is_needed = NEW_ARRAY(mem, bool, r->facts.len)};
  bool justified = need(&j, formula_constant(false));
  *result = j.result;
  return justified;
}
