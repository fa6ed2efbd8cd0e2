#include "solver/theory/words/express_words.h"

#include "algebra/polynomial/span.h"
#include "lirr/formula/rewrite.h"
#include "parser/bitvector.h"
#include "solver/theory/numbers.h"
#include "solver/theory/value.h"

typedef struct {
  expresser *e;
  table ranges;
  indices widths;
  size_t widest;
  bool is_signed; /* the widest word */
} vocabulary;

static const term *word_of(const expresser *e, variable v, bool *is_signed) {
  const term *name = map_get(&e->names, v);
  *is_signed = false;
  return name ? word_under_int(name, is_signed) : NULL;
}

static bool read_vocabulary(vocabulary *v, poly p) {
  arena *mem = v->e->mem;
  variables mentioned = polys_variables(mem, (polys){.at = &p, .len = 1});
  FOR_EACH (x, mentioned) {
    bool is_signed;
    const term *word = word_of(v->e, *x, &is_signed);
    if (!word)
      return false;
    range values = word_range(mem, word->sort->number, is_signed);
    map_put(mem, &v->ranges, *x, arena_copy(mem, &values, sizeof values));
    PUSH(mem, v->widths, word->sort->number);
    v->is_signed = LAST(v->widths) > v->widest ? is_signed : v->is_signed;
    v->widest = larger(v->widest, LAST(v->widths));
  }
  return mentioned.len > 0;
}

static const term *numeral(const expresser *e, rational n, size_t width) {
  const sort *s = bitvector_sort(e->store, width, (position){0});
  return term_of_number(e->store, value_of_code(e->mem, s, n).number, s);
}

static const term *magnitude(expresser *e, const summand *s, size_t width) {
  const term *product = rational_is_unit(s->coefficient) && s->monomial.degree
                            ? NULL
                            : numeral(e, rational_abs(e->mem, s->coefficient), width);
  for (uint32_t i = s->monomial.degree; i-- > 0;) {
    bool is_signed;
    const term *x = word_of(e, monomial_factors(&s->monomial)[i], &is_signed);
    x = word_resize(e->store, x, width, is_signed);
    product = product ? word_binary(e->store, WORD_MUL, product, x) : x;
  }
  return product;
}

static const term *sum(expresser *e, poly p, size_t width) {
  if (poly_is_constant(p))
    return numeral(e, poly_constant_part(p), width);
  summands ordered = express_order(e, p);
  const term *result = NULL;
  for (int sign = 1; sign >= -1; sign -= 2)
    FOR_EACH (s, ordered) {
      if (rational_sign(s->coefficient) != sign)
        continue;
      const term *part = magnitude(e, s, width);
      result = result     ? word_binary(e->store, sign > 0 ? WORD_ADD : WORD_SUB, result, part)
               : sign > 0 ? part
                          : word_unary(e->store, WORD_NEG, part);
    }
  return result;
}

static bool fits(const vocabulary *v, poly p, size_t width, bool is_signed) {
  return range_within(poly_range(v->e->mem, p, &v->ranges),
                      word_range(v->e->mem, width, is_signed));
}

/* A width in which both have their true values as signed words. */
static size_t room_for(const vocabulary *v, poly a, poly b) {
  enum { STEP = 8 };
  size_t bits = v->widest;
  for (int i = 0; i < 2; i++) {
    range r = poly_range(v->e->mem, i ? a : b, &v->ranges);
    if (!r.bounded)
      too_large(v->e->mem, "an invariant over words has too high a degree");
    bits = larger(bits, 1 + larger(rational_bits(r.least), rational_bits(r.most)));
  }
  return (bits + STEP - 1) / STEP * STEP;
}

static const term *equation(expresser *e, poly p, size_t width) {
  poly left, right;
  express_sides(e, p, &left, &right);
  const term *first = sum(e, left, width);
  return term_equal(e->store, first, sum(e, right, width));
}

/* As the remainder of one word in its own width, if the congruence says that; or NULL. */
static const term *plain_remainder(const vocabulary *v, const formula *f) {
  expresser *e = v->e;
  variable x = poly_as_variable(poly_without_constant(f->poly));
  rational residue =
      rational_mod(e->mem, rational_neg(e->mem, poly_constant_part(f->poly)), f->modulus);
  if (!x || (v->is_signed && !rational_is_zero(residue)) ||
      !fits(v, poly_constant(e->mem, f->modulus), v->widest, true))
    return NULL;
  return term_equal(e->store,
                    word_binary(e->store, v->is_signed ? WORD_SREM : WORD_UREM,
                                word_of(e, x, &(bool){0}), numeral(e, f->modulus, v->widest)),
                    numeral(e, residue, v->widest));
}

static const term *congruence(const vocabulary *v, const formula *f) {
  enum { FEW_BITS = 4 };
  expresser *e = v->e;
  size_t bits = rational_log2(f->modulus), width = NONE;
  const term *plain = bits == NONE ? plain_remainder(v, f) : NULL;
  if (plain)
    return plain;
  if (bits == NONE) {
    width = room_for(v, f->poly, poly_constant(e->mem, f->modulus));
    return term_equal(
        e->store,
        word_binary(e->store, WORD_SREM, sum(e, f->poly, width), numeral(e, f->modulus, width)),
        numeral(e, rational_of(0), width));
  }
  FOR_EACH (w, v->widths)
    width = *w >= bits && *w - bits < smaller(bits, FEW_BITS) ? smaller(width, *w) : width;
  width = width == NONE ? bits : width;
  poly p = poly_balanced_mod(e->mem, f->poly, f->modulus);
  return equation(e, poly_scale(e->mem, p, rational_two_to(e->mem, width - bits)), width);
}

