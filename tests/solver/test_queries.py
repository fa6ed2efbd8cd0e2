"""A verdict for each query, and what a person is told after unknown or with a counterexample."""
import os
import pty
import random
import subprocess

from bench.families import OPEN_PROBLEM
from generators import Program, condition
from harness import COUNTER, PROGRAM, SAFE, Case, answer, parse, run, seconds, unparse, z3_verdicts


def query(claim, name=None):
    clause = f"(forall ((i Int) (s Int)) (=> (P i s) {claim}))"
    return f"(assert (! {clause} :named {name}))\n" if name else f"(assert {clause})\n"


# Nobody knows whether Collatz's map has a cycle above 4.
HARD = """(declare-fun Walk (Int Int) Bool)
(assert (forall ((n Int)) (=> (> n 4) (Walk n (ite (= (mod n 2) 0) (div n 2) (+ (* 3 n) 1))))))
(assert (forall ((n Int) (x Int)) (=> (Walk n x) (Walk n (ite (= (mod x 2) 0) (div x 2) (+ (* 3 x) 1))))))
(assert (! (forall ((n Int) (x Int)) (=> (Walk n x) (distinct x n))) :named returns))
"""


class EachQuery(Case):
    def test_names_numbers_and_proofs(self):
        script = COUNTER + query("(= s (* i i))", "square") + query("(< s 20)", "|too big|") + query("(distinct i 2)")
        verdicts, big, third = parse(answer(script + "(check-each-query)(get-proof |too big|)(get-proof 5)"))
        self.assertEqual(verdicts, [["square", "safe"], ["|too big|", "unsafe"], ["5", "unsafe"]])
        self.assertEqual((big[-1][3], big[-2][-1]), ("4", ["P", "5", "25"]))
        self.assertEqual((third[-1][3], [step[-1] for step in third[:-1]]), ("5", parse("(P 0 0)(P 1 1)(P 2 4)")))
        self.assertEqual(parse(answer(script + "(check-sat)", "--each-query")), ["unsat", verdicts])
        for command, message in [("(check-each-query)(get-proof square)", "was not found unsafe"),
                                 ("(check-each-query)(get-proof sqare)", "did you mean square?"),
                                 ("(check-sat)(get-proof 5)", "only after check-each-query"),
                                 ("(reset)(check-each-query)", "there are no queries")]:
            self.assertIn(message, run(script + command).stdout)

    def test_the_rule_dialect(self):
        script = """(declare-rel P (Int))(declare-rel Odd ())(declare-var x Int)(rule (P 0))(rule (=> (P x) (P (+ x 2))))
            (rule (=> (and (P x) (= x 7)) Odd))(query Odd)(query (! (and (P x) (> x 5)) :named far))(check-each-query)"""
        self.assertEqual(parse(answer(script)), ["unsat", "sat", [["4", "safe"], ["far", "unsafe"]]])
        safe, proof = script.replace("(> x 5)", "(< x 0)"), self.folder() / "proof.smt2"
        self.assertEqual(parse(answer(safe, "--certificate", proof))[-1], [["4", "safe"], ["far", "safe"]])
        self.assertEqual(self.unconfirmed(safe, proof.read_text()), [])

    def test_all_safe_queries_have_one_model(self):
        script = COUNTER + "".join(query(f"(distinct s (- {k}))") for k in range(1, 20)) + query("(= s (* i i))")
        script += "(declare-fun Q (Int) Bool)(assert (Q 1))(assert (forall ((x Int)) (=> (Q x) (and (Q (* 2 x)) (> x 0)))))"
        proof = self.folder() / "proof.smt2"
        verdicts, model = parse(answer(script + "(check-each-query)(get-model)", "--certificate", proof))
        self.assertEqual([verdict for _, verdict in verdicts], ["safe"] * 21)
        self.assert_confirmed(script, model)
        self.assertEqual(self.unconfirmed(script + "(check-each-query)", proof.read_text()), [])

    def test_a_hard_query_starves_no_other(self):
        script = COUNTER + HARD + query("(>= s i)") + query("(< i 40)") + HARD.replace("Walk", "Again").replace("returns", "too")
        verdict, verdicts, proof = parse(answer(script + "(check-sat)(get-proof 7)", "--each-query", "--timeout", seconds(12)))
        self.assertEqual((verdict, verdicts), ("unsat", [["returns", "unknown"], ["6", "safe"], ["7", "unsafe"], ["too", "unknown"]]))
        self.assertEqual(proof[-1][-1], "false")

    def test_queries_share_their_searches(self):
        done = run(COUNTER + "".join(query(f"(distinct i {k if k > 0 else f'(- {1 - k})'})") for k in range(-150, 150)) + "(check-each-query)", "-v", "--jobs", "1")
        self.assertEqual([verdict for _, verdict in parse(done.stdout)[0]], ["safe"] * 151 + ["unsafe"] * 149)
        self.assertLess(done.stderr.count("confirmed"), 30)

    def test_random_programs(self):
        ours, alone, questions = [], [], []
        for seed in range(16):
            rng = random.Random(seed)
            program = Program(rng, rng.randint(1, 3))
            queries = [program.clause(rng.randrange(program.places), condition(rng, program.names), condition(rng, program.names)) for _ in range(6)]
            (verdicts,) = parse(answer(program.clauses() + "".join(queries) + "(check-each-query)", "--timeout", seconds(4)))
            ours += [{"safe": "sat", "unsafe": "unsat", "unknown": "unknown"}[verdict] for _, verdict in verdicts]
            questions += [program.clauses() + one + "(check-sat)" for one in queries]
            alone += [answer(question, "--timeout", seconds(1)).strip() for question in questions[-len(queries):]]
        self.assertGreater(min(ours.count("sat"), ours.count("unsat")), 15)
        self.assert_agreement(ours, alone, 80)
        self.assert_agreement(ours, z3_verdicts(questions), 40)


