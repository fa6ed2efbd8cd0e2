/* Words as integers. Solvers decide words by blasting their bits, which fails on products and long
 * sums. So each operation gets a lemma that says what it does to the words' values, and the rest of
 * a proof is about integers. The proofs go by halves or by induction. Only the lemmas whose names
 * begin with `bits` are left to blasting, and each of them is about one simple step.
 */
#include "solver/check/certificate/library.h"

#define ONE "(a {W})"
#define TWO "(a {W}) (b {W})"
/* x and y are there so that an instance can have a numeral for the value of a literal. */
#define OPERANDS TWO " (x Int) (y Int)"
#define RING(operation, result)                                                                    \
  "(=> (and (= x ({value} a)) (= y ({value} b)))"                                                  \
  "    (= ({value} (" operation " a b)) (wrapped " result " {least} {size})))"
#define BY_HALVES(x) "(+ (* {weight} (value.{s}{h} ({high} " x "))) (value.u{l} ({low} " x ")))"
/* It equals v for any bit z. z3 would rewrite an unsigned division by a power of 2 into a shift,
 * and then take seconds to match that with the circuit of the signed one. */
#define HIDDEN_DIVISOR "(bvand {word v} ((_ sign_extend {w-1}) (bvor (bvashr z z) (bvnot z))))"

