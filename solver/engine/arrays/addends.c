#include "solver/engine/arrays/addends.h"

#include "solver/law/helpers.h"
#include "solver/law/sums.h"
#include "solver/theory/data/components.h"

typedef struct {
  arena *mem;
  term_store *store;
  vocabularies *all;
  const vocabulary *own;
  const program_step *step;
  terms found;
} finder;

static const term *zero(const finder *f) { return term_integer(f->store, 0, &int_sort); }

static void add_count(finder *f, const term *condition) {
  PUSH(f->mem, f->found,
       term_ite(f->store, condition, term_integer(f->store, 1, &int_sort), zero(f)));
}

static const term *positive_part(const finder *f, const term *t) {
  return term_ite(f->store, term_binary(f->store, OP_GE, &bool_sort, t, zero(f)), t, zero(f));
}

/* Only a sum of positive parts is known to bound its cells and its beginnings. */
static void add_number(finder *f, const term *t, bool may_need_bounds) {
  if (may_need_bounds)
    PUSH(f->mem, f->found, positive_part(f, t));
  PUSH(f->mem, f->found, t);
}

/* Whether a query has a bound on something that is computed from cells. */
static bool bounds_data(const vocabularies *v) {
  arena *mem = v->forms.names.mem;
  FOR_EACH (s, v->steps)
    for (size_t i = 0; !s->rule->head && i < s->parts.len; i++) {
      const term *t = s->parts.at[i];
      bool has_data = term_is_order(t) && step_reads(mem, t);
      FOR_EACH (x, vocabulary_of(v, s->atom->declaration)->data)
        has_data = has_data || (term_is_order(t) && form_mentions(mem, t, *x));
      if (has_data)
        return true;
    }
  return false;
}

/* The others can stand before the sum. */
static const term *varying_factors(const finder *f, const monomial *m) {
  terms factors = {0};
  for (uint32_t i = m->degree; i-- > 0;) {
    const term *t = form_atom(&f->all->forms, monomial_factors(m)[i]);
    if (t->len || vocabulary_is_counter(f->own, t))
      PUSH(f->mem, factors, t);
  }
  return term_fold(f->store, OP_MUL, &int_sort, factors);
}

/* Each product in what is added, under the step's guards on cells. */
static void add_increase(finder *f, const term *result, const term *old) {
  forms *normal = &f->all->forms;
  if (result->sort != &int_sort || result == old || !step_continues(normal, result, old))
    return;
  terms guards = {0};
  FOR_EACH (guard, f->step->guards)
    if (step_reads(f->mem, *guard))
      PUSH(f->mem, guards, *guard);
  poly added = form_of(normal, form_replaced(normal, result, old, zero(f)));
  FOR_EACH (each, added) {
    const term *t = varying_factors(f, &each->monomial);
    if (guards.len)
      PUSH(f->mem, f->found,
           term_ite(f->store, term_fold(f->store, OP_AND, &bool_sort, guards), t, zero(f)));
    else if (step_reads(f->mem, t))
      add_number(f, t, bounds_data(f->all));
  }
}

static bool is_index(const finder *f, const term *x) {
  FOR_EACH (a, f->step->accesses)
    if (form_mentions(f->mem, a->index, x))
      return true;
  return false;
}

static bool is_walked(const finder *f, const term *index) {
  FOR_EACH (x, f->own->counters)
    if (form_mentions(f->mem, index, *x))
      return true;
  return !(index->contents & HAS_VARIABLE);
}

/* Whether the step adds to the number, or adds it to another or takes it away. */
static bool is_added_up(const finder *f, const term *number) {
  FOR_EACH (t, f->step->parts)
    if (((*t)->op == OP_ADD || (*t)->op == OP_SUB) &&
        terms_find(term_arguments(f->mem, *t), number) != NONE && !is_index(f, *t))
      return true;
  return false;
}

static void add_of_mapping(finder *f, const cell_access *a) {
  terms components = {0};
  term_components(f->mem, f->store, term_select(f->store, a->array, a->index), false, &components,
                  NULL);
  FOR_EACH (c, components) {
    if ((*c)->sort == &bool_sort)
      add_count(f, *c);
    if ((*c)->sort != &int_sort)
      continue;
    if (is_added_up(f, *c))
      add_number(f, *c, true);
    if (f->own->counters.len)
      add_count(f, term_not(f->store, term_equal(f->store, *c, zero(f))));
  }
}

/* The index is read from another array. So the cell may count the places there that lead to it, or
 * add up what they hold in a third array. */
