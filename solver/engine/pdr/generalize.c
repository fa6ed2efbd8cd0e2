#include "solver/engine/pdr/generalize.h"

#include "lirr/formula/rewrite.h"
#include "lirr/polyhedra/polyhedron.h"
#include "lirr/prover/projection.h"

/* After so many failed tries to drop a literal from a cube, the remaining literals are kept. */
enum { FAILED_DROPS = 12 };

static bool are_parallel(const formula *a, const formula *b) {
  return formula_is_inequality(a) && a->kind == b->kind &&
         poly_equal(poly_without_constant(a->poly), poly_without_constant(b->poly));
}

static bool literal_implies(const formula *a, const formula *b) {
  return a->mask == b->mask &&
         (formula_equal(a, b) ||
          (are_parallel(a, b) &&
           rational_compare(poly_constant_part(a->poly), poly_constant_part(b->poly)) <= 0));
}

static bool literal_resembles(const formula *a, const formula *b) {
  return formula_equal(a, b) || are_parallel(a, b);
}

static bool each_has_match(formulas a, formulas b,
                           bool (*matches)(const formula *, const formula *)) {
  FOR_EACH (y, b) {
    size_t i = 0;
    while (i < a.len && !matches(a.at[i], *y))
      i++;
    if (i == a.len)
      return false;
  }
  return true;
}

bool generalize_implies(formulas a, formulas b) { return each_has_match(a, b, literal_implies); }

static formulas not_inequalities(arena *mem, formulas cube) {
  formulas kept = {0};
  FOR_EACH (l, cube)
    if (!formula_is_inequality(*l))
      PUSH(mem, kept, *l);
  return kept;
}

/* Tries the Farkas combinations from the refutation in the place of the cube's inequalities, or
 * else adds them to the cube. A sum such as x - y ≥ 1 relates the variables, and so generalizes
 * better than the bounds x ≥ 5 and y ≤ 4 that it came from. */
static formulas use_combinations(arena *mem, frame_base *b, size_t p, size_t level, formulas cube,
                                 formulas combinations) {
  formula_set tried = {0};
  formulas rest = formulas_join(mem, not_inequalities(mem, cube), combinations);
  FOR_EACH (l, rest)
    formula_set_add(mem, &tried, *l);
  if (generalize_implies(tried.list, cube) || each_has_match(cube, tried.list, formula_equal))
    return cube;
  formulas alone = tried.list;
  if (frames_block(mem, b, p, level, &alone, NULL))
    return alone;
  FOR_EACH (l, cube)
    formula_set_add(mem, &tried, *l);
  return tried.list;
}

static uint64_t form_hash(const formula *l) {
  return l->variable ? l->hash : poly_hash(poly_without_constant(l->poly));
}

/* The two lowest ranks of a literal's linear form. A form that occurs in a lemma ranks above both,
 * by the level of the latest such lemma. But it is CREEPING if that lemma only moved the bound of
 * an older one, since such a series might go on for ever. */
enum { CREEPING, UNUSED };

typedef struct {
  const formula *literal;
  size_t rank, place;
} ranked_literal;

static int highest_first(const void *a, const void *b) {
  const ranked_literal *x = a, *y = b;
  return x->rank != y->rank ? (x->rank > y->rank ? -1 : 1) : (x->place < y->place ? -1 : 1);
}

formulas generalize_order(arena *mem, const frames *own, formulas cube) {
  VECTOR(ranked_literal) ranked = {0};
  FOR_EACH (l, cube) {
    size_t rank = index_get(&own->ranks, form_hash(*l));
    PUSH(mem, ranked, (ranked_literal){*l, rank == NONE ? UNUSED : rank, ranked.len});
  }
  SORT(ranked, highest_first);
  formulas ordered = {0};
  FOR_EACH (l, ranked)
    PUSH(mem, ordered, l->literal);
  return ordered;
}

