#include "algebra/ideal/reducer.h"

#include "algebra/polynomial/libraries.h"

typedef struct {
  fmpz coefficient;
  const packed_poly *divisor;
  const packed *multiple; /* the divisor's monomials, shifted to start with this one */
  uint32_t examined;      /* how many divisors have been considered */
  bool queued;
} slot;

struct reducer {
  arena *mem;
  ring *ring;
  VECTOR(packed_poly *) divisors;
  VECTOR(slot) slots;
  VECTOR(packed) heap, remainder;
  uint32_t sugar;
  fmpz_t scale, common, factor, multiplier; /* the dividend is `scale` times the true one */
};

static void release(void *object) {
  reducer *d = object;
  FOR_EACH (s, d->slots)
    fmpz_clear(&s->coefficient);
  fmpz_clear(d->scale);
  fmpz_clear(d->common);
  fmpz_clear(d->factor);
  fmpz_clear(d->multiplier);
}

reducer *reducer_new(arena *mem, ring *r) {
  reducer *d = NEW(mem, reducer);
  d->mem = mem;
  d->ring = r;
  fmpz_one(d->scale);
  arena_defer_if_intact(mem, release, d);
  return d;
}

void reducer_add_divisor(reducer *d, packed_poly *divisor) { PUSH(d->mem, d->divisors, divisor); }

static void make_slots(reducer *d) {
  while (d->slots.len < d->ring->monomials.len)
    PUSH(d->mem, d->slots, (slot){0});
}

static void enqueue(reducer *d, packed m) {
  d->slots.at[m].queued = true;
  PUSH(d->mem, d->heap, m);
  size_t i = d->heap.len - 1;
  for (; i && ring_greater(d->ring, m, d->heap.at[(i - 1) / 2]); i = (i - 1) / 2)
    d->heap.at[i] = d->heap.at[(i - 1) / 2];
  d->heap.at[i] = m;
}

static packed dequeue(reducer *d) {
  packed *heap = d->heap.at, top = heap[0], moved = heap[--d->heap.len];
  size_t i = 0;
  for (size_t child; (child = 2 * i + 1) < d->heap.len; i = child) {
    child += child + 1 < d->heap.len && ring_greater(d->ring, heap[child + 1], heap[child]);
    if (!ring_greater(d->ring, heap[child], moved))
      break;
    heap[i] = heap[child];
  }
  heap[i] = moved;
  d->slots.at[top].queued = false;
  return top;
}

static inline void add_product(reducer *d, packed m, const fmpz *a, const fmpz *b) {
  slot *s = &d->slots.at[m];
  slong product;
  if (!COEFF_IS_MPZ(s->coefficient) && !COEFF_IS_MPZ(*a) && !COEFF_IS_MPZ(*b) &&
      !__builtin_mul_overflow(*a, *b, &product) && fits_word(product) &&
      fits_word(s->coefficient + product))
    s->coefficient += product;
  else
    fmpz_addmul(&s->coefficient, a, b);
  if (!s->queued)
    enqueue(d, m);
}

void reducer_load(reducer *d, const fmpz_t factor, packed shift, const packed_poly *p,
                  size_t skipped) {
  work(d->mem, 4 * p->len);
  for (size_t i = skipped; i < p->len; i++) {
    packed m = ring_mul(d->ring, shift, p->monomials[i]);
    make_slots(d);
    add_product(d, m, factor, &p->coefficients[i]);
  }
  d->sugar = (uint32_t)larger(d->sugar, p->sugar + ring_degree(d->ring, shift));
}

void reducer_load_poly(reducer *d, poly p) {
  const fmpz one = 1;
  work(d->mem, (4 + d->ring->width) * p.len);
  FOR_EACH (s, p) {
    packed m = ring_pack(d->ring, &s->monomial);
    make_slots(d);
    add_product(d, m, &one, &s->coefficient.num);
  }
  d->sugar = (uint32_t)larger(d->sugar, poly_degree(p));
}

static const packed_poly *divisor_of(reducer *d, packed m) {
  slot *s = &d->slots.at[m];
  if (s->divisor && s->divisor->retired) {
    s->divisor = NULL;
    s->examined = 0;
  }
  work(d->mem, 2 + (d->divisors.len - s->examined) / 4);
  for (; s->examined < d->divisors.len; s->examined++) {
    const packed_poly *candidate = d->divisors.at[s->examined];
    if (!candidate->retired && (!s->divisor || candidate->weight < s->divisor->weight) &&
        ring_divides(d->ring, candidate->monomials[0], m)) {
      s->divisor = candidate;
      s->multiple = NULL;
    }
  }
  return s->divisor;
}

static const packed *multiple_of(reducer *d, packed m, const packed_poly *divisor) {
  if (m == divisor->monomials[0])
    return divisor->monomials;
  if (!d->slots.at[m].multiple) {
    work(d->mem, (3 + d->ring->width / 2) * divisor->len);
    packed shift = ring_div(d->ring, m, divisor->monomials[0]);
    packed *multiple = arena_take(d->mem, divisor->len * sizeof *multiple);
    for (size_t i = 1; i < divisor->len; i++)
      multiple[i] = ring_mul(d->ring, shift, divisor->monomials[i]);
    make_slots(d);
    d->slots.at[m].multiple = multiple;
  }
  return d->slots.at[m].multiple;
}

static uint64_t product_cost(const fmpz_t a, const fmpz_t b) {
  if (!COEFF_IS_MPZ(*a) && !COEFF_IS_MPZ(*b))
    return 1;
  return 3 + (uint64_t)fmpz_size(a) * (uint64_t)fmpz_size(b) / 12;
}

