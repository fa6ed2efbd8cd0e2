"""Bit-vectors, and integers that wrap."""
from itertools import product
from random import Random

from bench.families import word_cubes
from harness import Z3, Case, answer, judge, parse, seconds, unparse, verdict_of


def signed(a, w):
    return a - (a >> (w - 1) << w)


def truncated(a, b):
    return abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)


def overflows(n, w):
    return not -(1 << w - 1) <= n < 1 << w - 1


# Each takes the unsigned readings, the signed readings and the width.
WORDS = {
    "bvadd": lambda a, b, s, t, w: a + b,
    "bvsub": lambda a, b, s, t, w: a - b,
    "bvmul": lambda a, b, s, t, w: a * b,
    "bvand": lambda a, b, s, t, w: a & b,
    "bvor": lambda a, b, s, t, w: a | b,
    "bvxor": lambda a, b, s, t, w: a ^ b,
    "bvnand": lambda a, b, s, t, w: ~(a & b),
    "bvnor": lambda a, b, s, t, w: ~(a | b),
    "bvxnor": lambda a, b, s, t, w: ~(a ^ b),
    "bvudiv": lambda a, b, s, t, w: a // b if b else -1,
    "bvurem": lambda a, b, s, t, w: a % b if b else a,
    "bvsdiv": lambda a, b, s, t, w: truncated(s, t) if t else 1 if s < 0 else -1,
    "bvsrem": lambda a, b, s, t, w: s - t * truncated(s, t) if t else s,
    "bvsmod": lambda a, b, s, t, w: s % t if t else s,
    "bvshl": lambda a, b, s, t, w: a << b,
    "bvlshr": lambda a, b, s, t, w: a >> b,
    "bvashr": lambda a, b, s, t, w: s >> b,
}
TESTS = {
    "bvult": lambda a, b, s, t, w: a < b,
    "bvuge": lambda a, b, s, t, w: a >= b,
    "bvsle": lambda a, b, s, t, w: s <= t,
    "bvsgt": lambda a, b, s, t, w: s > t,
    "bvuaddo": lambda a, b, s, t, w: a + b >= 1 << w,
    "bvumulo": lambda a, b, s, t, w: a * b >= 1 << w,
    "bvusubo": lambda a, b, s, t, w: a < b,
    "bvsaddo": lambda a, b, s, t, w: overflows(s + t, w),
    "bvssubo": lambda a, b, s, t, w: overflows(s - t, w),
    "bvsmulo": lambda a, b, s, t, w: overflows(s * t, w),
    "bvsdivo": lambda a, b, s, t, w: t == -1 and overflows(-s, w),
}


def word(n, w):
    return f"(_ bv{n % (1 << w)} {w})"


def table(name, w):
    for a, b in product(range(1 << w), repeat=2):
        result = (WORDS | TESTS)[name](a, b, signed(a, w), signed(b, w), w)
        yield word(a, w), word(b, w), word(result, w) if name in WORDS else str(result).lower()


def random_word(rng, w, depth):
    if not depth:
        return rng.choice(["x", "y", word(rng.choice([0, 1, 3, -1, 1 << w - 1, rng.getrandbits(w)]), w)])
    a, b, k = random_word(rng, w, depth - 1), random_word(rng, w, rng.randrange(depth)), rng.randrange(1, w)
    return rng.choice([f"({rng.choice(list(WORDS))} {a} {b})"] * 4 + [
        f"(bvneg {a})", f"((_ rotate_left {k}) {a})", f"(concat ((_ extract {k - 1} 0) {a}) ((_ extract {w - 1} {k}) {b}))",
        f"((_ sign_extend {k}) ((_ extract {w - 1} {k}) {a}))", f"((_ int2bv {w}) (+ (bv2nat {a}) {k}))"])


class Operators(Case):
    def test_against_every_value(self):
        for name, w in product(WORDS | TESTS, (1, 3)):
            rows = list(table(name, w))
            wrong = " ".join(f"(and (= x {a}) (= y {b}) (distinct ({name} x y) {c}))" for a, b, c in rows)
            right = " ".join(f"(= ({name} {a} {b}) {c})" for a, b, c in rows)
            sort = f"(_ BitVec {w})"
            script = f"""(push 1)(assert (and {right}))(check-sat)(pop 1)
                (push 1)(declare-const x {sort})(declare-const y {sort})(assert (or {wrong}))(check-sat)(pop 1)
                (declare-fun P ({sort} {sort}) Bool)(assert (forall ((x {sort}) (y {sort})) (P x y)))
                (push 1)(assert (forall ((x {sort}) (y {sort})) (=> (P x y) (not (or {wrong})))))(check-sat)(pop 1)"""
            for a, b, c in Random(name).sample(rows, 3):
                script += f"(check-sat-assuming ((forall ((x {sort}) (y {sort})) (=> (P x y) (not (and (bvule x {a} ) (bvuge x {a}) (= y {b}) (= ({name} x y) {c})))))))"
            with self.subTest(name=name, width=w):
                self.assertEqual(answer(script).split(), ["sat", "unsat", "sat"] + ["unsat"] * 3)

    def test_wide_values_against_z3(self):
        for w in (16, 33, 64, 256):
            rng = Random(w)
            start = f"(define-const x (_ BitVec {w}) {word(rng.getrandbits(w), w)})(define-const y (_ BitVec {w}) {word(rng.randrange(w), w)})"
            terms = [random_word(rng, w, 3) for _ in range(60)]
            _, values = parse(answer(f"{start}(check-sat)(get-value ({' '.join(terms)}))"))
            same = " ".join(f"(= {t} {unparse(v)})" for t, (_, v) in zip(terms, values, strict=True))
            self.assertEqual(judge(Z3, f"{start}(assert (and {same}))(check-sat)"), "sat\n")

    def test_formulas_against_z3(self):
        ours, theirs = [], []
        for seed in range(50):
            rng = Random(seed)
            w = rng.choice([4, 8, 32])
            atoms = [f"({rng.choice(['=', 'bvult', 'bvsle'])} {random_word(rng, w, 2)} {random_word(rng, w, 1)})" for _ in range(3)]
            script = f"(declare-const x (_ BitVec {w}))(declare-const y (_ BitVec {w}))(assert (and {' '.join(atoms)}))(check-sat)"
            ours.append(answer(script, "--timeout", seconds(2)).strip())
            theirs.append(verdict_of(["z3", "-in", "-t:500"], script))
        self.assert_agreement(ours, theirs, 31)


