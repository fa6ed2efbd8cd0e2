#include "solver/script/text/closed_infix.h"

#include "algebra/polynomial/factor.h"
#include "algebra/polynomial/span.h"
#include "parser/bitvector.h"
#include "parser/infix.h"
#include "solver/script/text/factored.h"

#include <string.h>

typedef struct {
  arena *mem;
  expresser e;
  const iterates *all;
  const char *counter, *index, *root;
  printer printer;
  table exponentials; /* the coordinates and the running products */
} writer;

static const char *string_of(writer *w, const term *t) {
  *w->printer.out = (text){.mem = w->mem};
  print_infix(&w->printer, t);
  return text_string(w->printer.out);
}

/* A new variable that is written as `name`. */
static variable named(writer *w, const char *name) {
  variable v = variable_fresh(w->mem, DOMAIN_REAL);
  const term *t = term_make(w->e.store, (term){.op = OP_FOREIGN, .sort = &int_sort, .name = name});
  express_name(&w->e, (variables){.at = &v, .len = 1}, (terms){.at = &t, .len = 1});
  return v;
}

/* Appends factor * p as one more summand. The factor may be NULL. */
static void add_summand(writer *w, text *out, const char *factor, poly p) {
  if (!p.len)
    return;
  rational content = poly_content(w->mem, p);
  bool is_negative = true;
  FOR_EACH (s, p)
    is_negative &= rational_sign(s->coefficient) < 0;
  p = poly_primitive(w->mem, is_negative ? poly_neg(w->mem, p) : p);
  text_add(out, !out->len ? is_negative ? "-" : "" : is_negative ? " - " : " + ");
  const char *separator = "";
  if (!fmpz_is_one(&content.num) || (!factor && poly_is_constant(p))) {
    text_add(out, rational_string(w->mem, rational_from_fmpz(w->mem, &content.num)));
    separator = "*";
  }
  if (factor) {
    text_format(out, "%s%s", separator, factor);
    separator = "*";
  }
  if (!poly_is_constant(p)) {
    const term *t = express_shortest(&w->e, p);
    bool is_sum = (t->op == OP_ADD || t->op == OP_SUB) && !word_under_int(t, &(bool){0});
    text_format(out, is_sum ? "%s(%s)" : "%s%s", separator, string_of(w, t));
  }
  if (!fmpz_is_one(&content.den))
    text_format(out, "/%s", rational_string(w->mem, rational_from_fmpz(w->mem, &content.den)));
}

/* Whole summands one by one, and the rest over one denominator. Those with n stay together. */
static void add_polynomial(writer *w, text *out, poly p) {
  summands ordered = express_order(&w->e, p), fractions = {0};
  bool is_whole = rational_is_integer(poly_content(w->mem, p));
  for (int sign = 1; sign >= -1; sign -= 2)
    FOR_EACH (s, ordered) {
      if (rational_sign(s->coefficient) != sign)
        continue;
      if (is_whole || (rational_is_integer(s->coefficient) &&
                       monomial_exponent(&s->monomial, w->all->form.counter) == 0 &&
                       poly_mentions(p, w->all->form.counter)))
        add_summand(w, out, NULL, (poly){.at = s, .len = 1});
      else
        PUSH(w->mem, fractions, *s);
    }
  add_summand(w, out, NULL, poly_collect(w->mem, fractions));
}

static const char *polynomial_string(writer *w, poly p) {
  text out = {.mem = w->mem};
  add_polynomial(w, &out, p);
  return out.len ? text_string(&out) : "0";
}

static const char *power_string(writer *w, poly base, const char *exponent) {
  const char *written = polynomial_string(w, base);
  return arena_format(w->mem, strpbrk(written, " -*/^") ? "(%s)^%s" : "%s^%s", written, exponent);
}

static poly univariate(arena *mem, const fmpq_poly_struct *f, variable x) {
  poly sum = {0};
  for (slong i = fmpq_poly_length(f); i-- > 0;)
    sum = poly_shift(mem, poly_mul(mem, sum, poly_variable(mem, x)),
                     rational_fraction(mem, f->coeffs + i, f->den));
  return sum;
}

/* The coordinate j of θ^n is the sum over all roots θ of θ^n b(θ)/f'(θ), where b(θ) is the
 * coefficient j of f(t)/(t - θ). Returns the factor of θ^n in p, with `root` for θ. */
