#include "algebra/ideal/ring.h"

#include <string.h>

static unsigned shift_of(size_t field) { return 48 - 16 * (unsigned)(field % 4); }

static uint64_t read_field(const uint64_t *words, size_t field) {
  return words[field / 4] >> shift_of(field) & 0xffff;
}

static void raise_exponent(ring *r, const ring_variable *v, uint64_t amount) {
  r->scratch[v->field / 4] += amount << shift_of(v->field);
  r->scratch[v->degree_field / 4] += amount << shift_of(v->degree_field);
}

static bool equals_scratch(const void *words, const void *owner) {
  const ring *r = owner;
  return memcmp(words, r->scratch, r->width * sizeof(uint64_t)) == 0;
}

static uint64_t support_of(const ring *r, const uint64_t *words) {
  uint64_t support = 0;
  for (size_t i = 0; i < r->width; i++)
    for (size_t field = 4 * i; (words[i] & r->flips[i]) && field < 4 * i + 4; field++)
      if (read_field(words, field) & read_field(r->flips, field))
        support |= (uint64_t)1 << field % 64;
  return support;
}

static packed intern(ring *r, size_t degree) {
  if (degree > MONOMIAL_MAX_DEGREE)
    too_large(r->mem, "a polynomial has a degree above %d", MONOMIAL_MAX_DEGREE);
  uint64_t hash = 0;
  for (size_t i = 0; i < r->width; i++)
    hash = hash_mix(hash, r->scratch[i]);
  const table_entry *known = table_find(&r->interned, hash, equals_scratch, r);
  if (known)
    return (packed)known->number;
  if (r->monomials.len == UINT32_MAX)
    too_large(r->mem, "a Gröbner basis has too many monomials");
  uint64_t *words = arena_copy(r->mem, r->scratch, r->width * sizeof *words);
  PUSH(r->mem, r->monomials, (ring_monomial){hash, support_of(r, words), words, (uint32_t)degree});
  table_add(r->mem, &r->interned, hash, words)->number = r->monomials.len - 1;
  return (packed)(r->monomials.len - 1);
}

static int by_descending_variable(const void *a, const void *b) {
  variable x = ((const ring_variable *)a)->variable, y = ((const ring_variable *)b)->variable;
  return (x < y) - (x > y);
}

ring *ring_new(arena *mem, const variables *blocks, size_t count) {
  ring *r = NEW(mem, ring);
  r->mem = mem;
  size_t fields = 0;
  for (size_t b = 0; b < count; b++) {
    size_t degree_field = fields;
    fields += blocks[b].len > 0;
    for (size_t i = blocks[b].len; i-- > 0;)
      PUSH(mem, r->variables, (ring_variable){fields++, degree_field, blocks[b].at[i]});
  }
  SORT(r->variables, by_descending_variable);
  r->width = (fields + 3) / 4;
  r->flips = NEW_ARRAY(mem, uint64_t, r->width);
  r->scratch = NEW_ARRAY(mem, uint64_t, r->width);
  for (size_t i = 0; i < r->variables.len; i++) {
    const ring_variable *v = &r->variables.at[i];
    r->flips[v->field / 4] |= (uint64_t)0xffff << shift_of(v->field);
    index_put(mem, &r->places, v->variable, i);
  }
  intern(r, 0);
  return r;
}

packed ring_pack(ring *r, const monomial *m) {
  memset(r->scratch, 0, r->width * sizeof(uint64_t));
  for (uint32_t i = 0; i < m->degree; i++)
    raise_exponent(r, &r->variables.at[index_get(&r->places, monomial_factors(m)[i])], 1);
  return intern(r, m->degree);
}

monomial ring_unpack(arena *mem, const ring *r, packed m) {
  const ring_monomial *source = &r->monomials.at[m];
  monomial result = {.degree = source->degree};
  variable *out = result.few;
  if (result.degree > 2)
    result.many = out = arena_take(mem, result.degree * sizeof *out);
  FOR_EACH (v, r->variables)
    for (uint64_t e = read_field(source->words, v->field); e; e--)
      *out++ = v->variable;
  return result;
}

packed ring_mul(ring *r, packed a, packed b) {
  if (a == PACKED_ONE)
    return b;
  const ring_monomial *x = &r->monomials.at[a], *y = &r->monomials.at[b];
  for (size_t i = 0; i < r->width; i++)
    r->scratch[i] = x->words[i] + y->words[i];
  return intern(r, x->degree + y->degree);
}

packed ring_div(ring *r, packed a, packed b) {
  const ring_monomial *x = &r->monomials.at[a], *y = &r->monomials.at[b];
  for (size_t i = 0; i < r->width; i++)
    r->scratch[i] = x->words[i] - y->words[i];
  return intern(r, x->degree - y->degree);
}

packed ring_lcm(ring *r, packed a, packed b) {
  const uint64_t *x = r->monomials.at[a].words, *y = r->monomials.at[b].words;
  size_t degree = ring_degree(r, a);
  memcpy(r->scratch, x, r->width * sizeof *x);
  FOR_EACH (v, r->variables) {
    uint64_t have = read_field(x, v->field), need = read_field(y, v->field);
    if (need > have) {
      raise_exponent(r, v, need - have);
      degree += need - have;
    }
  }
  return intern(r, degree);
}

bool ring_coprime(const ring *r, packed a, packed b) {
  const ring_monomial *x = &r->monomials.at[a], *y = &r->monomials.at[b];
  if (!(x->support & y->support))
    return true;
  if (r->width <= 16)
    return false;
  FOR_EACH (v, r->variables)
    if (read_field(x->words, v->field) && read_field(y->words, v->field))
      return false;
  return true;
}
