"""Hints are proved before they are used: true ones give proofs with certificates, and false ones change nothing."""
import gzip
import random
import re

from generators import Program, condition
from harness import COUNTER, EXAMPLES, SAFE, UNSAFE, Z3, Case, answer, binders, evaluate, judge, parse, run, seconds, unparse, z3_verdicts

GRAY = """(set-logic HORN)
(define-sort W () (_ BitVec 32))
(declare-fun Mix (W W) Bool)
(assert (forall ((x W)) (Mix x (bvxor x (bvlshr x #x00000001)))))
(assert (forall ((x W) (g W) (d W))
  (=> (Mix x g) (Mix (bvxor x d) (bvxor g (bvxor d (bvlshr d #x00000001)))))))
(assert (forall ((x W) (g W)) (=> (and (Mix x g) (= g #x00000000)) (= x #x00000000))))
"""
GRAY_HINT = "(suggest Mix ((x W) (g W)) (= g (bvxor x (bvlshr x #x00000001))))"

ROW = "(a Row) (n Int) (i Int)"
RISING = "(forall ((p Int) (q Int)) (=> (and (<= 0 p) (< p q) (< q i)) (< (select a p) (select a q))))"
DISTINCT_CELLS = f"""(set-logic HORN)
(define-sort Row () (Array Int Int))
(declare-fun Fill (Row Int Int) Bool)
(assert (forall ((a Row) (n Int)) (Fill a n 1)))
(assert (forall ({ROW} (p Int) (q Int))
  (=> (and (Fill a n i) (>= i n) (<= 0 p) (< p q) (< q n)) (distinct (select a p) (select a q)))))
"""
STEP = f"(assert (forall ({ROW} (d Int)) (=> (and (Fill a n i) (< i n) (> d 0)) (Fill (store a i (+ (select a (- i 1)) d)) n (+ i 1)))))"
# The same step as basic blocks, and as a call.
BLOCKS = f"""(declare-fun Body (Int Row Int Int) Bool)(declare-fun Latch (Int Int Row) Bool)
(assert (forall ({ROW} (d Int)) (=> (and (Fill a n i) (< i n) (> d 0)) (Body d a n i))))
(assert (forall ({ROW} (d Int) (b Row)) (=> (and (Body d a n i) (= b (store a i (+ (select a (- i 1)) d)))) (Latch i n b))))
(assert (forall ({ROW}) (=> (Latch i n a) (Fill a n (+ i 1)))))"""
CALL = f"""(declare-fun Append (Row Int Row Int) Bool)
(assert (forall ((a Row) (i Int) (d Int)) (=> (and (> d 0) (> i 0)) (Append a i (store a i (+ (select a (- i 1)) d)) (+ i 1)))))
(assert (forall ({ROW} (b Row) (j Int)) (=> (and (Fill a n i) (< i n) (Append a i b j)) (Fill b n j))))"""

WEIGHTED = """(set-logic HORN)
(define-sort Row () (Array Int Int))
(declare-fun Up (Row Int Int) Bool)(declare-fun Down (Row Int Int) Bool)
(assert (forall ((a Row)) (Up a 0 0)))
(assert (forall ((a Row) (i Int) (s Int)) (=> (Up a i s) (Up a (+ i 1) (+ s (* 3 (select a i)))))))
(assert (forall ((a Row) (i Int) (s Int)) (=> (Up a i s) (Down a i s))))
(assert (forall ((a Row) (i Int) (s Int)) (=> (and (Down a i s) (> i 0)) (Down a (- i 1) (- s (* 3 (select a (- i 1))))))))
(assert (forall ((a Row) (s Int)) (=> (Down a 0 s) (= s 0))))
"""


def sum_function(base):
    return f"(define-fun-rec sum ((a Row) (n Int)) Int (ite ({base} n 0) 0 (+ (sum a (- n 1)) (select a (- n 1)))))"


def statuses(response):
    return [(name, unparse(conjunct), status) for name, conjunct, status in response[1]]


