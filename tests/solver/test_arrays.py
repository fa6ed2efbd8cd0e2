"""Invariants that are fitted to arrays. Each proof has a certificate, and each program a twin with a bug."""
import os
from collections import defaultdict
from itertools import product
from random import Random

from harness import ROOT, Case, answer, numeral, parse, run, unparse, z3_verdicts
from solver.imperative import horn
from solver.test_everyday import PATIENT, Everyday

SEEDS = range(*map(int, os.environ.get("IDEALHORN_SEEDS", "0:8").split(":")))
INDICES = range(-4, 9)
ROW = "(Array Int Int)"


class Programs(Everyday):
    def assert_program(self, source, right, wrong, prelude=""):
        self.assertIn(right, source)
        script = horn(source, prelude)
        self.assert_decided(script, script, horn(source.replace(right, wrong), prelude))


class Cells(Programs):
    def test_a_polynomial_through_several_loops(self):
        self.assert_program("""
            assume(n > 0)
            for i in range(n): odd[i] = 2 * i + n
            square[0] = 0
            for i in range(1, n): square[i] = square[i - 1] + odd[i]
            assert all(square[k] == k * (k + 1 + n) for k in range(n))""", "+ odd[i]", "+ odd[i - 1]")

    def test_regions_of_nested_loops(self):
        self.assert_program("""
            for i in range(n): a[i] = 1
            for i in range(n):
                for j in range(i): a[j] += j
            assert all(a[k] == 1 + k * (n - 1 - k) for k in range(n))""", "range(i)", "range(i + 1)")

    def test_bounds_that_no_run_would_reach(self):
        source = """
            for i in range(50000): a[i] = 50000 - i
            for i in range(50000): b[i] = a[i] * a[i] + i
            assume(0 <= x < 50000)
            assert b[x] == (50000 - x) * (50000 - x) + x"""
        self.assert_certified(horn(source), options=PATIENT)
        wrong = horn(source.replace("b[i] = a[i] * a[i] + i", "b[i] = a[i] * a[i] + (i if i < 49000 else 0)"))
        self.assertIn(run(wrong + "(check-sat)", "--timeout", "2").stdout, ("unsat\n", "unknown\n"))

    def test_cells_by_their_residue(self):
        self.assert_program("""
            for i in range(n): a[i] = i * i if i % 3 == 0 else -1
            assert all(a[k] >= 0 or k % 3 != 0 for k in range(n))""", "k % 3 != 0", "k % 3 != 1")

    def test_a_matrix(self):
        self.assert_program("""
            for i in range(n):
                for j in range(m): t[i][j] = i - 2 * j
            assert all(t[k][l] + 2 * l == k for k in range(n) for l in range(m))""", "i - 2 * j", "j - 2 * i")


