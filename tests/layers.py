"""Checks that includes point one way, from each room to those before it, that no folder is crowded, and that the headers
of the search give their names to their functions."""
import re
import sys
from collections import Counter
from pathlib import Path

MOST_MODULES = 14
NAMED = ("solver/search/", "solver/engine/", "solver/view/", "solver/horn/run/")

# A file is in the room with the longest name that its path starts with. It may include the headers of its own room and of
# the rooms before that.
ROOMS = [
    "solver/include", "algebra/support",
    "parser", "solver/law/termination", "solver/horn/rules",  # all that the audit shares with the solver
    "algebra/polynomial", "algebra/ideal", "algebra/solvable",
    "lirr/formula", "lirr/sat", "lirr/simplex", "lirr/polyhedra", "lirr/linear", "lirr/prover", "lirr",
    "solver/task", "solver/law", "solver/theory", "solver/horn", "solver/summary", "solver/view", "solver/check",
    "solver/engine", "solver/search", "solver/script", "solver/audit",
]
TERMS = ["parser", "solver/law/termination", "solver/horn/rules"]

# Further rules: nothing in the folder includes those rooms, although they come before it.
KEPT_APART = {
    "algebra": TERMS,
    "lirr": TERMS,
    "solver/task": TERMS,
    "solver/check": ["solver/summary", "solver/view"],
    "solver/engine": ["solver/view", "solver/check"],
    "solver/audit": ROOMS[ROOMS.index("algebra/polynomial"):ROOMS.index("solver/audit")],
}


def is_inside(path: str, folder: str) -> bool:
    return path == folder or path.startswith(folder + "/")


def room_of(path: str) -> str | None:
    around = [room for room in ROOMS if is_inside(path, room)]
    return max(around, key=len) if around else None


def header_path(include: str) -> str:
    """The compiler also looks in algebra and in solver/include."""
    if include.startswith("support/"):
        return "algebra/" + include
    return include if "/" in include else "solver/include/" + include


def may_include(path: str, header: str) -> bool:
    """What is in no room, as the command line is, is a client of the library."""
    own, other = room_of(path), room_of(header)
    if own is None or other is None:
        return other == "solver/include"
    is_kept_apart = any(is_inside(path, folder) and other in rooms for folder, rooms in KEPT_APART.items())
    return ROOMS.index(other) <= ROOMS.index(own) and not is_kept_apart


def violations(root: Path) -> list[str]:
    found = []
    paths = sorted(p for layer in ("parser", "algebra", "lirr", "solver") for p in (root / layer).rglob("*.[chly]"))
    for path in paths:
        name = path.relative_to(root).as_posix()
        text = path.read_text()
        for include in re.findall(r'^#include "(.*)"', text, re.MULTILINE):
            if not may_include(name, header_path(include)):
                found.append(f"{name} may not include {include}")
        if name.startswith(NAMED) and path.suffix == ".h":
            functions = re.findall(r"^(?!typedef)\w[\w *]*[ *](\w+)\(", text, re.MULTILINE)
            found += [f"{name} declares {f}, which lacks its name" for f in functions if not f.startswith(path.stem.rstrip("s"))]
    for folder, count in Counter(p.parent for p in paths if p.suffix == ".c").items():
        if count > MOST_MODULES:
            found.append(f"{folder.relative_to(root)} has {count} modules, more than {MOST_MODULES}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(violations(Path(__file__).resolve().parent.parent)) or None)
