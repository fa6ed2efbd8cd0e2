/* The library's functions of numbers: powers and the gcd. */
#include "solver/law/library.h"

// clang-format off
static const lemma_template power_lemmas[] = {
    {.name = "power-positive",
     .parameters = "(b {sort}) (e Int)",
     .statement = "(=> (> b 0) (> (power b e) 0))",
     .triggers = "(power b e)",
     .hints = "(power-positive.{sort} b (- e 1))",
     .measure = "e", .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {.name = "power-even",
     .parameters = "(b {sort}) (m Int) (c {sort}) (e Int)",
     .statement = "(=> (and (>= e 0) (= c (* b b)) (= m (* 2 e))) (= (power b m) (power c e)))",
     .triggers = "(power b m) (power c e)",
     .hints = "(power-even.{sort} b (- (- m 1) 1) c (- e 1))",
     .measure = "e", .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {.name = "power-odd",
     .parameters = "(b {sort}) (m Int) (c {sort}) (e Int)",
     .statement = "(=> (and (>= e 0) (= c (* b b)) (= m (+ (* 2 e) 1))) (= (power b m) (* b (power c e))))",
     .triggers = "(power b m) (power c e)",
     .hints = "(power-even.{sort} b (- m 1) c e)",
     .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {.name = "power-sum",
     .parameters = "(b {sort}) (m Int) (c {sort}) (e Int) (d {sort}) (f Int)",
     .statement = "(=> (and (= b c) (= b d) (>= e 0) (>= f 0) (= m (+ e f)))"
                  "    (= (power b m) (* (power c e) (power d f))))",
     .triggers = "(power b m) (power c e) (power d f)",
     .matching = {.most_applications = 4, .is_symmetric = true},
     .hints = "(power-sum.{sort} b (- m 1) c (- e 1) d f)",
     .measure = "e", .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {0},
};

/* b^n, and 1 for a negative n. */
const library_entry power_entry = {
    .name = "power", .parameters = "(b {sort}) (n Int)", .range = "{sort}",
    .body = "(ite (<= n 0) 1 (* b (power b (- n 1))))",
    .subject = OF_NUMBER, .lemmas = power_lemmas};

/* Not by `abs`, which a script may define otherwise. */
#define MAGNITUDE(x) "(ite (>= " x " 0) " x " (- " x "))"
#define TWO "(a Int) (b Int)"
#define FOUR TWO " (c Int) (d Int)"
/* One number of each pair is the same, and the others differ by at most that. */
#define NEAR(a, b, c, d) \
  "(and (= " b " " d ") (or (= " c " " a ") (= " c " (+ " a " " b ")) (= " c " (- " a " " b "))))"
#define PAIR(a, b, c, d) "(or (and (= " a " " c ") (= " b " " d ")) (and (= " a " " d ") (= " b " " c ")))"

/* The gcd is the common divisor that all others divide, and its laws follow from that. Those with
 * triggers have no product and no quotient, so that they keep a linear formula linear. */
static const lemma_template gcd_lemmas[] = {
    {.name = "gcd-divides",
     .parameters = TWO,
     .statement = "(and (>= (gcd a b) 0) (divides (gcd a b) a) (divides (gcd a b) b))",
     .hints = "(gcd-divides.Int b (mod a b))"
              "(let ((g (gcd a b))) (factor.Int g (+ (* (div a b) (div b g)) (div (mod a b) g)) a))"
              "(factor.Int (gcd a b) 1 a) (factor.Int (gcd a b) (- 1) a) (factor.Int (gcd a b) 0 b)",
     .measure = "(magnitude b)", .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {.name = "gcd-greatest",
     .parameters = TWO " (d Int)",
     .statement = "(=> (and (divides d a) (divides d b)) (divides d (gcd a b)))",
     .hints = "(gcd-greatest.Int b (mod a b) d)"
              "(factor.Int d (- (div a d) (* (div a b) (div b d))) (mod a b))"
              "(factor.Int d (- (div a d)) (gcd a b))",
     .measure = "(magnitude b)", .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {.name = "gcd-swap",
     .parameters = TWO,
     .statement = "(= (gcd a b) (gcd b a))",
     .hints = "(gcd-divides.Int a b) (gcd-divides.Int b a) (gcd-greatest.Int a b (gcd b a))"
              "(gcd-greatest.Int b a (gcd a b)) (mutual-divisors.Int (gcd a b) (gcd b a))"},
    {.name = "gcd-combination",
     .parameters = TWO " (c Int) (k Int)",
     .statement = "(=> (= c (+ a (* k b))) (divides (gcd a b) (gcd c b)))",
     .hints = "(gcd-divides.Int a b) (gcd-greatest.Int c b (gcd a b))"
              "(let ((g (gcd a b))) (factor.Int g (+ (div a g) (* k (div b g))) c))",
     .is_sought = true},
    {.name = "gcd-shear",
     .parameters = FOUR " (k Int)",
     .statement = "(=> (and (= b d) (= c (+ a (* k b)))) (= (gcd a b) (gcd c d)))",
     .hints = "(gcd-combination.Int a b c k) (gcd-combination.Int c b a (- k))"
              "(gcd-divides.Int a b) (gcd-divides.Int c b) (mutual-divisors.Int (gcd a b) (gcd c b))",
     .is_sought = true},
    {.name = "gcd-near",
     .parameters = FOUR,
     .statement = "(=> " NEAR("a", "b", "c", "d") " (= (gcd a b) (gcd c d)))",
     .hints = "(gcd-shear.Int a b c d 0) (gcd-shear.Int a b c d 1) (gcd-shear.Int a b c d (- 1))"},

    {.name = "gcd-ends",
     .parameters = TWO,
     .statement = "(let ((g (gcd a b)))"
                  "  (and (>= g 0) (=> (= b 0) (or (= g a) (= g (- a))))"
                  "       (=> (or (= a 0) (= a b)) (or (= g b) (= g (- b))))))",
     .triggers = "(gcd a b)",
     .hints = "(gcd-divides.Int a b) (gcd-swap.Int a b) (gcd-shear.Int 0 b a b 1) (gcd-swap.Int 0 b)",
     .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {.name = "gcd-difference",
     .parameters = FOUR,
     .statement = "(=> (or " NEAR("a", "b", "c", "d") NEAR("b", "a", "d", "c")
                             NEAR("a", "b", "d", "c") NEAR("b", "a", "c", "d") ")"
                  "    (= (gcd a b) (gcd c d)))",
     .triggers = "(gcd a b) (gcd c d)",
     .matching = {.is_symmetric = true},
     .hints = "(gcd-near.Int a b c d) (gcd-near.Int b a d c) (gcd-near.Int a b d c) (gcd-near.Int b a c d)"
              "(gcd-swap.Int a b) (gcd-swap.Int c d)"},
    {.name = "gcd-remainder",
     .parameters = FOUR " (n Int) (m Int)",
     .statement = "(=> (and (distinct m 0) " PAIR("a", "b", "n", "m") PAIR("c", "d", "(mod n m)", "m") ")"
                  "    (= (gcd a b) (gcd c d)))",
     .triggers = "(gcd a b) (gcd c d) (mod n m)",
     .hints = "(gcd-shear.Int n m (mod n m) m (- (div n m))) (gcd-swap.Int a b) (gcd-swap.Int c d)",
     .is_sought = true},
    {.name = "gcd-divisor",
     .parameters = TWO " (n Int) (m Int)",
     .statement = "(=> (and (distinct m 0) (= m (gcd a b)) (or (= n a) (= n b))) (= (mod n m) 0))",
     .triggers = "(gcd a b) (mod n m)",
     .hints = "(gcd-divides.Int a b) (no-remainder.Int (gcd a b) a m n) (no-remainder.Int (gcd a b) b m n)"},
    {.name = "gcd-multiple",
     .parameters = TWO " (g Int) (x Int) (y Int) (d Int)",
     .statement = "(=> (and (distinct d 0) (= g (gcd a b)) (= x a) (= y b) (= (mod x d) 0) (= (mod y d) 0))"
                  "    (= (mod g d) 0))",
     .triggers = "(gcd a b) (mod g d) (mod x d) (mod y d)",
     .hints = "(gcd-greatest.Int a b d)"
              "(no-remainder.Int d a d x) (no-remainder.Int d b d y) (no-remainder.Int d (gcd a b) d g)"},
    {0},
};

/* Never negative. */
const library_entry gcd_entry = {
    .name = "gcd", .parameters = TWO, .range = "Int",
    .body = "(ite (= b 0) " MAGNITUDE("a") " (gcd b (mod a b)))",
    .subject = OF_INTEGER, .unfolds = UNFOLDS_LAST, .lemmas = gcd_lemmas};

static const lemma_template is_power_lemmas[] = {
    {.name = "is-power-cases",
     .parameters = "(x Int)",
     .statement = "(and (=> (= x 1) (is-power x))"
                  "     (=> (is-power x) (or (= x 1) (and (> x 0) (= (mod x {base}) 0)))))",
     .triggers = "(is-power x)",
     .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {.name = "is-power-step",
     .parameters = "(x Int) (y Int)",
     .statement = "(=> (= y (* {base} x)) (= (is-power x) (is-power y)))",
     .triggers = "(is-power x) (is-power y)",
     .is_sought = true, .facts = FACTS_UNFOLDINGS},
    {0},
};

/* Whether x is 1, the base, its square and so on. */
const library_entry is_power_entry = {
    .name = "is-power", .parameters = "(x Int)", .range = "Bool",
    .body = "(ite (and (> x 1) (= (mod x {base}) 0)) (is-power (div x {base})) (= x 1))",
    .subject = OF_INTEGER, .has_base = true, .unfolds = UNFOLDS_LAST, .lemmas = is_power_lemmas};

/* Whether x is y times a power of the base. */
const library_entry scaled_entry = {
    .name = "scaled", .parameters = "(x Int) (y Int)", .range = "Bool",
    .body = "(ite (and (> " MAGNITUDE("x") " " MAGNITUDE("y") ") (= (mod x {base}) 0))"
            "     (scaled (div x {base}) y) (= x y))",
    .subject = OF_INTEGER, .has_base = true};
// clang-format on
