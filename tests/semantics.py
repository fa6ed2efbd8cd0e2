"""What scripts over words, arrays and datatypes mean: an evaluator that shares nothing with the product."""
from collections import namedtuple
from fractions import Fraction
from itertools import combinations, product

from harness import OPERATIONS, parse

Word = namedtuple("Word", "width number")


class Unspecified(Exception):
    """The value is one that SMT-LIB leaves open."""


class Array(namedtuple("Array", "indices rest cells")):
    """`indices` lists a small index sort, so that equal arrays can have one form."""

    def select(self, index):
        return dict(self.cells).get(index, self.rest)

    def store(self, index, element):
        cells = {i: self.select(i) for i in self.indices} | dict(self.cells) | {index: element}
        rest = cells[self.indices[0]] if self.indices else self.rest
        return Array(self.indices, rest, frozenset((i, v) for i, v in cells.items() if v != rest))


def on_words(operation):
    return lambda a, *others: Word(a.width, operation(a.number, *(b.number for b in others)) % (1 << a.width))


def nonzero(divisor):
    if not divisor:
        raise Unspecified
    return divisor


def unspecified(*_):
    raise Unspecified


def signed(a):
    return a.number - (a.number >> a.width - 1 << a.width)


BUILT_IN = OPERATIONS | {
    "distinct": lambda *a: all(x != y for x, y in combinations(a, 2)),
    "mod": lambda a, b: a % abs(nonzero(b)),
    "div": lambda a, b: OPERATIONS["div"](a, nonzero(b)),
    "xor": lambda a, b: a != b,
    "select": Array.select,
    "store": Array.store,
    "bvadd": on_words(lambda *a: sum(a)),
    "bvsub": on_words(int.__sub__),
    "bvmul": on_words(OPERATIONS["*"]),
    "bvand": on_words(int.__and__),
    "bvneg": on_words(int.__neg__),
    "bvnot": on_words(int.__invert__),
    "bv2nat": lambda a: a.number,
    "bvult": lambda a, b: a < b,
    "bvule": lambda a, b: a <= b,
    "bvslt": lambda a, b: signed(a) < signed(b),
    "bvsle": lambda a, b: signed(a) <= signed(b),
}


def instance(sort, arguments):
    return arguments.get(sort, sort) if isinstance(sort, str) else [instance(part, arguments) for part in sort]


