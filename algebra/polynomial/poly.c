#include "algebra/polynomial/poly.h"

poly poly_summand(arena *mem, rational coefficient, monomial m) {
  if (rational_is_zero(coefficient))
    return (poly){0};
  summand only = {coefficient, m};
  return (poly){.at = arena_copy(mem, &only, sizeof only), .len = 1};
}

poly poly_constant(arena *mem, rational value) { return poly_summand(mem, value, (monomial){0}); }
poly poly_integer(arena *mem, slong value) { return poly_constant(mem, rational_of(value)); }

poly poly_variable(arena *mem, variable v) {
  return poly_summand(mem, rational_of(1), monomial_of(v));
}

static int descending(const void *a, const void *b) {
  return monomial_compare(&((const summand *)b)->monomial, &((const summand *)a)->monomial);
}

static void sort_summands(summands list) {
  if (list.len > 12) {
    SORT(list, descending);
    return;
  }
  for (size_t i = 1; i < list.len; i++) {
    summand moved = list.at[i];
    size_t j = i;
    for (; j && descending(&list.at[j - 1], &moved) > 0; j--)
      list.at[j] = list.at[j - 1];
    list.at[j] = moved;
  }
}

poly poly_collect(arena *mem, summands list) {
  work(mem, 1 + list.len * (list.len > 12 ? 10 : 2));
  sort_summands(list);
  size_t kept = 0;
  for (size_t i = 0; i < list.len;) {
    summand sum = list.at[i++];
    for (; i < list.len && descending(&sum, &list.at[i]) == 0; i++)
      sum.coefficient = rational_add(mem, sum.coefficient, list.at[i].coefficient);
    if (!rational_is_zero(sum.coefficient))
      list.at[kept++] = sum;
  }
  return (poly){list.at, kept};
}

poly poly_copy(arena *mem, poly p) {
  summand *at = arena_take(mem, p.len * sizeof *at);
  for (size_t i = 0; i < p.len; i++)
    at[i] =
        (summand){rational_copy(mem, p.at[i].coefficient), monomial_copy(mem, &p.at[i].monomial)};
  return (poly){at, p.len};
}

static bool has_constant(poly p) { return p.len && !LAST(p).monomial.degree; }
rational poly_constant_part(poly p) {
  return has_constant(p) ? LAST(p).coefficient : rational_of(0);
}
poly poly_without_constant(poly p) { return (poly){p.at, p.len - has_constant(p)}; }

rational poly_coefficient(poly p, const monomial *m) {
  for (size_t low = 0, high = p.len; low < high;) {
    size_t middle = (low + high) / 2;
    int order = monomial_compare(&p.at[middle].monomial, m);
    if (order == 0)
      return p.at[middle].coefficient;
    if (order > 0)
      low = middle + 1;
    else
      high = middle;
  }
  return rational_of(0);
}

variable poly_as_variable(poly p) {
  bool is = p.len == 1 && poly_degree(p) == 1 && rational_is_one(p.at[0].coefficient);
  return is ? p.at[0].monomial.few[0] : 0;
}

bool poly_mentions(poly p, variable v) {
  FOR_EACH (s, p)
    if (monomial_exponent(&s->monomial, v))
      return true;
  return false;
}

bool poly_within(poly p, const table *set) {
  FOR_EACH (s, p)
    if (!monomial_within(&s->monomial, set))
      return false;
  return true;
}

bool poly_meets(poly p, const table *set) {
  FOR_EACH (s, p)
    for (uint32_t i = 0; i < s->monomial.degree; i++)
      if (set_has(set, monomial_factors(&s->monomial)[i]))
        return true;
  return false;
}

bool poly_over_integers(poly p) {
  FOR_EACH (s, p)
    if (!monomial_is_integer(&s->monomial))
      return false;
  return true;
}

bool poly_is_integer(poly p) {
  FOR_EACH (s, p)
    if (!rational_is_integer(s->coefficient))
      return false;
  return poly_over_integers(p);
}

size_t poly_bits(poly p) {
  size_t bits = 0;
  FOR_EACH (s, p)
    bits = larger(bits, rational_bits(s->coefficient));
  return bits;
}

