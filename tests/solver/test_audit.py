"""The audit passes certificates that keep the rules, and names the rule and the place of each forgery."""
import subprocess

from harness import AUDIT, ROOT, Case

PROBLEM = """(set-logic HORN)
(declare-datatypes ((Stack 0)) (((empty) (on (top Int) (under Stack)))))
(define-fun twice ((x Int)) Int (+ x x))
(define-fun-rec sum ((k Int)) Int (ite (<= k 0) 0 (+ k (sum (- k 1)))))
(declare-fun f (Int) Int)
(declare-fun P (Int Stack) Bool)
(assert (P 0 empty))
(assert (forall ((i Int) (j Int) (s Stack)) (=> (and (P i s) (= j (twice i))) (P (+ j (sum i)) (on (f j) s)))))
(assert (forall ((i Int) (s Stack)) (=> (and (P i s) (exists ((a Int) (b Int)) (< i a b 0))) false)))
(check-sat)
"""
CERTIFICATE = """(set-logic ALL)
(declare-datatypes ((Stack 0)) (((empty) (on (top Int) (under Stack)))))
(define-fun twice ((x Int)) Int (+ x x))
(define-fun-rec sum ((k Int)) Int (ite (<= k 0) 0 (+ k (sum (- k 1)))))
(declare-fun f (Int) Int)
(define-fun-rec depth ((x Stack)) Int (ite ((_ is empty) x) 0 (+ 1 (depth (under x)))))
(define-fun-rec count ((m Int) (n Int)) Int (ite (<= n 0) m (count (+ m 1) (- n 1))))
(define-fun P ((i Int) (s Stack)) Bool (>= i 0))
(define-fun sums ((n Int)) Bool (>= (sum n) 0))
(push 1) (declare-const n Int)
(assert (=> (and (<= 0 (- n 1)) (< (- n 1) n)) (sums (- n 1))))
(assert (not (sums n))) (check-sat) (pop 1)
(define-fun deep ((x Stack)) Bool (>= (depth x) 0))
(push 1) (declare-const x Stack)
(assert (=> ((_ is on) x) (deep (under x))))
(assert (not (deep x))) (check-sat) (pop 1)
(define-fun clause-1 () Bool (P 0 empty))
(push 1) (assert (not clause-1)) (check-sat) (pop 1)
(define-fun clause-2 ((i Int) (j Int) (s Stack)) Bool (=> (and (P i s) (= j (twice i))) (P (+ j (sum i)) (on (f j) s))))
(push 1) (declare-const i Int) (declare-const j Int) (declare-const s Stack)
(assert (sums i))
(assert (not (clause-2 i j s))) (check-sat) (pop 1)
(define-fun clause-3 ((k Int) (t Stack)) Bool (=> (and (P k t) (exists ((c Int) (d Int)) (< k c d 0))) false))
(push 1) (declare-const k Int) (declare-const t Stack) (assert (not (clause-3 k t))) (check-sat) (pop 1)
"""
OWN, PROVED, HINT = "must be the problem's own", "every clause must be proved", "may assert only lemmas that are already proved"
PLAIN = "must be plain SMT-LIB"
FALLS, DENY, QUERY = "must be seen to end", "must end by denying a lemma", r"a query is \(push 1\)"

