#include "lirr/linear/intervals.h"

/* With the limits of atoms.h on a row, its sums fit in a word. */
#define LARGEST_VALUE ((slong)1 << 40)

/* x < y < x would tighten both without end. */
enum { MOST_TIGHTENINGS = 4 };

/* The members of a row are its variables and then the form itself. They add up to 0. */
static form *member_of(const intervals *v, const form *row, size_t i) {
  const node_state *n = &v->atoms->nodes.at[row->nodes[i]];
  return i < row->poly.len ? n->alone : v->atoms->forms.at[row->index];
}

static slong coefficient_of(const form *row, size_t i) {
  return i < row->poly.len ? row->poly.at[i].coefficient.num : -1;
}

static uint32_t limit_before(const intervals *v, const form *f, bool upper, size_t place) {
  uint32_t found = f->limits[upper];
  while (found != NO_LIMIT && found >= place)
    found = v->trail.at[found].previous;
  return found;
}

static void involve(intervals *v, size_t place) {
  if (!v->trail.at[place].explained)
    PUSH(v->mem, v->open, place);
  v->trail.at[place].explained = true;
}

/* Appends the literals behind the limit at that place, and behind its opposite if `both`. */
static void explain(intervals *v, size_t place, bool both, literals *causes) {
  involve(v, place);
  if (both)
    involve(v, limit_before(v, v->trail.at[place].form, !v->trail.at[place].upper, place));
  for (size_t next = 0; next < v->open.len; next++) {
    const limit *b = &v->trail.at[v->open.at[next]];
    if (!b->row) {
      PUSH(v->mem, *causes, b->literal);
      continue;
    }
    size_t own = 0;
    while (member_of(v, b->row, own) != b->form)
      own++;
    bool positive = (coefficient_of(b->row, own) > 0) == b->upper;
    for (size_t i = 0; i <= b->row->poly.len; i++)
      if (i != own)
        involve(v, limit_before(v, member_of(v, b->row, i),
                                (coefficient_of(b->row, i) > 0) != positive, v->open.at[next]));
  }
  v->mem->budget->spent += 3 * v->open.len;
  for (; v->open.len; v->open.len--)
    v->trail.at[LAST(v->open)].explained = false;
}

static bool is_true_equation(const intervals *v, literal l) {
  return !(l & 1) && atom_of(v->atoms, l)->comparison == EXACTLY;
}

void intervals_explain(intervals *v, literal l, literals *causes) {
  explain(v, atom_of(v->atoms, l)->limit, is_true_equation(v, l), causes);
}

/* The last limit implies `l`. */
static bool imply(intervals *v, literal l, literals *conflict) {
  int value = cdcl_value(v->atoms->search, l);
  if (!value) {
    atom_of(v->atoms, l)->limit = (uint32_t)v->trail.len - 1;
    cdcl_imply(v->atoms->search, l, NO_LITERAL);
  } else if (value < 0) {
    PUSH(v->mem, *conflict, l ^ 1);
    explain(v, v->trail.len - 1, is_true_equation(v, l), conflict);
  }
  return value >= 0;
}

/* Settles the nearest atoms beyond the last limit, up to an inequality, which settles the rest. */
static bool settle_atoms(intervals *v, bool is_fixed, literals *conflict) {
  const limit *b = &LAST(v->trail);
  literals ladder = b->form->ladder;
  rational value = rational_of(b->upper ? b->value : -b->value);
  comparison first_above = b->upper ? (b->strict ? AT_LEAST : ABOVE) : b->strict ? ABOVE + 1 : EXACTLY;
  size_t rung = atoms_rung(v->atoms, b->form, value, is_fixed ? EXACTLY : first_above);
  if (is_fixed && rung < ladder.len && atom_of(v->atoms, ladder.at[rung])->comparison == EXACTLY &&
      rational_equal(atom_of(v->atoms, ladder.at[rung])->value, value))
    return imply(v, ladder.at[rung], conflict);
  if (!b->row)
    return true;
  for (rung -= !b->upper; rung < ladder.len; rung += b->upper ? 1 : NONE) {
    bool is_equation = atom_of(v->atoms, ladder.at[rung])->comparison == EXACTLY;
    if (!imply(v, ladder.at[rung] | (b->upper || is_equation), conflict))
      return false;
    if (!is_equation)
      break;
  }
  return true;
}

