"""Scripts without predicates, against z3 and cvc5."""
from random import Random

from harness import Z3, Case, answer, judge, numeral, parse, seconds, unparse

DECLARATIONS = "(declare-const a Int)(declare-const b Int)(declare-const c Int)(declare-const r Real)(declare-const p Bool)"


def number(rng, depth, products):
    if not depth:
        return rng.choice(["a", "b", "c", numeral(rng.randint(-9, 9))])
    x, y = number(rng, depth - 1, products), number(rng, rng.randrange(depth), products)
    k = numeral(rng.choice([-4, -2, 2, 3, 5]))
    choices = [f"(+ {x} {y})", f"(- {x} {y})", f"(* {k} {x})", f"(div {x} {k})", f"(mod {x} {k})", f"(abs {x})"]
    choices += [f"(ite {formula(rng, 0, False)} {x} {y})" if depth > 1 else x, f"(to_int (+ r (/ (to_real {x}) 2.0)))"]
    return rng.choice(choices + [f"(* {x} {y})"] * 4 * products + [f"(mod {x} {y})"] * products)


def formula(rng, depth, products):
    if depth:
        parts = " ".join(formula(rng, depth - 1, products) for _ in range(2))
        return f"({rng.choice(['and', 'and', 'or', 'xor', '=>', '='])} {parts})"
    x, y = number(rng, 1 + products, products), number(rng, 1, products)
    return rng.choice(["p", f"(< r (to_real {x}))", "(is_int r)"] + [f"({op} {x} {y})" for op in ("<", "<=", "=", "=", "distinct")])


