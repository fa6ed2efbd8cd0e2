#include "algebra/polynomial/monomial.h"

#include <string.h>

variable variable_fresh(arena *mem, domain d) {
  if (mem->budget->names >= UINT32_MAX >> 2)
    too_large(mem, "the problem needs too many variables");
  return mem->budget->names++ << 2 | d;
}

variables variables_like(arena *mem, variables models) {
  variables result = {0};
  FOR_EACH (v, models)
    PUSH(mem, result,
         variable_fresh(mem, variable_is_carry(*v) ? DOMAIN_CARRY : variable_domain(*v)));
  return result;
}

variables variables_fresh(arena *mem, domain d, size_t count) {
  variables result = {0};
  while (result.len < count)
    PUSH(mem, result, variable_fresh(mem, d));
  return result;
}

variables variables_join(arena *mem, variables a, variables b) {
  variables result = {0};
  APPEND(mem, result, a);
  APPEND(mem, result, b);
  return result;
}

variables variables_without(arena *mem, variables a, variables removed) {
  table set = variables_set(mem, removed);
  variables result = {0};
  FOR_EACH (v, a)
    if (!set_has(&set, *v))
      PUSH(mem, result, *v);
  return result;
}

variables variables_numeric(arena *mem, variables a) {
  variables result = {0};
  FOR_EACH (v, a)
    if (variable_domain(*v) != DOMAIN_BOOL)
      PUSH(mem, result, *v);
  return result;
}

table variables_set(arena *mem, variables a) {
  table set = {0};
  FOR_EACH (v, a)
    set_add(mem, &set, *v);
  return set;
}

size_t variables_find(variables a, variable v) {
  for (size_t i = 0; i < a.len; i++)
    if (a.at[i] == v)
      return i;
  return NONE;
}

void variable_set_add(arena *mem, variable_set *set, variable v) {
  if (set_add(mem, &set->seen, v))
    PUSH(mem, set->list, v);
}

/* Gives `m` its degree and returns the room for its factors. */
static variable *reserve(arena *mem, monomial *m, size_t degree) {
  if (degree > MONOMIAL_MAX_DEGREE)
    too_large(mem, "a polynomial has a degree above %d", MONOMIAL_MAX_DEGREE);
  *m = (monomial){.degree = (uint32_t)degree};
  if (degree <= 2)
    return m->few;
  variable *room = arena_take(mem, degree * sizeof *room);
  m->many = room;
  return room;
}

monomial monomial_from(arena *mem, const variable *factors, size_t degree) {
  monomial m;
  variable *out = reserve(mem, &m, degree);
  for (size_t i = 0; i < degree; i++)
    out[i] = factors[i];
  return m;
}

monomial monomial_copy(arena *mem, const monomial *m) {
  return m->degree <= 2 ? *m : monomial_from(mem, m->many, m->degree);
}

monomial monomial_mul(arena *mem, const monomial *a, const monomial *b) {
  if (!a->degree || !b->degree)
    return a->degree ? *a : *b;
  monomial m;
  variable *out = reserve(mem, &m, a->degree + b->degree);
  const variable *x = monomial_factors(a), *y = monomial_factors(b);
  for (uint32_t i = 0, j = 0; i + j < m.degree;)
    *out++ = j == b->degree || (i < a->degree && x[i] > y[j]) ? x[i++] : y[j++];
  return m;
}

monomial monomial_without(arena *mem, const monomial *m, variable v) {
  monomial rest;
  variable *out = reserve(mem, &rest, m->degree - 1);
  const variable *x = monomial_factors(m);
  for (uint32_t i = 0; i < rest.degree; i++)
    out[i] = x[i] > v ? x[i] : x[i + 1];
  return rest;
}

monomial monomial_part(arena *mem, const monomial *m, const table *set, bool inside) {
  const variable *x = monomial_factors(m);
  size_t degree = 0;
  for (uint32_t i = 0; i < m->degree; i++)
    degree += set_has(set, x[i]) == inside;
  if (degree == m->degree)
    return *m;
  monomial part;
  variable *out = reserve(mem, &part, degree);
  for (uint32_t i = 0; i < m->degree; i++)
    if (set_has(set, x[i]) == inside)
      *out++ = x[i];
  return part;
}

size_t monomial_exponent(const monomial *m, variable v) {
  size_t exponent = 0;
  for (uint32_t i = 0; i < m->degree; i++)
    exponent += monomial_factors(m)[i] == v;
  return exponent;
}

bool monomial_within(const monomial *m, const table *set) {
  for (uint32_t i = 0; i < m->degree; i++)
    if (!set_has(set, monomial_factors(m)[i]))
      return false;
  return true;
}

bool monomial_is_integer(const monomial *m) {
  for (uint32_t i = 0; i < m->degree; i++)
    if (variable_domain(monomial_factors(m)[i]) != DOMAIN_INT)
      return false;
  return true;
}

uint64_t monomial_hash(const monomial *m) {
  uint64_t h = 0;
  for (uint32_t i = 0; i < m->degree; i++)
    h = hash_mix(h, monomial_factors(m)[i]);
  return h;
}

static bool same_monomial(const void *a, const void *b) { return monomial_compare(a, b) == 0; }

size_t monomial_index(const table *t, const monomial *m) {
  const table_entry *entry = table_find(t, monomial_hash(m), same_monomial, m);
  return entry ? entry->number : NONE;
}

void monomial_set_index(arena *mem, table *t, const monomial *m, size_t index) {
  uint64_t hash = monomial_hash(m);
  table_entry *entry = table_find(t, hash, same_monomial, m);
  if (!entry) {
    monomial key = monomial_copy(mem, m);
    entry = table_add(mem, t, hash, arena_copy(mem, &key, sizeof key));
  }
  entry->number = index;
}

size_t monomials_count(size_t variable_count, size_t degree) {
  size_t count = 1;
  for (size_t d = 1; d <= degree; d++) {
    count = count * (variable_count + d) / d;
    if (count > 1000000000)
      return SIZE_MAX;
  }
  return count - 1;
}

monomials monomials_up_to(arena *mem, variables of, size_t degree) {
  enum { MOST = 1000000 };
  if (monomials_count(of.len, degree) > MOST)
    too_large(mem, "there are more than %d monomials of degree %zu in %zu variables", MOST, degree,
              of.len);
  monomials all = {0};
  FOR_EACH (v, of)
    PUSH(mem, all, monomial_of(*v));
  for (size_t i = 0; i < all.len && all.at[i].degree < degree; i++) {
    work(mem, of.len);
    FOR_EACH (v, of) {
      monomial factor = monomial_of(*v);
      if (*v >= monomial_factors(&all.at[i])[0])
        PUSH(mem, all, monomial_mul(mem, &all.at[i], &factor));
    }
  }
  return all;
}