class Sums(Programs):
    def test_a_weighted_sum_in_two_ways(self):
        self.assert_program("""
            s = 0; t = 0
            for i in range(n): s += (i + 2) * a[i]
            for i in range(n): t += i * a[i]
            for i in range(n): t += 2 * a[i]
            assert s == t""", "(i + 2)", "(i + 1)")

    def test_a_count_leaves_room(self):
        self.assert_program("""
            room = 0; used = 0
            for i in range(n):
                if a[i] < x: room += 1
            for i in range(n):
                if a[i] < x:
                    assert used < room
                    used += 1""", "if a[i] < x: room", "if a[i] < x - 1: room")

    def test_suffix_sums(self):
        self.assert_program("""
            assume(0 <= first <= n); after[n] = 0; i = n; s = 0
            while i > 0:
                i -= 1; after[i] = after[i + 1] + a[i]
            for i in range(first, n): s += a[i]
            assert s == after[first]""", "after[first]", "after[0]")

    def test_swaps_keep_the_sum(self):
        self.assert_program("""
            s = 0
            for i in range(n): s += a[i]
            while any_int() > 0:
                x = any_int(); y = any_int(); assume(0 <= x < n and 0 <= y < n)
                a[x], a[y] = a[y], a[x]
            for i in range(n): s -= a[i]
            assert s == 0""", "0 <= y < n", "0 <= y <= n")

    def test_votes_are_counted(self):
        self.assert_program("""
            choice = zeros(); votes = zeros()
            while True:
                voter = any_int(); party = any_int(); assume(0 <= voter < 1000000 and party > 0)
                if choice[voter] != 0:
                    assert votes[choice[voter]] >= 1
                    votes[choice[voter]] -= 1
                choice[voter] = party; votes[party] += 1""", "-= 1", "-= 2")

    def test_a_mapping_inside_a_mapping(self):
        self.assert_program("""
            stock = zeros(); stored = zeros()
            while True:
                depot = any_int(); item = any_int(); change = any_int()
                assume(0 <= item < 65536 and stock[depot][item] + change >= 0)
                assert stock[depot][item] <= stored[depot]
                stock[depot][item] += change; stored[depot] += change""", "stored[depot] += change", "stored[item] += change")

    def test_one_field_of_a_record(self):
        script = """(set-logic HORN)(declare-datatypes ((Line 0)) (((line (price Int) (pieces Int)))))
            (declare-fun Up ((Array Int Line) Int Int Int) Bool)(declare-fun Down ((Array Int Line) Int Int) Bool)
            (assert (forall ((a (Array Int Line)) (n Int)) (Up a n 0 0)))
            (assert (forall ((a (Array Int Line)) (n Int) (i Int) (s Int))
              (=> (and (Up a n i s) (< i n)) (Up a n (+ i 1) (+ s (* (price (select a i)) (pieces (select a i))))))))
            (assert (forall ((a (Array Int Line)) (n Int) (i Int) (s Int)) (=> (and (Up a n i s) (>= i n)) (Down a (- i 1) s))))
            (assert (forall ((a (Array Int Line)) (i Int) (s Int))
              (=> (and (Down a i s) (>= i 0)) (Down a (- i 1) (- s (* (price (select a i)) (pieces (select a i))))))))
            (assert (forall ((a (Array Int Line)) (i Int) (s Int)) (=> (and (Down a i s) (< i 0)) (= s 0))))"""
        self.assert_decided(script, "(Down a (- i 1) s)", "(Down a i s)")

    def test_a_function_of_the_script(self):
        rises = f"""(define-fun-rec rises ((a {ROW}) (n Int)) Int
            (ite (<= n 1) 0 (+ (rises a (- n 1)) (ite (< (select a (- n 2)) (select a (- n 1))) 1 0))))"""
        self.assert_program("""
            assume(n > 0); c = 0
            for i in range(1, n):
                if a[i - 1] < a[i]: c += 1
            assert c == rises(a, n)""", "a[i - 1] < a[i]", "a[i - 1] <= a[i]", rises)


class TwoIndices(Programs):
    def test_insertion_sort(self):
        self.assert_program("""
            for i in range(1, n):
                x = a[i]; j = i
                while j > 0 and a[j - 1] > x:
                    a[j] = a[j - 1]; j -= 1
                a[j] = x
            assert all(a[k] <= a[l] for k in range(n) for l in range(k, n))""", "j > 0", "j > 1")

    def test_bubble_sort(self):
        self.assert_program("""
            for i in range(n):
                for j in range(n - i - 1):
                    if a[j] > a[j + 1]: a[j], a[j + 1] = a[j + 1], a[j]
            assert all(a[k] <= a[k + 1] for k in range(n - 1))""", "n - i - 1", "n - i - 2")

    def test_a_flag_for_all_pairs(self):
        self.assert_program("""
            unique = 1
            for i in range(n):
                for j in range(i):
                    if a[i] == a[j]: unique = 0
            assert unique == 0 or all(a[k] != a[l] for k in range(n) for l in range(k))""", "for j in range(i)", "for j in range(1, i)")

    def test_the_top_of_a_heap(self):
        self.assert_program("""
            assume(all(a[(k - 1) // 2] >= a[k] for k in range(1, n)))
            i = any_int(); assume(0 <= i < n); x = a[i]
            while i > 0: i = (i - 1) // 2
            assert a[0] >= x""", "a[0] >= x", "a[1] >= x")

    def test_a_ring_buffer(self):
        self.assert_program("""
            assume(size > 0); first = 0; free = 0; used = 0; sent = 0; received = 0
            while True:
                if any_int() > 0:
                    assume(used < size); a[free] = 3 * sent; sent += 1; used += 1
                    free = free + 1 if free + 1 < size else 0
                else:
                    assume(used > 0)
                    assert a[first] == 3 * received
                    received += 1; used -= 1; first = first + 1 if first + 1 < size else 0""", "used < size", "used <= size")

    def test_two_arrays_are_inverse(self):
        self.assert_program("""
            n = 0
            while True:
                x = any_int()
                if not (0 <= place[x] < n and member[place[x]] == x):
                    member[n] = x; place[x] = n; n += 1
                assert all(member[k] != member[l] for k in range(n) for l in range(k))""", "place[x] = n;", "place[x] = n + 1;")


