#include "solver/engine/arrays/comparisons.h"

enum {
  LEAST_SHARE = 8, /* a comparison must say something in one of so many states */
  MOST_GUARDS = 3, /* of one comparison */
};

static void add_where_it_holds(study *s, const term *body, region_question where) {
  where.holds = grid_truth(&s->grid, body);
  where.covered = where.covered ? where.covered : grid_none(&s->grid);
  where.least_states = larger(STUDY_LEAST_STATES, s->grid.reached_states / LEAST_SHARE);
  where.most_guards = MOST_GUARDS;
  bool is_new = study_is_untried(s, body, where.holds);
  guards found = regions_where(&s->regions, where);
  FOR_EACH (each, found)
    if (is_new && !(s->indices.len && study_seems_valid(s, each, where.holds)))
      study_claim(s, each, body);
}

/* The array of its first cell with an index, or else the term itself. */
static const term *array_read(const study *s, const term *t) {
  terms parts = {0};
  term_subterms(s->mem, t, &(table){0}, &parts);
  FOR_EACH (part, parts)
    if ((*part)->op == OP_SELECT && study_count_indices(s, (*part)->at[1]))
      return (*part)->at[0];
  return t;
}

/* A cell differs from a polynomial in most places by chance, so that is claimed only on demand. */
static void add_conditions(study *s) {
  FOR_EACH (t, s->demands)
    add_where_it_holds(
        s, *t, (region_question){.subject = array_read(s, *t), .conditions = UNDER_ANY_CONDITION});
  FOR_EACH (t, s->conditions) {
    if (study_count_indices(s, *t) != s->indices.len || s->indices.len > 1 ||
        (s->indices.len && !step_reads(s->mem, *t)))
      continue;
    region_question where = {.subject = array_read(s, *t),
                             .conditions = term_is_comparison(*t) ? UNDER_CELL_CONDITIONS
                                                                  : UNDER_ANY_CONDITION};
    add_where_it_holds(s, *t, where);
    bool is_plain = !term_is_ring_operation((*t)->len ? (*t)->at[0] : *t) &&
                    !term_is_ring_operation((*t)->len ? LAST(**t) : *t);
    if ((*t)->op != OP_EQUAL || is_plain || !s->indices.len)
      add_where_it_holds(s, term_not(s->store, *t), where);
  }
}

/* Where a < b holds, a ≤ b needs no claim. `explained` is optional. */
static void add_order(study *s, const term *a, const term *b, const uint64_t *explained,
                      region_question where) {
  where.covered = grid_none(&s->grid);
  if (explained)
    grid_unite(&s->grid, where.covered, explained);
  add_where_it_holds(s, study_compared(s, OP_LT, a, b), where);
  add_where_it_holds(s, study_compared(s, OP_LE, a, b), where);
}

/* A counter may pass its bound by one, and keeps below it only if it has started there. */
static void add_number_orders(study *s) {
  terms sides = {0};
  PUSH(s->mem, sides, study_zero(s));
  FOR_EACH (t, s->numbers)
    if (!study_is_sum(*t))
      PUSH(s->mem, sides, *t);
  FOR_EACH (mark, s->own->of_kind[TERM_MARK]) {
    poly p = poly_without_constant(form_of(&s->all->forms, *mark));
    const term *side = form_term(&s->all->forms, p);
    if (terms_find(sides, side) == NONE)
      PUSH(s->mem, sides, side);
  }
  FOR_EACH (a, sides)
    FOR_EACH (b, sides) {
      bool has_counter = vocabulary_is_counter(s->own, *a) || vocabulary_is_counter(s->own, *b);
      bool is_plain = !step_reads(s->mem, *a) && !step_reads(s->mem, *b);
      region_question where = {.covered = grid_none(&s->grid),
                               .subject = vocabulary_is_counter(s->own, *a) ? *a : *b,
                               .conditions = has_counter && is_plain ? UNDER_ANY_CONDITION
                                                                     : UNDER_NO_CONDITION};
      if (a == b)
        continue;
      add_where_it_holds(s, study_compared(s, OP_LT, *a, *b), where);
      add_where_it_holds(s, study_compared(s, OP_LE, *a, *b), where);
      if (has_counter && is_plain && (*a)->sort == &int_sort && (*b)->sort == &int_sort)
        add_where_it_holds(s, study_compared(s, OP_LE, *a, form_shifted(&s->all->forms, *b, 1)),
                           where);
    }
}

static void add_flag_bounds(study *s) {
  FOR_EACH (t, s->conditions)
    if (term_is_comparison(*t) && terms_find(s->own->flags, (*t)->at[0]) != NONE)
      for (size_t side = 0; side < 2; side++)
        add_where_it_holds(s, study_compared(s, OP_LE, (*t)->at[side], (*t)->at[!side]),
                           (region_question){0});
}

/* A sum is compared with the others that end where it does, and with what is computed from cells.
 */
static void add_sum_orders(study *s) {
  FOR_EACH (sum, s->numbers)
    for (size_t i = 0; study_is_sum(*sum) && i < s->numbers.len; i++) {
      const term *other = s->numbers.at[i];
      if (i < s->sizes && !vocabulary_is_counter(s->own, other))
        continue;
      if (study_is_sum(other) ? other == *sum || LAST(*other) != LAST(**sum)
                              : other->len && !study_is_fixed_cell(other))
        continue;
      add_where_it_holds(s, study_compared(s, OP_LE, *sum, other),
                         (region_question){.conditions = study_is_sum(other)
                                                             ? UNDER_NO_CONDITION
                                                             : UNDER_ANY_CONDITION});
      add_where_it_holds(s, study_compared(s, OP_LE, other, *sum), (region_question){0});
    }
}

static void add_cell_orders(study *s) {
  for (size_t i = s->first_subject; i < s->numbers.len; i++) {
    const term *cell = s->numbers.at[i];
    for (size_t j = 0; j <= i; j++) {
      const term *other = j < i ? s->numbers.at[j] : study_zero(s);
      region_question where = {.subject = array_read(s, cell), .conditions = UNDER_CELL_CONDITIONS};
      if (study_is_sum(other) || (study_is_shifted(s, cell) &&
                                  (j < s->first_subject || j == i || study_is_shifted(s, other))))
        continue;
      add_order(s, cell, other, s->explained[i], where);
      add_order(s, other, cell, s->explained[i], where);
    }
  }
}

static bool is_cell_k(const study *s, const term *t) {
  t = step_without_fields(t);
  return t->op == OP_SELECT && t->at[1] == s->all->k && !study_count_indices(s, t->at[0]);
}

/* Of one array, a[l] ≤ a[k] says what a[k] ≤ a[l] does with the indices exchanged. */
static void add_pair_orders(study *s) {
  terms cells = s->own->of_kind[TERM_CELL];
  FOR_EACH (a, cells)
    FOR_EACH (b, cells) {
      if (!is_cell_k(s, *a) || !is_cell_k(s, *b))
        continue;
      const term *other = form_replaced(&s->all->forms, *b, s->all->k, s->all->l);
      region_question where = {.conditions = UNDER_NO_CONDITION};
      add_order(s, *a, other, NULL, where);
      if (a == b)
        add_where_it_holds(s, term_not(s->store, study_compared(s, OP_EQUAL, *a, other)), where);
    }
}

void comparisons_add_claims(study *s) {
  add_conditions(s);
  if (!s->indices.len) {
    add_number_orders(s);
    add_flag_bounds(s);
    add_sum_orders(s);
    return;
  }
  add_cell_orders(s);
  if (s->indices.len == 2)
    add_pair_orders(s);
}
