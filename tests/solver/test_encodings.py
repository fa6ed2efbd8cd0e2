"""Random loops over three small words, in four encodings, against a visit of every state."""
from random import Random

from harness import Case, answer, parse

SIZE = 8
SORT = "(_ BitVec 3)"
OPERATIONS = {"+": ("bvadd", int.__add__), "-": ("bvsub", int.__sub__), "*": ("bvmul", int.__mul__)}


def expression(rng, depth):
    if not depth:
        return rng.choice(["x", "y", "z", rng.randrange(SIZE)])
    return rng.choice(list(OPERATIONS)), expression(rng, depth - 1), expression(rng, rng.randrange(depth))


def value(e, state):
    if isinstance(e, tuple):
        return OPERATIONS[e[0]][1](value(e[1], state), value(e[2], state)) % SIZE
    return e if isinstance(e, int) else state["xyz".index(e)]


def reachable(start, steps):
    seen, todo = {start}, [start]
    for state in todo:
        for (left, right), updates in steps:
            after = tuple(value(e, state) for e in updates)
            if value(left, state) <= value(right, state) and after not in seen:
                seen.add(after)
                todo.append(after)
    return seen


def written(e, as_words):
    if not isinstance(e, tuple):
        return f"(_ bv{e} 3)" if as_words and isinstance(e, int) else str(e)
    a, b = written(e[1], as_words), written(e[2], as_words)
    return f"({OPERATIONS[e[0]][0]} {a} {b})" if as_words else f"(mod ({e[0]} {a} {b}) {SIZE})"


# The sorts of the predicate, the clause's variables, how it reads x, y and z, and how it writes them.
ENCODINGS = {
    "words": (f"{SORT} {SORT} {SORT}", f"(a {SORT}) (b {SORT}) (c {SORT})", "a b c", "(x a) (y b) (z c)", "{} {} {}"),
    "mod": ("Int Int Int", "(a Int) (b Int) (c Int)", "a b c", "(x a) (y b) (z c)", "{} {} {}"),
    "record": ("Outer", "(r Outer)", "r", "(x (one (two r))) (y (other (two r))) (z (third r))", "(outer (inner {} {}) {})"),
    "array": ("(Array Int Int)", "(m (Array Int Int))", "m", "(x (select m 0)) (y (select m 1)) (z (select m 2))",
              "(store (store (store m 0 {}) 1 {}) 2 {})"),
}


def script(encoding, start, steps, bad):
    sorts, bound, arguments, reads, writes = ENCODINGS[encoding]
    words = encoding == "words"

    def clause(premise, head):
        return f"(assert (forall ({bound}) (let ({reads}) (=> {premise} {head}))))\n"

    def state(values):
        return "(P " + writes.format(*(written(e, words) for e in values)) + ")"

    text = "(set-logic HORN)(declare-datatypes ((Inner 0) (Outer 0)) (((inner (one Int) (other Int))) ((outer (two Inner) (third Int)))))"
    text += f"(declare-fun P ({sorts}) Bool)\n" + clause("true", state(start))
    for (left, right), updates in steps:
        text += clause(f"(and (P {arguments}) ({'bvule' if words else '<='} {written(left, words)} {written(right, words)}))", state(updates))
    return text + clause(f"(and (P {arguments}) {' '.join(f'(= {n} {written(v, words)})' for n, v in zip('xyz', bad))})", "false")


class Encodings(Case):
    def test_each_encoding_gets_the_true_verdict(self):
        for seed in range(10):
            rng = Random(seed)
            start = tuple(rng.randrange(SIZE) for _ in "xyz")
            steps = [((expression(rng, 0), expression(rng, 1)), [expression(rng, rng.randint(1, 2)) if rng.random() < 0.7 else n for n in "xyz"])
                     for _ in range(2)]
            states = reachable(start, steps)
            bad = rng.choice(sorted(states)) if seed % 2 else tuple(rng.randrange(SIZE) for _ in "xyz")
            for encoding in ENCODINGS:
                with self.subTest(seed=seed, encoding=encoding):
                    text = script(encoding, start, steps, bad)
                    verdict, *model = parse(answer(text + "(check-sat)", "--model"))
                    self.assertEqual(verdict, "unsat" if bad in states else "sat")
                    if model:
                        self.assert_confirmed(text, model[0])