class FrontEnds(Everyday):
    def test_blocks_as_boolean_variables_and_a_base_address(self):
        variables = f"(m {ROW}) (next {ROW}) (base Int) (n Int) (i Int) (j Int) (body Bool) (latch Bool)"
        script = f"""(set-logic HORN)(declare-fun Loop ({ROW} Int Int Int) Bool)
            (assert (forall ({variables}) (=> (> base 0) (Loop m base n 0))))
            (assert (forall ({variables})
              (=> (and (Loop m base n i) latch (or (not latch) body) (= body (< i n))
                       (or (not body) (= next (store m (+ base i) (* i i i)))) (or (not latch) (= j (+ i 1))))
                  (Loop next base n j))))
            (assert (forall ({variables}) (=> (and (Loop m base n i) (>= i n) (<= 0 j) (< j n)) (= (select m (+ base j)) (* j j j)))))"""
        self.assert_decided(script, "(* j j j)", "(* j j)")

    def test_two_arrays_that_are_swapped_on_forty_conditions(self):
        head = "(L a b (+ n 1))"
        for k in range(40):
            head = f"(let ((a (ite (> n {k}) b a)) (b (ite (> n {k}) a b))) {head})"
        rules = ["(L a b 0)", f"(=> (L a b n) {head})", "(=> (and (L a b n) (> n 30)) (> (select a n) 5))"]
        script = f"(declare-fun L ({ROW} {ROW} Int) Bool)" + "".join(f"(assert (forall ((a {ROW}) (b {ROW}) (n Int)) {rule}))" for rule in rules)
        self.assertEqual(answer(script + "(check-sat)", "--jobs", "1", *PATIENT), "unsat\n")

    def test_a_size_that_is_a_declared_constant(self):
        script = horn("""
            for i in range(size()): a[i] = i * size()
            s = 0
            for i in range(size()): s += a[i]
            assert 2 * s == size() * size() * (size() - 1)""", "(declare-const size Int)(assert (> size 0))").replace("(size )", "size")
        self.assertEqual(answer(script + "(check-sat)", *PATIENT), "sat\n")


