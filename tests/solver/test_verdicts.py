from random import Random

from generators import Program, condition
from harness import SAFE, UNSAFE, Case, answer, evaluate, functions_of, holds, numeral, parse, unparse
from semantics import violations

ENGINES = ["auto", "summary", "conjecture", "unroll", "pdr"]


def loop(sorts, start, guard, step, claim):
    """One predicate over x, y and z, as many as there are sorts."""
    names = "xyz"[: len(sorts)]
    every = f"forall ({' '.join(f'({n} {s})' for n, s in zip(names, sorts))})"
    here = f"(P {' '.join(names)})"
    return (
        f"(set-logic HORN)(declare-fun P ({' '.join(sorts)}) Bool)(assert ({every} (=> {start} {here})))"
        f"(assert ({every} (=> (and {here} {guard}) (P {step}))))(assert ({every} (=> {here} {claim})))"
    )


INT = ["Int"] * 3
ARRAY = "(Array Int Int)"


class RandomPrograms(Case):
    def assert_derivation(self, script, steps):
        """Replays each step on the assertion that it names."""
        assertions = [c[1] for c in parse(script) if c[0] == "assert"]
        for step in steps:
            fields = dict(zip(step[2::2], step[3::2]))
            clause = assertions[int(fields[":clause"]) - 1]
            given = [steps[int(k) - 1][-1] for k in fields[":premises"]]
            self.assertTrue(all(int(k) < int(step[1]) for k in fields[":premises"]))
            values = {name: evaluate(v, {}) for name, v in fields[":values"]}
            for extra, expected in (([], False), ([fields[":derives"]], fields[":derives"] != "false")):
                true = {(f[0], *(evaluate(a, {}) for a in f[1:])) for f in given + extra if f != "false"}
                names = [c[1] for c in parse(script) if c[0] == "declare-fun"]
                predicates = {n: lambda *a, n=n: (n, *a) in true for n in names}
                if extra or fields[":derives"] not in given:
                    self.assertEqual(evaluate(clause[2] if clause[0] == "forall" else clause, values | predicates), expected)
        self.assertEqual(steps[-1][-1], "false")

    def test_a_planted_bug_is_never_called_safe(self):
        found = 0
        for seed in range(40):
            program = Program(Random(seed), 1 + seed % 3)
            place, state = program.run(program.start, seed % 7)[-1]
            target = " ".join(f"(= {name} {numeral(n)})" for name, n in zip(program.names, state))
            script = program.clauses() + program.clause(place, f"(and {target})", "false")
            engine = ENGINES[seed % len(ENGINES)]
            verdict, *proof = parse(answer(script + "(check-sat)", "--trace", "--engine", engine, "--timeout", "3"))
            self.assertNotEqual(verdict, "sat", seed)
            if verdict == "unsat":
                found += 1
                self.assert_derivation(script, proof[0])
        self.assertGreater(found, 24)

    def test_a_judge_confirms_each_model(self):
        proved = 0
        for seed in range(100, 140):
            rng = Random(seed)
            program = Program(rng, 1 + seed % 2)
            bad = f"(and {condition(rng, program.names)} {condition(rng, program.names)} {condition(rng, program.names)})"
            script = program.clauses() + program.clause(0, bad, "false")
            verdict, *model = parse(answer(script + "(check-sat)", "--model", "--timeout", "1"))
            if verdict == "sat":
                proved += 1
                self.assert_confirmed(script, model[0])
        self.assertGreater(proved, 15)


