"""What a term depends on, it depends on through every kind of definition."""
from harness import Case, answer, parse, run

# Each defines (via n) as the term at n = 0, for a numeral n ≥ 0.
WAYS = {
    "a macro": "(define-fun via ((n Int)) {sort} {term})",
    "a recursion": "(define-fun-rec via ((n Int)) {sort} (ite (<= n 0) {term} (via (- n 1))))",
    "a call that its own body has": "(define-fun-rec via ((n Int)) {sort} (ite (= n 2) {term} (via 2)))",
    "a mutual recursion": "(define-funs-rec ((via ((n Int)) {sort}) (far ((n Int)) {sort})) ((far n) (ite (<= n 0) {term} (via (- n 1)))))",
    "two recursions and a macro": """(define-fun-rec far () {sort} {term})(define-fun near () {sort} far)
        (define-fun-rec via ((n Int)) {sort} (ite (<= n 0) near (via (- n 1))))""",
}


def each_way(sort, term):
    return [(name, way.format(sort=sort, term=term)) for name, way in WAYS.items()]


class Dependencies(Case):
    def test_a_predicate(self):
        for name, via in each_way("Bool", "(P c)"):
            with self.subTest(name):
                script = f"(declare-fun P (Int) Bool)(declare-const c Int){via}(assert (= c 4))(assert (or (via 2) (< c 0)))"
                self.assertEqual(answer(script + "(check-sat)(get-value ((P 4)))(assert (not (P 4)))(check-sat)"), "sat\n(((P 4) true))\nunsat\n")

    def test_a_predicate_in_a_recursion_is_no_assumption(self):
        for name, via in each_way("Bool", "(P c)")[1:]:
            with self.subTest(name):
                script = f"(set-logic HORN)(declare-fun P (Int) Bool)(declare-const c Int){via}(assert (= c 1))(assert (or (via 2) (< c 0)))(assert (not (P 1)))"
                self.assertEqual(answer(script + "(check-sat)", "--timeout", "1"), "unknown\n")
                self.assertIn("cannot be written in Horn clauses", run(script, "--strengthen", "--timeout", "0.1").stdout)

    def test_a_predicate_in_a_recursion_need_not_matter(self):
        script = """(set-logic HORN)(declare-const flag Bool)(define-fun-rec step ((n Int)) Int (ite flag 1 2))(declare-fun P (Int) Bool)
            (assert (P 0))(assert (forall ((x Int)) (=> (P x) (P (+ x (step x))))))(assert (not (P (- 1))))(check-sat)"""
        self.assertEqual(answer(script), "sat\n")

    def test_a_recursive_call_under_a_quantifier(self):
        script = """(declare-const c Int)(assert (= c 9))
            (define-fun-rec f ((n Int)) Int (ite (<= n 0) c (ite (exists ((k Int)) (< 2 k (f (- n 1)))) 0 7)))"""
        self.assertEqual(answer(script + "(check-sat)(get-value ((f 1) (f 2)))(assert (= (f 1) 7))(check-sat)"), "sat\n(((f 1) 0)\n ((f 2) 7))\nunsat\n")

    def test_axioms_share_a_recursive_function(self):
        script = """(declare-fun g (Int) Int)(declare-fun h (Int) Int)(declare-const k Int)
            (define-fun-rec f ((n Int)) Int (ite (<= n 0) 0 (+ (g n) (f (- n 1)))))
            (assert (forall ((n Int)) (= (h n) (f n))))(assert (forall ((n Int)) (= (g n) (+ n n))))"""
        self.assertEqual(answer(script + "(check-sat)(get-value ((h 3)))(assert (distinct (f k) (h k)))(check-sat)"), "sat\n(((h 3) 12))\nunsat\n")

    def test_a_constant_makes_an_assumption(self):
        for name, via in each_way("Int", "c"):
            with self.subTest(name):
                script = f"(set-logic HORN)(declare-const c Int){via}(declare-fun P (Int) Bool)(assert (= (via 2) 6))(assert (P c))(assert (not (P 5)))"
                self.assertEqual(answer(script + "(check-sat)(get-value (c))"), "sat\n((c 6))\n")

    def test_values_before_and_after_the_check(self):
        for problem, sort, term, value in [
            ("(declare-fun f (Int) Int)(assert (forall ((x Int)) (= (f x) (* 3 x))))", "Int", "(f 5)", "15"),
            ("(set-logic HORN)(declare-fun P (Int) Bool)(assert (P 7))", "Bool", "(P 7)", "true"),
            ("(declare-const c Int)(assert (= c 9))", "Bool", "(exists ((k Int)) (= (+ k k k) c))", "true"),
        ]:
            for name, via in each_way(sort, term):
                for script in (f"{problem}{via}(check-sat)", f"{problem}(check-sat){via}"):
                    with self.subTest(name, script=script):
                        self.assertEqual(answer(script + "(get-value ((via 2)))"), f"sat\n(((via 2) {value}))\n")

    def test_an_axiom_that_reaches_its_own_function_defines_nothing(self):
        for name, via in each_way("Int", "(f 0)"):
            with self.subTest(name):
                self.assertEqual(answer(f"(declare-fun f (Int) Int){via}(assert (forall ((x Int)) (= (f x) (+ 1 (via 2)))))(check-sat)"), "unsat\n")

    def test_a_variable_of_the_rules_cannot_hide(self):
        start = "(declare-var x Int)(define-fun-rec f ((n Int)) Int (+ n x))"
        self.assertIn("is from declare-var", run(start + "(assert (= (f 0) 3))").stdout)
        rules = start + "(declare-rel P (Int))(rule (=> (= x 2) (P (f 1))))(query (P 3))"
        self.assertEqual(answer(rules), "sat\n")
        self.assertIn("cannot be written in Horn clauses", run(rules, "--strengthen").stdout)

    def test_a_constant_with_a_quantifier_in_its_value(self):
        script = "(declare-const m Int)(declare-const c Int)(assert (= m 6))(assert (= c (ite (exists ((k Int)) (= m (* 4 k))) 1 2)))"
        self.assertEqual(parse(answer(script + "(check-sat)(get-model)"))[1][1], ["define-fun", "c", [], "Int", "2"])