class Procedures(Everyday):
    """A procedure is a predicate from its inputs to its results."""

    def script(self, predicates, rules):
        variables = " ".join([*(f"({name} {ROW})" for name in ("a", "b", "old")), *(f"({name} Int)" for name in "nijkms")])
        sorts = {"A": ROW, "I": "Int"}
        return ("(set-logic HORN)" + "".join(f"(declare-fun {name} ({' '.join(map(sorts.get, kinds))}) Bool)" for name, kinds in predicates.items())
                + "".join(f"(assert (forall ({variables}) (=> (and true {body}) {head})))" for body, head in rules))

    def test_a_call_between_two_loops(self):
        script = self.script({"Fill": "AII", "Copying": "AAIAI", "Copy": "AAIA", "Add": "AIII"}, [
            ("", "(Copying a b n b 0)"),
            ("(Copying a old n b i) (< i n)", "(Copying a old n (store b i (select a i)) (+ i 1))"),
            ("(Copying a old n b i) (>= i n)", "(Copy a old n b)"),
            ("(> n 0)", "(Fill a n 0)"),
            ("(Fill a n i) (< i n)", "(Fill (store a i (* 2 i)) n (+ i 1))"),
            ("(Fill a n i) (>= i n) (Copy a old n b)", "(Add b n 0 0)"),
            ("(Add b n i s) (< i n)", "(Add b n (+ i 1) (+ s (select b i)))"),
            ("(Add b n i s) (>= i n)", "(= s (* n (- n 1)))")])
        self.assert_decided(script, "(Copying a b n b 0)", "(Copying a b n b 1)")

    def test_selection_sort_calls_for_the_least_cell(self):
        script = self.script({"Sort": "AII", "Scan": "AIIII", "Least": "AIII"}, [
            ("(< i n)", "(Scan a i n i (+ i 1))"),
            ("(Scan a i n m j) (< j n)", "(Scan a i n (ite (< (select a j) (select a m)) j m) (+ j 1))"),
            ("(Scan a i n m j) (>= j n)", "(Least a i n m)"),
            ("", "(Sort a n 0)"),
            ("(Sort a n i) (< i n) (Least a i n m)", "(Sort (store (store a i (select a m)) m (select a i)) n (+ i 1))"),
            ("(Sort a n i) (>= i n) (< 0 k n)", "(<= (select a (- k 1)) (select a k))")])
        self.assert_decided(script, "(Scan a i n i (+ i 1))", "(Scan a i n i (+ i 2))")


class Examples(Case):
    def test_a_false_variant_of_each(self):
        for name, right, wrong in [("17-all-cells", "(+ s i i 1)", "(+ s i i)"), ("26-token-total", "(+ supply v)", "supply"),
                                   ("40-sums-of-cells", "(> (select a i) 0) (+ used", "(>= (select a i) 0) (+ used"),
                                   ("41-sorting", "(> j 0)", "(> j 1)")]:
            with self.subTest(name):
                script = (ROOT / f"smtlib-examples/{name}.smt2").read_text()
                self.assertIn(right, script)
                self.assertEqual(run(script.replace(right, wrong), *PATIENT).stdout.splitlines()[0], "unsat")


def literal(value):
    if isinstance(value, int):
        return numeral(value)
    text = f"((as const {ROW}) 0)"
    for index, cell in value.items():
        text = f"(store {text} {numeral(index)} {numeral(cell)})"
    return text


def at_small_indices(term):
    """With each quantifier as the conjunction of some instances."""
    if isinstance(term, str):
        return term
    if term[:1] != ["forall"]:
        return [at_small_indices(part) for part in term]
    names = [name for name, _ in term[1]]
    return ["and", *(["let", [[name, numeral(k)] for name, k in zip(names, values)], term[2]] for values in product(INDICES, repeat=len(names)))]


def copy_of(state):
    return {name: value if isinstance(value, int) else defaultdict(int, value) for name, value in state.items()}


