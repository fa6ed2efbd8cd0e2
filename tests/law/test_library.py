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
        self.assertLessEqual({"power", "gcd", "is-power", "total", "adds-up"}, {name for name, *_ in entries})
        for name, *purposes in entries:
            for purpose in purposes:
                with self.subTest(name, purpose=purpose):
                    self.assert_proved_by(printed("entry", name, purpose))

    def test_z3_confirms_the_lemmas_on_arithmetic_and_words(self):
        names = "multiple.Int multiple.Real signs.Int signs.Real ratio.Real whole.Int quotient.Int remainder.Int".split()
        names += [f"{name}.{s}{w}" for name in ("multiply", "add", "subtract", "less", "choice") for s in "us" for w in (1, 3, 64)]
        names += [f"{name}.{s}{w}.{v}" for name in ("widen", "narrow") for s in "us" for w, v in ((1, 2), (5, 11), (32, 64))]
        names += [f"{name}{w}.{v}" for name in ("unsigned-division.u", "signed-division.s") for w, v in ((2, 1), (4, 7), (16, 1000), (64, 2))]
        names += ["readings.u1", "readings.u64", "natural.u64", "from-integer.u4"]
        script = printed("lemmas", *names)
        self.assertGreater(script.count("(check-sat)"), len(names))
        self.assert_proved_by(script)