class Loops(Case):
    def test_a_ring_identity_at_every_width(self):
        for w in (8, 32, 64, 256):
            verdict, model = parse(answer(word_cubes(w) + "(check-sat)(get-model)"))
            self.assertEqual(verdict, "sat")
            with self.subTest(w):
                self.assert_confirmed(word_cubes(w), model)
            self.assertNotIn("bv2nat", unparse(model))

    def test_half_of_a_congruence_is_not_one(self):
        script = """(declare-fun P ((_ BitVec 8) (_ BitVec 8)) Bool)(assert (P #x00 #x00))
            (assert (forall ((x (_ BitVec 8)) (y (_ BitVec 8))) (=> (P x y) (P (bvadd x #x01) (bvadd y #x81)))))"""
        claim = "(check-sat-assuming ((forall ((x (_ BitVec 8)) (y (_ BitVec 8))) (=> (P x y) {}))))"
        self.assertEqual(answer(script + claim.format("(= (bvadd x x) (bvadd y y))") + claim.format("(= x y)")), "sat\nunsat\n")

    def test_answers_hold_on_runs_that_wrap(self):
        w, informative = 5, 0
        for seed in range(24):
            rng = Random(seed)
            a, b, c = rng.choice([1, 1, 3, -1]), rng.randint(-9, 9), rng.randint(1, 30)
            op = rng.choice(["bvadd", "bvadd", "bvsub", "bvmul", "bvxor"])
            state = " ".join(f"({name} (_ BitVec {w}))" for name in ("x", "y", "u", "v"))
            loop = f"(define-fun T ({state}) Bool (and (= u (bvadd x {word(c, w)})) (= v ({op} (bvmul {word(a, w)} y) (bvmul {word(b, w)} x)))))"
            output = answer(loop + f"(get-loop-summary T :multipliers {str(seed % 2 == 0).lower()})(get-reflection T)(get-closed-form T)")
            summary, reflection, closed = parse(output)
            informative += "v" in unparse(summary[4]).replace("(", " ").replace(")", " ").split()
            first = x, y = rng.getrandbits(w), rng.getrandbits(w)
            claims = []
            for n in range(14):
                pair = " ".join(word(value, w) for value in (*first, x, y))
                claims += [f"(T.summary {pair})", f"(T.closed-form {n} {pair})"] + [f"(T.reflection {pair})"] * (n == 1)
                x, y = (x + c) % 32, WORDS[op](a * y % 32, b * x % 32, 0, 0, w) % 32
            definitions = "".join(map(unparse, [summary, reflection, *closed]))
            self.assertEqual(judge(Z3, f"{definitions}(assert (not (and {' '.join(claims)})))(check-sat)"), "unsat\n", output)
        self.assertGreater(informative, 8)

    def test_modular_summary(self):
        loop = "(define-fun T ((i Int) (s Int) (j Int) (t Int)) Bool (and (= j (mod (+ i 1) 1000)) (= t (mod (+ s 3) 1000))))"
        self.assert_means(answer(loop + "(get-loop-summary T :modular true)"), "(= (mod (- t s (* 3 (- j i))) 1000) 0)")

    def test_a_bug_behind_a_wrap(self):
        script = """(declare-fun P ((_ BitVec 32) Int) Bool)(assert (P #x00000001 0))
            (assert (forall ((x (_ BitVec 32)) (n Int)) (=> (and (P x n) (distinct x #x00000000)) (P (bvadd x #x00000001) (+ n 1)))))
            (assert (forall ((n Int)) (not (P #x00000000 n))))(check-sat)(get-proof)"""
        verdict, steps = parse(answer(script))
        self.assertEqual(verdict, "unsat")
        self.assertTrue(any(":repeat" in step for step in steps))
        self.assertEqual(steps[-2][-1], ["P", "#x00000000", str(2**32 - 1)])

    def test_a_bug_behind_nested_loops(self):
        script = """(declare-fun Outer (Int Int) Bool)(declare-fun Inner (Int Int Int) Bool)(assert (Outer 0 0))
            (assert (forall ((i Int) (s Int)) (=> (and (Outer i s) (< i 100000)) (Inner i 0 s))))
            (assert (forall ((i Int) (j Int) (s Int)) (=> (and (Inner i j s) (< j 100000)) (Inner i (+ j 1) (+ s 1)))))
            (assert (forall ((i Int) (j Int) (s Int)) (=> (and (Inner i j s) (>= j 100000)) (Outer (+ i 1) s))))
            (assert (forall ((i Int) (s Int)) (=> (and (Outer i s) (>= i 100000)) (< s 10000000000))))(check-sat)"""
        self.assertEqual(answer(script), "unsat\n")
