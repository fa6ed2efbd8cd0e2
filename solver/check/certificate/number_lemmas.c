/* Products, quotients, and the laws of the functions that models bring (see theory/laws.h). */
#include "solver/check/certificate/library.h"

#define TWO "(a {sort}) (b {sort})"

const lemma_template number_lemmas[] = {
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

    {"power-positive", "(b {sort}) (e Int)", "(=> (> b 0) (> (power b e) 0))",
     "(power-positive.{sort} b (- e 1))", "e", .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {"power-even", "(b {sort}) (m Int) (c {sort}) (e Int)",
     "(=> (and (>= e 0) (= c (* b b)) (= m (* 2 e))) (= (power b m) (power c e)))",
     "(power-even.{sort} b (- (- m 1) 1) c (- e 1))", "e", .is_sought = true,
     .facts = FACTS_UNFOLDINGS},
    {"power-odd", "(b {sort}) (m Int) (c {sort}) (e Int)",
     "(=> (and (>= e 0) (= c (* b b)) (= m (+ (* 2 e) 1))) (= (power b m) (* b (power c e))))",
     "(power-even.{sort} b (- m 1) c e)", .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {"power-sum", "(b {sort}) (m Int) (e Int) (f Int)",
     "(=> (and (>= e 0) (>= f 0) (= m (+ e f))) (= (power b m) (* (power b e) (power b f))))",
     "(power-sum.{sort} b (- m 1) (- e 1) f)", "e", .is_sought = true, .facts = FACTS_UNFOLDINGS},

    /* The gcd is the common divisor that all others divide, and its other laws follow from that. */
    {"factor", "(d Int) (k Int) (x Int)", "(=> (= x (* d k)) (divides d x))", .is_sought = true},
    {"mutual-divisors", TWO, "(=> (and (>= a 0) (>= b 0) (divides a b) (divides b a)) (= a b))",
     .is_sought = true},
    {"gcd-divides", TWO, "(and (>= (gcd a b) 0) (divides (gcd a b) a) (divides (gcd a b) b))",
     "(gcd-divides.Int b (mod a b))"
     "(let ((g (gcd a b)))"
     "  (factor.Int g (+ (* (div a b) (div b g)) (div (mod a b) g)) a))"
     "(factor.Int (gcd a b) 1 a) (factor.Int (gcd a b) (- 1) a) (factor.Int (gcd a b) 0 b)",
     "(magnitude b)", .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {"gcd-greatest", TWO " (d Int)", "(=> (and (divides d a) (divides d b)) (divides d (gcd a b)))",
     "(gcd-greatest.Int b (mod a b) d)"
     "(factor.Int d (- (div a d) (* (div a b) (div b d))) (mod a b))"
     "(factor.Int d (- (div a d)) (gcd a b))",
     "(magnitude b)", .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {"gcd-swap", TWO, "(= (gcd a b) (gcd b a))",
     .hints = "(gcd-divides.Int a b) (gcd-divides.Int b a) (gcd-greatest.Int a b (gcd b a))"
              "(gcd-greatest.Int b a (gcd a b)) (mutual-divisors.Int (gcd a b) (gcd b a))"},
    {"gcd-combination", TWO " (c Int) (k Int)",
     "(=> (= c (+ a (* k b))) (divides (gcd a b) (gcd c b)))",
     .hints = "(gcd-divides.Int a b) (gcd-greatest.Int c b (gcd a b))"
              "(let ((g (gcd a b))) (factor.Int g (+ (div a g) (* k (div b g))) c))",
     .is_sought = true},
    {"gcd-shear", TWO " (c Int) (d Int) (k Int)",
     "(=> (and (= b d) (= c (+ a (* k b)))) (= (gcd a b) (gcd c d)))",
     .hints = "(gcd-combination.Int a b c k) (gcd-combination.Int c b a (- k))"
              "(gcd-divides.Int a b) (gcd-divides.Int c b)"
              "(mutual-divisors.Int (gcd a b) (gcd c b))",
     .is_sought = true},
    {"gcd-ends", TWO,
     "(and (>= (gcd a b) 0) (=> (= b 0) (= (gcd a b) (magnitude a)))"
     "     (=> (or (= a 0) (= a b)) (= (gcd a b) (magnitude b))))",
     "(gcd-divides.Int a b) (gcd-swap.Int a b) (gcd-shear.Int 0 b a b 1) (gcd-swap.Int 0 b)",
     .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {0},
};
