#include "solver/engine/arrays/study.h"

#include "solver/theory/data/components.h"

enum {
  MOST_ENDS = 6, /* of one fold */
  /* As one part in so many of all states: where a claim of the first rank says something, and where
   * an equation must to be worth reading. */
  WIDE_SHARE = 3,
  READABLE_SHARE = 8,
};

bool study_is_moving_cell(const study *s, const term *t) {
  t = step_without_fields(t);
  return t->op == OP_SELECT && !study_is_fixed_cell(t) && !study_count_indices(s, t);
}

bool study_is_shifted(const study *s, const term *t) {
  forms *f = &s->all->forms;
  t = step_without_fields(t);
  if (t->op != OP_SELECT || t->at[1] == s->all->k)
    return false;
  poly index = form_of(f, t->at[1]);
  monomial k = monomial_of(form_variable(f, s->all->k));
  return rational_is_unit(poly_coefficient(index, &k)) ||
         (t->at[1]->op == OP_SELECT && study_is_shifted(s, t->at[1]));
}

size_t study_count_indices(const study *s, const term *t) {
  return form_mentions(s->mem, t, s->all->l) ? 2 : form_mentions(s->mem, t, s->all->k);
}

static void add_once(arena *mem, terms *list, const term *t) {
  if (terms_find(*list, t) == NONE)
    PUSH(mem, *list, t);
}

const term *study_compared(const study *s, operation op, const term *a, const term *b) {
  if (a->sort != b->sort) {
    a = term_to_real(s->store, a);
    b = term_to_real(s->store, b);
  }
  return term_binary(s->store, op, &bool_sort, a, b);
}

static terms ends_of_folds(const study *s) {
  terms ends = {0};
  for (int is_plain = 1; is_plain >= 0; is_plain--)
    FOR_EACH (mark, s->own->of_kind[TERM_MARK])
      if (((*mark)->contents & HAS_VARIABLE) && ((*mark)->len == 0) == is_plain &&
          ends.len < MOST_ENDS)
        PUSH(s->mem, ends, *mark);
  return ends;
}

/* The folds and sums, at the marks and at k. A sum up to k + 1 would say no more than the cell k.
 */
static terms folds_at_ends(const study *s) {
  forms *f = &s->all->forms;
  terms folds = {0}, found = {0}, ends = ends_of_folds(s);
  APPEND(s->mem, folds, s->own->of_kind[TERM_FOLD]);
  if (s->reach.has_derived)
    APPEND(s->mem, folds, s->own->of_kind[TERM_SUM]);
  FOR_EACH (fold, folds) {
    FOR_EACH (end, ends)
      PUSH(s->mem, found, form_replaced(f, *fold, s->all->end, *end));
    bool ends_at_k =
        s->indices.len == 1 && !study_count_indices(s, *fold) && (*fold)->sort != &bool_sort;
    for (slong offset = 0; ends_at_k && offset <= !study_is_sum(*fold); offset++)
      PUSH(s->mem, found, form_replaced(f, *fold, s->all->end, form_shifted(f, s->all->k, offset)));
  }
  return found;
}

static bool is_factor_in(const study *s, const term *t, const term *x) {
  terms parts = {0};
  term_subterms(s->mem, t, &(table){0}, &parts);
  FOR_EACH (part, parts)
    if ((*part)->op == OP_MUL && terms_find(term_arguments(s->mem, *part), x) != NONE)
      return true;
  return false;
}

static bool is_size(const study *s, const term *x) {
  FOR_EACH (t, s->own->of_kind[TERM_DEMAND])
    if (terms_find(s->own->data, x) == NONE && is_factor_in(s, *t, x))
      return true;
  FOR_EACH (mark, s->own->of_kind[TERM_MARK])
    if (form_mentions(s->mem, *mark, x))
      return true;
  return false;
}

static void add_numbers(study *s, terms given, size_t index_count) {
  FOR_EACH (t, given)
    if ((*t)->sort != &bool_sort && study_count_indices(s, *t) == index_count)
      add_once(s->mem, &s->numbers, *t);
}

bool study_is_written(const study *s, const term *t) {
  return terms_find(s->own->written, step_root_of(t)) != NONE;
}

/* That of its array among the parameters. Those that are stored to come last. */
static size_t place_of_cell(const study *s, const term *t) {
  size_t place = terms_find(s->own->parameters, step_root_of(t));
  return place == NONE ? 0 : study_is_written(s, t) ? s->own->parameters.len + place : place;
}

