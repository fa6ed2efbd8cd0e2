#include "lirr/prover/record.h"

const fact *record_find(const record *r, const formula *says) {
  size_t place = formula_index(&r->places, says);
  return place == NONE ? NULL : &r->facts.at[place];
}

/* True if it is new. A conjunction that has a formula and its negation folds to false without a
 * solver, so false gets its reason here. */
static bool add_fact(record *r, fact f) {
  if (formula_is_true(f.says) || record_find(r, f.says))
    return false;
  formula_set_index(r->mem, &r->places, f.says, r->facts.len);
  PUSH(r->mem, r->facts, f);
  if (record_find(r, f.says->negation)) {
    fact clash = {.says = formula_constant(false)};
    PUSH(r->mem, clash.premises, f.says);
    PUSH(r->mem, clash.premises, f.says->negation);
    add_fact(r, clash);
  }
  return true;
}

static void add_generator(record *r, fact f) {
  if (add_fact(r, f) && f.says->kind == FORMULA_ZERO)
    PUSH(r->mem, r->equations, f.says);
}

static membership by_equations(const record *r, poly member) {
  return (membership){.member = member, .equations = r->equations, .modulus = rational_of(0)};
}

record record_of(arena *mem, formulas cube) {
  record r = {.mem = mem};
  FOR_EACH (l, cube) {
    assert(!(*l)->modulus.den);
    add_generator(&r, (fact){.says = *l, .is_given = true});
  }
  return r;
}

void record_member(record *r, poly member) {
  if (r)
    add_fact(r, (fact){.says = formula_zero(r->mem, member), .ideal = by_equations(r, member)});
}

/* Even with its own polynomial as the image, a literal may get another normal form. */
void record_reduced(record *r, const formula *literal, poly image) {
  if (!r)
    return;
  fact f = {.says = formula_like(r->mem, literal, image),
            .ideal = by_equations(r, poly_sub(r->mem, literal->poly, image))};
  PUSH(r->mem, f.premises, literal);
  add_fact(r, f);
}

void record_substituted(record *r, const formula *cube, const substitution *s) {
  formulas literals = r ? formula_conjuncts(r->mem, cube) : (formulas){0};
  FOR_EACH (l, literals)
    if (poly_meets((*l)->poly, &s->images))
      record_reduced(r, *l, poly_substitute(r->mem, (*l)->poly, s));
}

/* Each has the simpler ones among its premises. With their help it may follow without branching. */
void record_hidden(record *r, polys zeros, formulas premises) {
  if (!r)
    return;
  polys sorted = polys_join(r->mem, zeros, (polys){0});
  SORT(sorted, poly_order);
  formulas known = formulas_join(r->mem, premises, (formulas){0});
  FOR_EACH (p, sorted) {
    const formula *equation = formula_zero(r->mem, *p);
    add_generator(r, (fact){.says = equation, .premises = known});
    PUSH(r->mem, known, equation);
  }
}

void record_lemma(record *r, const formula *says, poly a, poly b, poly member) {
  if (!r || formula_is_true(says))
    return;
  add_fact(r, (fact){.says = says, .a = a, .b = b, .ideal = by_equations(r, member)});
  PUSH(r->mem, r->lemmas, says);
}

void record_congruence(record *r, const formula *says, membership reason) {
  if (r)
    add_fact(r, (fact){.says = says, .ideal = reason});
}

void record_refuted(record *r, const formula *conjunction) {
  if (!r)
    return;
  formulas premises = formulas_join(r->mem, formula_conjuncts(r->mem, conjunction), r->lemmas);
  add_fact(r, (fact){.says = formula_constant(false), .premises = premises});
}
