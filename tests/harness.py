"""Running idealhorn and its judges, and reading what they say."""
import os
import re
import subprocess
import sys
import tempfile
import unittest
from fractions import Fraction
from functools import cache
from math import floor, prod
from pathlib import Path

sys.setrecursionlimit(10000)  # the model of a function is one ite for each point

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("IDEALHORN_BUILD", ROOT / "build"))
PROGRAM = str(BUILD / "idealhorn")
AUDIT = str(BUILD / "idealhorn-audit")
EXAMPLES = sorted((ROOT / "smtlib-examples").glob("*.smt2"))
CVC5 = ["cvc5", "--lang=smt2", "--incremental", "--strict-parsing", "--tlimit-per=2000"]
Z3 = ["z3", "-in", "-t:2000"]
# For one question each. These limits end the process, as those above do not always end a query.
JUDGES = [["z3", "-in", "-T:2"], ["cvc5", "--lang=smt2", "--tlimit=2000", "--dt-nested-rec"]]
EXPAND_AND_CHECK = "(check-sat-using (then snf simplify solve-eqs (! simplify :som true :bv_sort_ac true) smt))"

COUNTER = """(set-logic HORN)
(declare-fun P (Int Int) Bool)
(assert (P 0 0))
(assert (forall ((i Int) (s Int)) (=> (P i s) (P (+ i 1) (+ s i i 1)))))
"""
SAFE = COUNTER + "(assert (forall ((i Int) (s Int)) (=> (P i s) (= s (* i i)))))\n"
UNSAFE = COUNTER + "(assert (forall ((i Int) (s Int)) (=> (P i s) (< s 20))))\n"


def seconds(under_sanitizers):
    """A time limit for a search that may not end. Without the sanitizers, a third of the time does as much work."""
    return str(under_sanitizers if os.environ.get("IDEALHORN_SANITIZED") else round(under_sanitizers / 3, 2))


def binders(names, sort="Int"):
    return " ".join(f"({name} {sort})" for name in names)


def numeral(n):
    return str(n) if n >= 0 else f"(- {-n})"


def run(script, *options):
    data = script if isinstance(script, bytes) else script.encode()
    done = subprocess.run([PROGRAM, *options], input=data, capture_output=True, timeout=600)
    done.stdout, done.stderr = done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")
    assert done.returncode in (0, 1, 2) and "Sanitizer" not in done.stderr and "runtime error" not in done.stderr, done.stderr
    return done


