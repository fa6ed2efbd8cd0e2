"""One linear solver answers many questions in a row, against z3 and cvc5."""
import re
import subprocess

from harness import BUILD, Z3, Case, judge


class Dialogues(Case):
    def test_answers_and_cores(self):
        printed = subprocess.run([BUILD / "tests/dialogue_printer"], check=True, capture_output=True, text=True).stdout
        script = "".join(line for line in printed.splitlines(keepends=True) if line.startswith("("))
        ours = re.findall(r"; (\w+)$", script, re.MULTILINE)
        self.assertGreater(min(ours.count("sat"), ours.count("unsat")), 200)
        for command in (Z3, ["cvc5", "--lang=smt2", "--incremental", "--tlimit-per=2000"]):
            self.assert_agreement(ours, judge(command, script).split(), len(ours) * 9 // 10)
