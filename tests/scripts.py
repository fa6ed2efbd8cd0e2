"""Small random scripts in which features meet.

Text that only idealhorn has to accept, such as a constructor without its sort, is written ‹ours¦standard›.
"""
import re

from harness import numeral, parse, unparse
from semantics import World

# Names that the product gives to things of its own, and names that need bars.
AWKWARD = """round t t_1 k k_1 v x x1 x2 n d a b unused other any witness power gcd query-fails head tail nil insert
    head-1 L.size Tree.size size |a,b| |x'| |let| |0| |é| is-red""".split()
DATATYPES = """(declare-sort U 0)
(declare-datatypes ((Hue 0)) (((red) (green) (blue))))
(declare-datatypes ((Box 1)) ((par (A) ((box ({} A))))))
(declare-datatypes ((Maybe 1)) ((par (A) (({}) (just ({} A))))))
(declare-datatypes ((Two 2)) ((par (A B) ((left (of-left A)) (right (of-right B))))))
(declare-datatypes ((L 1)) ((par (A) (({}) (link ({} A) (rest (L A)))))))
(declare-datatypes ((Nat 1)) ((par (A) ((zero) (next (before (Nat A)))))))
(declare-datatypes ((Tree 0)) (((leaf ({} Int)) (wrap (inner (Box Tree))))))
(declare-datatypes ((Rose 0) (Bed 0)) (((bud (open Bool)) (bush (bed Bed))) ((bare) (row (first Rose) (others Bed)))))
"""
FINITE = parse("Bool Hue (_ BitVec 2) (Box Hue) (Maybe Bool) (Two Bool Hue) (Array Bool Bool) (Box (Maybe Bool))")
INFINITE = parse("""Real U (_ BitVec 9) (L Int) (L Real) (L Hue) (L (Maybe Int)) (Nat Int) Tree (Box Tree) Rose Bed (Maybe Int) (Box Real)
    (Two Int (L Int)) (Array Int Int) (Array Int Int) (Array Hue Int) (Array U Bool) (Array (_ BitVec 9) Int) (Array Int (Maybe Int))
    (Array (Maybe Bool) Hue) (Box (Array Int Int)) (Array Hue Tree) (Array (_ BitVec 2) (L Int)) (Array Int (Array Hue Int))""")


def ours(text):
    return re.sub("‹(.*?)¦.*?›", r"\1", text)


def standard(text):
    return re.sub("‹.*?¦(.*?)›", r"\1", text)


def call(name, arguments):
    return f"({name} {' '.join(arguments)})" if arguments else name


def binders(bound):
    return f"({' '.join(f'({name} {unparse(sort)})' for name, sort in bound.items())})"