static poly factor_of_power(arena *mem, poly p, const fmpq_poly_struct *f, variables coordinates,
                            variable root) {
  fmpq_poly_struct *slope = owned_fmpq_poly(mem), *inverse = owned_fmpq_poly(mem),
                   *b = owned_fmpq_poly(mem);
  fmpq_poly_derivative(slope, f);
  fmpq_poly_xgcd(owned_fmpq_poly(mem), inverse, owned_fmpq_poly(mem), slope, f);
  poly sum = {0};
  for (size_t j = 0; j < coordinates.len; j++) {
    fmpq_poly_shift_right(b, f, (slong)j + 1);
    fmpq_poly_mul(b, b, inverse);
    fmpq_poly_rem(b, b, f);
    sum = poly_add(
        mem, sum,
        poly_mul(mem, univariate(mem, b, root), poly_derivative(mem, p, coordinates.at[j])));
  }
  return sum;
}

/* The roots of a quadratic are (-b ± √D)/2a. Small squares are taken out of D. */
static void add_radicals(writer *w, text *out, const fmpz_poly_struct *f, poly factor,
                         variable root, const char *exponent) {
  enum { SMALL = 1000 };
  arena *mem = w->mem;
  fmpz *discriminant = owned_fmpz(mem, 1);
  fmpz_poly_discriminant(discriminant, f);
  rational outside = rational_of(1);
  for (slong d = 2; d < SMALL; d++)
    for (; fmpz_divisible_si(discriminant, d * d);
         outside = rational_mul(mem, outside, rational_of(d)))
      fmpz_divexact_si(discriminant, discriminant, d * d);
  poly radical = poly_variable(
      mem, named(w, arena_format(mem, "sqrt(%s)",
                                 rational_string(mem, rational_from_fmpz(mem, discriminant)))));
  rational twice = rational_mul(mem, rational_of(2), rational_from_fmpz(mem, f->coeffs + 2));
  for (int side = 0; side < 2; side++, outside = rational_neg(mem, outside)) {
    poly theta = poly_shift(mem, poly_scale(mem, radical, outside),
                            rational_neg(mem, rational_from_fmpz(mem, f->coeffs + 1)));
    theta = poly_scale(mem, theta, rational_inverse(mem, twice));
    add_summand(w, out, power_string(w, theta, exponent), poly_replace(mem, factor, root, theta));
  }
}

static void add_field(writer *w, text *out, poly p, size_t field, const char *exponent) {
  arena *mem = w->mem;
  const fmpz_poly_struct *whole = w->all->form.fields.at[field];
  variables coordinates = w->all->form.coordinates.at[field];
  fmpq_poly_struct *f = owned_fmpq_poly(mem);
  fmpq_poly_set_fmpz_poly(f, whole);
  variable root = named(w, w->root);
  poly factor = factor_of_power(mem, p, f, coordinates, root), minimal = univariate(mem, f, root);
  if (coordinates.len == 1) {
    add_summand(w, out, power_string(w, poly_solve(mem, minimal, root), exponent), factor);
  } else if (coordinates.len == 2) {
    add_radicals(w, out, whole, factor, root, exponent);
  } else if (factor.len) {
    text each = {.mem = mem};
    add_summand(w, &each, arena_format(mem, "%s^%s", w->root, exponent), factor);
    text_format(out, "%ssum(%s for %s = 0)", out->len ? " + " : "", text_string(&each),
                polynomial_string(w, minimal));
  }
}

static const char *value_string(writer *w, poly p, const char *exponent);

static const char *product_string(writer *w, poly factor) {
  variable counter = w->all->form.counter;
  if (!poly_mentions(factor, counter) && !poly_meets(factor, &w->exponentials))
    return power_string(w, factor, w->counter);
  factor = poly_replace(w->mem, factor, counter, poly_variable(w->mem, named(w, w->index)));
  return arena_format(w->mem, "product(%s for 0 <= %s < %s)", value_string(w, factor, w->index),
                      w->index, w->counter);
}

