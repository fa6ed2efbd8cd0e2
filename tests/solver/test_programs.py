"""Summaries, closed forms and invariants of loops that have calls and inner loops, against concrete runs."""
import os
from random import Random

from generators import Program, condition, linear, update
from harness import (Case, answer, ask_singular, binders, evaluate, functions_of, holds, ideal_of, numeral, parse, run, seconds,
                     unparse, z3_verdicts)

FIRST, LAST = map(int, os.environ.get("IDEALHORN_SEEDS", "0:12").split(":"))
NAMES = ["x", "y", "z"]
STATE = " ".join(NAMES)
LARGEST = 10**30


def clause(variables, premises, head):
    return f"(assert (forall ({binders(variables.split())}) (=> (and true {premises}) {head})))\n"


def declared(name, arity):
    return f"(declare-fun {name} ({' '.join(['Int'] * arity)}) Bool)\n"


def value(term, **known):
    return evaluate(parse(term)[0], known)


class Procedure:
    """r = F(a), of one of four kinds. Some front ends pass the caller's state in, which `entry` then stands for."""

    def __init__(self, rng, name, is_entered):
        self.rng, self.name, self.kind = rng, name, rng.choice(["branch", "choice", "loop", "recursion"])
        self.test, self.values = condition(rng, ["a"]), [linear(rng, ["a"]), rng.choice([linear(rng, ["a"]), "(* a a)"])]
        self.step = rng.choice(["1", "2", "j", "a"])
        self.entry = f"({name}.entry a)" if is_entered and self.kind != "recursion" else ""

    def clauses(self):
        f, (one, other) = self.name, self.values
        text = declared(f, 2) + (declared(f + ".entry", 1) if self.entry else "")
        if self.kind == "branch":
            return text + clause("a", f"{self.entry} {self.test}", f"({f} a {one})") + clause("a", f"{self.entry} (not {self.test})", f"({f} a {other})")
        if self.kind == "choice":
            return text + clause("a u", f"{self.entry} (<= 1 u 3)", f"({f} a (+ {one} (* 2 u)))")
        if self.kind == "recursion":
            return text + clause("a", "(<= a 0)", f"({f} a 0)") + clause("a j r", f"(> a 0) (= j (- a 1)) ({f} j r)", f"({f} a (+ r {self.step}))")
        return (text + declared(f + ".loop", 3) + clause("a", self.entry, f"({f}.loop a 0 0)")
                + clause("a j r", f"({f}.loop a j r) (< j a)", f"({f}.loop a (+ j 1) (+ r {self.step}))")
                + clause("a j r", f"({f}.loop a j r) (>= j a)", f"({f} a r)"))

    def result(self, a):
        if self.kind == "branch":
            return value(self.values[not value(self.test, a=a)], a=a)
        if self.kind == "choice":
            return value(self.values[0], a=a) + 2 * self.rng.randint(1, 3)
        if a > 200:
            raise OverflowError
        return sum(value(self.step, j=j, a=a if self.kind == "loop" else j + 1) for j in range(int(a)))


