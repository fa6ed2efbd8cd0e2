/* The library's functions that add up all cells of an array. They follow each `store`, `ite` and
 * equation down to an unknown array, whose total is at least the sum of the distinct cells that are
 * read. */
#include "solver/law/distinct_cells.h"
#include "solver/law/library.h"

// clang-format off
#define FILLED(v) "((as const Cells) " v ")"

/* The array a with the first few of the six indices set to 0. */
#define A1 "(store a i 0)"
#define A2 "(store " A1 " j 0)"
#define A3 "(store " A2 " k 0)"
#define A4 "(store " A3 " l 0)"
#define A5 "(store " A4 " p 0)"

#define PLUS(a, i, d) "(store " a " " i " (+ (select " a " " i ") " d "))"

/* The array that says how often each index is among the owners 1 to n. */
const library_entry tally_entry = {
    .name = "tally", .parameters = "(owners Cells) (n Int)", .range = "Cells",
    .body = "(ite (<= n 0) " FILLED("0") PLUS("(tally owners (- n 1))", "(select owners n)", "1") ")",
    .subject = OF_CELLS};

#define TWO "(a Cells) (n Int) (b Cells) (m Int)"
#define ALWAYS(body) "(forall ((owners Cells)) " body ")"
#define WITHOUT(n) \
  "(=> (> (select (tally owners " n ") i) 0)" \
  "    (= (tally (without.Int owners i " n ") (- " n " 1)) " PLUS("(tally owners " n ")", "i", "(- 1)") "))"
#define STORED(v) "(store a i " v ") (+ (- n (select a i)) " v ")"
#define BEFORE "(+ (- n v) (select a i))"
#define CELL(i, is_new) "(ite (and " is_new ") (select a " i ") 0)"
/* What is left of n as the cells are set to 0. */
#define N1 "(+ (- n (select a i)) 0)"
#define N2 "(+ (- " N1 " (select " A1 " j)) 0)"
#define N3 "(+ (- " N2 " (select " A2 " k)) 0)"
#define N4 "(+ (- " N3 " (select " A3 " l)) 0)"
#define N5 "(+ (- " N4 " (select " A4 " p)) 0)"

/* A hint cannot name the owners of a tally. So the first lemmas speak of all owners, and their
 * inductions are on the total. */
