import gzip

from harness import COUNTER, SAFE, Case, parse, run

# Each comes after the four lines of COUNTER: the text, the column, and part of the cause.
DAMAGING = [
    ("(assert (P 0 zero))", 14, "undeclared symbol zero"),
    ("(assert (distinkt 0 1))", 10, "did you mean distinct?"),
    ("(assert (P 0 true))", 14, "argument 2 of P has sort Bool, expected Int"),
    ("(assert (P 0 0.5))", 14, "has sort Real, expected Int"),
    ("(assert (P 0))", 10, "P takes 2 arguments, not 1"),
    ("(assert (+ 1 2))", 9, "this term has sort Int, expected Bool"),
    ("(assert (or (P 0 1) (P 1 0)))", 1, "not a Horn clause: it has two heads"),
    ("(assert (exists ((x Int)) (P x x)))", 1, "not a Horn clause: the predicate P occurs under an existential"),
    ("(assert (= 1 (ite (P 0 0) 1 2)))", 1, "not a Horn clause: the predicate P occurs inside a term"),
    ("(asert (P 1 1))", 2, "did you mean assert?"),
    ("(assert (P 1 1) (P 2 2))", 1, "expected (assert term)"),
    ("(P 1 1)", 1, "is a parenthesis misplaced?"),
    ("(declare-fun P (Int) Bool)", 14, "P is already declared"),
    ("(declare-fun Q (Integer) Bool)", 17, "unknown sort Integer"),
    ("(declare-fun and (Int) Bool)", 14, "and is built in"),
    ("(assert (forall ((x Int) (x Int)) (P x x)))", 27, "x is bound twice"),
    ("(assert (P 1 12abc))", 14, "malformed number"),
    ("(assert (P 1 {))", 14, "unexpected character {"),
    ("(assert (forall ((|é| Int)) (P |é| y)))", 36, "undeclared symbol y"),
    ("(assert (P (^ 2 10001) 0))", 17, "an exponent must be a numeral from 0 to 10000"),
    ("(assert (= #b01 #b011))", 17, "expected (_ BitVec 2)"),
    ("(declare-var v Int)(assert (> v 0))", 20, "v is from declare-var"),
    ("(declare-datatype D ((c (a D) (b (Array Int D)))))", 21, "the datatype D has no finite value"),
    ("(declare-datatype D ((n) (c (b (Array D Int)))))", 21, "D is recursive through the index of an array"),
    ("(assert (P (abs 1) 1))(declare-fun abs (Int) Int)", 36, "abs is built in and has been used"),
    ("(define-sort A (T) (Array T T))(define-sort B (T) (A (A (A (A T)))))(declare-const b (B (B (B (B Int)))))", 69, "limit of 10000 parts"),
]

HARMLESS = [
    ("(get-loop-summary Q)", 19, "Q is not declared; the loops are: P"),
    ("(declare-fun R (Int) Bool)(get-reflection R)", 43, "R is not a loop; the loops are: P"),
    ("(define-fun F ((x Int)) Bool true)(get-loop-summary F)", 53, "needs a pre-state and then a post-state"),
    ("(define-fun F ((x Int)) Bool (forall ((y Int)) (> y x)))(get-cone F)", 57, "has a universal quantifier"),
    ("(define-fun F ((x Int) (y Int)) Int 1)(get-loop-summary F)", 57, "F is not Boolean"),
    ("(set-option :jobs 0)", 19, "from 1 to"),
    ("(get-invariant Q)", 16, "the predicates are: P"),
    ("(get-loop-sumary P)", 2, "did you mean get-loop-summary?"),
    ("(get-loop-summary P :degre 2)", 21, "did you mean :degree?"),
    ("(get-loop-summary P :degree 0)", 29, "at least 1"),
    ("(get-loop-summary P :degree 65)", 29, "above the limit of 64"),
    ("(get-loop-summary P :refine)", 21, "needs a value"),
    ("(get-loop-summary P :refine yes)", 29, "expected true or false"),
    ("(set-option :timeout soon)", 22, "expected a whole number"),
    ("(set-logic HORN)", 1, "already set"),
    ("(pop 1)", 1, "cannot pop 1 level"),
    ("(get-model)", 1, "there is no model"),
    ("(get-proof)", 1, "there is no derivation"),
    ("(push 1)(assert (not (P 1 1)))(query P)(pop 1)", 9, "a goal of its own"),
]


