#include "lirr/linear/arithmetic.h"

#include "lirr/linear/branch.h"

typedef struct {
  bool is_atom;
  bound sides[2]; /* the meaning of the positive literal, a lower bound, and of its negation */
  bool needed[2];
  bool temporary; /* both sides are needed during this call of arithmetic_solve */
  bool assumed;
  size_t rung; /* its place in its column's ladder */
} atom;

struct arithmetic {
  arena *mem;
  cdcl *search;
  simplex *simplex;
  VECTOR(atom) atoms;
  VECTOR(literals) ladders; /* for each column, its atoms in ascending order */
  indices marks;
  literals temporaries;
  arena *combinations_mem;
  polys *branches;
  formulas *combinations;
};

static atom *atom_of(const arithmetic *a, literal l) { return &a->atoms.at[l / 2]; }
static const bound *bound_of(const arithmetic *a, literal l) {
  return &atom_of(a, l)->sides[l & 1];
}

static void record_combination(arithmetic *a, farkas_terms terms) {
  /* The combinations are only hints for lemmas. */
  enum { MOST_COMBINATIONS = 24 };
  arena *mem = a->combinations_mem;
  poly sum = {0};
  bool strict = false;
  FOR_EACH (t, terms) {
    if (!atom_of(a, (literal)t->reason)->assumed || a->combinations->len >= MOST_COMBINATIONS)
      continue;
    const bound *b = bound_of(a, (literal)t->reason);
    poly gap = poly_shift(mem, simplex_form(a->simplex, b->column), rational_neg(mem, b->value));
    rational weight = rational_abs(mem, t->weight);
    sum = poly_add_scaled(mem, sum, b->upper ? rational_neg(mem, weight) : weight, gap);
    strict |= b->offset != 0;
  }
  if (!poly_is_constant(sum))
    PUSH(mem, *a->combinations,
         strict ? formula_positive(mem, sum) : formula_nonnegative(mem, sum));
}

static bool explain(arithmetic *a, literals *conflict) {
  farkas_terms terms = simplex_conflict(a->simplex);
  FOR_EACH (t, terms)
    PUSH(a->mem, *conflict, (literal)t->reason);
  if (a->combinations)
    record_combination(a, terms);
  return false;
}

