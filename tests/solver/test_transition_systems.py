"""k-induction and PDR, each on its own."""
from itertools import combinations
from random import Random

from harness import JUDGES, Case, answer, binders, numeral, parse, run, verdict_of

INDUCTION = ("--engine", "pdr", "--tune", "pdr=0", "--jobs", "1")
PDR = ("--engine", "pdr", "--tune", "induction=0", "--jobs", "1")


def system(state, start, step, claim, inputs="", sort="Int"):
    """`step` has the next value of each variable."""
    names, call = binders(state, sort), f"(P {' '.join(state)})"
    return f"""(set-logic HORN)(declare-fun P ({' '.join([sort] * len(state))}) Bool)
        (assert (forall ({names}) (=> {start} {call})))
        (assert (forall ({names} {binders(inputs, sort)}) (=> {call} (P {' '.join(step)}))))
        (assert (forall ({names}) (=> {call} {claim})))"""


def voting(receivers, liars):
    """Three relays pass a value on, and each receiver takes their majority. A relay lies unless its `ok` is 1."""
    copies = [[f"c{r}{j}" for r in range(3)] for j in range(receivers)]
    votes, flat = [f"v{j}" for j in range(receivers)], sum(copies, [])
    few = " ".join(f"(or {' '.join(f'(= ok{r} 1.0)' for r in group)})" for group in combinations(range(3), liars + 1))
    step = ["(+ round 1.0)", "value", "ok0", "ok1", "ok2"]
    step += [f"(ite (= round 0.0) (ite (= ok{c[1]} 1.0) value lie{c}) {c})" for c in flat]
    step += [f"(ite (= round 1.0) (ite (= {a} {b}) {a} {c}) {v})" for (a, b, c), v in zip(copies, votes)]
    claim = f"(=> (>= round 2.0) (= value {' '.join(votes)}))"
    state = ["round", "value", "ok0", "ok1", "ok2", *flat, *votes]
    return system(state, f"(and (= round 0.0) {few})", step, claim, [f"lie{c}" for c in flat], "Real")


def random_system(rng):
    def number(depth):
        if not depth:
            return rng.choice(["a", "b", "c", "a", "b", "c", numeral(rng.randint(-1, 3))])
        return rng.choice([f"(+ {number(0)} 1)", number(0), f"(ite {test('abci')} {number(depth - 1)} {number(depth - 1)})"])

    def test(names):
        return f"({rng.choice(['=', 'distinct', '<', '<='])} {rng.choice(names)} {number(0)})"

    start = f"(and (= a 0) (= b {rng.randint(0, 2)}) (< b c))"
    return system("abc", start, [number(2) for _ in "abc"], f"(or {test('abc')} {test('abc')} {test('abc')})", "i")


class Induction(Case):
    def test_a_voting_protocol_gets_a_model_and_a_certificate(self):
        script, proof = voting(3, 1), self.folder() / "proof.smt2"
        self.assert_proved(script, *INDUCTION)
        self.assertEqual(answer(script + "(check-sat)", *INDUCTION, "--certificate", str(proof)), "sat\n")
        self.assertEqual(self.unconfirmed(script + "(check-sat)", proof.read_text()), [])

    def test_two_liars_break_it(self):
        self.assertEqual(answer(voting(3, 2) + "(check-sat)", *INDUCTION), "unsat\n")

    def test_a_k_inductive_goal_becomes_a_model_without_quantifiers(self):
        """Within each bound, some lemma says that the numbers are small, and breaks one step later."""
        script = system("abc", "(= a b c 0)", ["b", "c", "(+ a 1)"], "(>= a 0)")
        self.assertRegex(run(script + "(check-sat)", "-v", *INDUCTION).stderr, "the goal is 3-inductive")
        self.assertNotRegex(str(self.assert_proved(script, *INDUCTION)), "exists|forall")

    def test_random_systems_against_z3(self):
        scripts = [random_system(Random(seed)) for seed in range(60)]
        theirs = [verdict_of(JUDGES[0], script + "(check-sat)") for script in scripts]
        self.assertGreater(min(theirs.count("sat"), theirs.count("unsat")), 10)
        for options in (INDUCTION, PDR):
            ours = [answer(script + "(check-sat)", "--timeout", "2", *options).strip() for script in scripts]
            self.assert_agreement(ours, theirs, 50)


class Pdr(Case):
    def test_it_goes_on_past_an_obligation_that_it_cannot_decide(self):
        """The smallest sum of three cubes that is 33 has 16 digits in each."""
        script = """(set-logic HORN)(declare-fun P (Int) Bool)
            (assert (forall ((x Int) (y Int) (z Int)) (=> (= (+ (* x x x) (* y y y) (* z z z)) 33) (P (- 1)))))
            (assert (P 0))
            (assert (forall ((n Int)) (=> (and (P n) (>= n 0)) (P (+ n 1)))))
            (assert (forall ((n Int)) (=> (and (P n) (or (< n 0) (= n 4))) false)))(check-sat)"""
        self.assertEqual(answer(script, "--timeout", "60", *PDR), "unsat\n")
