/* The sums of arrays, the order of trees and the laws of a script's functions, each against plain
 * C or exact evaluation at all small values. */
#include "solver/check/check.h"
#include "solver/law/helpers.h"
#include "solver/law/library.h"
#include "solver/law/theorem.h"
#include "solver/view/kinds.h"
#include "solver/view/view.h"
#include "tests/check.h"
#include "tests/law/addends.h"

static value evaluated(arena *mem, const term *t) {
  return evaluate(&(evaluator){.mem = mem, .assignment = &(assignment){.total = false}}, t);
}

static const char *numeral(arena *mem, slong n) {
  return arena_format(mem, n < 0 ? "(- %ld)" : "%ld", n < 0 ? -n : n);
}

/* The cells at the indices -1, 0 and 1. All others are 0, and the total is of the indices from 0.
 */
enum { CELLS = 3, END = 2 };

static slong total_of(const slong *cells) {
  return (cells[1] > 0 ? cells[1] : 0) + (cells[2] > 0 ? cells[2] : 0);
}

/* -1 if it adds up to nothing. */
static slong tally_of(const slong *cells) {
  return cells[0] < 0 || cells[1] < 0 || cells[2] < 0 ? -1 : cells[0] + cells[1] + cells[2];
}

typedef struct {
  signature *names;
  const declaration *total, *tally, *adds_up;
} array_fixture;

static const term *total_is(array_fixture *l, const char *array, slong n) {
  term_store *store = &l->names->store;
  const term *both[] = {read_term(l->names, array), term_integer(store, END, &int_sort)};
  return term_equal(store, helper_call(store, l->total, (terms){.at = both, .len = 2}),
                    term_integer(store, n, &int_sort));
}

static const term *adds_up(array_fixture *l, const char *array, slong n) {
  term_store *store = &l->names->store;
  const term *both[] = {read_term(l->names, array), term_integer(store, n, &int_sort)};
  return helper_call(store, l->adds_up, (terms){.at = both, .len = 2});
}

static void describe(arena *mem, array_fixture *l, const char *array, const slong *cells,
                     terms *facts) {
  PUSH(mem, *facts, total_is(l, array, total_of(cells)));
  for (slong n = -1; n <= 4; n++)
    PUSH(mem, *facts,
         n >= 0 && n == tally_of(cells) ? adds_up(l, array, n)
                                        : term_not(&l->names->store, adds_up(l, array, n)));
}

static bool is_admitted_with(arena *mem, terms facts, const term *further) {
  terms all = {0};
  APPEND(mem, all, facts);
  PUSH(mem, all, further);
  return lowering_admits(mem, (lowering){.depth = 0}, all);
}

/* b is a with one store. The lowering admits their true totals, and knows b's from a's. */
static void check_store(arena *mem, array_fixture *l, const slong *cells, size_t place,
                        slong stored) {
  term_store *store = &l->names->store;
  terms facts = {0};
  slong after[CELLS];
  const char *written = "((as const (Array Int Int)) 0)";
  for (size_t i = 0; i < CELLS; i++) {
    const char *index = numeral(mem, (slong)i - 1), *cell = numeral(mem, cells[i]);
    PUSH(mem, facts, read_term(l->names, arena_format(mem, "(= (select a %s) %s)", index, cell)));
    written = arena_format(mem, "(store %s %s %s)", written, index, cell);
    after[i] = i == place ? stored : cells[i];
  }
  CHECK(mem, value_is(evaluated(mem, total_is(l, written, total_of(cells))), true));
  CHECK(mem, !is_admitted_with(mem, facts, total_is(l, "a", total_of(cells) - 1)));
  CHECK(mem, !is_admitted_with(mem, facts,
                               adds_up(l, "a", tally_of(cells) < 0 ? 3 : tally_of(cells) - 1)));
  PUSH(mem, facts,
       read_term(
           l->names,
           arena_format(mem,
                        "(and (= i %s) (= v %s) (= b (store a i v)) (= (select b j) (select a j)))",
                        numeral(mem, (slong)place - 1), numeral(mem, stored))));
  describe(mem, l, "a", cells, &facts);
  CHECK(mem, !is_admitted_with(mem, facts, term_not(store, total_is(l, "b", total_of(after)))));
  if (tally_of(cells) >= 0 && tally_of(cells) <= 4 && tally_of(after) >= 0)
    CHECK(mem, !is_admitted_with(mem, facts, term_not(store, adds_up(l, "b", tally_of(after)))));
  describe(mem, l, "b", after, &facts);
  describe(mem, l, written, cells, &facts);
  CHECK(mem, is_admitted_with(mem, facts, term_bool(store, true)));
}

