"""Totals, order, generic datatypes, a script's own functions and procedures, and bugs over datatypes."""
from itertools import product
from random import Random

from harness import answer, binders, numeral, parse, seconds
from solver.test_certificates import PATIENT_Z3, Certified

ARRAY = "(Array Int Int)"
EMPTY = f"((as const {ARRAY}) 0)"
LIST = "(declare-datatypes ((Seq1 1)) ((par (E) ((none) (more (first E) (rest (Seq1 E)))))))"
TREE = "(declare-datatypes ((Tree 0)) (((leaf) (node (left Tree) (key Int) (right Tree)))))"


def horn(declarations, variables, *rules):
    return f"(set-logic HORN){declarations}" + "".join(f"(assert (forall ({variables}) {rule}))" for rule in rules) + "(check-sat)"


def plus(array, index, amount):
    return f"(store {array} {index} (+ (select {array} {index}) {amount}))"


def ledger(arguments, *rules):
    return horn(f"(declare-fun P ({arguments}) Bool)", binders("abc", ARRAY) + binders("sfijv"), *rules)


def halving(definition, sort, start, base, half, is_odd, step):
    """s and e start as g and k. Each round halves e."""
    zero = "0" if sort == "Int" else "#x00"
    return horn(f"{definition}(declare-fun P ({' '.join([sort] * 5)}) Bool)", binders("gkser", sort),
                f"(=> {'(>= k 0)' if sort == 'Int' else 'true'} (P g k g k {start}))",
                f"(=> (and (P g k s e r) (distinct e {zero})) (P g k {base} {half} (ite {is_odd} {step} r)))",
                f"(=> (P g k s {zero} r) (= r (spec g k)))")


def measured(element, amount, sort="Int", declarations=""):
    """Two calls of a procedure that adds an amount for each element."""
    of, zero = f"(Seq1 {element})", "0.0" if sort == "Real" else "0"
    return horn(f"{LIST}{declarations}(declare-fun P ({of} {sort}) Bool)", f"(l {of}) (v {element}) {binders('mn', sort)}",
                f"(P (as none {of}) {zero})", f"(=> (P l m) (P (more v l) (+ m {amount})))", "(=> (and (P l m) (P l n)) (= m n))")


MOVE = f"(= b {plus('a', 'i', '(- v)')}) (<= 0 v (select a i))"
BYTE = "(_ BitVec 8)"
INTS = "(Seq1 Int)"
NONE = f"(as none {INTS})"
CHANGED = "(= m n)", "(< m n)"

