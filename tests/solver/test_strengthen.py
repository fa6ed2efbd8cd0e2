from bench.families import OPEN_PROBLEM
from harness import COUNTER, CVC5, ROOT, SAFE, UNSAFE, Z3, Case, answer, judge, parse, run, unparse

RULES = (ROOT / "smtlib-examples/12-rules-and-query.smt2").read_text()


class Strengthen(Case):
    def strengthened(self, script, *options):
        """Checks the CHC-COMP format: calls take variables, which are distinct in a head."""
        output = answer(script, "--strengthen", "--timeout", "30", *options)
        commands = parse(output)
        self.assertEqual((commands[0], commands[-1]), (["set-logic", "HORN"], ["check-sat"]))
        predicates = {c[1] for c in commands if c[0] == "declare-fun"}
        for _, (quantifier, bound, (arrow, body, head)) in (c for c in commands if c[0] == "assert"):
            self.assertEqual((quantifier, arrow), ("forall", "=>"))
            for call in [head] + (body[1:] if body[0] == "and" else []):
                if isinstance(call, list) and call[0] in predicates:
                    self.assertLessEqual(set(map(unparse, call[1:])), {name for name, _ in bound})
            self.assertTrue(head in predicates or head == "false" if isinstance(head, str) else len(set(head)) == len(head))
        self.assertEqual(judge(CVC5 + ["--parse-only"], output.replace("HORN", "ALL")), "")
        return output

    def test_z3_finishes_the_job(self):
        self.assertEqual(judge(Z3, self.strengthened(SAFE + "(check-sat)(get-model)")), "sat\n")
        self.assertEqual(judge(Z3, self.strengthened(UNSAFE + "(check-sat)")), "unsat\n")

    def test_sat_means_safe_for_either_dialect(self):
        self.assertEqual(judge(Z3, self.strengthened(RULES)), "sat\n")
        self.assertEqual(judge(Z3, self.strengthened(RULES.replace("(distinct area (* rows width))", "(> area 3)"))), "unsat\n")

    def test_predicates_stay_the_same(self):
        self.assertEqual([c[1] for c in parse(self.strengthened(RULES)) if c[0] == "declare-fun"], ["Tile", "Wrong"])

    def test_linear_mode_adds_no_product(self):
        """No square lies between 10^12 and 10^12 + 10^6, but only s = i*i shows that."""
        script = COUNTER + "(assert (forall ((i Int) (s Int)) (=> (P i s) (not (< 1000000000000 s 1000001000000)))))"
        self.assertRegex(self.strengthened(script), r"\(\* i i\)")
        output = self.strengthened(script, "--strengthen=linear", "--timeout", "2")
        self.assertNotRegex(output, r"\(\* (\d+ )?[a-z]\w* [a-z]")
        self.assertIn("(>= i 0)", output)

    def test_congruences_are_passed_on(self):
        script = COUNTER.replace("(+ i 1)", "(+ i 2)").replace("(+ s i i 1)", "(+ s i i i i 4)")
        script += "(assert (forall ((i Int) (s Int)) (=> (P i s) (not (< 1000000000000 s 1000001000000)))))"
        self.assertIn("(= (mod s 4) 0)", self.strengthened(script, "--strengthen=linear", "--timeout", "2"))

    def test_it_filters_when_time_runs_out(self):
        for limit in ("0.005", "1"):
            output = self.strengthened(OPEN_PROBLEM + "(check-sat)", "--timeout", limit)
            self.assertEqual(sum(c[0] == "assert" for c in parse(output)), 3)

    def test_unsafe_systems_stay_unsafe(self):
        for script in [
            """(declare-datatypes ((L 0)) (((nil) (cons (hd Int) (tl L)))))(declare-fun P (L) Bool)(assert (P nil))
               (assert (forall ((l L)) (=> (and (P l) ((_ is nil) l)) false)))""",
            """(declare-fun P (Int) Bool)(declare-fun R (Int) Bool)(assert (P 2))
               (assert (forall ((x Int)) (let ((even (exists ((y Int)) (= x (+ y y))))) (=> (and (and (P x) even) (or (R x) even)) false))))""",
            "(declare-fun P (Int Int) Bool)(assert (forall ((x Int)) (P x x)))(assert (not (P -1 (- 1))))",
        ]:
            with self.subTest(script):
                self.assertEqual(answer(self.strengthened(script + "(check-sat)")), "unsat\n")
                output = self.strengthened(script + "(check-sat)")
                # z3's Horn engine takes no quantifier in a body, but its default one refutes by instances.
                self.assertEqual(judge(Z3, output.replace("HORN", "ALL") if "exists" in output else output), "unsat\n")

    def test_no_script_lacks_the_query(self):
        self.assertEqual(self.strengthened(RULES + "(rule (Tile 1 1 1))").count("check-sat"), 1)

    def test_datatypes_keep_their_groups(self):
        script = """(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T)))))))
            (declare-datatypes ((A 0) (B 0)) (((a (list (L Int))) (ab (b B))) ((ba (a2 A)))))
            (declare-fun P (B) Bool)(assert (forall ((v B)) (P v)))(check-sat)"""
        output = self.strengthened(script)
        self.assertEqual([[name for name, _ in c[1]] for c in parse(output) if c[0] == "declare-datatypes"], [["L"], ["A", "B"]])
        self.assertEqual(judge(Z3, output), "sat\n")

    def test_sharing_crosses_quantifiers(self):
        def nested(depth):
            layer = "(let ((q (or (exists ((a Int)) (and (< x a 5) q)) (exists ((b Int)) (let ((r (and q (> (+ b b b b b b b b b b b b b b b b b b b b b) x)))) (and r (< b x) (or r q))))))) "
            return f"(declare-fun P (Int) Bool)(assert (forall ((x Int)) (let ((q (> x 0))) {layer * depth}(=> q (P x)){')' * depth})))"

        self.assertLess(len(answer(nested(40), "--strengthen", "-T:1")), 2 * len(nested(40)))
        for value, verdict in ((0, "sat\n"), (3, "unsat\n")):
            self.assertEqual(answer(self.strengthened(nested(3) + f"(assert (not (P {value})))")), verdict)

    def test_a_damaged_problem_gives_no_script(self):
        misspelt = [RULES.replace("(query Wrong)", q) for q in ("(query Wrung)", "(querry Wrong)", "(check-sat (not Wrong))")]
        for script in (SAFE + "(assert (P 1))(check-sat)", SAFE + "(assert (not (P 1 1))", *misspelt, "(declare-const n Int)(assert (> n 0))"):
            done = run(script, "--strengthen")
            self.assertEqual(done.returncode, 1)
            self.assertEqual({c[0] for c in parse(done.stdout)}, {"error"})
