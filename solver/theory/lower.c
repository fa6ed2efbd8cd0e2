#include "solver/theory/lower.h"

#include "lirr/formula/rewrite.h"
#include "lirr/prover/projection.h"
#include "solver/theory/arrays.h"
#include "solver/theory/powers.h"
#include "solver/theory/value.h"

/* Beyond these, a polynomial gets a name, so that sharing in the term survives. */
enum { LONGEST_SUM = 400, LONGEST_PRODUCT = 4000, HIGHEST_DEGREE = 2000 };

/* Pairs of applications of one function that are compared; past them the lowering is `cut_short`.
 */
enum { MOST_PAIRS = 20000 };

domain sort_domain(const sort *s) {
  return s == &bool_sort ? DOMAIN_BOOL : s == &real_sort ? DOMAIN_REAL : DOMAIN_INT;
}

static const void *image_of(lowering *l, variable v) {
  if (variable_domain(v) == DOMAIN_BOOL)
    return formula_bool(l->mem, v);
  poly p = poly_variable(l->mem, v);
  return arena_copy(l->mem, &p, sizeof p);
}

void lower_bind(lowering *l, const term *leaf, variable v) {
  map_put(l->mem, &l->images, id_of(leaf), image_of(l, v));
  PUSH(l->mem, l->leaves, leaf);
}

static poly fresh(lowering *l, const sort *s) {
  return poly_variable(l->mem, variable_fresh(l->mem, sort_domain(s)));
}
static void require(lowering *l, const formula *side) { PUSH(l->mem, l->sides, side); }
static const formula *equal(lowering *l, poly a, poly b) {
  return formula_zero(l->mem, poly_sub(l->mem, a, b));
}

static const void *function_of(lowering *l, const term *application) {
  if (application->op == OP_SELECT)
    return application->at[0];
  if (application->op == OP_APPLY)
    return application->declaration;
  if (application->op != OP_BITVECTOR)
    return zero_division(application->op);
  /* The same name at other widths is another function. */
  const sort *first = application->len ? application->at[0]->sort : NULL;
  const char *key = arena_format(l->mem, "%s %zu %zu %zu", application->name, application->len,
                                 application->sort->number, first ? first->number : 0);
  return name_entry(l->mem, &l->function_places, key)->key;
}

static void note_use(lowering *l, const term *application) {
  const void *function = function_of(l, application);
  size_t place = index_get(&l->function_places, id_of(function));
  if (place == NONE) {
    index_put(l->mem, &l->function_places, id_of(function), place = l->functions.len);
    PUSH(l->mem, l->functions, (function_uses){.function = function});
  }
  PUSH(l->mem, l->functions.at[place].uses, application);
}

static const void *lower(lowering *l, const term *t);

static const void *unknown(lowering *l, const term *t) {
  const term *meaning = t->op == OP_SELECT             ? array_read(l, t)
                        : t->op == OP_APPLY && l->hook ? l->hook(l->hook_data, t)
                                                       : NULL;
  if (meaning)
    return lower(l, meaning);
  for (size_t i = t->op == OP_SELECT; i < t->len; i++)
    lower(l, t->at[i]);
  if (!t->len)
    PUSH(l->mem, l->leaves, t);
  else if (t->op != OP_STORE && t->op != OP_CONSTANT_ARRAY)
    note_use(l, t);
  return image_of(l, variable_fresh(l->mem, sort_domain(t->sort)));
}

static const formula *same(lowering *l, const term *a, const term *b) {
  if (a->sort == &bool_sort)
    return formula_iff(l->mem, lower_formula(l, a), lower_formula(l, b));
  if (a->sort->kind == SORT_ARRAY)
    return array_equality(l, a, b);
  return equal(l, lower_number(l, a), lower_number(l, b));
}

static const formula *all_distinct(lowering *l, const term *t) {
  formulas parts = {0};
  for (size_t i = 0; i < t->len; i++)
    for (size_t j = 0; j < i; j++)
      PUSH(l->mem, parts, same(l, t->at[j], t->at[i])->negation);
  return formula_all(l->mem, parts);
}

