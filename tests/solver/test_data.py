"""Arrays and datatypes."""
from random import Random

from bench.families import array_of_squares
from harness import JUDGES, Z3, Case, answer, judge, parse, unparse, verdict_of
from semantics import violations

SORTS = """(declare-datatypes ((Colour 0) (Point 0) (Shape 0) (Stack 0))
  (((red) (green) (blue)) ((point (px Int) (tint Colour))) ((dot (at Point)) (line (size Int)) (none)) ((empty) (on (top Int) (under Stack)))))
"""
NAMES = {"Int": "i j", "Colour": "c", "Point": "p q", "Shape": "s t", "Stack": "k l", "(Array Int Int)": "a b",
         "(Array Colour Point)": "m n", "(Array Int (Array Int Int))": "g"}
WAYS = {
    "Int": [("0",), ("1",), ("+", "Int", "Int"), ("px", "Point"), ("select", "(Array Int Int)", "Int"), ("top", "Stack"), ("size", "Shape")],
    "Colour": [("red",), ("blue",), ("tint", "Point")],
    "Point": [("point", "Int", "Colour"), ("at", "Shape"), ("select", "(Array Colour Point)", "Colour")],
    "Shape": [("none",), ("dot", "Point"), ("line", "Int")],
    "Stack": [("empty",), ("on", "Int", "Stack"), ("under", "Stack")],
    "(Array Int Int)": [("store", "(Array Int Int)", "Int", "Int"), ("((as const (Array Int Int)) 0)",), ("select", "(Array Int (Array Int Int))", "Int")],
    "(Array Colour Point)": [("store", "(Array Colour Point)", "Colour", "Point")],
    "(Array Int (Array Int Int))": [("store", "(Array Int (Array Int Int))", "Int", "(Array Int Int)")],
}


def term(rng, sort, depth):
    if not depth or rng.random() < 0.25:
        return rng.choice(NAMES[sort].split())
    function, *arguments = rng.choice(WAYS[sort])
    return f"({function} {' '.join(term(rng, s, depth - 1) for s in arguments)})" if arguments else function


def literal(rng, sorts):
    sort = rng.choice(sorts)
    return f"({rng.choice(['=', '=', 'distinct'])} {term(rng, sort, 2)} {term(rng, sort, 2)})"


def horn(signature, variables, *clauses):
    return f"(set-logic HORN){SORTS}{signature}" + "".join(f"(assert (forall ({variables}) {c}))" for c in clauses)


class Formulas(Case):
    def test_against_z3_and_cvc5(self):
        declared = "(set-logic ALL)" + SORTS + "".join(f"(declare-const {n} {sort})" for sort, names in NAMES.items() for n in names.split())
        questions = ""
        for seed in range(150):
            rng = Random(seed)
            sorts = rng.sample(list(NAMES), 3)
            questions += f"(push 1)(assert (and {' '.join(literal(rng, sorts) for _ in range(rng.randint(3, 7)))}))(check-sat)(pop 1)\n"
        ours = answer(declared + questions, "--timeout", "10").split()
        self.assertGreater(min(ours.count("sat"), ours.count("unsat")), 25)
        self.assertLess(ours.count("unknown"), 4)
        theirs = judge(Z3, declared + questions).split()
        self.assert_agreement(ours, theirs, 140)
        self.assert_agreement(ours[:40], [verdict_of(JUDGES[1] + ["--incremental"], declared + q) for q in questions.splitlines()[:40]], 30)

    def test_an_instance_may_store_to_any_cell(self):
        script = """(declare-const g (Array Int (Array Int Int)))(declare-const a (Array Int Int))
            (assert (= (store g 1 a) ((as const (Array Int (Array Int Int))) a)))(assert (= (select a 0) 2))
            (assert (forall ((i Int) (j Int)) (= (select (select g i) j) (select (store ((as const (Array Int Int)) 9) i 2) i))))"""
        self.assertIn(answer(script + "(check-sat)", "--timeout", "3"), ("sat\n", "unknown\n"))

    def test_a_datatype_that_only_names_itself_is_finite(self):
        script = """(declare-datatypes ((Tag 1)) ((par (T) ((tag)))))(declare-datatype One ((one (mark (Tag One)))))(declare-const o One)
            (assert ({} (store ((as const (Array One Int)) 3) o 4) ((as const (Array One Int)) 4)))(check-sat)"""
        self.assertNotEqual(answer(script.format("=")), "unsat\n")
        self.assertNotEqual(answer(script.format("distinct")), "sat\n")

    def test_values_of_an_array(self):
        script = "(declare-const a (Array Int (_ BitVec 8)))(assert (= (select a 2) (bvmul #x03 #x05)))(check-sat)(get-value ((select a 2)))"
        self.assertEqual(parse(answer(script))[1][0][1], "#x0f")