static formulas drop_literals(arena *mem, frame_base *b, size_t p, size_t level, formulas cube) {
  table tried = {0};
  for (size_t i = cube.len, failures = 0; i-- > 0 && failures < FAILED_DROPS;) {
    if (!set_add(mem, &tried, id_of(cube.at[i])))
      continue;
    formulas rest = formulas_except(mem, cube, i);
    if (rest.len && frames_block(mem, b, p, level, &rest, NULL)) {
      cube = rest;
      i = cube.len;
    } else {
      failures++;
    }
  }
  return cube;
}

static size_t add_lemma(arena *mem, frame_base *b, size_t p, size_t level, size_t top,
                        formulas cube) {
  while (level < top && frames_block(mem, b, p, level + 1, &cube, NULL))
    level++;
  frames *own = &b->of[p];
  size_t kept = 0;
  formulas replaced = cube;
  work(mem, own->lemmas.len * cube.len);
  FOR_EACH (old, own->lemmas) {
    if ((*old)->level > level || !generalize_implies((*old)->cube, cube)) {
      own->lemmas.at[kept++] = *old;
      continue;
    }
    frames_retire(b, p, *old);
    replaced = (*old)->cube.len == cube.len ? (*old)->cube : replaced;
  }
  own->lemmas.len = kept;
  lemma *l = NEW(b->mem, lemma);
  l->cube = formulas_copy(b->mem, cube);
  l->formula = formula_all(b->mem, l->cube)->negation;
  l->stuck_at = NONE;
  PUSH(b->mem, own->lemmas, l);
  frames_set_level(b, p, l, level);
  FOR_EACH (x, cube) {
    bool creeps = !each_has_match(replaced, (formulas){.at = x, .len = 1}, formula_equal);
    index_put(b->mem, &own->ranks, form_hash(*x), creeps ? CREEPING : UNUSED + 1 + level);
  }
  return level;
}

typedef struct {
  VECTOR(const lemma *) members;
  formulas hull;
} series;

static void join_series(arena *mem, void *data) {
  series *f = data;
  polyhedron hull = polyhedron_empty(mem);
  FOR_EACH (l, f->members) {
    polyhedron part = polyhedron_of_cube(mem, (*l)->cube);
    hull = polyhedron_join(mem, &hull, &part);
  }
  formulas bounds =
      cube_split_equations(mem, formula_conjuncts(mem, polyhedron_formula(mem, &hull)));
  f->hull = formulas_join(mem, not_inequalities(mem, f->members.at[0]->cube), bounds);
}

/* Lemmas that differ only in their constants are the start of an endless series. The convex hull of
 * their cubes may show what they have in common. */
static void learn_from_series(arena *mem, frame_base *b, size_t p, size_t top) {
  enum { SERIES_LENGTH = 3 };
  const frames *own = &b->of[p];
  const lemma *newest = LAST(own->lemmas);
  series f = {0};
  size_t level = top;
  for (size_t i = own->lemmas.len; i-- > 0 && f.members.len < SERIES_LENGTH;) {
    const lemma *l = own->lemmas.at[i];
    if (l->cube.len == newest->cube.len &&
        each_has_match(l->cube, newest->cube, literal_resembles)) {
      PUSH(mem, f.members, l);
      level = smaller(level, l->level);
    }
  }
  if (f.members.len < SERIES_LENGTH || newest->cube.len < 2 ||
      !attempt_within(mem, MILLISECOND, join_series, &f))
    return;
  if (frames_block(mem, b, p, level, &f.hull, NULL))
    add_lemma(mem, b, p, level, top, drop_literals(mem, b, p, level, f.hull));
}

size_t generalize_cube(arena *mem, frame_base *b, size_t p, size_t level, size_t top, formulas cube,
                       formulas combinations) {
  cube = drop_literals(mem, b, p, level, use_combinations(mem, b, p, level, cube, combinations));
  level = add_lemma(mem, b, p, level, top, cube);
  if (tuned(mem, TUNE_hulls))
    learn_from_series(mem, b, p, top);
  return level;
}
