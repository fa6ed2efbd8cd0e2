/* Each law of the library is evaluated at all small arguments, and each function is compared with
 * plain C. test_library.py has z3 confirm the laws' proofs. */
#include "solver/law/helpers.h"
#include "solver/law/library.h"
#include "solver/theory/evaluate.h"
#include "tests/check.h"
#include "tests/reading.h"

#include <stdlib.h>

static const char prelude[] =
    "(declare-const cells (Array Int Int))"
    /* What it is to add up, for an array that is the same at all indices but -1, 0 and 1. */
    "(define-fun sums ((a (Array Int Int)) (n Int)) Bool"
    "  (and (= (select a 99) 0) (>= (select a (- 1)) 0) (>= (select a 0) 0) (>= (select a 1) 0)"
    "       (= n (+ (select a (- 1)) (select a 0) (select a 1)))))";

static library_choice choice_for(signature *names, const library_entry *entry, long base) {
  library_choice choice = {.entry = entry,
                           .subject = entry->subject == OF_CELLS ? read_term(names, "cells")->sort
                                                                 : &int_sort,
                           .base = entry->has_base ? base : 0};
  if (entry->callee)
    choice.callee = library_define(&names->store, "callee", choice_for(names, entry->callee, base));
  return choice;
}

static const term *with_plain_sums(void *data, const term *t) {
  signature *names = data;
  if (!term_applies(t, DECLARED_RECURSIVE) ||
      library_recognize(names->mem, t->declaration).entry != &adds_up_entry)
    return t;
  const declaration *sums = symbol_intern(&names->symbols, "sums")->declaration;
  return term_substitute(names->mem, &names->store, sums->body, sums->parameters,
                         term_arguments(names->mem, t));
}

enum { CELLS = 3 };

static size_t digits_of(terms parameters) {
  size_t count = 0;
  FOR_EACH (v, parameters)
    count += (*v)->sort->kind == SORT_ARRAY ? CELLS : 1;
  return count;
}

static value next_digit(size_t *code, size_t side) {
  slong n = (slong)(*code % side) - (slong)larger(side / 4, 1);
  *code /= side;
  return value_of_number(rational_of(n));
}

static value next_value(arena *mem, const sort *s, size_t *code, size_t side) {
  if (s == &bool_sort)
    return value_of_bool(rational_sign(next_digit(code, side).number) > 0);
  if (s->kind != SORT_ARRAY)
    return next_digit(code, side);
  value array = value_constant_array(mem, s, value_of_number(rational_of(0)));
  for (slong i = 0; i < CELLS; i++)
    array = value_store(mem, array, value_of_number(rational_of(i - 1)), next_digit(code, side));
  return array;
}

/* With as many values for each number as time allows. Indices must stay among the cells. */
static void check_law(arena *mem, signature *names, const law *l, bool has_cells) {
  enum { MOST_POINTS = 60000, MOST_VALUES = 40 };
  size_t side = has_cells ? CELLS : MOST_VALUES, points = NONE;
  for (side++; points > MOST_POINTS;) {
    side--;
    points = 1;
    for (size_t i = digits_of(l->parameters); i-- > 0 && points <= MOST_POINTS;)
      points *= side;
  }
  const term *statement =
      term_map(mem, &names->store, l->statement, with_plain_sums, names, &(table){0});
  for (size_t place = 0; place < points; place++) {
    arena *scratch = arena_open(mem);
    assignment a = {.total = true};
    size_t code = place;
    FOR_EACH (v, l->parameters)
      assignment_set(scratch, &a, *v, next_value(scratch, (*v)->sort, &code, side));
    if (!evaluates_to_true(&(evaluator){.mem = scratch, .assignment = &a}, statement))
      fail(mem, (position){0}, "%s is false at point %zu", l->name, place);
    arena_close(scratch);
  }
}

