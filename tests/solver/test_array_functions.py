"""A script's own recursive functions over arrays: programs that need their laws, and false variants of each."""
from harness import answer
from solver.test_certificates import PATIENT_CVC5, PATIENT_Z3, Certified

FUNCTIONS = {
    "sum": "((a Row) (n Int)) Int (ite (<= n 0) 0 (+ (sum a (- n 1)) (select a (- n 1))))",
    "between": "((a Row) (i Int) (n Int)) Int (ite (< i n) (+ (select a i) (between a (+ i 1) n)) 0)",
    "exactly": "((a Row) (n Int)) Int (ite (= n 0) 0 (+ (select a (- n 1)) (exactly a (- n 1))))",
    "dot": "((a Row) (b Row) (n Int)) Int (ite (<= n 0) 0 (+ (dot a b (- n 1)) (* (select a (- n 1)) (select b (- n 1)))))",
    "count": "((a Row) (x Int) (i Int) (n Int)) Int (ite (>= i n) 0 (+ (ite (= (select a i) x) 1 0) (count a x (+ i 1) n)))",
    "largest": "((a Row) (n Int)) Int (ite (<= n 1) (select a 0)"
               " (let ((m (largest a (- n 1)))) (ite (> (select a (- n 1)) m) (select a (- n 1)) m)))",
    "least": "((a Row) (i Int) (n Int) (m Int)) Int (ite (>= i n) m (least a (+ i 1) n (ite (< (select a i) m) (select a i) m)))",
    "horner": "((a Row) (x Int) (n Int)) Int (ite (<= n 0) 0 (+ (* x (horner a x (- n 1))) (select a (- n 1))))",
    "sorted": "((a Row) (i Int) (n Int)) Bool (or (>= (+ i 1) n) (and (<= (select a i) (select a (+ i 1))) (sorted a (+ i 1) n)))",
    "contains": "((a Row) (n Int) (x Int)) Bool (and (> n 0) (or (= (select a (- n 1)) x) (contains a (- n 1) x)))",
    "agree": "((a Row) (b Row) (i Int) (n Int)) Bool"
             " (ite (>= i n) true (ite (distinct (select a i) (select b i)) false (agree a b (+ i 1) n)))",
    "total": "((a Row) (i Int) (n Int) (s Int)) Int (ite (>= i n) s (total a (+ i 1) n (+ s (select a i))))",
    "evens": "((a Row) (i Int) (n Int)) Int (ite (> i n) 0 (+ (select a i) (evens a (+ i 2) n)))",
    "find": "((a Row) (x Int) (i Int) (n Int)) Int (ite (>= i n) (- 1) (ite (= (select a i) x) i (find a x (+ i 1) n)))",
    "argmax": "((a Row) (n Int)) Int (ite (<= n 1) 0"
              " (let ((m (argmax a (- n 1)))) (ite (> (select a (- n 1)) (select a m)) (- n 1) m)))",
    "fill": "((a Row) (i Int) (n Int) (x Int)) Row (ite (>= i n) a (fill (store a i x) (+ i 1) n x))",
    "copy": "((a Row) (b Row) (n Int)) Row (ite (<= n 0) b (store (copy a b (- n 1)) (- n 1) (select a (- n 1))))",
    "shift": "((a Row) (i Int) (n Int)) Row (ite (>= i n) a (store (shift a (+ i 1) n) i (select a (+ i 1))))",
    "reverse": "((a Row) (i Int) (j Int)) Row"
               " (ite (< i j) (reverse (store (store a i (select a j)) j (select a i)) (+ i 1) (- j 1)) a)",
    "prefixes": "((a Row) (n Int)) Row (ite (<= n 1) a"
                " (let ((p (prefixes a (- n 1)))) (store p (- n 1) (+ (select p (- n 2)) (select a (- n 1))))))",
}
VARIABLES = "(a Row) (b Row) (c Row) (i Int) (j Int) (k Int) (n Int) (s Int) (x Int)"


def script(state, *rules, invariant=None):
    """P has the variables in `state`. Each rule is a premise and a conclusion."""
    sorts = ["Row" if v in "abc" else "Int" for v in state.split()]
    text = "".join(f"(assert (forall ({VARIABLES}) (=> (and {premise}) {conclusion})))\n" for premise, conclusion in rules)
    if invariant:
        text += f"(suggest P ({' '.join(f'({v} {s})' for v, s in zip(state.split(), sorts))}) (and {invariant}))\n"
    defined = "".join(f"(define-fun-rec {name} {rest})\n" for name, rest in FUNCTIONS.items() if f"({name} " in text)
    return f"(set-logic HORN)\n(define-sort Row () (Array Int Int))\n{defined}(declare-fun P ({' '.join(sorts)}) Bool)\n{text}(check-sat)\n"


