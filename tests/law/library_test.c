/* Each law of the library is evaluated at all small arguments, and each function is compared with
 * plain C. test_library.py has z3 confirm the laws' proofs. */
#include "solver/law/helpers.h"
#include "solver/law/library.h"
#include "solver/theory/evaluate.h"
#include "tests/check.h"
#include "tests/law/addends.h"

#include <stdlib.h>

static const char prelude[] =
    "(declare-const cells (Array Int Int))"
    /* What it is to add up, for an array that is the same at all indices but -1, 0 and 1. */
    "(define-fun sums ((a (Array Int Int)) (n Int)) Bool"
    "  (and (= (select a 99) 0) (>= (select a (- 1)) 0) (>= (select a 0) 0) (>= (select a 1) 0)"
    "       (= n (+ (select a (- 1)) (select a 0) (select a 1)))))"
    "(declare-datatype Stake ((stake (amount Int) (is-open Bool))))"
    "(define-fun itself ((v Int) (i Int)) Int v)"
    "(define-fun positive ((v Int) (i Int)) Int (ite (>= v 0) v 0))"
    "(define-fun negative ((v Int) (i Int)) Int (ite (>= v 0) 0 v))"
    "(define-fun nearly ((v Int) (i Int)) Int (ite (>= v (- 1)) v 0))"
    "(define-fun guarded ((v Int) (p Int) (i Int)) Int (ite (>= p 0) v 0))"
    "(define-fun equal ((v Int) (p Int) (i Int)) Int (ite (= v p) 1 0))"
    "(define-fun signed ((v Bool) (i Int)) Int (ite v 1 (- 1)))"
    "(define-fun shifted ((v Int) (i Int)) Int (+ v i))"
    "(define-fun residue ((v Int) (i Int)) Int (* (abs v) (mod (- i 1) 3)))"
    "(define-fun dot ((v Int) (b (Array Int Int)) (i Int)) Int (* v (select b i)))"
    "(define-fun lagged ((v Int) (b (Array Int Int)) (i Int)) Int (* v (select b (- i 1))))"
    "(define-fun field ((v Stake) (i Int)) Int (ite (is-open v) (amount v) 0))"
    "(define-fun word ((v (_ BitVec 2)) (i Int)) Int (bv2nat (bvnot v)))";

static const char *const addends[] = {"itself", "positive", "negative", "nearly",  "guarded",
                                      "equal",  "signed",   "shifted",  "residue", "dot",
                                      "lagged", "field",    "word"};

