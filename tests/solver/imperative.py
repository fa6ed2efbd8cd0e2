"""Turns small programs in Python's syntax into Horn clauses, with a predicate for each loop.

A name that is subscripted is an array, and any other is an integer. One that is read before it is set is an input. A program may use
`any_int()`, `zeros()`, `assume(…)`, `assert`, and `all(… for k in range(…))`. Other calls are of functions that the prelude defines.
"""
import ast
from textwrap import dedent

OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.FloorDiv: "div", ast.Mod: "mod", ast.And: "and", ast.Or: "or", ast.Not: "not",
             ast.USub: "-", ast.Eq: "=", ast.NotEq: "distinct", ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}


def applied(operator, *arguments):
    return f"({operator} {' '.join(arguments)})"


def sort_of_depth(depth):
    return f"(Array Int {sort_of_depth(depth - 1)})" if depth else "Int"


def depths_in(tree):
    """How often each variable is subscripted. A copy has the depth of its original."""
    called = {node.func.id for node in ast.walk(tree) if isinstance(node, ast.Call)}
    bound = {node.target.id for node in ast.walk(tree) if isinstance(node, ast.comprehension)}
    depths = {node.id: 0 for node in ast.walk(tree) if isinstance(node, ast.Name) and node.id not in called | bound}
    for node in ast.walk(tree):
        depth = 0
        while isinstance(node, ast.Subscript):
            node, depth = node.value, depth + 1
        if depth:
            depths[node.id] = max(depths[node.id], depth)
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Name) and isinstance(node.targets[0], ast.Name):
            depths[node.value.id] = depths[node.targets[0].id] = max(depths[node.value.id], depths[node.targets[0].id])
    return depths


class Path:
    """The premises so far, and a term for each variable."""

    def __init__(self, premises, values):
        self.premises, self.values = premises, values

    def given(self, condition):
        return Path([*self.premises, condition], dict(self.values))


class Translation:
    def __init__(self, source):
        self.tree = ast.parse(dedent(source))
        self.sorts = {name: sort_of_depth(depth) for name, depth in sorted(depths_in(self.tree).items())}
        self.names = list(self.sorts)
        self.loops, self.rules = 0, []

    def start(self, premises):
        return Path(premises, {name: name for name in self.names})

    def term(self, node, values, sort="Int"):
        def of(part):
            return self.term(part, values)
        match node:
            case ast.Constant(value):
                return str(value).lower()
            case ast.Name(name):
                return values.get(name, name)
            case ast.Subscript(array, index):
                return applied("select", of(array), of(index))
            case ast.BinOp(left, operator, right):
                return applied(OPERATORS[type(operator)], of(left), of(right))
            case ast.UnaryOp(operator, operand):
                return applied(OPERATORS[type(operator)], of(operand))
            case ast.BoolOp(operator, parts):
                return applied(OPERATORS[type(operator)], *map(of, parts))
            case ast.IfExp(test, then, otherwise):
                return applied("ite", of(test), of(then), of(otherwise))
            case ast.Compare(left, operators, rights):
                pairs = [applied(OPERATORS[type(o)], of(a), of(b)) for o, a, b in zip(operators, [left, *rights], rights)]
                return applied("and", *pairs) if pairs[1:] else pairs[0]
            case ast.Call(ast.Name("any_int")):
                self.sorts[name := f"input{len(self.sorts)}"] = "Int"
                return name
            case ast.Call(ast.Name("zeros")):
                return self.zeros(sort)
            case ast.Call(ast.Name("all"), [ast.GeneratorExp(body, loops)]):
                ranges = [(loop.target.id, *(["0", *map(of, loop.iter.args)][-2:])) for loop in loops]
                inside = applied("and", *(f"(<= {low} {k}) (< {k} {high})" for k, low, high in ranges))
                return f"(forall ({' '.join(f'({k} Int)' for k, _, _ in ranges)}) (=> {inside} {of(body)}))"
            case ast.Call(ast.Name(function), arguments):
                return applied(function, *map(of, arguments))
        raise ValueError(ast.unparse(node))

    def zeros(self, sort):
        return "0" if sort == "Int" else f"((as const {sort}) {self.zeros(sort[len('(Array Int '):-1])})"

    def assign(self, target, value, before, after):
        while isinstance(target, ast.Subscript):
            array = self.term(target.value, before | {name: after[name] for name in self.names if self.sorts[name] != "Int"})
            target, value = target.value, applied("store", array, self.term(target.slice, before), value)
        after[target.id] = value

    def loop(self, test, body, paths):
        self.loops += 1
        name = f"L{self.loops}"
        head = self.start([applied(name, *self.names)])
        condition = self.term(test, head.values)
        for path in [*paths, *self.block(body, [head.given(condition)])]:
            self.rules.append((path.premises, applied(name, *(path.values[x] for x in self.names))))
        return [head.given(applied("not", condition))]

    def step(self, node, path):
        values = path.values
        match node:
            case ast.Assign([target], value):
                pairs = zip(target.elts, value.elts) if isinstance(target, ast.Tuple) else [(target, value)]
                after = dict(values)
                for left, right in pairs:
                    self.assign(left, self.term(right, values, self.sorts.get(getattr(left, "id", None))), values, after)
                return [Path(path.premises, after)]
            case ast.AugAssign(target, operator, value):
                return self.step(ast.Assign([target], ast.BinOp(target, operator, value)), path)
            case ast.Expr(ast.Call(ast.Name("assume"), [condition])):
                return [path.given(self.term(condition, values))]
            case ast.Assert(condition):
                self.rules.append(([*path.premises, applied("not", self.term(condition, values))], "false"))
                return [path]
            case ast.If(test, then, otherwise):
                condition = self.term(test, values)
                return self.block(then, [path.given(condition)]) + self.block(otherwise, [path.given(applied("not", condition))])
        raise ValueError(ast.unparse(node))

    def block(self, statements, paths):
        for node in statements:
            match node:
                case ast.While(test, body):
                    paths = self.loop(test, body, paths)
                case ast.For(ast.Name(i), ast.Call(_, bounds), body):
                    first, end = ["0", *map(ast.unparse, bounds)][-2:]
                    start, test, advance = ast.parse(f"{i} = {first}\n{i} < {end}\n{i} += 1").body
                    paths = self.loop(test.value, [*body, advance], self.block([start], paths))
                case _:
                    paths = [after for path in paths for after in self.step(node, path)]
        return paths


def horn(source, prelude=""):
    """The script, without a command."""
    t = Translation(source)
    t.block(t.tree.body, [t.start([])])
    domain = " ".join(t.sorts[name] for name in t.names)
    variables = " ".join(f"({name} {sort})" for name, sort in t.sorts.items())
    declared = [f"(declare-fun L{i + 1} ({domain}) Bool)" for i in range(t.loops)]
    asserted = [f"(assert (forall ({variables}) (=> (and true {' '.join(premises)}) {head})))" for premises, head in t.rules]
    return "\n".join(["(set-logic HORN)", prelude, *declared, *asserted, ""])