class Engines(Case):
    def test_summaries_prove(self):
        for script in [
            SAFE,
            loop(INT, "(and (= x 0) (= y 0))", "true", "(+ x 1) (+ y z) z", "(= y (* x z))"),
            loop(INT[:2], "(and (= x 0) (= y 0))", "(< x 2000)", "(+ x 1) (ite (< x 700) (+ y 3) (- y 1))", "(=> (= x 2000) (= y 800))"),
            loop(["Real", "Real", "Bool"], "(and (= x 0.0) (= y 1.0) z)", "z", "(+ x 0.25) (+ y 0.5) z", "(and z (< x y))"),
        ]:
            with self.subTest(script):
                self.assert_proved(script, "--engine", "summary")

    def test_conjectures_prove(self):
        for script in [
            loop(INT, "(and (= x 0) (= y 1))", "true", "(+ x y) (* y z) z", "(= (* x (- z 1)) (- y 1))"),
            loop(INT[:2], "(and (= x 1) (= y 1))", "true", "(+ x 1) (* x y)", "(> y 0)"),
            loop(INT[:2], "(and (= x 3) (= y 0))", "true", "(+ x (* 6 y)) (+ y 2)", "(distinct x 1000001)"),
            loop(INT[:2], "(and (= x 0) (= y 0))", "true", "(+ x 1) (ite (= (mod x 2) 0) (+ y 2) y)", "(<= x y (+ x 1))"),
            loop(INT[:2], "(and (= x 0) (= y 0))", "true", "(+ x 1) (+ y (* x x x x x))", "(= (* 12 y) (* x x (- x 1) (- x 1) (- (* 2 x x) x x 1)))"),
        ]:
            with self.subTest(script):
                self.assert_proved(script, "--engine", "conjecture")

    def test_equations_that_hold_in_one_phase(self):
        odd_sum = loop(INT[:2], "(and (= x 0) (= y 0))", "true", "(+ x 1) (+ y (ite (= (mod x 2) 1) x 0))", "(<= (* 4 y) (* x x))")
        self.assertEqual(answer(odd_sum + "(check-sat)", "--engine", "conjecture"), "sat\n")

    def test_a_polynomial_bound_on_a_count(self):
        """Of the cells of a triangle, row by row, any may be counted."""
        every = "forall ((row Int) (column Int) (count Int))"
        script = f"""(declare-fun T (Int Int Int) Bool)(assert (T 0 0 0))
            (assert ({every} (=> (and (T row column count) (< column row)) (and (T row (+ column 1) count) (T row (+ column 1) (+ count 1))))))
            (assert ({every} (=> (and (T row column count) (= column row)) (T (+ row 1) 0 count))))
            (assert ({every} (=> (and (T row column count) (= column row)) (<= (* 2 count) (* row (+ row 1))))))"""
        self.assert_proved(script, "--engine", "conjecture")

    def test_constants_keep_their_value(self):
        script = "(declare-const n Int)(assert (> n 2))" + loop(INT[:2], "(and (= x 0) (= y 0))", "(< x n)", "(+ x 1) (+ y n)", "(<= y (* n n))")
        script = "(set-logic HORN)" + script.replace("(set-logic HORN)", "")
        self.assert_proved(script)
        self.assertEqual(answer(script + "(assert (= n 5))(check-sat)(get-value ((P 5 25)))"), "sat\n(((P 5 25) true))\n")
        self.assertEqual(answer(script + "(assert (< n 2))(check-sat)"), "unsat\n")
        self.assertEqual(answer(script + "(assert (not (P 0 0)))(check-sat)"), "unsat\n")
        self.assertNotEqual(answer(script + "(assert (not (P 4 16)))(check-sat)", "--timeout", "1"), "unsat\n")

    def test_a_bug_beside_values_of_other_sorts(self):
        sorts = "(set-logic HORN)(declare-sort U 0)(declare-datatype D ((node (children (Array Int D))) (leaf (label Int))))"
        script = loop(["U", "D", "Int"], "(= z 0)", "true", "x y (+ z 1)", "(< z 2)").replace("(set-logic HORN)", sorts)
        _, u, d, count = parse(answer(script + "(check-sat)(get-proof)"))[1][-2][-1]
        self.assertEqual((u, count), ("@U_0", "2"))
        self.assertIn(d[0], ("leaf", "node"))
        two = sorts + "(declare-fun P (U U) Bool)(assert (forall ((a U) (b U)) (P a b)))(assert (forall ((a U) (b U)) (=> (P a b) (= a b))))"
        self.assertNotEqual(answer(two + "(check-sat)", "--timeout", "1"), "unsat\n")

    def test_views_prove_what_polynomials_cannot(self):
        self.assert_proved(loop([ARRAY, "Int"], "(and (= (select x 0) 0) (= y 0))", "true", "(store x 0 (+ (select x 0) 2)) (+ y 1)", "(>= (select x 0) y)"))
        multiples = loop(INT[:2], "(and (> y 0) (= x 0))", "true", "(+ x y y y) y", "(= (mod x y) 0)")
        halving = """(declare-fun Up (Int Int Int) Bool)(declare-fun Down (Int Int Int) Bool)(assert (forall ((x Int)) (Up x 1 x)))
            (assert (forall ((x Int) (k Int) (y Int)) (=> (Up x k y) (and (Up x (* 2 k) (* 2 y)) (Down x k y)))))
            (assert (forall ((x Int) (k Int) (y Int)) (=> (Down x k y) (ite (> k 1) (Down x (div k 2) (div y 2)) (= x y)))))"""
        euclid = loop(INT, "(and (> z 0) (= (mod x z) 0) (= (mod y z) 0))", "(> y 0)", "y (mod x y) z", "(= (mod x z) 0)")
        self.assert_proved(multiples)
        for script in (halving, euclid):
            verdict, model = parse(answer(script + "(check-sat)(get-model)"))
            self.assertEqual(verdict, "sat")
            self.assertEqual(list(violations(script, model, {"Int": range(-3, 13)})), [])

    def test_the_formula_for_powers_means_powers(self):
        script = """(declare-fun P (Int) Bool)(assert (P 1))(assert (forall ((x Int)) (=> (P x) (P (* 4 x)))))
            (assert (forall ((x Int)) (=> (and (P x) (> x 1)) (and (P (div x 4)) (= (mod x 4) 0)))))(check-sat)(get-model)"""
        *helpers, meaning = parse(answer(script))[1]
        self.assertEqual([x for x in range(-3, 300) if holds(meaning, [x], functions_of(helpers))], [1, 4, 16, 64, 256])

    def test_a_deep_counterexample(self):
        script = loop(INT, "(and (= x 0) (= y 0) (> z 60000))", "(< x z)", "(+ x 1) (+ y x) z", "(or (< x z) (< y 5))")
        self.assertEqual(answer(script + "(check-sat)", "--engine", "unroll"), "unsat\n")

    def test_recursion(self):
        doubling = """(set-logic HORN)(declare-fun F (Int Int) Bool)(assert (F 0 1))
            (assert (forall ((n Int) (a Int) (b Int)) (=> (and (F n a) (F n b)) (F (+ n 1) (+ a b)))))"""
        self.assert_proved(doubling + "(assert (forall ((n Int) (a Int)) (=> (F n a) (> a n))))")
        self.assert_proved(doubling + "(assert (forall ((a Int)) (=> (F 6 a) (= a 64))))")
        for engine in ("unroll", "pdr"):
            self.assertEqual(answer(doubling + "(assert (not (F 4 16)))(check-sat)", "--engine", engine), "unsat\n")

    def test_a_recursion_whose_depth_is_not_given(self):
        script = """(declare-fun L (Int Int) Bool)(assert (L 0 2))(assert (L 1 1))
            (assert (forall ((n Int) (a Int) (b Int)) (=> (and (L n a) (L (+ n 1) b)) (L (+ n 2) (+ a b)))))
            (assert (forall ((n Int)) (not (L n 39603))))(check-sat)"""
        self.assertEqual(answer(script), "unsat\n")

    def test_other_theories_do_not_stand_in_the_way(self):
        script = """(set-logic HORN)(declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))
            (declare-fun f (Int) Int)(declare-fun P (L (_ BitVec 8) Int) Bool)(assert (P nil #x00 0))
            (assert (forall ((l L) (v (_ BitVec 8)) (n Int)) (=> (P l v n) (P (cons n l) (bvadd v #x01) (+ n (abs (f n)))))))
            (assert (forall ((l L) (v (_ BitVec 8)) (n Int)) (=> (P l v n) (>= n 0))))"""
        self.assert_proved(script)

    def test_arrays_are_replayed(self):
        filling = [ARRAY, "Int"], "(= y 0)", "true", "(store x y y) (+ y 1)"
        self.assertEqual(answer(loop(*filling, "(=> (= y 3) (= (select x (- y 1)) 7))") + "(check-sat)"), "unsat\n")
        self.assertNotEqual(answer(loop(*filling, "(=> (> y 0) (= (select x (- y 1)) (- y 1)))") + "(check-sat)", "--timeout", "1"), "unsat\n")

    def test_no_counterexample_rests_on_what_is_unspecified(self):
        for declarations, start in [("", "(div 1 0)"), ("(declare-const n Int)", "n"), ("(declare-fun f (Int) Int)", "(f 0)")]:
            script = f"(set-logic HORN){declarations}(declare-fun P (Int) Bool)(assert (P {start}))(assert (not (P 3)))(check-sat)"
            self.assertNotEqual(answer(script, "--timeout", "2"), "unsat\n")

    def test_one_job_repeats_itself(self):
        for script in (SAFE, UNSAFE, loop(INT[:2], "(and (= x 0) (= y 50))", "(< x 100)", "(+ x 1) (ite (< x 50) y (+ y 1))", "(>= y x)")):
            outputs = {answer(script + "(check-sat)", "--jobs", "1", "--model", "--trace") for _ in range(4)}
            self.assertEqual(len(outputs), 1)

    def test_values_of_predicates(self):
        self.assertEqual(unparse(parse(answer(SAFE + "(check-sat)(get-value ((P 3 9) (P 3 8)))"))[1]), "(((P 3 9) true) ((P 3 8) false))")
