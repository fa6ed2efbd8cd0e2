"""The checker must refuse real evidence with one thing broken, wherever z3 says that it is now false."""
import subprocess

from bench.families import array_of_squares
from harness import BUILD, EXPAND_AND_CHECK, Case, negated_clauses, parse, unparse, z3_verdicts

STACK = "(declare-datatypes ((Stack 0)) (((empty) (on (top Int) (under Stack)))))"
RECORD = "(declare-datatypes ((Mode 0) (Job 0)) (((idle) (busy)) ((job (mode Mode) (done Int)))))"
WORD, CELLS = "(_ BitVec 4)", "(Array Int Int)"


def clauses(prelude, variables, *rules):
    return f"(set-logic HORN){prelude}" + "".join(f"(assert (forall ({variables}) (=> (and {body}) {head})))" for body, head in rules)


def loop(sorts, start, guard, step, bad, prelude=""):
    """Over x, y and z, with u for an input. The next state has variables of its own, as front ends write it."""
    names = "xyz"[: len(sorts)]
    variables = " ".join(f"({n} {s}) ({n}1 {s})" for n, s in zip(names, sorts)) + " (u Bool)"
    here, there = f"(P {' '.join(names)})", f"(P {' '.join(n + '1' for n in names)})"
    updates = " ".join(f"(= {n}1 {unparse(t)})" for n, t in zip(names, parse(step), strict=True))
    return clauses(f"{prelude}(declare-fun P ({' '.join(sorts)}) Bool)", variables,
                   (f"true {start}", here), (f"{here} {guard} {updates}", there), (f"{here} {bad}", "false"))


