#include "solver/engine/arrays/claims.h"

#include "solver/engine/arrays/equations.h"
#include "solver/engine/arrays/gather.h"
#include "solver/engine/arrays/miniature.h"
#include "solver/engine/arrays/regions.h"
#include "solver/engine/candidates/spread.h"
#include "solver/horn/run/small.h"
#include "solver/theory/data/components.h"

enum {
  RUNS = 140,
  FITTED_REGIONS = 12,         /* in which equations are sought */
  OUTER_REGIONS = 3,           /* the same, beyond all marks */
  REGIONS_WITH_CONDITIONS = 3, /* in which they are sought under each condition too */
  STATES_OF_EQUATION = 5,      /* in which it must say something, so as to be no chance */
  SHARE_OF_COMPARISON = 8,     /* the same, as one part in so many of all states */
  WIDE_SHARE = 3,              /* the same for a guard of the first rank */
  GUARDS_OF_EQUATION = 6,
  GUARDS_OF_COMPARISON = 3,
  MOST_ENDS = 6, /* of one fold */
  HIGHEST_DEGREE = 4,
  MOST_PARAMETERS = 24, /* of a predicate that gets claims */
};

typedef struct {
  terms of_rank[DEMAND_RANKS];
} claim_lists;

/* The claims of one predicate with one number of indices. */
typedef struct {
  arena *mem;
  term_store *store;
  vocabularies *all;
  const vocabulary *own;
  terms indices;
  claims_reach reach;
  /* Sizes, other numbers, and from `first_subject` on those that the claims are about. */
  terms numbers;
  size_t sizes, first_subject;
  terms conditions; /* with these indices or fewer */
  terms demands;    /* with just these; they guard nothing */
  grid grid;
  regions regions;
  row_set *explained; /* by number: where an equation gives it */
  table tried;
  claim_lists *found;
} claimer;

static size_t count_indices(const claimer *c, const term *t) {
  return form_mentions(c->mem, t, c->all->l) ? 2 : form_mentions(c->mem, t, c->all->k);
}

static void add_once(arena *mem, terms *list, const term *t) {
  if (terms_find(*list, t) == NONE)
    PUSH(mem, *list, t);
}

static const term *compared(const claimer *c, operation op, const term *a, const term *b) {
  if (a->sort != b->sort) {
    a = term_to_real(c->store, a);
    b = term_to_real(c->store, b);
  }
  return term_binary(c->store, op, &bool_sort, a, b);
}

static const term *zero(const claimer *c) { return term_integer(c->store, 0, &int_sort); }

static terms ends_of_folds(const claimer *c) {
  terms ends = {0};
  for (int is_plain = 1; is_plain >= 0; is_plain--)
    FOR_EACH (mark, c->own->of_kind[TERM_MARK])
      if (((*mark)->contents & HAS_VARIABLE) && ((*mark)->len == 0) == is_plain &&
          ends.len < MOST_ENDS)
        PUSH(c->mem, ends, *mark);
  return ends;
}

static bool is_library_fold(const term *t) {
  return t->op == OP_APPLY && t->declaration->group.len;
}

/* The folds and sums, at the marks and at k. A sum up to k + 1 would say no more than the cell k.
 */
static terms folds_at_ends(const claimer *c) {
  forms *f = &c->all->forms;
  terms folds = {0}, found = {0}, ends = ends_of_folds(c);
  APPEND(c->mem, folds, c->own->of_kind[TERM_FOLD]);
  if (c->reach.has_derived)
    APPEND(c->mem, folds, c->own->of_kind[TERM_SUM]);
  FOR_EACH (fold, folds) {
    FOR_EACH (end, ends)
      PUSH(c->mem, found, form_replaced(f, *fold, c->all->end, *end));
    bool ends_at_k = c->indices.len == 1 && !count_indices(c, *fold) && (*fold)->sort != &bool_sort;
    for (slong offset = 0; ends_at_k && offset <= !is_library_fold(*fold); offset++)
      PUSH(c->mem, found, form_replaced(f, *fold, c->all->end, form_shifted(f, c->all->k, offset)));
  }
  return found;
}

static bool is_size(const claimer *c, const term *x) {
  FOR_EACH (mark, c->own->of_kind[TERM_MARK])
    if (form_mentions(c->mem, *mark, x))
      return true;
  return false;
}

