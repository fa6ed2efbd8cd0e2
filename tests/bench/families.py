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


def loops_with_one_product(count: int) -> str:
    """Each loop keeps s = i*k and may be left at any time. Only the last has a query."""
    lines = ["(set-logic HORN)"] + [f"(declare-fun L{n} (Int Int Int) Bool)" for n in range(count)]
    every = f"forall ({binders(['i', 's', 'k'])})"
    lines.append("(assert (forall ((k Int)) (L0 0 0 k)))")
    for n in range(count):
        lines.append(f"(assert ({every} (=> (L{n} i s k) (L{n} (+ i 1) (+ s k) k))))")
        after = f"(L{n + 1} i s k)" if n + 1 < count else "(= s (* i k))"
        lines.append(f"(assert ({every} (=> (L{n} i s k) {after})))")
    return "\n".join(lines) + "\n(check-sat)\n"


def word_cubes(width: int) -> str:
    """A loop over words that computes a cube with additions."""
    word, one, three = f"(_ BitVec {width})", f"(_ bv1 {width})", f"(_ bv3 {width})"
    every = "forall (" + " ".join(f"({name} {word})" for name in "nisc") + ")"
    step = f"(L n (bvadd i {one}) (bvadd s i i {one}) (bvadd c (bvmul {three} (bvadd s i)) {one}))"
    return f"""(set-logic HORN)(declare-fun L ({word} {word} {word} {word}) Bool)
(assert (forall ((n {word})) (L n (_ bv0 {width}) (_ bv0 {width}) (_ bv0 {width}))))
(assert ({every} (=> (and (L n i s c) (distinct i n)) {step})))
(assert ({every} (=> (and (L n i s c) (= i n)) (= c (bvmul n n n)))))
"""


def array_of_squares() -> str:
    every = "forall ((a (Array Int Int)) (n Int) (i Int) (s Int) (k Int))"
    return f"""(set-logic HORN)(declare-fun L ((Array Int Int) Int Int Int) Bool)
(assert ({every} (L a n 0 0)))
(assert ({every} (=> (and (L a n i s) (< i n)) (L (store a i s) n (+ i 1) (+ s i i 1)))))
(assert ({every} (=> (and (L a n i s) (>= i n) (<= 0 k) (< k n)) (= (select a k) (* k k)))))
"""


def conditional_sums(count: int) -> str:
    """y and z grow under the same conditions, z twice as fast."""
    sums = [" ".join(f"(ite (> x {k}) {factor * (k + 1)} 0)" for k in range(count)) for factor in (1, 2)]
    return f"(define-fun T ({binders(['x', 'y', 'z', 'u', 'v', 'w'])}) Bool (and (= v (+ y {sums[0]})) (= w (+ z {sums[1]}))))\n"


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
    """Each number is the sum of those before it."""
    return shift(order, f"(+ {' '.join(f'a{k}' for k in range(order))})")


def twin_recurrences(order: int) -> str:
    """Two such sequences side by side. From order 5 on, the summary is out of reach."""
    pre, post = ([f"{letter}{k}" for letter in letters for k in range(order)] for letters in ("ab", "cd"))
    values = [value for half in (pre[:order], pre[order:]) for value in half[1:] + [f"(+ {' '.join(half)})"]]
    equations = " ".join(f"(= {name} {value})" for name, value in zip(post, values))
    return f"(define-fun T ({binders(pre + post)}) Bool (and {equations}))\n"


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
