#include "solver/summary/iterates.h"

#include "algebra/solvable/closure.h"
#include "solver/summary/branches.h"
#include "solver/summary/modular.h"

static bool divides(arena *mem, rational a, rational b) {
  return rational_is_zero(a) ? rational_is_zero(b) : rational_is_zero(rational_mod(mem, b, a));
}

/* A recurrence can be iterated modulo m only if those that it uses hold modulo m too. */
static void weaken_to_inputs(arena *mem, const transition_ideal *t, rationals moduli) {
  assert(moduli.len == t->pre.len && moduli.len == t->ideal.len);
  for (bool changed = true; changed;) {
    changed = false;
    for (size_t i = 0; i < moduli.len; i++) {
      rational m = moduli.at[i];
      for (size_t j = 0; j < t->pre.len; j++)
        if (poly_mentions(t->ideal.at[i], t->pre.at[j]))
          m = rational_gcd(mem, m, moduli.at[j]);
      if (!rational_is_zero(m) && !poly_is_integer(t->ideal.at[i]))
        m = rational_of(1);
      changed |= !divides(mem, moduli.at[i], m);
      moduli.at[i] = m;
    }
  }
}

/* The recurrences, in new names for the terms with their denominators cleared. */
static transition_ideal integral(arena *mem, reflection *r) {
  transition_ideal t = {0};
  substitution scaling = {0};
  for (size_t i = 0; i < r->simulation.len; i++) {
    rational content = poly_content(mem, r->simulation.at[i]);
    poly whole = r->simulation.at[i] = poly_primitive(mem, r->simulation.at[i]);
    domain d = poly_over_integers(whole) ? DOMAIN_INT : DOMAIN_REAL;
    PUSH(mem, t.pre, variable_fresh(mem, d));
    PUSH(mem, t.post, variable_fresh(mem, d));
    substitution_set(mem, &scaling, r->abstraction.pre.at[i],
                     poly_summand(mem, content, monomial_of(LAST(t.pre))));
    substitution_set(mem, &scaling, r->abstraction.post.at[i],
                     poly_summand(mem, content, monomial_of(LAST(t.post))));
  }
  polys next = {0};
  for (size_t i = 0; i < t.post.len; i++)
    PUSH(mem, next,
         poly_solve(mem, poly_substitute(mem, r->abstraction.ideal.at[i], &scaling), t.post.at[i]));
  t.ideal = ideal_of_graph(mem, t.post, next);
  return t;
}

/* The reflection of the body without its wraps, as far as it is proved of the real one. */
static reflection word_reflection(arena *mem, const relation *body, size_t degree,
                                  rationals *moduli) {
  relation plain = relation_unwrapped(mem, body);
  transition_ideal ideal = reflectable_ideal(mem, &plain, degree);
  reflection guess = reflection_of(mem, &ideal, degree, false), r = {0};
  transition_ideal t = integral(mem, &guess);
  polys claims = transition_image(mem, &t, guess.simulation, &ideal).ideal;
  rationals proved = {0};
  FOR_EACH (p, claims)
    PUSH(mem, proved, modular_strength(mem, body, *p));
  weaken_to_inputs(mem, &t, proved);
  for (size_t i = 0; i < proved.len; i++) {
    if (rational_is_one(proved.at[i]))
      continue;
    PUSH(mem, *moduli, proved.at[i]);
    PUSH(mem, r.simulation, guess.simulation.at[i]);
    PUSH(mem, r.core.pre, t.pre.at[i]);
    PUSH(mem, r.core.post, t.post.at[i]);
    PUSH(mem, r.core.ideal, t.ideal.at[i]);
  }
  return (reflection){.simulation = r.simulation,
                      .abstraction = r.core,
                      .recurrences = r.simulation.len,
                      .core_simulation = r.simulation,
                      .core = r.core};
}

reflection body_reflection(arena *mem, const relation *body, const loop_operator *op,
                           rationals *moduli) {
  if (body->moduli.len)
    return word_reflection(mem, body, op->degree, moduli);
  transition_ideal ideal = reflectable_ideal(mem, body, op->degree);
  return reflection_of(mem, &ideal, op->degree, op->ultimate);
}

/* Before the closed form has settled, each power of the ideal is asked. */
static void add_equations(arena *mem, iterates *all, const transition_ideal *t, const solution *s,
                          rationals moduli) {
  VECTOR(quotient) powers = {0};
  VECTOR(polys) formulas_at = {0};
  transition_ideal power = transition_identity(mem, t);
  for (size_t n = 0; n < s->settled; n++) {
    power = n ? transition_compose(mem, &power, t) : power;
    PUSH(mem, powers, quotient_of(mem, power.ideal, t->post, t->post));
    PUSH(mem, formulas_at, closed_form_at(mem, &s->form, n));
  }
  table pre = variables_set(mem, t->pre);
  bool is_integral = moduli.len > 0; /* then the ideal is just the recurrences */
  FOR_EACH (p, t->ideal)
    is_integral &= poly_is_integer(*p);
  for (size_t i = 0; i < t->post.len; i++) {
    poly after = poly_variable(mem, t->post.at[i]);
    rational modulus = moduli.len ? moduli.at[i] : rational_of(0);
    size_t from = powers.len;
    while (from && !quotient_reduce(mem, &powers.at[from - 1],
                                    poly_sub(mem, after, formulas_at.at[from - 1].at[i]))
                        .len)
      from--;
    for (size_t n = 0; n < from; n++) {
      poly value = quotient_reduce(mem, &powers.at[n], after);
      if (poly_within(value, &pre))
        PUSH(
            mem, all->equations,
            (iterate){.after = after, .value = value, .from = n, .once = true, .modulus = modulus});
    }
    PUSH(mem, all->equations,
         (iterate){.after = after,
                   .value = s->form.values.at[i],
                   .from = from,
                   .modulus = modulus,
                   .is_integral = is_integral});
  }
}