class Nest:
    """A loop L over x, y and z. Its body is a list of calls, assignments and counted inner loops, and then x++."""

    def __init__(self, rng):
        self.rng, self.start = rng, [rng.randint(0, 2) for _ in NAMES]
        self.guard = rng.choice(["true", "true", f"(< x {rng.randint(4, 40)})", condition(rng, NAMES)])
        self.procedure = Procedure(rng, "F", rng.random() < 0.3)
        kinds = rng.choice([["call"], ["call", "assign"], ["loop"], ["call", "call"], ["loop", "call"], ["assign", "loop"]])
        self.body = [self.statement(kind) for kind in kinds]

    def statement(self, kind):
        rng, target = self.rng, self.rng.choice(["y", "z"])
        if kind == "call":
            return kind, target, rng.choice(["x", "x", "y"]), rng.choice(["r", f"(+ {target} r)", f"(+ {target} r)"])
        if kind == "loop":
            return kind, target, rng.choice(["x", "x", "3"]), f"(+ {target} {rng.choice(['1', '2', 'j', 'x'])})"
        return kind, target, None, update(rng, target, NAMES)

    def clauses(self):
        text = "(set-logic HORN)\n" + declared("L", 3) + self.procedure.clauses() + f"(assert (L {' '.join(map(numeral, self.start))}))\n"
        here = f"(L {STATE}) {self.guard}"
        for k, (kind, target, argument, new) in enumerate(self.body):
            after = " ".join(new if name == target else name for name in NAMES)
            text += declared(f"S{k}", 3)
            if kind == "loop":
                text += (declared(f"I{k}", 4) + clause(STATE, here, f"(I{k} {STATE} 0)")
                         + clause(STATE + " j", f"(I{k} {STATE} j) (< j {argument})", f"(I{k} {after} (+ j 1))")
                         + clause(STATE + " j", f"(I{k} {STATE} j) (>= j {argument})", f"(S{k} {STATE})"))
            else:
                text += clause(STATE + " r", here + (f" (F {argument} r)" if kind == "call" else ""), f"(S{k} {after})")
            if kind == "call" and self.procedure.entry:
                text += clause(STATE, here, f"(F.entry {argument})")
            here = f"(S{k} {STATE})"
        return text + clause(STATE, here, "(L (+ x 1) y z)")

    def after(self, state):
        known = dict(zip(NAMES, state))
        for kind, target, argument, new in self.body:
            for j in range(int(value(argument, **known))) if kind == "loop" else [0]:
                r = self.procedure.result(value(argument, **known)) if kind == "call" else 0
                known[target] = int(value(new, **known, j=j, r=r))
        return [known["x"] + 1, known["y"], known["z"]]

    def run(self, state, steps):
        states = [list(state)]
        try:
            while len(states) <= steps and value(self.guard, **dict(zip(NAMES, states[-1]))) and max(map(abs, states[-1])) < LARGEST:
                states.append(self.after(states[-1]))
        except OverflowError:
            pass
        return states

    def runs(self, are_reachable):
        if are_reachable:
            return [self.run(self.start, 7)[skipped:] for skipped in (0, 0, 1, 2)]
        return [self.run([self.rng.randint(-4, 4) for _ in NAMES], 5) for _ in range(5)]


