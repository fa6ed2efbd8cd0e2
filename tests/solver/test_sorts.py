"""Generic datatypes, and sorts with few values."""
from harness import Z3, Case, answer, judge, parse, run, unparse

GENERIC = """(declare-datatypes ((Cell 1) (Option 1) (Pair 2)) ((par (T) ((cell (content T)))) (par (T) ((none) (some (the T))))
  (par (S T) ((pair (one S) (two T))))))(declare-datatype Suit ((club) (heart) (spade)))"""


def verdict(script):
    return answer(GENERIC + script + "(check-sat)", "--timeout", "20").strip()


class Generic(Case):
    def test_a_cycle_through_another_type(self):
        for field, wrapped in [("(Cell N)", "(cell x)"), ("(Pair Int (Cell N))", "(pair i (cell x))"), ("(Option N)", "(some x)"), ("(List N)", "(insert x nil)"),
                               ("(Array Int N)", "(store (next x) i x)"), ("(Array Int (Cell N))", "(store (next x) i (cell x))")]:
            with self.subTest(field):
                script = f"(declare-datatype N ((end) (node (next {field}))))(declare-const x N)(declare-const i Int)"
                self.assertEqual(verdict(script + f"(assert (= x (node {wrapped})))"), "unsat")
                self.assertEqual(verdict(script + f"(assert (distinct x end (node {wrapped})))"), "sat")

    def test_a_type_needs_a_finite_value(self):
        for field, has_value in [("(Cell N)", False), ("(Pair Int N)", False), ("(Array Int (Cell (Cell N)))", False), ("(Pair (Option N) N)", False),
                                 ("(Option N)", True), ("(Cell (List N))", True), ("(Pair (Option (Cell N)) Int)", True)]:
            with self.subTest(field):
                output = run(GENERIC + f"(declare-datatype N ((node (next {field}))))(declare-const x N)(check-sat)(get-value (x))").stdout
                self.assertIn("sat\n((x (node " if has_value else "the datatype N has no finite value", output)

    def test_arguments_that_grow_at_each_level(self):
        script = "(declare-datatype Nest (par (T) ((flat (item T)) (deep (down (Nest (Pair T T)))))))(declare-const x (Nest Bool))"
        self.assertEqual(verdict(script + "(assert (distinct x (flat true) (flat false)))"), "sat")

    def test_a_value_differs_from_its_extension(self):
        script = """(declare-datatypes ((Term 0) (Terms 0)) (((atom (sign Bool)) (apply (arguments Terms))) ((no-terms) (terms (lead Term) (others Terms)))))
            (declare-const t Term)(declare-const l Terms)(assert (distinct (terms t (terms t l)) (terms t l) l no-terms))"""
        self.assertEqual(verdict(script), "sat")

    def test_the_context_tells_a_sort(self):
        for sort, term, value in [
            ("(Cell (Option Int))", "(cell none)", "((as cell (Cell (Option Int))) (as none (Option Int)))"),
            ("(Pair Real (List Bool))", "(pair 1 nil)", "((as pair (Pair Real (List Bool))) 1.0 (as nil (List Bool)))"),
            ("(Option Real)", "(let ((n none)) (ite true (some 2) n))", "((as some (Option Real)) 2.0)"),
            ("(Option Suit)", "(match club ((club none) (other none)))", "(as none (Option Suit))"),
            ("Real", "(match heart ((club 0.5) (heart 3) (spade 4)))", "3.0"),
            ("(List Real)", "(insert 1 (tail (insert 0.5 nil)))", "((as insert (List Real)) 1.0 (as nil (List Real)))"),
        ]:
            with self.subTest(term):
                output = answer(GENERIC + f"(declare-const x {sort})(assert (= {term} x))(check-sat)(get-value (x))")
                self.assertEqual(unparse(parse(output)[1][0][1]), value)

    def test_a_numeral_in_a_lambda(self):
        self.assertEqual(verdict("(define-const a (Array Real Real) (lambda ((x Real)) 2))(assert (< (select a 0) 1.5))"), "unsat")

    def test_a_sort_that_nothing_tells_is_an_error(self):
        for term in ["(= none none)", "(= (the none) 1)", "((_ is none) none)", "(= (content (cell none)) (some 1))", "(= (! none :named n) (some 1))",
                     "(match none ((none true) (x false)))"]:
            with self.subTest(term):
                self.assertRegex(run(GENERIC + f"(assert {term})").stdout, r"\(Option \?\)+, cannot be told")
        for term in ["(= (as none (Option Int)) (some true))", "(= (cell none) (cell 1))", "(= (cell 0.5) c)"]:
            with self.subTest(term):
                self.assertIn("argument 2 of = has sort", run(GENERIC + f"(declare-const c (Cell Int))(assert {term})").stdout)

    def test_the_size_of_a_generic_number_is_not_its_identity(self):
        script = """(set-logic HORN)(declare-datatype N (par (T) ((z) (s (p (N T))))))(declare-fun P ((N Int) (N Int)) Bool)(assert (P z {}))
            (assert (forall ((a (N Int)) (b (N Int))) (=> (P a b) (P (s a) (s b)))))
            (assert (forall ((a (N Int)) (b (N Int))) (=> (P a b) (= a b))))(check-sat)"""
        self.assertEqual(answer(script.format("z")), "sat\n")
        self.assertEqual(answer(script.format("(s z)")), "unsat\n")