const lemma_template word_lemmas[] = {
    {"value", ONE, BY_HALVES("a"), .for_one_bit = "(ite (= a #b1) (+ {least} {most}) 0)"},
    {"halves", ONE, .statement = "(= ({value} a) " BY_HALVES("a") ")"},
    {"literal", "", .statement = "(= ({value} {word v}) {value of v})"},
    {"range", ONE, "(and (<= {least} ({value} a)) (<= ({value} a) {most}))",
     "(halves.{sw} a) (range.{s}{h} ({high} a)) (range.u{l} ({low} a))", .by_halves = true},
    {"readings", ONE, "(= (value.u{w} a) (wrapped (value.s{w} a) 0 {size}))",
     "(halves.u{w} a) (halves.s{w} a) (readings.u{h} ({high} a))"
     "(range.u{w} a) (range.s{w} a) (range.s{h} ({high} a))",
     .by_halves = true},

    /* Comparisons. */
    {"bits-equal", TWO,
     .statement = "(= (= a b) (and (= ({high} a) ({high} b)) (= ({low} a) ({low} b))))"},
    {"equal", TWO, "(= (= a b) (= ({value} a) ({value} b)))",
     "(bits-equal.u{w} a b) (halves.{sw} a) (halves.{sw} b)"
     "(equal.{s}{h} ({high} a) ({high} b)) (equal.u{l} ({low} a) ({low} b))"
     "(range.u{l} ({low} a)) (range.u{l} ({low} b))",
     .by_halves = true},
    {"bits-less", TWO,
     .statement = "(= (bv{s}lt a b) (ite (= ({high} a) ({high} b)) (bvult ({low} a) ({low} b))"
                  "                      (bv{s}lt ({high} a) ({high} b))))"},
    {"less", TWO, "(= (bv{s}lt a b) (< ({value} a) ({value} b)))",
     "(bits-less.{sw} a b) (halves.{sw} a) (halves.{sw} b) (equal.{s}{h} ({high} a) ({high} b))"
     "(less.{s}{h} ({high} a) ({high} b)) (less.u{l} ({low} a) ({low} b))"
     "(range.u{l} ({low} a)) (range.u{l} ({low} b))",
     .by_halves = true},
    {"bits-choice", "(p Bool) " TWO, .statement = "(ite p (= (ite p a b) a) (= (ite p a b) b))"},
    {"choice", "(p Bool) " TWO, "(= ({value} (ite p a b)) (ite p ({value} a) ({value} b)))",
     .hints = "(bits-choice.u{w} p a b) (equal.{sw} (ite p a b) a) (equal.{sw} (ite p a b) b)"},

    /* Counting. Each later induction moves a word towards 0 by `near`. */
    {"bits-step", ONE,
     .statement = "(let ((b (bvsub a {1})))"
                  "  (and (= ({low} b) (bvsub ({low} a) (_ bv1 {l})))"
                  "       (ite (= ({low} a) (_ bv0 {l}))"
                  "            (= ({high} b) (bvsub ({high} a) (_ bv1 {h})))"
                  "            (= ({high} b) ({high} a)))))"},
    {"step", ONE,
     "(= ({value} (bvsub a {1})) (ite (= ({value} a) {least}) {most} (- ({value} a) 1)))",
     "(bits-step.u{w} a) (halves.{sw} a) (halves.{sw} (bvsub a {1}))"
     "(step.{s}{h} ({high} a)) (step.u{l} ({low} a))"
     "(equal.u{l} ({low} (bvsub a {1})) (bvsub ({low} a) (_ bv1 {l})))"
     "(equal.{s}{h} ({high} (bvsub a {1})) (bvsub ({high} a) (_ bv1 {h})))"
     "(equal.{s}{h} ({high} (bvsub a {1})) ({high} a))"
     "(equal.u{l} ({low} a) (_ bv0 {l})) literal.u{l}.0"
     "(range.{s}{h} ({high} a)) (range.u{l} ({low} a))",
     .by_halves = true},
    {"bits-near", ONE, .statement = "(= a (bvsub (bvadd a {1}) {1}))"},
    {"near", ONE,
     "(and (<= {least} ({value} a)) (<= ({value} a) {most}) (= (= a {0}) (= ({value} a) 0))"
     "  (= ({value} (bvsub a {1})) (ite (= ({value} a) {least}) {most} (- ({value} a) 1)))"
     "  (= ({value} (bvadd a {1})) (ite (= ({value} a) {most}) {least} (+ ({value} a) 1))))",
     .hints = "(bits-near.u{w} a) (step.{sw} a) (step.{sw} (bvadd a {1}))"
              "(equal.{sw} a (bvsub (bvadd a {1}) {1}))"
              "(range.{sw} a) (range.{sw} (bvadd a {1})) (equal.{sw} a {0}) literal.{sw}.0"},

    /* The ring. */
    {"bits-sum", TWO " (t {W})",
     .statement = "(=> (= t (bvadd a b))"
                  "    (and (=> (= b {0}) (= t a)) (= (bvsub t {1}) (bvadd a (bvsub b {1})))"
                  "         (= (bvadd t {1}) (bvadd a (bvadd b {1})))))"},
    {"sum", TWO " (t {W})",
     "(let ((excess (- (+ ({value} a) ({value} b)) ({value} t))))"
     "  (=> (= t (bvadd a b)) (or (= excess 0) (= excess {size}) (= excess (- {size})))))",
     "(sum.{sw} a (bvsub b {1}) (bvsub t {1})) (sum.{sw} a (bvadd b {1}) (bvadd t {1}))"
     "(bits-sum.u{w} a b t) (equal.{sw} t a) (near.{sw} b) (near.{sw} t) (range.{sw} a)",
     .measure = "(magnitude ({value} b))"},
    {"bits-same", ONE, .statement = "(= a a)"},
    {"add", OPERANDS, RING("bvadd", "(+ x y)"),
     .hints = "(sum.{sw} a b (bvadd a b)) (bits-same.u{w} (bvadd a b)) (range.{sw} (bvadd a b))"},
    {"bits-subtract", TWO, .statement = "(= a (bvadd (bvsub a b) b))"},
    {"subtract", OPERANDS, RING("bvsub", "(- x y)"),
     .hints = "(sum.{sw} (bvsub a b) b a) (bits-subtract.u{w} a b) (range.{sw} (bvsub a b))"},
    {"carries", "(x Int) (y Int)",
     .statement =
         "(let ((p (div (- x {least}) {size})) (q (div (- y {least}) {size})))"
         "  (and (or (<= p (- 1)) (= p 0) (>= p 1))"
         "       (or (<= p (- q 2)) (= p (- q 1)) (= p q) (= p (+ q 1)) (>= p (+ q 2)))))"},
    {"bits-multiply", TWO,
     .statement = "(and (= (bvmul a b) (bvadd (bvmul a (bvsub b {1})) a))"
                  "     (= (bvmul a (bvadd b {1})) (bvadd (bvmul a b) a)))"},
    {"bits-times-0", TWO, .statement = "(=> (= b {0}) (= (bvmul a b) {0}))"},
    {"multiply", OPERANDS, RING("bvmul", "(* x y)"),
     "(multiply.{sw} a (bvsub b {1}) x (- y 1)) (multiply.{sw} a (bvadd b {1}) x (+ y 1))"
     "(bits-multiply.u{w} a b) (bits-times-0.u{w} a b) (near.{sw} b) (near.{sw} (bvmul a b))"
     "(sum.{sw} (bvmul a (bvsub b {1})) a (bvmul a b))"
     "(sum.{sw} (bvmul a b) a (bvmul a (bvadd b {1})))"
     "(carries.{sw} (* x y) (* x (- y 1))) (carries.{sw} (* x y) (* x (+ y 1))) (multiple.Int y x)",
     .measure = "(magnitude y)"},

    /* From w bits to v, and back. */
    {"bits-widen", ONE,
     .statement =
         "(let ((wide ((_ {extend} {v-w}) a)))"
         "  (and (=> (= a {0}) (= wide (_ bv0 {v})))"
         "    (=> (bv{s}lt {0} a) (= ((_ {extend} {v-w}) (bvsub a {1})) (bvsub wide (_ bv1 {v}))))"
         "    (=> (bv{s}lt a {0}) (= ((_ {extend} {v-w}) (bvadd a {1})) (bvadd wide (_ bv1 "
         "{v}))))))"},
    {"widen", ONE, "(= (value.{s}{v} ((_ {extend} {v-w}) a)) ({value} a))",
     "(widen.{sw}.{v} (bvsub a {1})) (widen.{sw}.{v} (bvadd a {1})) (bits-widen.{sw}.{v} a)"
     "(near.{sw} a) (less.{sw} {0} a) (less.{sw} a {0}) literal.{sw}.0"
     "(near.{s}{v} ((_ {extend} {v-w}) a))"
     "(equal.{s}{v} ((_ {extend} {v-w}) (bvsub a {1})) (bvsub ((_ {extend} {v-w}) a) (_ bv1 {v})))"
     "(equal.{s}{v} ((_ {extend} {v-w}) (bvadd a {1})) (bvadd ((_ {extend} {v-w}) a) (_ bv1 {v})))",
     .measure = "(magnitude ({value} a))"},
    {"bits-narrow", "(a (_ BitVec {v})) (t {W})",
     .statement = "(=> (= t ((_ extract {w-1} 0) a))"
                  "    (and (=> (= a (_ bv0 {v})) (= t {0}))"
                  "         (= (bvsub t {1}) ((_ extract {w-1} 0) (bvsub a (_ bv1 {v}))))"
                  "         (= (bvadd t {1}) ((_ extract {w-1} 0) (bvadd a (_ bv1 {v}))))))"},
    {"narrow", "(a (_ BitVec {v})) (t {W})",
     "(=> (= t ((_ extract {w-1} 0) a)) (= ({value} t) (wrapped (value.{s}{v} a) {least} {size})))",
     "(narrow.{sw}.{v} (bvsub a (_ bv1 {v})) (bvsub t {1}))"
     "(narrow.{sw}.{v} (bvadd a (_ bv1 {v})) (bvadd t {1}))"
     "(bits-narrow.u{w}.{v} a t) (near.{s}{v} a) (near.{sw} t)"
     "(carries.{sw} (value.{s}{v} a) (value.{s}{v} (bvsub a (_ bv1 {v}))))"
     "(carries.{sw} (value.{s}{v} a) (value.{s}{v} (bvadd a (_ bv1 {v}))))",
     .measure = "(magnitude (value.{s}{v} a))"},

    /* Division by v, which is positive as a signed word. The circuit for a word holds the one for
     * its half, so a single stage of it is left to blasting. */
    {"doubling", TWO,
     "(=> (and (<= ({value} b) 1) (or (bvule a (bvadd a a)) (< (* 2 ({value} a)) {most})))"
     "    (= ({value} (bvadd (bvadd a a) b)) (+ (* 2 ({value} a)) ({value} b))))",
     .is_sought = true, .facts = FACTS_RING},
    {"difference", TWO,
     "(=> (>= ({value} a) ({value} b)) (= ({value} (bvsub a b)) (- ({value} a) ({value} b))))",
     .is_sought = true, .facts = FACTS_RING},
    {"bits-halve", ONE,
     .statement = "(let ((half (bvlshr a {1})) (bit (ite (= ((_ extract 0 0) a) #b1) {1} {0})))"
                  "  (and (= a (bvadd (bvadd half half) bit)) (bvule half (bvadd half half))))"},
    {"bits-unsigned-division", ONE,
     .statement =
         "(let ((q (bvudiv (bvlshr a {1}) {word v})) (r (bvurem (bvlshr a {1}) {word v})))"
         " (let ((t (bvadd (bvadd r r) (ite (= ((_ extract 0 0) a) #b1) {1} {0}))))"
         "  (and (= (bvurem a {word v}) (ite (bvult t {word v}) t (bvsub t {word v})))"
         "       (= (bvudiv a {word v}) (bvadd (bvadd q q) (ite (bvult t {word v}) {0} {1}))))))"},
    {"bits-divide-0", ONE,
     .statement = "(=> (= a {0}) (and (= (bvudiv a {word v}) {0}) (= (bvurem a {word v}) {0})))"},
    {"unsigned-division", ONE,
     "(and (= ({value} a) (+ (* {v} ({value} (bvudiv a {word v}))) ({value} (bvurem a {word v}))))"
     "     (< ({value} (bvurem a {word v})) {v}))",
     "(unsigned-division.{sw}.{v} (bvlshr a {1})) (bits-halve.{sw} a)"
     "(bits-unsigned-division.{sw}.{v} a) (bits-divide-0.{sw}.{v} a)"
     "(doubling.{sw} (bvlshr a {1}) (ite (= ((_ extract 0 0) a) #b1) {1} {0}))"
     "(let ((r (bvurem (bvlshr a {1}) {word v})) (bit (ite (= ((_ extract 0 0) a) #b1) {1} {0})))"
     "  (doubling.{sw} r bit))"
     "(let ((r (bvurem (bvlshr a {1}) {word v})) (bit (ite (= ((_ extract 0 0) a) #b1) {1} {0})))"
     "  (let ((t (bvadd (bvadd r r) bit))) (difference.{sw} t {word v})))"
     "(let ((r (bvurem (bvlshr a {1}) {word v})) (bit (ite (= ((_ extract 0 0) a) #b1) {1} {0})))"
     "  (doubling.{sw} (bvudiv (bvlshr a {1}) {word v})"
     "    (ite (bvult (bvadd (bvadd r r) bit) {word v}) {0} {1})))",
     .measure = "({value} a)", .facts = FACTS_RING},
    {"bits-sign", ONE,
     .statement = "(let ((rest ((_ extract {w-2} 0) a)))"
                  "  (ite (bvslt a {0}) (= a (concat #b1 rest)) (= a (concat #b0 rest))))"},
    {"bits-divisor", ONE " (z (_ BitVec 1))",
     .statement =
         "(let ((d " HIDDEN_DIVISOR "))"
         "  (and (= (bvudiv a d) (bvudiv a {word v})) (= (bvurem a d) (bvurem a {word v}))))"},
    {"bits-signed-division", "(x (_ BitVec {w-1})) (z (_ BitVec 1))",
     .statement = "(let ((p (concat #b0 x)) (n (concat #b1 x)) (d " HIDDEN_DIVISOR "))"
                  "  (and (= (bvsdiv p {word v}) (bvudiv p {word v}))"
                  "       (= (bvsrem p {word v}) (bvurem p {word v}))"
                  "       (= (bvsdiv n {word v}) (bvsub {0} (bvudiv (bvsub {0} n) d)))"
                  "       (= (bvsrem n {word v}) (bvsub {0} (bvurem (bvsub {0} n) d)))))"},
    {"signed-division", ONE,
     "(let ((r ({value} (bvsrem a {word v}))))"
     "  (and (= ({value} a) (+ (* {v} ({value} (bvsdiv a {word v}))) r))"
     "       (< (- {v}) r) (< r {v}) (ite (< ({value} a) 0) (<= r 0) (>= r 0))))",
     "(bits-sign.u{w} a) (bits-signed-division.{sw}.{v} ((_ extract {w-2} 0) a) ((_ extract 0 0) "
     "a))"
     "(bits-divisor.u{w}.{v} (bvsub {0} (concat #b1 ((_ extract {w-2} 0) a))) ((_ extract 0 0) a))"
     "(unsigned-division.u{w}.{v} (concat #b0 ((_ extract {w-2} 0) a)))"
     "(unsigned-division.u{w}.{v} (bvsub {0} (concat #b1 ((_ extract {w-2} 0) a))))",
     .is_sought = true, .facts = FACTS_RING},

    /* The conversions of the standard. */
    {"bits-natural", "(h (_ BitVec {h})) (l (_ BitVec {l}))",
     .statement = "(= (bv2nat (concat h l)) (+ (* {weight} (bv2nat h)) (bv2nat l)))"},
    {"bits-rejoin", ONE, .statement = "(= (bv2nat a) (bv2nat (concat ({high} a) ({low} a))))"},
    {"natural", ONE, "(= (bv2nat a) ({value} a))",
     "(bits-natural.{sw} ({high} a) ({low} a)) (bits-rejoin.{sw} a) (halves.{sw} a)"
     "(natural.u{h} ({high} a)) (natural.u{l} ({low} a))",
     .by_halves = true},
    {"from-integer", "(x Int)", .statement = "(= (bv2nat ((_ int2bv {w}) x)) (mod x {size}))"},
    {0},
};