static bool is_fixed_cell(const term *t) {
  return t->op == OP_SELECT && !(t->at[1]->contents & HAS_VARIABLE);
}

static void add_numbers(claimer *c, terms given, size_t index_count) {
  FOR_EACH (t, given)
    if ((*t)->sort != &bool_sort && count_indices(c, *t) == index_count)
      add_once(c->mem, &c->numbers, *t);
}

/* What a program computes comes after what it is computed from. */
static void choose_numbers(claimer *c, terms components, terms folds) {
  terms inputs = {0}, results = {0};
  for (int is_counter = 0; is_counter <= 1; is_counter++)
    FOR_EACH (x, components)
      if ((*x)->sort == &int_sort && is_size(c, *x) &&
          (terms_find(c->own->counters, *x) != NONE) == is_counter)
        PUSH(c->mem, c->numbers, *x);
  APPEND(c->mem, c->numbers, c->indices);
  c->sizes = c->numbers.len;
  FOR_EACH (t, c->own->of_kind[TERM_NUMBER])
    PUSH(c->mem, *(is_fixed_cell(*t) ? &results : &inputs), *t);
  APPEND(c->mem, results, components);
  if (c->indices.len)
    add_numbers(c, results, 0);
  add_numbers(c, inputs, 0);
  if (!c->indices.len)
    add_numbers(c, folds, 0);
  add_numbers(c, results, 0);
  for (size_t count = 1; count <= c->indices.len; count++) {
    add_numbers(c, folds, count);
    if (c->reach.has_derived)
      add_numbers(c, c->own->of_kind[TERM_COMPUTED], count);
    c->first_subject = c->numbers.len;
    add_numbers(c, c->own->of_kind[TERM_CELL], count);
  }
}

static void choose_conditions(claimer *c, terms components, terms folds) {
  FOR_EACH (t, components)
    if ((*t)->sort == &bool_sort)
      add_once(c->mem, &c->conditions, *t);
  FOR_EACH (t, c->own->of_kind[TERM_CONDITION])
    if (count_indices(c, *t) <= c->indices.len)
      add_once(c->mem, &c->conditions, *t);
  terms demanded = {0};
  APPEND(c->mem, demanded, c->own->of_kind[TERM_DEMAND]);
  APPEND(c->mem, demanded, folds);
  FOR_EACH (t, demanded)
    if ((*t)->sort == &bool_sort && count_indices(c, *t) == c->indices.len)
      add_once(c->mem, &c->demands, *t);
}

static void cut_regions(claimer *c) {
  terms signs = {0}, bounds = {0}, conditions = {0};
  for (size_t i = 0; i + c->indices.len < c->sizes; i++) {
    const term *x = c->numbers.at[i];
    if (terms_find(c->own->counters, x) != NONE)
      PUSH(c->mem, *(c->indices.len ? &signs : &conditions), compared(c, OP_LT, zero(c), x));
    else if (!c->indices.len)
      PUSH(c->mem, conditions, compared(c, OP_LT, x, zero(c)));
  }
  FOR_EACH (mark, c->own->of_kind[TERM_MARK])
    FOR_EACH (k, c->indices)
      PUSH(c->mem, bounds, compared(c, OP_LT, *k, *mark));
  if (c->indices.len == 2) {
    PUSH(c->mem, bounds, compared(c, OP_LT, c->all->k, c->all->l));
    PUSH(c->mem, bounds, compared(c, OP_LT, c->all->l, c->all->k));
  }
  APPEND(c->mem, conditions, c->conditions);
  c->regions = regions_of(&c->grid, c->store, signs, bounds, conditions);
}

static bool has_further_variable(const claimer *c, const term *t, const term *other) {
  table seen = {0};
  terms further = {0};
  term_free_variables(c->mem, other, &seen, &(terms){0});
  term_free_variables(c->mem, t, &seen, &further);
  return further.len > 0;
}

static bool has_moving_cell(const claimer *c, const term *t) {
  FOR_EACH (number, c->own->of_kind[TERM_NUMBER])
    if ((*number)->op == OP_SELECT && !is_fixed_cell(*number) && form_mentions(c->mem, t, *number))
      return true;
  return false;
}

/* Those of the first rank are most like the invariants that people write. */
static size_t rank_of(const claimer *c, const guard *where, const term *body) {
  if (where->has_condition)
    return 2;
  return where->bounds > 2 * c->indices.len ||
         WIDE_SHARE * where->states < c->grid.reached_states ||
         (c->indices.len && has_moving_cell(c, body));
}

