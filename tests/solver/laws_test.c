/* Every side condition that lowering adds must be true of the real values. */
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "parser/bitvector.h"
#include "solver/theory/evaluate.h"
#include "solver/theory/words/signs.h"
#include "solver/view/data/fold_laws.h"
#include "solver/view/kinds.h"
#include "tests/check.h"
#include "tests/reading.h"

typedef struct {
  const char *text;
  slong measures[3]; /* size, height and sum, as far as the sort has them */
} measured;

static const struct {
  const char *sort;
  size_t views, theorems;
  measured values[4];
} measured_sorts[] = {
    {"Peano", 1, 2, {{"z", {0}}, {"(s z)", {1}}, {"(s (s z))", {2}}, {"(s (s (s z)))", {3}}}},
    {"(Tally Int)",
     1,
     2,
     {{"none", {0}},
      {"(more none)", {1}},
      {"(more (more none))", {2}},
      {"(more (more (more none)))", {3}}}},
    {"Bits",
     1,
     1,
     {{"end", {0}},
      {"(bit true end)", {1}},
      {"(bit false end)", {1}},
      {"(bit true (bit true end))", {2}}}},
    {"Ends", 1, 1, {{"low", {0}}, {"high", {0}}, {"(up low)", {1}}, {"(up high)", {1}}}},
    {"(List Int)",
     2,
     1,
     {{"nil", {0, 0}},
      {"(insert (- 4) nil)", {1, -4}},
      {"(insert 2 nil)", {1, 2}},
      {"(insert 2 (insert 0 nil))", {2, 2}}}},
    {"Tree",
     3,
     2,
     {{"(leaf (- 1))", {0, 0, -1}},
      {"(leaf 3)", {0, 0, 3}},
      {"(fork (leaf 1) (leaf 2))", {1, 1, 3}},
      {"(fork (fork (leaf 1) (leaf 1)) (fork (leaf 0) (leaf 1)))", {3, 2, 3}}}},
};

static const char datatypes[] =
    "(declare-datatype Peano ((z) (s (p Peano))))"
    "(declare-datatype Tally (par (A) ((none) (more (fewer (Tally A))))))"
    "(declare-datatype Bits ((end) (bit (first Bool) (rest Bits))))"
    "(declare-datatype Ends ((low) (up (down Ends)) (high)))"
    "(declare-datatype Tree ((leaf (label Int)) (fork (left Tree) (right Tree))))";

/* Any two values have their true measures, whether they are equal or not; and no others. */
static void check_measures(arena *mem, size_t k) {
  const char *of = measured_sorts[k].sort;
  signature *names = read_declarations(
      mem, arena_format(mem, "%s (declare-rel P (%s)) (declare-const x %s) (declare-const y %s)",
                        datatypes, of, of, of));
  problem p = {.declared = signature_declarations(mem, names)};
  term_store *store = term_store_new(mem);
  view_request r = view_plain(mem, store, &p, (rules){0}, false);
  abstraction a = r.abstraction;
  a.sets->views.len = 0;
  CHECK(mem, measures_views(&r) && a.sets->views.len == measured_sorts[k].views);
  fold_laws_find(&r);
  CHECK(mem, r.abstraction.theorems.len == measured_sorts[k].theorems);
  for (size_t pair = 0; pair < 16; pair++) {
    terms facts = {0};
    PUSH(mem, facts, read_term(names, pair / 4 == pair % 4 ? "(= x y)" : "(distinct x y)"));
    for (int side = 0; side < 2; side++) {
      const measured *m = &measured_sorts[k].values[side ? pair / 4 : pair % 4];
      const term *is = read_term(names, arena_format(mem, "(= %c %s)", "xy"[side], m -> text));
      terms views =
          views_at(mem, store, a.sets, (terms){.at = term_arguments(mem, is).at, .len = 1}, NULL);
      terms of_value = views_at(mem, store, a.sets,
                                (terms){.at = term_arguments(mem, is).at + 1, .len = 1}, NULL);
      PUSH(mem, facts, is);
      for (size_t i = 0; i < views.len; i++) {
        evaluator e = {.mem = mem, .assignment = &(assignment){.total = false}};
        CHECK(mem,
              rational_equal(evaluate(&e, of_value.at[i]).number, rational_of(m->measures[i])));
        PUSH(mem, facts,
             term_equal(store, views.at[i], term_integer(store, m->measures[i], &int_sort)));
      }
    }
    CHECK(mem,
          lowering_admits(mem, (lowering){.depth = 1, .theorems = r.abstraction.theorems}, facts));
  }
}

