"""A script's recursive functions: where they end, what holds where they do not, and those over datatypes."""
from harness import Z3, answer, binders, judge, parse, run, seconds, unparse
from solver.test_certificates import PATIENT_CVC5, Certified
from solver.test_views import LIST, TREE, horn

WORD = "(_ BitVec 64)"
ZERO, ONE = "(_ bv0 64)", "(_ bv1 64)"
INTS = "(Seq1 Int)"
NONE = f"(as none {INTS})"

FACTORIAL = "(define-fun-rec f ((n Int)) Int (ite (= n 0) 1 (* n (f (- n 1)))))"
QUOTIENT = "(define-fun-rec f ((a Int) (b Int)) Int (ite (< a b) 0 (+ 1 (f (- a b) b))))"
COLLATZ = "(define-fun-rec f ((n Int)) Int (ite (= n 1) 0 (+ 1 (f (ite (= (mod n 2) 0) (div n 2) (+ (* 3 n) 1))))))"

# Definitions of f that end everywhere.
TOTAL = {
    "counting up": "(define-fun-rec f ((i Int) (n Int)) Int (ite (>= i n) 0 (+ i (f (+ i 1) n))))",
    "two steps": "(define-fun-rec f ((n Int)) Int (ite (< n 2) n (+ (f (+ n (- 1))) (f (- n 2)))))",
    "Ackermann": "(define-fun-rec f ((m Int) (n Int)) Int (ite (<= m 0) (+ n 1) (ite (<= n 0) (f (- m 1) 1) (f (- m 1) (f m (- n 1))))))",
    "Euclid": "(define-fun-rec f ((a Int) (b Int)) Int (ite (= b 0) a (f b (mod a b))))",
    "subtraction": "(define-fun-rec f ((a Int) (b Int)) Int (ite (or (<= a 0) (<= b 0) (= a b)) a (ite (> a b) (f (- a b) b) (f a (- b a)))))",
    "arguments that swap": "(define-fun-rec f ((a Int) (b Int)) Int (ite (or (<= a 0) (<= b 0)) 0 (f b (- a 1))))",
    "bisection": "(define-fun-rec f ((l Int) (h Int)) Int (let ((m (div (+ l h) 2))) (ite (<= (- h l) 1) l (+ (f l m) (f m h)))))",
    "trial division": "(define-fun-rec f ((n Int) (d Int)) Bool (or (> (* d d) n) (and (distinct (mod n d) 0) (f n (+ d 1)))))",
    "exact division": "(define-fun-rec f ((x Int)) Int (ite (and (distinct x 0) (= (mod x 4294967296) 0)) (f (div x 4294967296)) x))",
    "McCarthy": "(define-fun-rec f ((n Int)) Int (ite (> n 100) (- n 10) (f (f (+ n 11)))))",
    "a real that falls": "(define-fun-rec f ((x Real)) Int (ite (< x 1.0) 0 (+ (f (- x 0.5)) (f (/ x 2.0)))))",
    "many ways to one call": "(define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (let ((t (f (- n 1)))) "
                             + "".join(f"(let ((t (ite (> n {k}) (+ t 1) (- t 2)))) " for k in range(30)) + "t" + ")" * 33,
    "a partner that does not end": "(define-funs-rec ((f ((n Int)) Int) (g ((n Int)) Int)) ((ite (<= n 0) 0 (f (- n 1))) (g (f n))))",
    "a turn without progress": "(define-funs-rec ((f ((n Int)) Bool) (g ((b Bool) (k Int)) Bool)) ((g true n) (or (<= k 0) (f (- k 1)))))",
    "a word that falls": f"(define-fun-rec f ((w {WORD})) Int (ite (= w {ZERO}) 0 (+ 1 (f (bvand w (bvsub w {ONE}))))))",
    "a word that wraps": f"(define-fun-rec f ((i {WORD}) (n {WORD})) Int (ite (= i n) 0 (+ 1 (f (bvadd i {ONE}) n))))",
    "a signed word": f"(define-fun-rec f ((i {WORD}) (n {WORD})) Int (ite (bvslt i n) (+ 1 (f (bvadd i {ONE}) n)) 0))",
    "two fields down": f"{LIST}(define-fun-rec f ((l {INTS})) Bool (or (= {NONE} l) (= (rest l) {NONE}) (f (rest (rest l)))))",
    "merging": f"{LIST}(define-fun-rec f ((a {INTS}) (b {INTS})) Int (match a ((none 0) ((more x r) (+ 1 (f b r))))))",
}