static array_fixture array_fixture_new(arena *mem) {
  signature *names =
      read_declarations(mem, "(declare-const a (Array Int Int)) (declare-const b (Array Int Int))"
                             "(declare-const i Int) (declare-const j Int) (declare-const v Int)");
  const sort *array = read_term(names, "a")->sort;
  array_fixture l = {.names = names};
  addend positive = {.cell = term_variable(&names->store, "cell", &int_sort),
                     .index = term_variable(&names->store, "index", &int_sort)};
  positive.body = helper_larger(&names->store, positive.cell, read_term(names, "0"));
  l.total = sum_define(&names->store, "total", array, positive);
  l.tally = library_define(&names->store, "tally",
                           (library_choice){.entry = &tally_entry, .subject = array});
  l.adds_up = library_define(
      &names->store, "adds-up",
      (library_choice){.entry = &adds_up_entry, .subject = array, .callee = l.tally});
  return l;
}

static void laws_of_totals(arena *mem, uint64_t *seed) {
  (void)seed;
  for (slong code = 0; code < 768; code++) { /* three cells and a value from -1 to 2, and a place */
    arena *scratch = arena_open(mem);
    array_fixture l = array_fixture_new(scratch);
    slong cells[] = {code % 4 - 1, code / 4 % 4 - 1, code / 16 % 4 - 1};
    check_store(scratch, &l, cells, (size_t)code / 256, code / 64 % 4 - 1);
    arena_close(scratch);
  }
}

/* An array with infinitely many other cells than 0 adds up to nothing, whatever is stored to it. */
static void infinite_sums(arena *mem, uint64_t *seed) {
  (void)seed;
  array_fixture l = array_fixture_new(mem);
  for (slong fill = -1; fill <= 1; fill += 2) {
    terms facts = {0};
    const char *array =
        arena_format(mem, "(store ((as const (Array Int Int)) %s) i v)", numeral(mem, fill));
    for (slong n = 0; n <= 4; n++)
      PUSH(mem, facts, term_not(&l.names->store, adds_up(&l, array, n)));
    CHECK(mem, is_admitted_with(mem, facts, read_term(l.names, "(and (= i 0) (= v 2))")));
    CHECK(mem, is_admitted_with(mem, facts, total_is(&l, array, fill > 0 ? 3 : 2)));
  }
}

static void a_tally_counts_the_owners(arena *mem, uint64_t *seed) {
  (void)seed;
  array_fixture l = array_fixture_new(mem);
  for (slong code = 0; code < 108; code++) { /* three owners from 0 to 2, and how many count */
    slong owners[] = {code % 3, code / 3 % 3, code / 9 % 3}, n = code / 27, counts[3] = {0};
    const char *written = "((as const (Array Int Int)) 7)";
    for (slong i = 0; i < 3; i++) {
      written = arena_format(mem, "(store %s %ld %ld)", written, i + 1, owners[i]);
      counts[owners[i]] += i < n;
    }
    const term *both[] = {read_term(l.names, written), term_integer(&l.names->store, n, &int_sort)};
    value tally =
        evaluated(mem, helper_call(&l.names->store, l.tally, (terms){.at = both, .len = 2}));
    for (slong k = 0; k < 8; k++)
      CHECK(mem, rational_equal(value_select(mem, tally, value_of_number(rational_of(k))).number,
                                rational_of(k < 3 ? counts[k] : 0)));
  }
}