class Clauses(Case):
    def test_a_polynomial_in_every_cell(self):
        self.assertIn("forall", unparse(self.assert_proved(array_of_squares())))
        self.assertEqual(answer(array_of_squares().replace("(* k k)", "(ite (= k 70) 0 (* k k))") + "(check-sat)", "--timeout", "300"), "unsat\n")

    def test_fill_then_copy(self):
        self.assert_proved(horn(
            "(declare-fun F ((Array Int Int) Int Int) Bool)(declare-fun C ((Array Int Int) (Array Int Int) Int Int) Bool)",
            "(a (Array Int Int)) (b (Array Int Int)) (n Int) (i Int) (k Int)", "(F a n 0)",
            "(=> (and (F a n i) (< i n)) (F (store a i (* 2 i)) n (+ i 1)))", "(=> (and (F a n i) (>= i n)) (C a b n 0))",
            "(=> (and (C a b n i) (< i n)) (C a (store b i (select a i)) n (+ i 1)))",
            "(=> (and (C a b n i) (>= i n) (<= 0 k) (< k n)) (= (select b k) (* 2 k)))"))

    def test_the_length_of_a_stack(self):
        signature, bound = "(declare-fun Move (Stack Stack Int) Bool)", "(k Stack) (l Stack) (n Int) (x Int)"
        rules = ["(Move empty empty 0)", "(=> (Move k l n) (Move (on x k) l (+ n 1)))", "(=> (Move (on x k) l n) (Move k (on x l) n))",
                 "(=> (Move k (on x l) n) (Move k l (- n 1)))"]
        script = horn(signature, bound, *rules, "(=> (Move k l n) (>= n 0))")
        verdict, model = parse(answer(script + "(check-sat)(get-model)"))
        self.assertEqual((verdict, model[0][0]), ("sat", "define-fun-rec"))
        stacks = [("empty",)]
        for _ in range(2):
            stacks = [("empty",)] + [("on", x, below) for x in (0, 1) for below in stacks]
        self.assertEqual(list(violations(script, model, {"Stack": stacks, "Int": range(-1, 6)})), [])
        verdict, steps = parse(answer(horn(signature, bound, *rules, "(=> (Move empty l n) (< n 2))") + "(check-sat)(get-proof)"))
        self.assertEqual((verdict, steps[-2][-1][1], steps[-2][-1][2][0]), ("unsat", "empty", "on"))

    def test_a_size_does_not_tell_two_stacks_apart(self):
        script = horn("(declare-fun P (Stack Stack) Bool)", "(k Stack) (l Stack) (x Int) (y Int)", "(P empty empty)",
                      "(=> (P k l) (P (on x k) (on y l)))", "(=> (P k l) (= k l))")
        self.assertEqual(answer(script + "(check-sat)"), "unsat\n")

    def test_a_summary_of_fields_and_cells(self):
        state = "(p Point) (a (Array Int Int)) (i Int)"
        loop = f"""{SORTS}(define-fun T ({state} (q Point) (b (Array Int Int)) (j Int)) Bool
            (and (= j i) (= q (point (+ (px p) 1) red)) (= b (store a i (+ (select a i) 3)))))"""
        question = """(declare-const p Point)(declare-const q Point)(declare-const a (Array Int Int))(declare-const b (Array Int Int))
            (assert (T.summary p a 4 q b 4))(check-sat)(assert (distinct (- (select b 4) (select a 4)) (* 3 (- (px q) (px p)))))(check-sat)"""
        self.assertEqual(judge(Z3, SORTS + answer(loop + "(get-loop-summary T)") + question), "sat\nunsat\n")
