"""What Why3, SBV and front ends written for z3 send."""
import gzip
import os
import pty
import subprocess

from harness import COUNTER, PROGRAM, SAFE, Z3, Case, answer, judge, parse, run

CARRIED = """(declare-fun P ({0} Int) Bool)(assert (forall ((c {0})) (P {1} 0)))
    (assert (forall ((c {0}) (n Int)) (=> (P c n) (P {2} (+ n 2)))))(assert (forall ((c {0})) (not (P c 7))))(check-sat)"""


class Input(Case):
    def test_what_z3_reads(self):
        for script, verdict in [
            ("(declare-datatypes (T) ((Box nothing (box (content T)))))" + CARRIED.format("(Box Int)", "nothing", "(box n)"), "sat"),
            (CARRIED.format("(List Int)", "nil", "(insert n c)"), "sat"),
            (CARRIED.format("String", '"go"', '(str.++ c "o")'), "sat"),
            (CARRIED.format("(Seq Int)", "c", "(seq.++ c (seq.unit n))"), "sat"),
            (CARRIED.format("Float32", "c", "(fp.add RNE c c)"), "sat"),
            (CARRIED.format("(Array Int Int)", "c", "(lambda ((k Int)) (+ n (select c k)))"), "sat"),
            ("(assert (= (select (lambda ((k Int)) (* k k)) 4) (if true 15 16)))(check-sat-using (then simplify smt))", "unsat"),
            ("(set-logic QF_LRA)(declare-const div Real)(assert (> div 1))(check-sat)", "sat"),
            ("(declare-const v (_ |BitVec| 4))(assert (= (sbv_to_int v) (- 3)))(assert (distinct v ((_ int_to_bv 4) 13)))(check-sat)", "unsat"),
            ("""(define-funs-rec ((even ((n Int)) Bool) (odd ((n Int)) Bool)) ((or (= n 0) (and (> n 0) (odd (- n 1)))) (and (> n 0) (even (- n 1)))))
                (assert (even 9))(check-sat)""", "unsat"),
            ("(define-fun-rec unused ((n Int)) Int (unused n))" + SAFE + "(check-sat)", "sat"),
        ]:
            with self.subTest(script):
                self.assertEqual(answer(script), verdict + "\n")

    def test_padding_after_gzip(self):
        self.assertEqual(answer(gzip.compress(b"(check-sat)") + bytes(100)), "sat\n")


class Dialogue(Case):
    def test_global_declarations(self):
        script = """(set-option :global-declarations true)(set-option :diagnostic-output-channel "stdout")
            (push 1)(declare-const x Int)(define-fun big () Bool (> x 9))(assert (< x 0))(pop 1)(assert big)(check-sat)"""
        self.assertEqual(answer(script), "sat\n")

    def test_output_channels(self):
        done = run('(set-option :regular-output-channel "stderr")(echo "aside")(set-option :regular-output-channel "stdout")(check-sat)')
        self.assertEqual((done.stdout, done.stderr), ("sat\n", '"aside"\n'))
        path = self.folder() / "log"
        self.assertEqual(answer(f'(set-option :regular-output-channel "{path}")'), "unsupported\n")
        self.assertFalse(path.exists())

    def test_cores(self):
        script = """(set-option :produce-unsat-cores true)(declare-const x Int)(declare-const a Bool)(declare-const b Bool)
            (assert (! (> x 5) :named low))(assert (! (< x 99) :named idle))(assert (=> a (< x 3)))(push 1)
            (assert (! (< x 2) :named high))(check-sat)(get-unsat-core)(pop 1)(check-sat-assuming (b a))(get-unsat-assumptions)(get-assertions)"""
        _, core, _, assumptions, assertions = parse(answer(script))
        self.assertEqual((core, assumptions, len(assertions)), (["low", "high"], ["a"], 3))

    def test_attributes_of_a_query(self):
        script = "(declare-rel P (Int))(declare-var x Int)(rule (P 0))(rule (=> (P x) (P (+ x 2))))"
        verdict, model = parse(answer(script + "(query (P 3) :print-certificate true)"))
        self.assertEqual((verdict, model[0][:2]), ("unsat", ["define-fun", "P"]))
        verdict, steps = parse(answer(script + "(query (P 4) :print-answer true)"))
        self.assertEqual((verdict, steps[-2][-1]), ("sat", ["P", "4"]))

    def test_a_hint_goes_to_a_terminal_only(self):
        script = "(define-fun T ((r Int) (x Int) (s Int) (y Int)) Bool (and (= s r) (= y (* r x))))(get-loop-summary T)"
        self.assertEqual(run(script).stderr, "")
        ours, theirs = pty.openpty()
        subprocess.run([PROGRAM], input=script.encode(), stdout=subprocess.DEVNULL, stderr=theirs, check=True)
        self.assertIn(b"try :best true", os.read(ours, 4096))
        os.close(ours)
        os.close(theirs)


