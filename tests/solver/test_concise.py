"""What :best finds beyond equations, and answers that say nothing twice."""
from itertools import product
from random import Random

from generators import Program, loop
from harness import Z3, Case, answer, binders, functions_of, holds, judge, parse, run, unparse, z3_verdicts

WORD = "(_ BitVec 32)"


def predicate(names, start, guard, values, sort="Int", inputs=""):
    variables = binders(names.split() + inputs.split(), sort)
    return (f"(set-logic HORN)(declare-fun L ({' '.join(sort for _ in names.split())}) Bool)"
            f"(assert (forall ({variables}) (=> {start} (L {names}))))(assert (forall ({variables}) (=> (and (L {names}) {guard}) (L {values}))))")


def word(n, width=32):
    return f"(_ bv{n % 2**width} {width})"


def constants_of(definition):
    return "".join(unparse(["declare-const", *parameter]) for parameter in definition[2])


def implied_parts(definition):
    """For each conjunct, and each case of a conjunct, a question that is unsatisfiable if it could be dropped."""
    conjuncts = definition[4][1:] if definition[4][0] == "and" else [definition[4]]
    for k, conjunct in enumerate(conjuncts):
        rest, cases = conjuncts[:k] + conjuncts[k + 1:], conjunct[1:] if conjunct[0] == "or" else []
        for claims in [[["not", conjunct]]] + [[case, *(["not", other] for other in cases if other is not case)] for case in cases]:
            yield constants_of(definition) + unparse(["assert", ["and", "true", *rest, *claims]]) + "(check-sat)"


class Best(Case):
    def test_known_summaries(self):
        for names, guard, values, expected in [
            ("x", "true", "(+ x (* 6 u))", "(= (mod (- |x'| x) 6) 0)"),
            ("x", "true", "(+ x (* (- u v) (- u v)))", "(>= |x'| x)"),
            ("x y", "(distinct u 0)", "(- x (* u u)) (+ y 1)", "(or (and (= |x'| x) (= |y'| y)) (and (> |y'| y) (>= (- x |x'|) (- |y'| y))))"),
            ("x", "true", "(ite (<= u 9) u x)", "(or (= |x'| x) (<= |x'| 9))"),
            ("x n", "(>= u 0)", "(ite (<= (+ x u) n) (+ x u) x) n", "(and (= |n'| n) (or (= |x'| x) (and (< x |x'|) (<= |x'| n))))"),
        ]:
            with self.subTest(values):
                script = predicate(names, "true", guard, values, inputs="u v")
                self.assert_means(answer(script + "(get-loop-summary L :best true)"), expected)
                self.assertEqual(answer(script + "(get-loop-summary L)", "--best"), answer(script + "(get-loop-summary L :best true)"))

    def test_an_attribute_beside_it_wins(self):
        script = predicate("x", "true", "(< x 9)", "(+ x 2)")
        self.assert_means(answer(script + "(get-loop-summary L :best true :inequalities false)"), "true")
        self.assert_means(answer(script + "(get-loop-summary L :best false)", "--best"), "true")

    def test_it_never_says_less(self):
        questions = []
        for seed in range(300, 312):
            script = Program(Random(seed), 1 + seed % 2, ("x", "y")).clauses()
            (best,) = parse(answer(script + "(get-loop-summary L0 :best true)"))
            helpers, best = (best[:-1], best[-1]) if isinstance(best[0], list) else ([], best)
            for attributes in (":degree auto", ":inequalities true"):
                (other,) = parse(answer(script + f"(get-loop-summary L0 {attributes})"))
                questions.append("".join(map(unparse, helpers)) + constants_of(best) + unparse(["assert", ["and", best[4], ["not", other[4]]]]) + "(check-sat)")
        self.assert_agreement(["unsat"] * len(questions), z3_verdicts(questions), 20)

    def test_bounds_beside_costly_products(self):
        power = lambda term, n: f"(* {' '.join([term] * n)})"
        grown = f"(* a {power('(+ i 1)', 9)} {power('(+ j 2)', 7)}) (* b {power('(+ i j)', 8)}) (* c {power('(- i 3)', 11)})"
        script = predicate("a b c i j", "true", "(< 0 u 2)", f"{grown} (+ i u) (- j 1)", "Real", "u")
        (best,) = parse(answer(script + "(get-loop-summary L :best true)"))
        self.assertEqual(judge(Z3, f"{constants_of(best)}(assert {unparse(best[4])})(assert (or (< |i'| i) (> |j'| j)))(check-sat)"), "unsat\n")

    def test_a_counter_beside_too_many_cases(self):
        names, inputs = [f"v{k}" for k in range(7)], [f"u{k}" for k in range(7)]
        guard = " ".join(f"(<= (- 9) (+ (* {k + 2} v{k}) (* 3 {names[k - 1]}) (- {names[k - 3]})) i)" for k in range(7))
        values = " ".join(f"(ite (< u{k} 0) (+ v{k} {k + 1}) (- v{k} {2 * k + 3}))" for k in range(7))
        script = predicate(" ".join(["i", "n", *names]), "true", f"(< i n) {guard}", f"(+ i 2) n {values}", inputs=" ".join(inputs))
        (best,) = parse(answer(script + "(get-loop-summary L :best true :degree 1)"))
        ends = [f"(L.summary 0 5 {'0 ' * 7} {i} 5 1 2 3 4 5 6 7)" for i in (2, 3, 8, "(- 2)")]
        self.assertEqual(z3_verdicts([f"{unparse(best)}(assert {end})(check-sat)" for end in ends]), ["sat", "unsat", "unsat", "unsat"])

    def test_powers(self):
        (summary,) = parse(answer(predicate("x c b", "true", "true", "(* b x) (+ c 2) b") + "(get-loop-summary L :best true)"))
        self.assertEqual([holds(summary[-1], [5, 1, 3, x, 7, 3], functions_of(summary)) for x in (45, 135)], [False, True])
        (invariant,) = parse(answer(predicate("x c", "(and (= x 1) (= c 0))", "true", "(* 3 x) (+ c 1)") + "(get-invariant L :best true)"))
        self.assertEqual([holds(invariant[-1], [x, 4], functions_of(invariant)) for x in (81, 243)], [True, False])

    def test_remainders(self):
        (form,) = parse(answer(predicate("x", "true", "true", "(mod (+ (* 5 x) 3) 1000)") + "(get-closed-form L :best true)"))
        x = start = -4321
        for n in range(7):
            self.assertEqual([holds(form[-1], [n, start, value], functions_of(form)) for value in (x, x + 1000)], [True, False])
            x = (5 * x + 3) % 1000

    def test_reachable_is_for_predicates(self):
        self.assertIn(":reachable is ignored", run(loop("x", ["(+ x 1)"]) + "(get-loop-summary T :reachable true)").stderr)