class Instances(Case):
    def test_a_quantifier_that_no_term_matches(self):
        for body, rest in [("(and (= a b) (<= (select m p) (select r q)))", "true"), ("(and (= a b) (> (select m p) 0))", "true"),
                           ("(and (= a (select m p)) (<= (select r q) b))", "(and (> (select m 3) a) (< b a))")]:
            script = f"""(set-logic HORN)(assert (forall ((a Int) (b Int) (m (Array Int Int)) (r (Array Int Int)))
                (=> (and (forall ((p Int) (q Int)) {body}) {rest}) (= a b))))(check-sat)"""
            self.assertEqual(answer(script), "sat\n", body)


class Assumptions(Case):
    QUERY = "(assert (forall ((x Int)) (=> (P x) (> x 3))))(check-sat)"

    def test_any_shape(self):
        for start in ("(assert (and (P n) (> n 3)))", "(assert (exists ((k Int)) (< 2 k n)))(assert (P n))"):
            script = "(set-logic HORN)(declare-fun P (Int) Bool)(declare-const n Int)" + start + self.QUERY
            self.assertEqual(answer(script), "sat\n")
            self.assertEqual(answer(answer(script, "--strengthen")), "sat\n")

    def test_one_that_cannot_be_solved_leaves_only_bugs(self):
        script = "(set-logic HORN)(declare-fun P (Int) Bool)(declare-const s String)(assert (< (str.len s) 0))(assert (P {}))" + self.QUERY
        self.assertEqual([answer(script.format(n)) for n in (3, 4)], ["unsat\n", "unknown\n"])
        self.assertEqual(answer("(declare-rel P ())(declare-const s String)(assert (< (str.len s) 0))(rule P)(query P)"), "unknown\n")

    def test_one_on_a_function_is_not_passed_on(self):
        script = "(set-logic HORN)(declare-fun P (Int) Bool)(declare-fun f (Int) Int)(assert (< (f 0) 0))(assert (P (f 0)))" + self.QUERY
        self.assertIn("an assumption on the function f cannot be written", run(script, "--strengthen").stdout)

    def test_the_order_of_commands_does_not_make_a_formula_horn(self):
        flags = "(declare-const a Bool)(declare-const b Bool)"
        self.assertEqual(answer(flags + "(assert (or a b))(declare-fun P (Int) Bool)(check-sat)"), "sat\n")
        self.assertEqual(answer(flags + "(declare-fun P (Int) Bool)(check-sat-assuming ((or a b)))"), "sat\n")

    def test_a_negated_premise_is_named(self):
        start = "(declare-rel A ())(declare-rel B ())(declare-rel C ())"
        self.assertIn("a premise negates the predicate B", run(start + "(rule (=> (and A (not B)) C))").stdout)
        self.assertIn("it has two heads, B and C", run(start + "(rule (=> A (or B C)))").stdout)