static void add_claim(claimer *c, const guard *where, const term *body) {
  bool is_guarded = where->term->op != OP_TRUE;
  const term *t =
      is_guarded ? term_binary(c->store, OP_IMPLIES, &bool_sort, where->term, body) : body;
  if (c->indices.len || !is_guarded || has_further_variable(c, body, where->term))
    add_once(c->store->mem, &c->found->of_rank[rank_of(c, where, body)],
             c->indices.len ? term_quantified(c->store, OP_FORALL, c->indices, t) : t);
}

/* False if a formula has been tried that holds in the same rows. */
static bool is_untried(claimer *c, const term *t, const uint64_t *holds) {
  uint64_t hash = 0;
  for (size_t i = 0; i < c->grid.words; i++)
    hash = hash_mix(hash, holds[i]);
  return set_add(c->mem, &c->tried, c->indices.len ? hash : id_of(t));
}

static bool seems_valid(const claimer *c, const guard *where, const uint64_t *holds) {
  row_set rows = grid_both(&c->grid, where->rows, c->grid.arbitrary);
  return grid_count_states(&c->grid, rows) >= 2 * (size_t)STATES_OF_EQUATION &&
         grid_is_within(&c->grid, rows, holds);
}

static void add_equations(claimer *c, const uint64_t *rows, size_t degree) {
  bool *is_wanted = NEW_ARRAY(c->mem, bool, c->numbers.len + 1);
  for (size_t i = c->first_subject; i < c->numbers.len; i++)
    is_wanted[i] = 2 * grid_count(&c->grid, grid_without(&c->grid, rows, c->explained[i])) >
                   grid_count(&c->grid, rows);
  equation_question q = {
      .numbers = c->numbers, .sizes = c->sizes, .is_wanted = is_wanted, .degree = degree};
  fitted_equations fitted = equations_in(&c->grid, c->store, rows, &q);
  FOR_EACH (e, fitted) {
    region_question where = {.holds = grid_truth(&c->grid, e->term),
                             .covered = grid_none(&c->grid),
                             .least_states = STATES_OF_EQUATION,
                             .most_guards = GUARDS_OF_EQUATION,
                             .subject = c->indices.len ? c->numbers.at[e->subject] : NULL,
                             .conditions = UNDER_ANY_CONDITION};
    if (!is_untried(c, e->term, where.holds))
      continue;
    guards found = regions_where(&c->regions, where);
    FOR_EACH (each, found)
      if (!seems_valid(c, each, where.holds)) {
        add_claim(c, each, e->term);
        grid_unite(&c->grid, c->explained[e->subject], each->rows);
      }
  }
}

/* The reached rows with this index from one term up to another. */
static row_set rows_between(claimer *c, const term *index, const term *lower, const term *upper) {
  grid *g = &c->grid;
  row_set below = grid_both(g, g->reached, grid_truth(g, compared(c, OP_LT, index, upper)));
  return grid_without(g, below, grid_truth(g, compared(c, OP_LT, index, lower)));
}

/* Many marks cut the rows into regions so thin that a fit cannot tell an index from a mark. */
static void add_equations_between_marks(claimer *c) {
  terms marks = c->own->of_kind[TERM_MARK];
  FOR_EACH (a, marks)
    FOR_EACH (b, marks)
      if (c->indices.len == 1)
        add_equations(c, rows_between(c, c->all->k, *a, *b), 1);
      else if ((*a)->op == OP_VARIABLE && (*b)->op == OP_VARIABLE)
        add_equations(c,
                      grid_both(&c->grid, rows_between(c, c->all->k, zero(c), *a),
                                rows_between(c, c->all->l, zero(c), *b)),
                      2);
}

/* The cells outside are mostly those that no step has touched. */
static row_set rows_inside_marks(claimer *c) {
  row_set inside = c->grid.reached;
  FOR_EACH (index, c->indices) {
    row_set own = grid_none(&c->grid);
    FOR_EACH (mark, c->own->of_kind[TERM_MARK])
      grid_unite(&c->grid, own, rows_between(c, *index, zero(c), *mark));
    inside = grid_both(&c->grid, inside, own);
  }
  return inside;
}

