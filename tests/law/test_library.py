"""z3 confirms the proof of each lemma in the library of laws, and of the lemmas on arithmetic and words."""
import subprocess

from harness import BUILD, Case
from solver.test_certificates import PATIENT_Z3


def printed(*arguments):
    return subprocess.run([BUILD / "tests/lemma_printer", *arguments], check=True, capture_output=True, text=True).stdout


class Library(Case):
    def assert_proved_by(self, script):
        self.assertNotIn("No further hints", script)
        self.assertEqual(self.unconfirmed("", script, PATIENT_Z3), [])

    def test_z3_confirms_each_entry(self):
        entries = [line.split() for line in printed().splitlines()]
        self.assertLessEqual({"power", "gcd", "is-power", "adds-up"}, {name for name, *_ in entries})
        for name, *purposes in entries:
            for purpose in purposes:
                with self.subTest(name, purpose=purpose):
                    self.assert_proved_by(printed("entry", name, purpose))

    def test_z3_confirms_the_laws_of_sums(self):
        """The addend's form decides which laws it has, beside those of all sums."""
        record = "(declare-datatypes ((Stake 0)) (((stake (amount Int) (is-open Bool)))))"
        optional = {"nonnegative", "constant", "store-second"}
        for parameters, body, expected in [
            ("(v Int)", "v", "constant"),
            ("(v Int)", "(ite (>= v 0) v 0)", "nonnegative constant"),
            ("(v Int) (p Int)", "(ite (= v p) 1 0)", "nonnegative constant"),
            ("(v Bool)", "(ite v 2 1)", "nonnegative constant"),
            ("(v Int)", "(* (+ i 1) v)", ""),
            ("(v Int) (p Int)", "(div (* v v) p)", "constant"),
            ("(v Int)", "(mod (+ v i) 3)", "nonnegative"),
            ("(v Int) (p Int) (b (Array Int Int))", "(* p v (select b i))", "store-second"),
            ("(v Stake)", "(ite (is-open v) (abs (amount v)) 0)", "nonnegative constant"),
            ("(v (_ BitVec 8))", "(bv2nat v)", "nonnegative constant"),
            ("(v (Array Int Int)) (p Int)", "(select v p)", "constant"),
        ]:
            with self.subTest(body):
                script = printed("sum", f"{record}(define-fun addend ({parameters} (i Int)) Int {body})")
                self.assertEqual({law for law in optional if f"sum-{law}.1" in script}, set(expected.split()))
                self.assert_proved_by(script)

    def test_z3_confirms_the_lemmas_on_arithmetic_and_words(self):
        names = "multiple.Int multiple.Real signs.Int signs.Real ratio.Real whole.Int quotient.Int remainder.Int".split()
        names += [f"{name}.{s}{w}" for name in ("multiply", "add", "subtract", "less", "choice") for s in "us" for w in (1, 3, 64)]
        names += [f"{name}.{s}{w}.{v}" for name in ("widen", "narrow") for s in "us" for w, v in ((1, 2), (5, 11), (32, 64))]
        names += [f"{name}{w}.{v}" for name in ("unsigned-division.u", "signed-division.s") for w, v in ((2, 1), (4, 7), (16, 1000), (64, 2))]
        names += ["readings.u1", "readings.u64", "natural.u64", "from-integer.u4"]
        script = printed("lemmas", *names)
        self.assertGreater(script.count("(check-sat)"), len(names))
        self.assert_proved_by(script)