typedef struct {
  lowering *outer;
  const term *quantifier;
  const formula *equivalent; /* or NULL */
} elimination;

/* The body is lowered apart, so that what it defines is eliminated along with the bound variables.
 */
static void eliminate(arena *mem, void *data) {
  enum { MOST_CUBES = 64 };
  elimination *e = data;
  const term *t = e->quantifier;
  term_store store = {.mem = mem};
  lowering inner = {.mem = mem, .store = &store, .eliminates = true};
  const formula *body = lower_formula(&inner, LAST(*t));
  body = formula_and(mem, t->op == OP_EXISTS ? body : body->negation, lower_finish(&inner));
  table seen = {0};
  terms open = {0};
  term_free_variables(mem, t, &seen, &open);
  FOR_EACH (leaf, inner.leaves)
    if ((*leaf)->op == OP_APPLY)
      PUSH(mem, open, *leaf);
  if (inner.opaque || inner.functions.len || inner.approximated || body->degree > 1)
    return;
  variables kept = {0};
  rewrite outside = {0};
  FOR_EACH (leaf, open) {
    const void *mine = map_get(&inner.images, id_of(*leaf)),
               *theirs = map_get(&e->outer->images, id_of(*leaf));
    if (!mine || !theirs)
      return;
    bool flag = (*leaf)->sort == &bool_sort;
    PUSH(mem, kept,
         flag ? ((const formula *)mine)->variable : poly_as_variable(*(const poly *)mine));
    map_put(mem, flag ? &outside.booleans : &outside.numbers.images, LAST(kept), theirs);
  }
  const formula *projected = formula_interpolate(mem, body, NULL, kept, MOST_CUBES);
  if (projected)
    e->equivalent =
        formula_rewrite(mem, t->op == OP_EXISTS ? projected : projected->negation, &outside);
}

static const formula *witnessed(lowering *l, const term *t) {
  const formula *flag = image_of(l, variable_fresh(l->mem, DOMAIN_BOOL)),
                *body = lower_formula(l, LAST(*t));
  require(l, t->op == OP_EXISTS ? formula_implies(l->mem, flag, body)
                                : formula_implies(l->mem, body, flag));
  elimination e = {l, t, NULL};
  if (l->eliminates)
    attempt_within(l->mem, (uint64_t)50 * MILLISECOND, eliminate, &e);
  if (e.equivalent)
    require(l, formula_iff(l->mem, flag, e.equivalent));
  l->approximated |= !e.equivalent;
  return flag;
}

static poly choice(lowering *l, const sort *s, const formula *condition, poly a, poly b) {
  if (formula_is_true(condition) || formula_is_false(condition) || poly_equal(a, b))
    return formula_is_true(condition) ? a : b;
  poly v = fresh(l, s);
  require(l, formula_ite(l->mem, condition, equal(l, v, a), equal(l, v, b)));
  return v;
}

/* 0 ≤ rest < size */
static const formula *within(lowering *l, poly rest, poly size) {
  return formula_and(l->mem, formula_nonnegative(l->mem, rest),
                     formula_positive(l->mem, poly_sub(l->mem, size, rest)));
}

static poly floor_of(lowering *l, poly p) {
  if (poly_is_constant(p))
    return poly_constant(l->mem, rational_floor(l->mem, poly_constant_part(p)));
  if (poly_is_integer(p))
    return p;
  size_t known = poly_index(&l->quotients, p);
  if (known != NONE)
    return poly_variable(l->mem, (variable)known);
  poly q = fresh(l, &int_sort);
  poly_set_index(l->mem, &l->quotients, p, poly_as_variable(q));
  require(l, within(l, poly_sub(l->mem, p, q), poly_integer(l->mem, 1)));
  return q;
}

static poly divide_by_number(lowering *l, operation op, poly a, rational b) {
  arena *mem = l->mem;
  if (op == OP_DIVIDE)
    return poly_scale(mem, a, rational_inverse(mem, b));
  rational size = rational_abs(mem, b);
  poly q = floor_of(l, poly_scale(mem, a, rational_inverse(mem, size)));
  return op == OP_DIV ? poly_scale(mem, q, rational_of(rational_sign(b)))
                      : poly_sub(mem, a, poly_scale(mem, q, size));
}