# A definition, arguments at which it does not end, and a claim that only its equation there would prove.
ENDLESS = {
    "a quotient by 0": (QUOTIENT, "false", "(f 1 0)"),
    "a factorial below 0": (FACTORIAL, "(= (f (- 1)) (- (f (- 2))))", "(f (- 1))"),
    "a cycle": (COLLATZ, "false", "(f 0)"),
    "a call that stands still": ("(define-fun-rec f ((n Int)) Int (+ 1 (f n)))", "false", "(f 3)"),
    "no base": ("(define-fun-rec f ((n Int)) Int (f (- n 1)))", "(= (f 1) (f 0))", "(f 1)"),
    "through another": (f"{QUOTIENT}(define-fun-rec g ((n Int)) Int (ite (<= n 0) (* 0 (f 1 n)) (g (- n 1))))", "(= (g 0) 0)", "(g 0)"),
    "two that call each other": ("(define-funs-rec ((f ((n Int)) Int) (g ((n Int)) Int)) ((+ 1 (g n)) (ite (> n 0) 0 (f n))))", "false", "(f 0)"),
    "a step that is a constant": ("(declare-const c Int)(assert (= c 0))(define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (+ 1 (f (- n c)))))", "false", "(f 1)"),
    "the wrong constructor": (f"{LIST}(define-fun-rec f ((l {INTS})) Int (+ 1 (f (rest l))))", f"(distinct (rest {NONE}) {NONE})", f"(f {NONE})"),
    "a word": (f"(define-fun-rec f ((w {WORD})) Int (ite (= w {ZERO}) 0 (+ 1 (f (bvashr w {ONE})))))", "false", f"(f (bvneg {ONE}))"),
}


def counting(definition, start, first, step, claim):
    return horn(f"{definition}(declare-fun P (Int Int Int) Bool)", binders("nir"),
                f"(=> {start} (P n 0 {first}))", f"(=> (and (P n i r) (< i n)) (P n (+ i 1) {step}))", f"(=> (and (P n i r) (>= i n)) {claim})")