static void add_of_group(finder *f, const cell_access *a) {
  const term *belongs = term_equal(f->store, a->index, term_variable(f->store, "value", &int_sort));
  const term *old = term_select(f->store, a->array, a->index);
  add_count(f, belongs);
  poly stored = a->stored->sort == &int_sort ? form_of(&f->all->forms, a->stored) : (poly){0};
  FOR_EACH (each, stored) {
    const term *t = varying_factors(f, &each->monomial);
    if (t == old || !step_reads(f->mem, t))
      continue;
    if (bounds_data(f->all))
      PUSH(f->mem, f->found, term_ite(f->store, belongs, positive_part(f, t), zero(f)));
    PUSH(f->mem, f->found, term_ite(f->store, belongs, t, zero(f)));
  }
}

static void add_of_store(finder *f, const cell_access *a) {
  if (a->index->op == OP_SELECT || term_applies(a->index, DECLARED_SELECTOR))
    add_of_group(f, a);
  else if (!is_walked(f, a->index))
    add_of_mapping(f, a);
  for (size_t i = 0; is_walked(f, a->index) && i < f->step->accesses.len; i++) {
    const cell_access *read = &f->step->accesses.at[i];
    if (!read->stored && read->array == a->array)
      add_increase(f, a->stored, term_select(f->store, read->array, read->index));
  }
}

/* Whether the step reads at this counter. */
static bool is_scanning(const finder *f, const term *x) {
  FOR_EACH (a, f->step->accesses)
    FOR_EACH (guard, f->step->guards)
      if (form_mentions(f->mem, a->index, x) &&
          form_mentions(f->mem, *guard, term_select(f->store, a->array, a->index)))
        return true;
  return false;
}

terms addends_of(vocabularies *v, const vocabulary *p, const program_step *s) {
  finder f = {
      .mem = v->forms.names.mem, .store = v->forms.names.store, .all = v, .own = p, .step = s};
  FOR_EACH (a, s->accesses)
    if (a->stored)
      add_of_store(&f, a);
  FOR_EACH (x, s->parameters)
    for (size_t i = 0; (*x)->sort == &int_sort && i < s->results.len; i++)
      if (!is_scanning(&f, *x))
        add_increase(&f, s->results.at[i], *x);
  return f.found;
}

static const term *variable_for(sum_functions *known, term_store *store, const char *name,
                                const sort *s) {
  arena *mem = store->mem;
  table_entry *entry =
      name_entry(mem, &known->variables, arena_format(mem, "%s %s", name, sort_key(mem, s)));
  if (!entry->pointer)
    entry->pointer = term_variable(store, name, s);
  return entry->pointer;
}

static const term *cell_read_in(const vocabularies *v, const term *t) {
  arena *mem = v->forms.names.mem;
  terms parts = {0};
  term_subterms(mem, t, &(table){0}, &parts);
  FOR_EACH (part, parts)
    if ((*part)->op == OP_SELECT && (*part)->at[1] == v->k &&
        !form_mentions(mem, (*part)->at[0], v->k))
      return *part;
  return NULL;
}

static const char *name_for(arena *mem, sum_functions *known, const term *body) {
  const char *kind = body->op == OP_ITE && body->at[1]->op == OP_NUMBER ? "count" : "sum";
  const char *name = arena_format(mem, "%s%s", known->prefix, kind);
  for (size_t n = 1; name_find(&known->taken, name); n++)
    name = arena_format(mem, "%s%s_%zu", known->prefix, kind, n);
  return name_entry(mem, &known->taken, name)->key;
}

const term *addends_sum(sum_functions *known, vocabularies *v, const term *t) {
  arena *mem = v->forms.names.mem;
  term_store *store = v->forms.names.store;
  const term *read = cell_read_in(v, t);
  if (!read || (t->contents & (HAS_RECURSION | DEPENDENCIES)))
    return NULL;
  addend a = {.cell = variable_for(known, store, "x", read->sort), .index = v->k};
  a.body = term_substitute(mem, store, t, (terms){.at = &read, .len = 1},
                           (terms){.at = &a.cell, .len = 1});
  terms open = {0}, given = {0}, arguments = {0};
  term_free_variables(mem, a.body, &(table){0}, &open);
  FOR_EACH (x, open)
    if (*x != a.cell && *x != a.index) {
      PUSH(mem, given, *x);
      PUSH(mem, a.others,
           variable_for(known, store, arena_format(mem, "p%zu", given.len), (*x)->sort));
    }
  a.body = term_substitute(mem, store, a.body, given, a.others);
  const declaration *f = map_get(&known->by_addend, id_of(a.body));
  if (!f) {
    f = sum_define(store, name_for(mem, known, a.body), read->at[0]->sort, a);
    map_put(mem, &known->by_addend, id_of(a.body), f);
  }
  PUSH(mem, arguments, read->at[0]);
  APPEND(mem, arguments, given);
  PUSH(mem, arguments, v->end);
  return form_replaced(&v->forms, helper_call(store, f, arguments), v->l, v->k);
}
