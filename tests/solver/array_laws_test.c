/* The laws that are found for functions over arrays, each evaluated at all small values. */
#include "solver/check/check.h"
#include "solver/law/helpers.h"
#include "solver/law/theorem.h"
#include "solver/theory/evaluate.h"
#include "solver/view/data/array_laws.h"
#include "tests/check.h"
#include "tests/reading.h"

#include <stdio.h>
#include <string.h>

/* Each is the body of (f a i n). */
static const struct {
  const char *range, *body;
  const char *names; /* of its laws */
} functions[] = {
    {"Int", "(ite (<= n 0) 0 (+ (select a (- n 1)) (f a i (- n 1))))", "store choice same"},
    {"Int", "(ite (= i n) 0 (+ (select a i) (f a (+ i 1) n)))",
     "last slide parts store choice same"},
    {"Int", "(ite (<= n 0) i (f a (+ i (select a (- n 1))) (- n 1)))", "shift store choice same"},
    {"Int", "(ite (> i n) 0 (+ (select a i) (f a (+ i 2) n)))", "store choice same"},
    {"Int", "(ite (< i n) (+ (ite (> (select a i) 0) 1 0) (f a (+ i 1) n)) 0)",
     "last slide parts store choice same bound monotone monotone each bound"},
    {"Int", "(ite (<= n 0) 0 (+ (* 2 (f a i (- n 1))) (select a (- n 1))))", "frame choice same"},
    {"Int",
     "(ite (>= i n) (select a i) (let ((m (f a (+ i 1) n))) (ite (> (select a i) m) (select a i) "
     "m)))",
     "last slide frame store-last choice same bound monotone extreme"},
    {"Int", "(ite (<= n 0) i (f a (ite (< (select a n) i) (select a n) i) (- n 1)))",
     "frame choice same bound extreme"},
    {"Int", "(ite (>= i n) n (ite (= (select a i) 0) i (f a (+ i 1) n)))",
     "frame choice same position found each"},
    {"Int", "(ite (<= n 0) i (f a (ite (> (select a n) (select a i)) n i) (- n 1)))",
     "position best"},
    {"Bool", "(or (>= i n) (and (<= (select a i) (select a (+ i 1))) (f a (+ i 1) n)))",
     "last frame store-last choice same pairs monotone monotone"},
    {"Bool", "(=> (> n 0) (and (distinct (select a n) (select a (- n 1))) (f a i (- n 1))))",
     "frame choice same each monotone"},
    {"Bool", "(and (> n 0) (or (= (select a (- n 1)) i) (f a i (- n 1))))",
     "frame choice same each monotone"},
    {"Bool", "(or (>= i n) (and (= (select a i) (select a n)) (f a (+ i 1) (- n 1))))",
     "frame choice same each"},
    /* This is a count only as far as the tests of a guess look. */
    {"Int", "(ite (<= n 0) 0 (+ (ite (= (select a n) 9) (- 1) 1) (f a i (- n 1))))",
     "store choice same bound"},
    /* The range of a search by halving is no sweep. */
    {"Int", "(ite (<= n 0) 0 (+ (select a n) (f a i (div n 2))))", ""},
    {"Row", "(ite (<= n 0) a (store (f a i (- n 1)) (+ i n) (select a n)))", "cells"},
    {"Row", "(ite (< i n) (f (store (store a i (select a n)) n (select a i)) (+ i 1) (- n 1)) a)",
     "cells"},
    {"Row", "(ite (>= i n) a (f (ite (< (select a i) 0) (store a i 0) a) (+ i 1) n))", "cells"},
    {"Row", "(ite (>= i n) a (f (store a i (+ (select a (- i 1)) 1)) (+ i 1) n))", "frame"},
};

static const declaration *defined(arena *mem, signature **names, const char *of, const char *body) {
  *names = read_declarations(
      mem, arena_format(mem,
                        "(define-sort Row () (Array Int Int)) (declare-const b Row)"
                        "(define-fun-rec f ((a Row) (i Int) (n Int)) %s %s)",
                        of, body));
  return read_term(*names, "(f b 0 0)")->declaration;
}

/* An integer is from -1 to 3. An array has -1, 0 or 1 in the cells 0 to 2, and 9 elsewhere. */
enum { INTEGERS = 5, CELLS = 3, CELL_VALUES = 3, ARRAYS = 27 };

static size_t count_of(const sort *s) {
  return s == &bool_sort ? 2 : s == &int_sort ? INTEGERS : ARRAYS;
}

static value integer(slong n) { return value_of_number(rational_of(n)); }