class Concise(Case):
    def test_no_part_follows_from_the_rest(self):
        questions = []
        for seed, command in zip(range(400, 418), ["(get-invariant L0)", "(get-loop-summary L0 :inequalities true :refine true)"] * 9):
            (found,) = parse(answer(Program(Random(seed), 1, ("x", "y")).clauses() + command, "--jobs", "1"))
            questions += implied_parts(found) if found[4] != "true" else []
        self.assert_agreement(["sat"] * len(questions), z3_verdicts(questions), 50)

    def test_a_parity_that_an_equation_implies_goes(self):
        script = predicate("x y q", "(and (= x 0) (= q 0))", "true", "(+ x (* 2 u y)) y (+ q (* 2 u))", inputs="u")
        self.assertEqual(answer(script + "(get-invariant L)", "--infix", "--jobs", "1").split("\n")[1:-1], ["  x = y*q", "  q mod 2 = 0"])

    def test_no_chord_between_far_corners(self):
        script = predicate("n q", "(and (<= 0 n 999999) (= q 1))", "(<= q n)", "n (* 3 q)")
        (found,) = parse(answer(script + "(get-invariant L)", "--jobs", "1"))
        self.assertNotRegex(unparse(found), r"\(\* \d{5}")
        self.assertEqual([holds(found, [10, q]) for q in (27, 81)], [True, False])

    def test_phases_need_no_bound_variable(self):
        script = loop("xy", ["(+ x 1)", "(ite (< x 4) (+ y 2) (ite (< x 7) y (- y 1)))"])
        (summary,) = parse(answer(script + "(get-loop-summary T :inequalities true :refine true)"))
        self.assertNotIn("exists", unparse(summary))
        for x, y1, x1 in product(range(0, 10, 3), range(-6, 9), range(12)):
            exact = x1 >= x and y1 == sum(2 if i < 4 else 0 if i < 7 else -1 for i in range(x, x1))
            self.assertEqual(holds(summary, [x, 0, x1, y1]), exact, (x, x1, y1))

    def test_the_stride_of_a_word_needs_no_count(self):
        (summary,) = parse(answer(predicate("x", "true", "true", f"(bvadd x {word(12, 5)})", "(_ BitVec 5)") + "(get-loop-summary L :best true)"))
        self.assertNotIn("exists", unparse(summary))
        questions = [f"{unparse(summary)}(assert (L.summary {word(3, 5)} {word(x, 5)}))(check-sat)" for x in range(32)]
        self.assertEqual(z3_verdicts(questions), ["sat" if x % 4 == 3 else "unsat" for x in range(32)])

    def test_a_signed_bound_is_printed_with_its_sign(self):
        script = predicate("x", f"(= x {word(3)})", f"(bvsgt x {word(-70)})", f"(bvsub x {word(1)})", WORD)
        self.assertIn("-70 <=s x", answer(script + "(get-invariant L)", "--infix", "--jobs", "1"))

    def test_the_extreme_values_of_a_counter(self):
        halving = "(ite (> u 0) (+ (div (+ lo hi) 2) 1) lo) (ite (> u 0) hi (div (+ lo hi) 2)) (+ c 1)"
        for script, bound in [
            (predicate("x c", f"(= c {word(0)})", f"(distinct x {word(0)})", f"(bvudiv x {word(10)}) (bvadd c {word(1)})", WORD), f"(bvule c {word(10)})"),
            (predicate("lo hi c", "(and (= lo 0) (<= 0 hi 60000) (= c 0))", "(< lo hi)", halving, inputs="u"), "(<= c 16)"),
        ]:
            (found,) = parse(answer(script + "(get-invariant L)", "--jobs", "1"))
            self.assertEqual(judge(Z3, f"{constants_of(found)}(assert {unparse(found[4])})(assert (not {bound}))(check-sat)"), "unsat\n")
            self.assertNotRegex(unparse(found), r"#x\w{13}")