# A safe script, a function that its model needs, and a change that makes it unsafe.
CASES = {
    "mint, burn and transfer": (ledger(
        f"{ARRAY} Int", f"(P {EMPTY} 0)", f"(=> (and (P a s) (>= v 0)) (P {plus('a', 'i', 'v')} (+ s v)))",
        f"(=> (and (P a s) {MOVE}) (P b (- s v)))", f"(=> (and (P a s) {MOVE}) (P {plus('b', 'j', 'v')} s))",
        "(=> (and (P a s) (distinct i j)) (<= (+ (select a i) (select a j)) s))"), "tally", ("(distinct i j)", "true")),
    "a fixed supply": (ledger(
        ARRAY, f"(P (store {EMPTY} i {10**24}))", f"(=> (and (P a) {MOVE}) (P {plus('b', 'j', 'v')}))",
        f"(=> (P a) (<= (select a i) {10**24}))"), "tally", ("(store b j (+ (select b j)", "(store b j (+ (select a j)")),
    "fees": (ledger(
        f"{ARRAY} Int Int", f"(=> (>= s 0) (P (store {EMPTY} i s) s 0))",
        f"(=> (and (P a s f) {MOVE} (> v 0)) (P {plus('b', 'j', '(- v 1)')} s (+ f 1)))", f"(=> (P a s f) (P {plus('a', 'i', 'f')} s 0))",
        "(=> (P a s f) (<= (+ f (select a i)) s))"), "tally", ("(<= 0 v (select a i))", "true")),
    "two mappings with bounded keys": (ledger(
        f"{ARRAY} {ARRAY} Int", f"(=> (and (>= s 0) (<= 0 i 9999)) (P (store {EMPTY} i s) {EMPTY} s))",
        f"(=> (and (P a c s) {MOVE} (<= 0 i 9999) (<= 0 j 9999)) (P b {plus('c', 'j', 'v')} s))",
        f"(=> (and (P c a s) {MOVE} (<= 0 i 9999) (<= 0 j 9999)) (P {plus('c', 'j', 'v')} b s))",
        "(=> (and (P a c s) (<= 0 i 9999) (<= 0 j 9999)) (<= (+ (select a i) (select c j)) s))"), "total", (f"{EMPTY} s))", f"(store {EMPTY} i 1) s))")),
    "accounts that start in debt": (ledger(
        f"{ARRAY} Int", f"(P ((as const {ARRAY}) (- 1)) 0)", f"(=> (and (P a s) (>= v 0) (<= 0 i 99)) (P {plus('a', 'i', 'v')} (+ s v)))",
        f"(=> (and (P a s) {MOVE} (<= 0 i 99) (<= 0 j 99)) (P {plus('b', 'j', 'v')} s))",
        "(=> (and (P a s) (<= 0 i 99)) (<= (select a i) s))"), "total", ("(- 1)) 0)", "1) 0)")),
    "somebody has the supply": (ledger(
        f"{ARRAY} Int", f"(P {EMPTY} 0)", f"(=> (and (P a s) (>= v 0)) (P {plus('a', 'i', 'v')} (+ s v)))",
        f"(=> (and (P a s) {MOVE}) (P b (- s v)))", f"(=> (and (P a s) (> s 0)) (distinct a {EMPTY}))"), "tally", ("(> s 0)", "(>= s 0)")),
    "the length of a list of lists": (measured("(Seq1 Bool)", "1"), "Seq1.size", CHANGED),
    "a sum of reals": (measured("Real", "v", "Real"), "Seq1.sum", CHANGED),
    "a sum over pairs": (measured("(Two Int Int)", "(snd v)", declarations="(declare-datatypes ((Two 2)) ((par (A B) ((two (fst A) (snd B))))))"), "Seq1.sum-2", CHANGED),
    "the greatest element": (horn(
        f"{LIST}(declare-fun Max ({INTS} Int) Bool)(declare-fun Has ({INTS} Int) Bool)", f"(l {INTS}) {binders('vm')}",
        f"(Max (more v {NONE}) v)", "(=> (Max l m) (Max (more v l) (ite (> v m) v m)))", "(Has (more v l) v)",
        "(=> (Has l v) (Has (more m l) v))", "(=> (and (Has l v) (Max l m)) (<= v m))"), "Seq1.greatest", ("(> v m)", "(< v m)")),
    "insertion into a falling list": (horn(
        f"{LIST}(declare-fun Put (Int {INTS} {INTS}) Bool)(declare-fun Made ({INTS}) Bool)(declare-fun Rises ({INTS}) Bool)", f"{binders('lr', INTS)} {binders('vh')}",
        f"(Put v {NONE} (more v {NONE}))", "(=> (>= v h) (Put v (more h l) (more v (more h l))))",
        "(=> (and (< v h) (Put v l r)) (Put v (more h l) (more h r)))", f"(Made {NONE})", "(=> (and (Made l) (Put v l r)) (Made r))",
        "(=> (< v h) (Rises (more v (more h l))))", "(=> (Rises l) (Rises (more v l)))", "(not (and (Made l) (Rises l)))"),
        "Seq1.falling", ("(>= v h)", "(>= (+ v 1) h)")),
    "a search tree": (horn(
        f"{TREE}(declare-fun Put (Int Tree Tree) Bool)(declare-fun Made (Tree) Bool)(declare-fun Has (Tree Int) Bool)", f"{binders('abr', 'Tree')} {binders('vk')}",
        "(Put v leaf (node leaf v leaf))", "(=> (and (< v k) (Put v a r)) (Put v (node a k b) (node r k b)))",
        "(=> (and (> v k) (Put v b r)) (Put v (node a k b) (node a k r)))", "(Made leaf)", "(=> (and (Made a) (Put v a b)) (Made b))",
        "(Has (node a k b) k)", "(=> (Has a v) (Has (node a k b) v))", "(=> (Has b v) (Has (node a k b) v))",
        "(=> (and (Made (node a k b)) (Has a v)) (< v k))"), "Tree.greatest", ("(and (< v k)", "(and (<= v k)")),
    "values of a declared sort": (horn(
        "(declare-sort Key 0)(declare-datatypes ((Slot 0)) (((slot (owner Key) (uses Int)))))(declare-fun P (Slot Key) Bool)", "(s Slot) (k Key) (n Key)",
        "(P (slot k 0) k)", "(=> (P s k) (P (slot n (+ (uses s) 1)) n))", "(=> (P s k) (= (owner s) k))"), "(= (owner s) k)", ("1)) n))", "1)) k))")),
    "a power of its own": (halving("(define-fun-rec spec ((b Int) (n Int)) Int (ite (> n 0) (* (spec b (+ n (- 1))) b) 1))",
                                   "Int", "1", "(* s s)", "(div e 2)", "(= (mod e 2) 1)", "(* r s)"), "spec", ("(* s s)", "(* s g)")),
    "a product of its own": (halving("(define-fun-rec spec ((b Int) (n Int)) Int (ite (<= n 0) 0 (+ b (spec b (- n 1)))))",
                                     "Int", "0", "(+ s s)", "(div e 2)", "(= (mod e 2) 1)", "(+ r s)"), "(* g k)", ("(>= k 0)", "(>= k (- 1))", "(distinct e 0)", "true", "(div e 2)", "(abs (div e 2))")),
    "a power of bytes": (halving(f"(define-fun-rec spec ((b {BYTE}) (n {BYTE})) {BYTE} (ite (= n #x00) #x01 (bvmul b (spec b (bvsub n #x01)))))",
                                 BYTE, "#x01", "(bvmul s s)", "(bvlshr e #x01)", "(= (bvand e #x01) #x01)", "(bvmul r s)"), "spec", ("(bvand e #x01)", "(bvand e #x81)")),
    "the digits of a word": (horn(
        "(define-sort W () (_ BitVec 32))(define-fun-rec digits ((w W)) Int (ite (= w #x00000000) 0 (+ 1 (digits (bvlshr w #x00000004)))))"
        "(declare-fun P (W W Int) Bool)", "(w W) (r W) (n Int)", "(P w w 0)",
        "(=> (and (P w r n) (distinct r #x00000000)) (P w (bvlshr r #x00000004) (+ n 1)))", "(=> (P w #x00000000 n) (= n (digits w)))"),
        "digits", ("(bvlshr r #x00000004)", "(bvlshr r #x00000005)")),
    "a procedure is a function": (horn(
        "(declare-fun F (Int Int) Bool)", binders("nab"), "(F 0 2)", "(F 1 1)", "(=> (and (> n 1) (F (- n 1) a) (F (- n 2) b)) (F n (+ a b)))",
        "(=> (and (F n a) (F n b)) (= a b))"), "F.result", ("(> n 1)", "(> n 0)", "(F 1 1)", "(and (F 1 1) (F (- 1) 5))")),
    "a procedure that calls a loop too": (horn(
        "(declare-fun Even (Int) Bool)(declare-fun Raise (Int Int Int) Bool)", binders("enrsx"), "(Even 0)", "(=> (Even e) (Even (+ e 2)))",
        "(=> (<= n 0) (Raise e n 1))", "(=> (and (> n 0) (Even x) (Raise e (- n 1) r)) (Raise e n (+ (* r e) n)))",
        "(=> (and (Raise e n r) (Raise e n s)) (= r s))"), "Raise.result", ("(* r e) n", "(* r e) x")),
    "two procedures with nested calls": (horn(
        "(declare-fun A (Int Int Int) Bool)(declare-fun B (Int Int Int) Bool)", binders("mnxy"),
        *(rule.replace("#", p) for p in "AB" for rule in ("(# 0 n (+ n 2))", "(=> (and (distinct m 0) (# (- m 1) 1 x)) (# m 0 x))",
                                                          "(=> (and (distinct m 0) (distinct n 0) (# m (- n 1) x) (# (- m 1) x y)) (# m n y))")),
        "(=> (and (A m n x) (B m n y)) (= x y))"), ".result", ("(B (- m 1) 1 x)", "(B (- m 1) 2 x)")),
}