void poly_gather(arena *mem, variable_set *set, poly p) {
  work(mem, p.len);
  FOR_EACH (s, p)
    for (uint32_t i = 0; i < s->monomial.degree; i++)
      variable_set_add(mem, set, monomial_factors(&s->monomial)[i]);
}

bool poly_equal(poly a, poly b) { return poly_order(&a, &b) == 0; }

int poly_order(const void *a, const void *b) {
  poly p = *(const poly *)a, q = *(const poly *)b;
  if (poly_degree(p) != poly_degree(q))
    return poly_degree(p) < poly_degree(q) ? -1 : 1;
  if (p.len != q.len)
    return p.len < q.len ? -1 : 1;
  for (size_t i = 0; i < p.len; i++) {
    int order = monomial_compare(&p.at[i].monomial, &q.at[i].monomial);
    if (!order)
      order = rational_compare(p.at[i].coefficient, q.at[i].coefficient);
    if (order)
      return order;
  }
  return 0;
}

uint64_t poly_hash(poly p) {
  uint64_t h = 0;
  FOR_EACH (s, p)
    h = hash_mix(hash_mix(h, monomial_hash(&s->monomial)), rational_hash(s->coefficient));
  return h;
}

poly poly_add_scaled(arena *mem, poly a, rational factor, poly b) {
  if (!b.len || rational_is_zero(factor))
    return a;
  work(mem, 2 + a.len + b.len);
  summand *at = arena_take(mem, (a.len + b.len) * sizeof *at);
  size_t i = 0, len = 0;
  FOR_EACH (s, b) {
    int order = -1;
    while (i < a.len && (order = monomial_compare(&a.at[i].monomial, &s->monomial)) > 0)
      at[len++] = a.at[i++];
    rational c = rational_mul(mem, factor, s->coefficient);
    if (order == 0)
      c = rational_add(mem, c, a.at[i++].coefficient);
    if (!rational_is_zero(c))
      at[len++] = (summand){c, s->monomial};
  }
  while (i < a.len)
    at[len++] = a.at[i++];
  arena_shorten(mem, at, (a.len + b.len) * sizeof *at, len * sizeof *at);
  return (poly){at, len};
}

poly poly_add(arena *mem, poly a, poly b) {
  return a.len ? poly_add_scaled(mem, a, rational_of(1), b) : b;
}

poly poly_sub(arena *mem, poly a, poly b) { return poly_add_scaled(mem, a, rational_of(-1), b); }

poly poly_shift(arena *mem, poly p, rational addend) {
  summand one = {.coefficient = rational_of(1)};
  return poly_add_scaled(mem, p, addend, (poly){.at = &one, .len = 1});
}

poly poly_scale(arena *mem, poly p, rational factor) {
  return rational_is_one(factor) ? p : poly_add_scaled(mem, (poly){0}, factor, p);
}

poly poly_neg(arena *mem, poly p) { return poly_scale(mem, p, rational_of(-1)); }

poly poly_mul(arena *mem, poly a, poly b) {
  if (a.len > b.len)
    return poly_mul(mem, b, a);
  if (!a.len)
    return a;
  if (a.len > 1) {
    poly upper = {a.at, a.len / 2}, lower = {a.at + upper.len, a.len - upper.len};
    if (a.len * b.len < 4096)
      return poly_add(mem, poly_mul(mem, upper, b), poly_mul(mem, lower, b));
    arena *scratch = arena_open(mem);
    poly product = poly_add(scratch, poly_mul(scratch, upper, b), poly_mul(scratch, lower, b));
    product = poly_copy(mem, product);
    arena_close(scratch);
    return product;
  }
  work(mem, 2 * b.len);
  summand *at = arena_take(mem, b.len * sizeof *at);
  for (size_t i = 0; i < b.len; i++)
    at[i] = (summand){rational_mul(mem, a.at[0].coefficient, b.at[i].coefficient),
                      monomial_mul(mem, &a.at[0].monomial, &b.at[i].monomial)};
  return (poly){at, b.len};
}

poly poly_power(arena *mem, poly p, size_t exponent) {
  if (exponent <= 1)
    return exponent ? p : poly_integer(mem, 1);
  poly half = poly_power(mem, p, exponent / 2), square = poly_mul(mem, half, half);
  return exponent % 2 ? poly_mul(mem, square, p) : square;
}

