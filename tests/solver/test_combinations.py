"""Random scripts in which features meet, judged by evaluation, enumeration, z3 and cvc5.

IDEALHORN_SEEDS=FIRST:END chooses other seeds, for a long run.
"""
import os
from collections import Counter, defaultdict
from contextlib import suppress
from itertools import product
from random import Random

from harness import JUDGES, Case, parse, run, seconds, unparse, verdict_of
from scripts import formula_script, horn_script, ours, standard
from semantics import Unspecified, World

SEEDS = range(*map(int, os.environ.get("IDEALHORN_SEEDS", "0:80").split(":")))
LIMITS = ("--timeout", seconds(2), "--jobs", "1")


def verdicts_of_judges(commands):
    script = "(set-logic ALL)" + "".join(unparse(c) for c in commands if c[0] != "set-logic") + "(check-sat)"
    return {verdict_of(command, script) for command in JUDGES} - {"unknown"}


def satisfies(world, commands):
    return world.value(["and", *(c[1] for c in commands if c[0] == "assert")], {})


def random_function(rng, world, sort):
    table = defaultdict(lambda: world.random_value(rng, sort))
    return lambda *arguments: table[arguments]


def random_world(rng, commands):
    """With each function as its axiom has it, and random otherwise."""
    world = World(commands)
    for c, following in zip(commands, commands[1:]):
        if c[0] != "declare-fun":
            continue
        axiom = following[1] if following[0] == "assert" else ""
        if axiom[:1] == ["forall"] and axiom[2][0] == "=" and axiom[2][1][0] == c[1]:
            world.define(c[1], axiom[1], axiom[2][2])
        else:
            world.functions[c[1]] = random_function(rng, world, c[3])
    return world


class Judged(Case):
    def judge_all(self, judge_one):
        self.count = Counter()
        for seed in SEEDS:
            with self.subTest(seed=seed):
                judge_one(Random(seed))
        print(dict(self.count))

    def assert_share(self, part, whole, share):
        self.assertGreater(self.count[part], share * self.count[whole], (part, self.count))


class Formulas(Judged):
    def judge_model(self, commands, model, terms, values):
        world = World(commands + model)
        self.assertLessEqual({c[1] for c in commands if c[0] == "declare-fun"}, set(world.functions))
        try:
            self.assertTrue(satisfies(world, commands), unparse(model))
            self.count["sat confirmed"] += 1
        except Unspecified:
            self.assertNotEqual(verdicts_of_judges(commands), {"unsat"})
        if values[0] == "error":
            self.assertIn("cannot be evaluated", values[1])
            return
        for term, (_, value) in zip(terms, values, strict=True):
            with suppress(Unspecified):
                self.assertEqual(world.value(value, {}), world.value(parse(standard(term))[0], {}), term)
                self.count["values confirmed"] += 1

    def judge_refutation(self, rng, commands):
        for _ in range(40):
            with suppress(Unspecified):
                self.assertFalse(satisfies(random_world(rng, commands), commands))
        theirs = verdicts_of_judges(commands)
        self.assertNotEqual(theirs, {"sat"})
        self.count["unsat confirmed"] += theirs == {"unsat"}

    def judge_script(self, rng):
        script, questions = formula_script(rng)
        responses = parse(run(ours(script), *LIMITS).stdout)
        self.assertEqual(len(responses), 3 * len(questions), responses)
        for (in_force, terms), verdict, model, values in zip(questions, responses[::3], responses[1::3], responses[2::3]):
            self.assertIn(verdict, ("sat", "unsat", "unknown"))
            self.count.update([verdict, "all"])
            if verdict == "sat":
                self.assertNotEqual(model[0], "error", model)
                self.judge_model(parse(standard(in_force)), model, terms, values)
            elif verdict == "unsat":
                self.judge_refutation(rng, parse(standard(in_force)))

    def test_verdicts_models_and_values(self):
        self.judge_all(self.judge_script)
        self.assert_share("sat", "all", 0.25)
        self.assert_share("unsat", "all", 0.25)
        self.assert_share("sat confirmed", "sat", 0.8)
        self.assert_share("unsat confirmed", "unsat", 0.5)
        self.assert_share("values confirmed", "sat", 1.5)


def instances(world, clause, states):
    """The values of its variables: from a state for those of its call, and all for the others."""
    _, bound, (_, (_, call, *_), _) = clause
    given = [] if call == "true" else call[1:]
    others = {name: world.all_values(sort) for name, sort in bound if name not in given}
    for state, rest in product(states if given else [()], product(*others.values())):
        yield dict(zip(given, state)) | dict(zip(others, rest))


