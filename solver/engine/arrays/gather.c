#include "solver/engine/arrays/gather.h"

#include "solver/engine/arrays/addends.h"
#include "solver/engine/arrays/patterns.h"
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
    vocabulary_add_ends(g->all, g->own, bound);
  else
    add(g, TERM_MARK, form_shifted(g->forms, bound, is_after));
  return true;
}

/* With each integer argument in turn left open. */
static void add_application(const gatherer *g, const term *t) {
  vocabulary_add_value(g->all, g->own, t);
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
  if (g->wants_marks_only && !term_is_comparison(t))
    return;
  if (term_applies(t, DECLARED_RECURSIVE))
    add_application(g, t);
  else if (t->op == OP_SELECT)
    vocabulary_add_value(g->all, g->own, t);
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
        !vocabulary_is_counter(g->own, *x))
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
    add_demand(g, term_not(g->store, g->step->guards.at[i]));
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
         (vocabulary_is_counter(g->own, x) || terms_find(g->own->parameters, x) == NONE);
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
    is_solved |= solves;
  }
  if ((any_varies || step_reads(g->mem, index)) && !is_solved)
    add_with(*g, index, g->all->k, addends);
}

/* An array that is read or stored to at some index that varies. */
static void add_whole_array(const gatherer *g, const cell_access *a) {
  if (!(a->index->contents & HAS_VARIABLE))
    return;
  vocabulary_add_value(g->all, g->own, term_select(g->store, a->array, g->all->k));
  if (a->array->op == OP_SELECT && a->array->at[1]->sort == &int_sort)
    vocabulary_add_value(
        g->all, g->own,
        term_select(g->store, term_select(g->store, a->array->at[0], g->all->k), g->all->l));
}

static void add_marks(const gatherer *g) {
  FOR_EACH (a, g->step->accesses) {
    add_whole_array(g, a);
    if ((a->index->contents & HAS_VARIABLE) && !is_mixed(g, a->index))
      vocabulary_add_ends(g->all, g->own, a->index);
  }
}

/* Indices that differ by a constant give the same terms, shifted. So such an index is taken only if
 * a further array is stored to there. */
static bool is_covered(const gatherer *g, const cell_access *a, const cell_access *taken) {
  poly gap = poly_sub(g->mem, form_of(g->forms, a->index), form_of(g->forms, taken->index));
  return poly_is_constant(gap) && (!gap.len || !a->stored || a->array == taken->array);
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

static void for_each_step(gatherer g, void (*action)(const gatherer *)) {
  FOR_EACH (s, g.all->steps) {
    g.step = s;
    g.own = vocabulary_of(g.all, s->atom->declaration);
    action(&g);
  }
}

void gather_terms(vocabularies *v, const char *prefix, const table *taken) {
  forms *f = &v->forms;
  sum_functions sums = {.prefix = prefix, .taken = table_copy(f->names.mem, taken)};
  gatherer g = {.mem = f->names.mem, .store = f->names.store, .forms = f, .all = v, .sums = &sums};
  FOR_EACH (own, v->all)
    vocabulary_add(v, *own, TERM_MARK, term_integer(g.store, 0, &int_sort));
  for_each_step(g, add_marks);
  patterns_add_starts(v);
  for_each_step(g, add_terms);
  patterns_add_own(v);
  FOR_EACH (own, v->all)
    FOR_EACH (x, (*own)->counters)
      vocabulary_add(v, *own, TERM_MARK, *x);
  vocabulary_pass_on(v);
  patterns_add_variants(v);
  vocabulary_pass_on(v);
}
