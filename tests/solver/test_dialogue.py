"""idealhorn as a process: pipes, signals, options and statuses."""
import os
import pty
import signal
import subprocess
from select import select

from bench.families import OPEN_PROBLEM, recurrence
from harness import COUNTER, PROGRAM, SAFE, UNSAFE, Case, answer, parse, run


class Dialogue(Case):
    def start(self, *options, **streams):
        streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE} | streams
        process = self.enterContext(subprocess.Popen([PROGRAM, *options], text=True, **streams))
        self.addCleanup(process.kill)
        return process

    def say(self, process, text):
        """Nothing follows the closing parenthesis, so any look-ahead would block."""
        process.stdin.write(text)
        process.stdin.flush()
        self.assertTrue(select([process.stdout], [], [], 60)[0], f"no response to {text}")
        return process.stdout.readline().strip()

    def test_a_live_client(self):
        solver = self.start("-in")
        for command, response in [
            ("(set-option :print-success true)", "success"),
            *((line, "success") for line in COUNTER.splitlines()),
            ("(push 1)", "success"),
            ("(assert (not (P 2 4)))", "success"),
            ("(check-sat)", "unsat"),
            ("(pop 1)", "success"),
            ("(push 1)", "success"),
            ("\n(assert (Q 1))", '(error "stdin:2:10: undeclared symbol Q")'),
            ("(check-sat)", "unknown"),
            ("(get-info :reason-unknown)", '(:reason-unknown "an assertion or declaration has failed")'),
            ("(pop 1)", "success"),
            ("\n)", '(error "stdin:3:1: this parenthesis closes nothing")'),
            ("(check-sat-assuming ((not (P 2 5))))", "sat"),
            ('(echo "a ""b""")', '"a ""b"""'),
            ("(set-option :fp.engine spacer)", "success"),
            ("(set-option :colour true)", "unsupported"),
            ("(get-objectives)", "unsupported"),
            ("(get-option :timeout)", "60000"),
            ("(get-info :name)", '(:name "idealhorn")'),
            ("(reset-assertions)", "success"),
            ("(declare-const P Int)", "success"),
            ("(exit)", "success"),
        ]:
            self.assertEqual(self.say(solver, command), response, command)
        self.assertEqual(solver.wait(), 1)

    def test_signals(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            for script in ("", OPEN_PROBLEM + "(check-sat)", recurrence(8) + "(get-loop-summary T)"):
                solver = self.start("--timeout", "0")
                self.assertEqual(self.say(solver, '(echo "ready")' + script), '"ready"')
                solver.send_signal(number)
                self.assertEqual(solver.wait(), -number)
                self.assertNotIn(solver.stdout.read().strip(), ("sat", "unsat"))

    def test_a_closed_pipe(self):
        solver = self.start()
        solver.stdout.close()
        solver.stdin.write(SAFE + "(check-sat)")
        solver.stdin.close()
        self.assertEqual(solver.wait(), -signal.SIGPIPE)

    def test_a_full_disk(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([PROGRAM], input=SAFE + "(check-sat)", text=True, stdout=full, stderr=subprocess.PIPE)
        self.assertEqual((done.returncode, done.stderr), (1, "idealhorn: cannot write the output: No space left on device\n"))

    def test_progress_goes_to_a_terminal_only(self):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        solver = self.start("--timeout", "0", stderr=theirs)
        self.say(solver, '(echo "")' + OPEN_PROBLEM + "(check-sat)")
        shown = b""
        while b"check-sat: " not in shown:
            shown += os.read(ours, 100)
        done = run(OPEN_PROBLEM + "(check-sat)", "--timeout", "1.3")
        self.assertEqual((done.stdout, done.stderr), ("unknown\n", ""))

    def test_time_limits(self):
        for options, prefix in [(["--timeout", "0.2"], ""), (["-T:0.2"], ""), ([], "(set-option :timeout 200)")]:
            self.assertEqual(answer(prefix + OPEN_PROBLEM + "(check-sat)(get-info :reason-unknown)", *options), "unknown\n(:reason-unknown timeout)\n")

    def test_a_custom_command_never_gives_half_an_ideal(self):
        for limit in ("0.001", "0.01", "0.05", "0.3"):
            done = run(recurrence(8) + '(get-loop-summary T)(echo "next")', "--timeout", limit)
            self.assertRegex(done.stdout, r'^\(error "stdin:\d:1: timeout.*\n(.*\n)?"next"\n$')

    def test_wrong_usage(self):
        for options in (["--modle"], ["--timeout"], ["--timeout", "soon"], ["--engine", "z3"], ["--jobs", "0"], ["--degree", "-1"], ["--strengthen=all"], ["absent.smt2"], ["."]):
            done = run("(check-sat)", *options)
            self.assertEqual((done.returncode, done.stdout), (2, ""), options)
            self.assertTrue(done.stderr.startswith("idealhorn: "))

    def test_standard_output_has_responses_only(self):
        done = run(SAFE + "(check-sat)", "-v", "--stats")
        self.assertEqual(done.stdout, "sat\n")
        for part in ("parsing", "lirr", "groebner", "reflection", "closure", "checking", "engine-summary", "engine-conjecture", "engine-unroll"):
            self.assertRegex(done.stderr, rf":time-{part} \d")

    def test_statistics_count_work_that_was_cut_off(self):
        for script, part in [(recurrence(6) + "(get-loop-summary T)", "closure"), (OPEN_PROBLEM + "(check-sat)", "engine-pdr")]:
            self.assertRegex(run(script, "--stats", "-T:1").stderr, rf":time-{part} (?!0\.0000)")

    def test_several_files(self):
        folder = self.folder()
        for name, text in [("safe", SAFE + "(check-sat)(exit)"), ("unsafe", UNSAFE + "(check-sat)"), ("bare", "(assert false)(check-sat)")]:
            (folder / name).write_text(text)
        self.assertEqual(answer("", folder / "bare", folder / "safe", folder / "unsafe"), "unsat\nsat\nunsat\n")
        self.assertEqual(parse(answer("(get-loop-summary P)", folder / "safe", "-"))[1][1], "P.summary")
