"""Closed forms, multipliers, and the closures that need no elimination."""
import cmath
import re
from fractions import Fraction
from math import prod
from random import Random

from bench.families import conditional_sums, shift
from generators import counter_test, loop
from harness import CVC5, OPERATIONS, Case, answer, evaluate, functions_of, holds, judge, numeral, parse, unparse


def runs(rng, names, paths, length):
    states = [[Fraction(rng.randint(-4, 4)) for _ in names]]
    for _ in range(length):
        states.append([evaluate(parse(value)[0], dict(zip(names, states[-1]))) for value in rng.choice(paths)])
    return states


def solvable_map(rng, block):
    """A linear block, and one more variable that it feeds."""
    values = [f"(+ {' '.join(f'(* {numeral(rng.randint(-2, 2))} {n})' for n in block)} {rng.randint(0, 2)})" for _ in block]
    fed = f"(* {' '.join(rng.choices(block, k=rng.randint(1, 2)))} 1)"
    return values + [f"(+ (* {numeral(rng.randint(-1, 2))} z) {fed})"]


def infix_value(text, values):
    """Radicals are complex numbers here, so the result is close at best."""
    code = re.sub(r"product\((.*?) for 0 <= k < n\)", r"prod(\1 for k in range(n))", text).replace("^", "**")
    return eval(code, {"sqrt": cmath.sqrt, "prod": prod, **values})


class ClosedForms(Case):
    def assert_exact(self, rng, names, values, attributes=""):
        script = loop(names, values) + f"(get-closed-form T {attributes})"
        (definitions,) = parse(answer(script))
        self.assertEqual(judge(CVC5, "(set-logic ALL)" + "".join(map(unparse, definitions)) + '(echo "read")'), '"read"\n')
        functions, states = functions_of(definitions), runs(rng, names, [values], 7)
        lines = answer(script, "--infix").splitlines()[1:]
        for n, state in enumerate(states):
            self.assertTrue(holds(definitions[-1], [n, *states[0], *state], functions), (script, n))
            for k in range(len(names)):
                other = [value + (i == k) for i, value in enumerate(state)]
                self.assertFalse(holds(definitions[-1], [n, *states[0], *other], functions), (script, n))
            known = {"n": n} | dict(zip(names, map(int, states[0]))) | {name + "1": int(value) for name, value in zip(names, state)}
            for line in lines:
                equation, _, condition = line.partition(" if ")
                if "sum(" not in line and eval(condition.replace(" = ", " == ") or "True", known):
                    left, right = (infix_value(side.strip(), known) for side in equation.split(" = "))
                    self.assertAlmostEqual(abs(left - right) / (1 + abs(left)), 0, places=5, msg=(line, n))

    def test_random_solvable_maps(self):
        for seed in range(36):
            rng = Random(seed)
            block = ["w", "x", "y"][: 1 + seed % 3]
            self.assert_exact(rng, [*block, "z"], solvable_map(rng, block))

    def test_products(self):
        for values in (["(+ i 1)", "(* (+ i 1) f)"], ["i", "(* i f)"], ["(* 2 i)", "(* (+ (* i i) 1) f)"]):
            self.assert_exact(Random(5), ["i", "f"], values, ":multipliers true")

    def test_coupled_multipliers(self):
        for seed in range(8):
            rng = Random(seed)
            a, b = rng.randint(1, 3), rng.randint(0, 3)
            values = ["(+ i 1)", f"(+ (* (+ i {b}) x) (* {a * a} y))", f"(+ x (* (+ i {b}) y))"]
            self.assert_exact(rng, "ixy", values, ":multipliers true")

    def test_as_mathematics(self):
        self.assertIn("x1 = 3^n*(x + 1) - 1\n", answer(loop("x", ["(+ (* 3 x) 2)"]) + "(get-closed-form T)", "--infix"))
        self.assertIn("for r^3 - r - 1 = 0)", answer(shift(3, "(+ a0 a1)") + "(get-closed-form T)", "--infix"))

    def test_the_counter_takes_no_name_of_the_user(self):
        ((definition,),) = parse(answer(loop("n", ["(+ n 2)"]) + "(get-closed-form T)"))
        self.assertEqual([name for name, _ in definition[2]], ["n_1", "n", "n1"])

    def test_a_helper_takes_no_name_of_the_user(self):
        script = "(declare-const T.power Int)" + loop("x", ["(* 2 x)"])
        self.assertEqual(parse(answer(script + "(get-closed-form T)"))[0][0][1], "T.power_1")

    def test_the_header_and_the_lines_agree_on_names(self):
        script = """(declare-datatype R ((r (n Int))))(define-fun T ((p R) (q R)) Bool (= q (r (+ (n p) 1))))(get-closed-form T)"""
        self.assertEqual(answer(script, "--infix"), "T.closed-form(n_1, p, q):\n  n(q) = n(p) + n_1\n")

    def test_a_declared_index_may_change(self):
        script = "(declare-const c Int)(define-fun T ((a (Array Int Int)) (b (Array Int Int))) Bool (= b (store a c (+ (select a c) 1))))"
        self.assertEqual(parse(answer(script + "(get-closed-form T)"))[0][0][4], "true")