static value nth_value(arena *mem, const sort *s, size_t n) {
  if (s->kind != SORT_ARRAY)
    return s == &bool_sort ? value_of_bool(n) : integer((slong)n - 1);
  value array = value_constant_array(mem, s, integer(9));
  for (slong i = 0; i < CELLS; i++, n /= CELL_VALUES)
    array = value_store(mem, array, integer(i), integer((slong)(n % CELL_VALUES) - 1));
  return array;
}

static void check_everywhere(arena *mem, const law *theorem) {
  size_t count = 1, confirmed = 0;
  FOR_EACH (v, theorem->parameters)
    count *= count_of((*v)->sort);
  for (size_t code = 0; code < count; code++) {
    arena *scratch = arena_open(mem);
    assignment a = {.total = false};
    size_t digits = code;
    FOR_EACH (v, theorem->parameters) {
      assignment_set(scratch, &a, *v,
                     nth_value(scratch, (*v)->sort, digits % count_of((*v)->sort)));
      digits /= count_of((*v)->sort);
    }
    value truth =
        evaluate(&(evaluator){.mem = scratch, .assignment = &a, .deepest = 8}, theorem->statement);
    CHECK(mem, !value_is(truth, false));
    confirmed += truth.known;
    arena_close(scratch);
  }
  CHECK(mem, 2 * confirmed > count); /* a partial function has no value at the others */
}

static bool is_accepted(arena *mem, laws theorems) {
  return check_model(mem, &(problem){.may_be_plain = false}, (definitions){0}, theorems,
                     MODEL_SAFE);
}

static void found_laws_hold(arena *mem, uint64_t *seed) {
  (void)seed;
  for (size_t k = 0; k < COUNT(functions); k++) {
    signature *names;
    defined(mem, &names, functions[k].range, functions[k].body);
    problem p = {.declared = signature_declarations(mem, names)};
    const term *use = read_term(names, "(= (f b 0 1) (f b 0 2))");
    view_request r =
        view_plain(mem, term_store_new(mem), &p,
                   (rules){.at = &(rule){.constraints = {.at = &use, .len = 1}}, .len = 1}, false);
    array_laws_find(&r);
    const char *found = "";
    FOR_EACH (theorem, r.abstraction.theorems) {
      found = arena_format(mem, "%s%s%s", found, *found ? " " : "", theorem->name);
      check_everywhere(mem, theorem);
    }
    if (strcmp(found, functions[k].names) != 0)
      (void)fprintf(stderr, "%s has the laws: %s\n", functions[k].body, found);
    CHECK(mem, strcmp(found, functions[k].names) == 0);
    CHECK(mem, is_accepted(mem, r.abstraction.theorems));
  }
}

/* The claim is that f is not negative. A hypothesis counts only where the measure falls, and stays
 * above a floor. */
static void a_measure_must_fall(arena *mem, uint64_t *seed) {
  (void)seed;
  static const char count[] = "(ite (>= i n) 0 (+ (ite (> (select a i) 0) 1 0) (f a (+ i 1) n)))";
  static const char ends_below[] = "(ite (>= i n) (select a i) (f a (+ i 1) n))";
  static const char endless[] = "(f a (+ i 1) n)";
  static const char stays[] = "(ite (>= i n) 0 (f a i n))";
  static const struct {
    const char *body;
    long of_i, of_n; /* the measure's coefficients */
    bool holds;
  } cases[] = {{.body = count, .of_i = -1, .of_n = 1, .holds = true},
               {.body = count, .of_i = 1, .of_n = -1},
               {.body = count, .of_i = 0, .of_n = 1},
               {.body = count, .of_i = -1, .of_n = 0},
               {.body = ends_below, .of_i = -1, .of_n = 1},
               {.body = endless, .of_i = -1, .of_n = 1},
               {.body = stays, .of_i = -1, .of_n = 1}};
  for (size_t k = 0; k < COUNT(cases); k++) {
    signature *names;
    const declaration *f = defined(mem, &names, "Int", cases[k].body);
    term_store *store = &names->store;
    law theorem =
        theorem_new(store, f, 0,
                    term_binary(store, OP_GE, &bool_sort, helper_call(store, f, f->parameters),
                                read_term(names, "0")));
    const term *i = term_binary(store, OP_MUL, &int_sort,
                                term_integer(store, cases[k].of_i, &int_sort), f->parameters.at[1]);
    const term *n = term_binary(store, OP_MUL, &int_sort,
                                term_integer(store, cases[k].of_n, &int_sort), f->parameters.at[2]);
    theorem.measure = term_binary(store, OP_ADD, &int_sort, i, n);
    CHECK(mem, is_accepted(mem, (laws){.at = &theorem, .len = 1}) == cases[k].holds);
  }
}

int main(void) {
  static const test tests[] = {
      {"the laws that are found hold", found_laws_hold, 1},
      {"a measure must fall", a_measure_must_fall, 1},
  };
  return run_tests(tests, COUNT(tests));
}