static void scale_dividend(reducer *d, const fmpz_t by) {
  uint64_t cost = 0;
  FOR_EACH (m, d->heap)
    cost += product_cost(by, &d->slots.at[*m].coefficient);
  FOR_EACH (m, d->remainder)
    cost += product_cost(by, &d->slots.at[*m].coefficient);
  work(d->mem, cost);
  FOR_EACH (m, d->heap)
    fmpz_mul(&d->slots.at[*m].coefficient, &d->slots.at[*m].coefficient, by);
  FOR_EACH (m, d->remainder)
    fmpz_mul(&d->slots.at[*m].coefficient, &d->slots.at[*m].coefficient, by);
  fmpz_mul(d->scale, d->scale, by);
}

static void cancel(reducer *d, packed m, const packed_poly *divisor) {
  const packed *multiple = multiple_of(d, m, divisor);
  fmpz *coefficient = &d->slots.at[m].coefficient;
  const fmpz *lead = &divisor->coefficients[0];
  fmpz_neg(d->factor, coefficient);
  fmpz_zero(coefficient);
  if (!fmpz_is_one(lead)) {
    fmpz_gcd(d->common, d->factor, lead);
    fmpz_divexact(d->multiplier, lead, d->common);
    if (!fmpz_is_one(d->multiplier))
      scale_dividend(d, d->multiplier);
    fmpz_divexact(d->factor, d->factor, d->common);
  }
  if (fmpz_bits(d->factor) > RATIONAL_MAX_BITS)
    too_large(d->mem, "a number has more than %d bits", RATIONAL_MAX_BITS);
  work(d->mem, divisor->len * product_cost(d->factor, lead));
  for (size_t i = 1; i < divisor->len; i++)
    add_product(d, multiple[i], d->factor, &divisor->coefficients[i]);
  uint32_t shift = ring_degree(d->ring, m) - ring_degree(d->ring, divisor->monomials[0]);
  d->sugar = (uint32_t)larger(d->sugar, divisor->sugar + shift);
}

static void divide(reducer *d) {
  while (d->heap.len) {
    packed m = dequeue(d);
    if (fmpz_is_zero(&d->slots.at[m].coefficient))
      continue;
    const packed_poly *divisor = divisor_of(d, m);
    if (divisor)
      cancel(d, m, divisor);
    else
      PUSH(d->mem, d->remainder, m);
  }
}

static void reset(reducer *d) {
  FOR_EACH (m, d->remainder)
    fmpz_zero(&d->slots.at[*m].coefficient);
  d->remainder.len = 0;
  d->sugar = 0;
  fmpz_one(d->scale);
}

static void release_poly(void *object) {
  packed_poly *p = object;
  for (size_t i = 0; i < p->len; i++)
    fmpz_clear(&p->coefficients[i]);
}

static packed_poly *take_remainder(reducer *d) {
  packed_poly *p = NEW(d->mem, packed_poly);
  p->monomials = arena_copy(d->mem, d->remainder.at, d->remainder.len * sizeof(packed));
  p->coefficients = NEW_ARRAY(d->mem, fmpz, d->remainder.len);
  p->len = d->remainder.len;
  p->sugar = d->sugar;
  arena_defer_if_intact(d->mem, release_poly, p);
  fmpz_zero(d->common);
  for (size_t i = 0; i < p->len && !fmpz_is_one(d->common); i++) {
    const fmpz *c = &d->slots.at[p->monomials[i]].coefficient;
    work(d->mem, 4 * product_cost(c, d->common));
    fmpz_gcd(d->common, d->common, c);
  }
  if (fmpz_sgn(&d->slots.at[p->monomials[0]].coefficient) < 0)
    fmpz_neg(d->common, d->common);
  for (size_t i = 0; i < p->len; i++) {
    fmpz_divexact(&p->coefficients[i], &d->slots.at[p->monomials[i]].coefficient, d->common);
    p->weight += 16 + fmpz_bits(&p->coefficients[i]);
  }
  return p;
}

packed_poly *reducer_remainder(reducer *d) {
  divide(d);
  packed_poly *p = d->remainder.len ? take_remainder(d) : NULL;
  reset(d);
  return p;
}

packed_poly *reducer_tail_remainder(reducer *d, packed_poly *p) {
  size_t i = 1;
  while (i < p->len && !divisor_of(d, p->monomials[i]))
    i++;
  if (i == p->len)
    return p;
  const fmpz one = 1;
  reducer_load(d, &one, PACKED_ONE, p, 0);
  PUSH(d->mem, d->remainder, dequeue(d));
  return reducer_remainder(d);
}

poly reducer_normal_form(arena *mem, reducer *d) {
  divide(d);
  summands list = {0};
  FOR_EACH (m, d->remainder) {
    rational c = rational_fraction(mem, &d->slots.at[*m].coefficient, d->scale);
    PUSH(mem, list, (summand){c, ring_unpack(mem, d->ring, *m)});
  }
  reset(d);
  return poly_collect(mem, list);
}

poly packed_poly_unpack(arena *mem, const ring *r, const packed_poly *p) {
  summands list = {0};
  work(mem, p->len * r->width);
  for (size_t i = 0; i < p->len; i++) {
    rational c = rational_from_fmpz(mem, &p->coefficients[i]);
    PUSH(mem, list, (summand){c, ring_unpack(mem, r, p->monomials[i])});
  }
  return poly_collect(mem, list);
}
