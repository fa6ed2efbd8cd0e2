"""What is printed neither captures a name of the script nor clashes with one."""
from harness import CVC5, Case, answer, judge, parse, run


class Names(Case):
    def test_the_round_of_a_repetition(self):
        for declaration, variable in [("(declare-datatype Step ((round) (other)))", "x"), ("(declare-datatype Step ((other)))", "round")]:
            first = parse(declaration)[0][2][0][0]
            script = f"""{declaration}(declare-fun P (Int Step) Bool)(assert (P 0 {first}))
                (assert (forall (({variable} Int)) (=> (P {variable} {first}) (P (+ {variable} 2) {first}))))(assert (not (P 80000000 {first})))"""
            _, steps = parse(answer(script + "(check-sat)(get-proof)"))
            self.assertEqual([step[5] for step in steps if ":repeat" in step], ["round_1"])

    def test_the_functions_of_the_built_in_list(self):
        script = """(define-fun-rec length ((l (List Int))) Int (ite (= l nil) 0 (+ 1 (length (tail l)))))
            (define-fun push-one ((l (List Int))) (List Int) (insert 1 l))(define-const empty (List Int) nil)
            (declare-datatype Ring ((nil) (insert (head Int) (tail Int))))(declare-fun P (Ring Int) Bool)
            (assert (P (insert 2 {}) (length (push-one empty))))(assert (forall ((r Ring) (n Int)) (=> (P r n) (= (tail r) n))))"""
        for tail, expected in ((1, "sat\n"), (2, "unsat\n")):
            output = answer(script.format(tail), "--strengthen")
            self.assertEqual(answer(output), expected)
            self.assertEqual(judge(CVC5 + ["--parse-only"], output.replace("HORN", "ALL")), "")

    def test_two_sorts_of_one_name_give_no_script(self):
        script = "(declare-fun P ((List Int)) Bool)(assert (P nil))(declare-sort List 0)"
        self.assertIn("two sorts could have the name List", run(script, "--strengthen").stdout)

    def test_a_variable_with_the_name_of_a_selector(self):
        start = "(declare-datatype Point ((point (x Int))))"
        script = """(declare-fun P (Point) Bool)(define-fun moved ((p Point)) Point (point (+ (x p) 1)))
            (assert (forall ((x Point)) (=> (P x) (P (moved x)))))(get-reflection P)"""
        question = "(assert (P.reflection (point 3) (point 4)))(assert (not (P.reflection (point 3) (point 5))))(check-sat)"
        self.assertEqual(judge(CVC5, "(set-logic ALL)" + start + answer(start + script) + question), "sat\n")

    def test_a_variable_of_the_rules_in_an_assertion(self):
        script = "(declare-rel P (Int Int))(declare-var x Int)(define-fun Q ((y Int)) Bool (P x y))(rule (forall ((x Int)) (Q x)))"
        self.assertEqual(answer(script + "(get-assertions)"), "((forall ((x_1 Int)) (P x x_1)))\n")

    def test_a_helper_does_not_use_what_the_script_has_redefined(self):
        script = """(define-fun abs ((v Int)) Int 0)(declare-fun E (Int Int Int Int) Bool)
            (assert (forall ((a Int) (b Int)) (=> (and (> a 0) (> b 0)) (E a b a b))))
            (assert (forall ((a Int) (b Int) (x Int) (y Int)) (=> (and (E a b x y) (> y 0)) (E a b y (mod x y)))))
            (assert (forall ((a Int) (b Int) (x Int)) (=> (E a b x 0) (and (> x 0) (= (mod a x) 0)))))(check-sat)(get-model)"""
        output = answer(script)
        self.assertIn("define-fun-rec gcd", output)
        self.assertNotIn("abs", output)
