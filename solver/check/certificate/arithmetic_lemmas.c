/* Products, quotients and divisors. */
#include "solver/check/certificate/library.h"

#define TWO "(a {sort}) (b {sort})"

const lemma_template arithmetic_lemmas[] = {
    /* The steps of prover/explain.h. */
    {"multiple", TWO, .statement = "(=> (= a 0) (= (* a b) 0))"},
    {"signs", TWO,
     .statement = "(and (=> (or (= a 0) (= b 0)) (= (* a b) 0))"
                  "     (=> (or (and (> a 0) (> b 0)) (and (< a 0) (< b 0))) (> (* a b) 0))"
                  "     (=> (or (and (> a 0) (< b 0)) (and (< a 0) (> b 0))) (< (* a b) 0)))"},
    {"whole", "(a Int)", .statement = "(or (<= a (- 1)) (= a 0) (>= a 1))"},

    {"quotient", TWO,
     .statement = "(let ((r (- a (* b (div a b)))))"
                  "  (=> (not (= b 0)) (and (<= 0 r) (or (< r b) (< r (- b))))))"},
    {"remainder", TWO, .statement = "(=> (not (= b 0)) (= (mod a b) (- a (* b (div a b)))))"},
    {"ratio", TWO, .statement = "(=> (not (= b 0)) (= a (* b (/ a b))))"},

    {"factor", "(d Int) (k Int) (x Int)", "(=> (= x (* d k)) (divides d x))", .is_sought = true},
    {"mutual-divisors", TWO, "(=> (and (>= a 0) (>= b 0) (divides a b) (divides b a)) (= a b))",
     .is_sought = true},
    {"no-remainder", "(d Int) (x Int) (m Int) (n Int)",
     "(=> (and (distinct m 0) (= m d) (= n x)) (= (divides d x) (= (mod n m) 0)))",
     .is_sought = true},
    {0},
};
