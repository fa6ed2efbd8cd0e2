"""Checks that includes go one way, from each layer to those below it, that no folder is crowded, and that the headers of
the search give their names to their functions."""
import re
import sys
from collections import Counter
from pathlib import Path

MOST_MODULES = 14
NAMED = ("solver/search/", "solver/engine/", "solver/view/", "solver/horn/run/")

POLYNOMIAL = ["support", "algebra/polynomial"]
IDEAL = POLYNOMIAL + ["algebra/ideal"]
FORMULA = POLYNOMIAL + ["lirr/formula"]
LINEAR = FORMULA + ["lirr/polyhedra", "lirr/sat", "lirr/linear"]
PROVER = LINEAR + ["algebra/ideal", "lirr/prover"]
TERMINATION = ["support", "parser", "solver/law/termination"]
LAW = TERMINATION + ["solver/law"]
THEORY = PROVER + LAW + ["solver/theory", "solver/theory/words", "solver/theory/data", "solver/theory/quantified"]
# The lower rooms see two parts of the search, which know nothing of clauses.
TUNABLES, SCHEDULER = ["solver/task/tunables.h"], ["solver/task/scheduler.h"]
HORN = THEORY + ["lirr", "solver/horn", "solver/horn/rules", "solver/horn/replay", "solver/horn/run"]
SUMMARY = HORN + ["algebra/solvable", "solver/summary"]
ENGINE = SUMMARY + TUNABLES + ["solver/engine"]
SEARCH = SUMMARY + ["solver/check", "solver/view", "solver/view/data/fold_laws.h", "solver/engine"]
SCRIPT = SUMMARY + TUNABLES + ["solver/check", "solver/check/certificate/certificate.h", "solver/view/cells.h", "idealhorn.h",
                               "solver/search/search.h", "solver/search/best_summary.h", "solver/task/worker.h"]

# The first prefix that matches a file says which folders and headers it may include, besides its own folder.
# A prefix that names a module, and not a folder, gives only that module's own header.
ALLOWED: dict[str, list[str]] = {
    "algebra/support/": ["support"],
    "algebra/polynomial/": POLYNOMIAL,
    "algebra/ideal/": IDEAL,
    "algebra/solvable/": IDEAL,
    "parser/": ["support"],
    "lirr/formula/": FORMULA,
    "lirr/sat/": FORMULA,
    "lirr/polyhedra/": FORMULA + ["lirr/linear/simplex.h"],
    "lirr/linear/": LINEAR,
    "lirr/prover/": PROVER,
    "lirr/": LINEAR + ["algebra/ideal"],
    "solver/law/termination/": TERMINATION,
    "solver/law/": LAW,
    "solver/theory/decide.c": THEORY + TUNABLES + SCHEDULER,
    "solver/theory/": THEORY,
    "solver/horn/rules/": ["support", "parser"],
    "solver/horn/run/": HORN + TUNABLES,
    "solver/horn/": HORN,
    "solver/view/": HORN + TUNABLES + ["solver/view"],
    "solver/check/": THEORY + ["solver/horn", "solver/horn/rules"],
    "solver/audit/": TERMINATION + ["solver/horn/rules"],
    "solver/summary/": SUMMARY + TUNABLES,
    "solver/engine/": ENGINE,
    "solver/search/scheduler.": ["support", "solver/task/worker.h"],
    "solver/search/worker.": POLYNOMIAL,
    "solver/search/tune.": ["support", "solver/search/strategy.h"],
    "solver/search/strategy.h": [],
    "solver/search/": SEARCH,
    "solver/script/": SCRIPT + ["solver/script", "solver/script/commands", "solver/script/text"],
    "solver/include/": [],
    "solver/main.c": ["idealhorn.h"],
}


def violations(root: Path) -> list[str]:
    found = []
    paths = sorted(p for layer in ("parser", "algebra", "lirr", "solver") for p in (root / layer).rglob("*.[chly]"))
    for path in paths:
        name = path.relative_to(root).as_posix()
        prefix = next((prefix for prefix in ALLOWED if name.startswith(prefix)), "")
        own = name.rpartition("/")[0] if prefix.endswith("/") else name.rpartition(".")[0] + ".h"
        allowed = [*ALLOWED.get(prefix, []), own]
        text = path.read_text()
        for header in re.findall(r'^#include "(.*)"', text, re.MULTILINE):
            if header not in allowed and header.rpartition("/")[0] not in allowed:
                found.append(f"{name} may not include {header}")
        if name.startswith(NAMED) and path.suffix == ".h":
            functions = re.findall(r"^(?!typedef)\w[\w *]*[ *](\w+)\(", text, re.MULTILINE)
            found += [f"{name} declares {f}, which lacks its name" for f in functions if not f.startswith(path.stem.rstrip("s"))]
    for folder, count in Counter(p.parent for p in paths if p.suffix == ".c").items():
        if count > MOST_MODULES:
            found.append(f"{folder.relative_to(root)} has {count} modules, more than {MOST_MODULES}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(violations(Path(__file__).resolve().parent.parent)) or None)
