"""Certificates: the audit must pass them, and z3 must confirm each of their queries."""
import os
import re
import resource
import subprocess
from bisect import bisect_left
from random import Random

from harness import COUNTER, PROGRAM, SAFE, UNSAFE, Case, answer, parse, run, unparse
from solver.quantified_programs import PROGRAMS
from solver.test_checker import SAFE as THEORIES
from solver.test_checker import clauses, loop

SEEDS = range(*map(int, os.environ.get("IDEALHORN_SEEDS", "0:20").split(":")))
# The limits only end a test that has failed.
PATIENT_Z3 = ["z3", "-in", "-t:20000"]
PATIENT_CVC5 = ["cvc5", "--lang=smt2", "--incremental", "--tlimit-per=30000"]


def two_loops(variables, *rules):
    names = {call.split()[0][1:]: len(parse(call)[0]) - 1 for _, call in rules if call != "false"}
    declared = "".join(f"(declare-fun {name} ({' Int' * count}) Bool)" for name, count in names.items())
    return clauses(declared, " ".join(f"({v} Int)" for v in variables), *rules)


def word(n, width):
    return f"(_ bv{n % 2**width} {width})"


class Certified(Case):
    def certify(self, script, *options):
        verdict, _, certificate = answer(script + "(get-certificate)", "--jobs", "1", *options).partition("\n")
        self.assertEqual(verdict, "unsat" if "(query" in script else "sat")
        return certificate

    def assert_certified(self, script, *needed, options=()):
        """Hints are found for each clause, and those named are among them."""
        script += "" if "(query" in script or "(check-sat" in script else "(check-sat)"
        certificate = self.certify(script, *options)
        self.assertNotIn("No further hints", certificate)
        for name in needed:
            self.assertIn(f"(assert ({name}", certificate)
        self.assertEqual(self.unconfirmed(script, certificate, PATIENT_Z3), [])
        return certificate


class Theories(Certified):
    def test_each_theory(self):
        for name, script in THEORIES.items():
            with self.subTest(name):
                script += "(check-sat)"
                self.assertEqual(self.unconfirmed(script, self.certify(script), PATIENT_Z3), [])

    def test_sorts_keep_their_names(self):
        """Unless another solver could not read them."""
        for definition, written, is_kept in ("N ()", "N", True), ("Set ()", "Set", False), ("Float64 ()", "Float64", False), ("N (X)", "(N Bool)", False):
            script = SAFE.replace("(declare-fun", f"(define-sort {definition} Int)(declare-fun").replace("(i Int)", f"(i {written})")
            certificate = self.assert_certified(script)
            self.assertEqual(f"(declare-const i {written}) (declare-const s Int)" in certificate, is_kept)
            self.assertEqual(self.unconfirmed(script, certificate, PATIENT_CVC5), [])

    def test_a_linear_clause_needs_no_lemma(self):
        certificate = self.assert_certified(THEORIES["bounds"])
        self.assertEqual(certificate.count("(check-sat)"), 3)

    def test_products_of_reals_and_of_bounds(self):
        self.assert_certified(loop(["Real"] * 3, "(= x 1.0) (= y 1.0)", "true", "(+ (* x z) 1.0) (* y z) z", "(distinct (* x (- z 1.0)) (- (* y z) 1.0))"), "multiple.Real")
        self.assert_certified(loop(["Int"] * 2, "(> x 1) (> y 2)", "true", "(* x y) (+ y x)", "(< (* x y) 6)"), "signs.Int")

    def test_wrapping_integers(self):
        wrap = lambda t: f"(mod {t} 4294967296)"
        self.assert_certified(loop(["Int"] * 2, "(= x 0) (= y 0)", "true", wrap("(+ x 1)") + wrap("(+ y (* x x))"),
                                   f"(distinct {wrap('(* 6 y)')} {wrap('(* x (- x 1) (- (* 2 x) 1))')})"), "whole")

    def test_a_stride_that_is_a_variable(self):
        self.assert_certified(loop(["Int"] * 2, "(= x 0) (> y 0)", "(< x (* 700 y))", "(+ x y) y", "(> x (* 700 y))"), "remainder")

    def test_random_polynomial_sums(self):
        """y sums the differences of a random polynomial in x and z."""
        for seed in range(8):
            rng = Random(seed)
            width = rng.choice([None, 16, 32, 64])
            plus, times, number = ("bvadd", "bvmul", lambda n: word(n, width)) if width else ("+", "*", lambda n: str(abs(n)))
            monomials = [[number(rng.randint(-9, 9)), *rng.choices("xxz", k=rng.randint(1, 3))] for _ in range(3)]
            at = lambda x: unparse([plus, *([times, *(x if f == "x" else f for f in m)] for m in monomials)])
            later = f"({plus} x {number(rng.randint(1, 5))})"
            step = f"{later} ({plus} y ({'bvsub' if width else '-'} {at(later)} {at('x')})) z"
            with self.subTest(seed=seed):
                self.assert_certified(loop([f"(_ BitVec {width})" if width else "Int"] * 3, f"(= x {number(0)}) (= y {at('x')})", "true", step, f"(distinct y {at('x')})"))