static void add_all_equations(claimer *c) {
  if (c->first_subject == c->numbers.len)
    return;
  if (c->indices.len && c->reach.has_pairs)
    add_equations_between_marks(c);
  row_set inside = rows_inside_marks(c);
  truths all = {0}, outside = {0};
  FOR_EACH (region, c->regions.regions)
    PUSH(c->mem, *(grid_is_within(&c->grid, region->rows, inside) ? &all : &outside), *region);
  for (size_t i = 0; i < smaller(all.len, FITTED_REGIONS); i++)
    add_equations(c, all.at[i].rows, HIGHEST_DEGREE);
  for (size_t i = 0; i < smaller(outside.len, OUTER_REGIONS); i++)
    add_equations(c, outside.at[i].rows, 2);
  all = all.len && c->own->of_kind[TERM_MARK].len > 2 ? all : c->regions.regions;
  for (size_t i = 0; i < smaller(all.len, REGIONS_WITH_CONDITIONS); i++)
    FOR_EACH (condition, c->regions.conditions)
      add_equations(c, grid_both(&c->grid, all.at[i].rows, condition->rows), 2);
}

static void add_where_it_holds(claimer *c, const term *body, region_question where) {
  where.holds = grid_truth(&c->grid, body);
  where.covered = where.covered ? where.covered : grid_none(&c->grid);
  where.least_states = larger(STATES_OF_EQUATION, c->grid.reached_states / SHARE_OF_COMPARISON);
  where.most_guards = GUARDS_OF_COMPARISON;
  bool is_new = is_untried(c, body, where.holds);
  guards found = regions_where(&c->regions, where);
  FOR_EACH (each, found)
    if (is_new && !(c->indices.len && seems_valid(c, each, where.holds)))
      add_claim(c, each, body);
}

/* The array of its first cell with an index, or else the term itself. */
static const term *array_read(const claimer *c, const term *t) {
  terms parts = {0};
  term_subterms(c->mem, t, &(table){0}, &parts);
  FOR_EACH (part, parts)
    if ((*part)->op == OP_SELECT && count_indices(c, (*part)->at[1]))
      return (*part)->at[0];
  return t;
}

/* Two numbers differ in most places by chance, so that is claimed only on demand. */
static void add_conditions(claimer *c) {
  FOR_EACH (t, c->demands)
    add_where_it_holds(
        c, *t, (region_question){.subject = array_read(c, *t), .conditions = UNDER_ANY_CONDITION});
  FOR_EACH (t, c->conditions) {
    if (count_indices(c, *t) != c->indices.len || c->indices.len > 1 ||
        (c->indices.len && !step_reads(c->mem, *t)))
      continue;
    region_question where = {.subject = array_read(c, *t),
                             .conditions = term_is_comparison(*t) ? UNDER_CELL_CONDITIONS
                                                                  : UNDER_ANY_CONDITION};
    add_where_it_holds(c, *t, where);
    if ((*t)->op != OP_EQUAL || !c->indices.len)
      add_where_it_holds(c, term_not(c->store, *t), where);
  }
}

/* Where a < b holds, a ≤ b needs no claim. `explained` is optional. */
static void add_order(claimer *c, const term *a, const term *b, const uint64_t *explained,
                      region_question where) {
  where.covered = grid_none(&c->grid);
  if (explained)
    grid_unite(&c->grid, where.covered, explained);
  add_where_it_holds(c, compared(c, OP_LT, a, b), where);
  add_where_it_holds(c, compared(c, OP_LE, a, b), where);
}

/* A counter may pass its bound by one, and keeps below it only if it has started there. */
static void add_number_orders(claimer *c) {
  terms sides = {0};
  PUSH(c->mem, sides, zero(c));
  FOR_EACH (t, c->numbers)
    if (!is_library_fold(*t))
      PUSH(c->mem, sides, *t);
  FOR_EACH (mark, c->own->of_kind[TERM_MARK]) {
    poly p = poly_without_constant(form_of(&c->all->forms, *mark));
    if (p.len)
      add_once(c->mem, &sides, form_term(&c->all->forms, p));
  }
  FOR_EACH (a, sides)
    FOR_EACH (b, sides) {
      bool has_counter =
          terms_find(c->own->counters, *a) != NONE || terms_find(c->own->counters, *b) != NONE;
      bool is_plain = !step_reads(c->mem, *a) && !step_reads(c->mem, *b);
      region_question where = {.covered = grid_none(&c->grid),
                               .subject = terms_find(c->own->counters, *a) != NONE ? *a : *b,
                               .conditions = has_counter && is_plain ? UNDER_ANY_CONDITION
                                                                     : UNDER_NO_CONDITION};
      if (a == b)
        continue;
      add_where_it_holds(c, compared(c, OP_LT, *a, *b), where);
      add_where_it_holds(c, compared(c, OP_LE, *a, *b), where);
      if (has_counter && is_plain && (*a)->sort == &int_sort && (*b)->sort == &int_sort)
        add_where_it_holds(c, compared(c, OP_LE, *a, form_shifted(&c->all->forms, *b, 1)), where);
    }
}