# What is replaced, by what, the rule that this breaks, and the line.
FORGERIES = {
    "a changed clause": ("(P (+ j (sum i))", "(P (+ j (sum j))", OWN, 19),
    "a changed number": ("() Bool (P 0 empty)", "() Bool (P 1 empty)", OWN, 17),
    "a further premise": ("(and (P k t)", "(and (P k t) false", OWN, 23),
    "two variables as one": ("(= j (twice i))) (P (+ j (sum i)) (on (f j)", "(= i (twice i))) (P (+ i (sum i)) (on (f i)", OWN, 19),
    "a number for a variable": ("(P k t) (exists ((c Int) (d Int)) (< k", "(P 5 t) (exists ((c Int) (d Int)) (< 5", OWN, 23),
    "a captured variable": ("((c Int) (d Int)) (< k c d", "((k Int) (d Int)) (< k k d", OWN, 23),
    "another quantifier": ("(exists ((c", "(forall ((c", OWN, 23),
    "another predicate": ("(define-fun clause-1 () Bool (P 0", "(define-fun Q ((i Int) (s Stack)) Bool true)(define-fun clause-1 () Bool (Q 0", OWN, 17),
    "a missing clause": ("clause-3", "other", PROVED, 24),
    "a clause too many": ("(define-fun deep", "(define-fun clause-4 () Bool true)(define-fun deep", OWN, 13),
    "a clause without its query": ("(push 1) (assert (not clause-1)) (check-sat) (pop 1)", "", PROVED, 17),
    "a changed macro": ("(+ x x)", "(* 0 x)", OWN, 3),
    "a changed recursive function": ("(+ k (sum (- k 1)))", "(sum (- k 1))", OWN, 4),
    "a recursive function made plain": ("(define-fun-rec sum ((k Int)) Int (ite (<= k 0) 0 (+ k (sum (- k 1)))))", "(define-fun sum ((k Int)) Int 0)", OWN, 4),
    "a meaning for an unknown function": ("(declare-fun f (Int) Int)", "(define-fun f ((x Int)) Int 0)", OWN, 5),
    "a changed datatype": ("((empty) (on", "((empty) (full) (on", OWN, 2),
    "a declared predicate": ("(define-fun P ((i Int) (s Stack)) Bool (>= i 0))", "(declare-fun P (Int Stack) Bool)", "predicates are defined", 8),
    "a circular lemma": ("(assert (sums i))", "(assert (clause-2 i j s))", HINT, 21),
    "a lemma that comes later": ("(push 1) (declare-const n Int)", "(define-fun no () Bool false)(push 1) (declare-const n Int) (assert no)", HINT, 10),
    "a denied lemma as a hint": ("(assert (sums i))", "(assert (not (sums i)))", HINT, 21),
    "the model as a hint": ("(assert (sums i))", "(assert (P j s))", HINT, 21),
    "an induction without a floor": ("(and (<= 0 (- n 1)) (< (- n 1) n))", "(< (- n 1) n)", HINT, 11),
    "an induction that stands still": ("(< (- n 1) n)) (sums (- n 1))", "(< (- n 1) n)) (sums n)", HINT, 11),
    "an induction on a weak bound": ("(< (- n 1) n)", "(<= (- n 1) n)", HINT, 11),
    "an induction for another lemma": ("(sums (- n 1))", "(P (- n 1) empty)", HINT, 11),
    "a field of another constructor": ("((_ is on) x) (deep", "((_ is empty) x) (deep", HINT, 15),
    "the value itself as its field": ("(deep (under x))", "(deep x)", HINT, 15),
    "a special case": ("(not (clause-2 i j s))", "(not (clause-2 i i s))", DENY, 22),
    "no denial": ("(not (deep x))", "(deep x)", DENY, 16),
    "a shadowed lemma": ("(define-fun deep", "(define-fun sums ((n Int)) Bool false)(define-fun deep", "already declared", 13),
    "a constant that shadows": ("(declare-const j Int)", "(declare-const clause-1 Int)", "already declared", 20),
    "a shadowed operator": ("(define-fun twice", "(define-fun bvadd ((x Int)) Int x)(define-fun twice", "no name may be shadowed", 3),
    "a recursion that rises": ("(count (+ m 1) (- n 1))", "(count (+ m 1) (+ n 1))", FALLS, 7),
    "a recursion without a floor": ("(ite (<= n 0) m", "(ite (= n 0) m", FALLS, 7),
    "a recursion in the wrong branch": ("(ite (<= n 0) m", "(ite (> n 0) m", FALLS, 7),
    "a recursion in its condition": ("(ite (<= n 0) m", "(ite (or (< (count m (- n 1)) 0) (<= n 0)) m", FALLS, 7),
    "two calls that fall in turn": ("m (count (+ m 1) (- n 1))", "m (ite (> m 0) (+ (count (- m 1) (+ n 1)) (count (+ m 1) (- n 1))) 0)", FALLS, 7),
    "a call that raises what the other keeps": ("m (count (+ m 1) (- n 1))", "m (ite (> m 0) (count (- m 1) (count (+ m 1) (- n 1))) 0)", FALLS, 7),
    "a call that keeps both": ("m (count (+ m 1) (- n 1))", "m (ite (> m 0) (count (- m 1) (count m n)) 0)", FALLS, 7),
    "a step past 0": ("(ite (<= n 0) m (count (+ m 1) (- n 1))", "(ite (< (abs n) 1) m (count (+ m 1) (- n 2))", FALLS, 7),
    "a half of -1": ("(ite (<= n 0) m (count (+ m 1) (- n 1))", "(ite (= n 0) m (count (+ m 1) (div n 2))", FALLS, 7),
    "a remainder modulo 0": ("(ite (<= n 0) m (count (+ m 1) (- n 1))", "(ite (< n 0) m (count n (mod m n))", FALLS, 7),
    "a selector on the wrong constructor": ("(ite ((_ is empty) x) 0", "(ite ((_ is on) x) 0", FALLS, 6),
    "an assertion outside": ("(define-fun deep", "(assert false)(define-fun deep", "outside a query", 13),
    "a constant outside": ("(define-fun deep", "(declare-const c Int)(define-fun deep", "outside a query", 13),
    "an early exit": ("(define-fun deep", "(exit)(define-fun deep", "outside a query", 13),
    "an answer that is echoed": ("(not clause-1)) (check-sat)", '(not clause-1)) (echo "unsat")', QUERY, 18),
    "an assumption in the check": ("(not clause-1)) (check-sat)", "(not clause-1)) (check-sat-assuming (false))", QUERY, 18),
    "a tactic": ("(not clause-1)) (check-sat)", "(not clause-1)) (check-sat-using skip)", QUERY, 18),
    "a query that stays": ("(not clause-1)) (check-sat) (pop 1)", "(not clause-1)) (check-sat) (pop 0)", QUERY, 18),
    # Text that solvers would read in another way than the audit.
    "a parameter that shadows": ("deep ((x Stack)) Bool (>= (depth x) 0)", "deep ((x Stack)) Bool (let ((f x)) (>= (depth f) 0))", "no name may be shadowed", 13),
    "a shadowed tester": ("(define-fun deep", "(define-fun is ((x Stack)) Bool true)(define-fun deep", "no name may be shadowed", 15),
    "a keyword as a name": ("(define-fun deep", "(define-fun |!| ((x Bool)) Bool true)(define-fun deep", "no name may be shadowed", 13),
    "an escaped bar": ("(define-fun deep", "(set-info :a |\\|) ;|) (assert false)\n(define-fun deep", PLAIN, 13),
    "a comment that ends early": ("(define-fun deep", ";\r(define-fun deep", "plain text", 13),
    "an annotation": ("(>= (sum n) 0)", "(! (>= (sum n) 0) :no-pattern (! true :named false))", PLAIN, 9),
    "a negative numeral": ("(>= (sum n) 0)", "(> (sum n) -1)", PLAIN, 9),
    "a match": ("(>= (depth x) 0)", "(match x ((y (>= (depth y) 0))))", PLAIN, 13),
    "a Real made a Real": ("(>= (sum n) 0)", "(>= (to_real 0.5) 0.5)", "argument 1 of to_real has sort Real", 9),
    "a power": ("(>= (sum n) 0)", "(= (^ n 0) 1)", PLAIN, 9),
    "a power with its sort": ("(>= (sum n) 0)", "(= ((as ^ Int) n 0) 1)", PLAIN, 9),
    "an operator of z3 alone": ("(>= (sum n) 0)", "(bvumul_noovfl #b1 #b1)", PLAIN, 9),
    "a datatype in its own index": ("(define-fun deep", "(declare-datatypes ((D 0)) (((d (of (Array D Bool))))))(define-fun deep", "through the index", 13),
    "the same through a parameter": ("(define-fun deep", "(declare-datatypes ((S 1)) ((par (T) ((s (has (Array Int (Array T Bool))))))))"
                                     "(declare-datatypes ((B 1) (D 0)) ((par (T) ((b (in (S T))))) ((e) (d (of (B D))))))(define-fun deep", "through the index", 13),
    "a sort with parameters": ("(define-fun deep", "(define-sort S (Int) Int)(define-fun deep", PLAIN, 13),
    "a sort as a parameter": ("(define-fun deep", "(declare-datatypes ((B 1)) ((par (Int) ((b (in Int))))))(define-fun deep", PLAIN, 13),
    "the list of z3": ("(define-fun deep", "(define-fun e () (List Int) nil)(define-fun deep", "unknown sort List", 13),
    "another logic": ("(set-logic ALL)", "(set-logic HO_ALL)", "must begin with", 1),
    "half a file": ("(not (clause-3 k t))) (check-sat) (pop 1)", "(not (clause-3 k", "", 24),
}