static library_choice choice_for(signature *names, const library_entry *entry, long base) {
  if (entry == &sum_entry)
    return sum_of_macro(names, "itself");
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

static size_t digits_in(const sort *s) {
  return s->kind == SORT_ARRAY ? CELLS * digits_in(s->arguments.at[1]) : 1;
}

static size_t digits_of(terms parameters) {
  size_t count = 0;
  FOR_EACH (v, parameters)
    count += digits_in((*v)->sort);
  return count;
}

static value next_digit(size_t *code, size_t side) {
  slong n = (slong)(*code % side) - (slong)larger(side / 4, 1);
  *code /= side;
  return value_of_number(rational_of(n));
}

/* A word is the digit plus 1. A stake is open unless that is 0. */
static value next_value(arena *mem, const sort *s, size_t *code, size_t side, slong first_cell) {
  if (s->kind == SORT_ARRAY) {
    value array = value_constant_array(mem, s, value_default(mem, s->arguments.at[1]));
    for (slong i = first_cell; i < first_cell + CELLS; i++)
      array = value_store(mem, array, value_of_number(rational_of(i)),
                          next_value(mem, s->arguments.at[1], code, side, first_cell));
    return array;
  }
  value digit = next_digit(code, side);
  if (s == &bool_sort)
    return value_of_bool(rational_sign(digit.number) > 0);
  if (sort_is_word(s))
    return value_of_number(rational_add(mem, digit.number, rational_of(1)));
  value fields[] = {digit, value_of_bool(!rational_is_zero(digit.number))};
  return sort_is_datatype(s) ? value_construct(mem, 0, fields, COUNT(fields)) : digit;
}

static bool holds_at(arena *mem, const law *l, const term *statement, size_t code, size_t side,
                     slong first_cell) {
  arena *scratch = arena_open(mem);
  assignment a = {.total = true};
  FOR_EACH (v, l->parameters)
    assignment_set(scratch, &a, *v, next_value(scratch, (*v)->sort, &code, side, first_cell));
  bool holds = evaluates_to_true(&(evaluator){.mem = scratch, .assignment = &a}, statement);
  arena_close(scratch);
  return holds;
}

/* side^digits, or some number above `most`. */
static size_t points_of(const law *l, size_t side, size_t most) {
  size_t points = 1;
  for (size_t i = digits_of(l->parameters); i-- > 0 && points <= most;)
    points *= side;
  return points;
}

/* With as many values for each number as time allows. Indices must stay among the cells. */
static void check_law(arena *mem, signature *names, const law *l, bool has_cells) {
  enum { MOST_POINTS = 60000, MOST_VALUES = 40 };
  size_t side = has_cells ? CELLS : MOST_VALUES;
  while (points_of(l, side, MOST_POINTS) > MOST_POINTS)
    side--;
  const term *statement =
      term_map(mem, &names->store, l->statement, with_plain_sums, names, &(table){0});
  for (size_t place = 0; place < points_of(l, side, MOST_POINTS); place++)
    if (!holds_at(mem, l, statement, place, side, -1))
      fail(mem, (position){0}, "%s is false at point %zu", l->name, place);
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
      laws all = choice.entry == &sum_entry ? (laws){0} : library_laws(&names->store, f, choice);
      FOR_EACH (l, all)
        check_law(mem, names, l, choice.entry->subject == OF_CELLS);
      checked += all.len;
    }
  CHECK(mem, checked > 0);
}

static size_t random_code(uint64_t *seed) { return (size_t)random_between(seed, 0, 1L << 40); }

/* Numbers go from -1 to 2. A law with too many points for that is tried at random ones. */
static void each_law_of_sums_is_true(arena *mem, uint64_t *seed) {
  enum { SIDE = 4, MOST_POINTS = 4096 };
  signature *names = read_declarations(mem, prelude);
  for (size_t i = 0; i < COUNT(addends); i++) {
    library_choice given = sum_of_macro(names, addends[i]);
    const declaration *f = sum_define(&names->store, "f", given.subject, given.addend);
    library_choice found = library_recognize(mem, f);
    CHECK(mem, found.entry == &sum_entry);
    laws all = library_laws(&names->store, f, found);
    FOR_EACH (l, all) {
      size_t points = points_of(l, SIDE, MOST_POINTS);
      for (size_t place = 0; place < smaller(points, MOST_POINTS); place++) {
        size_t code = points > MOST_POINTS ? random_code(seed) : place;
        if (!holds_at(mem, l, l->statement, code, SIDE, 0))
          fail(mem, (position){0}, "%s of %s is false at point %zu", l->name, addends[i], code);
      }
    }
  }
}

static void a_sum_adds_its_addends(arena *mem, uint64_t *seed) {
  (void)seed;
  signature *names = read_declarations(mem, prelude);
  library_choice dot = sum_of_macro(names, "dot");
  symbol_intern(&names->symbols, "f")->declaration =
      sum_define(&names->store, "f", dot.subject, dot.addend);
  const char *a = "(store (store ((as const (Array Int Int)) 2) 0 3) 2 (- 5))",
             *b = "(store ((as const (Array Int Int)) 10) 1 100)";
  const char *expected[] = {"0", "30", "230", "180", "200"};
  evaluator e = {.mem = mem, .assignment = &(assignment){.total = false}};
  for (size_t n = 0; n < COUNT(expected); n++)
    CHECK(mem, evaluates_to_true(&e, read_term(names, arena_format(mem, "(= (f %s %s %zu) %s)", a,
                                                                   b, n, expected[n]))));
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

/* With another addend, it is still a sum. */
static bool is_another_sum(const declaration *given, change c, const library_entry *found) {
  return found == &sum_entry && c.from == given->unfolding->at[2]->at[1];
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
        const library_entry *found = library_recognize(mem, f).entry;
        CHECK(mem, (found != NULL) == (part == other) || is_another_sum(given, c, found));
      }
  }
}