class Writer:
    """Writes terms and definitions over a few sorts. A local name may hide a function, but not a constructor."""

    def __init__(self, rng):
        self.rng = rng
        self.unused = rng.sample(AWKWARD, len(AWKWARD))[::-1] + [f"f{k}" for k in range(60)]
        self.prelude = DATATYPES.format(*(self.unused.pop(0) for _ in range(DATATYPES.count("{}"))))
        self.world = World(parse(self.prelude))
        self.sorts = ["Bool", "Int", rng.choice(FINITE), *rng.sample(INFINITE, 2)]
        self.functions = []  # each a name, its domain and its range
        self.partial = []  # those that do not end on negative arguments

    def local(self, bound=()):
        return self.rng.choice([name for name in AWKWARD[:14] + ["head", "tail"] if name not in self.world.constructors and name not in bound])

    def locals(self, sorts):
        bound = {}
        for sort in sorts:
            bound[self.local(bound)] = sort
        return bound

    def construction(self, sort, bound, depth, told):
        constructors = self.world.constructors_of(sort)
        name, fields = self.rng.choice(constructors) if depth >= 0 else constructors[0]
        if not isinstance(sort, str):
            name = f"‹{name}¦(as {name} {unparse(sort)})›" if told else f"(as {name} {unparse(sort)})"
        return call(name, [self.term(s, bound, depth - 1) for _, s in fields])

    def literal(self, sort, bound, depth, told):
        n = self.rng.randint(-1, 3)
        if self.world.constructors_of(sort):
            return self.construction(sort, bound, depth, told)
        if sort[0] == "Array":
            return f"((as const {unparse(sort)}) {self.closed_value(sort[2])})"
        if sort == "Real":
            return f"‹{abs(n)}¦{abs(n)}.0›" if told else f"{abs(n)}.5"
        if sort == "U":
            return "some-u"
        return f"(_ bv{abs(n)} {sort[2]})" if sort[0] == "_" else numeral(n) if sort == "Int" else str(n > 1).lower()

    def closed_value(self, sort):
        """cvc5 takes no other in a constant array."""
        functions, self.functions = self.functions, []
        value = self.literal(sort, {}, 0, True)
        self.functions = functions
        return value

    def quantifier(self, bound, depth, about=None):
        """With `about`, it compares that variable with something."""
        inner = self.locals(self.rng.choice(["Int", "Int", self.sorts[2], "Hue"]) for _ in range(self.rng.choice([1, 1, 1, 2])))
        guards = [f"(<= {numeral(self.rng.randint(-1, 1))} {name}) (< {name} {self.rng.randint(2, 5)})" for name in inner if inner[name] == "Int"]
        kind, joint = self.rng.choice([("forall", "=>"), ("exists", "and")])
        bound = bound | inner
        body = f"(distinct {about} {self.term(bound[about], bound, depth)})" if about else self.term("Bool", bound, depth)
        return f"({kind} {binders(inner)} ({joint} (and true true {' '.join(guards)}) {body}))"

    def match(self, sort, bound, depth, told):
        subject = self.rng.choice([s for s in self.sorts + ["Hue"] if self.world.constructors_of(s)])
        branches = []
        for name, fields in self.world.constructors_of(subject):
            inner = self.locals(s for _, s in fields)
            branches.append(f"({call(name, list(inner))} {self.term(sort, bound | inner, depth - 1, told)})")
        return f"(match {self.term(subject, bound, depth - 1, False)} ({' '.join(branches)}))"

    def operators(self, sort, bound):
        """Each a name and its domain. The first argument of each tells the sort of the others."""
        other = self.rng.choice(self.sorts)
        found = [("select", [s, s[1]]) for s in self.sorts if s[0] == "Array" and s[2] == sort] * 3
        found += [(name, [s]) for s in self.sorts for _, fields in self.world.constructors_of(s) for name, of in fields
                  if of == sort and name not in bound and (len(self.world.constructors_of(s)) == 1 or self.rng.random() < 0.2)]
        if sort == "Bool":
            found += [(name, ["Bool"] * 2) for name in ("and", "or", "=>", "xor")] + [("not", ["Bool"]), ("<", ["Int"] * 2)]
            found += [(name, [s, s]) for s in self.sorts[1:] for name in ("=", "distinct")] + [("distinct", [other] * 3)]
        if sort in ("Int", "Real"):
            found += [("+", [sort] * 2), ("-", [sort] * 2)]
        if sort[0] == "_":
            found += [(name, [sort] * 2) for name in ("bvadd", "bvand", "bvmul")]
        return found + [("store", [sort, *sort[1:]])] * 3 * (sort[0] == "Array")

    def application(self, f, bound, depth, told):
        """A partial function is nearly always under a guard."""
        arguments = [self.term(s, bound, depth - 1) for s in f[1]]
        if f not in self.partial or self.rng.random() < 0.15:
            return call(f[0], arguments)
        return f"(ite (< {arguments[0]} 0) {self.term(f[2], bound, 0, told)} {call(f[0], arguments)})"

    def term(self, sort, bound, depth, told=True):
        """With `told`, the context tells the sort."""
        rng = self.rng
        ways = [lambda: self.literal(sort, bound, depth, told)]
        ways += [lambda name=name: name for name in bound if bound[name] == sort] * 3
        ways += [lambda f=f: self.application(f, bound, depth, told)
                 for f in self.functions if f[2] == sort and f[0] not in bound and (depth > 0 or not f[1])] * 3
        if depth > 0:
            ways += [lambda o=o: call(o[0], [self.term(s, bound, depth - 1, i > 0) for i, s in enumerate(o[1])])
                     for o in self.operators(sort, bound)]
            name, other = self.local(), rng.choice(self.sorts)
            ways.append(lambda: f"(ite {self.term('Bool', bound, depth - 1)} {self.term(sort, bound, depth - 1, told)} {self.term(sort, bound, depth - 1)})")
            ways.append(lambda: f"(let (({name} {self.term(other, bound, depth - 1, False)})) {self.term(sort, bound | {name: other}, depth - 1, told)})")
            ways.append(lambda: self.match(sort, bound, depth, told))
            ways += [lambda: self.quantifier(bound, depth)] * 2 * (sort == "Bool" and len(bound) < 4)
        return rng.choice(ways)()

    def signature(self, arities):
        return self.unused.pop(0), [self.rng.choice(self.sorts) for _ in range(self.rng.choice(arities))], self.rng.choice(self.sorts)

    def declaration(self, f):
        self.functions.append(f)
        return f"(declare-fun {f[0]} {unparse(f[1])} {unparse(f[2])})"

    def macro(self):
        f = self.signature([0, 1, 2])
        bound = self.locals(f[1])
        text = f"(define-fun {f[0]} {binders(bound)} {unparse(f[2])} {self.term(f[2], bound, 2)})"
        self.functions.append(f)
        return text

    def axiom(self):
        """A declared function, and an assertion that defines it."""
        f = self.unused.pop(0), [self.rng.choice(["Int", self.sorts[2]])], self.rng.choice(self.sorts)
        bound = {self.local([f[0]]): f[1][0]}
        body = self.term(f[2], bound, 2)
        return f"{self.declaration(f)}(assert (forall {binders(bound)} (= {call(f[0], list(bound))} {body})))"

    def recursion(self):
        """One function or two that call each other, on a falling integer or on a list. Most of those on an integer do not
        end below 0. The standard text has an unknown function there, since the judges would take the definition for an axiom."""
        over = self.rng.choice(["Int"] + [s for s in self.sorts if s[0] == "L" and s != "L"])
        group = [(self.unused.pop(0), [over], self.rng.choice(self.sorts)) for _ in range(self.rng.choice([1, 1, 2]))]
        heads, bodies, unknowns = [], [], ""
        flaw = self.rng.choice([None, "no floor", "contradiction", "contradiction"]) if over == "Int" else None
        for f, callee in zip(group, group[::-1]):
            (x,), result = (bound := {self.local([g[0] for g in group]): over}), self.local()
            ends, smaller = (f"(<= {x} 0)", f"(- {x} 1)") if over == "Int" else (f"(= {x} (as {self.world.constructors_of(over)[0][0]} {unparse(over)}))", f"(rest {x})")
            inner = bound | {result: callee[2]}
            step = self.term(f[2], inner, 2)
            if self.rng.random() < 0.3:
                step = f"(ite {self.quantifier(inner, 1, result)} {step} {self.term(f[2], inner, 1)})"
            if flaw == "no floor":
                ends, step = f"(= {x} 0)", f"(ite (= {result} {result}) {step} {self.term(f[2], inner, 0)})"
            step = f"(let (({result} ({callee[0]} {smaller}))) {step})"
            heads.append(f"{f[0]} {binders(bound)} {unparse(f[2])}")
            bodies.append(f"(ite {ends} {self.term(f[2], bound, 1)} {step})")
            unknown = f"unspecified-{len(self.partial) + len(bodies)}"
            unknowns += f"‹¦(declare-fun {unknown} (Int) {unparse(f[2])})›" * bool(flaw)
            if flaw == "no floor":
                bodies[-1] = f"‹¦(ite (< {x} 0) ({unknown} {x}) ›{bodies[-1]}‹¦)›"
            if flaw == "contradiction":
                a, b = (standard(self.closed_value(f[2])) for _ in range(2))
                bodies[-1] = f"(ite (< {x} 0) ‹(ite (= ({f[0]} {x}) {a}) {b} {a})¦({unknown} {x})› {bodies[-1]})"
        self.functions += group
        self.partial += group * bool(flaw)
        if len(group) == 1:
            return f"{unknowns}(define-fun-rec {heads[0]} {bodies[0]})"
        return f"{unknowns}(define-funs-rec ({''.join(f'({head})' for head in heads)}) ({' '.join(bodies)}))"

    def definition(self):
        return self.rng.choice([self.macro, self.recursion, self.recursion])()