/* The place in the ladder of the first atom that is not below the lower bound b. */
static size_t rung_of(const arithmetic *a, const bound *b) {
  literals ladder = a->ladders.at[b->column];
  size_t low = 0;
  for (size_t high = ladder.len; low < high;) {
    size_t middle = (low + high) / 2;
    const bound *rung = bound_of(a, ladder.at[middle]);
    int order = rational_compare(rung->value, b->value);
    if (order < 0 || (!order && rung->offset < b->offset))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* A bound implies its weaker neighbour, and so on along the ladder. */
static bool imply_neighbour(arithmetic *a, literal l, literals *conflict) {
  literals ladder = a->ladders.at[bound_of(a, l)->column];
  size_t next = l & 1 ? atom_of(a, l)->rung + 1 : atom_of(a, l)->rung - 1;
  if (next >= ladder.len)
    return true;
  literal weaker = ladder.at[next] | (l & 1);
  if (!cdcl_value(a->search, weaker))
    cdcl_imply(a->search, weaker, l);
  if (cdcl_value(a->search, weaker) > 0)
    return true;
  PUSH(a->mem, *conflict, l);
  PUSH(a->mem, *conflict, weaker ^ 1);
  return false;
}

static bool on_assign(void *data, literal l, literals *conflict) {
  arithmetic *a = data;
  const atom *t = atom_of(a, l);
  if (!t->is_atom)
    return true;
  bool needed = t->needed[l & 1] || t->temporary || !a->marks.len;
  if (needed && !simplex_assert(a->simplex, t->sides[l & 1], l))
    return explain(a, conflict);
  return imply_neighbour(a, l, conflict);
}

static bool on_check(void *data, literals *conflict) {
  arithmetic *a = data;
  return simplex_check(a->simplex) || explain(a, conflict);
}

static void on_push(void *data) {
  arithmetic *a = data;
  PUSH(a->mem, a->marks, simplex_mark(a->simplex));
}

static void on_pop_to(void *data, size_t level) {
  arithmetic *a = data;
  simplex_restore(a->simplex, a->marks.at[level]);
  a->marks.len = level;
}

/* The side that the simplex satisfies already costs no pivot. */
static literal on_choose(void *data, literal saved) {
  const arithmetic *a = data;
  bool flip = atom_of(a, saved)->is_atom && simplex_satisfies(a->simplex, bound_of(a, saved ^ 1));
  return saved ^ flip;
}

arithmetic *arithmetic_new(arena *mem) {
  arithmetic *a = NEW(mem, arithmetic);
  a->mem = mem;
  a->simplex = simplex_new(mem);
  a->search = cdcl_new(mem, (theory){a, on_assign, on_check, on_push, on_pop_to, on_choose});
  return a;
}

cdcl *arithmetic_search(arithmetic *a) { return a->search; }

literal arithmetic_flag(arithmetic *a) {
  PUSH(a->mem, a->atoms, (atom){0});
  return cdcl_variable(a->search);
}

static bound opposite_of(arena *mem, bound b, bool integer) {
  int away = b.upper ? 1 : -1;
  return integer ? (bound){b.column, !b.upper, 0, rational_add(mem, b.value, rational_of(away))}
                 : (bound){b.column, !b.upper, b.offset + away, b.value};
}

static bound rounded(arena *mem, bound b) {
  if (b.offset && rational_is_integer(b.value))
    b.value = rational_add(mem, b.value, rational_of(b.offset));
  return (bound){b.column, b.upper, 0,
                 b.upper ? rational_floor(mem, b.value) : rational_ceil(mem, b.value)};
}

literal arithmetic_atom(arena *scratch, arithmetic *a, poly p, bool strict) {
  bool integer = poly_over_integers(p);
  bound b = simplex_bound_for(scratch, a->simplex, p, strict);
  b = integer ? rounded(scratch, b) : b;
  bound lower = b.upper ? opposite_of(scratch, b, integer) : b;
  while (a->ladders.len <= b.column)
    PUSH(a->mem, a->ladders, (literals){0});
  literals *ladder = &a->ladders.at[b.column];
  size_t rung = rung_of(a, &lower);
  const bound *found = rung < ladder->len ? bound_of(a, ladder->at[rung]) : NULL;
  if (!found || found->offset != lower.offset || !rational_equal(found->value, lower.value)) {
    literal fresh = arithmetic_flag(a);
    lower.value = rational_copy(a->mem, lower.value);
    LAST(a->atoms) = (atom){.is_atom = true, .sides = {lower, opposite_of(a->mem, lower, integer)}};
    PUSH(a->mem, *ladder, fresh);
    for (size_t i = ladder->len - 1; i > rung; i--)
      atom_of(a, ladder->at[i] = ladder->at[i - 1])->rung = i;
    atom_of(a, fresh)->rung = rung;
    ladder->at[rung] = fresh;
  }
  return ladder->at[rung] | b.upper;
}

void arithmetic_need(arithmetic *a, literal l) {
  atom_of(a, l)->needed[l & 1] = true;
  cdcl_set_relevant(a->search, l, true);
}

static void need_for_now(arithmetic *a, literal l) {
  atom_of(a, l)->temporary = true;
  cdcl_set_relevant(a->search, l, true);
  PUSH(a->mem, a->temporaries, l);
}

static void begin(arithmetic *a, literals assumptions) {
  FOR_EACH (l, a->temporaries) {
    atom *t = atom_of(a, *l);
    t->temporary = t->assumed = false;
    cdcl_set_relevant(a->search, *l, t->needed[0] || t->needed[1]);
  }
  a->temporaries.len = 0;
  FOR_EACH (l, assumptions) {
    need_for_now(a, *l);
    atom_of(a, *l)->assumed = true;
  }
}

/* Reads the simplex's solution, and tells whether it is integral. */
static bool read_solution(arena *mem, const arithmetic *a, point *solution) {
  rational epsilon = simplex_epsilon(mem, a->simplex);
  bool integral = true;
  work(mem, 2 * simplex_columns(a->simplex));
  for (size_t i = 0; i < simplex_columns(a->simplex); i++) {
    variable v = poly_as_variable(simplex_form(a->simplex, i));
    if (!v)
      continue;
    rational value = rational_copy(mem, simplex_value(mem, a->simplex, i, epsilon));
    point_set(mem, solution, v, value);
    integral &= variable_domain(v) != DOMAIN_INT || rational_is_integer(value);
  }
  return integral;
}

/* Makes the search choose a side of a fractional value: first the one nearer to 0. */
static void split(arena *mem, arithmetic *a, poly form, rational value) {
  poly gap = poly_shift(mem, form, rational_neg(mem, rational_ceil(mem, value)));
  literal above = arithmetic_atom(mem, a, gap, false);
  if (a->branches)
    PUSH(a->mem, *a->branches, poly_copy(a->mem, gap));
  need_for_now(a, above);
  cdcl_prefer(a->search, above ^ (rational_sign(value) > 0));
  if (cdcl_value(a->search, above)) /* assigned while it was not needed, so the simplex missed it */
    cdcl_reset(a->search);
}

satisfiability arithmetic_solve(arena *mem, arithmetic *a, literals assumptions, size_t branches,
                                point *solution) {
  begin(a, assumptions);
  for (size_t round = 0; round <= branches; round++) {
    if (cdcl_solve(a->search, assumptions) == UNSATISFIABLE)
      return UNSATISFIABLE;
    if (read_solution(mem, a, solution) || !branches)
      return SATISFIABLE;
    arena *scratch = arena_open(mem);
    poly form = branch_advise(scratch, mem, a->simplex, solution, round);
    if (form.len)
      split(scratch, a, form, poly_evaluate(scratch, form, solution));
    arena_close(scratch);
    if (!form.len)
      return SATISFIABLE;
  }
  return UNKNOWN;
}

void arithmetic_record_farkas_combinations(arithmetic *a, arena *mem, formulas *combinations) {
  a->combinations_mem = mem;
  a->combinations = combinations;
}

void arithmetic_record_branches(arithmetic *a, polys *branches) { a->branches = branches; }