static bool has_one_multiplier(const darboux_term *t) {
  FOR_EACH (q, t->multipliers)
    if (!poly_equal(*q, t->multipliers.at[0]))
      return false;
  return t->multipliers.len > 0;
}

/* A multiplier must be a polynomial in terms that have an exact closed form for every n. */
static void add_products(arena *mem, iterates *all, const relation *body, size_t degree) {
  variables pre = variables_numeric(mem, body->pre), post = variables_numeric(mem, body->post);
  polys known = {0}, values = {0};
  FOR_EACH (e, all->equations)
    if (!e->from && !e->once && rational_is_zero(e->modulus)) {
      PUSH(mem, known, e->after);
      PUSH(mem, values, e->value);
    }
  variables names = variables_fresh(mem, DOMAIN_REAL, known.len);
  quotient in_names =
      quotient_of(mem, ideal_of_graph(mem, names, polys_rename(mem, known, post, pre)), pre, pre);
  substitution meaning = substitution_of(mem, names, values),
               priming = substitution_renaming(mem, pre, post);
  table name_set = variables_set(mem, names);
  darboux_terms found = darboux_terms_of(mem, pre, branch_maps(mem, body), degree, true);
  FOR_EACH (t, found) {
    if (!has_one_multiplier(t) || poly_is_constant(t->multipliers.at[0]))
      continue;
    poly factor = quotient_reduce(mem, &in_names, t->multipliers.at[0]);
    if (!poly_within(factor, &name_set))
      continue;
    running_product product = {variable_fresh(mem, DOMAIN_REAL),
                               poly_substitute(mem, factor, &meaning)};
    FOR_EACH (other, all->products)
      product = poly_equal(other->factor, product.factor) ? *other : product;
    if (!all->products.len || LAST(all->products).name < product.name)
      PUSH(mem, all->products, product);
    PUSH(mem, all->equations,
         (iterate){poly_substitute(mem, t->term, &priming),
                   poly_mul(mem, poly_variable(mem, product.name), t->term),
                   .modulus = rational_of(0)});
  }
}

/* An equation for several variables is left out once each of them has a value. */
static void add_stages(arena *mem, iterates *all, const relation *body) {
  variables given = {0};
  FOR_EACH (e, all->equations)
    if (poly_as_variable(e->after) && !e->from && !e->once && rational_is_zero(e->modulus))
      PUSH(mem, given, poly_as_variable(e->after));
  all->stages =
      staged_form_of(mem, body, all->form.counter, variables_without(mem, body->post, given));
  table plain = variables_set(mem, given);
  table known = variables_set(mem, variables_join(mem, given, all->stages.post));
  size_t kept = 0;
  FOR_EACH (e, all->equations)
    if (poly_within(e->after, &plain) || !poly_within(e->after, &known))
      all->equations.at[kept++] = *e;
  all->equations.len = kept;
}

iterates loop_iterates(arena *mem, const relation *body, const loop_operator *op) {
  rationals moduli = {0};
  reflection r = body_reflection(mem, body, op, &moduli);
  solution s = transition_solve(mem, &r.core);
  iterates all = {.form = s.form};
  add_equations(mem, &all, &r.core, &s, moduli);
  polys later = polys_rename(mem, r.core_simulation, body->pre, body->post);
  substitution meaning = substitution_of(mem, variables_join(mem, r.core.pre, r.core.post),
                                         polys_join(mem, r.core_simulation, later));
  FOR_EACH (e, all.equations) {
    e->after = poly_substitute(mem, e->after, &meaning);
    rational scale = rational_inverse(mem, poly_content(mem, e->after));
    e->after = poly_scale(mem, e->after, scale);
    e->value = poly_scale(mem, poly_substitute(mem, e->value, &meaning), scale);
  }
  if (op->multipliers)
    add_products(mem, &all, body, op->degree);
  if (op->refine)
    add_stages(mem, &all, body);
  return all;
}

poly iterate_before(arena *mem, const relation *body, const iterate *each) {
  substitution unpriming = substitution_renaming(mem, body->post, body->pre);
  return poly_substitute(mem, each->after, &unpriming);
}

rational iterate_stride(arena *mem, const relation *body, const iterates *all,
                        const iterate *each) {
  poly change = poly_sub(mem, each->value, iterate_before(mem, body, each));
  bool is_counter = !each->from && !each->once && rational_is_zero(each->modulus) &&
                    change.len == 1 && poly_degree(change) == 1 &&
                    poly_mentions(change, all->form.counter);
  return is_counter ? change.at[0].coefficient : rational_of(0);
}