/* A cell whose index is k with some offset. What holds of it holds of the cell k elsewhere. */
static bool is_shifted(const claimer *c, const term *t) {
  while (term_applies(t, DECLARED_SELECTOR))
    t = t->at[0];
  forms *f = &c->all->forms;
  return t->op == OP_SELECT && t->at[1] != c->all->k &&
         poly_defines(form_of(f, t->at[1]), form_variable(f, c->all->k));
}

static void add_cell_orders(claimer *c) {
  for (size_t i = c->first_subject; i < c->numbers.len; i++) {
    const term *cell = c->numbers.at[i];
    for (size_t j = 0; j <= i; j++) {
      const term *other = j < i ? c->numbers.at[j] : zero(c);
      region_question where = {.subject = array_read(c, cell), .conditions = UNDER_CELL_CONDITIONS};
      if (is_library_fold(other) ||
          (is_shifted(c, cell) && (j < c->first_subject || j == i || is_shifted(c, other))))
        continue;
      add_order(c, cell, other, c->explained[i], where);
      add_order(c, other, cell, c->explained[i], where);
    }
  }
}

static bool is_cell_k(const claimer *c, const term *t) {
  while (term_applies(t, DECLARED_SELECTOR))
    t = t->at[0];
  return t->op == OP_SELECT && t->at[1] == c->all->k && !count_indices(c, t->at[0]);
}

/* Of one array, a[l] ≤ a[k] says what a[k] ≤ a[l] does with the indices exchanged. */
static void add_pair_orders(claimer *c) {
  terms cells = c->own->of_kind[TERM_CELL];
  FOR_EACH (a, cells)
    FOR_EACH (b, cells) {
      if (!is_cell_k(c, *a) || !is_cell_k(c, *b))
        continue;
      const term *other = form_replaced(&c->all->forms, *b, c->all->k, c->all->l);
      region_question where = {.conditions = UNDER_NO_CONDITION};
      add_order(c, *a, other, NULL, where);
      if (a == b)
        add_where_it_holds(c, term_not(c->store, compared(c, OP_EQUAL, *a, other)), where);
    }
}

static void add_claims(claimer *c, const concrete_states *p) {
  terms components = {0}, folds = folds_at_ends(c);
  FOR_EACH (x, c->own->live)
    term_components(c->mem, c->store, *x, false, &components, NULL);
  choose_numbers(c, components, folds);
  choose_conditions(c, components, folds);
  concrete_states own = *p;
  own.parameters = c->own->parameters;
  c->grid = grid_of(c->mem, &own, c->indices, c->own->of_kind[TERM_MARK]);
  c->explained = NEW_ARRAY(c->mem, row_set, c->numbers.len + 1);
  for (size_t i = 0; i < c->numbers.len; i++)
    c->explained[i] = grid_none(&c->grid);
  cut_regions(c);
  add_all_equations(c);
  add_conditions(c);
  if (c->indices.len)
    add_cell_orders(c);
  else
    add_number_orders(c);
  if (c->indices.len == 2)
    add_pair_orders(c);
}

static claim_lists claims_about(vocabularies *v, const concrete_states *p, claims_reach reach) {
  term_store *store = v->forms.names.store;
  const vocabulary *own = vocabulary_of(v, p->declaration);
  const term *both[MOST_INDICES] = {v->k, v->l};
  claim_lists found = {0};
  if (!p->states.len)
    PUSH(store->mem, found.of_rank[0], term_bool(store, false));
  for (size_t count = 0;
       p->states.len && p->parameters.len <= MOST_PARAMETERS && count <= (reach.has_pairs ? 2 : 1);
       count++) {
    claimer c = {.mem = arena_open(store->mem),
                 .store = store,
                 .all = v,
                 .own = own,
                 .indices = {.at = both, .len = count},
                 .reach = reach,
                 .found = &found};
    add_claims(&c, p);
    arena_close(c.mem);
  }
  return found;
}

