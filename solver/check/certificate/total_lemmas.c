/* The laws of totals. A hint cannot name the owners of a tally, so the lemmas on tallies speak of
 * all owners, and their inductions are on the total. */
#include "solver/check/certificate/library.h"

// clang-format off
#define ARRAY "(Array Int Int)"
#define EMPTY "((as const " ARRAY ") 0)"
#define TWO "(a " ARRAY ") (n Int) (b " ARRAY ") (m Int)"
#define POSITIVE(x) "(ite (>= " x " 0) " x " 0)"
#define PLUS(a, d) "(store " a " i (+ (select " a " i) " d "))"
#define ALWAYS(body) "(forall ((owners " ARRAY ")) " body ")"
#define ADDS_UP(a, n) "(exists ((owners " ARRAY ")) (and (>= " n " 0) (= " a " (tally owners " n "))))"
#define WITHOUT(n) \
  "(=> (> (select (tally owners " n ") i) 0)" \
  "    (= (tally (without.Int owners i " n ") (- " n " 1)) " PLUS("(tally owners " n ")", "(- 1)") "))"
#define STORED(v) "(store b i " v ") (+ (- n (select b i)) " v ")"

const lemma_template total_lemmas[] = {
    {"total-empty", "(n Int) (a " ARRAY ")", "(=> (forall ((i Int)) (<= (select a i) 0)) (= (total a n) 0))",
     "(total-empty.Int (- n 1) a)", "n", .is_direct = true},
    {"total-nonnegative", "(n Int) (a " ARRAY ")", "(>= (total a n) 0)",
     "(total-nonnegative.Int (- n 1) a)", "n", .is_direct = true},
    {"total-store", "(n Int) (a " ARRAY ") (i Int) (v Int)",
     "(= (total (store a i v) n)"
     "   (+ (total a n) (ite (and (<= 0 i) (< i n)) (- " POSITIVE("v") POSITIVE("(select a i)") ") 0)))",
     "(total-store.Int (- n 1) a i v)", "n", .is_direct = true},

    {"tally-frame", "(n Int) (m Int)",
     "(forall ((owners " ARRAY ") (i Int)) (=> (> m n) (= (tally (store owners m i) n) (tally owners n))))",
     "(tally-frame.Int (- n 1) m)", "n", .is_direct = true},
    {"tally-cells", "(n Int)", "(forall ((owners " ARRAY ") (i Int)) (>= (select (tally owners n) i) 0))",
     "(tally-cells.Int (- n 1))", "n", .is_direct = true},
    {"tally-with", "(n Int) (i Int)",
     ALWAYS("(=> (>= n 0) (= (tally (store owners (+ n 1) i) (+ n 1)) " PLUS("(tally owners n)", "1") "))"),
     "(tally-frame.Int n (+ n 1))", .is_direct = true},

    /* The first n owners without the last that is i. z3 finds the two cases of the induction on it
     * only if they are lemmas of their own. */
    {"without", "(owners " ARRAY ") (i Int) (n Int)",
     "(ite (or (<= n 0) (= (select owners n) i)) owners"
     "     (store (without.Int owners i (- n 1)) (- n 1) (select owners n)))", .is_recursive = true},
    {"tally-without-last", "(n Int) (i Int)",
     ALWAYS("(=> (or (<= n 0) (= (select owners n) i)) " WITHOUT("n") ")"), .is_direct = true},
    {"tally-without-earlier", "(n Int) (i Int)",
     ALWAYS("(=> (and (> n 0) (distinct (select owners n) i) " WITHOUT("(- n 1)") ") " WITHOUT("n") ")"),
     "(tally-frame.Int (- n 2) (- n 1))", .is_direct = true},
    {"tally-without", "(n Int) (i Int)", ALWAYS(WITHOUT("n")),
     "(tally-without.Int (- n 1) i) (tally-without-last.Int n i) (tally-without-earlier.Int n i)",
     "n", .is_direct = true},

    /* The tally of `a` itself is there to suggest owners. */
    {"tally-empty", "(a " ARRAY ") (n Int)",
     "(=> (and (= a " EMPTY ") (= n 0)) (and (= a (tally a n)) " ADDS_UP("a", "n") "))", .is_direct = true},
    {"tally-same", TWO,
     "(=> (and " ADDS_UP("a", "n") " (= a b) (= n m)) " ADDS_UP("b", "m") ")", .is_direct = true},
    {"tally-bounds", "(a " ARRAY ") (n Int) (i Int)",
     "(=> " ADDS_UP("a", "n") " (and (>= n 0) (>= (select a i) 0)))",
     "(tally-cells.Int n)", .is_direct = true},
    {"tally-nothing", "(a " ARRAY ") (n Int)", "(=> " ADDS_UP("a", "n") " (= (= a " EMPTY ") (= n 0)))",
     "(tally-cells.Int (- n 1))", .is_direct = true},
    {"tally-more", TWO " (i Int)",
     "(=> (and " ADDS_UP("a", "n") " (= b " PLUS("a", "1") ") (= m (+ n 1))) " ADDS_UP("b", "m") ")",
     "(tally-with.Int n i)", .is_direct = true},
    {"tally-less", TWO " (i Int)",
     "(=> (and " ADDS_UP("a", "n") " (> (select a i) 0) (= b " PLUS("a", "(- 1)") ") (= m (- n 1)))"
     "    " ADDS_UP("b", "m") ")",
     "(tally-without.Int n i)", .is_direct = true},
    {"tally-store", "(a " ARRAY ") (n Int) (b " ARRAY ") (i Int) (v Int)",
     "(let ((m (+ (- n (select b i)) v)))"
     "  (=> (and " ADDS_UP("a", "n") " (= a b) (>= v 0))"
     "      (and (>= (select b i) 0) (>= m 0) " ADDS_UP("(store b i v)", "m") ")))",
     "(tally-store.Int a n b i (- v 1)) (tally-store.Int a n b i (+ v 1))"
     "(tally-bounds.Int a n i) (tally-bounds.Int " STORED("v") " i) (tally-same.Int a n " STORED("v") ")"
     "(tally-more.Int " STORED("(- v 1)") STORED("v") " i)"
     "(tally-less.Int " STORED("(+ v 1)") STORED("v") " i)",
     "(magnitude (- v (select b i)))", .is_direct = true},
    {0},
};
// clang-format on
