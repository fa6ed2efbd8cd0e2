"""What front ends that were written for z3 pass and ask. z3 or every small value judges the meaning."""
import itertools
import random
import subprocess

from harness import PROGRAM, SAFE, UNSAFE, Case, answer, judge, parse, run, seconds, z3_verdicts

QUERY = "(declare-rel P (Int))(rule (P 1))(query P)"


class Options(Case):
    def test_flags(self):
        asked = "(get-option :timeout)(get-option :memory)"
        self.assertEqual(answer(asked, "-smt2", "-in", "-t:1500", "-memory:900", "-nw"), "1500\n900\n")
        self.assertEqual(answer(asked, "timeout=7", "memory_max_size=800", "fp.engine=spacer", "model=true"), "7\n800\n")
        self.assertEqual(answer(SAFE + "(check-sat)", "model=true", "trace=true"), "sat\n")
        for flag in ("-model", "dump_models=true"):
            self.assertEqual(parse(answer(SAFE + "(check-sat)", flag))[1][0][1], "P")
        self.assertIn(":time-parsing", run("", "-st").stderr)
        self.assertEqual(answer("", "-version"), answer("", "--version"))
        self.assertEqual(run("", "smt.mbqi=false").stderr, "")
        self.assertIn("smt.mbqi=false is ignored", run("", "smt.mbqi=false", "-v").stderr)
        for wrong in ("-t:soon", "-memory:", "timeout=x", "-dimacs"):
            self.assertEqual(run("", wrong).returncode, 2, wrong)

    def test_an_argument_that_names_a_file_is_a_file(self):
        folder = self.folder()
        (folder / "n=3").write_text(UNSAFE + "(check-sat)")
        done = subprocess.run([PROGRAM, "n=3"], cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True)
        self.assertEqual(done.stdout, "unsat\n")
        self.assertEqual(run("", "--", "n=4").returncode, 2)

    def test_options_in_a_script(self):
        options = "(set-option :fp.xform.slice false)(set-option :pp.decimal true)(set-option :rlimit 100000000)(set-option :smt.random_seed 3)"
        self.assertEqual(answer(options + UNSAFE + "(check-sat)"), judge(["z3", "-in"], options + UNSAFE + "(check-sat)"))
        self.assertEqual(run(options, "-v").stderr.count("is ignored"), 4)
        self.assertEqual(answer("(set-option :colour.mode 1)"), "unsupported\n")
        self.assertEqual(answer("(set-option :fp.print_answer true)" + QUERY), answer(QUERY.replace("query P", "query P :print-answer true")))


class Terms(Case):
    def test_the_value_of_a_predicate(self):
        verdict, ((name, (word, parameters, body)), ground) = parse(answer(SAFE + "(check-sat)(get-value (P (P 3 9)))"))
        self.assertEqual((verdict, name, word, ground[1]), ("sat", "P", "lambda", "true"))
        self.assert_confirmed(SAFE, [["define-fun", "P", parameters, "Bool", body]])

    def test_declare_var_in_a_plain_formula(self):
        script = "(declare-var x Int)(declare-var b (_ BitVec 4))(assert (> x 20))(assert (= ((_ nat2bv 4) x) b #x3))(assert (< x 40))(check-sat)"
        verdict, model, values = parse(answer(script + "(get-model)(get-value (x))"))
        self.assertEqual((verdict, [(d[1], d[4]) for d in model], values), ("sat", [("x", "35"), ("b", "#x3")], [["x", "35"]]))
        self.assertEqual(answer(script + "(assert (distinct x 35))(check-sat)"), "sat\nunsat\n")
        for boolean in ("(declare-const b Bool)(declare-fun p (Int) Bool)(assert (=> b (> x 0)))(assert b)",
                        "(set-logic UFLIA)(declare-fun p (Int) Bool)(assert (p x))(assert (not (p 3)))"):
            script = boolean.replace("(declare-fun", "(declare-var x Int)(declare-fun") + "(check-sat)"
            self.assertEqual((answer(script), judge(["z3", "-in"], script)), ("sat\n", "sat\n"))
        beside = run("(declare-var x Int)\n(assert (> x 0))(declare-fun P (Int) Bool)(assert (P x))(check-sat)")
        self.assertIn("stdin:2:1: x is from declare-var", beside.stdout)

    def test_sets(self):
        """Over the four values of two bits, against every choice of two sets."""
        everything = frozenset(range(4))

        def random_set(rng, depth):
            if not depth:
                name = rng.choice("ab")
                return name, lambda v: v[name]
            (x, f), (y, g), k = random_set(rng, depth - 1), random_set(rng, depth - 1), rng.randrange(4)
            return rng.choice([(f"(union {x} {y})", lambda v: f(v) | g(v)), (f"(intersection {x} {y})", lambda v: f(v) & g(v)),
                               (f"(setminus {x} {y})", lambda v: f(v) - g(v)), (f"(complement {x})", lambda v: everything - f(v)),
                               (f"((_ map xor) {x} {y})", lambda v: f(v) ^ g(v)), (f"(store {x} (_ bv{k} 2) true)", lambda v: f(v) | {k})])

        subsets = [frozenset(c) for n in range(5) for c in itertools.combinations(everything, n)]
        ours, truths, scripts = [], [], []
        for seed in range(60):
            rng = random.Random(seed)
            (x, f), (y, g), (z, h) = (random_set(rng, rng.randint(1, 2)) for _ in range(3))
            scripts.append(f"(declare-const a (Set (_ BitVec 2)))(declare-const b (Set (_ BitVec 2)))(assert (= {x} {z}))(assert (not (subset {x} {y})))(check-sat)")
            choices = ({"a": a, "b": b} for a in subsets for b in subsets)
            truths.append("sat" if any(f(v) == h(v) and not f(v) <= g(v) for v in choices) else "unsat")
            ours.append(answer(scripts[-1]).strip())
        self.assert_agreement(ours, truths, 58)
        self.assertGreater(truths.count("unsat"), 10)
        self.assert_agreement(truths, z3_verdicts(scripts), 30)

    def test_sets_in_clauses_and_the_scripts_own_names(self):
        script = """(set-logic HORN)(define-sort Node () Int)(declare-fun P ((Set Node) (Set Node)) Bool)
            (assert (forall ((s (Set Node))) (P s s)))
            (assert (forall ((s (Set Node)) (t (Set Node)) (u (Set Node))) (=> (P s t) (P s (union t u)))))
            (assert (forall ((s (Set Node)) (t (Set Node))) (=> (P s t) (subset s t))))(check-sat)"""
        proof = self.folder() / "proof.smt2"
        self.assertEqual(answer(script, "--certificate", proof), "sat\n")
        self.assertEqual(self.unconfirmed(script, proof.read_text()), [])
        self.assertEqual(answer("(declare-sort Set 1)(declare-fun union (Int) (Set Int))(assert (distinct (union 1) (union 1)))(check-sat)"), "unsat\n")
        self.assertIn("argument 2 of union has sort Int", run("(declare-const a (Set Int))(assert (= a (union a 1)))").stdout)