static signature *with_sums(arena *mem) {
  signature *names = read_declarations(
      mem, "(define-sort Row () (Array Int Int)) (declare-const rows (Array Int Row))"
           "(declare-const a Row) (declare-const b Row) (declare-const c Bool)"
           "(declare-const i Int) (declare-const j Int) (declare-const n Int)"
           "(define-fun sum ((v Int) (k Int)) Int v)"
           "(define-fun count ((v Int) (p Int) (k Int)) Int (ite (= v p) 1 0))"
           "(define-fun gap ((v Int) (w Row) (k Int)) Int (- v (select w k)))");
  const char *all[] = {"sum", "count", "gap"};
  for (size_t i = 0; i < COUNT(all); i++) {
    library_choice choice = sum_of_macro(names, all[i]);
    symbol_intern(&names->symbols, all[i])->declaration =
        sum_define(&names->store, all[i], choice.subject, choice.addend);
  }
  return names;
}

static void check_implied(arena *mem, signature *names, const char *claim, bool is_implied) {
  const term *denied = term_not(&names->store, read_term(names, claim));
  for (int lazy = 0; lazy < 2; lazy++)
    if (lowering_admits(mem, (lowering){.lazy = lazy}, (terms){.at = &denied, .len = 1}) ==
        is_implied)
      fail(mem, (position){0}, "the lowering is wrong about %s", claim);
}

static void what_the_lowering_knows_of_sums(arena *mem, uint64_t *seed) {
  (void)seed;
  const char *implied[] = {
      "(=> (>= i 0) (= (sum a (+ i 1)) (+ (sum a i) (select a i))))",
      "(= (sum a 3) (+ (select a 0) (select a 1) (select a 2)))",
      "(=> (and (= i j) (= n 5000)) (= (count a i n) (count a j 5000)))",
      "(=> (>= i n) (= (sum (store a i j) n) (sum a n)))",
      "(= (sum (store a 7 j) 5000) (+ (sum a 5000) (- j (select a 7))))",
      "(= (gap a (store b 7 j) 5000) (- (gap a b 5000) (- j (select b 7))))",
      "(=> c (= (sum (ite c a b) 5000) (sum a 5000)))",
      "(=> (= a b) (= (sum a 5000) (sum b 5000)))",
      "(=> (> i 0) (= (count ((as const Row) 0) i 5000) 0))",
      "(=> (= (select a 7) (select a 70) i) (>= (count a i 5000) 2))",
      "(=> (<= j n) (<= (count a i j) (count a i n)))",
      "(=> (= (select (select rows j) 7) i) (>= (count (select rows j) i 5000) 1))"};
  const char *open[] = {
      "(= (sum a (+ i 1)) (+ (sum a i) (select a i)))",
      "(= (sum a 5000) (+ (sum a 4999) (select a 4999)))", /* true, but it is not unfolded */
      "(= (count a i 5000) (count a j 5000))",
      "(= (sum (store a i j) n) (sum a n))",
      "(= (count ((as const Row) 0) i 5000) 0)",
      "(>= (sum a 5000) 0)",
      "(=> (= (select a 7) (select a j) i) (>= (count a i 5000) 2))"};
  signature *names = with_sums(mem);
  for (size_t i = 0; i < COUNT(implied); i++)
    check_implied(mem, names, implied[i], true);
  for (size_t i = 0; i < COUNT(open); i++)
    check_implied(mem, names, open[i], false);
}

/* A tree, with its keys from left to right, and those of its children. */
typedef struct {
  const char *text;
  slong keys[3];
  size_t count;
  unsigned is_heap; /* a bit for each of <=, <, >= and > between a key and all that are below it */
} tree;

typedef VECTOR(tree) trees;

static unsigned comparisons(slong a, slong b) {
  return (a <= b) | (a < b) << 1 | (a >= b) << 2 | (a > b) << 3;
}

