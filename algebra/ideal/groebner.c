#include "algebra/ideal/groebner.h"

#include "algebra/ideal/reducer.h"
#include "algebra/ideal/singular.h"
#include "algebra/polynomial/substitution.h"

enum { BLOCKS = 3 };

typedef struct {
  packed_poly *poly;
  packed lead;
  bool redundant; /* a later leading monomial divides this one */
} element;

/* An S-polynomial to reduce, or the generator `first` if `second` is NONE. */
typedef struct {
  size_t first, second;
  packed lcm;
  uint32_t sugar;
  bool coprime;
} pair;

struct groebner {
  arena *mem;
  ring *ring;
  reducer *reducer;
  VECTOR(element) elements;
  VECTOR(pair) pairs, candidates;
  bool trivial;
};

static bool is_more_urgent(const groebner *g, const pair *a, const pair *b) {
  if (a->sugar != b->sugar)
    return a->sugar < b->sugar;
  return ring_greater(g->ring, b->lcm, a->lcm);
}

static pair take_pair(groebner *g) {
  work(g->mem, 1 + g->pairs.len / 3);
  pair *best = g->pairs.at;
  FOR_EACH (p, g->pairs)
    if (is_more_urgent(g, p, best))
      best = p;
  pair taken = *best;
  *best = g->pairs.at[--g->pairs.len];
  return taken;
}

static pair make_pair(groebner *g, size_t first, size_t second) {
  const element *a = &g->elements.at[first], *b = &g->elements.at[second];
  if (ring_coprime(g->ring, a->lead, b->lead))
    return (pair){.first = first, .second = second, .coprime = true};
  work(g->mem, 4 + g->ring->width);
  packed lcm = ring_lcm(g->ring, a->lead, b->lead);
  size_t excess = larger(a->poly->sugar - ring_degree(g->ring, a->lead),
                         b->poly->sugar - ring_degree(g->ring, b->lead));
  return (pair){.first = first,
                .second = second,
                .lcm = lcm,
                .sugar = (uint32_t)excess + ring_degree(g->ring, lcm),
                .coprime = false};
}

/* Buchberger's chain criterion: `lead` lies strictly between the two sides of the pair. */
static bool is_bridged(groebner *g, const pair *p, packed lead) {
  return p->second != NONE && ring_divides(g->ring, lead, p->lcm) &&
         ring_lcm(g->ring, g->elements.at[p->first].lead, lead) != p->lcm &&
         ring_lcm(g->ring, g->elements.at[p->second].lead, lead) != p->lcm;
}

/* Whether another new pair makes this one needless. Of pairs with one lcm, the last survives. */
static bool is_dominated(const groebner *g, const pair *p) {
  FOR_EACH (other, g->candidates) {
    if (other == p || !ring_divides(g->ring, g->elements.at[other->first].lead, p->lcm))
      continue;
    if (other->coprime || other->lcm != p->lcm || other > p)
      return true;
  }
  return false;
}

static void update_pairs(groebner *g) {
  size_t newest = g->elements.len - 1, kept = 0;
  packed lead = g->elements.at[newest].lead;
  work(g->mem, g->pairs.len + newest);
  FOR_EACH (p, g->pairs)
    if (!is_bridged(g, p, lead))
      g->pairs.at[kept++] = *p;
  g->pairs.len = kept;
  g->candidates.len = 0;
  for (size_t i = 0; i < newest; i++)
    if (!g->elements.at[i].redundant)
      PUSH(g->mem, g->candidates, make_pair(g, i, newest));
  FOR_EACH (p, g->candidates) {
    if (p->coprime)
      continue;
    work(g->mem, g->candidates.len / 4);
    if (!is_dominated(g, p))
      PUSH(g->mem, g->pairs, *p);
  }
}

static void reduce_tail(groebner *g, element *e) {
  packed_poly *reduced = reducer_tail_remainder(g->reducer, e->poly);
  if (reduced == e->poly)
    return;
  e->poly->retired = true;
  e->poly = reduced;
  reducer_add_divisor(g->reducer, reduced);
}