bool claims_apply(arena *mem, rules all) {
  arena *scratch = arena_open(mem);
  term_store *store = term_store_new(scratch);
  terms arrays = {0};
  table seen = {0};
  FOR_EACH (r, all)
    for (size_t i = 0; r->head && i < r->head->len; i++)
      if (set_add(scratch, &seen, id_of(r->head->at[i]->sort)))
        term_components(scratch, store, r->head->at[i], false, &(terms){0}, &arrays);
  bool applies = false;
  FOR_EACH (a, arrays)
    applies |= (*a)->sort->arguments.at[0] == &int_sort;
  arena_close(scratch);
  return applies;
}

/* What the queries and the guards say as they stand, such as a precondition with a quantifier. */
static void add_spread(arena *mem, term_store *store, const concrete_states *p, definitions spread,
                       definitions *found) {
  enum { TESTS = 24, TESTS_OF_QUANTIFIER = 6 };
  FOR_EACH (d, spread) {
    bool holds = d->declaration == p->declaration;
    size_t tests =
        smaller(p->states.len, d->body->contents & HAS_QUANTIFIER ? TESTS_OF_QUANTIFIER : TESTS);
    for (size_t i = 0; holds && i < tests; i++) {
      arena *scratch = arena_open(mem);
      evaluator e =
          concrete_evaluator(scratch, d->parameters, p->states.at[i * p->states.len / tests]);
      e.settle = small_settle;
      holds = !value_is(evaluate(&e, d->body), false);
      arena_close(scratch);
    }
    if (holds)
      PUSH(store->mem, *found, *d);
  }
}

/* Whether the rules themselves speak of two cells at once, as those of a matrix do. */
static bool speak_of_pairs(const vocabularies *v) {
  FOR_EACH (own, v->all) {
    terms all = {0};
    APPEND(v->forms.names.mem, all, (*own)->of_kind[TERM_CELL]);
    APPEND(v->forms.names.mem, all, (*own)->of_kind[TERM_DEMAND]);
    FOR_EACH (t, all)
      if (form_mentions(v->forms.names.mem, *t, v->l))
        return true;
  }
  return false;
}

array_claims claims_of_arrays(arena *mem, term_store *store, const claims_question *q) {
  miniature small = miniature_of(mem, store, q->rules, q->problem->assumptions);
  vocabularies *v = vocabulary_new(mem, store, small.rules, q->is_for_reader);
  gather_terms(v, q->problem);
  claims_reach reach = q->reach;
  reach.has_pairs |= speak_of_pairs(v);
  bool has_derived = false;
  FOR_EACH (own, v->all)
    has_derived |= (*own)->of_kind[TERM_SUM].len || (*own)->of_kind[TERM_COMPUTED].len;
  arena *scratch = arena_open(mem);
  concrete_samples drawn =
      concrete_run(scratch, store, small.rules,
                   (concrete_plan){.runs = RUNS, .largest = small.largest, .seed = q->seed});
  definitions ranked[DEMAND_RANKS] = {{0}},
              spread = spread_candidates(mem, store, small.rules, (definitions){0});
  FOR_EACH (p, drawn) {
    claim_lists claims = claims_about(v, p, reach);
    terms parameters = vocabulary_of(v, p->declaration)->parameters;
    for (size_t rank = 0; rank < DEMAND_RANKS; rank++)
      FOR_EACH (t, claims.of_rank[rank])
        PUSH(mem, ranked[rank],
             (definition){.declaration = p->declaration, .parameters = parameters, .body = *t});
    add_spread(scratch, store, p, spread, &ranked[DEMAND_RANKS - 1]);
  }
  array_claims found = {.lacks_derived = has_derived && !q->reach.has_derived};
  for (size_t rank = 0; rank < DEMAND_RANKS; rank++) {
    found.ranks.starts[rank] = found.all.len;
    APPEND(mem, found.all, ranked[rank]);
  }
  FOR_EACH (d, found.all)
    *d = miniature_restored(mem, store, &small, *d);
  arena_close(scratch);
  return found;
}
