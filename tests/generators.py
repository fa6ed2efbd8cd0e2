"""Random terms and programs."""
from harness import binders, evaluate, numeral, parse


def linear(rng, names):
    parts = [f"(* {numeral(rng.randint(-3, 3))} {name})" for name in rng.sample(names, rng.randint(1, min(2, len(names))))]
    return f"(+ {' '.join(parts)} {numeral(rng.randint(-4, 4))})"


def condition(rng, names):
    if rng.random() < 0.2:
        return f"(= (mod {rng.choice(names)} {rng.randint(2, 3)}) 1)"
    return f"({rng.choice(['<', '<=', '>', '>=', '='])} {linear(rng, names)} {numeral(rng.randint(-3, 8))})"


def update(rng, name, names, branches=True):
    """Mostly what loops do, so that something is left to summarize."""
    earlier = names[: names.index(name)]
    choices = [name, f"(+ {name} {numeral(rng.randint(-2, 3))})", f"(+ {name} 1)"]
    if earlier:
        other = rng.choice(earlier)
        choices += [f"(+ {name} {other})", f"(- {name} (* {other} {rng.choice(earlier)}))", linear(rng, earlier)]
    if branches:
        choices.append(f"(ite {condition(rng, names)} {update(rng, name, names, False)} {update(rng, name, names, False)})")
        choices.append(rng.choice([f"(div {name} 2)", f"(- {name})", f"(* 2 {name})"]))
    return rng.choice(choices)


def counter_test(rng, counter):
    """A test that changes at most twice as the counter moves, or that has a period."""
    m = rng.randint(2, 6)
    return rng.choice([f"({rng.choice(['<', '>=', '='])} {counter} {rng.randint(0, 12)})",
                       f"({rng.choice(['<', '='])} (mod {counter} {m}) {rng.randint(1, m - 1)})"])


def loop(names, *paths, sort="Int"):
    cases = ["(and " + " ".join(f"(= {n}1 {value})" for n, value in zip(names, path)) + ")" for path in paths]
    return f"(define-fun T ({binders([*names, *(n + '1' for n in names)], sort)}) Bool (or {' '.join(cases)} false))"


class Program:
    """A control-flow graph over the same variables everywhere, which can be run and written out."""

    def __init__(self, rng, places, names=("x", "y", "z")):
        self.rng, self.names, self.places = rng, list(names), places
        self.start = [rng.randint(-2, 2) for _ in names]
        pairs = [(k, (k + 1) % places) for k in range(places)]
        pairs += [(rng.randrange(places), rng.randrange(places)) for _ in range(places - 1)]
        self.edges = []
        for source, target in pairs:
            guard = condition(rng, self.names) if rng.random() < 0.3 else "true"
            branching = rng.choice(self.names)
            self.edges.append((source, target, guard, [update(rng, n, self.names, n == branching) for n in self.names]))

    def clauses(self):
        lines = ["(set-logic HORN)"]
        lines += [f"(declare-fun L{k} ({' '.join('Int' for _ in self.names)}) Bool)" for k in range(self.places)]
        lines.append(f"(assert (L0 {' '.join(map(numeral, self.start))}))")
        for source, target, guard, values in self.edges:
            lines.append(self.clause(source, guard, f"(L{target} {' '.join(values)})"))
        return "\n".join(lines) + "\n"

    def clause(self, source, guard, head):
        return f"(assert (forall ({binders(self.names)}) (=> (and (L{source} {' '.join(self.names)}) {guard}) {head})))"

    def run(self, state, steps):
        """The places and states of one run from place 0."""
        visited = [(0, list(state))]
        while len(visited) <= steps:
            place, values = visited[-1][0], dict(zip(self.names, visited[-1][1]))
            enabled = [e for e in self.edges if e[0] == place and evaluate(parse(e[2])[0], values)]
            if not enabled:
                break
            _, target, _, updates = self.rng.choice(enabled)
            visited.append((target, [int(evaluate(parse(u)[0], values)) for u in updates]))
        return visited
