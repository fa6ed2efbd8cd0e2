#include "lirr/formula/formula.h"

static const formula constants[2] = {
    {.kind = FORMULA_FALSE, .hash = 1, .negation = &constants[1]},
    {.kind = FORMULA_TRUE, .hash = 2, .negation = &constants[0]},
};

const formula *formula_constant(bool value) { return &constants[value]; }

static void finish(formula *f) {
  f->hash = hash_mix(hash_mix(f->kind, f->variable), poly_hash(f->poly));
  f->degree = (uint32_t)poly_degree(f->poly);
  f->mask = f->variable ? formula_mask_of(f->variable) : 0;
  FOR_EACH (s, f->poly)
    for (uint32_t i = 0; i < s->monomial.degree; i++)
      f->mask |= formula_mask_of(monomial_factors(&s->monomial)[i]);
  FOR_EACH (part, *f) {
    f->mask |= (*part)->mask;
    f->hash = hash_mix(f->hash, (*part)->hash);
    f->degree = (uint32_t)larger(f->degree, (*part)->degree);
  }
}

static const formula *make_pair(arena *mem, formula f, formula negation) {
  work(mem, 8 + 2 * (f.len + f.poly.len));
  formula *pair = arena_take(mem, 2 * sizeof *pair);
  pair[0] = f;
  pair[1] = negation;
  for (int i = 0; i < 2; i++) {
    pair[i].negation = &pair[1 - i];
    finish(&pair[i]);
  }
  return pair;
}

const formula *formula_bool(arena *mem, variable v) {
  return make_pair(mem, (formula){.kind = FORMULA_BOOL, .variable = v},
                   (formula){.kind = FORMULA_NOT_BOOL, .variable = v});
}

/* Only linear atoms are rounded: LIRR does not know that a product of integers is an integer. */
static bool is_roundable(poly p) { return poly_degree(p) == 1 && poly_over_integers(p); }

const formula *formula_zero(arena *mem, poly p) {
  if (poly_is_constant(p))
    return formula_constant(!p.len);
  p = poly_normal(mem, p);
  if (is_roundable(p) && !rational_is_one(poly_content(mem, poly_without_constant(p))))
    return formula_constant(false);
  return make_pair(mem, (formula){.kind = FORMULA_ZERO, .poly = p},
                   (formula){.kind = FORMULA_NONZERO, .poly = p});
}

const formula *formula_nonnegative(arena *mem, poly p) {
  if (poly_is_constant(p))
    return formula_constant(rational_sign(poly_constant_part(p)) >= 0);
  p = poly_primitive(mem, p);
  rational step = is_roundable(p) ? poly_content(mem, poly_without_constant(p)) : rational_of(1);
  if (!rational_is_one(step)) {
    rational constant = rational_quotient(mem, poly_constant_part(p), step);
    p = poly_shift(mem, poly_primitive(mem, poly_without_constant(p)), constant);
  }
  formula negation = {.kind = FORMULA_POSITIVE};
  poly offset = {0};
  if (poly_over_integers(p)) {
    static const summand minus_one = {.coefficient = {.num = -1, .den = 1}};
    negation.kind = FORMULA_NONNEGATIVE;
    offset = (poly){.at = &minus_one, .len = 1};
  }
  negation.poly = poly_sub(mem, offset, p);
  return make_pair(mem, (formula){.kind = FORMULA_NONNEGATIVE, .poly = p}, negation);
}

const formula *formula_positive(arena *mem, poly p) {
  return formula_nonnegative(mem, poly_neg(mem, p))->negation;
}

static poly reduce_coefficients(arena *mem, poly p, rational modulus) {
  summands list = {0};
  FOR_EACH (s, p)
    PUSH(mem, list, (summand){rational_mod(mem, s->coefficient, modulus), s->monomial});
  return poly_collect(mem, list);
}