static void add_element(groebner *g, packed_poly *p) {
  packed lead = p->monomials[0];
  PUSH(g->mem, g->elements, (element){p, lead, false});
  reducer_add_divisor(g->reducer, p);
  update_pairs(g);
  for (size_t i = 0; i + 1 < g->elements.len; i++) {
    element *e = &g->elements.at[i];
    if (ring_divides(g->ring, lead, e->lead))
      e->redundant = true;
  }
  /* Reduced tails keep the coefficients small. */
  FOR_EACH (e, g->elements)
    if (!e->redundant && e->poly->sugar >= p->sugar && ring_greater(g->ring, e->lead, lead))
      reduce_tail(g, e);
  g->trivial = lead == PACKED_ONE;
}

static void load_s_polynomial(groebner *g, const pair *p) {
  arena *scratch = arena_open(g->mem);
  const packed_poly *a = g->elements.at[p->first].poly, *b = g->elements.at[p->second].poly;
  rational ratio =
      rational_neg(scratch, rational_fraction(scratch, a->coefficients, b->coefficients));
  reducer_load(g->reducer, &ratio.den, ring_div(g->ring, p->lcm, a->monomials[0]), a, 1);
  reducer_load(g->reducer, &ratio.num, ring_div(g->ring, p->lcm, b->monomials[0]), b, 1);
  arena_close(scratch);
}

static packed leading_monomial(groebner *g, poly p) {
  packed lead = PACKED_ONE;
  FOR_EACH (s, p) {
    packed m = ring_pack(g->ring, &s->monomial);
    if (ring_greater(g->ring, m, lead))
      lead = m;
  }
  return lead;
}

/* Leaves the irredundant elements, in ascending order and with reduced tails. */
static void finish(groebner *g) {
  size_t kept = 0;
  FOR_EACH (e, g->elements) {
    element moved = *e;
    moved.poly->retired = moved.redundant;
    if (moved.redundant)
      continue;
    work(g->mem, 1 + kept / 4);
    size_t i = kept++;
    for (; i && ring_greater(g->ring, g->elements.at[i - 1].lead, moved.lead); i--)
      g->elements.at[i] = g->elements.at[i - 1];
    g->elements.at[i] = moved;
  }
  g->elements.len = kept;
  FOR_EACH (e, g->elements)
    reduce_tail(g, e);
}

/* False if it has stopped at an element whose leading coefficient has more than `most_bits`. */
static bool complete(groebner *g, polys generators, size_t degree, size_t most_bits) {
  for (size_t i = 0; i < generators.len; i++) {
    poly p = generators.at[i];
    PUSH(g->mem, g->pairs,
         (pair){i, NONE, leading_monomial(g, p), (uint32_t)poly_degree(p), false});
  }
  while (g->pairs.len && !g->trivial) {
    pair next = take_pair(g);
    if (next.sugar > degree)
      break;
    assert(next.second != NONE || next.first < generators.len);
    if (next.second == NONE)
      reducer_load_poly(g->reducer, poly_primitive(g->mem, generators.at[next.first]));
    else
      load_s_polynomial(g, &next);
    packed_poly *remainder = reducer_remainder(g->reducer);
    if (remainder && fmpz_bits(remainder->coefficients) > most_bits)
      return false;
    if (remainder)
      add_element(g, remainder);
  }
  finish(g);
  return true;
}

static groebner *empty_basis(arena *mem, const variables *blocks, size_t count) {
  groebner *g = NEW(mem, groebner);
  g->mem = mem;
  g->ring = ring_new(mem, blocks, count);
  g->reducer = reducer_new(mem, g->ring);
  return g;
}

static bool has_divisor(const groebner *g, packed m) {
  FOR_EACH (e, g->elements)
    if (ring_divides(g->ring, e->lead, m))
      return true;
  return false;
}