def formula_script(rng):
    """A script with push and pop, and for each check-sat the commands in force and the terms whose values it asks for."""
    w = Writer(rng)
    script = rng.choice(["", "(set-logic ALL)"]) + w.prelude + w.declaration(("some-u", [], "U"))
    script += "".join(w.declaration((w.unused.pop(0), [], sort)) for sort in w.sorts[1:] + [rng.choice(w.sorts)])
    in_force, levels, questions = script, [], []
    for step in [*rng.choices(["declare", "axiom", "define", "assert", "push", "pop", "check"], [2, 1, 4, 3, 1, 1, 2], k=12), "assert", "check"]:
        if step == "push":
            levels.append((in_force, len(w.functions)))
            script += "(push 1)"
        elif step == "pop" and levels:
            in_force, count = levels.pop()
            w.unused[:0] = [f[0] for f in w.functions[count:]]
            del w.functions[count:]
            script += "(pop 1)"
        elif step == "check":
            late = w.definition()
            terms = [call(w.functions[-1][0], [w.term(sort, {}, 1) for sort in w.functions[-1][1]]), w.term(rng.choice(w.sorts), {}, 2, False)]
            in_force += late
            script += f"(check-sat)(get-model){late}(get-value ({' '.join(terms)}))\n"
            questions.append((in_force, terms))
        elif step != "pop":
            text = {"declare": lambda: w.declaration(w.signature([0, 1, 1, 2])), "axiom": w.axiom, "define": w.definition,
                    "assert": lambda: f"(assert {w.term('Bool', {}, rng.randint(1, 3))})"}[step]() + "\n"
            in_force, script = in_force + text, script + text
    return script, questions


