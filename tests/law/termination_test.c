/* Wherever the test of termination says that a random definition ends, its evaluation does. */
#include "solver/law/termination/elimination.h"
#include "solver/law/termination/termination.h"
#include "solver/theory/evaluate.h"
#include "tests/check.h"
#include "tests/reading.h"

#define PICK(seed, list) ((list)[random_below((seed), COUNT(list))])

static void elimination_refutes_only_the_unsolvable(arena *mem, uint64_t *seed) {
  enum { UNKNOWNS = 3, REACH = 3, SIDE = 2 * REACH + 1, TRIALS = 300 };
  size_t refuted = 0;
  for (size_t trial = 0; trial < TRIALS; trial++) {
    affines all = {0};
    while (all.len < 5) {
      affine x = affine_constant(mem, random_between(seed, -4, 4));
      for (size_t i = 1; i <= UNKNOWNS; i++)
        x = affine_add(mem, x, random_between(seed, -3, 3), affine_unknown(mem, i));
      PUSH(mem, all, x);
    }
    bool is_refuted = affines_contradict(mem, all);
    refuted += is_refuted;
    for (long code = 0; is_refuted && code < (long)SIDE * SIDE * SIDE; code++) {
      bool solves = true;
      FOR_EACH (x, all)
        solves &= x->at[0] + x->at[1] * (code % SIDE - REACH) +
                      x->at[2] * (code / SIDE % SIDE - REACH) +
                      x->at[3] * (code / SIDE / SIDE - REACH) >=
                  0;
      CHECK(mem, !solves);
    }
  }
  CHECK(mem, refuted > TRIALS / 10);
}

/* The pieces of definitions over x and y of one sort. No step makes a small value large. */
typedef struct {
  const char *sort;
  const char *guards[10], *steps[10], *values[10];
} vocabulary;

static const vocabulary integers = {
    .sort = "Int",
    .guards = {"(<= x 0)", "(= x 0)", "(< x y)", "(= x y)", "(> (* y y) x)", "(>= x y)",
               "(or (= x 0) (= x 1))", "(distinct (mod x 2) 0)", "(= y 0)",
               "(and (< x 1) (< y 1))"},
    .steps = {"(- x 1)", "(- x 2)", "(+ y 1)", "(div x 2)", "(mod x (ite (= y 0) 1 y))", "(- x y)",
              "y", "(- y 1)", "(div (+ x y) 2)", "(- (abs x) 1)"},
    .values = {"(- 7)", "(- 3)", "(- 2)", "(- 1)", "0", "1", "2", "3", "4", "7"}};

static const vocabulary words = {
    .sort = "(_ BitVec 3)",
    .guards = {"(= x #b000)", "(bvule x y)", "(bvsle x #b000)", "(= x y)", "(bvuge y #b110)",
               "(bvslt x y)", "(bvult x #b010)", "(= y #b000)", "(bvsge y x)", "(= x #b111)"},
    .steps = {"(bvsub x #b001)", "(bvadd x #b111)", "(bvadd y #b001)", "(bvlshr x #b001)",
              "(bvashr x #b001)", "(bvand x (bvsub x #b001))", "(bvurem x y)", "(bvudiv x y)",
              "(bvsdiv x #b010)", "(bvsub x #b010)"},
    .values = {"#b000", "#b001", "#b010", "#b011", "#b100", "#b101", "#b110", "#b111"}};

static const vocabulary reals = {
    .sort = "Real",
    .guards = {"(<= x 0.0)", "(< x 1.0)", "(< x y)", "(= x y)", "(> y 2.5)", "(>= x y)",
               "(<= x (/ 1 4))", "(< (- x y) 0.5)", "(<= x 0.0001)", "(> (+ x y) 3.0)"},
    .steps = {"(- x 1.0)", "(- x 0.25)", "(+ y 0.5)", "(/ x 2.0)", "(* 0.75 x)", "(* x (/ 1 3))",
              "y", "(/ (+ x y) 2.0)", "(- x (/ x 2.0))", "(+ x 0.0)"},
    .values = {"(- 2.0)", "(- 0.5)", "0.0", "0.0002", "0.25", "1.0", "2.5", "3.0"}};

static const vocabulary lists = {
    .sort = "L",
    .guards = {"(= x e)", "((_ is e) y)", "(not ((_ is c) x))", "((_ is d) x)",
               "(or (= e x) (= y e))", "(= x y)", "(distinct y e)", "((_ is c) x)",
               "(not ((_ is c) y))", "(= (t x) e)"},
    .steps = {"(t x)", "(t y)", "(u x)", "(t (t x))", "(c (t x))", "e", "y", "(d (t x))",
              "(ite ((_ is c) x) (t x) x)", "(c e)"},
    .values = {"e", "(c e)", "(d e)", "(c (c e))", "(c (d e))", "(d (c e))", "(d (d e))"}};