def staged_map(rng):
    """A counter, a term that follows its tests, and one more that the two feed."""
    def step(name, others):
        return rng.choice([name, f"(+ {name} {numeral(rng.randint(-3, 3))})", f"(+ {name} {rng.choice(others)})", str(rng.randint(0, 3))])

    return [f"(+ i {numeral(rng.choice([1, 1, 2, 3, -1]))})",
            f"(ite {counter_test(rng, 'i')} {step('x', 'i')} {step('x', 'i')})",
            rng.choice([f"(ite {counter_test(rng, 'i')} {step('y', 'ix')} {step('y', 'ix')})", "(+ y x)", "(ite (>= y 3) 0 (+ y 1))"])]


class Stages(Case):
    def determines(self, rng, names, values, sort="Int"):
        """The closed form must hold of runs. Whether it also excludes the states beside them."""
        (definitions,) = parse(answer(loop(names, values, sort=sort) + "(get-closed-form T :refine true)"))
        self.assertEqual(judge(CVC5, "(set-logic ALL)" + "".join(map(unparse, definitions)) + '(echo "read")'), '"read"\n')
        functions, is_exact = functions_of(definitions), True
        functions["div"] = lambda a, b: OPERATIONS["div"](a, b) if b else 7919  # SMT-LIB leaves this open
        for _ in range(3):
            states = runs(rng, names, [values], 30)
            for n, state in enumerate(states):
                self.assertTrue(holds(definitions[-1], [n, *states[0], *state], functions), (values, states[0], n))
                other = [value + (i == n % len(names)) for i, value in enumerate(state)]
                is_exact &= not holds(definitions[-1], [n, *states[0], *other], functions)
        return is_exact

    def test_random_phases_and_periods(self):
        exact = [self.determines(Random(seed), "ixy", staged_map(Random(seed))) for seed in range(30)]
        self.assertGreaterEqual(sum(exact), 27)

    def test_other_kinds_of_stage(self):
        for values, sort in [
            (["(+ i 1)", "(ite (< i 6) (* 2 x) (+ x i))", "y"], "Int"),
            (["(+ i y)", "(ite (< i 9) (+ x 1) (- x 1))", "y"], "Int"),
            (["(+ i 1)", "(+ x (mod i 3))", "(+ y (div i 2))"], "Int"),
            (["(ite (< i x) (+ i 2) i)", "x", "(ite (< i x) y (+ y 1))"], "Int"),
            (["(+ i 0.75)", "(ite (< i 7.0) (+ x i) x)", "y"], "Real"),
        ]:
            with self.subTest(values):
                self.assertTrue(self.determines(Random(1), "ixy", values, sort))

    def test_out_of_reach_is_weaker_but_true(self):
        for test in ("(< (* i i) 50)", "(= (mod i 1000) 2)"):
            self.assertFalse(self.determines(Random(1), "ix", ["(+ i 1)", f"(ite {test} (+ x 1) x)"]))

    def test_a_hard_variable_leaves_the_others_their_forms(self):
        for hard in ("(ite (< y 50) (* 2 y) y)", "(ite (= (mod i 200) 0) (+ y 1) y)"):
            values = ["(+ i 1)", "(ite (< i 5) (+ x 1) (+ x 2))", hard]
            self.assertFalse(self.determines(Random(1), "ixy", values))
            ((form,),) = parse(answer(loop("ixy", values) + "(get-closed-form T :refine true)"))
            self.assertEqual([holds(form, [7, 0, 0, 0, 7, x, hard.count("mod")]) for x in (9, 10)], [True, False])

    def test_as_mathematics(self):
        text = answer(loop("ix", ["(+ i 1)", "(ite (< i 9) (+ x 1) x)"]) + "(get-closed-form T :refine true)", "--infix")
        self.assertIn("k1 := if i >= 9 then 0 else if i + n <= 9 then n else 9 - i\n", text)


