#include "lirr/polyhedra/duality.h"

typedef struct {
  poly vector;
  uint64_t *tight; /* a bit for each constraint so far on which it lies */
  rational value;  /* under the constraint in hand */
} ray;

typedef VECTOR(ray) rays;

typedef struct {
  arena *mem;
  polys lines;
  rays rays;
  size_t words, done, most;
} description;

static rational inner_product(arena *mem, poly a, poly b) {
  rational sum = rational_of(0);
  work(mem, 2 * a.len);
  FOR_EACH (s, a)
    sum = rational_add(mem, sum,
                       rational_mul(mem, s->coefficient, poly_coefficient(b, &s->monomial)));
  return sum;
}

/* v plus the multiple of `by` that puts it on the constraint, given their values. */
static poly flattened(arena *mem, poly v, rational value, poly by, rational by_value) {
  if (rational_is_zero(value))
    return v;
  return poly_primitive(
      mem, poly_add_scaled(mem, v, rational_neg(mem, rational_div(mem, value, by_value)), by));
}

static void set_bit(uint64_t *bits, size_t i) { bits[i / 64] |= (uint64_t)1 << i % 64; }

/* If some line is not orthogonal to the constraint, multiples of it are added to all other
 * generators to make those orthogonal. The line itself then becomes a ray, or is dropped if the
 * constraint is an equation. False if there is no such line. */
static bool use_line(description *d, poly constraint, bool is_equation) {
  arena *mem = d->mem;
  size_t i = 0;
  while (i < d->lines.len && rational_is_zero(inner_product(mem, constraint, d->lines.at[i])))
    i++;
  if (i == d->lines.len)
    return false;
  poly line = d->lines.at[i];
  rational value = inner_product(mem, constraint, line);
  d->lines.at[i] = d->lines.at[--d->lines.len];
  FOR_EACH (other, d->lines)
    *other = flattened(mem, *other, inner_product(mem, constraint, *other), line, value);
  FOR_EACH (r, d->rays) {
    r->vector = flattened(mem, r->vector, inner_product(mem, constraint, r->vector), line, value);
    set_bit(r->tight, d->done);
  }
  ray half = {.vector = rational_sign(value) > 0 ? line : poly_neg(mem, line),
              .tight = NEW_ARRAY(mem, uint64_t, d->words),
              .value = value};
  for (size_t earlier = 0; earlier < d->done; earlier++)
    set_bit(half.tight, earlier);
  if (!is_equation)
    PUSH(mem, d->rays, half);
  return true;
}

/* Two rays span a face if no third lies on all the constraints that both do. */
static bool are_adjacent(const description *d, const ray *a, const ray *b) {
  work(d->mem, 1 + d->rays.len / 4);
  FOR_EACH (other, d->rays) {
    size_t w = 0;
    while (w < d->words && !(a->tight[w] & b->tight[w] & ~other->tight[w]))
      w++;
    if (w == d->words && other != a && other != b)
      return false;
  }
  return true;
}

static void cut_rays(description *d, poly constraint, bool is_equation) {
  arena *mem = d->mem;
  rays kept = {0};
  FOR_EACH (r, d->rays)
    r->value = inner_product(mem, constraint, r->vector);
  FOR_EACH (outside, d->rays)
    for (size_t i = 0; rational_sign(outside->value) < 0 && i < d->rays.len; i++) {
      const ray *inside = &d->rays.at[i];
      if (rational_sign(inside->value) <= 0 || !are_adjacent(d, inside, outside))
        continue;
      ray between = {
          .vector = flattened(mem, outside->vector, outside->value, inside->vector, inside->value),
          .tight = NEW_ARRAY(mem, uint64_t, d->words),
          .value = rational_of(0)};
      for (size_t w = 0; w < d->words; w++)
        between.tight[w] = inside->tight[w] & outside->tight[w];
      PUSH(mem, kept, between);
      if (kept.len > d->most)
        too_large(mem, "a polyhedron has more than %zu faces", d->most);
    }
  FOR_EACH (r, d->rays)
    if (rational_is_zero(r->value) || (rational_sign(r->value) > 0 && !is_equation))
      PUSH(mem, kept, *r);
  FOR_EACH (r, kept)
    if (rational_is_zero(r->value))
      set_bit(r->tight, d->done);
  d->rays = kept;
}

polyhedron cone_dual(arena *mem, const polyhedron *generators, monomials dimensions, size_t most) {
  polys all = polys_join(mem, generators->zeros, generators->nonnegatives);
  description d = {.mem = mem,
                   .lines = polys_of_monomials(mem, dimensions),
                   .words = all.len / 64 + 1,
                   .most = most};
  PUSH(mem, d.lines, poly_integer(mem, 1));
  for (; d.done < all.len; d.done++)
    if (!use_line(&d, all.at[d.done], d.done < generators->zeros.len))
      cut_rays(&d, all.at[d.done], d.done < generators->zeros.len);
  polyhedron dual = {.zeros = d.lines};
  FOR_EACH (r, d.rays)
    PUSH(mem, dual.nonnegatives, r->vector);
  return dual;
}
