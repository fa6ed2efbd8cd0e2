""":degree auto, the equations of get-invariant, and the claim of :complete-degree."""
from fractions import Fraction
from itertools import combinations_with_replacement
from math import prod
from random import Random

from bench.families import twin_recurrences
from generators import Program, condition, linear, loop
from harness import Case, answer, ask_singular, binders, evaluate, holds, ideal_of, numeral, parse, run

PRIME = 2**61 - 1
ASK = "(get-info :complete-degree)"


def clauses(names, start, steps, sort="Int"):
    lines = [f"(declare-fun L ({' '.join(sort for _ in names)}) Bool)(assert (L {' '.join(start)}))"]
    lines += [f"(assert (forall ({binders(names, sort)}) (=> (and (L {' '.join(names)}) {guard}) (L {' '.join(values)}))))" for guard, values in steps]
    return "".join(lines)


def successors(names, steps, state):
    known = dict(zip(names, state))
    return [tuple(evaluate(parse(v)[0], known) for v in values) for guard, values in steps if evaluate(parse(guard)[0], known)]


def standard_monomials(definition, degree):
    """The dimension of the polynomials up to that degree, modulo the definition's equations."""
    return ask_singular(definition, "+".join(f"size(kbase(i,{d}))" for d in range(degree + 1)))


def rank(states, degree):
    """The dimension of the same polynomials as functions on these states."""
    rows = {}
    for state in states:
        row = [prod(factors) % PRIME for factors in combinations_with_replacement([1, *map(int, state)], degree)]
        for j in range(len(row)):
            if (lead := row[j]) and j in rows:
                row = [(a - lead * b) % PRIME for a, b in zip(row, rows[j])]
            elif lead:
                inverse = pow(lead, -1, PRIME)
                rows[j] = [a * inverse % PRIME for a in row]
                break
    return len(rows)


def finite_loop(rng):
    """A counter that ends the loop, and a term that takes one of two courses."""
    test, bound = condition(rng, ["x", "y"]), f"(< x {rng.randint(3, 9)})"
    return [(f"(and {bound} {side})", ["(+ x 1)", rng.choice(["y", f"(+ y {rng.randint(1, 3)})", "(+ y x)", linear(rng, ["x"])])])
            for side in (test, rng.choice([f"(not {test})", "true"]))]


def all_states(steps):
    states, todo = set(), [(0, 1)]
    while todo:
        if (state := todo.pop()) not in states:
            states.add(state)
            todo += successors("xy", steps, state)
    return states


class Auto(Case):
    def test_holds_on_runs_and_has_the_other_answers(self):
        stronger = 0
        for seed in range(24):
            rng = Random(seed)
            program = Program(rng, 1 + seed % 2, ("x", "y", "z")[: 2 + (seed % 3 == 0)])
            (best,) = parse(answer(program.clauses() + "(get-loop-summary L0 :degree auto)"))
            for _ in range(8):
                visited = [state for place, state in program.run([rng.randint(-6, 6) for _ in program.names], 12) if place == 0]
                for later in visited:
                    self.assertTrue(holds(best, visited[0] + later), (seed, visited[0], later))
            for attributes in ("", ":degree 2", ":multipliers true"):
                (other,) = parse(answer(program.clauses() + f"(get-loop-summary L0 {attributes})"))
                self.assertEqual(ask_singular(best, f"size(reduce({ideal_of(other)},i))"), 0, (seed, attributes))
                stronger += not attributes and ask_singular(other, f"size(reduce({ideal_of(best)},i))") > 0
        self.assertGreaterEqual(stronger, 3)

    def test_an_equation_that_no_reflection_has(self):
        script = loop("xy", ["y", "(- (* y y) x)"])
        self.assert_means(answer(script + "(get-loop-summary T)"), "true")
        script = loop("xyz", ["y", "z", "(- (* y z) x)"])
        form = "(- (+ (* x{0} x{0}) (* y{0} y{0}) (* z{0} z{0})) (* x{0} y{0} z{0}))"
        for command, options in (("(get-loop-summary T :degree auto)", []), ("(get-loop-summary T)", ["--degree", "auto"])):
            self.assert_means(answer(script + command, *options), f"(= {form.format(1)} {form.format('')})")

    def test_a_limit_leaves_what_was_proved(self):
        script = twin_recurrences(6) + "(get-loop-summary T {})"
        self.assertIn("timeout", run(script.format(""), "--timeout", "0.5").stdout)
        (summary,) = parse(answer(script.format(":degree auto"), "--timeout", "0.5"))
        self.assertEqual(summary[:2], ["define-fun", "T.summary"])