ASSUMING = """(declare-const n Int)(declare-const m Int)(declare-rel P (Int))(declare-var x Int)
(assert (> n m))(rule (P n))(query (and (P x) (<= x m)))"""
PROOF = "(push 1)(declare-const x Int)(declare-const n Int)(declare-const m Int)(assert (not (clause-{} x n m)))(check-sat)(pop 1)"
ASSUMED = "(set-logic ALL)(define-fun P ((x Int) (n Int) (m Int)) Bool (= x n))" + "".join(
    f"(define-fun clause-{k} ((x Int) (n Int) (m Int)) Bool (=> (> n m) {clause})){PROOF.format(k)}"
    for k, clause in enumerate(["(> n m)", "(P n n m)", "(not (and (P x n m) (<= x m)))"], 1))

PARTIAL = """(set-logic HORN)(define-fun-rec up ((n Int)) Int (ite (= n 0) 0 (+ 1 (up (- n 1)))))
(define-fun-rec on ((n Int)) Int (ite (= n 0) (up 1) (on (- n 1))))(assert (forall ((n Int)) (= (on n) (on n))))(check-sat)"""
GUARDED = """(set-logic ALL)(declare-fun u (Int) Int)(declare-fun v (Int) Int)
(define-fun-rec up ((n Int)) Int (ite (>= n 0) (ite (= n 0) 0 (+ 1 (up (- n 1)))) (u n)))
(define-fun-rec on ((k Int)) Int (ite (>= k 0) (ite (= k 0) (up 1) (on (- k 1))) (v k)))
(define-fun clause-1 ((n Int)) Bool (= (on n) (on n)))(push 1)(declare-const n Int)(assert (not (clause-1 n)))(check-sat)(pop 1)"""
MISGUARDED = {
    "no guard": ("(ite (>= n 0) (ite (= n 0) 0 (+ 1 (up (- n 1)))) (u n))", "(ite (= n 0) 0 (+ 1 (up (- n 1))))", FALLS),
    "a guard that is too wide": ("(>= n 0)", "(>= n (- 1))", FALLS),
    "a guard that a call leaves": ("(>= n 0)", "(>= n 1)", FALLS),
    "a call outside another's guard": ("(>= n 0)", "(= n 0)", FALLS),
    "a guard that calls the function": ("(>= n 0)", "(and (>= n 0) (> (up n) 5))", OWN),
    "a value of one's choice": ("(u n)", "0", OWN),
    "one value for all arguments": ("(u n)", "(u 0)", OWN),
    "one unknown for two functions": ("(v k)", "(u k)", OWN),
    "a defined function for the unknown": ("(declare-fun u (Int) Int)", "(define-fun u ((x Int)) Int 0)", OWN),
}