class Suggest(Case):
    def assert_certified(self, script, *options):
        proof = self.folder() / "proof.smt2"
        script += "(check-sat)"
        self.assertEqual(answer(script, "--certificate", proof, *options), "sat\n")
        self.assertEqual(self.unconfirmed(script, proof.read_text(), ["z3", "-in", "-t:20000"]), [])

    def test_bitwise_operations(self):
        self.assert_certified(GRAY + GRAY_HINT)

    def test_a_partial_hint_with_quantifiers(self):
        """It lacks i ≥ 1, and says nothing of the predicates on the way round the loop."""
        for step in (STEP, BLOCKS, CALL):
            with self.subTest(step):
                self.assert_certified(f"{DISTINCT_CELLS}{step}(suggest Fill ({ROW}) {RISING})")

    def test_a_function_of_its_own(self):
        for base in ("<=", "="):
            hints = "".join(f"(suggest {p} ((a Row) (i Int) (s Int)) (and (= s (* 3 (sum a i))) (>= s 0)))" for p in ("Up", "Down"))
            self.assert_certified(WEIGHTED + sum_function(base) + hints)
            model = self.folder() / "model.smt2"
            model.write_text(sum_function(base) + hints.replace("suggest", "define-fun").replace(")) (and", ")) Bool (and"))
            self.assert_certified(WEIGHTED, "--hints", model)

    def test_the_engines_go_on_from_a_proved_hint(self):
        """The hint shows that `bad` stays 0. That s is a square is left to the engines."""
        script = """(set-logic HORN)(define-sort W () (_ BitVec 32))
            (declare-fun P (W W Int Int) Bool)(declare-fun Q (Int Int) Bool)
            (assert (forall ((x W)) (P x (bvnot x) 0 0)))
            (assert (forall ((x W) (y W) (d W) (i Int) (s Int))
              (=> (P x y i s) (P (bvxor x d) (bvxor y d) (+ i 1) (+ s i i (ite (= (bvand x y) #x00000000) 1 2))))))
            (assert (forall ((x W) (y W) (i Int) (s Int)) (=> (P x y i s) (distinct s (+ (* i i) i i 2)))))
            (suggest P ((x W) (y W) (i Int) (s Int)) (= y (bvnot x)))"""
        self.assert_proved(script)

    def test_a_model_has_no_needless_part(self):
        model = self.assert_proved(SAFE + "(suggest P ((i Int) (s Int)) (and (>= i 0) (= s (* i i)) (>= s i)))", "--jobs", "1")
        self.assertEqual(unparse(model[0][4]), "(= s (* i i))")

    def test_statuses(self):
        hints = "(suggest P ((a Int) (b Int)) (and (= b (* a a)) (< a 300)))(push 1)(suggest P ((i Int) (s Int)) (distinct s 2))"
        for script, verdict in ((SAFE, "sat"), (UNSAFE, "unsat")):
            first, before, second, after = parse(answer(script + hints + "(check-sat)(get-info :hints)(pop 1)(check-sat)(get-info :hints)"))
            self.assertEqual((first, second), (verdict, verdict))
            self.assertEqual(statuses(after), [("P", "(= b (* a a))", "proved"), ("P", "(< a 300)", "refuted")])
            self.assertEqual(statuses(before), [*statuses(after), ("P", "(distinct s 2)", "proved")])

    def test_a_hint_whose_function_never_ends(self):
        hint = "(define-fun-rec f ((x Int)) Int (+ 1 (f x)))(suggest P ((i Int) (s Int)) (and (< i 5) (= (f i) 0)))"
        verdict, response = parse(answer(UNSAFE + hint + "(check-sat)(get-info :hints)", "--timeout", seconds(24)))
        self.assertEqual((verdict, [status for _, _, status in response[1]]), ("unsat", ["refuted", "open"]))

    def test_get_invariant_has_what_is_proved(self):
        (invariant,) = parse(answer(GRAY + GRAY_HINT + "(suggest Mix ((x W) (g W)) (bvule g x))(get-invariant Mix)"))
        self.assert_means(unparse(invariant), "(= g (bvxor x (bvlshr x #x00000001)))")

    def test_a_wrong_hint_is_an_error_that_leaves_the_problem_whole(self):
        for hint, message in [
            ("(suggest Q ((i Int)) true)", "Q is not declared"),
            ("(suggest P ((i Int)) true)", "P takes 2 arguments, not 1"),
            ("(suggest P ((i Int) (s Real)) true)", "argument 2 of P has sort Int, not Real"),
            ("(suggest P ((i Int) (s Int)) (+ i s))", "expected Bool"),
            ("(suggest P ((i Int) (s Int)) (P s i))", "cannot apply the predicate P"),
            ("(declare-var v Int)(suggest P ((i Int) (s Int)) (= s v))", "v, which is from declare-var"),
            ("(get-info :hints)", "there is no verdict"),
        ]:
            error, verdict = run(UNSAFE + hint + "(check-sat)").stdout.splitlines()
            self.assertRegex(error, rf'^\(error "stdin:6:\d+: .*{re.escape(message)}')
            self.assertEqual(verdict, "unsat")

    def test_random_hints_change_no_verdict(self):
        """Most are false, and some would prove the query if they were believed. z3 and runs judge their statuses."""
        plain, hinted, ours, questions = [], [], [], []
        for seed in range(30):
            rng = random.Random(seed)
            program = Program(rng, rng.randint(1, 3))
            place, bad = rng.randrange(program.places), f"(and {condition(rng, program.names)} {condition(rng, program.names)})"
            script = program.clauses() + program.clause(place, bad, "false")
            hints = [(place, f"(not {bad})"), (rng.randrange(program.places), "false")]
            hints += [(rng.randrange(program.places), condition(rng, program.names)) for _ in range(4)]
            suggested = "".join(f"(suggest L{p} ({binders(program.names)}) {hint})" for p, hint in hints)
            limit = ("--timeout", seconds(3))
            plain.append(answer(script + "(check-sat)", *limit).strip())
            verdict, response = parse(answer(script + suggested + "(check-sat)(get-info :hints)", *limit))
            hinted.append(verdict)
            visited = [state for _ in range(5) for state in program.run(program.start, 12)]
            for (p, hint), (_, _, status) in zip(hints, response[1], strict=True):
                is_broken = any(q == p and not evaluate(parse(hint)[0], dict(zip(program.names, state))) for q, state in visited)
                self.assertFalse(status == "proved" and is_broken, (seed, hint))
                ours.append({"proved": "sat", "refuted": "unsat", "open": "unknown"}[status])
                questions.append(program.clauses() + program.clause(p, "true", hint) + "(check-sat)")
        self.assert_agreement(plain, hinted, 26)
        self.assertGreater(min(hinted.count("sat"), hinted.count("unsat")), 6)
        self.assert_agreement(ours, z3_verdicts(questions), 75)


