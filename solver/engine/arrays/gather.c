#include "solver/engine/arrays/gather.h"

#include "solver/engine/arrays/addends.h"
#include "solver/theory/data/components.h"
#include "solver/theory/data/sorts.h"

typedef struct {
  arena *mem;
  term_store *store;
  forms *forms;
  vocabularies *all;
  sum_functions *sums;
  const program_step *step;
  vocabulary *own;
  const term *from, *to; /* optional: the replacement that brings k into the step's terms */
  bool wants_marks_only;
} gatherer;

static bool add(const gatherer *g, term_kind kind, const term *t) {
  return (kind == TERM_MARK || !g->wants_marks_only) && vocabulary_add(g->all, g->own, kind, t);
}

static bool has_k(const gatherer *g, const term *t) { return form_mentions(g->mem, t, g->all->k); }

static bool is_counter(const gatherer *g, const term *t) {
  return terms_find(g->own->counters, t) != NONE;
}

/* With k, and with l for one further input. NULL if there is a replacement and it has no effect. */
static const term *generalized(const gatherer *g, const term *t) {
  if (!g->from)
    return t;
  t = form_replaced(g->forms, t, g->from, g->to);
  if (!has_k(g, t))
    return NULL;
  terms inputs = vocabulary_inputs(g->all, g->own, t);
  return inputs.len == 1 && inputs.at[0]->sort == &int_sort
             ? form_replaced(g->forms, t, inputs.at[0], g->all->l)
             : t;
}

static void add_value(const gatherer *g, const term *t) {
  terms components = {0};
  term_components(g->mem, g->store, t, false, &components, NULL);
  FOR_EACH (c, components)
    add(g, (*c)->sort == &bool_sort ? TERM_CONDITION : has_k(g, *c) ? TERM_CELL : TERM_NUMBER, *c);
}

/* Both ends of the one cell at this index. */
static void add_marks_around(const gatherer *g, const term *t) {
  if (step_reads(g->mem, t))
    return;
  add(g, TERM_MARK, t);
  add(g, TERM_MARK, form_shifted(g->forms, t, 1));
}

/* A comparison of k with a mark. False if it is none. */
static bool add_bound(const gatherer *g, const term *t) {
  poly gap = poly_sub(g->mem, form_of(g->forms, t->at[0]), form_of(g->forms, t->at[1]));
  variable k = form_variable(g->forms, g->all->k);
  monomial alone = monomial_of(k);
  rational slope = poly_coefficient(gap, &alone);
  if (!rational_is_unit(slope) || !poly_defines(gap, k))
    return false;
  const term *bound = form_term(g->forms, poly_solve(g->mem, gap, k));
  if (has_k(g, bound) || form_mentions(g->mem, bound, g->all->l))
    return !has_k(g, bound);
  bool is_after = (t->op == OP_LE || t->op == OP_GT) == rational_is_one(slope);
  if (t->op == OP_EQUAL)
    add_marks_around(g, bound);
  else
    add(g, TERM_MARK, form_shifted(g->forms, bound, is_after));
  return true;
}

/* With each integer argument in turn left open. */
static void add_application(const gatherer *g, const term *t) {
  add_value(g, t);
  for (size_t i = t->len; sort_is_arithmetic(t->sort) && i-- > 0;) {
    terms arguments = term_arguments(g->mem, t);
    arguments.at[i] = g->all->end;
    if (t->at[i]->sort == &int_sort)
      add(g, TERM_FOLD, term_apply(g->store, t->declaration, arguments, t->sort));
  }
}

static void add_part(const gatherer *g, const term *part) {
  bool is_wanted =
      part->op == OP_SELECT || term_is_comparison(part) || term_applies(part, DECLARED_RECURSIVE);
  const term *t = is_wanted && (part->contents & HAS_VARIABLE) ? generalized(g, part) : NULL;
  if (!t)
    return;
  if (term_applies(t, DECLARED_RECURSIVE))
    add_application(g, t);
  else if (t->op == OP_SELECT)
    add_value(g, t);
  else if (t->len == 2 && t->at[0] != t->at[1] &&
           (step_reads(g->mem, t) || t->at[0]->sort != &int_sort || !add_bound(g, t)))
    add(g, TERM_CONDITION, t);
}

