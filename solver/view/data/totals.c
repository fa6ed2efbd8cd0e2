/* Views of the total of an array of integers, where a rule adds to one of its cells, as it does to
 * the balance of an account. `totals` also takes an integer field of cells that are records.
 *
 * An array is infinite, so there are two ways to define its total. `totals` adds up the cells from
 * index 0 to the largest numeral of the rules, which covers all cells in use if the rules bound
 * their indices. `tallies` takes all cells. No term denotes that sum, so its view is the Boolean
 * "the array adds up to e", for some simple terms e. */
#include "parser/datatype.h"
#include "solver/law/helpers.h"
#include "solver/law/library.h"
#include "solver/theory/data/components.h"
#include "solver/theory/definitions.h"
#include "solver/theory/value.h"
#include "solver/view/kinds.h"

static bool is_integer_array(const sort *s) {
  return sort_is_row(s) && s->arguments.at[1] == &int_sort;
}

/* Whether it adds to a cell, or with a selector to that field of a cell. */
static bool adds_to(const table *defined, const term *t, const declaration *selector) {
  t = definition_followed(defined, t);
  for (size_t i = 0; (t->op == OP_ADD || t->op == OP_SUB) && i < t->len; i++) {
    const term *read = definition_followed(defined, t->at[i]);
    bool is_field = read->op == OP_APPLY && read->declaration == selector;
    if (selector ? is_field && definition_followed(defined, read->at[0])->op == OP_SELECT
                 : read->op == OP_SELECT)
      return true;
  }
  return false;
}

/* What is added up in the arrays of one sort. */
typedef struct {
  const sort *array;
  const declaration *selector; /* NULL for the cells themselves */
} amount;

typedef struct {
  const sort *sort; /* of the arrays of integers; NULL if no rule adds to a cell of one */
  VECTOR(amount) fields;
  const term *largest; /* of the positive numerals, or NULL */
} accumulation;

static void note_field(arena *mem, accumulation *found, amount field) {
  FOR_EACH (known, found->fields)
    if (known->selector == field.selector && sort_equal(known->array, field.array))
      return;
  PUSH(mem, found->fields, field);
}

static void note_store(arena *mem, accumulation *found, const table *defined, const term *t) {
  if (t->at[1]->sort != &int_sort || definition_followed(defined, t->at[1])->op == OP_NUMBER)
    return;
  const term *stored = definition_followed(defined, t->at[2]);
  if (is_integer_array(t->sort) && adds_to(defined, stored, NULL))
    found->sort = t->sort;
  for (size_t i = 0; term_applies(stored, DECLARED_CONSTRUCTOR) && i < stored->len; i++) {
    const declaration *selector = stored->declaration->selectors.at[i];
    if (stored->at[i]->sort == &int_sort && adds_to(defined, stored->at[i], selector))
      note_field(mem, found, (amount){.array = t->sort, .selector = selector});
  }
}

static accumulation accumulation_in(view_request *r) {
  accumulation found = {0};
  FOR_EACH (each, r->rules) {
    arena *scratch = arena_open(r->mem);
    terms parts = {0}, stores = {0};
    rule_subterms(scratch, each, &(table){0}, &parts);
    FOR_EACH (t, parts)
      if ((*t)->op == OP_STORE && (!found.sort || sort_is_datatype((*t)->at[2]->sort)))
        PUSH(scratch, stores, *t);
      else if ((*t)->op == OP_NUMBER && (*t)->sort == &int_sort && mpq_sgn((*t)->value) > 0 &&
               (!found.largest || mpq_cmp((*t)->value, found.largest->value) > 0))
        found.largest = *t;
    table defined = definitions_in(scratch, &(term_store){.mem = scratch},
                                   stores.len ? each->constraints : (terms){0},
                                   (definition_style){.numbers = true, .guarded = true});
    FOR_EACH (t, stores)
      note_store(r->mem, &found, &defined, *t);
    arena_close(scratch);
  }
  return found;
}