SAFE = {
    "bounds": loop(["Int"] * 2, "(= x 0) (= y 7)", "(< x 90)", "(+ x 1) (+ y 2)", "(> y 187)"),
    "products": loop(["Int"] * 2, "(= x 0) (= y 3)", "true", "(+ x 1) (+ y x)", "(distinct (* 2 y) (+ 6 (* x (- x 1))))"),
    "congruences": loop(["Int"], "(= x 1)", "true", "(+ x (ite u 6 (- 9)))", "(= x 300)"),
    "reals": loop(["Real", "Real", "Bool"], "(= x 0.5) (= y 1.0) z", "z", "(+ x 0.25) (+ y 0.75) z", "(or (not z) (>= x y))"),
    "words": loop([WORD] * 2, "(= x #x0) (= y #x3)", "true", "(bvadd x #x1) (bvadd y #x5)", "(distinct y (bvadd #x3 (bvmul #x5 x)))"),
    "wraps": loop(["Int"] * 2, "(= x 0) (= y 1)", "true", "(mod (+ x 1) 256) (mod (+ y 3) 256)", "(distinct y (mod (+ 1 (* 3 x)) 256))"),
    "records": loop(["Job", "Int"], "(= x (job idle 0)) (= y 0)", "true", "(job (ite u idle busy) (+ (done x) 2)) (+ y 1)", "(< (done x) y)", RECORD),
    "one cell": loop([CELLS, "Int"], "(= (select x 4) 0) (= y 0)", "true", "(store x 4 (+ (select x 4) 3)) (+ y 1)", "(distinct (select x 4) (* 3 y))"),
    "all cells": array_of_squares(),
    "sizes": loop(["Stack", "Int"], "(= x empty) (= y 0)", "true", "(on y x) (+ y 2)", "(= x (on 4 empty)) (distinct y 2)", STACK),
    "a recursive function": loop(["Int"] * 2, "(= x 0) (= y 1)", "true", "(+ x 1) (* y (+ x 1))", "(distinct y (fact x))",
                                 "(define-fun-rec fact ((k Int)) Int (ite (<= k 0) 1 (* k (fact (- k 1)))))"),
    "two premises": clauses("(declare-fun P (Int Int) Bool)", "(n Int) (a Int) (b Int)", ("true true", "(P 0 1)"),
                            ("(P n a) (P n b)", "(P (+ n 1) (+ a b))"), ("(P n a) (<= a n)", "false")),
}
UNSAFE = {
    "integers": loop(["Int"] * 2, "(= x 1) (= y 2)", "true", "(+ x 1) (* x y)", "(= y 12)"),
    "reals": loop(["Real", "Bool"], "(= x 1.0) y", "(= y u)", "(/ x 2.0) (not y)", "(< x 0.2)"),
    "words": loop([WORD] * 2, "(= x #x7) (= y #x1)", "true", "(bvmul x #x3) (bvxor x y)", "(= y #xc)"),
    "records": loop(["Job"], "(= x (job idle 0))", "true", "(job busy (+ (done x) 2))", "(= x (job busy 4))", RECORD),
    "arrays": loop([CELLS, "Int"], "(= x ((as const (Array Int Int)) 0)) (= y 0)", "true", "(store x y (+ y 5)) (+ y 1)", "(= (select x 1) 6)"),
    "stacks": loop(["Stack", "Int"], "(= x empty) (= y 0)", "true", "(on y x) (+ y 1)", "(= x (on 1 (on 0 empty)))", STACK),
    "quantifiers": loop([CELLS, "Int"], "(forall ((j Int)) (=> (<= 0 j 2) (< (select x j) 0))) (= y 0)", "true", "x (+ y 1)", "(= y 1)"),
    "two premises": clauses("(declare-fun P (Int Int) Bool)", "(n Int) (a Int) (b Int)", ("true true", "(P 0 1)"),
                            ("(P n a) (P n b)", "(P (+ n 1) (+ a b 1))"), ("(P n a) (= a 7)", "false")),
}
DEEP = {
    "integers": loop(["Int"] * 2, "(= x 0) (= y 0)", "(< x 7000000)", "(+ x 1) (+ y x)", "(= x 7000000)"),
    "reals": loop(["Real"], "(= x 0.5)", "true", "(+ x 0.25)", "(= x 9000000.0)"),
    "words": loop(["(_ BitVec 32)"], "(= x #x00000001)", "(distinct x #x00000000)", "(bvadd x #x00000001)", "(= x #x00000000)"),
    "nested": clauses("(declare-fun A (Int Int) Bool)(declare-fun B (Int Int Int) Bool)", "(i Int) (j Int) (s Int) (t Int)",
                      ("true true", "(A 0 0)"), ("(A i s) (< i 90000)", "(B i 0 s)"), ("(B i j s) (< j 90000) (= t (+ s 1))", "(B i (+ j 1) t)"),
                      ("(B i j s) (>= j 90000)", "(A (+ i 1) s)"), ("(A i s) (>= s 8100000000)", "false")),
}


def over_integers(e):
    """z3 does not finish with int2bv at 32 bits."""
    if isinstance(e, str):
        return str(int(e[2:], 16)) if e.startswith("#x") else e
    parts = list(map(over_integers, e))
    return ["mod", ["+", "0", *parts[1:]], str(1 << 32)] if e[:1] in (["bvadd"], [["_", "int2bv", "32"]]) else parts


