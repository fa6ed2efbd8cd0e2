"""The benchmark runner works. No figure is judged here."""
import subprocess
import sys
from xml.etree import ElementTree

from harness import BUILD, ROOT, SAFE, UNSAFE, Case, answer

RUNNER = [sys.executable, "-B", ROOT / "tests/bench/bench.py", "--build", BUILD, "--runs", "1", "--timeout", "60"]


class Bench(Case):
    def test_tables_and_plot(self):
        folder = self.folder()
        (folder / "unsafe.smt2").write_text(UNSAFE + "(check-sat)")
        (folder / "settled.smt2").write_text(answer(SAFE, "--strengthen", "-T:60"))
        options = ["--only", "verdicts", "--only", "summaries", "--only", "certificates", "--plot", folder / "plot.svg"]
        tables = subprocess.run([*RUNNER, *options, folder], check=True, capture_output=True, text=True).stdout
        verdicts, summaries, certificates = (line.split(" | ") for line in tables.splitlines() if folder.name in line)
        self.assertEqual([verdicts[1], verdicts[2], verdicts[6], summaries[2]], ["2"] * 4)
        self.assertEqual(certificates[1:3], ["1", "1"])
        curves = ElementTree.parse(folder / "plot.svg").findall("{*}polyline")
        self.assertEqual([len(curve.get("points").split()) for curve in curves], [2, 2])

    def competition(self, verdicts):
        """A checkout with a safe and an unsafe task, and one without a verdict."""
        root = self.folder()
        (root / "family").mkdir()
        for name, script, verdict in zip("abc", (answer(SAFE, "--strengthen", "-T:60"), *[UNSAFE + "(check-sat)"] * 2), verdicts):
            (root / f"family/{name}.smt2").write_text(script)
            expected = f"\n  expected_verdict: {verdict}" if verdict else ""
            (root / f"family/{name}.yml").write_text(
                f"format_version: '2.0'\ninput_files: {name}.smt2\nproperties:\n- property_file: ../check-sat.prp{expected}\n")
        (root / "Track.set").write_bytes(b"# a track\r\n./family/a.yml\r\n\r\nfamily/[bc].yml\r\n")
        return root / "Track.set"

    def verdicts(self, *arguments):
        return subprocess.run([*RUNNER, "--only", "verdicts", *arguments], check=False, capture_output=True, text=True)

    def test_a_set_file_and_another_solver(self):
        run = self.verdicts(self.competition(["true", "false", None]), "--solver", "contrary=sh -c 'echo unsat'")
        cells = next(line for line in run.stdout.splitlines() if "Track" in line).split(" | ")
        self.assertEqual((run.returncode, cells[1], cells[2], cells[6], cells[12]), (0, "3", "3", "3", "2"))
        self.assertRegex(run.stderr, r"^\S*a.smt2: idealhorn says sat, z3 says sat, contrary says unsat, its task says sat\n$")

    def test_a_contradicted_verdict_fails_the_run(self):
        for arguments in ([self.competition(["true", "true", None])],
                          [self.competition(["true", "false", None]), "--solver", "contrary=sh -c 'echo sat'"]):
            run = self.verdicts(*arguments)
            self.assertEqual((run.returncode, run.stderr.splitlines()[-1]), (1, "1 of idealhorn's verdicts are contradicted"))

    def test_a_broken_set_is_refused(self):
        track = self.competition(["true", "maybe", None])
        self.assertRegex(self.verdicts(track).stderr, "b.yml: not a task")
        (track.parent / "family/a.yml").unlink()
        self.assertRegex(self.verdicts(track).stderr, "Track.set:2: no file matches")

    def test_ablation(self):
        folder = self.folder()
        (folder / "unsafe.smt2").write_text(UNSAFE + "(check-sat)")
        options = ["--only", "ablation", "--part", "cells", "--part", "pdr"]
        tables = subprocess.run([*RUNNER, *options, folder], check=True, capture_output=True, text=True).stdout
        rows = [line.split(" | ") for line in tables.splitlines() if line.startswith("| `")]
        self.assertEqual([row[2:4] for row in rows], [["1", "1"], ["1", "0"]])

    def test_a_safe_verdict_without_a_certificate_is_a_miss(self):
        folder = self.folder()
        (folder / "taken-name.smt2").write_text(SAFE + "(declare-fun clause-1 (Int) Bool)(check-sat)")
        tables = subprocess.run([*RUNNER, "--only", "certificates", folder], check=True, capture_output=True, text=True).stdout
        rows = [line.split(" | ")[1:3] for line in tables.splitlines() if folder.name in line]
        self.assertEqual(rows, [["1", "0"]])