static bool is_sum(arena *mem, const char *parameters, const char *first, const char *later) {
  signature *names = read_declarations(
      mem,
      arena_format(mem,
                   "(declare-const c Int) (declare-var hidden Int)"
                   "(define-fun-rec twice ((n Int)) Int (ite (<= n 0) 0 (+ 2 (twice (- n 1)))))"
                   "(define-fun-rec endless ((n Int)) Int (ite (= n 0) 0 (endless (- n 2))))"
                   "(define-funs-rec ((f (%s) Int) (back (%s) Int)) ((ite %s %s) (f a p n)))",
                   parameters, parameters, first, later));
  return library_recognize(mem, symbol_intern(&names->symbols, "f")->declaration).entry != NULL;
}

static void near_misses_are_no_sums(arena *mem, uint64_t *seed) {
  (void)seed;
  const char *usual = "(a (Array Int Int)) (p Int) (n Int)", *first = "(<= n 0) 0";
  const char *sums[] = {"(select a (- n 1))", "(* p (- n 1))", "(twice (select a (- n 1)))"};
  const char *others[] = {"(select a n)",
                          "(select a (- n 2))",
                          "(select a p)",
                          "n",
                          "(select (store a p 0) (- n 1))",
                          "(select a (select a (- n 1)))",
                          "(f a p (- n 1))",
                          "(back a p (- n 1))",
                          "c",
                          "hidden",
                          "(endless p)",
                          "(ite (exists ((k Int)) (= p (* k k))) 1 0)"};
  for (size_t i = 0; i < COUNT(sums); i++)
    CHECK(mem, is_sum(mem, usual, first, arena_format(mem, "(+ (f a p (- n 1)) %s)", sums[i])));
  for (size_t i = 0; i < COUNT(others); i++)
    CHECK(mem, !is_sum(mem, usual, first, arena_format(mem, "(+ (f a p (- n 1)) %s)", others[i])));
  const char *calls[] = {"(f a p (- n 2))", "(f a (+ p 1) (- n 1))", "(f (store a 0 0) p (- n 1))"};
  for (size_t i = 0; i < COUNT(calls); i++)
    CHECK(mem, !is_sum(mem, usual, first, arena_format(mem, "(+ %s p)", calls[i])));
  const char *starts[] = {"(<= n 0) 1", "(<= n 0) p", "(< n 0) 0", "(<= n 1) 0", "(= n 0) 0"};
  for (size_t i = 0; i < COUNT(starts); i++)
    CHECK(mem, !is_sum(mem, usual, starts[i], "(+ (f a p (- n 1)) p)"));
}

int main(void) {
  static const test tests[] = {
      {.name = "each law is true", .run = each_law_is_true, .repeats = 1},
      {.name = "each law of sums is true", .run = each_law_of_sums_is_true, .repeats = 1},
      {.name = "a sum adds its addends", .run = a_sum_adds_its_addends, .repeats = 1},
      {.name = "near misses are no sums", .run = near_misses_are_no_sums, .repeats = 1},
      {.name = "functions mean what they say", .run = functions_mean_what_they_say, .repeats = 1},
      {.name = "only a copy is recognized", .run = only_a_copy_is_recognized, .repeats = 1},
  };
  return run_tests(tests, COUNT(tests));
}
