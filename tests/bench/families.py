"""Generated problems of any size."""

# Nobody knows whether the Collatz sequence has another cycle, so no engine ever finishes.
OPEN_PROBLEM = """(set-logic HORN)
(declare-fun C (Int Int) Bool)
(assert (forall ((n Int)) (=> (> n 4) (C n (ite (= (mod n 2) 0) (div n 2) (+ (* 3 n) 1))))))
(assert (forall ((n Int) (m Int)) (=> (C n m) (C n (ite (= (mod m 2) 0) (div m 2) (+ (* 3 m) 1))))))
(assert (forall ((n Int)) (not (C n n))))
"""


def binders(names: list[str]) -> str:
    return " ".join(f"({name} Int)" for name in names)


def loops_in_sequence(count: int) -> str:
    """Each loop adds 1 + 3 + 5 + ... to a total, and then takes the square off again."""
    lines = ["(set-logic HORN)"]
    lines += [f"(declare-fun L{k} (Int Int Int) Bool)" for k in range(count)]
    every = f"forall ({binders(['i', 's', 'n'])})"
    lines.append("(assert (forall ((n Int)) (L0 0 0 n)))")
    for k in range(count):
        lines.append(f"(assert ({every} (=> (and (L{k} i s n) (< i n)) (L{k} (+ i 1) (+ s i i 1) n))))")
        after = f"(L{k + 1} 0 (- s (* i i)) (+ n 1))" if k + 1 < count else "(= s (* i i))"
        lines.append(f"(assert ({every} (=> (and (L{k} i s n) (>= i n)) {after})))")
    return "\n".join(lines) + "\n(check-sat)\n"


def independent_pairs(count: int) -> str:
    """A loop in which each x grows by its y, each y by a constant, and one counter by 1."""
    state = ["n"] + [f"{letter}{k}" for k in range(count) for letter in "xy"]
    after = ["(+ n 1)"] + [t for k in range(count) for t in (f"(+ x{k} y{k})", f"(+ y{k} {k % 7})")]
    return (
        f"(declare-fun L ({' '.join(['Int'] * len(state))}) Bool)\n"
        f"(assert (forall ({binders(state)}) (=> (L {' '.join(state)}) (L {' '.join(after)}))))\n"
        "(get-loop-summary L)\n"
    )


def shift(order: int, combination: str) -> str:
    """A relation T that moves each of a0, a1, ... one place down, and puts the combination last."""
    pre, post = [f"a{k}" for k in range(order)], [f"b{k}" for k in range(order)]
    equations = " ".join(f"(= {b} {value})" for b, value in zip(post, pre[1:] + [combination]))
    return f"(define-fun T ({binders(pre + post)}) Bool (and {equations}))\n"


def recurrence(order: int) -> str:
    """Each number is the sum of those before it. From order 6 on, the summary is out of reach."""
    return shift(order, f"(+ {' '.join(f'a{k}' for k in range(order))})")


def rotation(order: int) -> str:
    return shift(order, "a0")


def large_script(megabytes: int) -> str:
    """Distinct clauses, and no command that solves them."""
    lines = ["(set-logic HORN)"] + [f"(declare-fun P{k} (Int Int Int) Bool)" for k in range(1000)]
    size, k = 0, 0
    while size < megabytes << 20:
        lines.append(
            f"(assert (forall ((x Int) (y Int) (z Int) (w Int)) (=> (and (P{k % 1000} x y z) (< x {k}) "
            f"(let ((t (+ x (* {k % 89} y)))) (= w (ite (>= t z) (- t z) (+ t {k % 13}))))) "
            f"(P{(7 * k + 1) % 1000} (+ x 1) w z))))"
        )
        size, k = size + len(lines[-1]) + 1, k + 1
    return "\n".join(lines) + "\n"


Polynomial = list[tuple[int, list[int]]]


def groebner_line(variables: int, polynomials: list[Polynomial]) -> str:
    """In the form of --dump-groebner. Variable 0 is the greatest."""
    names = [f"v{4 * (variables - k)}" for k in range(variables)]
    generators = [
        "0" + "".join(f"+number({c})/number(1)" + "".join(f"*{names[k]}" for k in m) for c, m in p)
        for p in polynomials
    ]
    return f"ring r=0,({','.join(names)}),(dp({variables})); ideal i={','.join(generators)};"


def katsura(n: int) -> str:
    """With n + 1 variables."""
    system: list[Polynomial] = [[(1, [abs(k)]) for k in range(-n, n + 1)] + [(-1, [])]]
    for m in range(n):
        system.append([(1, [abs(k), abs(m - k)]) for k in range(-n, n + 1) if abs(m - k) <= n] + [(-1, [m])])
    return groebner_line(n + 1, system)


def cyclic(n: int) -> str:
    system: list[Polynomial] = [
        [(1, [(first + k) % n for k in range(length)]) for first in range(n)] for length in range(1, n)
    ]
    return groebner_line(n, system + [[(1, list(range(n))), (-1, [])]])