/* Modulo the size of a word, an inverse would turn small coefficients into huge ones. */
static poly normal_congruence(arena *mem, poly p, rational modulus) {
  enum { WORD_BITS = 7 };
  if (rational_bits(modulus) > WORD_BITS && poly_without_constant(p).len > 1) {
    p = poly_balanced_mod(mem, p, modulus);
    return rational_sign(p.at[0].coefficient) > 0
               ? p
               : poly_balanced_mod(mem, poly_neg(mem, p), modulus);
  }
  fmpq inverse = {0, 1};
  bool invertible = fmpz_invmod(&inverse.num, &p.at[0].coefficient.num, &modulus.num);
  inverse = rational_adopt(mem, inverse);
  return invertible ? reduce_coefficients(mem, poly_scale(mem, p, inverse), modulus) : p;
}

const formula *formula_divisible(arena *mem, poly p, rational modulus) {
  p = reduce_coefficients(mem, p, modulus);
  if (poly_is_constant(p))
    return formula_constant(!p.len);
  rational common = rational_gcd(mem, poly_content(mem, poly_without_constant(p)), modulus);
  p = poly_scale(mem, p, rational_inverse(mem, common));
  modulus = rational_abs(mem, rational_div(mem, modulus, common));
  if (!rational_is_integer(poly_constant_part(p)))
    return formula_constant(false);
  p = normal_congruence(mem, p, modulus);
  return make_pair(mem, (formula){.kind = FORMULA_DIVISIBLE, .poly = p, .modulus = modulus},
                   (formula){.kind = FORMULA_INDIVISIBLE, .poly = p, .modulus = modulus});
}

const formula *formula_like(arena *mem, const formula *model, poly p) {
  switch (model->kind) {
  case FORMULA_ZERO:
    return formula_zero(mem, p);
  case FORMULA_DIVISIBLE:
    return formula_divisible(mem, p, rational_copy(mem, model->modulus));
  case FORMULA_NONNEGATIVE:
    return formula_nonnegative(mem, p);
  case FORMULA_POSITIVE:
    return formula_positive(mem, p);
  default:
    return formula_like(mem, model->negation, p)->negation;
  }
}

static bool same_atom(const formula *a, const formula *b) {
  return a == b || (a->hash == b->hash && a->kind == b->kind && !a->len &&
                    a->variable == b->variable && poly_equal(a->poly, b->poly) &&
                    (!a->modulus.den || rational_equal(a->modulus, b->modulus)));
}

bool formula_equal(const formula *a, const formula *b) {
  if (a == b || !a->len)
    return same_atom(a, b);
  if (a->hash != b->hash || a->kind != b->kind || a->len != b->len)
    return false;
  for (size_t i = 0; i < a->len; i++)
    if (!same_atom(a->at[i], b->at[i]))
      return false;
  return true;
}

bool formula_keys_equal(const void *a, const void *b) { return formula_equal(a, b); }

size_t formula_index(const table *t, const formula *f) {
  const table_entry *entry = table_find(t, f->hash, formula_keys_equal, f);
  return entry ? entry->number : NONE;
}

void formula_set_index(arena *mem, table *t, const formula *f, size_t index) {
  table_entry *entry = table_find(t, f->hash, formula_keys_equal, f);
  (entry ? entry : table_add(mem, t, f->hash, f))->number = index;
}

/* Small sets are searched in place; `seen` catches up once they grow. */
enum { SMALL_SET = 12 };

static bool set_holds(const formula_set *set, const formula *f) {
  if (set->list.len > SMALL_SET)
    return formula_index(&set->seen, f) != NONE;
  FOR_EACH (member, set->list)
    if ((*member)->hash == f->hash && formula_equal(*member, f))
      return true;
  return false;
}

bool formula_set_add(arena *mem, formula_set *set, const formula *f) {
  if (set_holds(set, f))
    return false;
  PUSH(mem, set->list, f);
  for (size_t i = set->seen.len; set->list.len > SMALL_SET && i < set->list.len; i++)
    table_add(mem, &set->seen, set->list.at[i]->hash, set->list.at[i])->number = i;
  return true;
}

