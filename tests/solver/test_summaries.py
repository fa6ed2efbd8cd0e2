from random import Random

from generators import Program
from harness import CVC5, Z3, Case, answer, binders, holds, judge, numeral, parse, run, unparse


def relation(variables, body, sort="Int"):
    names = variables.split()
    return f"(define-fun T ({binders(names + [n + '1' for n in names], sort)}) Bool {body})"


class RandomLoops(Case):
    def returns(self, program, rng):
        """Pairs of states at the header, some iterations apart."""
        for _ in range(6):
            visited = [state for place, state in program.run([rng.randint(-6, 6) for _ in program.names], 12) if place == 0]
            yield from (visited[0] + later for later in visited)

    def test_summaries_hold_on_runs(self):
        informative = 0
        for seed in range(60):
            rng = Random(seed)
            program = Program(rng, 1 + seed % 3)
            attributes = ["", ":ultimate false", ":refine true", ":degree 2"][seed % 4]
            done = run(program.clauses() + f"(get-loop-summary L0 {attributes})", "--timeout", "2")
            if "timeout" in done.stdout:
                continue
            (summary,) = parse(done.stdout)
            informative += summary[4] != "true"
            for pair in self.returns(program, rng):
                self.assertTrue(holds(summary, pair), (seed, pair))
        self.assertGreater(informative, 25)

    def test_inequalities_hold_on_runs(self):
        for seed in range(100, 124):
            rng = Random(seed)
            program = Program(rng, 1, ("x", "y"))
            summary = answer(program.clauses() + f"(get-loop-summary L0 :inequalities true :refine {str(seed % 2 == 0).lower()})")
            self.assertEqual(judge(CVC5, f"(set-logic ALL){summary}(check-sat)"), "sat\n")
            questions = [f"(push)(assert (L0.summary {' '.join(map(numeral, pair))}))(check-sat)(pop)" for pair in self.returns(program, rng)]
            self.assertEqual(set(judge(Z3, summary + "".join(questions)).split()), {"sat"}, seed)

    def test_invariants_hold_on_runs(self):
        for seed in range(200, 206):
            program = Program(Random(seed), 2, ("x", "y"))
            (invariants,) = parse(answer(program.clauses() + "(get-invariant)"))
            self.assertNotEqual(invariants[0][4], "true")
            for place, state in (step for _ in range(10) for step in program.run(program.start, 15)):
                self.assertTrue(holds(invariants[place], state), (seed, place, state))