class Finite(Case):
    def test_quantifiers_range_over_every_value(self):
        for sort, last in [("Suit", "spade"), ("(Pair Suit Bool)", "(pair spade true)"), ("(Option (Option Bool))", "(some (some true))"),
                           ("(_ BitVec 6)", "#b101011"), ("(Array Suit Bool)", "(store ((as const (Array Suit Bool)) true) heart false)"),
                           ("(_ BitVec 20)", "#xabcde")]:
            with self.subTest(sort):
                self.assertEqual(verdict(f"(assert (forall ((v {sort})) (distinct v {last})))"), "unsat")
                self.assertEqual(verdict(f"(declare-fun f ({sort}) Int)(assert (forall ((v {sort})) (= (= v {last}) (= (f v) 4))))"), "sat")

    def test_alternation(self):
        self.assertEqual(verdict("(assert (forall ((a Suit) (b Suit)) (exists ((c Suit)) (and (distinct c a) (distinct c b)))))"), "sat")
        self.assertEqual(verdict("(assert (forall ((a Bool) (b Bool)) (exists ((c (Cell Bool))) (and (distinct c (cell a)) (distinct c (cell b))))))"), "unsat")

    def test_a_precondition_on_a_range_of_cells(self):
        for end, cell in [(6, "(= (select a j) (* 2 j))"), (5000, "(> (select a j) 2)")]:
            with self.subTest(cell):
                script = f"""(set-logic HORN)(declare-fun P ((Array Int Int)) Bool)
                    (assert (forall ((a (Array Int Int))) (=> (forall ((j Int)) (=> (<= 2 j {end}) {cell})) (P a))))
                    (assert (forall ((a (Array Int Int))) (=> (P a) (> (select a 2) 4))))(check-sat)"""
                self.assertEqual(answer(script), "unsat\n")

    def test_constant_arrays_differ_where_nothing_is_stored(self):
        for sort in ("Suit", "(_ BitVec 8)", "(_ BitVec 9)", "(_ BitVec 24)", "(Pair (_ BitVec 8) Suit)", "Int"):
            with self.subTest(sort):
                script = f"""(declare-const i {sort})(declare-const j {sort})(declare-const a (Array {sort} Int))
                    (assert (= a (store ((as const (Array {sort} Int)) 0) i 1)))(assert (= a (store ((as const (Array {sort} Int)) 1) j 0)))"""
                self.assertEqual(verdict(script), "unsat")

    def test_stores_can_cover_a_finite_sort(self):
        for count, expected in ((511, "unsat"), (512, "sat")):
            stores = "(store " * count + "((as const (Array (_ BitVec 9) Int)) 0)" + "".join(f" (_ bv{k} 9) 1)" for k in range(count))
            self.assertEqual(verdict(f"(assert (= {stores} ((as const (Array (_ BitVec 9) Int)) 1)))"), expected)

    def test_a_declared_sort_as_the_index(self):
        start = "(declare-sort U 0)(declare-const u U)(declare-const a (Array U Int))(define-const zeros (Array U Int) ((as const (Array U Int)) 0))"
        for claim in ("(distinct a zeros)", "(distinct (store a u 0) zeros)", "(distinct zeros ((as const (Array U Int)) 1))"):
            self.assertEqual(verdict(f"{start}(assert {claim})"), "sat")
        # It holds if U has one value.
        self.assertNotEqual(verdict(f"{start}(assert (= (store zeros u 1) ((as const (Array U Int)) 1)))"), "unsat")

    def test_a_rotation_by_any_numeral(self):
        for direction, count in [("left", 10**30 + 1), ("right", 2**64 + 3), ("left", 7 * 2**24)]:
            output = answer(f"(check-sat)(get-value (((_ rotate_{direction} {count}) #b0010011)))")
            same = f"(assert (= {parse(output)[1][0][1]} ((_ rotate_{direction} {count % 7}) #b0010011)))(check-sat)"
            self.assertEqual(judge(Z3, same), "sat\n")