static tree tree_of(arena *mem, const tree *left, slong key, const tree *right) {
  tree t = {.text =
                arena_format(mem, "(node %s %s %s)", left->text, numeral(mem, key), right->text),
            .is_heap = left->is_heap & right->is_heap};
  for (size_t i = 0; i <= left->count + right->count; i++) {
    t.keys[t.count++] = i < left->count   ? left->keys[i]
                        : i > left->count ? right->keys[i - left->count - 1]
                                          : key;
    t.is_heap &= i == left->count ? 15 : comparisons(key, t.keys[i]);
  }
  return t;
}

static void order_of_trees(arena *mem, uint64_t *seed) {
  (void)seed;
  signature *names = read_declarations(
      mem, "(declare-datatype T ((leaf) (node (l T) (k Int) (r T)))) (declare-rel P (T))");
  problem p = {.declared = signature_declarations(mem, names)};
  view_request r = view_plain(mem, &names->store, &p, (rules){0}, false);
  r.abstraction.sets->views.len = 0;
  CHECK(mem, order_views(&r) && r.abstraction.sets->views.len == 8);
  trees all = {0};
  PUSH(mem, all, (tree){"leaf", .is_heap = 15});
  for (size_t count = 1; count <= 3; count++)
    for (size_t pair = 0, known = all.len; pair < known * known * 3; pair++)
      if (all.at[pair / 3 % known].count + all.at[pair / 3 / known].count + 1 == count)
        PUSH(mem, all,
             tree_of(mem, &all.at[pair / 3 % known], (slong)(pair % 3) - 1,
                     &all.at[pair / 3 / known]));
  CHECK(mem, all.len == 1 + 3 + 2 * 9 + 5 * 27);
  FOR_EACH (t, all) {
    slong wanted[8] = {t->keys[0], t->keys[0], [6] = 1, 1};
    for (size_t i = 1; i < t->count; i++) {
      wanted[0] = t->keys[i] < wanted[0] ? t->keys[i] : wanted[0];
      wanted[1] = t->keys[i] > wanted[1] ? t->keys[i] : wanted[1];
      wanted[6] &= t->keys[i - 1] <= t->keys[i];
      wanted[7] &= t->keys[i - 1] < t->keys[i];
    }
    const term *subject = read_term(names, t->text);
    terms views =
        views_at(mem, r.store, r.abstraction.sets, (terms){.at = &subject, .len = 1}, NULL);
    for (size_t i = 0; i < views.len; i++)
      CHECK(mem,
            rational_equal(evaluated(mem, views.at[i]).number,
                           rational_of(i >= 2 && i < 6 ? t->is_heap >> (i - 2) & 1 : wanted[i])));
  }
}

static const struct {
  const char *sort, *body;
  size_t laws; /* at least */
} own_functions[] = {
    {"Int", "(ite (<= n 0) 1 (* b (f b (- n 1))))", 2},
    {"Int", "(ite (<= n 0) b (+ n n (f b (- n 1))))", 1},
    {"Int", "(ite (<= n 0) 1 (* (ite (= (mod n 2) 1) b 1) (f (* b b) (div n 2))))", 2},
    {"Int", "(ite (<= n 0) b (f n (mod b n)))", 1},
    {"(_ BitVec 4)", "(ite (= n #x0) #x1 (bvmul b (f b (bvsub n #x1))))", 2},
    /* These are powers and products only as far as the guesses look. */
    {"Int", "(ite (<= n 0) 1 (ite (= n 15) 0 (* b (f b (- n 1)))))", 0},
    {"Int", "(ite (<= n 0) 0 (+ (abs b) (f b (- n 1))))", 1},
    {"(_ BitVec 4)", "(ite (or (= n #x0) (= b #xe)) #x0 (bvadd b (f b (bvsub n #x1))))", 0},
};

static void check_everywhere(arena *mem, const law *theorem) {
  for (slong code = 0; code < 400; code++) {
    arena *scratch = arena_open(mem);
    assignment a = {.total = false};
    for (size_t i = 0; i < 2; i++) {
      const term *v = theorem->parameters.at[i];
      assignment_set(scratch, &a, v,
                     value_of_code(scratch, v->sort, rational_of((i ? code / 20 : code % 20) - 3)));
    }
    CHECK(mem,
          evaluates_to_true(&(evaluator){.mem = scratch, .assignment = &a}, theorem->statement));
    arena_close(scratch);
  }
}