static poly homogenized(arena *mem, poly p, variable h) {
  summands list = {0};
  FOR_EACH (s, p)
    APPEND(mem, list,
           poly_mul(mem, (poly){s, 1},
                    poly_power(mem, poly_variable(mem, h), poly_degree(p) - s->monomial.degree)));
  return poly_collect(mem, list);
}

/* A homogeneous ideal's basis is found degree by degree, and each element that is found stays. So
 * no coefficient is larger than those of the result. With the new variable last in the order,
 * setting it to 1 leaves a basis of the ideal itself. */
static groebner *by_homogenizing(arena *mem, polys generators, variables blocks[BLOCKS + 1]) {
  arena *scratch = arena_open(mem);
  variable h = variable_fresh(mem, DOMAIN_REAL);
  blocks[BLOCKS] = (variables){.at = &h, .len = 1};
  polys forms = {0};
  FOR_EACH (p, generators)
    PUSH(scratch, forms, homogenized(scratch, *p, h));
  groebner *whole = empty_basis(scratch, blocks, BLOCKS + 1), *g = empty_basis(mem, blocks, BLOCKS);
  complete(whole, forms, NONE, NONE);
  forms = groebner_polys(scratch, whole);
  FOR_EACH (p, forms) { /* in ascending order, so a divisor comes before its multiples */
    poly plain = poly_replace(scratch, *p, h, poly_integer(scratch, 1));
    packed lead = leading_monomial(g, plain);
    if (has_divisor(g, lead))
      continue;
    reducer_load_poly(g->reducer, plain);
    packed_poly *reduced = reducer_remainder(g->reducer);
    PUSH(mem, g->elements, (element){reduced, lead, false});
    reducer_add_divisor(g->reducer, reduced);
    g->trivial |= lead == PACKED_ONE;
  }
  arena_close(scratch);
  return g;
}

/* Coefficients of this size are the mark of intermediate swell. */
static size_t swollen_bits(polys generators) {
  size_t bits = 0;
  FOR_EACH (p, generators)
    bits = larger(bits, poly_bits(*p));
  return 128 + 8 * bits;
}

static int descending(const void *a, const void *b) {
  variable x = *(const variable *)a, y = *(const variable *)b;
  return (x < y) - (x > y);
}

static groebner *compute(arena *mem, polys generators, variables first, variables second,
                         size_t degree) {
  phase outer = phase_switch(mem, PHASE_GROEBNER);
  variables all = polys_variables(mem, generators), blocks[BLOCKS + 1] = {{0}};
  table in_first = variables_set(mem, first), in_second = variables_set(mem, second);
  SORT(all, descending);
  FOR_EACH (v, all) {
    size_t block = set_has(&in_first, *v) ? 0 : set_has(&in_second, *v) ? 1 : 2;
    PUSH(mem, blocks[block], *v);
  }
  const limits *shared = mem->budget->limits;
  if (shared->on_groebner && degree == NONE && polys_degree(generators) > 1)
    shared->on_groebner(shared->observer, singular_problem(mem, generators, blocks, BLOCKS));
  groebner *g = empty_basis(arena_open(mem), blocks, BLOCKS);
  if (!complete(g, generators, degree, degree == NONE ? swollen_bits(generators) : NONE)) {
    arena_close(g->mem);
    g = by_homogenizing(mem, generators, blocks);
  }
  phase_switch(mem, outer);
  return g;
}

groebner *groebner_blocks(arena *mem, polys generators, variables first, variables second) {
  return compute(mem, generators, first, second, NONE);
}

groebner *groebner_truncated(arena *mem, polys generators, size_t degree) {
  return compute(mem, generators, (variables){0}, (variables){0}, degree);
}

groebner *groebner_eliminating(arena *mem, polys generators, variables first) {
  return groebner_blocks(mem, generators, first, (variables){0});
}

groebner *groebner_graded(arena *mem, polys generators) {
  return groebner_eliminating(mem, generators, (variables){0});
}