/* Of predicate p, also in its records. */
static terms arrays_of(view_request *r, size_t p, const sort *s, terms *integers) {
  terms numbers = {0}, arrays = {0}, found = {0};
  FOR_EACH (parameter, r->abstraction.sets[p].parameters)
    term_components(r->mem, r->store, *parameter, false, &numbers, &arrays);
  FOR_EACH (t, arrays)
    if (sort_equal((*t)->sort, s))
      PUSH(r->mem, found, *t);
  FOR_EACH (t, numbers)
    if ((*t)->sort == &int_sort)
      PUSH(r->mem, *integers, *t);
  return found;
}

/* The sum of the amounts that are positive. */
static const declaration *total_of(view_request *r, amount which) {
  addend t = {.cell = term_variable(r->store, "cell", which.array->arguments.at[1]),
              .index = term_variable(r->store, "index", &int_sort)};
  const char *name =
      which.selector ? arena_format(r->mem, "total-%s", which.selector->name) : "total";
  t.body = helper_larger(r->store,
                         which.selector ? term_field(r->store, which.selector, t.cell) : t.cell,
                         term_integer(r->store, 0, &int_sort));
  return sum_define(r->store, view_name(r, name), which.array, t);
}

static bool add_totals(view_request *r, amount which, const term *end) {
  const declaration *total = total_of(r, which);
  bool any = false;
  for (size_t p = 0; p < r->places.len; p++) {
    terms arrays = arrays_of(r, p, which.array, &(terms){0});
    FOR_EACH (array, arrays) {
      const term *both[] = {*array, end};
      any |= view_add(r, p, helper_call(r->store, total, (terms){.at = both, .len = 2}));
    }
  }
  return any;
}

bool totals_views(view_request *r) {
  accumulation all = accumulation_in(r);
  if (!all.largest || (!all.sort && !all.fields.len))
    return false;
  rational count =
      rational_add(r->mem, rational_from_mpq(r->mem, all.largest->value), rational_of(1));
  const term *end = term_of_number(r->store, count, &int_sort);
  bool any = all.sort && add_totals(r, (amount){.array = all.sort}, end);
  FOR_EACH (field, all.fields)
    any |= add_totals(r, *field, end);
  return any;
}

/* Each of them, and then the differences and sums of two. */
static terms simple_terms(view_request *r, terms given) {
  terms all = {0};
  APPEND(r->mem, all, given);
  FOR_EACH (a, given)
    FOR_EACH (b, given)
      if (a != b && (*b)->op != OP_NUMBER)
        PUSH(r->mem, all, term_binary(r->store, OP_SUB, &int_sort, *a, *b));
  FOR_EACH (a, given)
    for (const term **b = given.at; b < a; b++)
      PUSH(r->mem, all, term_binary(r->store, OP_ADD, &int_sort, *b, *a));
  return all;
}

bool tallies_views(view_request *r) {
  accumulation all = accumulation_in(r);
  if (!all.sort)
    return false;
  const declaration *tally =
      library_define(r->store, view_name(r, "tally"),
                     (library_choice){.entry = &tally_entry, .subject = all.sort});
  const declaration *adds_up = library_define(
      r->store, view_name(r, "adds-up"),
      (library_choice){.entry = &adds_up_entry, .subject = all.sort, .callee = tally});
  bool any = false;
  for (size_t p = 0; p < r->places.len; p++) {
    terms integers = {0}, arrays = arrays_of(r, p, all.sort, &integers);
    if (arrays.len * integers.len > tuned(r->mem, TUNE_views))
      return false;
    if (all.largest)
      PUSH(r->mem, integers, all.largest);
    terms amounts = simple_terms(r, integers);
    for (size_t i = 0; i < amounts.len && i * arrays.len < tuned(r->mem, TUNE_views); i++)
      FOR_EACH (array, arrays) {
        const term *both[] = {*array, amounts.at[i]};
        any |= view_add(r, p, helper_call(r->store, adds_up, (terms){.at = both, .len = 2}));
      }
  }
  return any;
}