class KnownAnswers(Case):
    def test_summaries(self):
        for variables, body, expected in [
            ("n s", "(and (= n1 (+ n 1)) (= s1 (+ s (* n1 n1 n1))))", "(= (* 4 (- s1 s)) (- (* n1 n1 (+ n1 1) (+ n1 1)) (* n n (+ n 1) (+ n 1))))"),
            ("x y", "(and (= x1 (* 9 x)) (= y1 (* (- 27) y)))", "(= (* x1 x1 x1 y y) (* x x x y1 y1))"),
            ("x y", "(and (= x1 (* 5 x)) (= y1 (* 7 y)))", "true"),
            ("x", "(= x1 (- 7 x))", "(= (* x1 (- x1 7)) (* x (- x 7)))"),
            ("x", "(= x1 4)", "(= (* (- x1 x) (- x1 4)) 0)"),
            ("x", "(and (= x 1) (= x1 (+ x 1)) (> x 1))", "(= x1 x)"),
            ("x y", "(and (= x1 (+ (* 2 x) (* 3 y))) (= y1 (+ x (* 2 y))))", "(= (- (* x1 x1) (* 3 y1 y1)) (- (* x x) (* 3 y y)))"),
        ]:
            with self.subTest(body):
                self.assert_means(answer(relation(variables, body) + "(get-loop-summary T)"), expected)

    def test_vanishing_ideals(self):
        for body, expected in [
            ("(and (<= 0 r) (< r 1) (= x (to_int r)))", "(= x 0)"),
            ("(and (<= 0 x 1) (distinct x 0))", "(= x 1)"),
            ("(and (= (mod x 6) 3) (= y (mod x 2)))", "(= y 1)"),
            ("(and (< 0 (- (* 5 x) (* 5 y)) 5))", "false"),
            ("(and (<= (* x y) r) (<= r (* x y)))", "(= r (* x y))"),
            ("(and (>= x 0) (>= y 0) (<= (* x y) 0))", "true"),
            ("(and (>= (mod x 2) 0) (> x 1) (distinct (mod x 3) 0) (> (- y x) (mod y 2)))", "true"),
        ]:
            with self.subTest(body):
                self.assert_means(answer(f"(define-fun F ((x Int) (y Int) (r Real)) Bool {body})(get-vanishing-ideal F)"), expected)

    def test_cones(self):
        for body, expected in [
            ("(and (<= (* 2 x) (+ y 1)) (<= (* 2 x) (- 2 y)) (>= x (- 1)))", "(and (<= (- 1) x 0) (<= (* 2 x) (+ y 1)) (<= (* 2 x) (- 2 y)))"),
            ("(or (and (= x 0) (<= 0 y 1)) (and (= x 0) (<= 5 y 6)))", "(and (= x 0) (<= 0 y 6))"),
            ("(exists ((t Int)) (and (<= (* x x) t) (< t y)))", "(< (* x x) y)"),
        ]:
            with self.subTest(body):
                self.assert_means(answer(f"(define-fun F ((x Int) (y Int)) Bool {body})(get-cone F)"), expected)

    def test_ultimately_solvable(self):
        """From the second step on, c is 1 and x counts."""
        script = relation("x c d", "(and (= x1 (+ (* x c) 1)) (= d 1) (= d1 c) (= c1 c))")
        dimensions = [len(parse(answer(f"{script}(get-reflection T :ultimate {flag})"))[0][4][1]) // 2 for flag in ("false", "true")]
        self.assertEqual(dimensions, [2, 3])

    def test_reflection_without_components(self):
        self.assertEqual(parse(answer(relation("x", "(= x1 (* x x))") + "(get-reflection T)"))[0][4], "true")

    def test_nested_and_irreducible_loops(self):
        script = """(declare-fun A (Int Int) Bool)(declare-fun B (Int Int) Bool)(declare-fun C (Int Int) Bool)
            (assert (A 0 0))(assert (B 5 5))(assert (C 1 1))
            (assert (forall ((i Int) (j Int)) (=> (A i j) (and (B (+ i 1) (+ j 2)) (C (+ i 2) (+ j 4))))))
            (assert (forall ((i Int) (j Int)) (=> (B i j) (C (+ i 1) (+ j 2)))))
            (assert (forall ((i Int) (j Int)) (=> (C i j) (and (A i j) (B (- i 3) (- j 6))))))"""
        for name in "ABC":
            self.assert_means(answer(f"{script}(get-loop-summary {name})"), "(= (- |j'| j) (* 2 (- |i'| i)))")
        self.assertEqual([d[1] for d in parse(answer(script + "(get-loop-summary)"))[0]], ["A.summary", "B.summary"])

    def test_a_clause_that_repeats_its_head_is_a_loop(self):
        script = "(declare-fun P (Int) Bool)(assert (forall ((x Int)) (=> (and (P x) (> x 0)) (P x))))(get-loop-summary P)"
        self.assert_means(answer(script), "(= |x'| x)")

    def test_parameters_keep_position_and_sort(self):
        script = """(declare-fun P (Bool Real (Array Int Int) Int) Bool)
            (assert (forall ((b Bool) (r Real) (a (Array Int Int)) (n Int)) (=> (P b r a n) (P (not b) (+ r 0.5) a (+ n 1)))))"""
        response = answer(script + "(get-loop-summary P)")
        self.assertEqual([unparse(sort) for _, sort in parse(response)[0][2]], ["Bool", "Real", "(Array Int Int)", "Int"] * 2)
        self.assert_means(response, "(= (* 2 (- |r'| r)) (- |n'| n))")

    def test_infix(self):
        script = "(define-fun F ((s Int) (n Int)) Bool (= (+ s s) (* n (+ n 1))))(get-vanishing-ideal F)"
        self.assertEqual(answer(script, "--infix"), "F.ideal(s, n):\n  2*s = n^2 + n\n")