class Termination(Certified):
    def test_a_total_function_is_copied_as_it_is(self):
        for name, definition in TOTAL.items():
            with self.subTest(name):
                command = parse(definition)[-1]
                _, bound, _ = command[1][0] if command[0] == "define-funs-rec" else command[1:4]
                call = f"(f {' '.join(v for v, _ in bound)})"
                script = f"(set-logic HORN){definition}(assert (forall {unparse(bound)} (= {call} {call})))(check-sat)"
                self.assertNotIn("unspecified", self.assert_certified(script))

    def test_nothing_follows_where_evaluation_does_not_end(self):
        for name, (definition, claim, call) in ENDLESS.items():
            with self.subTest(name):
                premise = f"(>= (abs {call}) 0)"
                clauses = f"(set-logic HORN){definition}(declare-fun P (Int) Bool)(assert (P 0))(assert (forall ((x Int)) (=> (and (P x) {premise}) {claim})))"
                self.assertIn(answer(clauses + "(check-sat)", "--timeout", seconds(1)), ("unknown\n", "unsat\n"))
                self.assertIn(answer(f"{definition}(assert (and {premise} (not {claim})))(check-sat)", "--timeout", seconds(1)), ("unknown\n", "sat\n"))

    def test_a_guard_keeps_the_bug(self):
        script = horn(f"{QUOTIENT}(declare-fun P (Int Int) Bool)", binders("ab"), "(=> (> a 5) (P a 0))", "(=> (P a b) (and (> b 0) (>= (f a b) 0)))")
        self.assertEqual(answer(script), "unsat\n")

    def test_summaries_and_invariants_keep_the_guarded_runs(self):
        script = horn(f"{QUOTIENT}(declare-fun P (Int Int) Bool)", binders("xb"), "(P 1 0)",
                      "(=> (and (P x b) (>= x 0) (= b 0)) (P (ite (> b 0) (f x b) (+ x 1)) b))").replace("(check-sat)", "")
        for command, claim in [("get-loop-summary P", "(P.summary 1 0 3 0)"), ("get-loop-summary P :degree auto", "(P.summary 1 0 3 0)"),
                               ("get-invariant P", "(P.invariant 3 0)")]:
            with self.subTest(command):
                self.assertEqual(judge(Z3, answer(f"{script}({command})") + f"(assert {claim})(check-sat)"), "sat\n")

    def test_a_partial_function_is_used_on_its_domain(self):
        for name, script in {
            "factorial": counting(FACTORIAL, "(>= n 0)", "1", "(* r (+ i 1))", "(= r (f n))"),
            "a sum from i to n": horn("(define-fun-rec f ((i Int) (n Int)) Int (ite (= i n) 0 (+ (* i i i i) (f (+ i 1) n))))(declare-fun P (Int Int Int) Bool)", binders("nir"),
                                      "(=> (>= n 0) (P n 0 0))", "(=> (and (P n i r) (< i n)) (P n (+ i 1) (+ r (* i i i i))))", "(=> (P n n r) (= r (f 0 n)))"),
            "a quotient": horn(f"{QUOTIENT}(declare-fun P (Int Int Int Int) Bool)", binders("abrq"), "(=> (and (>= a 0) (> b 0)) (P a b a 0))",
                               "(=> (and (P a b r q) (>= r b)) (P a b (- r b) (+ q 1)))", "(=> (and (P a b r q) (< r b)) (= q (f a b)))"),
            "a gcd by subtraction": horn("(define-fun-rec f ((a Int) (b Int)) Int (ite (= a b) a (ite (> a b) (f (- a b) b) (f a (- b a)))))(declare-fun P (Int Int Int Int) Bool)",
                                         binders("abxy"), "(=> (and (> a 0) (> b 0)) (P a b a b))", "(=> (and (P a b x y) (> x y)) (P a b (- x y) y))",
                                         "(=> (and (P a b x y) (< x y)) (P a b x (- y x)))", "(=> (P a b x x) (= x (f a b)))"),
            "an assumption": counting("(declare-const c Int)(assert (> c 0))(define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (+ 1 (f (- n c)))))",
                                      "(>= n 0)", "0", "r", "(= (f c) (+ r 1 (f 0)))"),
            "the last element": horn(f"{LIST}(define-fun-rec f ((l {INTS})) Int (ite (= (rest l) {NONE}) (first l) (f (rest l))))(declare-fun P ({INTS} Int) Bool)",
                                     f"(l {INTS}) {binders('xy')}", f"(P (more x {NONE}) x)", "(=> (P l x) (P (more y l) x))", "(=> (P l x) (= x (f l)))"),
        }.items():
            with self.subTest(name):
                certificate = self.assert_certified(script)
                self.assertIn("(declare-fun f.unspecified", certificate)

    def test_a_certificate_does_without_a_function_that_it_need_not_unfold(self):
        script = counting(COLLATZ, "(>= n 0)", "(abs (f n))", "(+ r 1)", "(>= r n)")
        self.assertEqual(self.unconfirmed(script, self.assert_certified(script), PATIENT_CVC5), [])

    def test_functions_without_a_domain(self):
        for name, (sort, body, argument) in {
            "a Boolean": ("Bool", "(+ 1 (f x))", "true"), "a list": (INTS, "(f x)", NONE), "a string": ("String", '(f (str.++ x "a"))', '""'),
            "large steps": ("Int", f"(f (* {2**29} {2**29} {2**29} x))", "1"),
            "a lambda": ("Int", "(ite (= x (ite (= (lambda ((i Int)) i) (lambda ((j Int)) x)) 1 0)) 0 (f (- x 1)))", "1"),
        }.items():
            with self.subTest(name):
                script = f"(set-logic HORN){LIST}(define-fun-rec f ((x {sort})) Int {body})(assert (forall ((n Int)) (= (+ n (f {argument})) (+ (f {argument}) n))))(check-sat)"
                self.assertEqual(self.audit(script, self.certify(script)).returncode, 0)

    def test_definitions_stand_when_there_is_no_time_to_find_their_domains(self):
        names = [f"f{k}" for k in range(200)]  # each search goes on to its limit of counted work
        heads = "".join(f"({f} ({binders('abcde')}) Int)" for f in names)
        bodies = "".join(f"(ite (or (= a b) (= b c) (= c d) (= d e) (= e 7)) 1 ({f} (* a b) (* b c) (* c d) (* d e) (* e e)))" for f in names)
        script = f"(define-funs-rec ({heads}) ({bodies}))(set-option :timeout 0)"
        done = run(script + "(assert (distinct (f199 2 1 2 3 3) 1))(check-sat)", "--timeout", "2")
        self.assertEqual(done.stdout, "unsat\n")
        self.assertRegex(done.stderr, r"^; warning: stdin:1:1: there was no time to find where f\d+ ends")

    def test_a_base_case_has_its_certificate(self):
        self.assert_certified(counting(COLLATZ, "(>= n 0)", "0", "r", "(= r (f 1))"))

    def test_following_the_calls_proves_more_than_a_certificate_can(self):
        done = run(counting(COLLATZ, "(>= n 0)", "8", "r", "(= r (f 6))") + "(get-certificate)")
        self.assertRegex(done.stdout, r'^sat\n\(error ".*there is no certificate: .* such as f, .* cannot see that it ends"\)\n$')