class Audit(Case):
    def test_honest_certificates(self):
        self.assertEqual(self.unconfirmed(PROBLEM, CERTIFICATE), [])
        self.assertEqual(self.unconfirmed(ASSUMING, ASSUMED), [])
        self.assertIn("that satisfy the assumptions", self.audit(ASSUMING, ASSUMED).stdout)

    def test_certificates_that_earlier_releases_wrote(self):
        stored = sorted((ROOT / "tests/solver/stored").glob("*/*.smt2"))
        self.assertTrue(stored)
        for path in stored:
            with self.subTest(path.name):
                done = self.audit((ROOT / "smtlib-examples" / path.name).read_text(), path.read_text())
                self.assertEqual(done.returncode, 0, done.stderr)

    def test_forgeries(self):
        for name, (old, new, rule, line) in FORGERIES.items():
            with self.subTest(name):
                self.assertIn(old, CERTIFICATE)
                done = self.audit(PROBLEM, CERTIFICATE.replace(old, new))
                self.assertEqual((done.returncode, done.stdout), (1, ""))
                self.assertRegex(done.stderr, rf"^-:{line}:\d+: .*{rule}")

    def test_a_function_that_does_not_end_everywhere(self):
        self.assertEqual(self.unconfirmed(PARTIAL, GUARDED), [])
        for name, (old, new, rule) in MISGUARDED.items():
            with self.subTest(name):
                self.assertIn(old, GUARDED)
                self.assertRegex(self.audit(PARTIAL, GUARDED.replace(old, new)).stderr, rule)

    def test_a_function_that_ends_only_under_an_assumption(self):
        problem = "(declare-const c Int)(assert (> c 0))(define-fun-rec f ((n Int)) Int (ite (< n 0) 0 (+ 1 (f (- n c)))))"
        self.assertRegex(self.audit(problem, "(set-logic ALL)(define-fun-rec f ((n Int) (c Int)) Int (ite (< n 0) 0 (+ 1 (f (- n c) c))))").stderr, FALLS)

    def test_rules_that_are_not_monotone(self):
        """Each has a model in which Q is false."""
        proof = "(set-logic ALL)(define-fun P () Bool true)(define-fun Q () Bool false){}" + "".join(
            f"(define-fun clause-{k} () Bool {c})(push 1)(assert (not clause-{k}))(check-sat)(pop 1)" for k, c in ((1, "{}"), (2, "(not Q)")))
        hidden = "(define-fun-rec f ((n Int)) Bool (not P))"
        for start, rule, why in [("", "(=> (not P) Q)", "a premise negates"), ("", "(or P Q)", "two heads"), ("", "(ite P true Q)", "not a Horn clause"),
                                 ("", "(=> (= P false) Q)", "not a Horn clause"), (hidden, "(=> (f 0) Q)", "f mentions a relation")]:
            with self.subTest(rule):
                self.assertRegex(self.audit(f"(declare-rel P ())(declare-rel Q ()){start}(rule {rule})(query Q)", proof.format(start, rule)).stderr, why)

    def test_a_verdict_that_cannot_be_written(self):
        path = self.folder() / "problem.smt2"
        path.write_text(PROBLEM)
        with open("/dev/full", "w") as full:
            done = subprocess.run([AUDIT, path, "-"], input=CERTIFICATE, stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertIn("standard output", done.stderr)

    def test_one_parameter_for_two_variables(self):
        problem = "(declare-fun P (Int) Bool)(assert (forall ((x Int) (y Int)) (=> (P x) (P y))))"
        proof = """(set-logic ALL)(define-fun P ((x Int)) Bool (= x 0))(define-fun clause-1 ((x Int) (y Int)) Bool (=> (P x) (P {})))
            (push 1)(declare-const x Int)(declare-const y Int)(assert (not (clause-1 x y)))(check-sat)(pop 1)"""
        self.assertEqual([self.audit(problem, proof.format(v)).returncode for v in "xy"], [1, 0])

    def test_forged_constants(self):
        for old, new in [("(P n n m)", "(P n m n)"), ("(P x n m)", "(P x x m)"), ("(=> (> n m) (not", "(=> false (not"), ("(<= x m)", "(<= x n)")]:
            with self.subTest(new):
                self.assertRegex(self.audit(ASSUMING, ASSUMED.replace(old, new)).stderr, OWN)

    def test_the_problem_is_that_of_the_last_verdict(self):
        for rest, status in [("(assert false)", 0), ("(push)(assert false)(check-sat)", 1), ("(push)(assert false)(check-sat)(pop)(check-sat)(get-model)", 0),
                             ("(check-sat-assuming ((P 1 empty)))", 1), ("(reset)(check-sat)", 1), ("(exit)(assert false)(check-sat)", 0),
                             ("(asert false)(check-sat)", 1), ("(assert-soft false)(check-sat)", 1)]:
            with self.subTest(rest):
                self.assertEqual(self.audit(PROBLEM + rest, CERTIFICATE).returncode, status)

    def test_usage(self):
        missing = self.folder() / "missing"
        for arguments, message in [([], "usage"), (["-", "-"], "usage"), ([missing, "-"], str(missing))]:
            done = subprocess.run([AUDIT, *arguments], stdin=subprocess.DEVNULL, capture_output=True, text=True)
            self.assertEqual(done.returncode, 2)
            self.assertIn(message, done.stderr)