class Words(Certified):
    def facts(self, w):
        """By the lemma that each needs. The sum makes each one too hard to be left to blasting."""
        n, s, half = (lambda k: word(k, w)), "(bvadd x y)", w // 2
        yield "multiply", f"(=> (= z {s}) (= (bvmul z (bvsub x y)) (bvsub (bvmul x x) (bvmul y y))))"
        yield "subtract", f"(= (bvnot {s}) (bvsub (bvneg x) (bvadd y {n(1)})))"
        yield "choice", f"(bvule (ite (bvult {s} z) {s} z) z)"
        yield "widen.u", f"(bvuge (bvadd ((_ zero_extend 3) x) ((_ zero_extend 3) y)) ((_ zero_extend 3) {s}))"
        yield "widen.s", f"(=> (bvsle x y) (bvsle (bvsub ((_ sign_extend 2) x) ((_ sign_extend 2) y)) {word(0, w + 2)}))"
        yield "readings", f"(=> (and (bvslt {s} {n(0)}) (bvsge z {n(0)})) (bvult z {s}))"
        yield "natural", f"(<= (bv2nat {s}) (+ (bv2nat x) (bv2nat y)))"
        if w < 5:
            return
        yield "narrow", f"(= ((_ extract {half} 0) {s}) (bvadd ((_ extract {half} 0) x) ((_ extract {half} 0) y)))"
        yield "bits-rewriting", f"(= (concat ((_ extract {w - 1} {half}) {s}) ((_ extract {half - 1} 0) {s})) (bvadd y x))"
        yield "bits-rewriting", f"(= (bvadd (bvshl (bvlshr x {n(2)}) {n(2)}) (bvand x {n(3)})) x)"
        yield "bits-rewriting", f"(=> (bvsle {s} z) (bvsle (bvashr {s} {n(1)}) (bvashr z {n(1)})))"
        yield "congruence", f"(=> (= z {s}) (= (bvxor z x) (bvxor (bvadd y x) x)))"
        for s, d in (("u", 7), ("s", 3), ("s", 4)):
            yield "un" * (s == "u") + "signed-division", f"(= x (bvadd (bvmul {n(d)} (bv{s}div x {n(d)})) (bv{s}rem x {n(d)})))"

    def test_each_operation(self):
        for width in (1, 2, 7, 32):
            for lemma, fact in self.facts(width):
                with self.subTest(width=width, fact=fact):
                    variables = " ".join(f"({v} (_ BitVec {width}))" for v in "xyz")
                    self.assert_certified(f"(set-logic HORN)(assert (forall ({variables}) {fact}))", lemma)

    def random_word(self, rng, w, depth):
        sub, other = (lambda v=w: self.random_word(rng, v, depth - 1)), rng.randint(1, 6)
        literal = word(rng.randrange(2**w), w)
        if not depth:
            return rng.choice([f"x{w}", f"x{w}", f"y{w}", literal])
        return rng.choice([
            lambda: f"(bv{rng.choice(['add', 'sub', 'mul'])} {sub()} {sub()})",
            lambda: f"(bv{rng.choice(['udiv', 'urem', 'sdiv', 'srem', 'shl', 'lshr', 'ashr', 'and', 'mul'])} {sub()} {literal})",
            lambda: f"(bv{rng.choice(['neg', 'not'])} {sub()})",
            lambda: f"(ite (bv{rng.choice('us')}le {sub()} {sub()}) {sub()} {literal})",
            lambda: f"((_ extract {(low := rng.randint(0, other - w)) + w - 1} {low}) {sub(other)})" if other >= w
            else f"((_ {rng.choice(['sign', 'zero'])}_extend {w - other}) {sub(other)})",
            lambda: f"(concat {sub(other)} {sub(w - other)})" if other < w else sub(),
        ])()

    def test_random_bounds(self):
        """The greatest value of a random term, which halving finds. No lemma for it may be false."""
        variables, lifted = " ".join(f"({v}{w} (_ BitVec {w}))" for v in "xy" for w in range(1, 7)), 0
        for seed in SEEDS:
            rng = Random(seed)
            w, s = rng.randint(2, 6), rng.choice("us")
            term, values = self.random_word(rng, w, 2), range(-(2 ** (w - 1)) * (s == "s"), 2 ** (w - (s == "s")))
            claim = lambda most: f"(set-logic HORN)(assert (forall ({variables}) (bv{s}le (bvsub (bvadd {term} x{w}) x{w}) {word(most, w)})))(check-sat)"
            script = claim(values[bisect_left(values, True, key=lambda most: answer(claim(most)) == "sat\n")])
            with self.subTest(seed=seed):
                certificate = self.certify(script)
                self.assertEqual(self.unconfirmed(script, certificate, PATIENT_Z3), [])
                lifted += "clause-1.core" in certificate
        self.assertGreater(lifted, 0.7 * len(SEEDS))

    def test_cvc5_confirms_a_proof_over_words(self):
        script = loop(["(_ BitVec 32)"] * 3, "(= x #x00000000) (= y #x00000000)", "true", "(bvadd x #x00000001) (bvadd y z) z", "(distinct y (bvmul x z))") + "(check-sat)"
        self.assertEqual(self.unconfirmed(script, self.certify(script), [*PATIENT_CVC5, "--strict-parsing"]), [])


