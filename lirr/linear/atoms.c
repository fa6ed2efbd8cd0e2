#include "lirr/linear/atoms.h"

atoms atoms_new(arena *mem, cdcl *search) {
  atoms a = {.mem = mem, .search = search};
  PUSH_MOVING(mem, a.all, (atom){0}); /* TRUE_LITERAL */
  PUSH_MOVING(mem, a.nodes, (node_state){0});
  return a;
}

literal atoms_flag(atoms *a) {
  PUSH_MOVING(a->mem, a->all, (atom){0});
  return cdcl_variable(a->search);
}

static form *form_for(atoms *a, poly p) {
  size_t known = poly_index(&a->form_places, p);
  if (known != NONE)
    return a->forms.at[known];
  form *f = NEW(a->mem, form);
  *f = (form){.poly = poly_copy(a->mem, p),
              .nodes = NEW_ARRAY(a->mem, node, p.len + 1),
              .is_integer = poly_over_integers(p),
              .column = NONE};
  if (p.len == 1) {
    f->nodes[0] = (node)a->nodes.len;
    PUSH_MOVING(a->mem, a->nodes, (node_state){poly_as_variable(p), .alone = f});
  }
  for (size_t i = 0; p.len > 1 && i < p.len; i++)
    f->nodes[i] =
        form_for(a, (poly){.at = &(summand){rational_of(1), p.at[i].monomial}, .len = 1})->nodes[0];
  f->is_difference = p.len == 1 || (p.len == 2 && rational_is_one(p.at[0].coefficient) &&
                                    rational_equal(p.at[1].coefficient, rational_of(-1)) &&
                                    monomial_is_integer(&p.at[0].monomial) ==
                                        monomial_is_integer(&p.at[1].monomial));
  poly_set_index(a->mem, &a->form_places, f->poly, a->forms.len);
  PUSH(a->mem, a->forms, f);
  return f;
}

static void list_form(atoms *a, form *f) {
  for (size_t i = 0; f->is_difference && i < f->poly.len; i++)
    PUSH(a->mem, a->nodes.at[f->nodes[i]].differences, (difference){f, f->nodes[!i]});
}