def horn_script(rng):
    """A loop of three rounds. Each clause is (=> (and call... constraint) head), with variables in the calls, and its
    other variables, like the constants, have few values."""
    w = Writer(rng)
    w.sorts = [sort for sort in w.sorts if "U" not in unparse(sort)]
    script = rng.choice(["", "(set-logic HORN)"]) + w.prelude
    if rng.random() < 0.4:
        script += w.declaration((w.unused.pop(0), [], "Hue" if w.sorts[2] == "Bool" else w.sorts[2]))  # a Boolean would be a predicate
        script += f"(assert {w.term('Bool', {}, 1)})" * (rng.random() < 0.4)
    script += "".join(w.definition() + "\n" for _ in range(rng.randrange(3)))
    name, state = w.unused.pop(), [rng.choice(w.sorts[1:]) for _ in range(2)]
    script += f"(declare-fun {name} {unparse(['Int', *state])} Bool)\n"
    for kind in ("start", "step", "step", "query"):
        bound = w.locals([w.sorts[2]] if kind == "start" else ["Int", *state, "Bool"])
        count, *_ = names = list(bound)
        premises = ["true" if kind == "start" else call(name, names[:3])]
        premises.append(f"(and {w.term('Bool', bound, 2)} (> {count} 1))" if kind == "query" else f"(< {count} 3)" if kind == "step" else "true")
        premises += [w.term("Bool", bound, 1)] * (rng.random() < 0.3)
        for f in w.partial if kind != "start" else []:  # a premise that is true, and is guarded in the first round
            if f[0] not in bound and rng.random() < 0.5:
                test = f"(= ({f[0]} (- {count} 1)) {w.term(f[2], bound, 0)})"
                premises.append(f"(or (< {count} 1) {test} (not {test}))")
        head = call(name, [f"(+ {count} 1)" if kind == "step" else "0"] + [w.term(sort, bound, 2) for sort in state])
        script += f"(assert (forall {binders(bound)} (=> (and {' '.join(premises)}) {'false' if kind == 'query' else head})))\n"
    return script, name