static terms cells_in_order(const study *s) {
  terms cells = s->own->of_kind[TERM_CELL], ordered = {0};
  for (size_t place = 0; place <= 2 * s->own->parameters.len; place++)
    for (size_t i = 0; i < cells.len; i++)
      if (place_of_cell(s, cells.at[i]) == place)
        PUSH(s->mem, ordered, cells.at[i]);
  return ordered;
}

/* What a program computes comes after what it is computed from. */
static void choose_numbers(study *s, terms components, terms folds) {
  terms inputs = {0}, results = {0};
  for (int is_counter = 0; is_counter <= 1; is_counter++)
    FOR_EACH (x, components)
      if ((*x)->sort == &int_sort && is_size(s, *x) &&
          (vocabulary_is_counter(s->own, *x)) == is_counter)
        PUSH(s->mem, s->numbers, *x);
  APPEND(s->mem, s->numbers, s->indices);
  s->sizes = s->numbers.len;
  FOR_EACH (t, s->own->of_kind[TERM_NUMBER])
    PUSH(s->mem, *(study_is_fixed_cell(*t) ? &results : &inputs), *t);
  APPEND(s->mem, results, components);
  if (s->indices.len)
    add_numbers(s, results, 0);
  add_numbers(s, inputs, 0);
  if (s->indices.len < MOST_INDICES)
    add_numbers(s, folds, 0);
  add_numbers(s, results, 0);
  for (size_t count = 1; count <= s->indices.len; count++) {
    add_numbers(s, folds, count);
    if (s->reach.has_derived)
      add_numbers(s, s->own->of_kind[TERM_COMPUTED], count);
    s->first_subject = s->numbers.len;
    add_numbers(s, cells_in_order(s), count);
  }
}

static void choose_conditions(study *s, terms components, terms folds) {
  FOR_EACH (t, components)
    if ((*t)->sort == &bool_sort)
      add_once(s->mem, &s->conditions, *t);
  FOR_EACH (t, s->own->of_kind[TERM_CONDITION])
    if (study_count_indices(s, *t) <= s->indices.len)
      add_once(s->mem, &s->conditions, *t);
  terms demanded = {0};
  APPEND(s->mem, demanded, s->own->of_kind[TERM_DEMAND]);
  APPEND(s->mem, demanded, folds);
  FOR_EACH (t, demanded)
    if ((*t)->sort == &bool_sort && study_count_indices(s, *t) == s->indices.len)
      add_once(s->mem, &s->demands, *t);
}

/* A flag tells phases apart, as bounds do regions. */
static bool is_on_flag(const study *s, const term *t) {
  return t->op == OP_VARIABLE ||
         (term_is_comparison(t) && terms_find(s->own->flags, t->at[0]) != NONE &&
          t->at[1]->op == OP_NUMBER);
}

static void cut_regions(study *s) {
  terms lesser = {0}, bounds = {0}, conditions = {0};
  for (size_t i = 0; i + s->indices.len < s->sizes; i++) {
    const term *x = s->numbers.at[i];
    if (vocabulary_is_counter(s->own, x))
      PUSH(s->mem, *(s->indices.len ? &lesser : &conditions),
           study_compared(s, OP_LT, study_zero(s), x));
    else if (!s->indices.len || s->is_for_reader)
      PUSH(s->mem, conditions, study_compared(s, OP_LT, x, study_zero(s)));
  }
  FOR_EACH (mark, s->own->of_kind[TERM_MARK])
    FOR_EACH (k, s->indices)
      PUSH(s->mem, *((*mark)->op == OP_VARIABLE || *mark == study_zero(s) ? &bounds : &lesser),
           study_compared(s, OP_LT, *k, *mark));
  if (s->indices.len == 2) {
    PUSH(s->mem, lesser, study_compared(s, OP_LT, s->all->k, s->all->l));
    PUSH(s->mem, lesser, study_compared(s, OP_LT, s->all->l, s->all->k));
  }
  FOR_EACH (t, s->conditions)
    PUSH(s->mem, *(s->indices.len && is_on_flag(s, *t) ? &lesser : &conditions), *t);
  s->regions = regions_of(&s->grid, s->store, lesser, bounds, conditions);
}