LENGTH = f"(define-fun-rec size ((l {INTS})) Int (ite ((_ is none) l) 0 (+ 1 (size (rest l)))))"
APPEND = f"(define-fun-rec join ((a {INTS}) (b {INTS})) {INTS} (match a ((none b) ((more x r) (more x (join r b))))))"
REVERSE = f"(define-fun-rec turn ((a {INTS})) {INTS} (match a ((none {NONE}) ((more x r) (join (turn r) (more x {NONE}))))))"
NODES = "(define-fun-rec nodes ((t Tree)) Int (match t ((leaf 0) ((node a k b) (+ 1 (nodes a) (nodes b))))))"
INSERT = "(define-fun-rec put ((t Tree) (x Int)) Tree (match t ((leaf (node leaf x leaf)) ((node a k b) (ite (< x k) (node (put a x) k b) (node a k (put b x)))))))"
LEAVES = "(define-fun-rec leaves ((t Tree)) Int (match t ((leaf 1) ((node a k b) (+ (leaves a) (leaves b))))))"


def over_lists(definitions, arguments, *rules):
    return horn(f"{LIST}{definitions}(declare-fun P ({arguments}) Bool)", binders("abc", INTS) + binders("nxy"), *rules)


# A safe script, and a change that makes it unsafe.
FOLDS = {
    "popping": (over_lists(LENGTH, f"{INTS} {INTS} Int", "(P a a 0)", "(=> (P a (more x b) n) (P a b (+ n 1)))", f"(=> (P a {NONE} n) (= n (size a)))"), "(+ n 1)", "(+ n 2)"),
    "a bound from a law": (over_lists(LENGTH, f"{INTS} {INTS} Int", "(P a a 0)", "(=> (P a (more x b) n) (P a b (+ n 1)))", "(=> (P a b n) (<= n (size a)))"), "(<= n", "(< n"),
    "a test": (over_lists(f"(define-fun-rec good ((l {INTS})) Bool (or (= l {NONE}) (and (> (first l) 0) (good (rest l)))))", INTS,
                          f"(P {NONE})", "(=> (and (P a) (> x 2)) (P (more x a)))", "(=> (P (more x a)) (P a))", "(=> (P a) (good a))"), "(> x 2)", "(>= x 0)"),
    "a further argument": (over_lists(f"(define-fun-rec count ((v Int) (l {INTS})) Int (match l ((none 0) ((more h r) (+ (ite (= h v) 1 0) (count v r))))))", f"{INTS} Int Int",
                                      f"(P {NONE} y 0)", "(=> (P a y n) (P (more x a) y (ite (= x y) (+ n 1) n)))", "(=> (P a y n) (= n (count y a)))"), "(= x y)", "(<= x y)"),
    "a constant argument": (over_lists(f"(define-fun-rec count ((v Int) (l {INTS})) Int (match l ((none 0) ((more h r) (+ (ite (= h v) 1 0) (count v r))))))", f"{INTS} Int",
                                       f"(P {NONE} 0)", "(=> (P a n) (P (more x a) (ite (= x 7) (+ n 1) n)))", "(=> (P a n) (= n (count 7 a)))"), "(= x 7)", "(<= x 7)"),
    "insertion into a tree": (horn(f"{TREE}{NODES}{INSERT}(declare-fun P (Tree Int) Bool)", "(a Tree)" + binders("nx"), "(P leaf 0)",
                                   "(=> (P a n) (P (put a x) (+ n 1)))", "(=> (P a n) (= n (nodes a)))"), "(+ n 1)", "(+ n x)"),
    "a function that builds": (over_lists(LENGTH + APPEND + REVERSE, f"{INTS} Int", f"(P {NONE} 0)", "(=> (P a n) (P (turn (more x a)) (+ n 1)))",
                                          "(=> (and (P a n) (P b x)) (P (join a b) (+ n x)))", "(=> (P a n) (= n (size a)))"), "(+ n x)", "n"),
    "two folds of a tree": (horn(f"{TREE}{NODES}{LEAVES}(declare-fun P (Tree) Bool)", binders("ab", "Tree") + "(k Int)", "(P leaf)",
                                 "(=> (and (P a) (P b)) (P (node a k b)))", "(=> (P a) (= (leaves a) (+ (nodes a) 1)))"), "(+ (nodes a) 1)", "1"),
    "an unknown function of subtrees": (horn(f"{TREE}(declare-fun h (Tree) Int)(declare-fun P (Tree Int) Bool)", "(a Tree) (k Int)", "(P a 0)",
                                             "(=> (and (P a k) (< (h a) (h (left a)) (h (right a)))) (P (left a) (+ k 1)))", "(=> (P a k) (>= k 0))"), "(P a 0)", "(P a (- 1))"),
}


