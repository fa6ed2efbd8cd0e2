#include "solver/theory/lower.h"

#include "parser/bitvector.h"
#include "parser/foreign.h"
#include "solver/theory/data/access.h"
#include "solver/theory/data/equality.h"
#include "solver/theory/definitions.h"
#include "solver/theory/functions.h"
#include "solver/theory/laws.h"
#include "solver/theory/quantified/quantifiers.h"
#include "solver/theory/recursion.h"
#include "solver/theory/value.h"
#include "solver/theory/words/bitwise.h"
#include "solver/theory/words/lower_words.h"
#include "solver/theory/words/wrap.h"

domain sort_domain(const sort *s) {
  return s == &bool_sort ? DOMAIN_BOOL : s == &real_sort ? DOMAIN_REAL : DOMAIN_INT;
}

static const void *boxed(lowering *l, poly p) { return arena_copy(l->mem, &p, sizeof p); }

void lower_bind(lowering *l, const term *leaf, variable v) {
  map_put(l->mem, &l->images, id_of(leaf),
          leaf->sort == &bool_sort ? formula_bool(l->mem, v) : boxed(l, poly_variable(l->mem, v)));
  PUSH(l->mem, l->leaves, leaf);
}

void lower_require(lowering *l, const formula *side) {
  if (!formula_is_true(side))
    PUSH(l->mem, l->sides, side);
}

const formula *lower_flag(lowering *l) {
  return formula_bool(l->mem, variable_fresh(l->mem, DOMAIN_BOOL));
}

/* A term of which nothing is known but its sort, and that it is a function of its arguments. */
static const void *unknown(lowering *l, const term *t) {
  if (!sort_is_compound(t->sort))
    functions_note(l, t);
  if (t->sort == &bool_sort)
    return lower_flag(l);
  if (sort_is_word(t->sort))
    return boxed(l, word_fresh(l, t));
  poly v = number_fresh(l, sort_domain(t->sort), (range){0});
  if (t->sort->kind == SORT_DECLARED)
    lower_require(l, formula_nonnegative(l->mem, v));
  return boxed(l, v);
}

const formula *lower_same(lowering *l, const term *a, const term *b) {
  a = definition_followed(&l->definitions, a);
  b = definition_followed(&l->definitions, b);
  if (a == b)
    return formula_constant(true);
  if (sort_is_compound(a->sort))
    return data_equality(l, a, b);
  if (a->sort == &bool_sort) {
    const formula *first = lower_formula(l, a);
    return formula_iff(l->mem, first, lower_formula(l, b));
  }
  poly x = lower_number(l, a), y = lower_number(l, b);
  return sort_is_word(a->sort) ? wrap_equal(l, x, y, a->sort->number) : number_equal(l, x, y);
}

static const formula *all_distinct(lowering *l, const term *t) {
  formulas parts = {0};
  for (size_t i = 0; i < t->len; i++)
    for (size_t j = 0; j < i; j++)
      PUSH(l->mem, parts, lower_same(l, t->at[j], t->at[i])->negation);
  return formula_all(l->mem, parts);
}

static poly divide_by_number(lowering *l, operation op, poly a, rational b) {
  arena *mem = l->mem;
  if (op == OP_DIVIDE)
    return poly_scale(mem, a, rational_inverse(mem, b));
  rational size = rational_abs(mem, b);
  if (op == OP_DIV)
    return poly_scale(mem, number_quotient(l, a, size), rational_of(rational_sign(b)));
  return wrap_is_meant(l, size) ? wrap(l, a,
                                       (range){.bounded = true,
                                               .least = rational_of(0),
                                               .most = rational_sub(mem, size, rational_of(1))})
                                : number_remainder(l, a, size);
}

