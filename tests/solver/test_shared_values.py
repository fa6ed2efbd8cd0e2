"""A value whose tree is exponentially large is compared, copied and printed as the graph that it is."""
from harness import Z3, Case, answer, judge, parse, unparse

DEPTH = 60
TREES = "(declare-datatypes ((Tree 0)) (((t) (fork (left Tree) (right Tree)))))"


def doubling(name):
    """Constants, of which each is the one before it twice."""
    steps = "".join(f"(declare-const {name}{k + 1} Tree)(assert (= {name}{k + 1} (fork {name}{k} {name}{k})))" for k in range(DEPTH))
    return f"(declare-const {name}0 Tree)(assert (= {name}0 t)){steps}"


GROWING = f"""(set-logic HORN){TREES}(declare-fun Grown (Tree Int) Bool)(assert (Grown t 0))
    (assert (forall ((t_1 Tree) (n Int)) (=> (Grown t_1 n) (Grown (fork t_1 t_1) (+ n 1)))))
    (assert (forall ((t_1 Tree)) (not (Grown t_1 {DEPTH}))))(check-sat)(get-proof)"""


class SharedValues(Case):
    def assert_is_deepest(self, value):
        """A name for a part must not hide the constructor t."""
        expected = "(let ((x t)) " + "(let ((x (fork x x))) " * DEPTH + "x" + ")" * (DEPTH + 1)
        self.assertEqual(judge(Z3, f"{TREES}(assert (distinct {unparse(value)} {expected}))(check-sat)"), "unsat\n")

    def test_models_and_values(self):
        script = f"{TREES}{doubling('a')}{doubling('b')}(check-sat)(get-model)(get-value (a{DEPTH} (= a{DEPTH} b{DEPTH}) (= a{DEPTH} b7)))"
        verdict, model, values = parse(answer(script, "--timeout", "20", "--memory", "1000"))
        self.assertEqual((verdict, values[1][1], values[2][1]), ("sat", "true", "false"))
        self.assert_is_deepest(values[0][1])
        self.assert_is_deepest(next(d[4] for d in model if d[1] == f"a{DEPTH}"))

    def test_proofs(self):
        verdict, steps = parse(answer(GROWING, "--memory", "1000"))
        self.assertEqual((verdict, len(steps)), ("unsat", DEPTH + 2))
        predicate, tree, count = steps[-2][-1]
        self.assertEqual((predicate, count), ("Grown", str(DEPTH)))
        self.assert_is_deepest(tree)
        ((name, value),) = steps[-1][steps[-1].index(":values") + 1]
        self.assertEqual(name, "t_1")
        self.assert_is_deepest(value)

    def test_for_people(self):
        for script in (GROWING, f"{TREES}{doubling('a')}(check-sat)(get-model)"):
            output = answer(script, "--infix", "--memory", "1000")
            self.assertLess(len(output), 200000)
            self.assertRegex(output, r"t_2 := fork\(.*t_1")