static poly divide(lowering *l, const term *t) {
  arena *mem = l->mem;
  poly a = lower_number(l, t->at[0]), b = lower_number(l, t->at[1]);
  if (b.len && poly_is_constant(b))
    return divide_by_number(l, t->op, a, poly_constant_part(b));
  poly result = fresh(l, t->sort);
  note_use(l, t);
  poly q = t->op == OP_MOD
               ? lower_number(l, term_binary(l->store, OP_DIV, t->sort, t->at[0], t->at[1]))
               : result;
  poly rest = poly_sub(mem, a, poly_mul(mem, q, b));
  const formula *exact =
      t->op == OP_DIV ? formula_or(mem, within(l, rest, b), within(l, rest, poly_neg(mem, b)))
                      : equal(l, rest, t->op == OP_MOD ? result : (poly){0});
  require(l, formula_or(mem, formula_zero(mem, b), exact));
  return result;
}

static poly named(lowering *l, const sort *s, poly p) {
  if (p.len <= 1 && poly_degree(p) <= 1)
    return p;
  poly v = fresh(l, s);
  require(l, equal(l, v, p));
  return v;
}

static poly product(lowering *l, const term *t) {
  poly result = poly_integer(l->mem, 1);
  FOR_EACH (argument, *t) {
    poly factor = lower_number(l, *argument);
    if (result.len * factor.len > LONGEST_PRODUCT ||
        poly_degree(result) + poly_degree(factor) > HIGHEST_DEGREE) {
      result = named(l, t->sort, result);
      factor = named(l, t->sort, factor);
    }
    result = poly_mul(l->mem, result, factor);
  }
  return result;
}

static poly sum(lowering *l, const term *t) {
  summands list = {0};
  for (size_t i = 0; i < t->len; i++) {
    poly p = lower_number(l, t->at[i]);
    APPEND(l->mem, list, t->op == OP_SUB && (i || t->len == 1) ? poly_neg(l->mem, p) : p);
  }
  poly result = poly_collect(l->mem, list);
  return result.len > LONGEST_SUM ? named(l, t->sort, result) : result;
}