static bool add_conjunct(arena *mem, formula_set *set, const formula *f) {
  if (formula_is_false(f) || set_holds(set, f->negation))
    return false;
  if (!formula_is_true(f))
    formula_set_add(mem, set, f);
  return true;
}

/* An arena for a set of about that many formulas. A large one has its table from the start, and
 * takes an arena of its own, so that only the list stays. */
static arena *open_set(arena *mem, formula_set *set, size_t count) {
  if (count <= SMALL_SET)
    return mem;
  arena *scratch = arena_open(mem);
  set->seen = table_for(scratch, count);
  return scratch;
}

static formulas close_set(arena *mem, arena *scratch, formulas list) {
  if (scratch == mem)
    return list;
  formulas kept = {
      .at = arena_copy(mem, list.at, list.len * sizeof *list.at), .len = list.len, .cap = list.len};
  arena_close(scratch);
  return kept;
}

/* Only short conjunctions are merged into their parent, so that long chains stay linear in size. */
static const formula *conjoin(arena *mem, formulas parts, bool negated) {
  enum { SHORT = 16 };
  work(mem, 3 * parts.len);
  if (parts.len == 1)
    return negated ? parts.at[0]->negation : parts.at[0];
  formula_set set = {0};
  arena *scratch = open_set(mem, &set, parts.len);
  bool is_open = true;
  for (size_t k = 0; is_open && k < parts.len; k++) {
    const formula *f = negated ? parts.at[k]->negation : parts.at[k];
    bool merged = f->kind == FORMULA_AND && f->len <= SHORT;
    for (size_t i = 0; is_open && i < (merged ? f->len : 1); i++)
      is_open = add_conjunct(scratch, &set, merged ? f->at[i] : f);
  }
  formulas list = close_set(mem, scratch, set.list);
  if (!is_open || list.len <= 1)
    return is_open && list.len ? list.at[0] : formula_constant(is_open);
  const formula **negations = arena_take(mem, list.len * sizeof(const formula *));
  for (size_t i = 0; i < list.len; i++)
    negations[i] = list.at[i]->negation;
  return make_pair(mem, (formula){.kind = FORMULA_AND, .at = list.at, .len = list.len},
                   (formula){.kind = FORMULA_OR, .at = negations, .len = list.len});
}

const formula *formula_all(arena *mem, formulas parts) { return conjoin(mem, parts, false); }
const formula *formula_any(arena *mem, formulas parts) {
  return conjoin(mem, parts, true)->negation;
}

const formula *formula_and(arena *mem, const formula *a, const formula *b) {
  const formula *both[] = {a, b};
  if (formula_is_true(a) || formula_is_true(b))
    return formula_is_true(a) ? b : a;
  return formula_all(mem, (formulas){.at = both, .len = 2});
}

const formula *formula_or(arena *mem, const formula *a, const formula *b) {
  return formula_and(mem, a->negation, b->negation)->negation;
}

const formula *formula_implies(arena *mem, const formula *a, const formula *b) {
  return formula_or(mem, a->negation, b);
}

const formula *formula_ite(arena *mem, const formula *condition, const formula *a,
                           const formula *b) {
  return formula_or(mem, formula_and(mem, condition, a), formula_and(mem, condition->negation, b));
}

const formula *formula_iff(arena *mem, const formula *a, const formula *b) {
  return formula_ite(mem, a, b, b->negation);
}

const formula *formula_of_ideal(arena *mem, polys ideal) {
  formulas parts = {0};
  FOR_EACH (p, ideal)
    PUSH(mem, parts, formula_zero(mem, *p));
  return formula_all(mem, parts);
}

const formula *formula_same(arena *mem, variables a, variables b) {
  formulas parts = {0};
  for (size_t i = 0; i < a.len; i++)
    PUSH(mem, parts,
         variable_domain(a.at[i]) == DOMAIN_BOOL
             ? formula_iff(mem, formula_bool(mem, a.at[i]), formula_bool(mem, b.at[i]))
             : formula_zero(mem, poly_difference(mem, a.at[i], b.at[i])));
  return formula_all(mem, parts);
}