def visit(world, predicate, clauses):
    """All reachable states, and whether they are safe."""
    world.functions[predicate] = lambda *_: True
    states, frontier, safe = set(), [], True
    for _ in range(5):
        found = set()
        for clause in clauses:
            _, premises, head = clause[2]
            for values in instances(world, clause, frontier):
                if world.value(premises, values):
                    safe &= head != "false"
                    found |= {tuple(world.value(e, values) for e in head[1:])} if head != "false" else set()
        frontier = found - states
        states |= found
    assert not frontier
    return states, safe


class Clauses(Judged):
    def truths(self, commands, predicate, assumptions, clauses, rng=None):
        """For each value of the constant that the assumptions allow, whether the clauses are safe. With `rng`, a function
        has random values where it does not end."""
        world = World(commands)
        for c in commands if rng else []:
            if c[0] == "declare-fun" and c[1].startswith("unspecified"):
                world.functions[c[1]] = random_function(rng, world, c[3])
        _, constant, _, sort = next((c for c in commands if c[0] == "declare-fun" and not c[2]), [None, None, None, "Bool"])
        for value in world.all_values(sort) if constant else [None]:
            world.functions[constant] = lambda value=value: value
            if satisfies(world, assumptions):
                yield visit(world, predicate, clauses)[1]

    def judge_model(self, rng, commands, predicate, model, assumptions, clauses):
        world = World(commands + model)
        self.assertTrue(satisfies(world, assumptions))
        domain = next(c[2] for c in commands if c[:2] == ["declare-fun", predicate])
        states = [*visit(World(commands + model), predicate, clauses)[0], *([world.random_value(rng, s) for s in domain] for _ in range(30))]
        for clause in clauses:
            for values in instances(world, clause, states):
                with suppress(Unspecified):
                    self.assertTrue(world.value(clause[2], values), (unparse(model), values))

    def judge_certificate(self, script):
        """Whether there is one. The audit must accept it, and z3 must refute none of its queries."""
        response = run(script + "(get-certificate)", *LIMITS).stdout.partition("\n")[2]
        if response.startswith("(error"):
            self.assertRegex(response, "only for one choice|the last verdict was unknown|time limit|needs the name|misread the script's name (let|select)|see that it ends")
            return False
        self.count["certified"] += not self.unconfirmed(script, response)
        self.count["guarded"] += ".unspecified" in response
        return True

    def judge_script(self, rng):
        script, predicate = horn_script(rng)
        commands = parse(standard(script))
        assertions = [c for c in commands if c[0] == "assert"]
        assumptions, clauses = assertions[:-4], [c[1] for c in assertions[-4:]]
        verdict, *evidence = parse(run(ours(script) + "(check-sat)", "--model", "--trace", *LIMITS).stdout)
        self.assertIn(verdict, ("sat", "unsat", "unknown"))
        self.assertFalse([e for e in evidence if e[:1] == ["error"]])
        strengthened = run(ours(script), "--strengthen", "--timeout", "0.3").stdout
        if "cannot be written in Horn clauses" in strengthened or "may contradict" in strengthened:
            chained = "unknown"
        else:
            chained = run(strengthened, *LIMITS).stdout.strip()
        self.assertIn(chained, ("sat", "unsat", "unknown"), strengthened)
        is_certified = verdict == "sat" and self.judge_certificate(ours(script) + "(check-sat)")
        for _ in range(4 * is_certified):
            with suppress(Unspecified):
                self.assertTrue(all(self.truths(commands, predicate, assumptions, clauses, rng)))
        with suppress(Unspecified):
            truths = list(self.truths(commands, predicate, assumptions, clauses))
            self.count.update([verdict, "all"])
            self.count["chained"] += chained != "unknown"
            self.assertIn(verdict, ("unknown", "sat" if any(truths) else "unsat"))
            self.assertIn(chained, ("unknown", "sat" if truths and all(truths) else "unsat"))
            if verdict == "sat":
                self.judge_model(rng, commands, predicate, evidence[0], assumptions, clauses)

    def test_verdicts_models_and_strengthened_scripts(self):
        self.judge_all(self.judge_script)
        self.assertGreater(self.count["all"], 0.7 * len(SEEDS))
        self.assert_share("sat", "all", 0.15)
        self.assert_share("unsat", "all", 0.25)
        self.assert_share("certified", "sat", 0.5)
        self.assert_share("guarded", "sat", 0.05)
        self.assert_share("chained", "all", 0.6)
