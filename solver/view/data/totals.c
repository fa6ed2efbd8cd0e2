/* Views of the total of an array of integers, where a rule adds to one of its cells, as it does to
 * the balance of an account.
 *
 * An array is infinite, so there are two ways to define its total. `totals` adds up the cells from
 * index 0 to the largest numeral of the rules, which covers all cells in use if the rules bound
 * their indices. `tallies` takes all cells. No term denotes that sum, so its view is the Boolean
 * "the array adds up to e", for some simple terms e. */
#include "solver/law/helpers.h"
#include "solver/law/library.h"
#include "solver/theory/data/components.h"
#include "solver/theory/definitions.h"
#include "solver/theory/value.h"
#include "solver/view/kinds.h"

static bool is_integer_array(const sort *s) {
  return s->kind == SORT_ARRAY && s->arguments.at[0] == &int_sort &&
         s->arguments.at[1] == &int_sort;
}

static bool adds_to_cell(const table *defined, const term *t) {
  if (t->op != OP_STORE || !is_integer_array(t->sort) ||
      definition_followed(defined, t->at[1])->op == OP_NUMBER)
    return false;
  const term *stored = definition_followed(defined, t->at[2]);
  for (size_t i = 0; (stored->op == OP_ADD || stored->op == OP_SUB) && i < stored->len; i++)
    if (definition_followed(defined, stored->at[i])->op == OP_SELECT)
      return true;
  return false;
}

typedef struct {
  const sort *sort;    /* of the arrays; NULL if no rule adds to a cell */
  const term *largest; /* of the positive numerals, or NULL */
} accumulation;

static accumulation accumulation_in(view_request *r) {
  accumulation found = {0};
  FOR_EACH (each, r->rules) {
    arena *scratch = arena_open(r->mem);
    terms parts = {0}, stores = {0};
    rule_subterms(scratch, each, &(table){0}, &parts);
    FOR_EACH (t, parts)
      if ((*t)->op == OP_STORE && !found.sort)
        PUSH(scratch, stores, *t);
      else if ((*t)->op == OP_NUMBER && (*t)->sort == &int_sort && mpq_sgn((*t)->value) > 0 &&
               (!found.largest || mpq_cmp((*t)->value, found.largest->value) > 0))
        found.largest = *t;
    table defined = definitions_in(scratch, &(term_store){.mem = scratch},
                                   stores.len ? each->constraints : (terms){0},
                                   (definition_style){.numbers = true, .guarded = true});
    FOR_EACH (t, stores)
      found.sort = adds_to_cell(&defined, *t) ? (*t)->sort : found.sort;
    arena_close(scratch);
  }
  return found;
}

/* Of predicate p, also in its records. */
static terms integer_arrays_of(view_request *r, size_t p, terms *integers) {
  terms numbers = {0}, arrays = {0}, found = {0};
  FOR_EACH (parameter, r->abstraction.sets[p].parameters)
    term_components(r->mem, r->store, *parameter, false, &numbers, &arrays);
  FOR_EACH (t, arrays)
    if (is_integer_array((*t)->sort))
      PUSH(r->mem, found, *t);
  FOR_EACH (t, numbers)
    if ((*t)->sort == &int_sort)
      PUSH(r->mem, *integers, *t);
  return found;
}

bool totals_views(view_request *r) {
  accumulation all = accumulation_in(r);
  if (!all.sort || !all.largest)
    return false;
  addend positive = {.cell = term_variable(r->store, "cell", &int_sort),
                     .index = term_variable(r->store, "index", &int_sort)};
  positive.body = helper_larger(r->store, positive.cell, term_integer(r->store, 0, &int_sort));
  const declaration *total = sum_define(r->store, view_name(r, "total"), all.sort, positive);
  rational end =
      rational_add(r->mem, rational_from_mpq(r->mem, all.largest->value), rational_of(1));
  bool any = false;
  for (size_t p = 0; p < r->places.len; p++) {
    terms arrays = integer_arrays_of(r, p, &(terms){0});
    FOR_EACH (array, arrays) {
      const term *both[] = {*array, term_of_number(r->store, end, &int_sort)};
      any |= view_add(r, p, helper_call(r->store, total, (terms){.at = both, .len = 2}));
    }
  }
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
    terms integers = {0}, arrays = integer_arrays_of(r, p, &integers);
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