class Folds(Certified):
    def test_proofs_and_bugs(self):
        for name, (script, old, new) in FOLDS.items():
            with self.subTest(name):
                self.assert_certified(script)
                self.assertIn(old, script)
                self.assertEqual(answer(script.replace(old, new), "--jobs", "1"), "unsat\n")

    def test_a_sum_that_turns_negative_late(self):
        script = over_lists(f"(define-fun-rec total ((l {INTS})) Int (ite (= l {NONE}) 0 (+ (first l) (total (rest l)))))", f"{INTS} Int",
                            f"(P {NONE} 0)", "(=> (P a n) (P (more (- 1000 n) a) (+ n 1)))", "(=> (P a n) (>= (total a) 0))")
        self.assertIn(answer(script, "--timeout", "2"), ("unknown\n", "unsat\n"))

    def test_two_sorts_with_one_name(self):
        script = """(set-logic HORN)(declare-fun A ((List Int) Int) Bool)(assert (A nil 0))
            (assert (forall ((l (List Int)) (n Int)) (=> (A l n) (A (insert n l) (+ n 1)))))
            (declare-datatypes ((List 1)) ((par (E) ((end) (on (below (List E)) (top E))))))(declare-fun B ((List Int) Int) Bool)(assert (B end 0))
            (assert (forall ((l (List Int)) (n Int)) (=> (B l n) (and (B (on l n) (+ n 1)) (>= n 0)))))
            (assert (forall ((l (List Int)) (n Int) (x Int)) (=> (B (on l x) n) (B l (- n 1)))))(check-sat)"""
        self.assertEqual(answer(script), "sat\n")