/* What a query demands of the whole array may hold of each beginning of it. */
static void add_demand(const gatherer *g, const term *demanded) {
  if (demanded->op == OP_FORALL ||
      (demanded->op == OP_IMPLIES && !step_reads(g->mem, demanded->at[0]))) {
    add_demand(g, LAST(*demanded));
    return;
  }
  if (demanded->op == OP_AND) {
    FOR_EACH (part, *demanded)
      add_demand(g, *part);
    return;
  }
  const term *t = generalized(g, demanded);
  if (!t || (g->from && !step_reads(g->mem, t)))
    return;
  add(g, TERM_DEMAND, t);
  terms open = {0};
  term_free_variables(g->mem, t, &(table){0}, &open);
  bool is_about_data = step_reads(g->mem, t);
  FOR_EACH (x, open)
    is_about_data |= terms_find(g->own->of_kind[TERM_MARK], *x) == NONE;
  FOR_EACH (x, open)
    if (!g->from && is_about_data && terms_find(g->own->of_kind[TERM_MARK], *x) != NONE &&
        !is_counter(g, *x))
      add(g, TERM_FOLD, form_replaced(g->forms, t, *x, g->all->end));
}

/* A stored value that no fit would find, since it is no polynomial in the cells that are read. */
static void add_stored(const gatherer *g, const term *stored) {
  const term *t = sort_is_numeric(stored->sort) ? generalized(g, stored) : NULL;
  variables atoms =
      t ? polys_variables(g->mem, (polys){.at = (poly[]){form_of(g->forms, t)}, .len = 1})
        : (variables){0};
  FOR_EACH (v, atoms) {
    const term *atom = form_atom(g->forms, *v);
    if (atom->len && has_k(g, atom) && terms_find(g->own->of_kind[TERM_CELL], atom) == NONE)
      add(g, TERM_COMPUTED, atom);
  }
}

/* The condition on cells under which the step is taken. */
static void add_branch(const gatherer *g) {
  terms tests = {0};
  FOR_EACH (guard, g->step->guards)
    if (step_reads(g->mem, *guard))
      PUSH(g->mem, tests, *guard);
  const term *t = tests.len > 1 && g->from && g->step->results.len
                      ? generalized(g, term_fold(g->store, OP_AND, &bool_sort, tests))
                      : NULL;
  if (t)
    add(g, TERM_CONDITION, t);
}

static void add_all(const gatherer *g, terms addends) {
  FOR_EACH (part, g->step->parts)
    add_part(g, *part);
  add_branch(g);
  for (size_t i = 0; !g->step->rule->head && i < g->step->guards.len; i++)
    add_demand(g, g->step->guards.at[i]->op == OP_NOT ? g->step->guards.at[i]->at[0]
                                                      : term_not(g->store, g->step->guards.at[i]));
  FOR_EACH (a, g->step->accesses)
    if (a->stored && g->from)
      add_stored(g, a->stored);
  FOR_EACH (addend_term, addends) {
    const term *t = g->from ? generalized(g, *addend_term) : NULL;
    const term *sum =
        t && !vocabulary_inputs(g->all, g->own, t).len ? addends_sum(g->sums, g->all, t) : NULL;
    if (sum)
      add(g, TERM_SUM, sum);
  }
}

static void add_with(gatherer g, const term *from, const term *to, terms addends) {
  g.from = from;
  g.to = to;
  add_all(&g, addends);
}

static bool varies(const gatherer *g, const term *x) {
  return x->op == OP_VARIABLE && x->sort == &int_sort &&
         (is_counter(g, x) || terms_find(g->own->parameters, x) == NONE);
}