const formula *formula_at(arena *mem, variables a, const rational *values) {
  formulas parts = {0};
  for (size_t i = 0; i < a.len; i++) {
    if (variable_domain(a.at[i]) != DOMAIN_BOOL) {
      poly gap = poly_shift(mem, poly_variable(mem, a.at[i]), rational_neg(mem, values[i]));
      PUSH(mem, parts, formula_zero(mem, gap));
      continue;
    }
    const formula *flag = formula_bool(mem, a.at[i]);
    PUSH(mem, parts, rational_is_zero(values[i]) ? flag->negation : flag);
  }
  return formula_all(mem, parts);
}

typedef struct {
  bool through_or, only_counts;
  table visited;
  formula_set leaves;
  size_t size;
} walk;

static void visit(arena *mem, walk *w, const formula *f) {
  work(mem, 3);
  w->size++;
  if (f->kind == FORMULA_AND || (f->kind == FORMULA_OR && w->through_or)) {
    if (set_add(mem, &w->visited, id_of(f)))
      FOR_EACH (part, *f)
        visit(mem, w, *part);
  } else if (!formula_is_true(f) && !w->only_counts) {
    formula_set_add(mem, &w->leaves, f);
  }
}

static formulas leaves_of(arena *mem, const formula *f, bool through_or) {
  walk w = {.through_or = through_or};
  arena *scratch = open_set(mem, &w.leaves, through_or || f->kind == FORMULA_AND ? f->len : 0);
  visit(scratch, &w, f);
  return close_set(mem, scratch, w.leaves.list);
}

formulas formula_conjuncts(arena *mem, const formula *f) { return leaves_of(mem, f, false); }

formulas formula_literals(arena *mem, const formula *f) {
  return formula_is_false(f) ? (formulas){0} : leaves_of(mem, f, true);
}

static void gather(arena *mem, table *visited, variable_set *set, const formula *f) {
  work(mem, 3);
  if (f->variable)
    variable_set_add(mem, set, f->variable);
  poly_gather(mem, set, f->poly);
  if (f->len && set_add(mem, visited, id_of(f)))
    FOR_EACH (part, *f)
      gather(mem, visited, set, *part);
}

variables formula_variables(arena *mem, const formula *f) {
  arena *scratch = arena_open(mem);
  variable_set set = {0};
  gather(scratch, &(table){0}, &set, f);
  variables result = variables_join(mem, set.list, (variables){0});
  arena_close(scratch);
  return result;
}

size_t formula_size(arena *mem, const formula *f) {
  arena *scratch = arena_open(mem);
  walk w = {.through_or = true, .only_counts = true};
  visit(scratch, &w, f);
  arena_close(scratch);
  return w.size;
}

polys formulas_polys(arena *mem, formulas list, formula_kind kind) {
  polys result = {0};
  FOR_EACH (f, list)
    if ((*f)->kind == kind)
      PUSH(mem, result, (*f)->poly);
  return result;
}

formulas formulas_literal_ones(arena *mem, formulas list) {
  formulas kept = {0};
  FOR_EACH (f, list)
    if (!(*f)->len)
      PUSH(mem, kept, *f);
  return kept;
}

formulas cube_arithmetic(arena *mem, formulas cube) {
  formulas part = {0};
  FOR_EACH (literal, cube)
    if (!(*literal)->variable)
      PUSH(mem, part, *literal);
  return part;
}

formulas formulas_join(arena *mem, formulas a, formulas b) {
  formulas result = {0};
  APPEND(mem, result, a);
  APPEND(mem, result, b);
  return result;
}

formulas formulas_except(arena *mem, formulas list, size_t place) {
  formulas result = {0};
  for (size_t i = 0; i < list.len; i++)
    if (i != place)
      PUSH(mem, result, list.at[i]);
  return result;
}

indices formulas_places(arena *mem, formulas list, formulas some) {
  indices places = {0};
  for (size_t i = 0; i < list.len && places.len < some.len; i++)
    if (list.at[i] == some.at[places.len])
      PUSH(mem, places, i);
  return places;
}
