#include "solver/engine/arrays/patterns.h"

typedef struct {
  arena *mem;
  term_store *store;
  forms *forms;
  vocabularies *all;
  const program_step *step;
  vocabulary *own;
} place;

static void add(const place *at, term_kind kind, const term *t) {
  vocabulary_add(at->all, at->own, kind, t);
}

/* Where a counter starts, and where the indices do that move with it. */
static void add_starts(const place *at) {
  terms marks = at->own->of_kind[TERM_MARK];
  for (size_t i = 0; at->step->is_from_head && i < at->step->guards.len; i++) {
    const term *t = at->step->guards.at[i];
    for (size_t side = 0; t->op == OP_EQUAL && side < 2; side++) {
      if (!vocabulary_is_counter(at->own, t->at[side]) || step_reads(at->mem, t))
        continue;
      FOR_EACH (mark, marks)
        add(at, TERM_MARK, form_replaced(at->forms, *mark, t->at[side], t->at[!side]));
      vocabulary_add_ends(at->all, at->own, t->at[!side]);
    }
  }
}

/* An index that moves in strides treats the cells of each residue alike. */
static void add_residues(const place *at, rational stride) {
  enum { LONGEST_STRIDE = 5 };
  slong m = rational_is_word(stride) ? labs(stride.num) : 0;
  for (slong r = 0; m > 1 && m <= LONGEST_STRIDE && r < (m == 2 ? 1 : m); r++)
    add(at, TERM_CONDITION,
        term_equal(at->store,
                   term_binary(at->store, OP_MOD, &int_sort, at->all->k,
                               term_integer(at->store, m, &int_sort)),
                   term_integer(at->store, r, &int_sort)));
}

static void add_strides(const place *at) {
  const program_step *s = at->step;
  for (size_t i = 0; i < s->parameters.len; i++) {
    const term *x = s->parameters.at[i];
    if (!vocabulary_is_counter(at->own, x))
      continue;
    monomial alone = monomial_of(form_variable(at->forms, x));
    FOR_EACH (a, s->accesses)
      add_residues(at, poly_coefficient(form_of(at->forms, a->index), &alone));
    if (!step_is_loop(s) || terms_find(at->own->of_kind[TERM_MARK], x) == NONE)
      continue;
    poly stride = poly_sub(at->mem, form_of(at->forms, s->results.at[i]), form_of(at->forms, x));
    if (poly_is_constant(stride))
      add_residues(at, poly_constant_part(stride));
  }
}

/* What is stored in one array is an index of another, which may lead back. */
static void add_inverse(const place *at, const cell_access *a) {
  FOR_EACH (b, at->step->accesses) {
    if (!b->stored || b->array == a->array || !(b->index->contents & HAS_VARIABLE))
      continue;
    poly gap = poly_sub(at->mem, form_of(at->forms, b->index), form_of(at->forms, a->stored));
    const term *index = form_term(
        at->forms,
        poly_add(at->mem, gap, form_of(at->forms, term_select(at->store, a->array, at->all->k))));
    if (poly_is_constant(gap))
      vocabulary_add_value(at->all, at->own, term_select(at->store, b->array, index));
  }
}

static void add_inverses(const place *at) {
  FOR_EACH (a, at->step->accesses)
    if (a->stored && a->stored->sort == &int_sort)
      add_inverse(at, a);
}

/* An array that starts as a copy of another is read in the same ways. */
static void add_twins(const place *at) {
  FOR_EACH (guard, at->step->guards) {
    const term *t = *guard;
    if (t->op != OP_EQUAL || t->at[0]->sort->kind != SORT_ARRAY || t->at[0]->len || t->at[1]->len)
      continue;
    for (term_kind kind = TERM_CELL; kind < TERM_KINDS; kind++)
      for (size_t i = 0, count = at->own->of_kind[kind].len; i < count; i++)
        for (size_t side = 0; side < 2; side++)
          add(at, kind,
              form_replaced(at->forms, at->own->of_kind[kind].at[i], t->at[side], t->at[!side]));
  }
}

static bool is_kept(const place *at, poly p) {
  const term *t = form_term(at->forms, p);
  const term *after =
      term_substitute(at->mem, at->store, t, at->step->parameters, at->step->results);
  return !poly_is_constant(p) && form_normal(at->forms, after) == t;
}

