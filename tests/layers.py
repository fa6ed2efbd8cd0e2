"""Checks that includes go one way, from each layer to those below it, and that no folder is crowded."""
import re
import sys
from collections import Counter
from pathlib import Path

MOST_MODULES = 14

POLYNOMIAL = ["support", "algebra/polynomial"]
IDEAL = POLYNOMIAL + ["algebra/ideal"]
FORMULA = POLYNOMIAL + ["lirr/formula"]
LINEAR = FORMULA + ["lirr/polyhedra", "lirr/linear"]
PROVER = LINEAR + ["algebra/ideal", "lirr/prover"]
THEORY = PROVER + ["parser", "solver/theory", "solver/theory/words", "solver/theory/data", "solver/theory/quantified"]
HORN = THEORY + ["lirr", "solver/horn", "solver/horn/replay", "solver/horn/views"]
SUMMARY = HORN + ["algebra/solvable", "solver/summary"]
ENGINE = SUMMARY + ["solver/check", "solver/engine"]

# The first prefix that matches a file says which folders and headers it may include, besides its own folder.
ALLOWED: dict[str, list[str]] = {
    "algebra/support/": ["support"],
    "algebra/polynomial/": POLYNOMIAL,
    "algebra/ideal/": IDEAL,
    "algebra/solvable/": IDEAL,
    "parser/": ["support"],
    "lirr/formula/": FORMULA,
    "lirr/polyhedra/": FORMULA + ["lirr/linear/simplex.h"],
    "lirr/linear/": LINEAR,
    "lirr/prover/": PROVER,
    "lirr/": LINEAR + ["algebra/ideal"],
    "solver/theory/": THEORY,
    "solver/horn/": HORN,
    "solver/check/": THEORY + ["solver/horn"],
    "solver/audit/": ["support", "parser"],
    "solver/summary/": SUMMARY,
    "solver/engine/": ENGINE,
    "solver/script/": ENGINE + ["solver/script", "solver/script/commands", "solver/script/text", "idealhorn.h",
                                "solver/engine/conjecture/named_views.h", "solver/check/certificate/certificate.h"],
    "solver/include/": [],
    "solver/main.c": ["idealhorn.h"],
}


def violations(root: Path) -> list[str]:
    found = []
    paths = sorted(p for layer in ("parser", "algebra", "lirr", "solver") for p in (root / layer).rglob("*.[chly]"))
    for path in paths:
        name = path.relative_to(root).as_posix()
        allowed: list[str] = next((folders for prefix, folders in ALLOWED.items() if name.startswith(prefix)), [])
        for header in re.findall(r'^#include "(.*)"', path.read_text(), re.MULTILINE):
            if header not in allowed and header.rpartition("/")[0] not in [*allowed, name.rpartition("/")[0]]:
                found.append(f"{name} may not include {header}")
    for folder, count in Counter(p.parent for p in paths if p.suffix == ".c").items():
        if count > MOST_MODULES:
            found.append(f"{folder.relative_to(root)} has {count} modules, more than {MOST_MODULES}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(violations(Path(__file__).resolve().parent.parent)) or None)