static void laws_of_own_functions(arena *mem, uint64_t *seed) {
  (void)seed;
  for (size_t k = 0; k < COUNT(own_functions); k++) {
    const char *of = own_functions[k].sort;
    signature *names = read_declarations(
        mem, arena_format(mem, "(define-fun-rec f ((b %s) (n %s)) %s %s) (declare-const x %s)", of,
                          of, of, own_functions[k].body, of));
    problem p = {.declared = signature_declarations(mem, names)};
    const term *use = read_term(names, "(= x (f x x))");
    view_request r =
        view_plain(mem, term_store_new(mem), &p,
                   (rules){.at = &(rule){.constraints = {.at = &use, .len = 1}}, .len = 1}, false);
    theorems_views(&r);
    CHECK(mem, r.abstraction.theorems.len >= own_functions[k].laws);
    FOR_EACH (theorem, r.abstraction.theorems)
      check_everywhere(mem, theorem);
  }
}

/* The law that f is 0, where it has this definition. */
static law is_zero(arena *mem, const char *of, const char *zero, const char *body) {
  signature *names = read_declarations(
      mem,
      arena_format(mem, "(declare-datatype N ((z) (s (p N))))(define-fun-rec f ((n %s)) Int %s)",
                   of, body));
  const declaration *f = read_term(names, arena_format(mem, "(f %s)", zero))->declaration;
  const term *own = helper_call(&names->store, f, f->parameters);
  return theorem_new(&names->store, f, 0, term_equal(&names->store, own, read_term(names, "0")));
}

/* The checker takes no law on trust, and a hypothesis is of a smaller argument only. */
static void false_laws_are_refused(arena *mem, uint64_t *seed) {
  (void)seed;
  static const struct {
    const char *sort, *zero, *body;
    bool holds;
  } cases[] = {{"Int", "0", "(ite (<= n 0) 0 (f (- n 1)))", true},
               {"Int", "0", "(ite (<= n 0) 0 (ite (= n 1000) 1 (f (- n 1))))", false},
               {"Int", "0", "(ite (<= n (- 5)) 1 (ite (= n (- 4)) (f (- n 1)) 0))", false},
               {"Int", "0", "(ite (> n 5) 0 (ite (< n 0) 0 (f (- 5 n))))", false},
               {"Int", "0", "(f (- n 1))", false},
               {"(_ BitVec 8)", "#x00", "(ite (= n #x00) 0 (f (bvlshr n #x01)))", true},
               {"(_ BitVec 8)", "#x00", "(f (bvsub n #x01))", false},
               {"Int", "0", "(ite (= n 0) 0 (f (- n 1)))", false},
               {"N", "z", "(ite (= n z) 0 (f (p n)))", true},
               {"N", "z", "(ite (= n z) 0 (ite (= n (s (s z))) 1 (f (p n))))", false},
               {"N", "z", "(f (p n))", false},
               {"N", "z", "(ite (= n z) 0 (f (s n)))", false}};
  for (size_t k = 0; k < COUNT(cases); k++) {
    law theorem = is_zero(mem, cases[k].sort, cases[k].zero, cases[k].body);
    CHECK(mem, check_model(mem, &(problem){.may_be_plain = false}, (definitions){0},
                           (laws){&theorem, 1, 0}, MODEL_SAFE) == cases[k].holds);
  }
}