class UniversalPremises(Case):
    COPY = """(set-logic HORN)(declare-fun Cell (Int Int Int) Bool)
        (assert (forall ((k Int) (v Int)) (Cell 0 k v)))
        (assert (forall ((i Int) (a (Array Int Int)) (j Int))
          (=> (forall ((k Int)) (Cell i k (select a k))) (Cell (+ i 1) j (select (store a i (* 2 i)) j)))))
        (assert (forall ((i Int) (a (Array Int Int)) (j Int))
          (=> (and (forall ((k Int)) (Cell i k (select a k))) (<= 0 j) (< j i)) (>= (select a j) j))))"""

    def test_a_proof_with_its_certificate(self):
        proof = self.folder() / "proof.smt2"
        self.assertEqual(answer(self.COPY + "(check-sat)", "--certificate", proof), "sat\n")
        self.assertEqual(self.unconfirmed(self.COPY + "(check-sat)", proof.read_text()), [])
        self.assertIn("no script is written", run(self.COPY, "--strengthen").stdout)
        self.assertIn("is no step of a loop", run(self.COPY + "(get-loop-summary Cell)").stdout)

    def test_instances_refute_nothing(self):
        """P holds of some values only, so the premise is false."""
        script = """(set-logic HORN)(declare-fun P (Int) Bool)(assert (forall ((x Int)) (=> (distinct x 777) (P x))))
            (assert (forall ((y Int)) (=> (and (forall ((k Int)) (P k)) (= y 1)) false)))(check-sat)(get-info :reason-unknown)"""
        verdict, (_, reason) = parse(answer(script))
        self.assertEqual(verdict, "unknown")
        self.assertIn("a premise under forall", reason)
        self.assertEqual(answer(script.replace("(check-sat)(get-info :reason-unknown)", "(assert (not (P 5)))(check-sat)")), "unsat\n")
        self.assertIn("under an existential quantifier", run("(set-logic HORN)(declare-fun P (Int) Bool)(assert (exists ((x Int)) (P x)))").stdout)

    def test_against_every_state(self):
        word, ours, truths = "(_ BitVec 2)", [], []
        for seed in range(40):
            rng = random.Random(seed)
            least, gap, bad = rng.randrange(4), rng.randrange(4), (rng.randrange(4), rng.randrange(4))
            start = {(0, k) for k in range(4) if rng.random() < 0.8}
            script = f"(set-logic HORN)(declare-fun P ({word} {word}) Bool)" + "".join(f"(assert (P #b00 (_ bv{k} 2)))" for _, k in start)
            script += f"""(assert (forall ((i {word}) (j {word})) (=> (and (forall ((k {word})) (=> (bvuge k (_ bv{least} 2)) (P i k))) (distinct j (_ bv{gap} 2)))
                (P (bvadd i #b01) j))))(assert (not (P (_ bv{bad[0]} 2) (_ bv{bad[1]} 2))))(check-sat)"""
            states = set(start)
            for _, i in itertools.product(range(4), range(4)):
                if all((i, k) in states for k in range(least, 4)):
                    states |= {((i + 1) % 4, j) for j in range(4) if j != gap}
            truths.append("unsat" if bad in states else "sat")
            ours.append(answer(script, "--timeout", seconds(2)).strip())
        self.assert_agreement(ours, truths, 15)