class Laws(Certified):
    def test_powers(self):
        self.assert_certified(two_loops(
            "knber", ("(>= n 0)", "(A k n k n 1)"),
            ("(A k n b e r) (> e 0)", "(A k n (* b b) (div e 2) (ite (= (mod e 2) 0) r (* r b)))"),
            ("(A k n b e r) (<= e 0)", "(B k r n 1)"), ("(B k r e b) (> e 0)", "(B k r (- e 1) (* k b))"),
            ("(B k r e b) (<= e 0) (distinct r b)", "false")), "power-even", "power-odd")

    def test_the_gcd(self):
        self.assert_certified(two_loops(
            "abuv", ("(> a 0) (> b 0)", "(A a b a b)"), ("(A a b u v) (> v 0)", "(A a b v (mod u v))"),
            ("(A a b u v) (= v 0)", "(B u b a)"), ("(B a u v) (> u v)", "(B a (- u v) v)"), ("(B a u v) (< u v)", "(B a u (- v u))"),
            ("(B a u u) (distinct a u)", "false")), "gcd-shear", "gcd-greatest")

    def test_exact_division_by_any_base(self):
        for base in (3, 10, 11):
            with self.subTest(base):
                certificate = self.assert_certified(two_loops(
                    "npq", ("(> n 0)", "(A n 1)"), ("(A n p) (< p n)", f"(A n (* {base} p))"), ("(A n p) (>= p n)", "(B p p 1)"),
                    ("(B n p q) (> p 1)", f"(B n (div p {base}) (* {base} q))"), ("(B n p q) (<= p 1) (distinct n q)", "false")),
                    options=("--engine", "conjecture"))
                self.assertIn("define-fun-rec", certificate)

    def test_the_total_of_a_field(self):
        cell = "(select x y)"
        self.assert_certified(clauses(
            "(declare-datatypes ((Item 0)) (((item (age Int) (weight Int)))))(declare-fun P ((Array Int Item) Int) Bool)",
            "(x (Array Int Item)) (y Int) (v Int) (s Int)", ("true", "(P ((as const (Array Int Item)) (item 3 0)) 0)"),
            (f"(P x s) (<= 0 y 9999) (<= 0 v (weight {cell}))", f"(P (store x y (item 0 (- (weight {cell}) v))) (- s v))"),
            ("(P x s) (<= 0 y 9999) (<= 0 v)", f"(P (store x y (item (age {cell}) (+ (weight {cell}) v))) (+ s v))"),
            (f"(P x s) (<= 0 y 9999) (> (weight {cell}) s)", "false")) + "(check-sat)", "sum-cells", options=("--tune", "arrays=0"))

    def test_sizes_of_mutual_datatypes(self):
        types = "(declare-datatypes ((Tree 0) (Wood 0)) (((node (below Wood))) ((none) (some (one Tree) (more Wood)))))"
        self.assert_certified(loop(["Wood", "Int"], "(= x none) (= y 0)", "true", "(some (node none) x) (+ y 1)", "(= x (some (node none) none)) (distinct y 1)", types), "Wood.size.nonnegative")