class Summaries(Case):
    def assert_holds_on_runs(self, rng, names, paths, attributes):
        (summary,) = parse(answer(loop(names, *paths) + f"(get-loop-summary T {attributes})"))
        for _ in range(4):
            states = runs(rng, names, paths, 5)
            for state in states:
                self.assertTrue(holds(summary, states[0] + state), (paths, states))
        return summary

    def test_multipliers_vanish_on_runs(self):
        stronger = 0
        factors = ["0", "1", "2", "4", "(- 2)", "6", "(+ i 1)", "(+ i 3)", "(* 2 (+ i 1))", "(* (+ i 1) (+ i 1))"]
        for seed in range(40):
            rng = Random(seed)
            paths = [[f"(+ i {rng.randint(0, 1)})"] + [f"(* {rng.choice(factors)} {n})" for n in "xyz"] for _ in range(1 + seed % 2)]
            plain, more = (self.assert_holds_on_runs(rng, "ixyz", paths, a) for a in ("", ":multipliers true"))
            stronger += plain != more
        self.assertGreater(stronger, 12)

    def test_factorials_telescope(self):
        summary = answer(loop("ifg", ["(+ i 1)", "(* (+ i 1) f)", "(* (+ i 2) g)"]) + "(get-loop-summary T :multipliers true)")
        self.assert_means(summary, "(= (* g1 f (+ i 1)) (* g f1 (+ i1 1)))")

    def test_at_least(self):
        script = loop("xy", ["y", "5"]) + "(get-loop-summary T :at-least {})"
        self.assert_means(answer(script.format(2)), "(and (= x1 5) (= y1 5))")
        self.assert_means(answer(loop("x", ["(+ x 2)"]) + "(get-loop-summary T :at-least 3 :inequalities true)"),
                          "(and (>= x1 (+ x 6)) (= (mod (- x1 x) 2) 0))")

    def test_recurrences_of_high_order(self):
        names = list("abcdef")
        for last, degree in (("(- b a)", 6), ("(+ a b)", 12), ("(+ (* 3 a) b)", 0)):
            summary = self.assert_holds_on_runs(Random(1), names, [names[1:] + [last]], "")
            if degree:
                self.assertFalse(holds(summary, [1, 2, 0, 0, 1, 3, 2, 4, 0, 0, 2, 6]))
            else:
                self.assertEqual(summary[4], "true")

    def test_one_field_feeds_another(self):
        summary = self.assert_holds_on_runs(Random(2), "abcde", [["b", "(+ a b b)", "d", "e", "(+ c e a)"]], "")
        self.assertEqual(len(summary[4][1:]), 2)

    def test_many_conditions(self):
        self.assert_means(answer(conditional_sums(40) + "(get-loop-summary T)"), "(= (- w z) (* 2 (- v y)))")

    def test_equations_only(self):
        script = """(declare-fun F (Int Int Int Int) Bool)(assert (F 0 1 0 0))
            (assert (forall ((a Int) (b Int) (i Int) (j Int)) (=> (F a b i j) (F b (+ a b) (+ i 1) (+ j 2)))))"""
        (equations,) = parse(answer(script + "(get-invariant F :equations true)"))
        self.assertEqual([part[0] for part in equations[4][1:]], ["=", "="])
        (everything,) = parse(answer(script + "(get-invariant F)"))
        self.assertLessEqual(unparse(everything).count("a a a a"), 1)
        self.assertIn("(a^2 + a*b - b^2)^2 = 1\n", answer(script + "(get-invariant F :equations true)", "--infix"))