/* A multiplier may have products of coordinates. Then each is written out alone. */
static const char *value_string(writer *w, poly p, const char *exponent) {
  text out = {.mem = w->mem};
  labelled_list parts = poly_coefficients(w->mem, p, &w->exponentials);
  FOR_EACH (part, parts) {
    const monomial *m = &part->label.at[0].monomial;
    text factors = {.mem = w->mem};
    for (uint32_t i = 0; m->degree > 1 && i < m->degree; i++)
      text_format(&factors, i ? "*(%s)" : "(%s)",
                  value_string(w, poly_variable(w->mem, monomial_factors(m)[i]), exponent));
    if (factors.len) {
      add_summand(w, &out, text_string(&factors), part->vector);
      p = poly_sub(w->mem, p, poly_mul(w->mem, part->vector, part->label));
    }
  }
  FOR_EACH (product, w->all->products)
    if (poly_mentions(p, product->name))
      add_summand(w, &out, product_string(w, product->factor),
                  poly_derivative(w->mem, p, product->name));
  for (size_t field = 0; field < w->all->form.fields.len; field++)
    add_field(w, &out, p, field, exponent);
  add_polynomial(w, &out, poly_select(w->mem, p, is_without_set, &w->exponentials, true));
  return out.len ? text_string(&out) : "0";
}

static void add_exponentials(writer *w, const closed_form *form) {
  FOR_EACH (coordinates, form->coordinates)
    FOR_EACH (v, *coordinates)
      set_add(w->mem, &w->exponentials, *v);
}

static const char *meaning_string(writer *w, const binding *b, const term *meaning) {
  if (!b->form)
    return string_of(w, meaning);
  const iterates *whole = w->all, stage = {.form = *b->form};
  w->all = &stage;
  add_exponentials(w, b->form);
  const char *written =
      value_string(w, b->value, string_of(w, map_get(&w->e.names, b->form->counter)));
  w->all = whole;
  return written;
}

static const char *staged_line(writer *w, variable after, poly p) {
  const char *name = string_of(w, map_get(&w->e.names, after));
  if (variable_domain(after) != DOMAIN_BOOL)
    return arena_format(w->mem, "%s = %s", name, polynomial_string(w, p));
  return arena_format(w->mem, "%s = (%s)", name,
                      string_of(w, express_formula(&w->e, formula_positive(w->mem, p))));
}

static printer printer_for(arena *mem, const function_text *header) {
  printer p = {.out = arena_copy(mem, &(text){.mem = mem}, sizeof(text))};
  printer_reserve(&p, header->body);
  FOR_EACH (v, header->parameters)
    printer_name(&p, *v);
  return p;
}

const char *closed_form_line(arena *mem, const function_text *header, const term *conjunct) {
  return string_of(&(writer){.mem = mem, .printer = printer_for(mem, header)}, conjunct);
}

text_lines closed_form_lines(const expresser *e, const iterates *all, const function_text *header) {
  if (!all->form.counter)
    return (text_lines){0};
  writer w = {.mem = e->mem, .e = *e, .all = all, .printer = printer_for(e->mem, header)};
  w.index = printer_name(&w.printer, term_variable(e->store, "k", &int_sort));
  w.root = printer_name(&w.printer, term_variable(e->store, "r", &int_sort));
  w.counter = string_of(&w, map_get(&e->names, all->form.counter));
  add_exponentials(&w, &all->form);
  FOR_EACH (product, all->products)
    set_add(w.mem, &w.exponentials, product->name);
  text_lines lines = {0};
  for (size_t i = 0; i < all->stages.bindings.len; i++) {
    const char *name = string_of(&w, header->names.at[i]);
    PUSH(w.mem, lines,
         arena_format(w.mem, "%s := %s", name,
                      meaning_string(&w, &all->stages.bindings.at[i], header->meanings.at[i])));
  }
  FOR_EACH (each, all->equations) {
    text line = {.mem = w.mem};
    text_format(&line, each->is_remainder ? "%s = (%s)" : "%s = %s",
                polynomial_string(&w, each->after), value_string(&w, each->value, w.counter));
    if (!rational_is_zero(each->modulus))
      text_format(&line, each->is_remainder ? " mod %s" : " (mod %s)",
                  rational_string(w.mem, each->modulus));
    if (each->once || each->from)
      text_format(&line, " if %s %s %zu", w.counter, each->once ? "=" : ">=", each->from);
    PUSH(w.mem, lines, text_string(&line));
  }
  for (size_t i = 0; i < all->stages.post.len; i++)
    PUSH(w.mem, lines, staged_line(&w, all->stages.post.at[i], all->stages.values.at[i]));
  return lines;
}