class Quantifiers(Certified):
    def test_each_program(self):
        for name, (script, *needed) in PROGRAMS.items():
            with self.subTest(name):
                certificate = self.assert_certified(script)
                for lemma in needed:
                    self.assertRegex(certificate, rf"\(assert \(\S*{lemma}")

    def test_bound_variables_keep_their_names(self):
        """Even where a lemma has a parameter for one. z3 then sees at once that two quantifiers are the same."""
        certificate = self.assert_certified(PROGRAMS["cubes by their differences"][0])
        self.assertEqual(set(re.findall(r"\(forall \(\((\S+)", certificate)), {"k"})


class Forms(Certified):
    def test_rules_and_queries(self):
        rules = "(declare-rel P (Int Int))(declare-rel Bad (Int))(declare-var i Int)(declare-var s Int)(rule (P 0 0))(rule (=> (P i s) (P (+ i 1) (+ s i i 1))))"
        self.assertIn("clause-2 ((i Int) (s Int))", self.assert_certified(rules + "(query (and (P i s) (distinct s (* i i))))"))
        self.assert_certified(rules + "(rule (=> (and (P i s) (< s 0)) (Bad i)))(query Bad)")

    def test_constants_and_assumptions(self):
        prelude = "(declare-const n Int)(declare-fun f (Int) Int)(assert (> n 2))(define-fun-rec times ((k Int)) Int (ite (<= k 0) 0 (+ n (times (- k 1)))))"
        certificate = self.assert_certified(loop(["Int"] * 3, "(= x 0) (= y 0)", "true", "(+ x 1) (+ y n) (f z)", "(or (distinct y (* n x)) (< y x) (< (times 1) 0))", prelude))
        self.assertRegex(certificate, r"define-fun P \(.*\(n Int\)\) Bool")

    def test_assumptions_with_quantifiers(self):
        for assumption in ("(forall ((k Int)) (=> (< k 1) (< k n)))", "(and (exists ((k Int)) (= n (* 2 k))) (> n 0))", "(forall ((k Int)) (exists ((j Int)) (and (> j k) (> n 0))))"):
            self.assert_certified(loop(["Int"], "(= x n)", "true", "(+ x 1)", "(< x 0)", f"(declare-const n Int)(assert {assumption})"))

    def test_boolean_functions_that_are_no_predicates(self):
        self.assert_certified("""(set-logic UFLIA)(declare-fun ok (Int) Bool)(declare-const on Bool)(declare-rel P (Int))(declare-var x Int)
            (rule (P 0))(rule (=> (and (P x) (ok x) on) (P (+ x 1))))(query (and (P x) (< x 0)))""")

    def test_sorts_with_the_names_of_parameters(self):
        self.assert_certified(SAFE + "(declare-sort par!0 0)(declare-datatypes ((B 2)) ((par (X Y) ((b (l X) (m par!0) (r Y))))))(define-sort par!2 () Int)")

    def test_shapes_of_assertions(self):
        self.assert_certified(COUNTER + """(define-fun big ((x Int)) Bool (and (P x x) (> x 1.5)))(define-sort N () Int)
            (assert (! (forall ((i N) (s N)) (=> (P i s) (>= i -1))) :named first))
            (assert (not (exists ((i Int) (s Int)) (and (P i s) (< i 0)))))
            (assert (forall ((i Int)) (forall ((s Int)) (=> (and (big i) (< s i 1)) false))))
            (push)(assert false)(pop)(check-sat-assuming ((not (P (- 1) 0))))""")

    def test_the_list_of_z3(self):
        script = loop(["(List Int)", "Int"], "(= x nil) (= y 0)", "true", "(insert y x) (+ y 1)", "(= x nil) (> y 0)") + "(check-sat)"
        self.assertEqual(self.unconfirmed(script, self.certify(script), PATIENT_CVC5), [])

    def test_names_that_the_certificate_wants(self):
        taken = "".join(f"(declare-fun {name} (Int) Bool)" for name in ("multiple.Int", "clause-2.case", "value.s8", "v", "q", "a"))
        self.assert_certified(SAFE + taken)
        self.assert_certified(loop(["(_ BitVec 8)"] * 2, "(= x #x00) (= y #x00)", "true", "(bvadd x #x01) (bvadd y x x #x01)", "(distinct y (bvmul x x))", taken))

    def test_variables_that_solvers_would_misread(self):
        for name in ("extract", "|a\\b|", "|let|", "P"):
            self.assert_certified(f"""(set-logic HORN)(declare-fun P (Int) Bool)(assert (P 0))(assert (forall (({name} (_ BitVec 4)) (y (_ BitVec 4)))
                (= (bvmul {name} (bvadd y y)) (bvmul (bvadd {name} {name}) y))))""")

    def test_it_has_the_model_that_is_printed(self):
        _, model, *certificate = parse(answer(THEORIES["bounds"] + "(check-sat)(get-model)(get-certificate)"))
        self.assertIn(model[0], certificate)