static poly divide(lowering *l, const term *t) {
  arena *mem = l->mem;
  poly a = lower_number(l, t->at[0]), b = lower_number(l, t->at[1]);
  if (b.len && poly_is_constant(b))
    return divide_by_number(l, t->op, a, poly_constant_part(b));
  poly result = number_fresh(l, sort_domain(t->sort), (range){0});
  functions_note(l, t);
  poly q = t->op == OP_MOD
               ? lower_number(l, term_binary(l->store, OP_DIV, t->sort, t->at[0], t->at[1]))
               : result;
  poly rest = poly_sub(mem, a, poly_mul(mem, q, b));
  const formula *exact =
      t->op == OP_DIV
          ? formula_or(mem, number_below(l, rest, b), number_below(l, rest, poly_neg(mem, b)))
          : number_equal(l, rest, t->op == OP_MOD ? result : (poly){0});
  if (t->op == OP_DIVIDE) /* so that each cube with the quotient knows what it may cancel */
    exact = formula_and(mem, formula_zero(mem, b)->negation, exact);
  lower_require(l, formula_or(mem, formula_zero(mem, b), exact));
  return result;
}

static poly product(lowering *l, const term *t) {
  poly result = poly_integer(l->mem, 1);
  FOR_EACH (argument, *t)
    result = number_product(l, sort_domain(t->sort), result, lower_number(l, *argument));
  return result;
}

static poly sum(lowering *l, const term *t) {
  summands list = {0};
  for (size_t i = 0; i < t->len; i++) {
    poly p = lower_number(l, t->at[i]);
    APPEND(l->mem, list, t->op == OP_SUB && (i || t->len == 1) ? poly_neg(l->mem, p) : p);
  }
  return number_sum(l, sort_domain(t->sort), list);
}

static poly choice(lowering *l, const term *t) {
  const formula *condition = lower_formula(l, t->at[0]);
  if (formula_is_constant(condition))
    return lower_number(l, t->at[formula_is_true(condition) ? 1 : 2]);
  poly then = lower_number(l, t->at[1]);
  return number_choice(l, sort_domain(t->sort), condition, then, lower_number(l, t->at[2]));
}

/* Sums may be nested very deeply. This function has a large frame, so it is kept off their path. */
__attribute__((noinline)) static poly number_of(lowering *l, const term *t) {
  bool is_signed;
  const term *word = word_under_int(t, &is_signed);
  if (word)
    return word_reading(l, word, is_signed);
  if (sort_is_word(t->sort) && t->op != OP_ITE)
    return word_number(l, t);
  switch (t->op) {
  case OP_NUMBER:
    return poly_constant(l->mem, rational_from_mpq(l->mem, t->value));
  case OP_MUL:
    return product(l, t);
  case OP_TO_REAL:
    return lower_number(l, t->at[0]);
  case OP_TO_INT:
    return number_floor(l, lower_number(l, t->at[0]));
  case OP_ABS: {
    poly p = lower_number(l, t->at[0]);
    return number_choice(l, sort_domain(t->sort), formula_nonnegative(l->mem, p), p,
                         poly_neg(l->mem, p));
  }
  case OP_ITE:
    return choice(l, t);
  default:
    return divide(l, t);
  }
}

/* (= (mod a m) r) for numerals m and r is a congruence, which needs no quotient. */
static const formula *as_congruence(lowering *l, const term *remainder, const term *residue) {
  if (remainder->op != OP_MOD || remainder->at[1]->op != OP_NUMBER || residue->op != OP_NUMBER)
    return NULL;
  rational m = rational_from_mpq(l->mem, remainder->at[1]->value),
           r = rational_from_mpq(l->mem, residue->value);
  poly a = lower_number(l, remainder->at[0]);
  if (rational_sign(r) < 0 || rational_compare(r, m) >= 0 || !poly_over_integers(a))
    return NULL;
  a = poly_shift(l->mem, a, rational_neg(l->mem, r));
  return wrap_is_meant(l, m) ? wrap_vanishes(l, a, m) : formula_divisible(l->mem, a, m);
}

