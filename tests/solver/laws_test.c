/* Every side condition that lowering adds must be true of the real values. */
#include "lirr/formula/rewrite.h"
#include "lirr/prover/prover.h"
#include "parser/bitvector.h"
#include "solver/theory/evaluate.h"
#include "solver/theory/helpers.h"
#include "solver/theory/laws.h"
#include "solver/theory/words/signs.h"
#include "solver/view/view.h"
#include "tests/check.h"
#include "tests/reading.h"

#include <stdlib.h>

static const char integers[] = "(declare-const a Int) (declare-const b Int) (declare-const c Int)"
                               "(declare-const d Int) (declare-const e Int)";

/* The value that an application really has, by plain C. A remainder by 0 may be anything. */
static slong true_value(const term *t, slong x, slong y, slong by_zero) {
  slong result = 1;
  if (t->op == OP_MOD)
    return y ? (x % y + labs(y)) % labs(y) : by_zero;
  if (t->op == OP_IS_POWER) {
    while (result < x)
      result *= y;
    return result == x;
  }
  if (t->declaration->law == LAW_GCD)
    return (slong)n_gcd((ulong)labs(x), (ulong)labs(y));
  for (slong i = 0; i < y; i++)
    result *= x;
  return result;
}

/* Applications of functions of two numbers, each after those in its arguments. */
typedef struct {
  lowering lowering;
  signature *names;
  terms applications;
} subject;

static subject *subject_new(arena *mem) {
  subject *s = NEW(mem, subject);
  s->names = read_declarations(mem, integers);
  s->lowering = (lowering){.mem = mem, .store = &s->names->store};
  return s;
}

static const term *named(subject *s, const char *name) { return read_term(s->names, name); }

static const term *add(subject *s, const term *t) {
  PUSH(s->lowering.mem, s->applications, t);
  lower_touch(&s->lowering, t);
  return t;
}

static const term *add_call(subject *s, const declaration *f, const char *x, const char *y) {
  const term *both[] = {named(s, x), named(s, y)};
  return add(s, helper_call(&s->names->store, f, (terms){both, 2, 0}));
}

static void add_remainder(subject *s, const term *x, const term *y) {
  add(s, term_binary(&s->names->store, OP_MOD, &int_sort, x, y));
}

static void set_applications(arena *mem, subject *s, valuation *x, slong by_zero) {
  lowering *l = &s->lowering;
  FOR_EACH (t, s->applications) {
    slong first = valuation_of(mem, x, lower_number(l, (*t)->at[0])).num,
          second = valuation_of(mem, x, lower_number(l, (*t)->at[1])).num;
    variable v = (*t)->sort == &bool_sort ? lower_formula(l, *t)->variable
                                          : poly_as_variable(lower_number(l, *t));
    point_set(mem, &x->point, v, rational_of(true_value(*t, first, second, by_zero)));
  }
}

/* The laws hold wherever each constant has a value from `low` to `high`. */
static void check_laws(arena *mem, subject *s, slong low, slong high) {
  lowering *l = &s->lowering;
  size_t before = l->sides.len, count = (size_t)(high - low + 1), points = 2;
  laws_finish(l);
  CHECK(mem, l->sides.len > before);
  const formula *laws =
      formula_all(mem, (formulas){l->sides.at + before, l->sides.len - before, 0});
  for (size_t i = 0; i < l->leaves.len; i++)
    points *= count;
  for (size_t code = 0; code < points; code++) {
    arena *scratch = arena_open(mem);
    valuation x = {0};
    size_t digits = code / 2;
    FOR_EACH (leaf, l->leaves) {
      point_set(scratch, &x.point, poly_as_variable(lower_number(l, *leaf)),
                rational_of(low + (slong)(digits % count)));
      digits /= count;
    }
    set_applications(scratch, s, &x, (slong)(code % 2));
    CHECK(mem, formula_holds(scratch, laws, &x));
    arena_close(scratch);
  }
}

static void laws_of_powers(arena *mem, uint64_t *seed) {
  (void)seed;
  for (int alike = 0; alike < 2; alike++) {
    subject *s = subject_new(mem);
    const declaration *power = helper_power(&s->names->store, "power", &int_sort);
    add_call(s, power, "a", "b");
    add_call(s, power, alike ? "a" : "c", "d");
    add_call(s, power, "a", "e");
    check_laws(mem, s, -2, 5);
  }
}

static void laws_of_the_gcd(arena *mem, uint64_t *seed) {
  (void)seed;
  for (int kind = 0; kind < 4; kind++) {
    subject *s = subject_new(mem);
    const declaration *gcd = helper_gcd(&s->names->store, "gcd");
    const term *common = add_call(s, gcd, "a", "b");
    if (kind < 2)
      add_call(s, gcd, kind ? "b" : "c", "d");
    if (kind == 1)
      add_remainder(s, named(s, "c"), named(s, "e"));
    if (kind >= 2) {
      add_remainder(s, named(s, "a"), named(s, "c"));
      add_remainder(s, named(s, kind == 2 ? "b" : "e"), named(s, kind == 2 ? "d" : "c"));
      add_remainder(s, kind == 2 ? named(s, "e") : common, named(s, "c"));
    }
    check_laws(mem, s, -2, 6);
  }
}

