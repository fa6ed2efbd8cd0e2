import subprocess

from harness import BUILD, Case, judge


class Singular(Case):
    def test_bases_and_ideals_equal_singulars(self):
        script = subprocess.run([BUILD / "tests/groebner_cases"], capture_output=True, text=True, check=True).stdout
        *lines, _tally = script.splitlines()
        self.assertEqual(judge(["Singular", "-q"], "\n".join(lines) + "\nquit;").split(), ["1"] * 430)