static const term *inequality(const vocabulary *v, poly p) {
  expresser *e = v->e;
  range values = poly_range(e->mem, p, &v->ranges);
  if (values.bounded && (rational_sign(values.least) >= 0 || rational_sign(values.most) < 0))
    return term_bool(e->store, rational_sign(values.least) >= 0);
  bool strict = poly_constant_part(p).num == -1 && p.len > 2;
  poly above, below;
  if (express_sides(e, strict ? poly_without_constant(p) : p, &above, &below)) {
    poly swapped = above;
    above = below;
    below = swapped;
  }
  bool narrow = fits(v, above, v->widest, v->is_signed) && fits(v, below, v->widest, v->is_signed);
  size_t width = narrow ? v->widest : room_for(v, above, below);
  word_operation kind = narrow && !v->is_signed ? WORD_ULT : WORD_SLT;
  const term *first = sum(e, below, width);
  return word_binary(e->store, kind + !strict, first, sum(e, above, width));
}

const term *express_word_atom(expresser *e, const formula *atom) {
  vocabulary v = {.e = e};
  if (!read_vocabulary(&v, atom->poly))
    return NULL;
  if (atom->kind == FORMULA_DIVISIBLE)
    return congruence(&v, atom);
  if (atom->kind != FORMULA_ZERO)
    return inequality(&v, atom->poly);
  bool narrow = fits(&v, atom->poly, v.widest + 1, true) &&
                fits(&v, poly_neg(e->mem, atom->poly), v.widest + 1, true);
  return equation(e, atom->poly, narrow ? v.widest : room_for(&v, atom->poly, atom->poly));
}

const term *express_word_poly(expresser *e, poly p) {
  vocabulary v = {.e = e};
  if (!read_vocabulary(&v, p))
    return NULL;
  FOR_EACH (width, v.widths)
    if (*width != v.widest)
      return NULL;
  return sum(e, p, v.widest);
}

const term *express_word_update(expresser *e, poly after, poly next, size_t width) {
  arena *mem = e->mem;
  variables mentioned = polys_variables(mem, (polys){.at = &next, .len = 1});
  table words = {0};
  FOR_EACH (x, mentioned)
    if (word_of(e, *x, &(bool){0}))
      set_add(mem, &words, *x);
  labelled_list parts = poly_coefficients(mem, next, &words);
  poly plain = {0};
  FOR_EACH (part, parts)
    if (poly_is_constant(part->vector))
      plain = poly_add(mem, plain, poly_mul(mem, part->vector, part->label));
  const term *total = plain.len ? sum(e, plain, width) : NULL;
  FOR_EACH (part, parts) {
    if (poly_is_constant(part->vector))
      continue;
    bool is_subtracted = total && rational_sign(part->vector.at[0].coefficient) < 0;
    const term *factor =
        express_integer(e, is_subtracted ? poly_neg(mem, part->vector) : part->vector);
    if (factor->sort != &int_sort)
      return NULL;
    const term *product = word_from_int(e->store, factor, width);
    if (!poly_is_constant(part->label))
      product = word_binary(e->store, WORD_MUL, product, sum(e, part->label, width));
    total = total ? word_binary(e->store, is_subtracted ? WORD_SUB : WORD_ADD, total, product)
                  : product;
  }
  const term *left = sum(e, after, width);
  return term_equal(e->store, left, total ? total : numeral(e, rational_of(0), width));
}

const formula *express_word_ranges(const expresser *e, variables these) {
  arena *mem = e->mem;
  formulas bounds = {0};
  FOR_EACH (x, these) {
    bool is_signed;
    const term *word = word_of(e, *x, &is_signed);
    if (!word)
      continue;
    range values = word_range(mem, word->sort->number, is_signed);
    poly p = poly_variable(mem, *x);
    PUSH(mem, bounds,
         formula_nonnegative(mem, poly_shift(mem, p, rational_neg(mem, values.least))));
    PUSH(mem, bounds, formula_nonnegative(mem, poly_shift(mem, poly_neg(mem, p), values.most)));
  }
  return formula_all(mem, bounds);
}

/* A coefficient may make its word half as wide again as the widest word. A bound variable counts as
 * one of those. */
static const formula *unless_unwieldy(arena *mem, const formula *literal, void *data) {
  enum { LEAST_ROOM = 8 };
  const expresser *e = data;
  variables mentioned = formula_variables(mem, literal);
  size_t widest = 0;
  FOR_EACH (x, mentioned) {
    const term *word = word_of(e, *x, &(bool){0});
    widest = word ? larger(widest, word->sort->number) : widest;
  }
  FOR_EACH (s, literal->poly) {
    if (!widest || !s->monomial.degree || !formula_is_inequality(literal))
      continue;
    const term *word = word_of(e, monomial_factors(&s->monomial)[0], &(bool){0});
    size_t bits = rational_bits(s->coefficient) + (word ? word->sort->number : widest);
    if (bits > widest + larger(widest / 2, LEAST_ROOM) + 1)
      return formula_constant(true);
  }
  return literal;
}

const formula *express_word_weakened(expresser *e, const formula *f) {
  return formula_map(e->mem, f, unless_unwieldy, e);
}