static poly number_of(lowering *l, const term *t) {
  switch (t->op) {
  case OP_NUMBER:
    return poly_constant(l->mem, rational_from_mpq(l->mem, t->value));
  case OP_ADD:
  case OP_SUB:
    return sum(l, t);
  case OP_MUL:
    return product(l, t);
  case OP_TO_REAL:
    return lower_number(l, t->at[0]);
  case OP_TO_INT:
    return floor_of(l, lower_number(l, t->at[0]));
  case OP_ABS: {
    poly p = lower_number(l, t->at[0]);
    return choice(l, t->sort, formula_nonnegative(l->mem, p), p, poly_neg(l->mem, p));
  }
  case OP_ITE: {
    const formula *condition = lower_formula(l, t->at[0]);
    poly then = lower_number(l, t->at[1]);
    return choice(l, t->sort, condition, then, lower_number(l, t->at[2]));
  }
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
  return formula_divisible(l->mem, poly_shift(l->mem, a, rational_neg(l->mem, r)), m);
}

static const formula *comparison(lowering *l, const term *t) {
  if (t->op == OP_EQUAL) {
    const formula *f = as_congruence(l, t->at[0], t->at[1]);
    f = f ? f : as_congruence(l, t->at[1], t->at[0]);
    return f ? f : same(l, t->at[0], t->at[1]);
  }
  poly a = lower_number(l, t->at[0]), b = lower_number(l, t->at[1]);
  poly gap = t->op == OP_GE || t->op == OP_GT ? poly_sub(l->mem, a, b) : poly_sub(l->mem, b, a);
  return t->op == OP_GE || t->op == OP_LE ? formula_nonnegative(l->mem, gap)
                                          : formula_positive(l->mem, gap);
}

static const formula *connective(lowering *l, const term *t) {
  formulas parts = {0};
  FOR_EACH (argument, *t)
    PUSH(l->mem, parts, lower_formula(l, *argument));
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
    return witnessed(l, t);
  if (t->op == OP_IS_POWER) {
    lower_number(l, t->at[0]);
    PUSH(l->mem, l->powers, t);
    return image_of(l, variable_fresh(l->mem, DOMAIN_BOOL));
  }
  if (t->op == OP_DISTINCT)
    return all_distinct(l, t);
  if (t->op != OP_IS_INT)
    return t->op >= OP_EQUAL ? comparison(l, t) : connective(l, t);
  poly p = lower_number(l, t->at[0]);
  return equal(l, p, floor_of(l, p));
}

static const void *lower(lowering *l, const term *t) {
  work(l->mem, 5);
  const void *image = map_get(&l->images, id_of(t));
  if (image)
    return image;
  l->opaque |= !sort_is_arithmetic(t->sort);
  value literal = value_of_literal(l->mem, t);
  if (!literal.known && (t->op == OP_VARIABLE || t->op == OP_APPLY || t->op >= OP_SELECT)) {
    image = unknown(l, t);
  } else if (t->sort == &bool_sort) {
    image = formula_of(l, t);
  } else {
    poly p = literal.known ? poly_constant(l->mem, literal.number) : number_of(l, t);
    image = arena_copy(l->mem, &p, sizeof p);
  }
  map_put(l->mem, &l->images, id_of(t), image);
  return image;
}

const formula *lower_formula(lowering *l, const term *t) { return lower(l, t); }
poly lower_number(lowering *l, const term *t) { return *(const poly *)lower(l, t); }

const formula *lower_equals(lowering *l, variable v, const term *t) {
  if (t->sort == &bool_sort)
    return formula_iff(l->mem, formula_bool(l->mem, v), lower_formula(l, t));
  return equal(l, poly_variable(l->mem, v), lower_number(l, t));
}

/* Arrays are compared by their codes here, which is weaker, and adds no more cells. */
static const formula *same_code(lowering *l, const term *a, const term *b) {
  return a->sort == &bool_sort ? same(l, a, b) : equal(l, lower_number(l, a), lower_number(l, b));
}

static void require_congruence(lowering *l, const term *a, const term *b) {
  formulas premises = {0};
  for (size_t i = a->op == OP_SELECT; i < a->len; i++) {
    if (a->at[i]->sort != b->at[i]->sort)
      return;
    PUSH(l->mem, premises, same_code(l, a->at[i], b->at[i]));
  }
  if (a->sort == b->sort)
    require(l, formula_implies(l->mem, formula_all(l->mem, premises), same_code(l, a, b)));
}

const formula *lower_finish(lowering *l) {
  arrays_finish(l);
  powers_finish(l);
  FOR_EACH (f, l->functions) {
    size_t i = 0;
    for (size_t pairs = 0; i < f->uses.len && pairs < MOST_PAIRS; pairs += i++)
      for (size_t j = 0; j < i; j++)
        require_congruence(l, f->uses.at[j], f->uses.at[i]);
    l->cut_short |= i < f->uses.len;
  }
  return formula_all(l->mem, l->sides);
}

/* `signs` has bit 1 if the term must hold, and bit 2 if it must fail. */
static bool finds_universal(arena *mem, const term *t, unsigned signs, table *seen) {
  work(mem, 2);
  if (!(t->contents & HAS_QUANTIFIER) || !set_add(mem, seen, id_of(t) + signs))
    return false;
  if (term_is_quantifier(t) && signs != (t->op == OP_EXISTS ? 1 : 2))
    return true;
  for (size_t i = 0; i < t->len; i++) {
    bool flips = t->op == OP_NOT || (t->op == OP_IMPLIES && i == 0);
    bool keeps = term_is_quantifier(t) || t->op == OP_AND || t->op == OP_OR ||
                 t->op == OP_IMPLIES || (t->op == OP_ITE && i);
    if (finds_universal(mem, t->at[i],
                        flips   ? (signs >> 1 | (signs & 1) << 1)
                        : keeps ? signs
                                : 3,
                        seen))
      return true;
  }
  return false;
}

bool has_universal(arena *mem, const term *t) {
  table seen = {0};
  return finds_universal(mem, t, 1, &seen);
}