class Files(Case):
    def with_hints(self, script, hints, *options):
        path = self.folder() / "hints.smt2"
        path.write_bytes(hints if isinstance(hints, bytes) else hints.encode())
        done = run(script, "--hints", path, "--jobs", "1", *options)
        self.assertEqual(done.returncode, 0, done.stdout)
        return done

    def test_a_model_proves_its_problem_again(self):
        by_hints = 0
        for path in EXAMPLES:
            script = path.read_text()
            if "(check-sat)\n(get-model)" not in script or "declare-fun" not in script:
                continue
            script = script[: script.index("(check-sat)")] + "(check-sat)"
            done = self.with_hints(script, answer(script, "--model"), "-v")
            self.assertEqual(done.stdout, "sat\n", path.name)
            self.assertNotIn("warning", done.stderr, path.name)
            by_hints += " hints: confirmed" in done.stderr
        self.assertGreaterEqual(by_hints, 9)

    def test_the_models_of_other_solvers(self):
        steps = COUNTER.replace("(+ s i i 1)", "(+ s 2)")
        linear = steps + "(assert (forall ((i Int) (s Int)) (=> (P i s) (and (>= i 0) (>= s i)))))(check-sat)"
        late_helper = "(model (define-fun P ((x!0 Int) (x!1 Int)) Bool (and (k!1 x!0) (k!1 (- x!1 x!0))))\n(define-fun k!1 ((x!0 Int)) Bool (>= x!0 0)))"
        for model in (judge(Z3, linear + "(get-model)"), late_helper, gzip.compress(late_helper.encode()),
                      answer(steps + "(get-invariant P)")):
            done = self.with_hints(linear + "(declare-const k!1 Int)", model, "-v")
            self.assertEqual(done.stdout, "sat\n")
            self.assertIn(" hints: confirmed", done.stderr, model)

    def test_an_edited_program_keeps_what_still_holds(self):
        model = "((define-fun Mix ((x W) (g W)) Bool (and (= g (bvxor x (bvlshr x #x00000001))) (bvult x #x00000100))))"
        verdict, response = parse(self.with_hints(GRAY + "(check-sat)(get-info :hints)", model).stdout)
        self.assertEqual((verdict, [status for _, _, status in response[1]]), ("sat", ["proved", "refuted"]))

    def test_what_does_not_fit_gets_one_warning(self):
        for model, message in [
            ("(define-fun Gone ((i Int)) Bool true)", "1:1: Gone is no predicate"),
            ("(define-fun P ((i Int)) Bool false)", "1:1: P takes 2 arguments, not 1"),
            ("(define-fun P ((i Int) (s Int)) Int 0)", "must have sort Bool"),
            ("(define-fun P ((i Int) (s Int)) Bool\n (f i))", "2:3: undeclared symbol f"),
            ("(define-fun-rec P ((i Int) (s Int)) Bool true)", "cannot be recursive itself"),
            ("(assert false)", "(assert ...) is no definition"),
            ("((define-fun P", "so the rest is skipped"),
            ("unknown", "no definition to take as a hint"),
        ]:
            done = self.with_hints(UNSAFE + "(check-sat)(check-sat)", model)
            self.assertEqual(done.stdout, "unsat\nunsat\n")
            self.assertEqual(done.stderr.count(message), 1, done.stderr)
        self.assertEqual(run(SAFE, "--hints", self.folder() / "missing").returncode, 2)
        self.assertEqual(run(SAFE, "--hints", self.folder()).returncode, 2)

    def test_two_files_with_one_name_for_their_helpers(self):
        script, options = "(set-logic HORN)", []
        for name, step in (("P", "(* 2 {})"), ("Q", "(+ x (* 3 {}))")):
            script += f"""(declare-fun {name} (Int Int) Bool)(assert ({name} 0 1))
                (assert (forall ((i Int) (y Int) (x Int)) (=> (and ({name} i y) (= x (+ i 1))) ({name} x {step.format("y")}))))
                (assert (forall ((x Int) (y Int) (z Int)) (=> (and ({name} x y) ({name} x z)) (= y z))))"""
            path = self.folder() / name
            path.write_text(f"""(define-fun-rec g ((x Int)) Int (ite (<= x 0) 1 {step.format("(g (- x 1))")}))
                (define-fun {name} ((x Int) (y Int)) Bool (and (>= x 0) (= y (g x))))""")
            options += ["--hints", path]
        model = self.assert_proved(script, *options, "--jobs", "1")
        self.assertEqual([d[1] for d in model], ["g", "g_1", "P", "Q"])

    def test_a_helper_that_contradicts_itself_proves_nothing(self):
        model = "(define-fun-rec f ((n Int)) Int (+ (f n) 1))(define-fun P ((i Int) (s Int)) Bool (and (< s 20) (= (f i) (f s))))"
        self.assertEqual(self.with_hints(UNSAFE + "(check-sat)", model).stdout, "unsat\n")