static bool tighten(intervals *v, limit b, literals *conflict) {
  b.previous = b.form->limits[b.upper];
  b.round = v->round;
  if (b.previous != NO_LIMIT) {
    const limit *old = &v->trail.at[b.previous];
    if (old->value < b.value || (old->value == b.value && old->strict >= b.strict))
      return true;
    b.tightenings = b.row && old->round == b.round ? old->tightenings + 1 : 0;
  }
  if (FLINT_ABS(b.value) > LARGEST_VALUE || b.tightenings > MOST_TIGHTENINGS)
    return true;
  PUSH(v->mem, v->trail, b);
  b.form->limits[b.upper] = (uint32_t)v->trail.len - 1;
  v->mem->budget->spent += 4;
  uint32_t other = b.form->limits[!b.upper];
  slong width = other == NO_LIMIT ? 1 : b.value + v->trail.at[other].value;
  if (width > 0 || (!width && !b.strict && !v->trail.at[other].strict))
    return settle_atoms(v, !width, conflict);
  explain(v, v->trail.len - 1, true, conflict);
  return false;
}

bool intervals_assert(intervals *v, literal l, literals *conflict) {
  const atom *t = atom_of(v->atoms, l);
  if (!rational_is_word(t->value))
    return true;
  bool upper = l & 1, strict = (t->comparison == ABOVE) != upper;
  limit b = {t->form, .value = upper ? t->value.num : -t->value.num, l, .upper = upper, strict};
  if (strict && t->form->is_integer) {
    b.value--;
    b.strict = false;
  }
  return tighten(v, b, conflict) &&
         (t->comparison != EXACTLY ||
          tighten(v, (limit){t->form, .value = t->value.num, l, .upper = true}, conflict));
}

/* From size * b.form ≤ b.value. */
static limit divided(limit b, slong size) {
  if (b.form->is_integer) {
    b.value -= b.strict;
    b.strict = false;
  }
  if (size == 1)
    return b;
  slong rest = (b.value % size + size) % size;
  b.value = (b.value - rest) / size + (rest && !b.form->is_integer);
  return b;
}

/* Bounds each summand of the row from above if `positive`, and from below otherwise. */
static bool use_row(intervals *v, const form *row, bool positive, literals *conflict) {
  size_t count = row->poly.len + 1, unbounded = NONE, strict = 0;
  slong total = 0, shares[LONGEST_ROW + 1];
  bool stricts[LONGEST_ROW + 1];
  for (size_t i = count; i-- > 0;) {
    slong c = coefficient_of(row, i);
    uint32_t place = member_of(v, row, i)->limits[(c > 0) != positive];
    if (place == NO_LIMIT && unbounded != NONE)
      return true;
    unbounded = place == NO_LIMIT ? i : unbounded;
    total += shares[i] = place == NO_LIMIT ? 0 : FLINT_ABS(c) * v->trail.at[place].value;
    strict += stricts[i] = place != NO_LIMIT && v->trail.at[place].strict;
  }
  for (size_t i = 0; i < count; i++) {
    slong c = coefficient_of(row, i);
    if (unbounded != NONE && i != unbounded)
      continue;
    limit b = {member_of(v, row, i), row, total - shares[i], .upper = (c > 0) == positive,
               .strict = strict > stricts[i]};
    if (!tighten(v, divided(b, FLINT_ABS(c)), conflict))
      return false;
  }
  return true;
}

static bool use_limit(intervals *v, limit b, literals *conflict) {
  if (b.form->poly.len > 1)
    return b.row || !b.form->is_row || use_row(v, b.form, b.upper, conflict);
  const node_state *n = &v->atoms->nodes.at[b.form->nodes[0]];
  work(v->mem, 1 + 2 * n->rows.len);
  FOR_EACH (use, n->rows)
    if (use->row != b.row && !use_row(v, use->row, use->is_positive != b.upper, conflict))
      return false;
  return true;
}

bool intervals_propagate(intervals *v, literals *conflict) {
  v->round++;
  for (; v->propagated < v->trail.len; v->propagated++) {
    limit b = v->trail.at[v->propagated];
    if (b.form->limits[b.upper] == v->propagated && !use_limit(v, b, conflict))
      return false;
  }
  return true;
}

void intervals_restore(intervals *v, size_t mark) {
  for (; v->trail.len > mark; v->trail.len--)
    LAST(v->trail).form->limits[LAST(v->trail).upper] = LAST(v->trail).previous;
  v->propagated = smaller(v->propagated, mark);
}