static void each_law_is_true(arena *mem, uint64_t *seed) {
  (void)seed;
  signature *names = read_declarations(mem, prelude);
  size_t checked = 0;
  for (size_t i = 0; library_entries[i]; i++)
    for (long base = 2; base <= (library_entries[i]->has_base ? 4 : 2); base++) {
      library_choice choice = choice_for(names, library_entries[i], base);
      const declaration *f = library_define(&names->store, "f", choice);
      CHECK(mem, library_recognize(mem, f).entry == choice.entry);
      laws all = library_laws(&names->store, f, choice);
      FOR_EACH (l, all)
        check_law(mem, names, l, choice.entry->subject == OF_CELLS);
      checked += all.len;
    }
  CHECK(mem, checked > 0);
}

static slong true_value(const library_entry *entry, slong x, slong y) {
  slong power = 1;
  if (entry == &gcd_entry)
    return (slong)n_gcd((ulong)labs(x), (ulong)labs(y));
  if (entry != &power_entry)
    return entry == &scaled_entry ? x == y || x == 3 * y || x == 9 * y : x == 1 || x == 3 || x == 9;
  for (slong i = 0; i < y; i++)
    power *= x;
  return power;
}

static void functions_mean_what_they_say(arena *mem, uint64_t *seed) {
  (void)seed;
  const library_entry *entries[] = {&power_entry, &gcd_entry, &scaled_entry, &is_power_entry};
  signature *names = read_declarations(mem, prelude);
  term_store *store = &names->store;
  evaluator e = {.mem = mem, .assignment = &(assignment){.total = false}};
  for (size_t i = 0; i < COUNT(entries); i++) {
    const declaration *f = library_define(store, "f", choice_for(names, entries[i], 3));
    for (slong x = -19; x <= 19; x++)
      for (slong y = -6; y <= 6; y++) {
        const term *both[] = {term_integer(store, x, &int_sort), term_integer(store, y, &int_sort)};
        value found =
            evaluate(&e, helper_call(store, f, (terms){.at = both, .len = f->domain.len}));
        CHECK(mem, found.known &&
                       rational_equal(found.number, rational_of(true_value(entries[i], x, y))));
      }
  }
}

/* A copy of a function, with one part of its definition in the place of another. */
typedef struct {
  term_store *store;
  const declaration *original, *copy;
  const term *from, *to;
} change;

static const term *changed(void *data, const term *t) {
  const change *c = data;
  return t == c->from ? c->to : t;
}

static const term *calling_copy(void *data, const term *t) {
  const change *c = data;
  return t->op == OP_APPLY && t->declaration == c->original
             ? helper_call(c->store, c->copy, term_arguments(c->store->mem, t))
             : t;
}

/* A definition that differs in any one part has none of the laws. */
static void only_a_copy_is_recognized(arena *mem, uint64_t *seed) {
  (void)seed;
  signature *names = read_declarations(mem, prelude);
  term_store *store = &names->store;
  for (size_t i = 0; library_entries[i]; i++) {
    const declaration *given = library_define(store, "f", choice_for(names, library_entries[i], 2));
    declaration *f = helper_new(store, "f", given->parameters, given->range);
    terms parts = {0};
    term_subterms(mem, given->unfolding, &(table){0}, &parts);
    FOR_EACH (part, parts)
      FOR_EACH (other, parts) {
        if ((*part)->sort != (*other)->sort)
          continue;
        change c = {.store = store, .original = given, .copy = f, .from = *part, .to = *other};
        const term *body = term_map(mem, store, given->unfolding, changed, &c, &(table){0});
        f->unfolding = term_map(mem, store, body, calling_copy, &c, &(table){0});
        CHECK(mem, (library_recognize(mem, f).entry != NULL) == (part == other));
      }
  }
}

int main(void) {
  static const test tests[] = {
      {.name = "each law is true", .run = each_law_is_true, .repeats = 1},
      {.name = "functions mean what they say", .run = functions_mean_what_they_say, .repeats = 1},
      {.name = "only a copy is recognized", .run = only_a_copy_is_recognized, .repeats = 1},
  };
  return run_tests(tests, COUNT(tests));
}