static void laws_of_measures(arena *mem, uint64_t *seed) {
  (void)seed;
  for (size_t k = 0; k < COUNT(measured_sorts); k++)
    check_measures(mem, k);
}

/* Over x and y. It may pass through integers that wrap by `mod`. */
static const char *random_word(arena *mem, uint64_t *seed, size_t width, size_t depth) {
  static const char *const operations[] = {"bvadd", "bvsub",  "bvmul",  "bvand",  "bvor",
                                           "bvxor", "bvudiv", "bvurem", "bvsdiv", "bvsrem",
                                           "bvshl", "bvlshr", "bvashr"};
  size_t kind = random_below(seed, depth ? COUNT(operations) + 5 : 5),
         cut = 1 + random_below(seed, width - 1);
  if (!depth)
    return kind ? kind % 2 ? "x" : "y"
                : arena_format(mem, "(_ bv%zu %zu)", random_below(seed, 1 << width), width);
  const char *a = random_word(mem, seed, width, depth - 1),
             *b = random_word(mem, seed, width, random_below(seed, depth));
  if (kind < COUNT(operations))
    return arena_format(mem, "(%s %s %s)", operations[kind], a, b);
  switch (kind - COUNT(operations)) {
  case 0:
    return arena_format(mem, "((_ rotate_left %zu) (bvnot %s))", cut, a);
  case 1:
    return arena_format(mem, "((_ sign_extend %zu) ((_ extract %zu %zu) %s))", cut, width - 1, cut,
                        a);
  case 2:
    return arena_format(mem, "(ite (%s %s %s) x (bvneg y))",
                        (const char *[]){"=", "bvult", "bvsle"}[random_below(seed, 3)], a, b);
  default:
    return arena_format(
        mem, "((_ int2bv %zu) (mod (- (* %zu (sbv_to_int %s)) (mod (* 7 (bv2nat %s)) 8)) %zu))",
        width, 1 + random_below(seed, 9), a, b, (size_t)2 << random_below(seed, 3));
  }
}

/* At each point, lowering admits the true result; and no other, unless it hides the bits. */
static void lemmas_on_words(arena *mem, uint64_t *seed) {
  size_t width = 2 + random_below(seed, 2), count = (size_t)1 << width;
  signature *names = read_declarations(
      mem, arena_format(mem, "(declare-const x (_ BitVec %zu)) (declare-const y (_ BitVec %zu))",
                        width, width));
  const term *t = read_term(names, random_word(mem, seed, width, 1 + random_below(seed, 2)));
  const term *inputs[] = {read_term(names, "x"), read_term(names, "y")};
  const term *hint = read_term(names, random_below(seed, 2) ? "(bvult x y)" : "(bvslt x y)");
  lowering l = {.mem = mem,
                .store = &names->store,
                .signs = word_signs_of(mem, (terms){.at = &hint, .len = 1}),
                .wrapping = WRAP_ANY,
                .hides_bits = random_below(seed, 2)};
  variables v = variables_fresh(mem, DOMAIN_INT, 3);
  formulas parts = {0};
  for (size_t i = 0; i < v.len; i++)
    PUSH(mem, parts, lower_equals(&l, v.at[i], word_to_int(l.store, i < 2 ? inputs[i] : t, false)));
  const formula *f = lower_finish(&l, formula_all(mem, parts));
  for (size_t code = 0; code < count * count; code++) {
    arena *scratch = arena_open(mem);
    rational at[] = {
        rational_of((slong)(code / count)), rational_of((slong)(code % count)), {0, 1}};
    assignment a = {.total = false};
    for (size_t i = 0; i < 2; i++)
      assignment_set(scratch, &a, inputs[i], value_of_number(at[i]));
    at[2] = evaluate(&(evaluator){.mem = scratch, .assignment = &a}, t).number;
    const formula *here =
        formula_and(scratch, f, formula_at(scratch, (variables){.at = v.at, .len = 2}, at));
    const formula *right = formula_at(scratch, v, at);
    CHECK(mem, formula_check(scratch, formula_and(scratch, here, right), PROVER_THOROUGH, NULL) ==
                   SATISFIABLE);
    CHECK(mem, l.approximated ||
                   formula_is_refuted(scratch, formula_and(scratch, here, right->negation)));
    arena_close(scratch);
  }
}

int main(void) {
  static const test tests[] = {
      {.name = "the laws of measures", .run = laws_of_measures, .repeats = 1},
      {.name = "the lemmas on words", .run = lemmas_on_words, .repeats = 300},
  };
  return run_tests(tests, COUNT(tests));
}