/* Two indices that move side by side keep their difference, and two that meet keep their sum. */
static void add_partners(const place *at) {
  const program_step *s = at->step;
  poly k = form_of(at->forms, at->all->k);
  for (size_t i = 0; step_is_loop(s) && i < s->accesses.len; i++)
    FOR_EACH (read, s->accesses) {
      if (!s->accesses.at[i].stored || read->stored)
        continue;
      poly stored_at = form_of(at->forms, s->accesses.at[i].index),
           read_at = form_of(at->forms, read->index);
      poly gap = poly_sub(at->mem, read_at, stored_at), sum = poly_add(at->mem, read_at, stored_at);
      if (is_kept(at, gap) != is_kept(at, sum))
        vocabulary_add_value(
            at->all, at->own,
            term_select(at->store, read->array,
                        form_term(at->forms, is_kept(at, gap) ? poly_add(at->mem, gap, k)
                                                              : poly_sub(at->mem, sum, k))));
    }
}

static bool wraps(arena *mem, const term *result) {
  terms branches = step_branches(mem, result);
  FOR_EACH (t, branches)
    if ((*t)->op == OP_MOD || (*t)->op == OP_NUMBER)
      return true;
  return false;
}

/* An index that wraps round goes through a ring. The cells in use lie between it and another, or a
 * count of them ends before or behind the place where the ring is cut. */
static void add_ring(const place *at, const term *start) {
  terms conditions = at->own->of_kind[TERM_CONDITION];
  FOR_EACH (x, at->own->counters)
    if (*x != start &&
        terms_find(at->own->of_kind[TERM_MARK], form_shifted(at->forms, *x, 1)) != NONE)
      add(at, TERM_CONDITION, term_binary(at->store, OP_LT, &bool_sort, start, *x));
  FOR_EACH (condition, conditions)
    for (size_t side = 0; term_is_comparison(*condition) && side < 2; side++) {
      const term *count = (*condition)->at[side], *size = (*condition)->at[!side];
      if (!vocabulary_is_counter(at->own, count) || count == start || size->op != OP_VARIABLE ||
          vocabulary_is_counter(at->own, size))
        continue;
      const term *end =
          form_normal(at->forms, term_binary(at->store, OP_ADD, &int_sort, start, count));
      add(at, TERM_MARK, end);
      add(at, TERM_CONDITION, term_binary(at->store, OP_LT, &bool_sort, end, size));
    }
}

static void add_rings(const place *at) {
  const program_step *s = at->step;
  for (size_t i = 0; step_is_loop(s) && i < s->results.len; i++)
    if (vocabulary_is_counter(at->own, s->parameters.at[i]) &&
        terms_find(at->own->of_kind[TERM_MARK], s->parameters.at[i]) != NONE &&
        wraps(at->mem, s->results.at[i])) {
      if (s->results.at[i]->op == OP_MOD)
        add(at, TERM_MARK, s->results.at[i]->at[1]);
      add_ring(at, s->parameters.at[i]);
    }
}

/* An index such as k div 2 leads from a node of a tree to its parent. A counter is at some node,
 * and its parent and its children may be exceptions. */
static void add_relatives(const place *at) {
  terms cells = at->own->of_kind[TERM_CELL];
  FOR_EACH (cell, cells) {
    if ((*cell)->op != OP_SELECT || (*cell)->at[1]->op != OP_DIV)
      continue;
    const term *parent = (*cell)->at[1];
    FOR_EACH (x, at->own->counters) {
      add(at, TERM_CONDITION, term_equal(at->store, parent, *x));
      add(at, TERM_NUMBER, form_replaced(at->forms, parent, at->all->k, *x));
      add(at, TERM_NUMBER, form_replaced(at->forms, *cell, at->all->k, *x));
    }
  }
}

static void for_each_step(vocabularies *v, void (*action)(const place *)) {
  FOR_EACH (s, v->steps) {
    vocabulary *own = vocabulary_of(v, s->atom->declaration);
    assert(own);
    action(&(place){.mem = v->forms.names.mem,
                    .store = v->forms.names.store,
                    .forms = &v->forms,
                    .all = v,
                    .step = s,
                    .own = own});
  }
}

void patterns_add_starts(vocabularies *v) { for_each_step(v, add_starts); }

void patterns_add_own(vocabularies *v) {
  for_each_step(v, add_strides);
  for_each_step(v, add_inverses);
  for_each_step(v, add_partners);
  for_each_step(v, add_rings);
}

void patterns_add_variants(vocabularies *v) {
  for_each_step(v, add_twins);
  for_each_step(v, add_relatives);
}
