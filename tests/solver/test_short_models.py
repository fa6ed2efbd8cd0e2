"""Printed models have what their proofs need, in few comparisons, and z3 confirms them."""
import re

from harness import Case, answer, evaluate, holds, parse, unparse
from solver.test_checker import clauses, loop


def comparisons(model):
    return max(len(re.findall(r"\((?:[<>]=?|=|distinct|bv[us][lg][te]) ", unparse(d))) for d in model)


def listed(points, bad):
    """Facts that list the states, which is all that the engine `unroll` can then say of them."""
    facts = [("true", f"(P {x} {y})") for x, y in points]
    return clauses("(declare-fun P (Int Int) Bool)", "(x Int) (y Int)", *facts, ("(P x y) (> x 1000)", "(P y x)"), (f"(P x y) {bad}", "false"))


class ShortModels(Case):
    def assert_short(self, script, most, *options):
        model = self.assert_proved(script, "--jobs", "1", *options)
        self.assertLessEqual(comparisons(model), most, unparse(model))
        return model

    def test_a_list_becomes_an_interval_a_stride_or_an_equation(self):
        for name, (points, bad, most) in {
            "interval": ([(x, 0) for x in range(3, 43)], "(or (< x 3) (> x 42))", 2),
            "stride": ([(7 * x + 2, 0) for x in range(40)], "(distinct (mod x 7) 2)", 2),
            "equation": ([(x, 3 * x + 1) for x in range(40)], "(distinct y (+ (* 3 x) 1))", 2),
        }.items():
            with self.subTest(name):
                self.assert_short(listed(points, bad), most, "--engine", "unroll")

    def test_the_states_of_a_loop(self):
        script = loop(["Int"] * 2, "(= x 0) (= y 5)", "(< x 300)", "(+ x 6) (+ y 2)", "(distinct (* 3 y) (+ x 15))")
        self.assert_short(script, 1, "--engine", "unroll")

    def test_phases(self):
        script = loop(["Int"] * 3, "(= x 0) (= y 800) (= z 4)", "(< x 9000)", "(+ x 1) (ite (< x 800) y (+ y 1)) z", "(>= x 9000) (distinct x y)")
        self.assert_short(script, 4, "--engine", "summary")

    def test_values_are_those_of_the_printed_model(self):
        points = [(x, y) for x in range(-2, 50, 7) for y in (0, 1)]
        terms = " ".join(f"(P (- {x + 2} 2) {y})" for x, y in points)
        script = listed([(x, 0) for x in range(3, 43)], "(> x 42)") + f"(check-sat)(get-value ({terms}))(get-model)"
        _, values, (definition,) = parse(answer(script, "--engine", "unroll"))
        self.assertEqual([evaluate(value, {}) for _, value in values], [holds(definition, point) for point in points])
