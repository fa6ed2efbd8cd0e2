"""Programs over arrays with an invariant for each loop, so that their certificates do not depend on what the search finds."""
import ast

from solver.imperative import Translation, horn

ARRAY = "(Array Int Int)"


def sum_of(name, addend, *others):
    """@ is the cell."""
    call = " ".join([name, "a", *(other.split()[0] for other in others)])
    return f"""(define-fun-rec {name} ((a {ARRAY}) {' '.join(f'({other})' for other in others)} (n Int)) Int
        (ite (<= n 0) 0 (+ ({call} (- n 1)) {addend.replace('@', '(select a (- n 1))')})))"""


SUMS = (sum_of("plain", "@") + sum_of("count", "(ite (= @ p) 1 0)", "p Int") + sum_of("gains", "(ite (>= @ 0) @ 0)")
        + sum_of("dot", "(* @ (select b (- n 1)))", f"b {ARRAY}"))


def hinted(source, *invariants):
    """An invariant is in Python's syntax, or in SMT-LIB's if it opens with a parenthesis."""
    t = Translation(source)
    parameters = " ".join(f"({name} {t.sorts[name]})" for name in t.names)
    written = [i if i.startswith("(") else t.term(ast.parse(i, mode="eval").body, {}) for i in invariants]
    return horn(source, SUMS) + "".join(f"(suggest L{k} ({parameters}) {i})" for k, i in enumerate(written, 1))


# With the lemmas that each certificate must use.
PROGRAMS = {
    "cubes by their differences": (hinted("""
        a[0] = 0
        for i in range(1, n):
            a[i] = a[i - 1] + 3 * i * i - 3 * i + 1
        assert not 0 <= j < n or a[j] >= j
        """, "i >= 1 and all(a[k] == k * k * k for k in range(i))"), "instance", "up-to"),
    "every cell changes its formula": (hinted("""
        assume(n > 0 and all(a[k] == 0 for k in range(n)))
        for i in range(m):
            for j in range(n):
                a[j] += (2 * i + 1) * j * j
        assert m < 0 or all(a[k] == m * m * k * k for k in range(n))
        """, "0 <= i and (i <= m or m < 0) and all(a[k] == i * i * k * k for k in range(n))",
        "0 <= i < m and 0 <= j and all(a[k] == i * i * k * k for k in range(j, n))"
        " and all(a[k] == (i + 1) * (i + 1) * k * k for k in range(j))"), "up-to", "case"),
    "two variables": (hinted("""
        assume(c > 0)
        for i in range(n):
            a[i] = c * i * i
        assert not 0 <= p < q < n or a[p] < a[q]
        """, """(and (> c 0) (>= i 0) (forall ((k Int)) (=> (and (<= 0 k) (< k i)) (< (select a k) (* c i i))))
                     (forall ((k Int) (l Int)) (=> (and (<= 0 k) (< k l) (< l i)) (< (select a k) (select a l)))))"""), "at.up-to"),
    "a stride, from the far end": (hinted("""
        i = n
        while i > 0:
            i -= 1
            a[2 * i] = i * (n - i)
        assert not 0 <= j < n or a[2 * j] >= j
        """, "(and (<= i n) (forall ((k Int)) (or (> (* 2 i) (* 2 k)) (>= (- k n) 0) (= (select a (* 2 k)) (* k (- n k))))))"), "up-to"),
    "a shifted index": (hinted("""
        for i in range(1, n):
            a[i] = a[i - 1]
        assert not 0 <= j < n or a[j] == a[0]
        """, "i >= 1 and all(a[k - 1] == a[0] for k in range(1, i + 1))"), "instance"),
    "prefix sums": (hinted("""
        b[0] = 0
        for i in range(n):
            b[i + 1] = b[i] + c * a[i]
        assert not 0 <= j < n or b[j + 1] - b[j] == c * a[j]
        """, "i >= 0 and all(b[k] == c * plain(a, k) for k in range(i + 1))"), "plain.unfolding"),
    "two sums of an array that changes": (hinted("""
        s, c = 0, 0
        for i in range(n):
            a[i] = 1 if any_int() > 0 else 0
            s += a[i]
            c += 1 if a[i] == 1 else 0
        assert s == plain(a, i) and s == count(a, 1, i)
        """, "i >= 0 and s == c and s == plain(a, i) and c == count(a, 1, i)"), "sum-store.1", "sum-store.2"),
    "a dot product whose second array changes": (hinted("""
        s = 0
        for i in range(n):
            b[i] = a[i] + 1
            s += a[i] * b[i]
        assert s == dot(a, b, i)
        """, "i >= 0 and s == dot(a, b, i)"), "sum-store-second"),
    "a count for each colour": (hinted(f"""
        colour, used = zeros(), zeros()
        while True:
            i, c = any_int(), any_int()
            assume(0 <= i < {2**64} and c > 0)
            assert colour[i] <= 0 or used[colour[i]] >= 1
            used[colour[i]] -= 1
            colour[i] = c
            used[c] += 1
        """, f"(forall ((k Int)) (=> (> k 0) (= (select used k) (count colour k (+ {2**64 - 1} 1)))))"), "for-all", "open"),
    "a total for each row": (hinted(f"""
        stock, row = zeros(), zeros()
        while True:
            i, j, v = any_int(), any_int(), any_int()
            assume(0 <= j < {2**64} and stock[i][j] + v >= 0)
            assert stock[i][j] <= row[i]
            stock[i][j] += v
            row[i] += v
        """, f"""(and (forall ((k Int)) (= (select row k) (gains (select stock k) {2**64})))
                      (forall ((k Int) (l Int)) (>= (select (select stock k) l) 0)))"""), "sum-cells", "open"),
    "a sum that needs its large end": (hinted("""
        s = 0
        for i in range(5000):
            s += a[i]
        assert s == plain(a, 5000)
        """, "0 <= i <= 5000 and s == plain(a, i)"), "sum-ends"),
    "products in all cells": (hinted("""
        price, held, paid = 1, zeros(), zeros()
        while True:
            u, v = any_int(), any_int()
            assume(v >= 0)
            assert paid[u] <= held[u] * price
            if any_int() > 0:
                price += v
            else:
                held[u] += v
                paid[u] += v * price // 3
        """, """(and (>= price 1) (forall ((k Int)) (>= (select held k) 0))
                     (forall ((k Int)) (<= (* 3 (select paid k)) (* (select held k) price))))"""), "at.case"),
}