polys groebner_polys_without(arena *mem, const groebner *g, variables removed) {
  arena *scratch = arena_open(mem);
  table set = variables_set(scratch, removed);
  polys result = {0};
  FOR_EACH (e, g->elements) {
    poly p = packed_poly_unpack(scratch, g->ring, e->poly);
    if (!poly_meets(p, &set))
      PUSH(mem, result, poly_copy(mem, p));
  }
  arena_close(scratch);
  return result;
}

polys groebner_polys(arena *mem, const groebner *g) {
  return groebner_polys_without(mem, g, (variables){0});
}

bool groebner_is_trivial(const groebner *g) { return g->trivial; }

static poly reduce_in_ring(arena *mem, groebner *g, poly p) {
  rational content = poly_content(mem, p);
  reducer_load_poly(g->reducer, poly_scale(mem, p, rational_inverse(mem, content)));
  return poly_scale(mem, reducer_normal_form(mem, g->reducer), content);
}

/* Foreign variables act as coefficients: the cofactor of each of their monomials reduces alone. */
static poly reduce_by_cofactors(arena *mem, groebner *g, poly p) {
  table places = {0};
  monomials foreign = {0};
  VECTOR(summands) cofactors = {0};
  FOR_EACH (s, p) {
    monomial outside = monomial_part(mem, &s->monomial, &g->ring->places, false);
    size_t place = monomial_index(&places, &outside);
    if (place == NONE) {
      place = foreign.len;
      monomial_set_index(mem, &places, &outside, place);
      PUSH(mem, foreign, outside);
      PUSH(mem, cofactors, (summands){0});
    }
    assert(place < cofactors.len);
    monomial inside = monomial_part(mem, &s->monomial, &g->ring->places, true);
    PUSH(mem, cofactors.at[place], (summand){s->coefficient, inside});
  }
  summands sum = {0};
  for (size_t i = 0; i < foreign.len; i++) {
    poly reduced = reduce_in_ring(mem, g, poly_collect(mem, cofactors.at[i]));
    APPEND(mem, sum, poly_mul(mem, reduced, poly_summand(mem, rational_of(1), foreign.at[i])));
  }
  return poly_collect(mem, sum);
}

poly groebner_reduce(arena *mem, groebner *g, poly p) {
  if (g->trivial || !p.len)
    return (poly){0};
  if (!poly_meets(p, &g->ring->places))
    return p;
  return poly_within(p, &g->ring->places) ? reduce_in_ring(mem, g, p)
                                          : reduce_by_cofactors(mem, g, p);
}

polys groebner_reduce_all(arena *mem, groebner *g, polys list) {
  polys result = {0};
  FOR_EACH (p, list)
    PUSH(mem, result, groebner_reduce(mem, g, *p));
  return result;
}

bool groebner_contains(arena *mem, groebner *g, poly p) { return !groebner_reduce(mem, g, p).len; }

bool groebner_contains_all(arena *mem, groebner *g, polys list) {
  FOR_EACH (p, list)
    if (!groebner_contains(mem, g, *p))
      return false;
  return true;
}

monomials groebner_standard_monomials(arena *mem, groebner *g, variables of, monomials lower,
                                      size_t degree) {
  monomials candidates = {0}, standard = {0};
  if (!degree && !g->trivial)
    PUSH(mem, standard, (monomial){0});
  FOR_EACH (m, lower)
    FOR_EACH (v, of) {
      monomial factor = monomial_of(*v);
      if (m->degree + 1 == degree && (!m->degree || *v >= monomial_factors(m)[0]))
        PUSH(mem, candidates, monomial_mul(mem, m, &factor));
    }
  FOR_EACH (m, candidates) {
    work(mem, 4 + g->elements.len);
    monomial inside = monomial_part(mem, m, &g->ring->places, true);
    if (!has_divisor(g, ring_pack(g->ring, &inside)))
      PUSH(mem, standard, *m);
  }
  return standard;
}
