"""Every way to write the input must give the clean file's result."""
import gzip

from harness import CVC5, SAFE, UNSAFE, Z3, Case, answer, judge, parse, run, unparse

START, STEP = "(assert (P 0))", "(assert (forall ((x Int)) (=> (and (P x) (< x 9)) (P (+ x 2)))))"

# Each derives 0, 2, ..., 10 and nothing else.
CLAUSES = [
    START + STEP,
    START + "(assert (forall ((x Int)) (or (not (P x)) (>= x 9) (P (+ x 2)))))",
    START + "(assert (not (exists ((x Int)) (and (P x) (< x 9) (not (P (+ x 2)))))))",
    START + "(assert (forall ((x Int)) (=> (P x) (< x 9) (forall ((y Int)) (=> (= y (+ x 2)) (P y))))))",
    START + "(assert (forall ((y Int)) (=> (exists ((x Int)) (and (P x) (< x 9) (= y (+ x 2)))) (P y))))",
    START + "(assert (let ((two 2)) (forall ((x Int)) (let ((here (P x)) (x (+ x two))) (=> here (let ((go (< x 11))) (=> go (P x))))))))",
    START + "(assert (! (forall ((x Int)) (! (=> (P (- x 2)) (ite (< x 11) (P x) true)) :pattern ((P x)))) :named step))",
    START + "(define-fun go ((x Int)) Bool (and (P x) (< x 9)))(define-const two Int 2)(assert (forall ((x Int)) (=> (go x) (P (+ x two)))))",
    "(assert (forall ((x Int)) (=> (or (= x 0) (and (P (- x 2)) (< x 11))) (P x))))",
    "(assert (and (P 0) (P 2) (P 4) (P 6) (P 8) (P 10)))",
    "(assert (forall ((x Int)) (= (P x) (and (<= 0 x 10) ((_ divisible 2) x)))))",
    "(assert (forall ((x Int)) (= (P x) (exists ((h Int)) (and (<= 0 h 5) (= x (* 2 h)))))))",
    "(declare-fun Go () Bool)(assert Go)(assert (=> Go (P 0)))" + STEP,
    "(declare-fun Q (Int Int) Bool)(assert (and (Q 0 0) (Q 1 3)))(assert (forall ((x Int)) (=> (Q x x) (P x))))" + STEP,
    "(define-sort N () Int)(declare-sort U 0)(declare-fun Q (N) Bool)(assert (Q 0))(assert (forall ((x N)) (=> (or (Q x) (P x)) (P x))))" + STEP,
    START + "(assert (forall ((x Int)) (implies (and (P x)) (implies (< x (^ 3 2)) (P (- x -2))))))",
    START + "(assert (forall ((x Int)) (let ((a (P x))) " + "(let ((a (and a a))) " * 40 + "(=> a (< x 9) (P (+ x 2)))" + ")" * 43,
]

# Each is true.
TERMS = [
    "(= (div -7 2) (div 8 (- 2) 1) -4)",
    "(= (mod -7 2) (mod -7 -2) (mod 7 -2) 1)",
    "(and (= (div -7 -2) 4) (= (div 7 -2) -3))",
    "(and (= (rem 7 -2) -1) (= (rem -7 2) 1))",
    "(= (abs -3) (- 5 1 1) (- (- 3)) (* 3) (+ 3))",
    "(= (/ 1 4) (/ 1.0 2 2) 0.25 (- -0.25))",
    "(and (= (to_int -0.5) -1) (is_int (to_real 3)) (not (is_int 1.5)))",
    "(and (distinct 1 2 3) (not (distinct 1 2 1)))",
    "(and (xor true true true) (not (xor true true)) (=> false true false))",
    "(and (< 1 2 3) (not (< 1 3 2)) (>= 3 3 2))",
    "(= (ite (> 2 1.5) 1 0.5) 1)",
    "(= (* 18446744073709551616 18446744073709551616) (^ 2 128) 340282366920938463463374607431768211456)",
    "(and (and) (not (or)))",
    "(= (select (store ((as const (Array Int Real)) 0) 1 2) 1) 2.0)",
]

ODD_NAMES = ["|a b|", "|x'|", "|assert|", "|let|", "|变量|", "|-1|", "|0|", "||", "|a;b|", '|"|', "k", "a", "t", "and", "mod", "P.summary", "@v", "par!0"]