class CompleteDegree(Case):
    def claim(self, script, *options):
        definition, (_, degree) = parse(answer(script + ASK, *options))
        return definition, int(degree)

    def test_against_enumeration(self):
        """Without the fit the answer lacks equations, and the claim has to stop below them."""
        degrees, lacking = [], 0
        for seed in range(24):
            steps = finite_loop(Random(seed))
            states, script = all_states(steps), clauses("xy", "01", steps) + "(get-invariant L :equations true)"
            for options in ([], ["--tune", "equations=0"]):
                found, degree = self.claim(script, *options)
                self.assertTrue(all(holds(found, state) for state in states), seed)
                self.assertEqual(standard_monomials(found, degree), rank(states, degree), (seed, options))
                lacking += standard_monomials(found, 6) > rank(states, 6)
                degrees += [] if options else [degree]
        self.assertGreaterEqual(lacking, 12)
        self.assertGreaterEqual(sum(degree >= 2 for degree in degrees), 20)

    def test_against_the_exact_ideals_of_solvable_loops(self):
        for seed in range(12):
            rng = Random(seed)
            values = [f"(+ (* {numeral(rng.choice([1, 1, -1, 2]))} x) {rng.randint(0, 2)})",
                      f"(+ (* {rng.choice([1, 1, 4])} y) {rng.choice(['x', '(* x x)', '3'])})"]
            (exact,) = parse(answer(loop("xy", values) + "(get-loop-summary T)"))
            found, degree = self.claim(loop("xy", values) + "(get-loop-summary T :degree auto)")
            self.assertGreaterEqual(degree, 3, values)
            self.assertEqual(standard_monomials(found, degree), standard_monomials(exact, degree), values)
            pairs = []
            for _ in range(20):
                start = state = (rng.randint(-99, 99), rng.randint(-99, 99))
                for _ in range(12):
                    pairs.append(start + state)
                    (state,) = successors("xy", [("true", values)], state)
            self.assertEqual(standard_monomials(found, 3), rank(pairs, 3), values)

    def test_states_that_only_an_abstraction_reaches_prove_nothing(self):
        """y stays 0 in each, which the search cannot see or need not."""
        for declarations, value in [
            ("(define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (f (- n 1))))", "(+ y (f x))"),
            ("", "(+ y (select ((as const (Array Int Int)) 0) x))"),
            ("", "(ite (= (* x x) (* 2 (+ x 1) (+ x 1))) (+ y 1) y)"),
        ]:
            script = declarations + clauses("xy", "00", [("true", ["(+ x 1)", value])])
            found, degree = self.claim(script + "(get-invariant L :equations true)")
            self.assertTrue(degree == 0 or not holds(found, [3, 1]), value)

    def test_it_is_of_the_last_answer(self):
        script = loop("x", ["(+ x 1)"]) + ASK + "(get-loop-summary T :degree auto)" + ASK + "(get-loop-summary T)" + ASK
        script += "(get-loop-summary T :degree auto)(reset)" + ASK
        self.assertEqual([r[1] for r in parse(answer(script)) if r[0] == ":complete-degree"], ["0", "6", "0", "0"])


class Equations(Case):
    def test_maps_that_divide(self):
        """Each of these maps keeps a curve."""
        for seed in range(6):
            rng = Random(seed)
            a, start = rng.randint(2, 5), (Fraction(rng.randint(1, 3)), Fraction(rng.randint(1, 4)))
            steps = [("(distinct x 0.0)", ["y", [f"(/ (+ y {a}.0) x)", f"(/ (+ (* y y) {a}.0) x)"][seed % 2]])]
            (found,) = parse(answer(clauses("xy", [f"{v}.0" for v in start], steps, "Real") + "(get-invariant L :equations true)"))
            state = start
            for _ in range(12):
                self.assertTrue(holds(found, state), (seed, state))
                self.assertFalse(holds(found, [state[0] + Fraction(1, 1009), state[1]]), (seed, state))
                (state,) = successors("xy", steps, state)

    def test_an_equation_of_the_guards(self):
        steps = [("(< x 40)", ["(+ x 1)", "y"]), ("(>= x 40)", ["(+ x 1)", "(+ y 2)"])]
        self.assert_means(answer(clauses("xy", "00", steps) + "(get-invariant L :equations true)"), "(= (* y (- y (* 2 (- x 40)))) 0)")


class Attributes(Case):
    LOOP = loop("x", ["(+ x 1)"]) + "\n"

    def test_an_ignored_attribute_gets_a_warning(self):
        for command, attribute in [("get-reflection", ":inequalities true"), ("get-closed-form", ":at-least 2"),
                                   ("get-loop-summary", ":equations true"), ("get-reflection", ":refine true")]:
            done = run(self.LOOP + f"({command} T {attribute})")
            self.assertEqual((done.returncode, done.stdout), (0, answer(self.LOOP + f"({command} T)")))
            self.assertRegex(done.stderr, rf"^; warning: \S*2:{len(command) + 5}: {command} ignores {attribute.split()[0]}\n$")

    def test_a_used_attribute_gets_none(self):
        self.assertEqual(run(self.LOOP + "(get-closed-form T :refine true :multipliers true :degree 2)").stderr, "")

    def test_a_bad_value_is_an_error_with_its_place(self):
        for command in ["get-loop-summary T :degree high", "get-loop-summary T :degree 0", "get-reflection T :degree auto",
                        "get-loop-summary T :at-least auto", "get-closed-form T :refine 1"]:
            done = run(self.LOOP + f"({command})")
            self.assertEqual(done.returncode, 1)
            self.assertRegex(done.stdout, rf'^\(error "\S*2:{command.rindex(" ") + 3}: ')