static const lemma_template tally_lemmas[] = {
    {.name = "tally-frame",
     .parameters = "(n Int) (m Int)",
     .statement = "(forall ((owners Cells) (i Int)) (=> (> m n) (= (tally (store owners m i) n) (tally owners n))))",
     .hints = "(tally-frame.Int (- n 1) m)",
     .measure = "n", .is_direct = true},
    {.name = "tally-counts",
     .parameters = "(n Int)",
     .statement = "(forall ((owners Cells) (i Int)) (>= (select (tally owners n) i) 0))",
     .hints = "(tally-counts.Int (- n 1))",
     .measure = "n", .is_direct = true},
    {.name = "tally-with",
     .parameters = "(n Int) (i Int)",
     .statement = ALWAYS("(=> (>= n 0) (= (tally (store owners (+ n 1) i) (+ n 1)) " PLUS("(tally owners n)", "i", "1") "))"),
     .hints = "(tally-frame.Int n (+ n 1))",
     .is_direct = true},

    /* The first n owners without the last that is i. z3 finds the two cases of the induction on it
     * only if they are lemmas of their own. */
    {.name = "without",
     .parameters = "(owners Cells) (i Int) (n Int)",
     .statement = "(ite (or (<= n 0) (= (select owners n) i)) owners"
                  "     (store (without.Int owners i (- n 1)) (- n 1) (select owners n)))",
     .is_recursive = true},
    {.name = "tally-without-last",
     .parameters = "(n Int) (i Int)",
     .statement = ALWAYS("(=> (or (<= n 0) (= (select owners n) i)) " WITHOUT("n") ")")},
    {.name = "tally-without-earlier",
     .parameters = "(n Int) (i Int)",
     .statement = ALWAYS("(=> (and (> n 0) (distinct (select owners n) i) " WITHOUT("(- n 1)") ") " WITHOUT("n") ")"),
     .hints = "(tally-frame.Int (- n 2) (- n 1))",
     .is_direct = true},
    {.name = "tally-without",
     .parameters = "(n Int) (i Int)",
     .statement = ALWAYS(WITHOUT("n")),
     .hints = "(tally-without.Int (- n 1) i) (tally-without-last.Int n i) (tally-without-earlier.Int n i)",
     .measure = "n", .is_direct = true},

    /* The tally of `a` itself is there to suggest owners. */
    {.name = "tally-empty",
     .parameters = "(a Cells) (n Int)",
     .statement = "(=> (and (= a " FILLED("0") ") (= n 0)) (and (= a (tally a n)) (adds-up a n)))"},
    {.name = "tally-zero",
     .parameters = "(a Cells) (n Int)",
     .statement = "(=> (adds-up a n) (= (= a " FILLED("0") ") (= n 0)))",
     .hints = "(tally-counts.Int (- n 1))",
     .is_direct = true},
    {.name = "tally-equal",
     .parameters = TWO,
     .statement = "(=> (and (adds-up a n) (= a b) (= n m)) (adds-up b m))"},
    {.name = "tally-bounds",
     .parameters = "(a Cells) (n Int) (i Int)",
     .statement = "(=> (adds-up a n) (and (>= n 0) (>= (select a i) 0)))",
     .hints = "(tally-counts.Int n)",
     .is_direct = true},
    {.name = "tally-more",
     .parameters = TWO " (i Int)",
     .statement = "(=> (and (adds-up a n) (= b " PLUS("a", "i", "1") ") (= m (+ n 1))) (adds-up b m))",
     .hints = "(tally-with.Int n i)",
     .is_direct = true},
    {.name = "tally-less",
     .parameters = TWO " (i Int)",
     .statement = "(=> (and (adds-up a n) (> (select a i) 0) (= b " PLUS("a", "i", "(- 1)") ") (= m (- n 1)))"
                  "    (adds-up b m))",
     .hints = "(tally-without.Int n i)",
     .is_direct = true},
    {.name = "tally-change",
     .parameters = "(a Cells) (n Int) (i Int) (v Int)",
     .statement = "(=> (and (adds-up a n) (>= v 0))"
                  "    (and (>= (select a i) 0) (>= (+ (- n (select a i)) v) 0) (adds-up " STORED("v") ")))",
     .hints = "(tally-change.Int a n i (- v 1)) (tally-change.Int a n i (+ v 1))"
              "(tally-bounds.Int a n i) (tally-bounds.Int " STORED("v") " i) (tally-equal.Int a n " STORED("v") ")"
              "(tally-more.Int " STORED("(- v 1)") STORED("v") " i)"
              "(tally-less.Int " STORED("(+ v 1)") STORED("v") " i)",
     .measure = "(magnitude (- v (select a i)))"},

    {.name = "tally-nonnegative",
     .parameters = "(a Cells) (n Int)",
     .statement = "(=> (adds-up a n) (>= n 0))",
     .triggers = "(adds-up a n)"},
    {.name = "tally-constant",
     .parameters = "(n Int) (v Int)",
     .statement = "(=> (= v 0) (= (adds-up " FILLED("v") " n) (= n 0)))",
     .triggers = "(adds-up " FILLED("v") " n)",
     .hints = "(tally-empty.Int " FILLED("v") " n) (tally-zero.Int " FILLED("v") " n)"},
    {.name = "tally-nothing",
     .parameters = "(a Cells) (n Int) (v Int)",
     .statement = "(=> (and (adds-up a n) (= n 0) (= v 0)) (= a " FILLED("v") "))",
     .triggers = "(adds-up a n) (= a " FILLED("v") ")",
     .hints = "(tally-zero.Int a n)"},
    {.name = "tally-store",
     .parameters = "(a Cells) (n Int) (i Int) (v Int)",
     .statement = "(let ((after (adds-up (store a i v) n)) (before (adds-up a " BEFORE ")))"
                  "  (and (=> (and before (>= v 0)) after)"
                  "       (=> after (and (>= v 0) (=> (>= (select a i) 0) before)))))",
     .triggers = "(adds-up (store a i v) n)",
     .hints = "(tally-change.Int a " BEFORE " i v) (tally-bounds.Int (store a i v) n i)"
              "(tally-equal.Int (store a i v) (+ (- " BEFORE " (select a i)) v) (store a i v) n)"
              "(tally-change.Int (store a i v) n i (select a i))"
              "(tally-equal.Int (store (store a i v) i (select a i))"
              "                 (+ (- n (select (store a i v) i)) (select a i)) a " BEFORE ")"},
    {.name = "tally-choice",
     .parameters = "(n Int) (c Bool) (a Cells) (b Cells)",
     .statement = "(= (adds-up (ite c a b) n) (ite c (adds-up a n) (adds-up b n)))",
     .triggers = "(adds-up (ite c a b) n)",
     .hints = "(tally-same.Int (ite c a b) n a) (tally-same.Int (ite c a b) n b)"},
    {.name = "tally-same",
     .parameters = "(a Cells) (n Int) (b Cells)",
     .statement = "(=> (= a b) (= (adds-up a n) (adds-up b n)))",
     .triggers = "(adds-up a n) (= a b)",
     .hints = "(tally-equal.Int a n b n) (tally-equal.Int b n a n)"},
    {.name = "tally-amounts",
     .parameters = "(a Cells) (n Int) (m Int)",
     .statement = "(=> (= n m) (= (adds-up a n) (adds-up a m)))",
     .triggers = "(adds-up a n) (adds-up a m)",
     .matching = {.is_symmetric = true},
     .hints = "(tally-equal.Int a n a m) (tally-equal.Int a m a n)"},
    {.name = "tally-cells",
     .parameters = "(a Cells) (n Int) " SIX,
     .statement = "(=> (adds-up a n)"
                  "    (and (>= (select a i) 0) (>= (select a j) 0) (>= (select a k) 0) (>= (select a l) 0)"
                  "         (>= (select a p) 0) (>= (select a q) 0) (<= " OVER_DISTINCT(CELL) " n)))",
     .triggers = "(adds-up a n) " READS,
     .matching = {.gathers = true},
     .hints = "(tally-change.Int a n i 0) (tally-change.Int " A1 N1 " j 0) (tally-change.Int " A2 N2 " k 0)"
              "(tally-change.Int " A3 N3 " l 0) (tally-change.Int " A4 N4 " p 0) (tally-change.Int " A5 N5 " q 0)"},
    {0},
};

/* Whether the array is some tally of n. It then has no negative cell, and its cells add up to n. */
const library_entry adds_up_entry = {
    .name = "adds-up", .parameters = "(a Cells) (n Int)", .range = "Bool",
    .body = "(exists ((owners Cells)) (and (>= n 0) (= a (tally owners n))))",
    .subject = OF_CELLS, .callee = &tally_entry, .unfolds = UNFOLDS_NEVER, .is_abbreviation = true,
    .lemmas = tally_lemmas};
// clang-format on
