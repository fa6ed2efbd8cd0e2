"""The benchmark runner works. No figure is judged here."""
import csv
import shlex
import subprocess
import sys
from xml.etree import ElementTree

from harness import BUILD, ROOT, SAFE, UNSAFE, Case, answer

RUNNER = [sys.executable, "-B", ROOT / "tests/bench/bench.py", "--build", BUILD, "--runs", "1", "--timeout", "60"]
LISTS = ROOT / "tests/bench/problems"
COLUMNS = ["set", "problem", "solver", "result", "wall_seconds", "cpu_seconds", "peak_mb", "limit_seconds"]


def bench(*arguments):
    return subprocess.run([*RUNNER, *arguments], check=False, capture_output=True, text=True)


def shell_script(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


def saved_rows(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


class Bench(Case):
    def test_tables_and_plot(self):
        folder = self.folder()
        (folder / "unsafe.smt2").write_text(UNSAFE + "(check-sat)")
        (folder / "settled.smt2").write_text(answer(SAFE, "--strengthen", "-T:60"))
        options = ["--only", "verdicts", "--only", "summaries", "--only", "certificates", "--plot", folder / "plot.svg"]
        tables = subprocess.run([*RUNNER, *options, folder], check=True, capture_output=True, text=True).stdout
        verdicts, auto, best, certificates = (line.split(" | ") for line in tables.splitlines() if folder.name in line)
        self.assertEqual([verdicts[1], verdicts[2], verdicts[6]], ["2"] * 3)
        self.assertEqual([auto[1:4], best[1:4]], [["`:degree auto`", "2", "2"], ["`:best true`", "2", "2"]])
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
        return bench("--only", "verdicts", *arguments)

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

    def test_a_saved_run_names_problems_as_the_checkout_does(self):
        track, saved = self.competition(["true", "true", None]), self.folder() / "run.tsv"
        self.verdicts(track, "--save", saved)
        rows = saved_rows(saved)
        self.assertEqual(list(rows[0]), COLUMNS)
        results = {"a": "sat", "b": "contradicted-unsat", "c": "unsat"}
        self.assertEqual([[row[column] for column in COLUMNS[:4]] for row in rows],
                         [["Track", f"family/{name}.smt2", solver, result]
                          for name, result in results.items() for solver in ("idealhorn", "z3")])
        self.assertTrue(all(float(row[column]) > 0 for row in rows for column in COLUMNS[4:]), rows)
        self.assertIn("Of 3 in both runs: 2 then 2 solved, 0 changed, 0 lost", bench("--compare", saved, saved).stdout)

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


class MockSolvers(Case):
    """Shell scripts stand for idealhorn and z3, and note their arguments."""

    def setUp(self):
        self.build, self.problems = self.folder(), self.folder()
        self.saved = self.build / "run.tsv"
        (self.problems / "problem.smt2").write_text(SAFE + "(check-sat)")
        shell_script(self.build / "idealhorn-audit", "echo keeps the rules")
        shell_script(self.build / "idealhorn", """echo "$@" >> "$0.calls"
            [ "$3" != --certificate ] || echo '(check-sat)' > "$4"
            echo sat""")
        shell_script(self.build / "z3", """[ "$1" != --version ] || exec echo Z3 version 9.8.7 - 64 bit
            echo "$@" >> "$0.calls"
            echo sat""")

    def bench(self, table, *arguments):
        return bench("--build", self.build, "--z3", self.build / "z3", "--only", table, *arguments)

    def calls(self, program, table, *arguments):
        log = self.build / f"{program}.calls"
        log.write_text("")
        run = self.bench(table, self.problems, *arguments)
        self.assertEqual(run.returncode, 0, run.stderr)
        return [line.split() for line in log.read_text().splitlines()]

    def rows_of(self, solvers, *arguments):
        options = [f"--solver={name}={shell_script(self.build / name, body)}" for name, body in solvers.items()]
        self.bench("verdicts", self.problems, "--save", self.saved, *options, *arguments)
        return {row["solver"]: row for row in saved_rows(self.saved) if row["solver"] in solvers}

    def test_idealhorn_is_told_the_limit(self):
        for table, limits in {"verdicts": {90}, "summaries": {90}, "theories": {90}, "certificates": {90, 270}}.items():
            calls = self.calls("idealhorn", table, "--timeout", "90")
            self.assertEqual({(call[0], float(call[1])) for call in calls}, {("--timeout", limit) for limit in limits}, table)

    def test_the_given_z3_is_the_peer(self):
        for table in ("verdicts", "certificates", "theories"):
            self.assertTrue(self.calls("z3", table), table)
        self.assertEqual(self.bench("verdicts", self.problems).stdout.splitlines()[0], "z3 is version 9.8.7.")

    def test_a_saved_run_says_why_there_is_no_verdict(self):
        solvers = {"unknown": "echo unknown", "error": "echo '(error x)'; echo sat", "crash": "kill -KILL $$", "no-answer": ":"}
        self.assertEqual([row["result"] for row in self.rows_of(solvers).values()], list(solvers))

    def test_a_run_that_hits_the_limit_has_a_peak_and_no_verdict(self):
        """The memory is that of a child of the solver's script, which GNU time alone would not see."""
        hog = "import time; ballast = b'x' * (30 << 20); time.sleep(600)"
        solvers = {"late": f"echo sat; {shlex.join([sys.executable, '-S', '-c', hog])}; :"}
        # A busy machine may need longer to fill the memory.
        for limit in ("0.5", "5", "50"):
            row = self.rows_of(solvers, "--timeout", limit)["late"]
            if float(row["peak_mb"]) > 30:
                break
        self.assertEqual(row["result"], "timeout")
        self.assertGreater(float(row["peak_mb"]), 30)

    def test_bad_options_are_refused(self):
        for arguments, message in [
            (["verdicts", "--z3", self.build / "absent"], "there is no program"),
            (["verdicts", "--z3", self.build / "idealhorn"], "does not answer --version as z3 does"),
            (["verdicts", "--timeout", "0"], "0 is not a limit"),
            (["verdicts", "--checkout", self.build / "absent"], "there is no folder"),
            (["verdicts", "--save", self.build / "absent/run.tsv"], "absent/run.tsv: No such file"),
            (["verdicts", "--save", self.saved, self.problems], "two sets are called"),
            (["summaries", "--save", self.saved], "--save needs the table of verdicts"),
        ]:
            run = self.bench(*arguments, self.problems)
            self.assertEqual(run.returncode, 2, arguments)
            self.assertIn(message, run.stderr)

    def test_the_lists_run_in_a_checkout(self):
        checkout, lists = self.folder(), sorted(LISTS.rglob("*.set"))
        tasks = [line for path in lists for line in path.read_text().splitlines() if line and not line.startswith("#")]
        for task in (checkout / line for line in tasks):
            task.parent.mkdir(parents=True, exist_ok=True)
            task.write_text(f"input_files: {task.stem}.smt2")
            task.with_suffix(".smt2").write_text("(check-sat)")
        self.bench("verdicts", *lists, "--checkout", checkout, "--save", self.saved)
        rows = [row for row in saved_rows(self.saved) if row["solver"] == "idealhorn"]
        self.assertEqual([row["problem"] for row in rows], [task.removesuffix(".yml") + ".smt2" for task in tasks])
        self.assertEqual((len({row["set"] for row in rows}), len(set(tasks))), (9, 103 + 50))
        self.assertRegex(self.bench("verdicts", lists[0]).stderr, r"\.set:3: no file matches .* --checkout")


class Comparison(Case):
    def saved(self, **problems):
        """Each problem has idealhorn's result and CPU time. z3's rows must make no difference."""
        rows = [COLUMNS]
        for name, (result, seconds) in problems.items():
            rows += [["s", name, "idealhorn", result, 1, seconds, 20, 10], ["s", name, "z3", "timeout", 10, 10, 20, 10]]
        path = self.folder() / "run.tsv"
        path.write_text("".join("\t".join(map(str, row)) + "\n" for row in rows))
        return path

    def changes(self, run):
        return [(cells[1], cells[5]) for cells in map(str.split, run.stdout.splitlines()) if cells[3:4] == ["s"]]

    def test_lost_gained_and_slower(self):
        old = self.saved(a=("sat", 1), b=("timeout", 10), c=("unsat", 1), tiny=("sat", 0.01), near=("sat", 4), gone=("sat", 1))
        new = self.saved(a=("crash", 2), b=("sat", 3), c=("unsat", 2), tiny=("sat", 0.032), near=("sat", 5),
                         added=("sat", 1), another=("sat", 1))
        run = bench("--compare", old, new)
        self.assertEqual((run.returncode, self.changes(run)), (0, [("lost", "a"), ("gained", "b"), ("slower", "c")]))
        self.assertEqual(run.stdout.splitlines()[-2:], [
            f"Not compared: 1 only in {old}, and 2 only in {new}.",
            "Of 5 in both runs: 4 then 4 solved, 0 changed, 1 lost, 1 gained, 1 slower. "
            "CPU time ratio 2.00 on the 3 that both solve.",
        ])

    def test_a_changed_verdict_fails(self):
        run = bench("--compare", self.saved(a=("sat", 0), b=("sat", 1)), self.saved(a=("unsat", 0), b=("contradicted-unsat", 1)))
        self.assertEqual((run.returncode, self.changes(run)), (1, [("changed", "a"), ("changed", "b"), ("lost", "b")]))

    def test_different_limits_are_said(self):
        old, new = self.saved(a=("sat", 1)), self.saved(a=("sat", 1))
        new.write_text(new.read_text().replace("10\n", "90\n"))
        self.assertIn("The limits differ: 10 s in the old run, and 90 s in the new.", bench("--compare", old, new).stdout)

    def test_a_bad_file_is_refused_with_its_place(self):
        good, bad = self.saved(a=("sat", 7)), self.folder() / "bad.tsv"
        self.assertIn(f"{bad}: No such file", bench("--compare", good, bad).stderr)
        text = good.read_text()
        for content, message in [
            ("", ":1: not a run that --save wrote"),
            (text + "s\tb\n", ":4: expected 8 columns, but found 2"),
            (text.replace("\tsat", "\tsafe"), ":2: the result 'safe' is none of"),
            (text.replace("\t7", "\tnan"), ":2: cpu_seconds is 'nan'"),
            (text + text.splitlines()[1], ":4: a second row for idealhorn on a"),
            (text.replace("\ta\t", "\tb\t"), " have no problem in common"),
        ]:
            bad.write_text(content)
            run = bench("--compare", good, bad)
            self.assertEqual(run.returncode, 2, content)
            self.assertIn(f"{bad}{message}", run.stderr)