class Errors(Case):
    def assert_error(self, response, line, column, cause):
        self.assertEqual(response[0], "error")
        self.assertTrue(response[1].startswith(f'"stdin:{line}:{column}: '), response[1])
        self.assertIn(cause, response[1])

    def test_a_lost_assertion_forbids_every_answer(self):
        for text, column, cause in DAMAGING:
            with self.subTest(text):
                done = run(COUNTER + text + "(check-sat)(get-loop-summary P)")
                error, verdict, summary = parse(done.stdout)
                self.assert_error(error, 5, column, cause)
                self.assertEqual((verdict, summary[0], done.returncode), ("unknown", "error", 1))

    def test_other_errors_leave_the_problem_alone(self):
        for text, column, cause in HARMLESS:
            with self.subTest(text):
                done = run(COUNTER + text + "(check-sat)")
                error, verdict = parse(done.stdout)
                self.assert_error(error, 5, column, cause)
                self.assertEqual((verdict, done.returncode), ("sat", 1))

    def test_a_recursive_definition_hides_a_built_in(self):
        own_abs = "(push 1)(define-fun-rec abs ((n Int)) Int (ite (> n 0) (abs (- n 1)) n))(assert (< (abs (- 1)) 0))"
        self.assertEqual(run(own_abs + "(check-sat)(pop 1)(check-sat-assuming ((< (abs (- 1)) 0)))").stdout.split(), ["sat", "unsat"])

    def test_an_input_is_no_empty_relation(self):
        (error,) = parse(run("(declare-rel Bad ())(declare-const b Bool)\n(rule (=> b Bad))(query Bad)").stdout)
        self.assert_error(error, 2, 1, "no rule derives b")

    def test_a_place_in_an_earlier_file(self):
        first = self.folder() / "first.smt2"
        first.write_text(SAFE)
        self.assertIn("first.smt2:5:1: this assertion is a goal", run("(query P)", str(first), "-").stdout)

    def test_what_is_never_closed(self):
        for text, column, cause in [("  (assert (and (P 1 1)\n(check-sat)", 3, "parenthesis"), ("(assert |P 1 1))\n", 9, "quoted symbol"), ('(echo "hello)', 7, "string")]:
            (error,) = parse(run(COUNTER + text).stdout)
            self.assert_error(error, 5, column, f"this {cause} is never closed")

    def test_a_failed_declaration_leaves_no_trace(self):
        output = run("(push 1)(declare-datatypes ((T 0)) (((a) (b (f Nope)))))(declare-const a Int)(pop 1)(check-sat)").stdout
        self.assertEqual([r if isinstance(r, str) else r[0] for r in parse(output)], ["error", "sat"])

    def test_junk(self):
        for junk in (bytes(range(256)) * 50, b"\x1f\x8b" + b"junk" * 9, b"\xff\xfe(", b"hello world " * 5000):
            done = run(junk + SAFE.encode() + b"(check-sat)")
            self.assertEqual(done.returncode, 1)
            self.assertLess(len(done.stdout), 20000)
            self.assertNotIn("sat", done.stdout.split())

    def test_damaged_gzip_has_the_cause_from_zlib(self):
        packed = bytearray(gzip.compress(b"(check-sat)"))
        packed[-6] ^= 1
        self.assertIn("the gzip data is damaged: incorrect data check", run(bytes(packed)).stdout)