class Axioms(Case):
    PRELUDE = """(declare-sort Set 0)(declare-fun member (Int Set) Bool)(declare-fun add (Int Set) Set)(declare-fun twice (Int) Int)
        (assert (forall ((x Int)) (= (twice x) (* 2 x))))(declare-const s Set)(declare-const n Int)"""

    def test_instances_refute(self):
        axiom = "(assert (forall ((x Int) (y Int) (t Set)) (= (member x (add y t)) (or (= x y) (member x t)))))"
        self.assertEqual(answer(self.PRELUDE + axiom + "(assert (not (member (twice n) (add 1 (add (+ n n) s)))))(check-sat)"), "unsat\n")

    def test_a_defining_axiom_leaves_a_model(self):
        self.assertEqual(answer(self.PRELUDE + "(assert (= (twice n) 14))(check-sat)(get-value (n (twice 3)))"), "sat\n((n 7)\n ((twice 3) 6))\n")

    def test_a_defined_function_inside_a_recursive_one(self):
        script = self.PRELUDE + "(define-fun-rec g ((k Int)) Int (twice k))(assert (distinct (g 4) 8))(check-sat)"
        self.assertEqual(answer(script), "unsat\n")
        self.assertEqual(answer(script.replace("(assert (distinct (g 4) 8))", "") + "(get-value ((g 4)))"), "sat\n(((g 4) 8))\n")

    def test_an_axiom_that_only_looks_like_a_definition(self):
        self.assertNotEqual(answer("(declare-fun f (Int) Int)(assert (forall ((x Int)) (= (f x) (+ (f x) 1))))(check-sat)"), "sat\n")


class Strengthening(Case):
    def test_a_constant_stays_a_choice_of_the_query(self):
        script = """(declare-rel P (Int))(declare-rel Bad ())(declare-const n Int)(declare-var x Int)
            (rule (P n))(rule (=> (and (P x) (> x 8)) Bad))(query Bad)"""
        self.assertEqual(judge(Z3, answer(script, "--strengthen")), "unsat\n")

    def test_an_assumption_keeps_its_meaning(self):
        script = "(declare-const n Int)(assert (> n 3))(declare-fun P (Int) Bool)(assert (P n))(assert (not (P 0)))"
        self.assertEqual(judge(Z3, answer(script, "--strengthen")), "sat\n")

    def test_sorts_that_the_logic_lacks(self):
        script = "(declare-rel P ({}))(rule (P {}))(query P)"
        self.assertEqual(judge(Z3, answer(script.format("(List Int)", "nil"), "--strengthen")), "unsat\n")
        self.assertIn("has no sort String", run(script.format("String", '"a"'), "--strengthen").stdout)

    def test_one_query_comes_last(self):
        queries = "".join(f"(assert (forall ((i Int) (s Int)) (=> (P i s) (>= {name} 0))))" for name in "is")
        assertions = [c[1] for c in parse(answer(COUNTER + queries, "--strengthen")) if c[0] == "assert"]
        self.assertEqual([a[-1][-1] == "false" for a in assertions], [False] * (len(assertions) - 1) + [True])