/* An index that moves in strides treats the cells of each residue alike. */
static void add_residues(const gatherer *g, rational stride) {
  enum { LONGEST_STRIDE = 5 };
  slong m = rational_is_word(stride) ? labs(stride.num) : 0;
  for (slong r = 0; m > 1 && m <= LONGEST_STRIDE && r < (m == 2 ? 1 : m); r++)
    add(g, TERM_CONDITION,
        term_equal(g->store,
                   term_binary(g->store, OP_MOD, &int_sort, g->all->k,
                               term_integer(g->store, m, &int_sort)),
                   term_integer(g->store, r, &int_sort)));
}

/* As the middle of two counters is. Cells at such an index follow no pattern. */
static bool is_mixed(const gatherer *g, const term *index) {
  terms open = {0};
  term_free_variables(g->mem, index, &(table){0}, &open);
  size_t varying = 0;
  FOR_EACH (x, open)
    varying += varies(g, *x);
  terms parts = {0};
  term_subterms(g->mem, index, &(table){0}, &parts);
  bool divides = false;
  FOR_EACH (part, parts)
    divides |= (*part)->op == OP_DIV;
  return divides && varying > 1;
}

/* k takes the place of the index, and else of each counter or input in it. */
static void add_by_index(const gatherer *g, const term *index, terms addends) {
  poly p = form_of(g->forms, index), rest = poly_sub(g->mem, p, form_of(g->forms, g->all->k));
  terms open = {0};
  term_free_variables(g->mem, index, &(table){0}, &open);
  bool is_solved = false, any_varies = false;
  FOR_EACH (x, open) {
    any_varies |= varies(g, *x);
    if (!varies(g, *x) || is_mixed(g, index))
      continue;
    variable v = form_variable(g->forms, *x);
    monomial alone = monomial_of(v);
    rational slope = poly_coefficient(p, &alone);
    bool solves = rational_is_unit(slope) && poly_defines(p, v);
    add_with(*g, *x, solves ? form_term(g->forms, poly_solve(g->mem, rest, v)) : g->all->k,
             addends);
    add_residues(g, slope);
    is_solved |= solves;
  }
  if ((any_varies || step_reads(g->mem, index)) && !is_solved)
    add_with(*g, index, g->all->k, addends);
}

/* An array that is read or stored to at some index that varies. */
static void add_whole_array(const gatherer *g, const cell_access *a) {
  if (!(a->index->contents & HAS_VARIABLE))
    return;
  add_value(g, term_select(g->store, a->array, g->all->k));
  if (a->array->op == OP_SELECT && a->array->at[1]->sort == &int_sort)
    add_value(g,
              term_select(g->store, term_select(g->store, a->array->at[0], g->all->k), g->all->l));
}

/* What is stored in one array is an index of another, which may lead back. */
static void add_inverses(const gatherer *g, const cell_access *a) {
  FOR_EACH (b, g->step->accesses) {
    if (!b->stored || b->array == a->array || !(b->index->contents & HAS_VARIABLE))
      continue;
    poly gap = poly_sub(g->mem, form_of(g->forms, b->index), form_of(g->forms, a->stored));
    const term *index = form_term(
        g->forms,
        poly_add(g->mem, gap, form_of(g->forms, term_select(g->store, a->array, g->all->k))));
    if (poly_is_constant(gap))
      add_value(g, term_select(g->store, b->array, index));
  }
}

static void add_marks(const gatherer *g) {
  FOR_EACH (a, g->step->accesses) {
    add_whole_array(g, a);
    if (a->stored && a->stored->sort == &int_sort)
      add_inverses(g, a);
    if ((a->index->contents & HAS_VARIABLE) && !is_mixed(g, a->index))
      add_marks_around(g, a->index);
  }
  for (size_t i = 0;
       g->step->rule->head && g->step->rule->head->declaration == g->own->declaration &&
       i < g->step->results.len;
       i++) {
    const term *x = g->own->parameters.at[i];
    if (!is_counter(g, x) || terms_find(g->own->of_kind[TERM_MARK], x) == NONE)
      continue;
    poly stride = poly_sub(g->mem, form_of(g->forms, g->step->results.at[i]), form_of(g->forms, x));
    if (poly_is_constant(stride))
      add_residues(g, poly_constant_part(stride));
  }
}

