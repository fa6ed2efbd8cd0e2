/* A sum follows each `store`, `ite` and equation down to an unknown array. If no addend is
 * negative, it is there at least the sum over the distinct cells that are read. addend.h has the
 * names that this text uses. */
#include "solver/law/sums.h"

#include "solver/law/distinct_cells.h"
#include "solver/law/library.h"

// clang-format off
#define SUM(a, n) "(sum " a " {xs} " n ")"
#define FILLED "((as const Summed) v)"
#define COUNTED(v, others, i, is_new) "(addend-if (and " is_new " (<= 0 " i ") (< " i " n)) " v " " others " " i ")"
#define SHARE(i, is_new) COUNTED("(select a " i ")", "{xs}", i, is_new)
#define ADDEND(a, i) "(addend (select " a " " i ") {xs} " i ")"
#define LAST_OF(a) "(sum-last.{sum} n " a " {xs})"
#define IF_LAST(i) "(sum-index.{sum} a {xs} " i " (- n 1))"
#define LAST_SIGN "(sum-sign.{sum} (select a (- n 1)) {xs} (- n 1))"

/* The first lemmas say all that the inductions need to know of the addend. So those are linear,
 * whatever it is. */
static const lemma_template sum_lemmas[] = {
    {.name = "sum-last",
     .parameters = "(n Int) (a Summed) {Xs}",
     .statement = "(= " SUM("a", "n") " (ite (<= n 0) 0 (+ " SUM("a", "(- n 1)") ADDEND("a", "(- n 1)") ")))"},
    {.name = "sum-sign",
     .parameters = "(v Cell) {Xs} (i Int)",
     .statement = "(>= (addend v {xs} i) 0)",
     .needs = ADDEND_NONNEGATIVE},
    {.name = "sum-addend",
     .parameters = "(v Cell) (w Cell) {Xs} (i Int) (j Int)",
     .statement = "(=> (and (= v w) (= i j)) (= (addend v {xs} i) (addend w {xs} j)))"},
    {.name = "sum-index",
     .parameters = "(a Summed) {Xs} (i Int) (j Int)",
     .statement = "(=> (= i j) (= " ADDEND("a", "i") ADDEND("a", "j") "))",
     .hints = "(sum-addend.{sum} (select a i) (select a j) {xs} i j)",
     .is_direct = true},
    {.name = "sum-stored",
     .parameters = "(a Summed) {Xs} (i Int) (v Cell) (j Int)",
     .statement = "(and (=> (= i j) (= " ADDEND("(store a i v)", "j") " (addend v {xs} i)))"
                  "     (=> (distinct i j) (= " ADDEND("(store a i v)", "j") ADDEND("a", "j") ")))",
     .hints = "(sum-addend.{sum} (select (store a i v) j) v {xs} j i)"
              "(sum-addend.{sum} (select (store a i v) j) (select a j) {xs} j j)",
     .is_direct = true},
    {.name = "sum-empty",
     .parameters = "(n Int) (a Summed) {Xs}",
     .statement = "(=> (forall ((i Int)) (= (addend (select a i) {xs} i) 0)) (= " SUM("a", "n") " 0))",
     .hints = "(sum-empty.{sum} (- n 1) a {xs})",
     .measure = "n", .is_direct = true, .needs = ADDEND_IGNORES_INDEX},

    {.name = "sum-nonnegative",
     .parameters = "(n Int) (a Summed) {Xs}",
     .statement = "(>= " SUM("a", "n") " 0)",
     .triggers = SUM("a", "n"),
     .hints = "(sum-nonnegative.{sum} (- n 1) a {xs})" LAST_OF("a") LAST_SIGN,
     .measure = "n", .needs = ADDEND_NONNEGATIVE},
    {.name = "sum-constant",
     .parameters = "(n Int) (v Cell) {Xs}",
     .statement = "(=> (= (addend v {xs} 0) 0) (= " SUM(FILLED, "n") " 0))",
     .triggers = SUM(FILLED, "n"),
     .hints = "(sum-empty.{sum} n " FILLED " {xs})",
     .is_direct = true, .needs = ADDEND_IGNORES_INDEX},
    {.name = "sum-store",
     .parameters = "(n Int) (a Summed) {Xs} (i Int) (v Cell)",
     .statement = "(= " SUM("(store a i v)", "n")
                  "   (+ (- " SUM("a", "n") SHARE("i", "true") ") " COUNTED("v", "{xs}", "i", "true") "))",
     .triggers = SUM("(store a i v)", "n"),
     .hints = "(sum-store.{sum} (- n 1) a {xs} i v)" LAST_OF("a") LAST_OF("(store a i v)") IF_LAST("i")
              "(sum-stored.{sum} a {xs} i v (- n 1))",
     .measure = "n"},
    {.name = "sum-store-second",
     .parameters = "(n Int) (a Summed) {Xs} (i Int) (w Second)",
     .statement = "(= (sum a {xs stored} n)"
                  "   (+ (- " SUM("a", "n") SHARE("i", "true") ") " COUNTED("(select a i)", "{xs stored}", "i", "true") "))",
     .triggers = "(sum a {xs stored} n)",
     .hints = "(sum-store-second.{sum} (- n 1) a {xs} i w)",
     .measure = "n", .is_direct = true, .needs = ADDEND_HAS_SECOND_ARRAY},
    {.name = "sum-choice",
     .parameters = "(n Int) (c Bool) (a Summed) (b Summed) {Xs}",
     .statement = "(= " SUM("(ite c a b)", "n") " (ite c " SUM("a", "n") SUM("b", "n") "))",
     .triggers = SUM("(ite c a b)", "n")},
    {.name = "sum-same",
     .parameters = "(n Int) (a Summed) (b Summed) {Xs}",
     .statement = "(=> (= a b) (= " SUM("a", "n") SUM("b", "n") "))",
     .triggers = SUM("a", "n") " (= a b)"},
    {.name = "sum-ends",
     .parameters = "(n Int) (m Int) (a Summed) {Xs} {Ys}",
     .statement = "(=> (and (= n m) {xs = ys}) (= " SUM("a", "n") " (sum a {ys} m)))",
     .triggers = SUM("a", "n") " (sum a {ys} m)",
     .matching = {.is_symmetric = true, .reaches_inner = true}},
    {.name = "sum-grows",
     .parameters = "(n Int) (m Int) (a Summed) {Xs}",
     .statement = "(=> (<= m n) (<= " SUM("a", "m") SUM("a", "n") "))",
     .triggers = SUM("a", "n") SUM("a", "m"),
     .hints = "(sum-grows.{sum} (- n 1) m a {xs}) (sum-ends.{sum} n m a {xs} {xs}) (sum-last.{sum} m a {xs})"
              LAST_OF("a") LAST_SIGN,
     .measure = "n", .needs = ADDEND_NONNEGATIVE},
    {.name = "sum-cells",
     .parameters = "(n Int) (a Summed) {Xs} " SIX,
     .statement = "(<= " OVER_DISTINCT(SHARE) SUM("a", "n") ")",
     .triggers = SUM("a", "n") READS,
     .matching = {.gathers = true},
     .hints = "(sum-cells.{sum} (- n 1) a {xs} i j k l p q)" LAST_OF("a") LAST_SIGN
              IF_LAST("i") IF_LAST("j") IF_LAST("k") IF_LAST("l") IF_LAST("p") IF_LAST("q"),
     .measure = "n", .needs = ADDEND_NONNEGATIVE},
    {0},
};

const library_entry sum_entry = {
    .name = "sum", .parameters = "(a Summed) {Xs} (n Int)", .range = "Int",
    .body = "(ite (<= n 0) 0 (+ " SUM("a", "(- n 1)") " (addend (select a (- n 1)) {xs} (- n 1))))",
    .subject = OF_ANY_CELLS, .unfolds = UNFOLDS_UNLESS_LONG, .lemmas = sum_lemmas};
// clang-format on

const declaration *sum_define(term_store *store, const char *name, const sort *array, addend t) {
  assert(sort_is_row(array));
  assert(sort_equal(t.cell->sort, array->arguments.at[1]) && t.body->sort == &int_sort);
  return library_define(store, name,
                        (library_choice){.entry = &sum_entry, .subject = array, .addend = t});
}
