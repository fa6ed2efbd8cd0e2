#include "lirr/linear/arithmetic.h"

/* The reason of a bound in the simplex is either a literal or a pair of nodes a, b of one class.
 * The pair stands for "a - b is at least their gap", which equalities_explain expands to
 * literals. */
static size_t class_reason(node a, node b) { return ((size_t)a + 1) << 32 | b; }
static bool is_class_reason(size_t reason) { return reason >> 32; }

static size_t column_of(arithmetic *a, form *f) {
  if (f->column == NONE)
    f->column = simplex_column(a->simplex, f->poly);
  return f->column;
}

/* The meaning of a literal whose atom is an inequality. */
static bound bound_of(arithmetic *a, literal l) {
  const atom *t = atom_of(&a->atoms, l);
  bound b = {.column = column_of(a, t->form),
             .upper = l & 1,
             .offset = (t->comparison == ABOVE) - (int)(l & 1),
             .value = t->value};
  if (b.upper && t->form->is_integer)
    b = (bound){.column = b.column, .upper = true, .offset = 0, .value = t->below};
  return b;
}

static void record_combination(arithmetic *a, farkas_terms terms) {
  /* The combinations are only hints for lemmas. */
  enum { MOST_COMBINATIONS = 24 };
  arena *mem = a->combinations_mem;
  poly sum = {0};
  bool strict = false;
  FOR_EACH (t, terms) {
    const atom *cause = is_class_reason(t->reason) ? NULL : atom_of(&a->atoms, (literal)t->reason);
    if (!cause || !cause->assumed || cause->comparison == EXACTLY ||
        a->combinations->len >= MOST_COMBINATIONS)
      continue;
    bound b = bound_of(a, (literal)t->reason);
    poly gap = poly_shift(mem, cause->form->poly, rational_neg(mem, b.value));
    rational weight = rational_abs(mem, t->weight);
    sum = poly_add_scaled(mem, sum, b.upper ? rational_neg(mem, weight) : weight, gap);
    strict |= b.offset != 0;
  }
  if (!poly_is_constant(sum))
    PUSH(mem, *a->combinations,
         strict ? formula_positive(mem, sum) : formula_nonnegative(mem, sum));
}

static bool blame_bounds(arithmetic *a, literals *conflict) {
  farkas_terms terms = simplex_conflict(a->simplex);
  FOR_EACH (t, terms) {
    if (is_class_reason(t->reason))
      equalities_explain(&a->equalities, (node)(t->reason >> 32) - 1, (node)t->reason, false,
                         conflict);
    else
      PUSH(a->mem, *conflict, (literal)t->reason);
  }
  FOR_EACH (l, *conflict)
    if (atom_of(&a->atoms, *l)->conflicts < UINT8_MAX)
      atom_of(&a->atoms, *l)->conflicts++;
  if (a->combinations)
    record_combination(a, terms);
  return false;
}

static bool fix_column(arithmetic *a, size_t column, rational value, size_t lower, size_t upper) {
  return simplex_assert(a->simplex,
                        (bound){.column = column, .upper = false, .offset = 0, .value = value},
                        lower) &&
         simplex_assert(a->simplex,
                        (bound){.column = column, .upper = true, .offset = 0, .value = value},
                        upper);
}

/* If an equation has bounds, they are its neighbours among the sorted atoms. */
static halves halves_of(const arithmetic *a, literal equation) {
  const atom *t = atom_of(&a->atoms, equation);
  if (!t->has_bounds || t->place == UNLISTED)
    return (halves){equation, equation};
  const literal *self = &t->form->sorted.at[t->place];
  return (halves){self[-1], self[1] ^ 1};
}

/* Tells the simplex how far apart two members of a class are. */
static bool assert_gap(arithmetic *a, node x, node y) {
  const node_state *nodes = a->atoms.nodes.at;
  if (nodes[x].variable < nodes[y].variable)
    return assert_gap(a, y, x);
  summand ends[] = {{rational_of(1), monomial_of(nodes[x].variable)},
                    {rational_of(-1), monomial_of(nodes[y].variable)}};
  size_t column = y == ZERO_NODE ? column_of(a, nodes[x].alone)
                                 : simplex_column(a->simplex, (poly){.at = ends, .len = 2});
  return fix_column(a, column, rational_of(equalities_gap(&a->equalities, x, y)),
                    class_reason(x, y), class_reason(y, x));
}

static bool link_variables(arithmetic *a, const form *f) {
  for (const node *n = f->nodes; *n != ZERO_NODE; n++) {
    if (a->equalities.members.at[*n].linked)
      continue;
    column_of(a, a->atoms.nodes.at[*n].alone);
    equalities_link(&a->equalities, *n);
    node anchor = equalities_anchor(&a->equalities, *n);
    if (anchor != *n && !assert_gap(a, *n, anchor))
      return false;
  }
  return true;
}

static bool assert_bounds(arithmetic *a, literal l) {
  const atom *t = atom_of(&a->atoms, l);
  if (!link_variables(a, t->form))
    return false;
  if (t->comparison != EXACTLY)
    return simplex_assert(a->simplex, bound_of(a, l), l);
  halves reason = halves_of(a, l);
  return fix_column(a, column_of(a, t->form), t->value, reason.lower, reason.upper);
}

static bool has_known_value(const arithmetic *a, const form *f) {
  return f->is_difference && equalities_join(&a->equalities, f->nodes[0], f->nodes[1]);
}