class Forms(Case):
    def test_clauses(self):
        for clauses in CLAUSES:
            for logic in ("(set-logic HORN)", ""):
                with self.subTest(clauses):
                    script = f"{logic}(declare-fun P (Int) Bool){clauses}"
                    self.assertEqual(answer(script + "(assert (forall ((x Int)) (=> (P x) (and (<= x 10) (distinct x 7)))))(check-sat)"), "sat\n")
                    self.assertEqual(answer(script + "(assert (not (P 10)))(check-sat)"), "unsat\n")

    def test_rules_and_queries(self):
        script = "(declare-rel P (Int))(declare-rel Bad (Int))(declare-var x Int)(rule (P 0) start)(rule (=> (and (P x) (< x 9)) (P (+ x 2))))"
        queries = "(query Bad)(query P :print-certificate false)(query (P 7))(query (and (P x) (> x 9)))"
        self.assertEqual(answer(script + queries).split(), ["unsat", "sat", "unsat", "sat"])

    def test_terms(self):
        for term in TERMS:
            with self.subTest(term):
                self.assertEqual(answer(f"(check-sat-assuming ({term}))(check-sat-assuming ((not {term})))"), "sat\nunsat\n")

    def test_datatypes(self):
        script = """(declare-datatypes ((Light 0) (List 1)) (((red) (green)) (par (T) ((nil) (cons (hd T) (tl (List T)))))))
            (declare-fun P (Light Int) Bool)(assert (P red 0))
            (assert (forall ((c Light) (n Int)) (=> (P c n) (P (match c ((red green) (other red))) (+ n 1)))))"""
        self.assertEqual(answer(script + "(assert (forall ((c Light)) (=> (P c 3) ((_ is red) c))))(check-sat)"), "unsat\n")
        self.assertEqual(answer(script + "(assert (forall ((c Light) (l (List Int))) (=> (P c -1) (= (cons 1 l) (as nil (List Int))))))(check-sat)"), "sat\n")

    def test_files_as_saved(self):
        for text in (SAFE + "; café\n(check-sat)\n(get-loop-summary P)\n", UNSAFE + "; café\n(check-sat)\n"):
            clean, windows = answer(text), text.replace("\n", "\r\n")
            for name, data in {
                "CRLF": windows.encode(),
                "CR": text.replace("\n", "\r").encode(),
                "byte-order mark": text.encode("utf-8-sig"),
                "UTF-16": windows.encode("utf-16"),
                "UTF-16, big-endian": ("\ufeff" + text).encode("utf-16-be"),
                "Latin-1": text.encode("latin-1"),
                "no final newline": text.rstrip().encode(),
                "comment at the end": (text + "; bye").encode(),
                "gzip": gzip.compress(text.encode()),
                "gzip in two members": gzip.compress(text[:70].encode()) + gzip.compress(text[70:].encode()),
                "gzip of UTF-16": gzip.compress(text.encode("utf-16")),
            }.items():
                with self.subTest(name):
                    self.assertEqual(answer(data), clean)

    def test_utf16_keeps_every_character_across_buffers(self):
        name = "é€😀" * 9000
        for padding in range(4):
            script = " " * padding + f'(echo "{name}")'
            self.assertEqual(answer(script.encode("utf-16")), f'"{name}"\n')

    def test_bad_utf16_names_its_cause(self):
        first = '(echo "a")\n'
        for data, before, cause in [
            (first.encode("utf-16-le"), "", "1:1: the text looks like UTF-16 without a byte-order mark"),
            (first.encode("utf-16-be"), "", "1:1: the text looks like UTF-16 without a byte-order mark"),
            (first.encode("utf-16") + b"(", '"a"\n', "the UTF-16 text ends inside a character"),
            (first.encode("utf-16") + b"\x00\xd8(\x00", '"a"\n', "the UTF-16 text has half of a surrogate pair"),
        ]:
            with self.subTest(cause):
                done = run(data)
                self.assertEqual(done.returncode, 1)
                self.assertRegex(done.stdout, f'^{before}\\(error "stdin:[^\n]*{cause}[^\n]*\n$')

    def test_odd_names_survive_other_solvers(self):
        for name in ODD_NAMES:
            with self.subTest(name):
                script = f"""(declare-fun |my loop| (Int Int Int) Bool)(assert (|my loop| 0 0 0))
                    (assert (forall (({name} Int) (x Int) (n Int)) (=> (|my loop| {name} x n) (|my loop| (+ {name} 2) (+ x {name}) (+ n 1)))))"""
                commands = "(get-loop-summary |my loop| :inequalities true)(get-reflection |my loop|)(get-vanishing-ideal |my loop|)"
                responses = answer(script + commands)
                for d in parse(responses):
                    question = f"(set-logic ALL){unparse(d)}(check-sat-assuming (({d[1]} 4 2 2 6 6 3)))(check-sat-assuming (({d[1]} 4 2 2 6 7 3)))"
                    self.assertEqual(judge(CVC5, question), "sat\nunsat\n")
                    self.assertEqual(judge(Z3, question.replace("(check-sat-assuming (", "(push)(assert ").replace(" 3)))", " 3))(check-sat)(pop)")), "sat\nunsat\n")
                self.assertIn(name.strip("|"), parse(responses)[0][2][0][0])
                self.assertEqual(judge(Z3, answer(script + "(assert (not (|my loop| 3 0 0)))", "--strengthen", "-T:30")), "sat\n")

    def test_infix_quotes_what_would_read_as_a_formula(self):
        script = "(define-fun F ((n-1 Int) (|y'| Int)) Bool (= |y'| (* 2 n-1)))(get-vanishing-ideal F)"
        self.assertEqual(answer(script, "--infix"), "F.ideal(|n-1|, y'):\n  y' = 2*|n-1|\n")