/* Where such an atom belongs among the sorted ones. */
static size_t place_for(const atoms *a, const form *f, rational value, comparison c) {
  size_t low = 0;
  for (size_t high = f->sorted.len; low < high;) {
    size_t middle = (low + high) / 2;
    const atom *t = atom_of(a, f->sorted.at[middle]);
    int order = rational_compare(t->value, value);
    if (order < 0 || (!order && t->comparison < c))
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void insert_sorted(atoms *a, literal l) {
  atom *t = atom_of(a, l);
  literals *sorted = &t->form->sorted;
  if (!sorted->len)
    list_form(a, t->form);
  t->place = (uint32_t)place_for(a, t->form, t->value, t->comparison);
  PUSH(a->mem, *sorted, l);
  for (uint32_t i = (uint32_t)sorted->len - 1; i > t->place; i--) {
    sorted->at[i] = sorted->at[i - 1];
    atom_of(a, sorted->at[i])->place = i;
  }
  sorted->at[t->place] = l;
  work(a->mem, 5 + (sorted->len - t->place) / 4);
}

typedef struct {
  const atoms *atoms;
  atom atom;
} sought_atom;

static bool is_same(const void *stored, const void *sought) {
  const sought_atom *s = sought;
  const atom *t = atom_of(s->atoms, *(const literal *)stored);
  return t->form == s->atom.form && t->comparison == s->atom.comparison &&
         rational_equal(t->value, s->atom.value);
}

static literal atom_for(arena *scratch, atoms *a, form *f, comparison c, rational value) {
  if (f->is_integer && c == EXACTLY && !rational_is_integer(value))
    return TRUE_LITERAL ^ 1;
  if (f->is_integer && (c == ABOVE || !rational_is_integer(value))) {
    value = rational_add(scratch, rational_floor(scratch, value), rational_of(1));
    c = AT_LEAST;
  }
  sought_atom sought = {
      a, {.form = f, .value = value, .below = value, .place = UNLISTED, .comparison = (uint8_t)c}};
  uint64_t hash = hash_mix(hash_mix(id_of(f), c), rational_hash(value));
  table_entry *entry = table_find(&a->atom_places, hash, is_same, &sought);
  if (!entry) {
    literal fresh = atoms_flag(a);
    LAST(a->all) = sought.atom;
    LAST(a->all).value = rational_copy(a->mem, value);
    LAST(a->all).below = rational_sub(a->mem, value, rational_of(1));
    entry = table_add(a->mem, &a->atom_places, hash, arena_copy(a->mem, &fresh, sizeof fresh));
  }
  literal l = *(const literal *)entry->key;
  if (atom_of(a, l)->place == UNLISTED)
    insert_sorted(a, l);
  return l;
}

/* A conflict often uses only one half of an equation, and what is learned about that half holds
 * more often. */
static void add_bounds(atoms *a, literal equation) {
  atom t = *atom_of(a, equation);
  if (t.has_bounds)
    return;
  cdcl_keep(a->search, atom_for(a->mem, a, t.form, AT_LEAST, t.value));
  cdcl_keep(a->search, atom_for(a->mem, a, t.form, ABOVE, t.value) ^ 1);
  atom_of(a, equation)->has_bounds = true;
}

/* A form that is equated with several values, as in x' - x = 0 or x' - x = 1, is usually the step
 * of a counter. The paths through such steps are too many to refute one by one. So these equations
 * get their bounds, which the paths share: both imply 0 ≤ x' - x ≤ 1. */
static void bound_alternatives(arena *scratch, atoms *a, const form *f) {
  literals equations = {0};
  FOR_EACH (l, f->sorted)
    if (atom_of(a, *l)->comparison == EXACTLY)
      PUSH(scratch, equations, *l);
  for (size_t i = 0; equations.len > 1 && i < equations.len; i++)
    add_bounds(a, equations.at[i]);
}

literal atoms_compare(arena *scratch, atoms *a, poly p, comparison c) {
  form *f = form_for(a, poly_normal(scratch, poly_without_constant(p)));
  rational factor = rational_div(scratch, p.at[0].coefficient, f->poly.at[0].coefficient);
  rational value = rational_neg(scratch, rational_div(scratch, poly_constant_part(p), factor));
  if (c != EXACTLY && rational_sign(factor) < 0)
    return atom_for(scratch, a, f, c == ABOVE ? AT_LEAST : ABOVE, value) ^ 1;
  literal l = atom_for(scratch, a, f, c, value);
  if (c == EXACTLY && f->poly.len > 1 && !atom_of(a, l)->has_bounds)
    bound_alternatives(scratch, a, f);
  return l;
}

bool atoms_is_crowded(const atoms *a, const form *f) {
  enum { MANY_DIFFERENCES = 64 }; /* of the two together */
  return f->is_difference && f->poly.len == 2 &&
         a->nodes.at[f->nodes[0]].differences.len + a->nodes.at[f->nodes[1]].differences.len >
             MANY_DIFFERENCES;
}

void atoms_split(arena *scratch, atoms *a, literal disequality) {
  if (cdcl_has_clauses(a->search, disequality))
    return;
  atom t = *atom_of(a, disequality);
  literal sides[] = {atom_for(scratch, a, t.form, ABOVE, t.value),
                     atom_for(scratch, a, t.form, AT_LEAST, t.value) ^ 1};
  cdcl_add(a->search, disequality, (literals){.at = sides, .len = 2});
}

/* Assigns the atoms above or below `l` in the sorted list. It stops at the next inequality, whose
 * own propagation assigns the rest. */
static bool propagate(atoms *a, literal l, bool upwards, literals *conflict) {
  literals sorted = atom_of(a, l)->form->sorted;
  size_t step = upwards ? 1 : NONE;
  for (size_t place = atom_of(a, l)->place + step; place < sorted.len; place += step) {
    bool is_equation = atom_of(a, sorted.at[place])->comparison == EXACTLY;
    literal implied = sorted.at[place] | (upwards || is_equation);
    int value = cdcl_value(a->search, implied);
    a->mem->budget->spent++;
    if (value < 0) {
      PUSH(a->mem, *conflict, l);
      PUSH(a->mem, *conflict, implied ^ 1);
      return false;
    }
    if (!value)
      cdcl_imply(a->search, implied, l);
    if (!is_equation)
      break;
  }
  return true;
}

bool atoms_propagate(atoms *a, literal l, literals *conflict) {
  const atom *t = atom_of(a, l);
  if (t->place == UNLISTED)
    return true;
  if (t->comparison != EXACTLY)
    return propagate(a, l, l & 1, conflict);
  return l & 1 || (propagate(a, l, false, conflict) && propagate(a, l, true, conflict));
}

static void bound_frequent_equations(atoms *a) {
  for (size_t i = 0, count = a->all.len; i < count; i++) {
    atom t = a->all.at[i];
    if (t.conflicts == UINT8_MAX && t.comparison == EXACTLY && t.form->poly.len > 1 &&
        t.place != UNLISTED)
      add_bounds(a, (literal)(2 * i));
  }
}

void atoms_tidy(atoms *a) {
  bound_frequent_equations(a);
  FOR_EACH (n, a->nodes)
    n->differences.len = 0;
  FOR_EACH (f, a->forms) {
    literals *sorted = &(*f)->sorted;
    uint32_t kept = 0;
    FOR_EACH (l, *sorted) {
      bool in_use = cdcl_is_needed(a->search, *l) || cdcl_is_needed(a->search, *l ^ 1) ||
                    cdcl_value(a->search, *l);
      atom_of(a, *l)->place = in_use ? kept : UNLISTED;
      if (in_use)
        sorted->at[kept++] = *l;
    }
    if ((sorted->len = kept))
      list_form(a, *f);
  }
  work(a->mem, a->all.len);
}