void study_begin(study *s, const concrete_states *p) {
  terms components = {0}, folds = folds_at_ends(s);
  FOR_EACH (x, s->own->live)
    term_components(s->mem, s->store, *x, false, &components, NULL);
  choose_numbers(s, components, folds);
  choose_conditions(s, components, folds);
  concrete_states own = *p;
  own.parameters = s->own->parameters;
  s->grid = grid_of(s->mem, &own, s->indices, s->own->of_kind[TERM_MARK]);
  s->explained = NEW_ARRAY(s->mem, row_set, s->numbers.len + 1);
  for (size_t i = 0; i < s->numbers.len; i++)
    s->explained[i] = grid_none(&s->grid);
  cut_regions(s);
}

bool study_is_untried(study *s, const term *t, const uint64_t *holds) {
  uint64_t hash = 0;
  for (size_t i = 0; i < s->grid.words; i++)
    hash = hash_mix(hash, holds[i]);
  return set_add(s->mem, &s->tried, s->indices.len ? hash : id_of(t));
}

bool study_seems_valid(const study *s, const guard *where, const uint64_t *holds) {
  row_set rows = grid_both(&s->grid, where->rows, s->grid.arbitrary);
  return grid_count_states(&s->grid, rows) >= 2 * (size_t)STUDY_LEAST_STATES &&
         grid_is_within(&s->grid, rows, holds);
}

/* Whether `t` has a variable that the others lack. */
static bool has_further_variable(const study *s, const term *t, terms others) {
  table seen = {0};
  terms further = {0};
  FOR_EACH (other, others)
    term_free_variables(s->mem, *other, &seen, &(terms){0});
  term_free_variables(s->mem, t, &seen, &further);
  return further.len > 0;
}

static bool has_moving_cell(const study *s, const term *t) {
  FOR_EACH (number, s->numbers)
    if (study_is_moving_cell(s, *number) && form_mentions(s->mem, t, *number))
      return true;
  return false;
}

static bool is_wide(const study *s, const guard *where, size_t share) {
  return where->bounds <= 2 * s->indices.len && share * where->states >= s->grid.reached_states;
}

/* Those of the first rank are most like the invariants that people write. */
static size_t rank_of(const study *s, const guard *where, const term *body) {
  if (where->has_condition)
    return 2;
  return !is_wide(s, where, WIDE_SHARE) || (s->indices.len && has_moving_cell(s, body));
}

/* Sums are worth reading about where one gives a number, or is itself constant. */
static bool tells_of_sums(const study *s, const term *body) {
  terms sums = {0};
  FOR_EACH (number, s->numbers)
    if (study_is_sum(*number) && form_mentions(s->mem, body, *number))
      PUSH(s->mem, sums, *number);
  return !sums.len || (body->op == OP_EQUAL && (has_further_variable(s, body, sums) ||
                                                (sums.len == 1 && body->at[1]->op == OP_NUMBER)));
}

/* That cells differ, or how they compare with an index, is mostly of use to proofs only. */
static bool is_readable(const study *s, const guard *where, const term *body) {
  bool is_equation = body->op == OP_EQUAL;
  bool is_dull = body->op == OP_NOT && body->at[0]->op == OP_EQUAL;
  for (size_t i = 0; term_is_order(body) && i < body->len; i++)
    is_dull |= terms_find(s->indices, body->at[i]) != NONE;
  if (is_dull || !tells_of_sums(s, body) ||
      (is_equation && s->indices.len && has_moving_cell(s, body)))
    return false;
  if (where->has_condition && !where->is_condition_on_cell &&
      !(is_equation && where->is_condition_usual))
    return false;
  return is_wide(s, where, is_equation ? READABLE_SHARE : WIDE_SHARE);
}

void study_claim(study *s, const guard *where, const term *body) {
  bool is_guarded = where->term->op != OP_TRUE;
  bool is_thin = grid_pins_index(&s->grid, where->rows);
  if (s->indices.len
          ? is_thin && s->indices.len > 1 && term_is_order(body)
          : is_guarded && !has_further_variable(
                              s, body, (terms){.at = (const term *[]){where->term}, .len = 1}))
    return;
  const term *t =
      is_guarded ? term_binary(s->store, OP_IMPLIES, &bool_sort, where->term, body) : body;
  t = s->indices.len ? term_quantified(s->store, OP_FORALL, s->indices, t) : t;
  add_once(s->store->mem, &s->found->of_rank[rank_of(s, where, body)], t);
  if (!is_thin && is_readable(s, where, body))
    PUSH(s->store->mem, s->found->readable, t);
}
