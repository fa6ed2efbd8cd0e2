#include "algebra/solvable/multipliers.h"

#include "algebra/polynomial/factor.h"
#include "algebra/solvable/lattice.h"

/* Effort only: multipliers that are farther apart give no equation. */
enum { LONGEST_SHIFT = 8 };

/* Whether some steps along the path turn the factor into another one of the set. */
static bool leads_into(arena *mem, poly factor, const substitution *path, const table *set) {
  bool found = false;
  poly later = factor;
  for (size_t i = 0; i < LONGEST_SHIFT; i++) {
    later = poly_substitute(mem, later, path);
    if (poly_degree(later) != poly_degree(factor))
      return false;
    later = poly_normal(mem, later);
    if (poly_equal(later, factor))
      return false;
    found |= poly_index(set, later) != NONE;
  }
  return found;
}

/* u·t has the multiplier q·u'/u, if that is a polynomial. */
static bool absorb(arena *mem, darboux_term *t, poly u, path_maps paths) {
  polys multipliers = {0};
  for (size_t i = 0; i < paths.len; i++) {
    poly q = poly_mul(mem, t->multipliers.at[i], poly_substitute(mem, u, &paths.at[i]));
    if (!poly_divide(mem, q, u, &q))
      return false;
    PUSH(mem, multipliers, q);
  }
  *t = (darboux_term){poly_mul(mem, t->term, u), multipliers};
  return true;
}

static bool shift_once(arena *mem, darboux_term *t, path_maps paths, const table *all_factors) {
  for (size_t i = 0; i < paths.len; i++) {
    polys factors = poly_factor(mem, t->multipliers.at[i]);
    FOR_EACH (u, factors)
      if (leads_into(mem, poly_normal(mem, *u), &paths.at[i], all_factors) &&
          absorb(mem, t, *u, paths))
        return true;
  }
  return false;
}

static darboux_terms with_telescoped(arena *mem, darboux_terms found, path_maps paths) {
  table all_factors = {0};
  FOR_EACH (t, found)
    FOR_EACH (q, t->multipliers) {
      polys factors = poly_factor(mem, *q);
      FOR_EACH (u, factors)
        poly_set_index(mem, &all_factors, poly_normal(mem, *u), 0);
    }
  darboux_terms all = {0};
  FOR_EACH (t, found) {
    darboux_term shifted = *t;
    size_t shifts = 0;
    while (shifts < 4 * (size_t)LONGEST_SHIFT && shift_once(mem, &shifted, paths, &all_factors))
      shifts++;
    PUSH(mem, all, *t);
    if (shifts)
      PUSH(mem, all, shifted);
  }
  return all;
}

/* The terms, with a name for each before and after. */
typedef struct {
  darboux_terms terms;
  variables before, after;
  size_t paths;
} named_terms;

static bool kills(const named_terms *n, size_t path, size_t t) {
  return !n->terms.at[t].multipliers.at[path].len;
}

/* Whether each path that makes term a zero makes b zero too. */
static bool dies_with(const named_terms *n, size_t a, size_t b) {
  for (size_t path = 0; path < n->paths; path++)
    if (kills(n, path, a) && (b == NONE || !kills(n, path, b)))
      return false;
  return true;
}

static void saturate(arena *mem, void *binomials) {
  *(polys *)binomials = lattice_ideal(mem, *(polys *)binomials);
}

/* The binomials of a basis hold without saturation too; it only adds more. */
static polys binomials_of(arena *mem, const named_terms *n, indices members, const polys *lists,
                          size_t count) {
  const fmpz_mat_struct *basis = product_relations(mem, lists, count);
  fmpz_mat_struct *both = owned_fmpz_mat(mem, (size_t)fmpz_mat_nrows(basis), 2 * members.len);
  polys names = {0};
  for (size_t j = 0; j < members.len; j++) {
    PUSH(mem, names, poly_variable(mem, n->after.at[members.at[j]]));
    PUSH(mem, names, poly_variable(mem, n->before.at[members.at[j]]));
    for (slong i = 0; i < fmpz_mat_nrows(basis); i++) {
      fmpz_set(fmpz_mat_entry(both, i, 2 * (slong)j), fmpz_mat_entry(basis, i, (slong)j));
      fmpz_neg(fmpz_mat_entry(both, i, 2 * (slong)j + 1), fmpz_mat_entry(basis, i, (slong)j));
    }
  }
  polys binomials = lattice_binomials(mem, both, names);
  attempt_within(mem, milliseconds(50), saturate, &binomials);
  return binomials;
}

/* Whether both sides are 0 once a path has been taken that makes the witness 0. */
static bool dies_too(const named_terms *n, poly binomial, size_t witness) {
  for (size_t path = 0; path < n->paths; path++)
    FOR_EACH (side, binomial) {
      bool is_zero = !kills(n, path, witness);
      for (size_t t = 0; t < n->terms.len; t++)
        is_zero |= kills(n, path, t) && monomial_exponent(&side->monomial, n->after.at[t]);
      if (!is_zero)
        return false;
    }
  return true;
}

/* A term that has become 0 stays 0. So while the witness is not 0, only some paths were taken. */
static polys relations_while_alive(arena *mem, const named_terms *n, size_t witness) {
  indices members = {0};
  for (size_t t = 0; t < n->terms.len; t++)
    if (dies_with(n, t, witness))
      PUSH(mem, members, t);
  VECTOR(polys) lists = {0};
  for (size_t path = 0; path < n->paths; path++) {
    if (witness != NONE && kills(n, path, witness))
      continue;
    polys list = {0};
    FOR_EACH (t, members)
      PUSH(mem, list, n->terms.at[*t].multipliers.at[path]);
    PUSH(mem, lists, list);
  }
  if (!members.len || !lists.len)
    return (polys){0};
  polys found = binomials_of(mem, n, members, lists.at, lists.len);
  FOR_EACH (p, found)
    if (witness != NONE && !dies_too(n, *p, witness))
      *p = poly_mul(mem, *p, poly_variable(mem, n->after.at[witness]));
  return found;
}

static bool is_kept(const darboux_term *t) {
  FOR_EACH (q, t->multipliers)
    if (!poly_is_constant(*q) || !rational_is_one(poly_constant_part(*q)))
      return false;
  return true;
}

polys multiplier_relations(arena *mem, const transition_ideal *t, path_maps paths,
                           darboux_terms found) {
  named_terms n = {.paths = paths.len};
  polys kept = {0}, simulation = {0};
  found = with_telescoped(mem, found, paths);
  FOR_EACH (each, found) {
    PUSH(mem, *(is_kept(each) ? &kept : &simulation), each->term);
    if (!is_kept(each))
      PUSH(mem, n.terms, *each);
  }
  n.before = variables_fresh(mem, DOMAIN_REAL, n.terms.len);
  n.after = variables_like(mem, n.before);
  polys all = relations_while_alive(mem, &n, NONE);
  for (size_t witness = 0; witness < n.terms.len; witness++)
    if (!dies_with(&n, witness, NONE))
      APPEND(mem, all, relations_while_alive(mem, &n, witness));
  all = transition_image(mem, &(transition_ideal){.pre = n.before, .post = n.after, .ideal = all},
                         simulation, t)
            .ideal;
  polys later = transition_primed(mem, t, kept);
  for (size_t i = 0; i < kept.len; i++)
    PUSH(mem, all, poly_sub(mem, later.at[i], kept.at[i]));
  return all;
}