def call(state, result, premise, claim):
    """A procedure without a loop, and a claim about its result."""
    return script(state, ("true", f"(P {result})"), (f"(P {state}) {premise}", claim))


def loop(state, start, guard, step, premise, claim, invariant):
    now = f"(P {state})"
    return script(state, start, (f"{now} {guard}", f"(P {step})"), (f"{now} {premise}", claim), invariant=invariant)


SWAPPED = "(store (store a j (select a k)) k (select a j))"
INSIDE = "(<= 0 k) (< k n)"

# A safe program, and a change of its text that makes it unsafe.
PROGRAMS = {
    "a sum ignores other cells": (call("a n s", "a n (sum a n)", "(>= k n)", "(= (sum (store a k x) n) s)"),
                                  "(>= k n)", "(>= k (- n 1))"),
    "a swap keeps the sum": (call("a n s", "a n (between a 0 n)", f"{INSIDE} (<= 0 j) (< j n)", f"(= (between {SWAPPED} 0 n) s)"),
                             "(< j n)", "(<= j n)"),
    "a partial sum": (call("a n s", "a n (exactly a n)", INSIDE, "(= (exactly (store a k (+ (select a k) 1)) n) (+ s 1))"),
                      "(<= 0 k)", "(<= (- 1) k)"),
    "a dot product": (call("a b n s", "a b n (dot a b n)", INSIDE, "(= (dot (store a k (+ (select a k) 1)) b n) (+ s (select b k)))"),
                      "(+ s (select b k))", "(+ s (select a k))"),
    "a count is in range": (call("n s", "n (count a x 0 n)", "(>= n 0)", "(<= 0 s n)"), "(<= 0 s n)", "(< (- 1) s n)"),
    "a count sees each cell": (call("a n x s", "a n x (count a x 0 n)", f"{INSIDE} (= (select a k) x)", "(> s 0)"), "(> s 0)", "(> s 1)"),
    "a maximum": (call("a n s", "a n (largest a n)", INSIDE, "(<= (select a k) s)"), "(< k n)", "(<= k n)"),
    "a minimum with an accumulator": (call("a n s", "a n (least a 1 n (select a 0))", INSIDE, "(<= s (select a k))"),
                                      "(least a 1 n", "(least a 2 n"),
    "sorted cells": (script("a n", ("(sorted a 0 n)", "(P a n)"), ("(P a n) (<= 0 j k) (< k n)", "(<= (select a j) (select a k))")),
                     "(< k n)", "(<= k n)"),
    "a cell is contained": (call("a n x", "a n (select a j)", f"{INSIDE} (= (select a k) x)", "(contains a n x)"), "(< k n)", "(<= k n)"),
    "equal ranges": (script("a b n", ("(agree a b 0 n)", "(P a b n)"), (f"(P a b n) {INSIDE}", "(= (select a k) (select b k))")),
                     "(agree a b 0 n)", "(agree a b 1 n)"),
    "a sum with an accumulator": (call("a n s", "a n (total a 0 n 0)", INSIDE, "(= (total (store a k 0) 0 n (select a k)) s)"),
                                  "(store a k 0)", "(store a k 1)"),
    "every other cell": (call("a n s", "a n (evens a 0 n)", "(= k (+ j j 1))", "(= (evens (store a k x) 0 n) s)"), "(+ j j 1)", "(+ j j)"),
    "the first match": (call("a n x s", "a n x (find a x 0 n)", f"{INSIDE} (= (select a k) x)", "(and (<= 0 s k) (= (select a s) x))"),
                        "(<= 0 s k)", "(= s k)"),
    "the place of a maximum": (call("a n s", "a n (argmax a n)", INSIDE, "(and (<= 0 s) (< s n) (<= (select a k) (select a s)))"),
                               "(< s n)", "(< s (- n 1))"),
    "a sum in two parts": (call("a n s", "a n (between a 0 n)", INSIDE, "(= s (+ (between a 0 k) (between a k n)))"),
                           "(between a k n)", "(between a (+ k 1) n)"),
    "a sorted prefix": (script("a n", ("(sorted a 0 n)", "(P a n)"), ("(P a n) (<= k n)", "(sorted a 0 k)")), "(<= k n)", "(<= k (+ n 1))"),
    "a copy": (call("a n c", "a n (copy a b n)", INSIDE, "(= (select c k) (select a k))"), "(< k n)", "(<= k n)"),
    "a reversal": (call("a n c", "a n (reverse a 0 (- n 1))", INSIDE, "(= (select c k) (select a (- n k 1)))"), "(- n k 1)", "(- n k)"),
    "shifting twice": (call("a n c", "a n (shift (shift a 0 n) 0 n)", "(<= 0 k) (< (+ k 1) n)", "(= (select c k) (select a (+ k 2)))"),
                       "(< (+ k 1) n)", "(< k n)"),
    "prefix sums stay in range": (call("a n c", "a n (prefixes a n)", "(>= k n)", "(= (select c k) (select a k))"),
                                  "(>= k n)", "(>= k (- n 1))"),
    "summing upwards": (loop("a i n s", ("(>= n 0)", "(P a 0 n 0)"), "(< i n)", "a (+ i 1) n (+ s (select a i))",
                             "(>= i n)", "(= s (between a 0 n))", "(<= 0 i n) (= s (between a 0 i))"),
                        "(P a 0 n 0)", "(P a 0 n 1)"),
    "a sliding window": (loop("a i n s", ("(>= n 0)", "(P a 0 n (between a 0 n))"), "", "a (+ i 1) n (+ (- s (select a i)) (select a (+ i n)))",
                              "", "(= s (between a i (+ i n)))", "(>= n 0) (= s (between a i (+ i n)))"),
                         "(- s (select a i))", "s"),
    "transfers": (loop("a n s", ("true", "(P a n (sum a n))"),
                       f"{INSIDE} (<= 0 j) (< j n) (= b (store a j (- (select a j) x)))"
                       " (= c (ite (>= (select a j) x) (store b k (+ (select b k) x)) a))", "c n s",
                       "", "(= s (sum a n))", "(= s (sum a n))"),
                  "(+ (select b k) x)", "(+ (select a k) x)"),
    "a counter of marks": (loop("a n s", ("true", "(P a n (count a 1 0 n))"),
                                f"{INSIDE} (or (and (= (select a k) 1) (= b (store a k 0)) (= j (- s 1)))"
                                " (and (distinct (select a k) 1) (= b (store a k 1)) (= j (+ s 1))))", "b n j",
                                "(>= n 0)", "(<= 0 s n)", "(= s (count a 1 0 n))"),
                           "(= b (store a k 0))", "(= b a)"),
    "digits as they are read": (loop("a x i s", ("true", "(P a x 0 0)"), "", "(store a i k) x (+ i 1) (+ (* x s) k)",
                                     "", "(= s (horner a x i))", "(>= i 0) (= s (horner a x i))"),
                                "(store a i k)", "(store a (+ i 1) k)"),
    "appending in order": (loop("a n", ("true", "(P a 1)"), "(>= x (select a (- n 1)))", "(store a n x) (+ n 1)",
                                "", "(sorted a 0 n)", "(>= n 1) (sorted a 0 n)"),
                           "(>= x (select a (- n 1)))", "(>= x (select a 0))"),
    "a running maximum": (loop("a n s", ("true", "(P a 1 (select a 0))"), "", "(store a n x) (+ n 1) (ite (> x s) x s)",
                               "", "(= s (largest a n))", "(>= n 1) (= s (largest a n))"),
                          "(ite (> x s) x s)", "x"),
    "filling": (loop("a b i n x", ("(>= n 0)", "(P a a 0 n x)"), "(< i n)", "a (store b i x) (+ i 1) n x",
                     "(>= i n)", "(= b (fill a 0 n x))", "(<= 0 i n) (= b (fill a 0 i x))"),
                "(store b i x)", "(store b (+ i 1) x)"),
}


class Programs(Certified):
    def test_each_is_safe_and_certified(self):
        for name, (program, _, _) in PROGRAMS.items():
            with self.subTest(name):
                # z3 4.8.12 unfolds a definition for ever if it has a call in the condition of an `ite`.
                judge = PATIENT_CVC5 if "(largest " in program or "(argmax " in program else PATIENT_Z3
                self.assertEqual(self.unconfirmed(program, self.certify(program), judge), [])

    def test_each_false_variant_is_refuted(self):
        for name, (program, right, wrong) in PROGRAMS.items():
            with self.subTest(name):
                self.assertEqual(program.count(right), 1)
                self.assertEqual(answer(program.replace(right, wrong), "--jobs", "1").strip(), "unsat")