static const char *random_call(arena *mem, uint64_t *seed, const vocabulary *v, bool has_partner) {
  const char *first = random_below(seed, 5) ? PICK(seed, v->steps) : "x";
  const char *second = random_below(seed, 2) ? PICK(seed, v->steps) : "y";
  return arena_format(mem, "(%c %s %s)", has_partner && random_below(seed, 2) ? 'g' : 'f', first,
                      second);
}

static const char *random_body(arena *mem, uint64_t *seed, const vocabulary *v, bool has_partner) {
  const char *guard = PICK(seed, v->guards), *second_guard = PICK(seed, v->guards);
  const char *call = random_call(mem, seed, v, has_partner);
  const char *second_call = random_call(mem, seed, v, has_partner);
  switch (random_below(seed, 4)) {
  case 0:
    return arena_format(mem, "(ite %s true %s)", guard, call);
  case 1:
    return arena_format(mem, "(or %s %s %s)", guard, second_guard, call);
  case 2:
    return arena_format(mem, "(and (not %s) (=> %s %s))", guard, second_guard, call);
  default:
    return arena_format(mem, "(ite %s true (ite %s %s %s))", guard, second_guard, call,
                        second_call);
  }
}

/* A selector on the wrong constructor gives a default value. Returns the points in the domain. */
static size_t check_domain(arena *mem, signature *names, const vocabulary *v, const char *text) {
  size_t inside = 0;
  for (size_t i = 0; i < COUNT(v->values) && v->values[i]; i++)
    for (size_t j = 0; j < COUNT(v->values) && v->values[j]; j++) {
      const term *call =
          read_term(names, arena_format(mem, "(f %s %s)", v->values[i], v->values[j]));
      evaluator e = {
          .mem = arena_open(mem), .assignment = &(assignment){.total = true}, .deepest = 200};
      if (evaluates_to_true(&e, is_in_domain(&names->store, call)) && ++inside &&
          !evaluate(&e, call).known)
        fail(mem, (position){0}, "no end at %s and %s: %s", v->values[i], v->values[j], text);
      arena_close(e.mem);
    }
  return inside;
}

static void check_random_definitions(arena *mem, uint64_t *seed, const vocabulary *v) {
  enum { TRIALS = 150 };
  size_t total = 0, rest = 0;
  for (size_t trial = 0; trial < TRIALS; trial++) {
    arena *scratch = arena_open(mem);
    bool has_partner = !random_below(seed, 4);
    const char *first = random_body(scratch, seed, v, has_partner);
    const char *text =
        arena_format(scratch,
                     "(declare-datatype L ((e) (c (t L)) (d (u L)))) (define-sort S () %s)"
                     "(define-funs-rec ((f ((x S) (y S)) Bool) (g ((x S) (y S)) Bool)) (%s %s))",
                     v->sort, first, has_partner ? random_body(scratch, seed, v, true) : "true");
    signature *names = read_declarations(scratch, text);
    bool is_total = symbol_intern(&names->symbols, "f")->declaration->ends_where->op == OP_TRUE;
    size_t inside = check_domain(scratch, names, v, text);
    total += is_total;
    rest += !is_total && (inside || v != &integers);
    arena_close(scratch);
  }
  CHECK(mem, total > TRIALS / 20 && rest > TRIALS / 20);
}

/* The result of one call is an argument of another. No result is large, and some are negative. */
static void with_nested_calls(arena *mem, uint64_t *seed) {
  static const char *const results[] = {"0", "1", "(- 1)", "(mod y 3)", "(ite (< y 3) y 2)"};
  static const char *const floors[] = {"(= y 0)", "(<= y 0)"};
  size_t inside = 0;
  for (size_t i = 0; i < COUNT(results) * COUNT(floors); i++) {
    const char *text = arena_format(mem,
                                    "(define-fun-rec f ((x Int) (y Int)) Int (ite (= x 0) %s"
                                    "  (ite %s (f (- x 1) 1) (f (- x 1) (f x (- y 1))))))",
                                    results[i % COUNT(results)], floors[i / COUNT(results)]);
    inside +=
        check_domain(mem, read_declarations(mem, text), &integers, text) > COUNT(integers.values);
  }
  (void)seed;
  CHECK(mem, inside == COUNT(results) * COUNT(floors) - 1);
}

static void over_integers(arena *mem, uint64_t *seed) {
  check_random_definitions(mem, seed, &integers);
}

static void over_words(arena *mem, uint64_t *seed) { check_random_definitions(mem, seed, &words); }
static void over_reals(arena *mem, uint64_t *seed) { check_random_definitions(mem, seed, &reals); }
static void over_lists(arena *mem, uint64_t *seed) { check_random_definitions(mem, seed, &lists); }

int main(void) {
  static const test tests[] = {
      {"elimination refutes only the unsolvable", elimination_refutes_only_the_unsolvable, 3},
      {"definitions over integers", over_integers, 2},
      {"definitions with nested calls", with_nested_calls, 1},
      {"definitions over words", over_words, 2},
      {"definitions over reals", over_reals, 2},
      {"definitions over lists", over_lists, 2},
  };
  return run_tests(tests, COUNT(tests));
}
