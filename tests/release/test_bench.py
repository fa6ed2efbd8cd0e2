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