class Proofs(Certified):
    def test_each_has_its_certificate(self):
        for name, (script, needed, _) in CASES.items():
            with self.subTest(name):
                model = answer(script + "(get-model)", "--jobs", "1")
                self.assertIn(needed, model)
                self.assert_certified(script)

    def test_a_false_variant_is_not_safe(self):
        refuted = 0
        for name, (script, _, changes) in CASES.items():
            with self.subTest(name):
                for old, new in zip(changes[::2], changes[1::2]):
                    self.assertIn(old, script)
                    script = script.replace(old, new)
                verdict = answer(script, "--jobs", "1", "--timeout", seconds(5))
                self.assertIn(verdict, ("unsat\n", "unknown\n"))
                refuted += verdict == "unsat\n"
        self.assertGreaterEqual(refuted, len(CASES) - 4)

    def test_the_names_of_helpers_give_way(self):
        for name in "mint, burn and transfer", "two mappings with bounded keys", "the greatest element", "a procedure is a function":
            script, needed, _ = CASES[name]
            script = script.replace("(assert", f"(define-fun {needed} () Int 1)(define-fun owners () Int 2)(assert", 1)
            self.assertIn(f"(define-fun-rec {needed}_1 ", answer(script + "(get-model)", "--jobs", "1"))
            self.assert_certified(script)

    def test_the_value_of_a_tally(self):
        asked = " ".join(f"(P (store (store {EMPTY} 4 {numeral(cell)}) 9 2) {total})" for cell, total in ((3, 5), (3, 4), (-1, 1)))
        _, values = parse(answer(CASES["mint, burn and transfer"][0] + f"(get-value ({asked}))", "--jobs", "1"))
        self.assertEqual([value for _, value in values], ["true", "false", "false"])

    def test_random_ledgers(self):
        """Each rule takes from one account and gives to another, and may get the supply wrong."""
        proved = 0
        for seed in range(16):
            random = Random(seed)
            keys = random.choice(["true", "(<= 0 i 99) (<= 0 j 99)"])
            moves = [(taken, given, given - taken + random.choice([0, 0, 0, -1])) for taken, given in [(0, 3), *(random.sample(range(4), 2) for _ in range(2))]]
            script = ledger(f"{ARRAY} Int", f"(P {EMPTY} 0)",
                            *(f"(=> (and (P a s) {keys} (>= (select a i) {taken}) (= b {plus('a', 'i', numeral(-taken))})) (P {plus('b', 'j', given)} (+ s {numeral(minted)})))"
                              for taken, given, minted in moves),
                            f"(=> (and (P a s) {keys} (distinct i j)) (<= (+ (select a i) (select a j)) s))")
            is_safe = all(minted == given - taken for taken, given, minted in moves)
            verdict, _, certificate = answer(script + "(get-certificate)" * is_safe, "--jobs", "1").partition("\n")
            self.assertEqual(verdict, "sat" if is_safe else "unsat", script)
            if is_safe:
                proved += 1
                self.assertEqual(self.unconfirmed(script, certificate, PATIENT_Z3), [])
        self.assertGreaterEqual(proved, 4)


