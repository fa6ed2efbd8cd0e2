"""Polynomial and periodic bounds, in summaries and in invariants."""
from random import Random

from generators import counter_test
from harness import Z3, Case, answer, binders, evaluate, holds, judge, numeral, parse

TERMS = ["0", "1", "3", "i", "(- i)", "(* 2 i)", "(* i i)", "d", "(* d i)"]


def counting_loop(rng):
    """The next values of d, i and s on each of two paths."""
    def added():
        if rng.random() < 0.5:
            return rng.choice(TERMS)
        return f"(ite {counter_test(rng, 'i')} {rng.randint(0, 4)} {numeral(rng.randint(-2, 1))})"

    counter, first = f"(+ i {rng.choice([1, 1, 2, 3, 'd'])})", added()
    return [["d", counter, f"(+ s {term})"] for term in (first, rng.choice([first, "0", added()]))]


def relation(paths, guard="(>= i 0) (>= d 0)"):
    cases = " ".join(f"(and (= d1 {d}) (= i1 {i}) (= s1 {s}))" for d, i, s in paths)
    return f"(define-fun T ({binders(['d', 'i', 's', 'd1', 'i1', 's1'])}) Bool (and {guard} (or {cases} false)))"


def clauses(paths):
    lines = ["(declare-fun L (Int Int Int) Bool)(assert (forall ((d Int)) (=> (>= d 0) (L d 0 0))))"]
    return "".join(lines + [f"(assert (forall ({binders('dis')}) (=> (L d i s) (L {' '.join(path)}))))" for path in paths])


def runs(rng, paths, start):
    """Bounds are tight on the runs that always add the most or the least."""
    for choose in (max, min, rng.choice):
        states = [start]
        for _ in range(16):
            states.append(choose([[int(evaluate(parse(v)[0], dict(zip("dis", states[-1])))) for v in path] for path in paths]))
        yield states


def admitted(summary, pairs):
    questions = [f"(push)(assert (T.summary {' '.join(map(numeral, pair))}))(check-sat)(pop)" for pair in pairs]
    verdicts = judge(Z3, summary + "".join(questions)).split()
    assert len(verdicts) == len(pairs) and set(verdicts) <= {"sat", "unsat"}, verdicts
    return [verdict == "sat" for verdict in verdicts]


class Summaries(Case):
    def test_random_loops(self):
        stronger = 0
        for seed in range(30):
            rng = Random(seed)
            paths = counting_loop(rng)
            linear, summary = (answer(relation(paths) + f"(get-loop-summary T :inequalities true :degree {d})") for d in (1, 2))
            starts = [[rng.randint(0, 3), i, rng.randint(-5, 5)] for i in (0, rng.randint(1, 7))]
            pairs = [start + state for start in starts for states in runs(rng, paths, start) for state in states]
            self.assertTrue(all(admitted(summary, pairs)), (seed, summary))
            stronger += summary != linear
        self.assertGreaterEqual(stronger, 15)

    def test_sums_are_tight(self):
        for counter, term in [("1", "i"), ("2", "(* i i)"), ("d", "(* d i)"), ("1", "(* i i i)")]:
            paths = [["d", f"(+ i {counter})", f"(+ s {added})"] for added in (term, "0")]
            summary = answer(relation(paths) + "(get-loop-summary T :inequalities true :degree auto)")
            d, i, s = next(runs(Random(0), paths, [2, 3, 0]))[-1]
            self.assertEqual(admitted(summary, [[2, 3, 0, d, i, total] for total in (-1, 0, s, s + 1)]), [False, True, True, False], term)

    def test_a_period_is_tight(self):
        paths = [["d", "(+ i 1)", "(ite (< (mod i 7) 2) (+ s 1) s)"]]
        summary = answer(relation(paths) + "(get-loop-summary T :inequalities true :degree 2)")
        self.assertEqual(admitted(summary, [[0, 0, 0, 0, 72, s] for s in (19, 22, 23)]), [False, True, False])


class Invariants(Case):
    def test_random_loops(self):
        for seed in range(100, 116):
            rng = Random(seed)
            paths = counting_loop(rng)
            (invariant,) = parse(answer(clauses(paths) + "(get-invariant L)"))
            self.assertNotEqual(invariant[4], "true")
            for state in (state for d in range(3) for states in runs(rng, paths, [d, 0, 0]) for state in states):
                self.assertTrue(holds(invariant, state), (seed, state))

    def test_the_greatest_total_is_found(self):
        for term in ["i", "(* i i)", "d", "(ite (= (mod i 9) 4) 1 0)", "(ite (< (mod i 7) 3) 2 0)"]:
            paths = [["d", "(+ i 1)", f"(+ s {added})"] for added in (term, "0")]
            (invariant,) = parse(answer(clauses(paths) + "(get-invariant L)"))
            for d, i, s in next(runs(Random(0), paths, [2, 0, 0]))[-7:]:
                self.assertEqual([holds(invariant, [d, i, s + more]) for more in (0, 1)], [True, False], (term, i))

    def test_the_cost_of_a_recursion(self):
        """Merging lists of one item each costs most when one part is always a single item."""
        (invariant,) = parse(answer("""(declare-fun Merge (Int Int) Bool)(assert (Merge 1 0))
            (assert (forall ((m Int) (a Int) (n Int) (b Int)) (=> (and (Merge m a) (Merge n b)) (Merge (+ m n) (+ a b m n)))))
            (get-invariant Merge)"""))
        costs = {1: {0}}
        for size in range(2, 14):
            costs[size] = {a + b + size for m in range(1, size) for a in costs[m] for b in costs[size - m]}
            self.assertTrue(all(holds(invariant, [size, cost]) for cost in costs[size]), size)
            self.assertFalse(holds(invariant, [size, max(costs[size]) + 1]), size)

    def test_herons_root(self):
        script = """(declare-fun Root (Int Int) Bool)(assert (forall ((a Int)) (=> (> a 0) (Root a a))))
            (assert (forall ((r Int) (a Int)) (=> (and (Root r a) (> r 0) (> (* r r) a)) (Root (div (+ (div a r) r) 2) a))))
            (assert (forall ((r Int) (a Int)) (=> (Root r a) {})))"""
        true, proof = script.format("(> (* (+ r 1) (+ r 1)) a)"), self.folder() / "proof.smt2"
        self.assertEqual(answer(true + "(check-sat)", "--certificate", proof), "sat\n")
        self.assertEqual(self.unconfirmed(true, proof.read_text()), [])
        self.assertEqual(answer(script.format("(>= (* r r) a)") + "(check-sat)"), "unsat\n")