def answer(script, *options):
    """The output of a script that must have no error."""
    done = run(script, *options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def judge(command, script):
    return subprocess.run(command, input=script, capture_output=True, text=True, timeout=600).stdout


def verdict_of(command, script):
    """Silence, an error or a timeout is unknown."""
    output = judge(command, script).strip()
    return output if output in ("sat", "unsat") else "unknown"


def parse(text):
    stack = [[]]
    for token in re.findall(r';.*|"(?:[^"]|"")*"|\|[^|]*\||[()]|[^\s()|";]+', text):
        if token == "(":
            stack.append([])
        elif token == ")":
            stack[-2].append(stack.pop())
        elif not token.startswith(";"):
            stack[-1].append(token)
    (whole,) = stack
    return whole


def unparse(e):
    return e if isinstance(e, str) else f"({' '.join(map(unparse, e))})"


OPERATIONS = {
    "+": lambda *a: sum(a),
    "*": lambda *a: prod(a),
    "-": lambda a, *b: a - sum(b) if b else -a,
    "/": lambda a, b: Fraction(a) / b,
    "mod": lambda a, b: a % abs(b),
    "div": lambda a, b: (a - a % abs(b)) // b,
    "to_real": lambda a: a,
    "to_int": floor,
    "=": lambda a, b: a == b,
    "distinct": lambda a, b: a != b,
    "<": lambda a, b: a < b,
    "<=": lambda a, b: a <= b,
    ">": lambda a, b: a > b,
    ">=": lambda a, b: a >= b,
    "not": lambda a: not a,
    "and": lambda *a: all(a),
    "or": lambda *a: any(a),
    "=>": lambda a, b: b or not a,
}


@cache
def constant(token):
    return Fraction(token) if token[0].isdigit() else {"true": True, "false": False}[token]


def evaluate(e, values):
    """`values` may also give functions."""
    if isinstance(e, str):
        return values[e] if e in values else constant(e)
    if e[0] == "ite":
        return evaluate(e[2] if evaluate(e[1], values) else e[3], values)
    if e[0] == "let":
        return evaluate(e[2], values | {name: evaluate(t, values) for name, t in e[1]})
    return (values.get(e[0]) or OPERATIONS[e[0]])(*(evaluate(a, values) for a in e[1:]))


def holds(definition, arguments, functions=None):
    return evaluate(definition[4], (functions or {}) | {name: a for (name, _), a in zip(definition[2], arguments, strict=True)})


def functions_of(definitions):
    """The recursive ones among them, as Python functions."""
    functions = {}
    for d in definitions:
        members = [d] if d[0] == "define-fun-rec" else [[None, *head, body] for head, body in zip(d[1], d[2])] if d[0] == "define-funs-rec" else []
        for member in members:
            functions[member[1]] = cache(lambda *arguments, member=member: holds(member, arguments, functions))
    return functions


def in_singular(e, names):
    if isinstance(e, str):
        return f"var({names.index(e) + 1})" if e in names else {"true": "0", "false": "1"}.get(e, e)
    parts = [in_singular(part, names) for part in e[1:]]
    if e[0] == "and":
        return ",".join(parts)
    return f"(-{parts[0]})" if e[0] == "-" and len(parts) == 1 else f"({('-' if e[0] == '=' else e[0]).join(parts)})"


def ideal_of(definition):
    names = [name for name, _ in definition[2]]
    return f"ideal({in_singular(definition[4], names)})"


def ask_singular(definition, question):
    script = f"ring r=0,(v(1..{len(definition[2])})),dp; ideal i=std({ideal_of(definition)}); {question}; quit;"
    return int(judge(["Singular", "-q"], script))


def z3_verdicts(questions):
    """Each question has one check-sat. They go to one process, since z3 is slow to start."""
    output = judge(["z3", "-in", "-t:300", "-T:120"], "".join(f'{question}(echo "next")(reset)' for question in questions))
    verdicts = [text.strip() for text in output.split("next\n")[:-1]]
    assert len(verdicts) == len(questions), output
    return verdicts


def negated_clauses(script, model):
    """For each clause, a script without its check-sat. It is satisfiable if the model breaks the clause."""
    commands, defined = parse(script), {d[1] for d in model if d[0] == "define-fun"}
    lines = [c for c in commands if c[0] in ("declare-sort", "declare-datatype", "declare-datatypes", "define-sort", "define-fun-rec")]
    lines += [["declare-const", *c[1:]] for c in commands if c[0] == "declare-var"]
    lines += model + [c for c in commands if c[0] == "define-fun" and c[1] not in defined]
    return ["".join(map(unparse, [["set-logic", "ALL"], *lines, ["assert", c[1] if c[0] == "query" else ["not", c[1]]]]))
            for c in commands if c[0] in ("assert", "rule", "query")]


def model_verdicts(script, model):
    """What the judges say of the negation of each clause under the model. Only unsat confirms the clause."""
    ways = [(JUDGES[0], EXPAND_AND_CHECK)] + [(command, "(check-sat)") for command in JUDGES]
    for question in negated_clauses(script, model):
        verdicts = (verdict_of(command, question + ask) for command, ask in ways)
        yield next((verdict for verdict in verdicts if verdict != "unknown"), "unknown")


class Case(unittest.TestCase):
    maxDiff = None

    def folder(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return Path(folder.name)

    def audit(self, problem, certificate):
        path = self.folder() / "problem.smt2"
        path.write_text(problem)
        done = subprocess.run([AUDIT, path, "-"], input=certificate, capture_output=True, text=True, timeout=600)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        self.assertNotRegex(done.stderr, "Sanitizer|runtime error")
        return done

    def unconfirmed(self, problem, certificate, command=Z3):
        """The lemmas that the judge leaves open. It refutes none and reads all, and the audit passes."""
        done = self.audit(problem, certificate)
        self.assertEqual(done.returncode, 0, done.stderr + problem)
        lemmas = re.findall(r"\(assert \(not \(?([^\s()]+).*?\(check-sat\)", certificate)
        verdicts = judge(command, certificate).splitlines()
        self.assertIn(f" {len(lemmas)} time", done.stdout)
        self.assertLessEqual(set(verdicts), {"unsat", "unknown"}, problem)
        verdicts += ["unknown"] * (len(lemmas) - len(verdicts))  # z3 4.8.12 can crash on a quantifier in a recursive function
        return [lemma for lemma, verdict in zip(lemmas, verdicts, strict=True) if verdict != "unsat"]

    def assert_agreement(self, ours, theirs, least):
        """No two verdicts contradict each other, and so many confirm each other."""
        pairs = [{a, b} for a, b in zip(ours, theirs, strict=True)]
        self.assertEqual([place for place, pair in enumerate(pairs) if pair == {"sat", "unsat"}], [])
        self.assertGreaterEqual(pairs.count({"sat"}) + pairs.count({"unsat"}), least)

    def assert_confirmed(self, script, model):
        self.assertEqual(set(model_verdicts(script, model)), {"unsat"}, unparse(model))

    def assert_proved(self, script, *options):
        verdict, model = parse(answer(script + "(check-sat)(get-model)", *options))
        self.assertEqual(verdict, "sat")
        self.assert_confirmed(script, model)
        return model

    def assert_means(self, response, body):
        """The definition is accepted by cvc5 as it stands, and is equivalent to `body`."""
        (d,) = parse(response)
        self.assertEqual(judge(CVC5, f"(set-logic ALL){response}(check-sat)"), "sat\n")
        constants = "".join(f"(declare-const {name} {unparse(sort)})" for name, sort in d[2])
        question = f"{constants}(assert (distinct {unparse(d[4])} {body}))"
        self.assertEqual(judge(Z3, question + "(check-sat-using (then qe (! simplify :som true) smt))"), "unsat\n", response)