/* Why the known value of its form gives the atom the truth that it does. */
static void explain(arithmetic *a, literal l, literals *reasons) {
  const atom *t = atom_of(&a->atoms, l);
  const node *ends = t->form->nodes;
  int order =
      rational_compare(rational_of(equalities_gap(&a->equalities, ends[0], ends[1])), t->value);
  bool is_low = order < 0 || (!order && t->comparison == ABOVE);
  equalities_explain(&a->equalities, ends[is_low], ends[!is_low],
                     !order && t->comparison == EXACTLY, reasons);
}

/* Gives an atom the truth that the known value of its form calls for. */
static bool settle(arithmetic *a, literal l, literals *conflict) {
  const atom *t = atom_of(&a->atoms, l);
  const node *ends = t->form->nodes;
  rational value = rational_of(equalities_gap(&a->equalities, ends[0], ends[1]));
  literal implied = (l | 1) ^ atom_holds_for(t, rational_compare(value, t->value));
  if (!cdcl_value(a->search, implied))
    cdcl_imply(a->search, implied, NO_LITERAL);
  if (cdcl_value(a->search, implied) > 0)
    return true;
  PUSH(a->mem, *conflict, implied ^ 1);
  explain(a, l, conflict);
  return false;
}

static bool settle_differences(arithmetic *a, node n, literals *conflict) {
  const node_state *state = &a->atoms.nodes.at[n];
  work(a->mem, 1 + state->differences.len / 2);
  FOR_EACH (d, state->differences)
    if (equalities_join(&a->equalities, n, d->other))
      FOR_EACH (l, d->form->sorted)
        if (!settle(a, *l, conflict))
          return false;
  return true;
}

static bool merge(arithmetic *a, literal l, literals *conflict) {
  const atom *t = atom_of(&a->atoms, l);
  equalities *e = &a->equalities;
  const node *ends = t->form->nodes;
  node anchors[] = {equalities_anchor(e, ends[0]), equalities_anchor(e, ends[1])};
  moved_members moved = equalities_merge(e, ends[0], ends[1], t->value.num, halves_of(a, l));
  for (node n = moved.first;; n = e->members.at[n].next) {
    if (!settle_differences(a, n, conflict))
      return false;
    if (n == moved.last)
      break;
  }
  return anchors[0] == NO_NODE || anchors[1] == NO_NODE || assert_gap(a, anchors[0], anchors[1]) ||
         blame_bounds(a, conflict);
}

static bool is_small_gap(const atom *t) {
  return t->form->is_difference && rational_is_word(t->value) &&
         FLINT_ABS(t->value.num) < WIDEST_GAP;
}

static bool on_assign(void *data, literal l, literals *conflict) {
  arithmetic *a = data;
  const atom *t = atom_of(&a->atoms, l);
  if (!t->form)
    return true;
  if (a->equalities.members.len < a->atoms.nodes.len)
    equalities_extend(&a->equalities, a->atoms.nodes.len);
  if (has_known_value(a, t->form))
    return settle(a, l, conflict);
  if (!a->marks.len || cdcl_is_needed(a->search, l)) {
    if (t->comparison == EXACTLY && l & 1)
      PUSH(a->mem, a->disequalities, l);
    else if (t->has_bounds && !atoms_propagate(&a->atoms, l, conflict))
      return false;
    else if (t->comparison == EXACTLY && is_small_gap(t))
      return merge(a, l, conflict);
    else if (!assert_bounds(a, l))
      return blame_bounds(a, conflict);
  }
  return atoms_propagate(&a->atoms, l, conflict);
}

static bool on_check(void *data, literals *conflict) {
  arithmetic *a = data;
  return simplex_check(a->simplex) || blame_bounds(a, conflict);
}

static void on_explain(void *data, literal l, literals *causes) { explain(data, l, causes); }

static void on_push(void *data) {
  arithmetic *a = data;
  PUSH(a->mem, a->marks,
       (arithmetic_mark){simplex_mark(a->simplex), a->equalities.trail.len, a->disequalities.len});
}

static void on_pop_to(void *data, size_t level) {
  arithmetic *a = data;
  arithmetic_mark mark = a->marks.at[level];
  simplex_restore(a->simplex, mark.simplex);
  equalities_restore(&a->equalities, mark.equalities);
  a->disequalities.len = mark.disequalities;
  a->marks.len = level;
}

/* The side that the simplex satisfies already costs no pivot. */
static int on_favours(void *data, literal l) {
  arithmetic *a = data;
  const atom *t = atom_of(&a->atoms, l);
  if (!t->form || form_is_real_difference(t->form))
    return 0;
  int order = simplex_compare(a->simplex, column_of(a, t->form), t->value);
  return atom_holds_for(t, order) != (l & 1) ? 1 : -1;
}

static void on_tidy(void *data) { atoms_tidy(&((arithmetic *)data)->atoms); }

arithmetic *arithmetic_new(arena *mem) {
  arithmetic *a = NEW(mem, arithmetic);
  cdcl *search = cdcl_new(mem, (theory){.data = a,
                                        .assign = on_assign,
                                        .check = on_check,
                                        .explain = on_explain,
                                        .push = on_push,
                                        .pop_to = on_pop_to,
                                        .favours = on_favours,
                                        .tidy = on_tidy});
  *a = (arithmetic){.mem = mem,
                    .search = search,
                    .atoms = atoms_new(mem, search),
                    .equalities = {.mem = mem},
                    .simplex = simplex_new(mem)};
  return a;
}