/* From f(n) = f(n) + 1, anything would follow. */
static void a_helper_must_terminate(arena *mem, uint64_t *seed) {
  (void)seed;
  signature *names = read_declarations(mem, "(declare-rel P (Int))");
  problem p = {.declared = signature_declarations(mem, names)};
  PUSH(mem, p.assertions, (assertion){.term = read_term(names, "(P 3)")});
  term_store *store = &names->store;
  for (int kind = 0; kind < 4; kind++) {
    bool falls = kind % 2;
    const term *n = term_variable(store, "n", &int_sort);
    declaration *f = helper_new(store, "f", (terms){.at = &n, .len = 1}, &int_sort);
    const term *own = helper_call(store, f, f->parameters), *one = read_term(names, "1");
    helper_count_down(store, f, read_term(names, "0"),
                      term_binary(store, OP_ADD, &int_sort,
                                  falls ? helper_before(store, f, f->parameters) : own, one));
    if (kind >= 2) { /* it poses as one of the script's own */
      f->group.len = 0;
      f->ends_where = term_bool(store, true);
    }
    definition d = {.declaration = LAST(p.declared),
                    .parameters = f->parameters,
                    .body = term_equal(store, own, n)};
    CHECK(mem, check_model(mem, &p, (definitions){&d, 1, 0}, (laws){0}, MODEL_SAFE) == falls);
  }
}

/* A sum of a list may be negative, so a model cannot rest on the law that it is not. */
static void a_view_cannot_give_a_law(arena *mem, uint64_t *seed) {
  (void)seed;
  signature *names = read_declarations(mem, "(declare-rel P ((List Int)))");
  problem p = {.declared = signature_declarations(mem, names)};
  PUSH(mem, p.assertions, (assertion){.term = read_term(names, "(forall ((l (List Int))) (P l))")});
  view_request r = view_plain(mem, &names->store, &p, (rules){0}, false);
  r.abstraction.sets->views.len = 0;
  CHECK(mem, measures_views(&r) && r.abstraction.sets->views.len == 2);
  for (size_t i = 0; i < 2; i++) {
    const declaration *f = r.abstraction.sets->views.at[i]->declaration;
    const term *claim = term_binary(r.store, OP_GE, &bool_sort,
                                    helper_call(r.store, f, f->parameters), read_term(names, "0"));
    law theorem = theorem_new(r.store, f, 0, claim);
    theorem.is_the_librarys = true;
    definitions model = {.at = &(definition){.declaration = LAST(p.declared),
                                             .parameters = f->parameters,
                                             .body = claim},
                         .len = 1};
    CHECK(mem, !check_model(mem, &p, model, (laws){0}, MODEL_SAFE));
    CHECK(mem, check_model(mem, &p, model, (laws){&theorem, 1, 0}, MODEL_SAFE) == (i == 0));
  }
}

/* If P is (not (f x)) and f is P, then f contradicts itself. */
static void a_model_cannot_close_a_cycle(arena *mem, uint64_t *seed) {
  (void)seed;
  signature *names =
      read_declarations(mem, "(declare-rel P (Int)) (define-fun-rec f ((x Int)) Bool (P x))"
                             "(define-fun body ((x Int)) Bool (not (f x)))");
  problem p = {.declared = signature_declarations(mem, names)};
  PUSH(mem, p.assertions, (assertion){.term = read_term(names, "(and (P 0) (not (P 0)))")});
  definition d = {.declaration = p.declared.at[0],
                  .parameters = LAST(p.declared)->parameters,
                  .body = LAST(p.declared)->body};
  CHECK(mem, !check_model(mem, &p, (definitions){&d, 1, 0}, (laws){0}, MODEL_SAFE));
}

int main(void) {
  static const test tests[] = {
      {"the laws of totals", laws_of_totals, 1},
      {"infinite sums", infinite_sums, 1},
      {"a tally counts the owners", a_tally_counts_the_owners, 1},
      {"what the lowering knows of sums", what_the_lowering_knows_of_sums, 1},
      {"the order of trees", order_of_trees, 1},
      {"the laws of own functions", laws_of_own_functions, 1},
      {"false laws are refused", false_laws_are_refused, 1},
      {"a helper must terminate", a_helper_must_terminate, 1},
      {"a view cannot give a law", a_view_cannot_give_a_law, 1},
      {"a model cannot close a cycle", a_model_cannot_close_a_cycle, 1},
  };
  return run_tests(tests, COUNT(tests));
}