poly poly_difference(arena *mem, variable a, variable b) {
  return poly_sub(mem, poly_variable(mem, a), poly_variable(mem, b));
}

rational poly_content(arena *mem, poly p) {
  rational content = rational_of(0);
  FOR_EACH (s, p)
    content = rational_gcd(mem, s->coefficient, content);
  return content;
}

poly poly_primitive(arena *mem, poly p) {
  return p.len ? poly_scale(mem, p, rational_inverse(mem, poly_content(mem, p))) : p;
}

poly poly_normal(arena *mem, poly p) {
  p = poly_primitive(mem, p);
  return p.len && rational_sign(p.at[0].coefficient) < 0 ? poly_neg(mem, p) : p;
}

poly poly_balanced_mod(arena *mem, poly p, rational modulus) {
  summands list = {0};
  work(mem, 4 * p.len);
  FOR_EACH (s, p) {
    rational c = rational_balanced_mod(mem, s->coefficient, modulus);
    if (!rational_is_zero(c))
      PUSH(mem, list, (summand){c, s->monomial});
  }
  return (poly){list.at, list.len};
}

bool poly_defines(poly p, variable v) {
  bool found = false;
  FOR_EACH (s, p) {
    if (!monomial_exponent(&s->monomial, v))
      continue;
    if (s->monomial.degree > 1)
      return false;
    found = true;
  }
  return found;
}

poly poly_solve(arena *mem, poly p, variable v) {
  monomial m = monomial_of(v);
  rational factor = rational_div(mem, rational_of(-1), poly_coefficient(p, &m));
  return poly_add_scaled(mem, poly_variable(mem, v), factor, p);
}

static bool same_poly(const void *a, const void *b) { return poly_order(a, b) == 0; }

size_t poly_index(const table *t, poly p) {
  const table_entry *entry = table_find(t, poly_hash(p), same_poly, &p);
  return entry ? entry->number : NONE;
}

void poly_set_index(arena *mem, table *t, poly p, size_t index) {
  uint64_t hash = poly_hash(p);
  table_entry *entry = table_find(t, hash, same_poly, &p);
  if (!entry)
    entry = table_add(mem, t, hash, arena_copy(mem, &p, sizeof p));
  entry->number = index;
}

bool polys_equal(polys a, polys b) {
  for (size_t i = 0; i < a.len && i < b.len; i++)
    if (!poly_equal(a.at[i], b.at[i]))
      return false;
  return a.len == b.len;
}

polys polys_copy(arena *mem, polys list) {
  polys result = {0};
  FOR_EACH (p, list)
    PUSH(mem, result, poly_copy(mem, *p));
  return result;
}

polys polys_join(arena *mem, polys a, polys b) {
  polys result = {0};
  APPEND(mem, result, a);
  APPEND(mem, result, b);
  return result;
}

polys polys_of_variables(arena *mem, variables list) {
  polys result = {0};
  FOR_EACH (v, list)
    PUSH(mem, result, poly_variable(mem, *v));
  return result;
}

polys polys_of_monomials(arena *mem, monomials list) {
  polys result = {0};
  FOR_EACH (m, list)
    PUSH(mem, result, poly_summand(mem, rational_of(1), *m));
  return result;
}

variables polys_variables(arena *mem, polys list) {
  variable_set set = {0};
  FOR_EACH (p, list)
    poly_gather(mem, &set, *p);
  return set.list;
}

monomials polys_monomials(arena *mem, polys list) {
  table seen = {0};
  monomials result = {0};
  FOR_EACH (p, list) {
    work(mem, 2 * p->len);
    FOR_EACH (s, *p) {
      if (!s->monomial.degree || monomial_index(&seen, &s->monomial) != NONE)
        continue;
      monomial_set_index(mem, &seen, &s->monomial, result.len);
      PUSH(mem, result, s->monomial);
    }
  }
  return result;
}

size_t polys_degree(polys list) {
  size_t degree = 0;
  FOR_EACH (p, list)
    degree = larger(degree, poly_degree(*p));
  return degree;
}