class Replay:
    """The formulas that a printed derivation claims to be valid. A fact is a predicate and its arguments."""

    def __init__(self, script):
        self.commands = parse(script)
        self.clauses = [c[1][2] for c in self.commands if c[0] == "assert"]
        self.predicates = {c[1] for c in self.commands if c[0] == "declare-fun"}
        self.rounds = set()

    @staticmethod
    def same(a, b):
        if not a or not b or a[0] != b[0]:
            return "false"
        return ["and", "true", "true", *(["=", x, y] for x, y in zip(a[1:], b[1:], strict=True))]

    @staticmethod
    def under(bindings, fact):
        return fact and [fact[0], *(["let", bindings, argument] for argument in fact[1:])]

    def parts(self, step):
        """The facts that the step needs, what else it claims, and the fact that it derives."""
        fields = dict(zip(step[2::2], step[3::2]))
        if ":clause" in fields:
            _, (_, *body), head = self.clauses[int(fields[":clause"]) - 1]
            calls = [part for part in body if part[0] in self.predicates]
            claim = ["let", fields[":values"], ["and", "true", "true", *(part for part in body if part not in calls)]]
            return [self.under(fields[":values"], call) for call in calls], claim, self.under(fields[":values"], [head] if head == "false" else head)
        counter, count = fields[":round"], fields[":repeat"]
        self.rounds.add(counter)
        claim, start, end = self.sequence(fields[":cycle"])
        each = ["=>", ["and", ["<=", "0", counter], ["<", counter, count]], ["and", claim, self.same(end, self.under([[counter, ["+", counter, "1"]]], start))]]
        return [self.under([[counter, "0"]], start)], ["and", ["<=", "0", count], each], self.under([[counter, count]], start)

    def sequence(self, steps):
        """What the steps claim, the fact that they take as premise 0, and their last fact."""
        facts, claims = {}, ["and", "true"]
        for step in steps:
            needed, claim, derived = self.parts(step)
            for number, fact in zip(step[step.index(":premises") + 1], needed, strict=True):
                claims.append(self.same(facts.setdefault("0", fact) if number == "0" else facts.get(number), fact))
            claims.append(claim)
            facts[step[1]] = derived
        return claims, facts.get("0"), derived

    def question(self, steps):
        """It is satisfiable if the derivation is false."""
        claims, start, end = self.sequence(steps)
        if start or end != ["false"]:
            return "(check-sat)"
        claims = over_integers(claims) if "(_ BitVec 32)" in unparse(self.commands) else claims
        declared = [c for c in self.commands if c[0] == "declare-datatypes"] + [["declare-const", name, "Int"] for name in self.rounds]
        return "".join(map(unparse, [*declared, ["assert", ["not", claims]], ["check-sat"]]))


class Checker(Case):
    def forgeries(self, script, expected):
        done = subprocess.run([BUILD / "tests/forger", script + "(check-sat)"], capture_output=True, text=True, timeout=600)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        verdict, real, *forged = parse(done.stdout)
        self.assertEqual((verdict, real[0]), (expected, "accepted"))
        return real[1], forged

    def assert_refused(self, forged, questions_of, least):
        """Evidence is false if one of its questions is satisfiable. Only what the checker has refused outright counts towards `least`."""
        questions = [[] if evidence == "malformed" else questions_of(evidence) for _, evidence in forged]
        verdicts = iter(z3_verdicts([question for own in questions for question in own]))
        refused = 0
        for (judgement, evidence), own in zip(forged, questions):
            if "sat" in [next(verdicts) for _ in own] or evidence == "malformed":
                self.assertNotEqual(judgement, "accepted", unparse(evidence))
                refused += judgement == "refused" and evidence != "malformed"
        self.assertGreaterEqual(refused, least)

    def test_false_models_are_refused(self):
        for theory, script in SAFE.items():
            with self.subTest(theory):
                _, forged = self.forgeries(script, "sat")
                self.assert_refused(forged, lambda model: [clause + EXPAND_AND_CHECK for clause in negated_clauses(script, model)], 3)

    def assert_derivations(self, scripts, repeats):
        for theory, script in scripts.items():
            with self.subTest(theory):
                real, forged = self.forgeries(script, "unsat")
                self.assertEqual(z3_verdicts([Replay(script).question(real)]), ["unsat"])
                self.assertEqual(unparse(real).count(":repeat") > (theory == "nested"), repeats)
                self.assert_refused(forged, lambda steps: [Replay(script).question(steps)], 8)

    def test_false_derivations_are_refused(self):
        self.assert_derivations(UNSAFE, False)

    def test_false_repetitions_are_refused(self):
        self.assert_derivations(DEEP, True)