class ForOtherSolvers(Case):
    def test_closed_forms_of_words_at_every_value(self):
        for guard, goes_on, values, step in [
            ("true", lambda x: True, f"(bvadd x {word(3, 3)}) (bvadd y (bvmul x x))", lambda x, y: (x + 3, y + x * x)),
            ("true", lambda x: True, f"(bvmul x {word(3, 3)}) (bvsub y x)", lambda x, y: (3 * x, y - x)),
            (f"(bvugt x {word(1, 3)})", lambda x: x > 1, f"(bvsub x {word(2, 3)}) (bvadd y x)", lambda x, y: (x - 2, y + x)),
        ]:
            (form,) = parse(answer(predicate("x y", "true", guard, values, "(_ BitVec 3)") + "(get-closed-form L)"))
            self.assertNotIn("bv2nat", unparse(form))
            claims = []
            for start in product(range(8), repeat=2):
                state = start
                for n in range(10):
                    at = lambda x, y: f"(L.closed-form {n} {' '.join(word(v, 3) for v in (*start, x, y))})"
                    claims += [at(*state), f"(not {at(state[0] + 1, state[1])})", f"(not {at(state[0], state[1] + 4)})"]
                    if not goes_on(state[0]):
                        break
                    state = tuple(v % 8 for v in step(*state))
            self.assertEqual(judge(["z3", "-in"], "".join(map(unparse, form)) + f"(assert (not (and {' '.join(claims)})))(check-sat)"), "unsat\n")

    def test_z3_proves_facts_for_all_n(self):
        for values, start, claim in [(["(* 3 x)", "(+ y x)"], "1 0", "(>= y1 n)"), (["(* x y)", "y"], "2 5", "(> x1 1)"),
                                     (["(* 2 x)", "(* 8 y)"], "1 1", "(= y1 (* x1 x1 x1))")]:
            (form,) = parse(answer(loop("xy", values) + "(get-closed-form T :best true)"))
            question = f"(declare-const n Int)(declare-const x1 Int)(declare-const y1 Int)(assert (and (>= n 0) (T.closed-form n {start} x1 y1) (not {claim})))"
            self.assertEqual(judge(Z3, "".join(map(unparse, form)) + question + "(check-sat)"), "unsat\n", values)