/* Indices that differ by a constant give the same terms, shifted. So such an index is taken only if
 * a further array is stored to there. */
static bool is_covered(const gatherer *g, const cell_access *a, const cell_access *taken) {
  poly gap = poly_sub(g->mem, form_of(g->forms, a->index), form_of(g->forms, taken->index));
  return poly_is_constant(gap) && (!gap.len || !a->stored || a->array == taken->array);
}

/* Where a counter starts, and where the indices do that move with it. */
static void add_starts(const gatherer *g) {
  terms marks = g->own->of_kind[TERM_MARK];
  for (size_t i = 0; g->step->is_from_head && i < g->step->guards.len; i++) {
    const term *t = g->step->guards.at[i];
    for (size_t side = 0; t->op == OP_EQUAL && side < 2; side++) {
      if (!is_counter(g, t->at[side]) || step_reads(g->mem, t))
        continue;
      FOR_EACH (mark, marks)
        add(g, TERM_MARK, form_replaced(g->forms, *mark, t->at[side], t->at[!side]));
      add_marks_around(g, t->at[!side]);
    }
  }
}

/* The ends of the range that the index goes through. */
static void add_range(gatherer g, const term *index) {
  g.wants_marks_only = true;
  add_by_index(&g, index, (terms){0});
}

static void add_terms(const gatherer *g) {
  terms addends = addends_of(g->all, g->own, g->step);
  VECTOR(const cell_access *) taken = {0};
  for (int stores = 1; stores >= 0; stores--)
    FOR_EACH (a, g->step->accesses) {
      bool is_new = (a->stored != NULL) == stores;
      FOR_EACH (other, taken)
        is_new = is_new && !is_covered(g, a, *other);
      if (!is_new && !stores)
        add_range(*g, a->index);
      if (!is_new)
        continue;
      PUSH(g->mem, taken, a);
      add_by_index(g, a->index, addends);
    }
  add_all(g, addends);
}

/* An array that starts as a copy of another is read in the same ways. */
static void add_twins(const gatherer *g) {
  FOR_EACH (guard, g->step->guards) {
    const term *t = *guard;
    if (t->op != OP_EQUAL || t->at[0]->sort->kind != SORT_ARRAY || t->at[0]->len || t->at[1]->len)
      continue;
    for (term_kind kind = TERM_CELL; kind < TERM_KINDS; kind++)
      for (size_t i = 0, count = g->own->of_kind[kind].len; i < count; i++)
        for (size_t side = 0; side < 2; side++)
          add(g, kind,
              form_replaced(g->forms, g->own->of_kind[kind].at[i], t->at[side], t->at[!side]));
  }
}

static bool is_kept(const gatherer *g, poly p) {
  const term *t = form_term(g->forms, p);
  const term *after = term_substitute(g->mem, g->store, t, g->step->parameters, g->step->results);
  return !poly_is_constant(p) && form_normal(g->forms, after) == t;
}

/* Two indices that move side by side keep their difference, and two that meet keep their sum. */
static void add_partners(const gatherer *g) {
  const program_step *s = g->step;
  poly k = form_of(g->forms, g->all->k);
  for (size_t i = 0;
       s->results.len && s->rule->head->declaration == g->own->declaration && i < s->accesses.len;
       i++)
    FOR_EACH (read, s->accesses) {
      if (!s->accesses.at[i].stored || read->stored)
        continue;
      poly stored_at = form_of(g->forms, s->accesses.at[i].index),
           read_at = form_of(g->forms, read->index);
      poly gap = poly_sub(g->mem, read_at, stored_at), sum = poly_add(g->mem, read_at, stored_at);
      if (is_kept(g, gap) != is_kept(g, sum))
        add_value(g, term_select(g->store, read->array,
                                 form_term(g->forms, is_kept(g, gap) ? poly_add(g->mem, gap, k)
                                                                     : poly_sub(g->mem, sum, k))));
    }
}