class Failures(Certified):
    def test_a_request_without_a_safe_verdict(self):
        for script, why in [
            (SAFE, "no check-sat or query has come before"),
            (UNSAFE + "(check-sat)", "the clauses are unsafe"),
            (SAFE + "(check-sat)(assert (P 1 1))", "the assertions have changed"),
            (SAFE + "(push)(check-sat)(pop)", "the assertions have changed"),
            (SAFE + "(set-option :engine unroll)(set-option :timeout 50)(check-sat)", "the last verdict was unknown"),
            ("(declare-const x Int)(assert (> x 0))(check-sat)", "not Horn clauses"),
            (SAFE + "(declare-const clause-3 Int)(check-sat)", "it needs the name clause-3"),
            (SAFE.replace("P", "|let|") + "(check-sat)", "misread the script's name let"),
            (SAFE + "(declare-fun const (Int) Bool)(assert (const (select ((as const (Array Int Int)) 1) 0)))(check-sat)", "misread the script's name const"),
            ("(set-logic QF_BV)(declare-rel div ())(declare-rel Q ())(rule div)(query Q)", "misread the script's name div"),
            ("(declare-rel P ())(declare-rel Q ())(define-fun-rec f ((n Int)) Bool P)(rule (=> (and (f 0) (not (f 0))) Q))(query Q)", "f mentions a relation"),
            ("(declare-const n Int)(declare-fun P (Int) Bool)(assert (P n))(assert (not (P 3)))(check-sat)", "only for one choice"),
        ]:
            with self.subTest(why):
                done = run(script + "(get-certificate)")
                self.assertEqual(done.returncode, 1)
                self.assertRegex(done.stdout, rf'^(\w+\n)?\(error "stdin:\d+:\d+: there is no certificate: [^"]*{why}[^"]*"\)\n$')

    def test_the_file(self):
        folder = self.folder()
        file, link = folder / "proof.smt2", folder / "link"
        done = run(UNSAFE + "(check-sat)", "--certificate", str(file))
        self.assertEqual((done.stdout, done.returncode), ("unsat\n", 0))
        self.assertIn(f"{file} was not written", done.stderr)
        self.assertFalse(file.exists())
        self.assertEqual(answer(COUNTER + "(check-sat)", "--certificate", str(file)), "sat\n")
        link.symlink_to(file)
        self.assertEqual(answer(SAFE + "(check-sat)", "--jobs", "1", f"--certificate={link}"), "sat\n")
        self.assertEqual(file.read_text(), self.certify(SAFE + "(check-sat)"))
        self.assertEqual(answer(SAFE + "(check-sat)", "--jobs", "1", "--certificate", "/dev/stdout"), "sat\n" + file.read_text())
        self.assertEqual(sorted(os.listdir(folder)), ["link", "proof.smt2"])
        self.assertIn("not written for the last verdict", run(SAFE + "(check-sat)(assert (P 0 1))(check-sat)", "--certificate", str(file)).stderr)
        self.assertEqual(run("", "--certificate", str(file), str(link)).returncode, 2)

    def test_a_reader_that_leaves_after_the_verdict(self):
        """The model is longer than a pipe holds, so it meets the closed pipe."""
        file = self.folder() / "proof.smt2"
        for extra, is_written in ("", True), ("(declare-const clause-3 Int)", False):
            file.unlink(missing_ok=True)
            done = subprocess.run(f"{PROGRAM} --model --certificate {file} | head -1", shell=True, capture_output=True, text=True,
                                  input=f"{SAFE}{extra}(declare-fun {'Q' * 200000} (Int) Bool)(check-sat)")
            self.assertEqual((done.stdout, file.exists(), "there is no certificate: it needs the name" in done.stderr), ("sat\n", is_written, not is_written))

    def test_a_file_that_cannot_be_written(self):
        folder = self.folder()
        for name in (folder / "missing" / "proof.smt2", folder, "/dev/full"):
            done = run(SAFE + "(check-sat)(echo \"on\")", "--certificate", str(name))
            self.assertEqual((done.stdout, done.returncode), ('sat\n"on"\n', 1))
            self.assertIn(f"cannot write the certificate to {name}: ", done.stderr)

    def test_a_full_disk_leaves_the_old_file(self):
        file = self.folder() / "proof.smt2"
        file.write_text("old")
        done = subprocess.run([PROGRAM, "--certificate", file], input=SAFE + "(check-sat)", capture_output=True, text=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertEqual((done.stdout, done.returncode, file.read_text()), ("sat\n", 1, "old"))
        self.assertEqual(os.listdir(file.parent), [file.name])

    def test_a_limit_loses_neither_the_verdict_nor_the_model(self):
        script = loop(["(_ BitVec 64)"] * 2, f"(= x {word(0, 64)}) (= y x)", "true", f"(bvadd x {word(1, 64)}) (bvadd y x x {word(1, 64)})", "(distinct y (bvmul x x))") + "(check-sat)"
        done = run(script + "(set-option :memory 1)(get-certificate)(set-option :memory 0)(get-model)(get-certificate)")
        verdict, error, model, *certificate = parse(done.stdout)
        self.assertEqual((verdict, error[0], model[0][1]), ("sat", "error", "P"))
        self.assertIn("there is no certificate: out of memory", error[1])
        self.assertEqual(self.audit(script, "\n".join(map(unparse, certificate))).returncode, 0)