class Resolution(Certified):
    ALONE = "--jobs", "1", "--engine", "unroll", "--tune", "unroll=0", "--tune", "testing=0", "--tune", "explore=0"

    def test_against_all_derivations(self):
        """Programs without recursion, over trees with keys 0 and 1. It must find a bug if there is one."""
        found = 0
        for seed in range(60):
            random = Random(seed)
            rules, derived = ["(P0 leaf 0)", "(P0 (node leaf 1 leaf) 1)"], {((), 0), (((), 1, ()), 1)}
            for level in (1, 2):
                below, derived = derived, set()
                for _ in range(2):
                    guard, admits = random.choice([("true", lambda a, b, m, n: True), ("(= a b)", lambda a, b, m, n: a == b),
                                                   ("(distinct a b)", lambda a, b, m, n: a != b), ("(< m n)", lambda a, b, m, n: m < n),
                                                   ("((_ is leaf) a)", lambda a, b, m, n: not a), ("(or (= m 1) (= n 2))", lambda a, b, m, n: m == 1 or n == 2),
                                                   ("(and ((_ is node) b) (= (left b) a))", lambda a, b, m, n: b and b[0] == a)])
                    head, builds = random.choice([("(node a m b) (+ n 1)", lambda a, b, m, n: ((a, m, b), n + 1)),
                                                  ("(node b 0 a) (- m n)", lambda a, b, m, n: ((b, 0, a), m - n)),
                                                  ("(ite (> m n) a b) (* 2 m)", lambda a, b, m, n: (a if m > n else b, 2 * m))])
                    rules.append(f"(=> (and (P{level - 1} a m) (P{level - 1} b n) {guard}) (P{level} {head}))")
                    derived |= {builds(a, b, m, n) for (a, m), (b, n) in product(below, repeat=2) if admits(a, b, m, n)}
            wanted = random.randrange(-1, 4)
            rules.append(f"(not (and (P2 a {numeral(wanted)}) ((_ is node) a) ((_ is node) (right a))))")
            script = horn(TREE + "".join(f"(declare-fun P{i} (Tree Int) Bool)" for i in range(3)), binders("ab", "Tree") + binders("mn"), *rules)
            is_unsafe = any(tree and tree[2] and n == wanted for tree, n in derived)
            self.assertEqual(answer(script, *self.ALONE), "unsat\n" if is_unsafe else "unknown\n", script)
            found += is_unsafe
        self.assertGreaterEqual(found, 10)

    def test_no_value_is_a_part_of_itself(self):
        script = horn(f"{TREE}(declare-fun Same (Tree Tree) Bool)", binders("ab", "Tree"), "(Same a a)", "(Same leaf (node a 1 b))",
                      "(not (Same a (node b 1 a)))")
        self.assertEqual(answer(script, *self.ALONE), "unsat\n")

    def test_a_list_that_only_its_contents_tell(self):
        """The reverse of 1, 2, ..., 30 is some list, which ends in 1."""
        script = horn(f"{LIST}(declare-fun Upto (Int {INTS}) Bool)(declare-fun Turn ({INTS} {INTS} {INTS}) Bool)", f"{binders('abc', INTS)} (n Int)",
                      f"(Upto 0 {NONE})", "(=> (and (> n 0) (Upto (- n 1) a)) (Upto n (more n a)))", f"(Turn {NONE} a a)",
                      "(=> (Turn a (more n b) c) (Turn (more n a) b c))", f"(not (and (Upto 30 a) (Turn a {NONE} (more 1 (more 2 b)))))")
        verdict, proof = parse(answer(script + "(get-proof)", *self.ALONE))
        self.assertEqual((verdict, len([step for step in proof if isinstance(step, list)])), ("unsat", 63))
