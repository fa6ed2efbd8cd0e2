"""Proofs that have to name a function. Each model is evaluated on every small state."""
from itertools import product
from random import Random

from harness import OPERATIONS, Case, answer, binders, evaluate, functions_of, holds, parse, unparse

OPERATIONS["abs"] = abs

# The arities, the variables, the clauses, and a change to the last clause that makes it false.
PROGRAMS = {
    "a power with a symbolic start": ({"Up": 5, "Down": 4}, "c b n i x y", [
        "(=> (>= n 0) (Up c b n 0 c))", "(=> (and (Up c b n i x) (< i n)) (Up c b n (+ i 1) (* x b)))",
        "(=> (and (Up c b n i x) (>= i n)) (Down b x n c))", "(=> (and (Down b x i y) (> i 0)) (Down b x (- i 1) (* b y)))",
        "(=> (and (Down b x i y) (<= i 0)) (= x y))"], ("(= x y)", "(or (= x y b) (< x 30))")),
    "a recursive specification": ({"L": 3}, "n i f", [
        "(=> (>= n 0) (L n 0 1))", "(=> (and (L n i f) (< i n)) (L n (+ i 1) (+ f (* f i))))",
        "(=> (and (L n i f) (>= i n)) (= f (fact n)))"], ("(fact n)", "(fact (- n 1))")),
    "a recurrence, twice": ({"A": 4, "B": 5}, "n i p q r", [
        "(=> (>= n 0) (A n 0 2 1))", "(=> (and (A n i p q) (< i n)) (A n (+ i 1) q (+ p q q)))",
        "(=> (and (A n i p q) (>= i n)) (B n p 0 2 (- 1)))", "(=> (and (B n r i p q) (< i n)) (B n r (+ i 1) (+ p q) (+ p p q)))",
        "(=> (and (B n r i p q) (>= i n)) (= r p))"], ("(= r p)", "(= r (ite (= n 4) 0 p))")),
    "a gcd divides": ({"E": 4}, "a b x y", [
        "(=> (and (> a 0) (> b 0)) (E a b a b))", "(=> (and (E a b x y) (> y 0)) (E a b y (mod x y)))",
        "(=> (and (E a b x y) (<= y 0)) (and (> x 0) (= (mod a x) 0)))"], ("(mod a x)", "(mod x a)")),
    "halving undoes tripling": ({"Grow": 3, "Shrink": 2}, "n c x", [
        "(=> (> c 0) (Grow n c c))", "(=> (and (Grow n c x) (< x n)) (Grow n c (* 3 x)))", "(=> (and (Grow n c x) (>= x n)) (Shrink c x))",
        "(=> (and (Shrink c x) (> x c)) (Shrink c (div x 3)))", "(=> (and (Shrink c x) (<= x c)) (= x c))"], ("(= x c)", "(= x 1)")),
}
FACTORIAL = "(define-fun-rec fact ((k Int)) Int (ite (<= k 0) 1 (* k (fact (- k 1)))))"


def script_of(arities, names, clauses, rng):
    """With the arguments of each predicate in a random order."""
    orders = {p: rng.sample(range(n), n) for p, n in arities.items()}

    def shuffled(e):
        if isinstance(e, str):
            return e
        return [e[0], *(e[1 + i] for i in orders[e[0]])] if e[0] in orders else list(map(shuffled, e))

    bodies = [shuffled(parse(c)[0]) for c in clauses]
    text = FACTORIAL + "".join(f"(declare-fun {p} ({'Int ' * n}) Bool)" for p, n in arities.items())
    return text + "".join(f"(assert (forall ({binders(names.split())}) {unparse(b)}))" for b in bodies) + "(check-sat)", bodies


class NamedFunctions(Case):
    def assert_model(self, model, names, bodies, rng):
        functions = functions_of(parse(FACTORIAL) + model)
        functions |= {d[1]: lambda *a, d=d: holds(d, a, functions) for d in model if d[0] == "define-fun"}
        for values in rng.sample(list(product(range(1, 5) if len(names) > 4 else range(1, 7), repeat=len(names))), 200):
            for body in bodies:
                self.assertTrue(evaluate(body, functions | dict(zip(names, values))), (unparse(body), values))

    def test_programs(self):
        for (name, (arities, names, clauses, change)), seed in product(PROGRAMS.items(), range(2)):
            with self.subTest(name, seed=seed):
                rng = Random(seed)
                script, bodies = script_of(arities, names, clauses, rng)
                verdict, *model = parse(answer(script, "--model"))
                self.assertEqual(verdict, "sat")
                self.assert_model(model[0], names.split(), bodies, rng)
                broken, _ = script_of(arities, names, clauses[:-1] + [clauses[-1].replace(*change)], rng)
                self.assertEqual(answer(broken), "unsat\n")

    def test_short_runs_from_many_inputs(self):
        script = """(declare-fun D (Int Int) Bool)(assert (forall ((v Int)) (=> (< 0 v 1000000) (D v 0))))
            (assert (forall ((v Int) (n Int)) (=> (and (D v n) (= (mod v 3) 0)) (D (div v 3) (+ n 1)))))
            (assert (forall ((v Int) (n Int)) (=> (D v n) (<= n 12))))"""
        self.assert_proved(script)
        self.assertEqual(answer(script.replace("12", "11") + "(check-sat)"), "unsat\n")