static const formula *comparison(lowering *l, const term *t) {
  if (t->op == OP_EQUAL) {
    const formula *f = as_congruence(l, t->at[0], t->at[1]);
    f = f ? f : as_congruence(l, t->at[1], t->at[0]);
    return f ? f : lower_same(l, t->at[0], t->at[1]);
  }
  poly a = lower_number(l, t->at[0]), b = lower_number(l, t->at[1]);
  poly gap = t->op == OP_GE || t->op == OP_GT ? poly_sub(l->mem, a, b) : poly_sub(l->mem, b, a);
  return t->op == OP_GE || t->op == OP_LE ? formula_nonnegative(l->mem, gap)
                                          : formula_positive(l->mem, gap);
}

/* What cannot matter is not lowered, so that a recursion on known arguments ends. */
static const formula *connective(lowering *l, const term *t) {
  formulas parts = {0};
  FOR_EACH (argument, *t) {
    const formula *f = lower_formula(l, *argument);
    if (formula_is_constant(f) && t->op == OP_ITE && !parts.len)
      return lower_formula(l, t->at[formula_is_true(f) ? 1 : 2]);
    if ((t->op == OP_AND && formula_is_false(f)) || (t->op == OP_OR && formula_is_true(f)))
      return f;
    PUSH(l->mem, parts, f);
  }
  assert(parts.len || t->op == OP_TRUE || t->op == OP_FALSE || t->op == OP_AND || t->op == OP_OR);
  switch (t->op) {
  case OP_NOT:
    return parts.at[0]->negation;
  case OP_IMPLIES:
    return formula_implies(l->mem, parts.at[0], parts.at[1]);
  case OP_XOR:
    return formula_iff(l->mem, parts.at[0], parts.at[1]->negation);
  case OP_ITE:
    return formula_ite(l->mem, parts.at[0], parts.at[1], parts.at[2]);
  default:
    return t->op == OP_AND || t->op == OP_TRUE ? formula_all(l->mem, parts)
                                               : formula_any(l->mem, parts);
  }
}

static const formula *formula_of(lowering *l, const term *t) {
  if (term_is_quantifier(t))
    return quantifier_flag(l, t);
  if (t->op == OP_BITVECTOR)
    return word_comparison(l, t);
  if (t->op == OP_DISTINCT)
    return all_distinct(l, t);
  if (t->op != OP_IS_INT)
    return term_is_truth_value(t) || term_is_connective(t) || t->op == OP_ITE ? connective(l, t)
                                                                              : comparison(l, t);
  poly p = lower_number(l, t->at[0]);
  return number_equal(l, p, number_floor(l, p));
}

/* The signed reading of a word is written as a difference, but has a lowering of its own. */
static bool is_sum(const term *t) {
  bool is_signed;
  return (t->op == OP_ADD || t->op == OP_SUB) && !word_under_int(t, &is_signed);
}

static const void *lower(lowering *l, const term *t) {
  work(l->mem, 5);
  const void *image = map_get(&l->images, id_of(t));
  if (image)
    return image;
  l->opaque |= !sort_is_arithmetic(t->sort) && !sort_is_word(t->sort);
  const term *simpler = data_normal(l, t);
  value literal = t->op == OP_FOREIGN ? value_of_foreign(l->mem, t) : (value){0};
  if (simpler != t)
    image = lower(l, simpler);
  else if (literal.known)
    image = boxed(l, poly_constant(l->mem, literal.number));
  else if (t->op == OP_VARIABLE || t->op == OP_APPLY || t->op == OP_SELECT || t->op == OP_FOREIGN)
    image = unknown(l, t);
  else if (is_sum(t))
    image = boxed(l, sum(l, t));
  else
    image = t->sort == &bool_sort ? formula_of(l, t) : boxed(l, number_of(l, t));
  map_put(l->mem, &l->images, id_of(t), image);
  return image;
}

const formula *lower_formula(lowering *l, const term *t) { return lower(l, t); }
poly lower_number(lowering *l, const term *t) { return *(const poly *)lower(l, t); }