class Unknown(Case):
    def test_the_explanation(self):
        done = run(COUNTER + HARD + query("(>= s i)") + "(check-sat)", "--explain", "--timeout", seconds(3))
        self.assertEqual(done.stdout, "unknown\n")
        for line in ("the time limit was reached", "; open: query returns, at stdin:8\n", "; safe: 1 of 2 queries\n",
                     "; proved of Walk(n, x):\n", ";   n >= 5\n", "(suggest Walk ((n Int) (x Int)) INVARIANT)"):
            self.assertIn(line, done.stderr)

    def test_what_is_proved_outlives_each_limit(self):
        """The sanitizers judge this. The limits strike in the search, and in the one that follows it."""
        assumed = "(declare-const c Int)(assert (and (> c 4) (forall ((i Int) (s Int)) (=> (P i s) (P i s)))))"
        for limit in (20, 100, 500):
            done = run(COUNTER + HARD + assumed + query("(> c 0)") + "(suggest P ((i Int) (s Int)) (>= s i))(check-sat)(get-info :hints)(get-invariant Walk)",
                       "--explain", f"-t:{limit}", "--memory", "8000")
            self.assertEqual((done.returncode, parse(done.stdout)[0]), (0, "unknown"), done.stdout)

    def test_only_a_terminal_gets_it_unasked(self):
        script = OPEN_PROBLEM + "(check-sat)"
        self.assertEqual(run(script, "--timeout", "0.2").stderr, "")
        terminal, other_end = pty.openpty()
        self.addCleanup(os.close, terminal)
        self.addCleanup(os.close, other_end)
        subprocess.run([PROGRAM, "--timeout", "0.2"], input=script.encode(), stdout=subprocess.DEVNULL, stderr=other_end, check=True)
        self.assertIn(b"; unknown: the time limit", os.read(terminal, 4096))

    def test_the_reason_names_what_the_problem_has(self):
        def reason(declarations, start, claim):
            script = f"(set-logic HORN){declarations}(declare-fun P (Int) Bool)(assert (P {start}))(assert (forall ((x Int)) (=> (P x) {claim})))"
            verdict, (_, text) = parse(answer(script + "(check-sat)(get-info :reason-unknown)"))
            self.assertEqual(verdict, "unknown")
            return text.removeprefix('"a counterexample was found but not confirmed; it may rest on ')
        self.assertEqual(reason("(declare-const limit Int)", "limit", "(> x 0)"), 'the value of limit"')
        self.assertEqual(reason("", "(div 1 0)", "(> x 0)"), 'a division by zero"')
        self.assertEqual(reason("", '(str.len "ab")', "(> x 0)"), 'an approximation of strings, sequences or floating point"')

    def test_get_invariant_starts_from_the_search(self):
        """Loop summaries alone do not find that x stays positive."""
        asked = "(set-option :engine summary)(set-option :timeout 60000)(get-invariant Walk)"
        self.assertNotIn("(>= x 1)", answer(f"(set-logic HORN){HARD}{asked}"))
        verdict, invariant = parse(answer(f"(set-logic HORN){HARD}(check-sat){asked}", "--timeout", seconds(3)))
        self.assertEqual(verdict, "unknown")
        self.assertIn("(>= x 1)", unparse(invariant))


class Trace(Case):
    def test_loop_heads_calls_and_changes(self):
        script = """(set-logic HORN)(define-sort Map () (Array Int Int))
            (declare-datatypes ((Tx 0)) (((tx (sender Int) (gas Int)))))
            (declare-fun Bank (Map Int) Bool)(declare-fun Entry (Tx Map) Bool)(declare-fun Pay (Tx Map Map) Bool)
            (assert (! (Bank ((as const Map) 0) 7) :named deploy))
            (assert (forall ((t Tx) (old Map)) (=> (= t (tx 3 0)) (Entry t old))))
            (assert (forall ((t Tx) (old Map)) (=> (Entry t old) (Pay t old (store old (sender t) (+ (select old (sender t)) 5))))))
            (assert (! (forall ((t Tx) (funds Map) (new Map) (owner Int)) (=> (and (Bank funds owner) (Pay t funds new)) (Bank new owner))) :named step))
            (assert (! (forall ((funds Map) (owner Int) (who Int)) (=> (Bank funds owner) (distinct (select funds who) 10))) :named capped))
            (check-sat)"""
        lines = answer(script, "--trace", "--infix", "--jobs", "1").splitlines()
        self.assertEqual([line.split(". ")[-1].split(" from")[0].split(":")[0] for line in lines].count("Pay by clause 3"), 2)
        self.assertEqual([line.split(": ")[1] for line in lines if " Bank " in line], ["owner = 7", "funds[3] = 5", "funds[3] = 10"])
        self.assertEqual(lines[-1], "6. false by clause capped from 5: who = 3")
        self.assertEqual(sum("t.sender = 3" in line for line in lines), 1)
        self.assertNotRegex("".join(lines), "Entry|gas")

    def test_a_short_trace(self):
        script = SAFE + "(declare-fun Up (Int) Bool)(assert (Up 0))(assert (forall ((x Int)) (=> (Up x) (Up (+ x 1)))))(assert (not (Up 90000000)))(check-sat)"
        output = answer(script, "--trace=short", "--infix", "--jobs", "1")
        self.assertRegex(output, r"Up by \d+ rounds from \d: x = \d+\n   in each round, which round counts from 0:\n   1\. Up by clause 5 from 0: x = round \+ \d")