class World:
    """The meaning of each name. That of a declared function is for the user to put in `functions`."""

    def __init__(self, commands=(), window=range(-2, 7)):
        """An integer quantifier ranges over the window, which is exact if its guard keeps it inside."""
        self.window = window
        self.datatypes, self.constructors, self.functions = {}, set(), {}
        for command in commands:
            self.obey(command)

    def obey(self, c):
        if c[0] == "declare-datatypes":
            for (name, _), body in zip(c[1], c[2]):
                self.declare_datatype(name, *(body[1:] if body[0] == "par" else ([], body)))
        elif c[0] == "declare-fun" and c[1].startswith("unspecified"):
            self.functions[c[1]] = unspecified
        elif c[0] in ("define-fun", "define-fun-rec"):
            self.define(c[1], c[2], c[4])
        elif c[0] == "define-funs-rec":
            for (name, parameters, _), body in zip(c[1], c[2]):
                self.define(name, parameters, body)

    def define(self, name, parameters, body):
        self.functions[name] = lambda *a: self.value(body, dict(zip((p for p, _ in parameters), a, strict=True)))

    def declare_datatype(self, name, parameters, constructors):
        self.datatypes[name] = parameters, constructors
        for constructor, *fields in constructors:
            self.constructors.add(constructor)
            self.functions[constructor] = lambda *a, constructor=constructor: (constructor, *a)
            for place, (selector, _) in enumerate(fields, 1):
                self.functions[selector] = lambda v, constructor=constructor, place=place: self.field(v, constructor, place)

    @staticmethod
    def field(v, constructor, place):
        if v[0] != constructor:
            raise Unspecified
        return v[place]

    def constructors_of(self, sort):
        """Each with its selectors and their sorts; none if the sort is no datatype."""
        name, *arguments = [sort] if isinstance(sort, str) else sort
        parameters, constructors = self.datatypes.get(name, ([], []))
        return [(c, [(s, instance(t, dict(zip(parameters, arguments)))) for s, t in fields]) for c, *fields in constructors]

    def all_values(self, sort, depth=4):
        """None unless they are few."""
        if sort == "Bool":
            return [False, True]
        if sort[0] == "_":
            return [Word(int(sort[2]), n) for n in range(1 << int(sort[2]))] if int(sort[2]) <= 4 else None
        if sort[0] == "Array":
            indices, cells = self.all_values(sort[1], depth), self.all_values(sort[2], depth)
            if not indices or not cells or len(cells) ** len(indices) > 16:
                return None
            return [self.array(sort, row[0], zip(indices, row)) for row in product(cells, repeat=len(indices))]
        values = []
        for constructor, fields in self.constructors_of(sort):
            choices = [depth and self.all_values(s, depth - 1) for _, s in fields]
            if not all(choices):
                return None
            values += [(constructor, *row) for row in product(*choices)]
        return values or None

    def array(self, sort, rest, cells=()):
        result = Array(tuple(self.all_values(sort[1]) or ()), rest, frozenset())
        for index, element in cells:
            result = result.store(index, element)
        return result

    def random_value(self, rng, sort, depth=2):
        """A datatype's first constructor must end its recursion."""
        if sort in ("Int", "Real"):
            return rng.randint(-1, 3)
        if sort[0] == "Array":
            cells = [(self.random_value(rng, sort[1]), self.random_value(rng, sort[2], depth - 1)) for _ in range(rng.randrange(3))]
            return self.array(sort, self.random_value(rng, sort[2], depth - 1), cells)
        if constructors := self.constructors_of(sort):
            constructor, fields = rng.choice(constructors) if depth > 0 else constructors[0]
            return (constructor, *(self.random_value(rng, s, depth - 1) for _, s in fields))
        if sort[0] == "_":
            return Word(int(sort[2]), rng.randrange(4))
        return rng.random() < 0.5 if sort == "Bool" else f"@{sort}_{rng.randrange(2)}"

    def atom(self, e, bound):
        if e in bound:
            return bound[e]
        if e in self.functions:
            return self.functions[e]()
        if e[0] == "#":
            return Word(len(e[2:]) * (4 if e[1] == "x" else 1), int(e[2:], 16 if e[1] == "x" else 2))
        return e if e[0] == "@" else Fraction(e) if e[0].isdigit() else {"true": True, "false": False}[e]

    def match(self, subject, branches, bound):
        for pattern, body in branches:
            constructor, *names = [pattern] if isinstance(pattern, str) else pattern
            if constructor == subject[0]:
                return self.value(body, bound | dict(zip(names, subject[1:])))
        raise AssertionError("the match is not exhaustive")

    def junction(self, decisive, parts):
        """One decisive part settles it, whatever the others are."""
        is_open = False
        for e, bound in parts:
            try:
                if self.value(e, bound) == decisive:
                    return decisive
            except Unspecified:
                is_open = True
        if is_open:
            raise Unspecified
        return not decisive

    def value(self, e, bound):
        if isinstance(e, str):
            return self.atom(e, bound)
        head = e[0]
        if head == "as":
            return self.atom(e[1], bound)
        if head == "_":
            return Word(int(e[2]), int(e[1][2:]))
        if head == "ite":
            return self.value(e[2] if self.value(e[1], bound) else e[3], bound)
        if head == "let":
            return self.value(e[2], bound | {name: self.value(t, bound) for name, t in e[1]})
        if head == "match":
            return self.match(self.value(e[1], bound), e[2], bound)
        if head in ("and", "or", "=>"):
            parts = [["not", e[1]], e[2]] if head == "=>" else e[1:]
            return self.junction(head != "and", ((part, bound) for part in parts))
        if head in ("forall", "exists"):
            rows = product(*(self.window if sort == "Int" else self.all_values(sort) for _, sort in e[1]))
            return self.junction(head == "exists", ((e[2], bound | dict(zip((name for name, _ in e[1]), row))) for row in rows))
        return self.apply(head, [self.value(argument, bound) for argument in e[1:]], bound)

    def apply(self, head, arguments, bound):
        if isinstance(head, str):
            assert head not in bound, f"the variable {head} hides a function"
            return (self.functions.get(head) or BUILT_IN[head])(*arguments)
        if head[0] == "as":
            return self.array(head[2], *arguments) if head[1] == "const" else self.apply(head[1], arguments, bound)
        if head[1] == "int2bv":
            return Word(int(head[2]), int(arguments[0]) % (1 << int(head[2])))
        if head[1] == "extract":
            return Word(int(head[2]) - int(head[3]) + 1, arguments[0].number % (2 << int(head[2])) >> int(head[3]))
        assert head[1] == "is", head
        return arguments[0][0] == head[2]


def violations(script, model, values):
    """For models that no solver can judge: the assertions that fail, where `values` lists some values of each sort."""
    world = World(parse(script) + model, range(-2, 40))
    for c in parse(script):
        if c[0] == "assert":
            bound, body = c[1][1:] if c[1][0] == "forall" else ([], c[1])
            for row in product(*(values[sort] for _, sort in bound)):
                if not world.value(body, dict(zip((name for name, _ in bound), row))):
                    yield c, row
