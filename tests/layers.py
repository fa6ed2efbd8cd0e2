"""Checks that includes go one way, from each layer to those below it."""
import re
import sys
from pathlib import Path

HORN = ["support", "parser", "algebra", "lirr", "solver/horn"]
ENGINE = HORN + ["solver/summary", "solver/engine"]

# The first prefix that matches a file says which folders it may include from.
ALLOWED: dict[str, list[str]] = {
    "algebra/support/": ["support"],
    "parser/": ["support", "parser"],
    "algebra/": ["support", "algebra"],
    "lirr/": ["support", "algebra", "lirr"],
    "solver/horn/": HORN,
    "solver/summary/": HORN + ["solver/summary"],
    "solver/engine/check.": HORN + ["solver/engine/check.h"],
    "solver/engine/": ENGINE,
    "solver/script/": ENGINE + ["solver/script", "idealhorn.h"],
    "solver/include/": [],
    "solver/main.c": ["idealhorn.h"],
}


def violations(root: Path) -> list[str]:
    found = []
    for path in sorted(p for layer in ("parser", "algebra", "lirr", "solver") for p in (root / layer).rglob("*.[chly]")):
        name = path.relative_to(root).as_posix()
        allowed: list[str] = next((folders for prefix, folders in ALLOWED.items() if name.startswith(prefix)), [])
        for header in re.findall(r'^#include "(.*)"', path.read_text(), re.MULTILINE):
            if header not in allowed and header.rpartition("/")[0] not in allowed:
                found.append(f"{name} may not include {header}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(violations(Path(__file__).resolve().parent.parent)) or None)