void lower_touch(lowering *l, const term *t) {
  if (sort_is_compound(t->sort))
    data_touch(l, t);
  else
    lower(l, t);
}

const formula *lower_equals(lowering *l, variable v, const term *t) {
  if (t->sort == &bool_sort)
    return formula_iff(l->mem, formula_bool(l->mem, v), lower_formula(l, t));
  return number_equal(l, poly_variable(l->mem, v), lower_number(l, t));
}

/* Literals go by their variable, with odd keys; conjunctions and disjunctions by their address. */
static uint64_t occurrence(const formula *f) {
  return f->len ? id_of(f) : 4 * (uint64_t)f->variable + (f->kind == FORMULA_BOOL ? 1 : 3);
}

static void note_occurrences(lowering *l, const formula *f) {
  work(l->mem, 2);
  if ((f->len || f->variable) && set_add(l->mem, &l->occurring, occurrence(f)))
    FOR_EACH (part, *f)
      note_occurrences(l, *part);
}

bool lower_relies_on(const lowering *l, const formula *literal) {
  return set_has(&l->occurring, occurrence(literal));
}

/* Each theory adds side conditions, which may bring terms for the others. */
static void saturate(lowering *l) {
  for (size_t before = NONE; before != l->sides.len + l->images.len;) {
    before = l->sides.len + l->images.len;
    for (; (l->data || l->quantifiers) && l->scanned < l->sides.len; l->scanned++)
      note_occurrences(l, l->sides.at[l->scanned]);
    quantifiers_witness(l);
    recursion_unfold(l);
    bitwise_spell_out(l);
    data_instantiate(l);
    functions_compare(l);
  }
}

/* Laws come last, so that an instance that gathers reads finds them all. */
static void saturate_with_laws(lowering *l) {
  do
    saturate(l);
  while (laws_instantiate(l));
}

static const formula *new_sides(lowering *l) {
  formulas fresh = {0};
  for (; l->delivered < l->sides.len; l->delivered++)
    PUSH(l->mem, fresh, l->sides.at[l->delivered]);
  l->frontier.len = 0;
  recursion_frontier(l);
  data_frontier(l);
  return formula_all(l->mem, fresh);
}

const formula *lower_finish(lowering *l, const formula *f) {
  bool first = !l->delivered;
  lower_require(l, f);
  saturate(l);
  if (first)
    quantifiers_instantiate(l);
  saturate_with_laws(l);
  return new_sides(l);
}

const formula *lower_refine(lowering *l, const valuation *model) {
  value_reader r = {.mem = arena_open(l->mem), .lowering = l, .model = model, .done = {0}};
  terms pairs = functions_violated(&r);
  data_refine(l, &r);
  functions_compare_pairs(l, pairs);
  arena_close(r.mem);
  saturate_with_laws(l);
  return l->delivered < l->sides.len ? new_sides(l) : NULL;
}

const formula *lower_deepen(lowering *l) {
  l->depth++;
  quantifiers_instantiate(l);
  saturate_with_laws(l);
  return l->delivered < l->sides.len ? new_sides(l) : NULL;
}

const formula *lower_exactness(arena *mem, const lowering *l) {
  bool is_exact = lower_is_exact(l);
  formulas divisors = {0};
  FOR_EACH (leaf, l->leaves)
    is_exact &= (*leaf)->op == OP_VARIABLE && sort_is_arithmetic((*leaf)->sort);
  FOR_EACH (f, l->functions)
    FOR_EACH (use, f->uses) {
      if ((*use)->op != OP_DIVIDE && (*use)->op != OP_DIV && (*use)->op != OP_MOD)
        return formula_constant(false);
      const poly *divisor = map_get(&l->images, id_of((*use)->at[1]));
      PUSH(mem, divisors, formula_zero(mem, *divisor)->negation);
    }
  return is_exact ? formula_all(mem, divisors) : formula_constant(false);
}
