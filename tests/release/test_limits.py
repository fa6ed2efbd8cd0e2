"""Large input, and the limit on memory. Sanitizers would distort both."""
import subprocess

from bench.families import OPEN_PROBLEM, loops_with_one_product, recurrence, twin_recurrences
from bench.measure import once
from harness import PROGRAM, SAFE, Case, answer, parse, run

# Only a visit to thousands of states finds this bug.
UNSAFE_LATE = """(set-logic HORN)(declare-fun P (Int Int) Bool)(assert (P 1 0))
(assert (forall ((x Int) (n Int)) (=> (P x n) (P (mod (+ (* x x) n) 1000003) (+ n 1)))))
(assert (forall ((x Int)) (not (P x 20000))))"""


def all_distinct(count):
    names = [f"v{k}" for k in range(count)]
    return "".join(f"(declare-const {v} Int)" for v in names) + f"(assert (distinct {' '.join(names)}))(check-sat)"


def nested_lets(count, value, body):
    return "".join(f"(let ((x{k + 1} {value.format(f'x{k}')})) " for k in range(count)) + body.format(f"x{count}") + ")" * count


class Limits(Case):
    def test_a_hundred_thousand_lets(self):
        step = nested_lets(100000, "(+ {} 1)", "(P {})")
        script = f"(declare-fun P (Int) Bool)(assert (P 0))(assert (forall ((x0 Int)) (=> (P x0) {step})))"
        self.assertEqual(answer(script + "(push 1)(assert (not (P 7)))(check-sat)(pop 1)(assert (not (P 200000)))(check-sat)"), "sat\nunsat\n")

    def test_sharing_survives_to_the_output(self):
        step = nested_lets(2000, "(+ {0} {0})", "(P {})")
        script = f"(declare-fun P (Int) Bool)(assert (P 0))(assert (forall ((x0 Int)) (=> (P x0) {step})))(assert (not (P 1)))"
        output = answer(script, "--strengthen", "-T:60")
        self.assertLess(len(output), 2 * len(script))
        self.assertEqual(answer(output), "sat\n")

    def test_fifty_megabytes(self):
        padding = "x" * 400
        facts = "".join(f"(assert (forall (({padding} Int)) (=> (= {padding} {k}) (P {padding}))))\n" for k in range(42100))
        self.assertGreater(len(facts), 50 << 20)
        self.assertEqual(answer("(declare-fun P (Int) Bool)" + facts + "(assert (not (P 41999)))(check-sat)"), "unsat\n")

    def test_refusals(self):
        for script, cause in [
            ("(assert " + "(not " * 1000001, "nested deeper than the limit of 1000000"),
            ("(declare-const " + "x" * 5000000 + " Int)", "longer than the limit of 4194304 bytes"),
            ("(assert (> " + "9" * 1000001 + " 0))", "more than the limit of 1000000 digits"),
            ("(push 1000001)", "above the limit of 1000000"),
            (recurrence(30) + "(get-loop-summary T :degree 30)", "more than 1000000 monomials"),
        ]:
            done = run(script)
            self.assertEqual(done.returncode, 1)
            self.assertIn(cause, done.stdout)

    def test_a_number_that_explodes(self):
        script = "(declare-const y Int)(assert (let ((x0 3)) " + nested_lets(60, "(* {0} {0})", "(= y {})") + "))(check-sat)(get-info :reason-unknown)"
        self.assertEqual(answer(script), 'unknown\n(:reason-unknown "a number has more than 8388608 bits")\n')

    def test_memory(self):
        output = answer(all_distinct(600) + "(get-info :reason-unknown)(reset)" + SAFE + "(check-sat)", "--memory", "40")
        self.assertEqual(parse(output), ["unknown", [":reason-unknown", "memout"], "sat"])
        self.assertIn("out of memory", run(twin_recurrences(6) + "(get-loop-summary T)", "--memory", "40").stdout)

    def test_the_peak_stays_near_the_memory_limit(self):
        for script in (OPEN_PROBLEM + "(check-sat)", twin_recurrences(6) + "(get-loop-summary T)"):
            self.assertLess(once([PROGRAM, "--memory", "40", "--jobs", "1", "--timeout", "3"], 600, script).megabytes, 46)

    def test_an_invariant_at_the_memory_limit(self):
        (invariant,) = parse(answer(OPEN_PROBLEM + "(get-invariant C)", "--memory", "24"))
        self.assertIn([">=", "n", "5"], invariant[4])

    def test_the_tasks_share_what_the_user_grants(self):
        small_share = ("--jobs", "1", "--tune", "first_memory=1", "--tune", "memory_growth=1")
        self.assertEqual(parse(answer(UNSAFE_LATE + "(check-sat)(get-info :reason-unknown)", *small_share)), ["unknown", [":reason-unknown", "memout"]])
        self.assertEqual(answer(UNSAFE_LATE + "(check-sat)", *small_share, "--memory", "500"), "unsat\n")
        self.assertEqual(answer(loops_with_one_product(500), "--jobs", "1", "--memory", "60"), "sat\n")

    def test_memory_follows_the_problem(self):
        colours = " ".join(f"(colour{k})" for k in range(3000))
        enumeration = f"""(declare-datatypes ((Colour 0)) (({colours})))(declare-fun P (Colour) Bool)(assert (P colour1))
            (assert (forall ((c Colour)) (=> (P c) (P (ite (= c colour1) colour2 c)))))(assert (not (P colour9)))(check-sat)"""
        for script in (all_distinct(300), enumeration):
            m = once([PROGRAM, "--jobs", "1"], 600, script)
            self.assertEqual(m.verdict, "sat")
            self.assertLess(m.megabytes, 150)

    def test_stacks_leave_room_under_a_limit(self):
        for flag in ("-v", "-d"):
            self.assertEqual(self.under_ulimit(300000, SAFE + "(check-sat)", flag), "sat\n")

    def test_stacks_follow_the_nesting_under_a_limit(self):
        step = nested_lets(60000, "(+ {} 1)", "(P {})")
        script = f"(declare-fun P (Int) Bool)(assert (P 0))(assert (forall ((x0 Int)) (=> (P x0) {step})))(assert (not (P 7)))(check-sat)"
        self.assertEqual(self.under_ulimit(3000000, script), "sat\n")

    def under_ulimit(self, kilobytes, script, flag="-v"):
        command = ["bash", "-c", f'ulimit {flag} {kilobytes}; exec "$0" --timeout 100', PROGRAM]
        done = subprocess.run(command, input=script, capture_output=True, text=True)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return done.stdout

    def test_a_failed_allocation_ends_only_its_command(self):
        powers = " ".join(f"(* x22 {k})" for k in range(2, 900))
        huge = "(declare-const y Int)(assert (let ((x0 3)) " + nested_lets(22, "(* {0} {0})", f"(distinct y {powers})") + "))"
        output = self.under_ulimit(300000, f"(push 1){huge}(check-sat)(get-info :reason-unknown)(pop 1)(assert false)(check-sat)")
        self.assertEqual(parse(output), ["unknown", [":reason-unknown", "memout"], "unsat"])

    def test_an_allocation_may_fail_anywhere_in_cadical(self):
        words = "(declare-const u (_ BitVec 270000))(declare-const v (_ BitVec 270000))"
        script = words + "(assert (distinct (bvxor u v) (bvand (bvor u v) (bvnand v u))))(set-option :timeout 1000)(check-sat)(get-info :reason-unknown)"
        outputs = [self.under_ulimit(kilobytes, script) for kilobytes in range(110000, 210000, 5000)]
        self.assertGreater(sum("memout" in output for output in outputs), 10)

    def test_absurd_sizes_get_an_answer(self):
        self.assertIn("limit", self.under_ulimit(2000000, "(declare-const v (_ BitVec 1000000000))(assert (= v (bvnot v)))(check-sat)"))
        endless = "(define-fun-rec f ((n Int)) Int (+ 1 (f (+ n 1))))(assert (= (f 0) 5))(check-sat)"
        self.assertEqual(self.under_ulimit(2000000, endless), "unknown\n")