static bool wraps(const term *t) {
  return t->op == OP_MOD || t->op == OP_NUMBER ||
         (t->op == OP_ITE && (wraps(t->at[1]) || wraps(t->at[2])));
}

/* An index that wraps round goes through a ring. The cells in use lie between it and another, or a
 * count of them ends before or behind the place where the ring is cut. */
static void add_ring(const gatherer *g, const term *start) {
  terms conditions = g->own->of_kind[TERM_CONDITION];
  FOR_EACH (x, g->own->counters)
    if (*x != start &&
        terms_find(g->own->of_kind[TERM_MARK], form_shifted(g->forms, *x, 1)) != NONE)
      add(g, TERM_CONDITION, term_binary(g->store, OP_LT, &bool_sort, start, *x));
  FOR_EACH (condition, conditions)
    for (size_t side = 0; term_is_comparison(*condition) && side < 2; side++) {
      const term *count = (*condition)->at[side], *size = (*condition)->at[!side];
      if (!is_counter(g, count) || count == start || size->op != OP_VARIABLE || is_counter(g, size))
        continue;
      const term *end =
          form_normal(g->forms, term_binary(g->store, OP_ADD, &int_sort, start, count));
      add(g, TERM_MARK, end);
      add(g, TERM_CONDITION, term_binary(g->store, OP_LT, &bool_sort, end, size));
    }
}

static void add_rings(const gatherer *g) {
  const program_step *s = g->step;
  for (size_t i = 0; i < s->results.len && s->rule->head->declaration == g->own->declaration; i++)
    if (is_counter(g, s->parameters.at[i]) &&
        terms_find(g->own->of_kind[TERM_MARK], s->parameters.at[i]) != NONE &&
        wraps(s->results.at[i])) {
      if (s->results.at[i]->op == OP_MOD)
        add(g, TERM_MARK, s->results.at[i]->at[1]);
      add_ring(g, s->parameters.at[i]);
    }
}

/* An index such as k div 2 leads from a node of a tree to its parent. A counter is at some node,
 * and its parent and its children may be exceptions. */
static void add_relatives(const gatherer *g) {
  terms cells = g->own->of_kind[TERM_CELL];
  FOR_EACH (cell, cells) {
    if ((*cell)->op != OP_SELECT || (*cell)->at[1]->op != OP_DIV)
      continue;
    const term *parent = (*cell)->at[1];
    FOR_EACH (x, g->own->counters) {
      add(g, TERM_CONDITION, term_equal(g->store, parent, *x));
      add(g, TERM_NUMBER, form_replaced(g->forms, parent, g->all->k, *x));
      add(g, TERM_NUMBER, form_replaced(g->forms, *cell, g->all->k, *x));
    }
  }
}

static void for_each_step(gatherer g, void (*action)(const gatherer *)) {
  FOR_EACH (s, g.all->steps) {
    g.step = s;
    g.own = vocabulary_of(g.all, s->atom->declaration);
    action(&g);
  }
}

void gather_terms(vocabularies *v, const problem *p) {
  forms *f = &v->forms;
  sum_functions sums = {.taken = {.at = p->declared.at, .len = p->declared.len}};
  gatherer g = {.mem = f->names.mem, .store = f->names.store, .forms = f, .all = v, .sums = &sums};
  FOR_EACH (own, v->all)
    vocabulary_add(v, *own, TERM_MARK, term_integer(g.store, 0, &int_sort));
  for_each_step(g, add_marks);
  for_each_step(g, add_starts);
  for_each_step(g, add_terms);
  for_each_step(g, add_partners);
  for_each_step(g, add_rings);
  FOR_EACH (own, v->all)
    FOR_EACH (x, (*own)->counters)
      vocabulary_add(v, *own, TERM_MARK, *x);
  vocabulary_pass_on(v);
  for_each_step(g, add_twins);
  for_each_step(g, add_relatives);
  vocabulary_pass_on(v);
}