static void laws_of_being_a_power(arena *mem, uint64_t *seed) {
  static const char *const subjects[] = {"a", "b", "c"};
  subject *s = subject_new(mem);
  slong base = random_between(seed, 2, 4);
  for (size_t i = 0; i < COUNT(subjects); i++) {
    term_store *store = &s->names->store;
    const term *parts[] = {named(s, subjects[i]), term_integer(store, base + (i == 2), &int_sort),
                           term_bool(store, true)};
    add(s, term_make(store, (term){.op = OP_IS_POWER, .sort = &bool_sort, .len = 3, .at = parts}));
  }
  check_laws(mem, s, -2, 17);
}

/* Proofs unfold these definitions, and the laws are of the functions that they are meant to be. */
static void helpers_mean_what_they_say(arena *mem, uint64_t *seed) {
  (void)seed;
  term_store store = {.mem = mem};
  const declaration *functions[] = {helper_power(&store, "power", &int_sort),
                                    helper_gcd(&store, "gcd"), helper_scaled(&store, "scaled", 3)};
  evaluator e = {.mem = mem, .assignment = &(assignment){.total = false}};
  for (slong x = -19; x <= 19; x++)
    for (slong y = -6; y <= 6; y++)
      for (size_t i = 0; i < COUNT(functions); i++) {
        const term *both[] = {term_integer(&store, x, &int_sort),
                              term_integer(&store, y, &int_sort)};
        const term *t = helper_call(&store, functions[i], (terms){both, 2, 0});
        value found = evaluate(&e, t);
        slong wanted = i < 2 ? true_value(t, x, y, 0) : x == y || x == 3 * y || x == 9 * y;
        CHECK(mem, found.known && rational_equal(found.number, rational_of(wanted)));
      }
}

typedef struct {
  const char *text;
  slong measures[3]; /* size, height and sum, as far as the sort has them */
} measured;

static const struct {
  const char *sort;
  size_t views;
  measured values[4];
} measured_sorts[] = {
    {"Peano", 1, {{"z", {0}}, {"(s z)", {1}}, {"(s (s z))", {2}}, {"(s (s (s z)))", {3}}}},
    {"(Tally Int)",
     1,
     {{"none", {0}},
      {"(more none)", {1}},
      {"(more (more none))", {2}},
      {"(more (more (more none)))", {3}}}},
    {"Bits",
     1,
     {{"end", {0}},
      {"(bit true end)", {1}},
      {"(bit false end)", {1}},
      {"(bit true (bit true end))", {2}}}},
    {"Ends", 1, {{"low", {0}}, {"high", {0}}, {"(up low)", {1}}, {"(up high)", {1}}}},
    {"(List Int)",
     2,
     {{"nil", {0, 0}},
      {"(insert (- 4) nil)", {1, -4}},
      {"(insert 2 nil)", {1, 2}},
      {"(insert 2 (insert 0 nil))", {2, 2}}}},
    {"Tree",
     3,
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
  for (size_t pair = 0; pair < 16; pair++) {
    terms facts = {0};
    PUSH(mem, facts, read_term(names, pair / 4 == pair % 4 ? "(= x y)" : "(distinct x y)"));
    for (int side = 0; side < 2; side++) {
      const measured *m = &measured_sorts[k].values[side ? pair / 4 : pair % 4];
      const term *is = read_term(names, arena_format(mem, "(= %c %s)", "xy"[side], m -> text));
      terms views = views_at(mem, store, a.sets, (terms){term_arguments(mem, is).at, 1, 0}, NULL);
      terms of_value =
          views_at(mem, store, a.sets, (terms){term_arguments(mem, is).at + 1, 1, 0}, NULL);
      PUSH(mem, facts, is);
      for (size_t i = 0; i < views.len; i++) {
        evaluator e = {.mem = mem, .assignment = &(assignment){.total = false}};
        CHECK(mem,
              rational_equal(evaluate(&e, of_value.at[i]).number, rational_of(m->measures[i])));
        PUSH(mem, facts,
             term_equal(store, views.at[i], term_integer(store, m->measures[i], &int_sort)));
      }
    }
    CHECK(mem, lowering_admits(mem, (lowering){.depth = 1}, facts));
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
                .signs = word_signs_of(mem, (terms){&hint, 1, 0}),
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
    const formula *here = formula_and(scratch, f, formula_at(scratch, (variables){v.at, 2, 0}, at));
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
      {"the laws of powers", laws_of_powers, 1},
      {"the laws of the gcd", laws_of_the_gcd, 1},
      {"the laws of being a power", laws_of_being_a_power, 6},
      {"helpers mean what they say", helpers_mean_what_they_say, 1},
      {"the laws of measures", laws_of_measures, 1},
      {"the lemmas on words", lemmas_on_words, 300},
  };
  return run_tests(tests, COUNT(tests));
}