class Answers(Case):
    """A random loop fills or maps an array. Python runs it, and z3 evaluates the answers at its states."""

    def random_loop(self, rng):
        value = rng.choice(["x", "i * i", "x * i + 1", "b[i]", "a[i] + b[i]", "a[i] * x", "b[n - i]", "b[i] * b[i + 1]", "b[i] % 3",
                            "b[i] if b[i] > x else x"])
        if rng.randrange(2):
            return "i < n", f"a[i] = {value}; i += 1"
        return "i > n", f"i -= 1; a[i] = {value}"

    def run_of(self, rng, test, body, start):
        state = {name: rng.randint(-3, 6) for name in "inx"} | start
        state |= {name: defaultdict(int, {k: rng.randint(-9, 9) for k in INDICES}) for name in "ab"}
        states = [copy_of(state)]
        while eval(test, {}, state):
            exec(body, {}, state)
            states.append(copy_of(state))
        return states

    def definition(self, script, command):
        """With its helpers, and the names of its parameters."""
        response = parse(answer(script + command, "--jobs", "1", *PATIENT))[0]
        definitions = response if isinstance(response[0], list) else [response]
        return "".join(unparse(at_small_indices(each)) for each in definitions), [parameter[0] for parameter in definitions[-1][2]]

    def test_a_summary_says_what_each_cell_becomes(self):
        for seed in SEEDS:
            rng = Random(seed)
            test, body = self.random_loop(rng)
            with self.subTest(f"while {test}: {body}"):
                script = horn(f"a[0] = b[0]\nwhile {test}: {body}")
                text, parameters = self.definition(script, "(get-loop-summary L1 :best true)")
                names = parameters[:len(parameters) // 2]
                questions = []
                for states in (self.run_of(rng, test, body, {}) for _ in range(6)):
                    before, after = states[0], rng.choice(states)
                    known = " ".join(literal(before[name]) for name in names)
                    questions.append(f"{text}(assert (not (L1.summary {known} {' '.join(literal(after[name]) for name in names)})))")
                    left_open = " ".join("other" if name == "a" else literal(after[name]) for name in names)
                    questions.append(f"{text}(declare-const other {ROW})(assert (L1.summary {known} {left_open}))"
                                     f"(assert (or {' '.join(f'(distinct (select other {numeral(k)}) {numeral(cell)})' for k, cell in after['a'].items() if k in INDICES)}))")
                self.assertEqual(set(z3_verdicts([question + "(check-sat)" for question in questions])), {"unsat"})

    def test_an_invariant_holds_of_each_state(self):
        quantified = 0
        for seed in SEEDS:
            rng = Random(seed)
            test, body = self.random_loop(rng)
            with self.subTest(f"while {test}: {body}"):
                text, names = self.definition(horn(f"i = 2\nwhile {test}: {body}"), "(get-invariant L1 :best true)")
                quantified += "(let ((k " in text
                states = [state for _ in range(4) for state in self.run_of(rng, test, body, {"i": 2})]
                questions = [f"{text}(assert (not (L1.invariant {' '.join(literal(state[name]) for name in names)})))" for state in states]
                self.assertEqual(set(z3_verdicts([question + "(check-sat)" for question in questions])), {"unsat"})
        self.assertGreater(quantified, len(SEEDS) // 2)

    def test_without_best_there_is_no_quantifier(self):
        script = horn("for i in range(n): a[i] = i * i")
        for command in "get-invariant L1", "get-loop-summary L1", "get-invariant L1 :best true :conjunctive true":
            self.assertNotIn("forall", answer(script + f"({command})"))

    def test_a_relation(self):
        step = f"""(define-fun Step ((a {ROW}) (i Int) (c {ROW}) (j Int)) Bool
            (exists ((v Int)) (and (= v (* 2 (select a i))) (= c (store a i (+ v offset))) (= j (+ i 1)))))"""
        kept = answer(step.replace("offset", "1") + "(get-loop-summary Step :best true)")
        self.assertIn("(= (select c k) (+ (* 2 (select a k)) 1))", kept)
        changing = answer("(declare-const offset Int)" + step + "(get-loop-summary Step :best true)")
        self.assertIn("(= (select c k) (select a k))", changing)
        self.assertNotIn("offset", changing)

    def test_sums_have_names_of_their_own(self):
        def adding(name, addend):
            return f"""(define-fun {name} ((a {ROW}) (i Int) (sum Int) (b {ROW}) (j Int) (next Int)) Bool
                (and (= b a) (= j (+ i 1)) (= next (+ sum {addend}))))"""
        script = adding("Plain", "(select a i)") + adding("Squares", "(* (select a i) (select a i))")
        definitions = parse(answer(script + "(get-loop-summary :best true)"))[0]
        self.assertEqual([each[1] for each in definitions], ["Plain.sum", "Plain.summary", "Squares.sum", "Squares.summary"])
        self.assertEqual([name for name, _ in definitions[1][2]], ["a", "i", "sum", "b", "j", "next"])