class Formulas(Case):
    def compare(self, seeds, products):
        problems = []
        for seed in seeds:
            rng = Random(seed)
            problems.append("".join(f"(assert {formula(rng, rng.randrange(3), products)})" for _ in range(6)))
        script = "(set-logic ALL)" + DECLARATIONS + "".join(f"(push 1){p}(check-sat)(pop 1)" for p in problems)
        ours = answer(script, "--timeout", seconds(1) if products else "60").split()
        for command in (["z3", "-in", "-t:200"], ["cvc5", "--lang=smt2", "--incremental", "--tlimit-per=200"]):
            self.assert_agreement(ours, judge(command, script).split(), len(ours) // 2)
        self.assertGreater(min(ours.count("sat"), ours.count("unsat")), len(ours) // 10)
        return ours

    def test_linear_formulas_are_always_decided(self):
        self.assertNotIn("unknown", self.compare(range(300), False))

    def test_products_never_contradict_the_judges(self):
        self.assertLess(self.compare(range(1000, 1120), True).count("unknown"), 20)

    def test_a_long_chain_of_choices(self):
        """Each step keeps x, or moves it by at most 1 and not past 10. There are 3^40 ways through."""
        script = "(declare-const x0 Int)(assert (= x0 0))"
        for k in range(40):
            x, y, d = f"x{k}", f"x{k + 1}", f"d{k}"
            moves = f"(or (and (> {d} 0) (< {x} 10)) (and (< {d} 0) (> {x} 0)))"
            script += f"(declare-const {y} Int)(declare-const {d} Int)(assert (<= (- 1) {d} 1))"
            script += f"(assert (ite {moves} (= {y} (+ {x} {d})) (= {y} {x})))"
        questions = "".join(f"(push 1)(assert (> x40 {bound}))(check-sat)(pop 1)" for bound in (20, 10, 9))
        self.assertEqual(answer(script + questions, "--timeout", "120").split(), ["unsat", "unsat", "sat"])

    def test_counters_that_may_each_step(self):
        """In each of 60 rounds x gains 0 or 1, and y gains 1 or 2."""
        script = "(declare-const x0 Int)(declare-const y0 Int)(assert (= x0 y0))"
        for k in range(60):
            for v, least in ("x", 0), ("y", 1):
                steps = " ".join(f"(= {v}{k + 1} (+ {v}{k} {least + more}))" for more in (0, 1))
                script += f"(declare-const {v}{k + 1} Int)(assert (or {steps}))"
        questions = "".join(f"(push 1)(assert (= y60 (+ x60 {gap})))(check-sat)(pop 1)" for gap in ("(- 1)", 0, 120, 121))
        self.assertEqual(answer(script + questions, "--timeout", "120").split(), ["unsat", "sat", "sat", "unsat"])

    def test_lemmas_about_products(self):
        for claim in [
            "(=> (and (>= a 0) (>= b 0)) (>= (* a b) 0))",
            "(=> (and (= (* a b) 0) (distinct a 0)) (= b 0))",
            "(=> (and (>= a 0) (>= b 0) (<= (* a a) c) (< c (* (+ a 1) (+ a 1))) (<= (* b b) c) (< c (* (+ b 1) (+ b 1)))) (= a b))",
            "(>= (+ (* r r) 1.0) (* 2.0 r))",
            "(>= (* a a) a)",
            "(distinct (* 2 a b) 1)",
            "(=> (and (<= 0 a b) (<= 0 c)) (<= (* a c) (* b c)))",
            "(=> (> b 0) (= (mod (+ a b) b) (mod a b)))",
            "(exists ((k Int)) (<= (* 2 k) a (+ (* 2 k) 1)))",
        ]:
            with self.subTest(claim):
                self.assertEqual(answer(f"{DECLARATIONS}(assert (not {claim}))(check-sat)"), "unsat\n")

    def test_a_remainder_is_unique(self):
        claim = "(assert (> c 0))(assert (distinct (mod (* (mod a c) b) c) (mod (* a b) c)))"
        self.assertEqual(answer(DECLARATIONS + claim + "(check-sat)"), "unsat\n")

    def test_lirr_knows_rings_and_cuts_but_no_signs(self):
        for assertion, verdict in [
            ("(and (>= a 0) (>= b 0) (< (* a b) 0))", "sat"),
            ("(and (= (* r r) 0.0) (distinct r 0.0))", "sat"),
            ("(and (= a b) (< (* a c) (* b c)))", "unsat"),
            ("(and (< 0 (* 2 a) 3) (distinct (* a b) b))", "unsat"),
        ]:
            with self.subTest(assertion):
                self.assertEqual(answer(f"(set-logic QF_LIRR){DECLARATIONS}(assert {assertion})(check-sat)").strip(), verdict)

    def test_models_satisfy_the_assertions(self):
        for declarations, assertion in [
            (DECLARATIONS, "(and (= (* a b) 91) (< 1 a b) (= (* 3.0 r) (to_real c)) (not (is_int r)) p)"),
            ("(declare-fun f (Int Bool) Real)", "(< (f 1 true) (f 2 true) (f 1 false) 0.5)"),
            ("(declare-const m (Array Int Int))(declare-const n (Array Int Int))", "(and (= n (store m 1 7)) (> (select m 1) (select n 2) 9))"),
            ("(declare-const v (_ BitVec 8))(declare-const a Int)", "(and (= v #x2a) (> a 100000000000000000000000000))"),
        ]:
            with self.subTest(assertion):
                verdict, model = parse(answer(f"{declarations}(assert {assertion})(check-sat)(get-model)"))
                self.assertEqual(verdict, "sat")
                self.assertEqual(judge(Z3, "".join(map(unparse, model)) + f"(assert (not {assertion}))(check-sat)"), "unsat\n")

    def test_division_by_zero_is_an_unknown_function(self):
        self.assertEqual(answer(DECLARATIONS + "(assert (= (div a 0) 5))(check-sat)(get-value ((div a 0)))"), "sat\n(((div a 0) 5))\n")
        self.assertEqual(answer(DECLARATIONS + "(assert (and (= a b) (distinct (div a 0) (div b 0))))(check-sat)"), "unsat\n")

    def test_an_approximated_theory_gives_no_false_model(self):
        self.assertEqual(answer("(declare-const s String)(assert (< (str.len s) 0))(check-sat)"), "unknown\n")

    def test_a_size_limit_never_makes_lirr_say_sat(self):
        many = " ".join(f"(div {n} 0)" for n in range(300))
        script = f"""(set-logic QF_LIRR)(declare-const x Int)(declare-const y Int)(assert (>= (+ {many}) 0))
            (assert (= x y))(assert (distinct (div x 0) (div y 0)))(check-sat)"""
        self.assertIn(answer(script), ("unsat\n", "unknown\n"))