class Judged(Case):
    def setUp(self):
        self.questions, self.confirmed = [], 0

    def expect(self, response, arguments, label):
        """What has a bound variable is left to z3."""
        definitions = response if isinstance(response[0], list) else [response]
        if "exists" in unparse(definitions[-1]):
            call = f"({definitions[-1][1]} {' '.join(map(numeral, arguments))})"
            self.questions.append(("".join(map(unparse, definitions)) + f"(assert {call})(check-sat)", (label, arguments)))
            return
        total = {"div": lambda a, b: (a - a % abs(b)) // b if b else 0}
        self.assertTrue(holds(definitions[-1], arguments, functions_of(definitions) | total), (label, arguments, unparse(response)))
        self.confirmed += 1

    def conclude(self, least):
        asked = Random(0).sample(self.questions, min(len(self.questions), 5 * (LAST - FIRST)))
        for verdict, (question, label) in zip(z3_verdicts([question for question, _ in asked]), asked):
            self.assertIn(verdict, ("sat", "unknown"), (label, question))
        self.assertGreaterEqual(self.confirmed, least)

    def ask(self, nest, command):
        """None if a command without :best has reached the time limit."""
        done = run(nest.clauses() + command, "--timeout", seconds(9), "--jobs", "1")
        if "has no invariant" in done.stderr:  # only the clock may be the cause
            done = run(nest.clauses() + command, "--timeout", seconds(90), "--jobs", "1")
        if done.returncode and ":best" not in command and "timeout" in done.stdout:
            return None
        self.assertEqual((done.returncode, done.stderr), (0, ""), (done.stdout, nest.clauses() + command))
        return parse(done.stdout)[0]


class AgainstRuns(Judged):
    def test_summaries(self):
        kinds = ["", ":best true", ":reachable true", ":inequalities true", ":best true :reachable true", ":best true :at-least 2"]
        speaks_of_all = 0
        for seed in range(FIRST, LAST):
            nest, attributes = Nest(Random(seed)), kinds[seed % len(kinds)]
            if summary := self.ask(nest, f"(get-loop-summary L {attributes})"):
                body = unparse((summary[-1] if isinstance(summary[0], list) else summary)[4])
                speaks_of_all += "|y'|" in body and "|z'|" in body
                for states in nest.runs(":reachable" in attributes):
                    for later in states[2 * (":at-least" in attributes):]:
                        self.expect(summary, states[0] + later, seed)
        self.assertGreaterEqual(speaks_of_all, (LAST - FIRST) // 2)
        self.conclude(5 * (LAST - FIRST))

    def test_closed_forms(self):
        kinds, solved = [":best true", ":reachable true", ""], 0
        for seed in range(FIRST, LAST):
            nest, attributes = Nest(Random(1000 + seed)), kinds[seed % len(kinds)]
            if form := self.ask(nest, f"(get-closed-form L {attributes})"):
                solved += all(f"|{name}'|" in unparse(form[-1][4]) for name in NAMES)
                for states in nest.runs(":reachable" in attributes):
                    for n, later in enumerate(states):
                        self.expect(form, [n] + states[0] + later, seed)
        self.assertGreaterEqual(solved, (LAST - FIRST) // 4)
        self.conclude(5 * (LAST - FIRST))

    def test_ideals_and_cones(self):
        for seed in range(FIRST, LAST):
            nest = Nest(Random(2000 + seed))
            if found := self.ask(nest, "(get-cone L)" if seed % 2 else "(get-vanishing-ideal L)"):
                for states in nest.runs(False):
                    for before, after in zip(states, states[1:]):
                        self.expect(found, before + after, seed)
        self.conclude(5 * (LAST - FIRST))

    def test_invariants(self):
        for seed in range(FIRST, LAST, 3):
            nest, is_conjunctive = Nest(Random(3000 + seed)), seed % 2
            invariant = self.ask(nest, f"(get-invariant L {':conjunctive' if is_conjunctive else ':best'} true)")
            if is_conjunctive:
                self.assertNotRegex(unparse(invariant[4]), r"\((or|not|=>|ite|distinct) ")
            for state in (state for _ in range(3) for state in nest.run(nest.start, 45)):
                self.expect(invariant, state, seed)
        self.conclude(LAST - FIRST)


def with_procedures(program):
    """Each step calls a procedure, which calls another."""
    arity, old, new = len(program.names), " ".join(program.names), " ".join(f"{name}1" for name in program.names)
    text = "".join(declared(f"L{k}", arity) for k in range(program.places)) + f"(assert (L0 {' '.join(map(numeral, program.start))}))\n"
    for k, (source, target, guard, values) in enumerate(program.edges):
        text += (declared(f"Step{k}", 2 * arity) + declared(f"Body{k}", 2 * arity) + clause(old, "", f"(Body{k} {old} {' '.join(values)})")
                 + clause(f"{old} {new}", f"{guard} (Body{k} {old} {new})", f"(Step{k} {old} {new})")
                 + clause(f"{old} {new}", f"(Step{k} {old} {new}) (L{source} {old})", f"(L{target} {new})"))
    return text


class Procedures(Case):
    def test_a_body_in_a_procedure_gives_the_same_ideal(self):
        informative = 0
        for seed in range(FIRST, 2 * LAST - FIRST):
            program = Program(Random(seed), 1 + seed % 2)
            command = ["(get-loop-summary L0)", "(get-vanishing-ideal L0)", "(get-loop-summary L0 :degree 2)"][seed % 3]
            plain, called = (parse(answer(script + command))[0] for script in (program.clauses(), with_procedures(program)))
            informative += plain[4] != "true"
            if plain[4] != called[4]:
                self.assertEqual(ask_singular(plain, f"size(reduce({ideal_of(called)},i))"), 0, seed)
                self.assertEqual(ask_singular(called, f"size(reduce({ideal_of(plain)},i))"), 0, seed)
        self.assertGreaterEqual(informative, LAST - FIRST)

    def test_a_loop_or_a_recursion_counts_with_its_invariant(self):
        looping = (declared("G", 3) + clause("a", "(>= a 0)", "(G a 0 0)") + clause("a j r", "(G a j r) (< j a)", "(G a (+ j 1) (+ r 3))")
                   + clause("a j r", "(G a j r) (>= j a)", "(F a r)"))
        recursive = "(assert (F 0 0))" + clause("a r", "(F a r)", "(F (+ a 1) (+ r 3))")
        for callee in (looping, recursive):
            script = declared("F", 2) + declared("L", 2) + callee + clause("x y a r", "(L x y) (F a r)", "(L (+ x a) (+ y r))")
            self.assert_means(answer(script + "(get-loop-summary L)"), "(= (- |y'| y) (* 3 (- |x'| x)))")

    def test_each_call_has_its_own_choices(self):
        script = (declared("F", 1) + declared("L", 2) + clause("u", "(<= 0 u 1)", "(F (* u u u))")
                  + clause("x y a b", "(L x y) (F a) (F b)", "(L (+ x a) (+ y b))"))
        self.assert_means(answer(script + "(get-loop-summary L)"), "true")

    def test_a_call_within_the_cycle_ignores_the_initial_states(self):
        script = (declared("L", 2) + declared("F", 3) + "(assert (L 0 0))" + clause("i s", "(L i s)", "(F i s (+ s 2))")
                  + clause("i s r", "(L i s) (F i s r)", "(L (+ i 1) r)"))
        self.assert_means(answer(script + "(get-loop-summary L)"), "(= (- |s'| s) (* 2 (- |i'| i)))")

    def test_equations_are_kept_where_other_facts_are_hard_to_check(self):
        """Its inner loop adds x to z, from x = 0 and z = 1."""
        (summary,) = parse(answer(Nest(Random(304)).clauses() + "(get-loop-summary L :reachable true)", "--timeout", "300"))
        self.assertEqual([holds(summary, [0, 0, 1, 3, 0, z]) for z in (4, 5)], [True, False])

    def test_a_call_without_clauses_gets_a_warning(self):
        done = run(declared("F", 2) + declared("L", 1) + clause("x r", "(L x) (F x r)", "(L r)") + "(get-loop-summary L)")
        self.assert_means(done.stdout, "(= |x'| x)")
        self.assertRegex(done.stderr, "^; warning: .* F has no clause")

    def test_dead_code_in_a_procedure_gets_no_warning(self):
        script = declared("Dead", 1) + declared("F", 2) + declared("L", 1) + clause("x", "(Dead x)", "(F x x)") + clause("x", "", "(F x (+ x 1))")
        self.assertEqual(run(script + clause("x r", "(L x) (F x r)", "(L r)") + "(get-closed-form L)").stderr, "")

    def test_calls_that_are_too_many_count_with_their_invariant(self):
        script = declared("F0", 2) + clause("x u", "(<= 1 u 2) (distinct (mod (+ x u) 7) 3)", "(F0 x (+ x u))") + declared("L", 1)
        for k in range(1, 20):
            script += declared(f"F{k}", 2) + clause("x y z", f"(F{k - 1} x y) (F{k - 1} y z)", f"(F{k} x z)")
        done = run(script + clause("x r", "(L x) (F19 x r)", "(L r)") + "(get-vanishing-ideal L)", "--timeout", seconds(6))
        self.assertRegex(done.stderr, r"^; warning: .* F\d+ is too large to be inlined")
