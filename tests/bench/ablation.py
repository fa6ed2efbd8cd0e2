"""Switches off each part of the search in turn. Work is counted, so the runs may share the machine."""
import os
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from measure import Measurement, once

SOLVER = Path(__file__).resolve().parents[2] / "solver"


@dataclass(frozen=True)
class Earnings:
    name: str
    meaning: str
    problems: int
    lost: list[Path]
    ratio: float  # of the work without the part to the work with it, on the problems that are not lost
    most: float


def parts() -> dict[str, str]:
    """The meanings of the rows of the strategy, and of the tunables whose range starts at 0."""
    rows = re.findall(r'\{"(\w+)",.*"(.*)"\}', (SOLVER / "search/strategy.c").read_text())
    switches = re.findall(r'ROW\((\w+), *\d+, 0,.*"(.*)"\)', (SOLVER / "task/tunables.h").read_text())
    return dict(rows + switches)


def work(m: Measurement) -> float:
    """In milliseconds, with 1 for the start. Only the search of Horn clauses reports any."""
    found = re.search(r"after ([\d.]+) ms of work by all", m.output)
    return 1 + (float(found[1]) if found else 0)


def ablate(program: Path, problems: list[Path], limit: float, names: list[str]) -> Iterator[Earnings]:
    """On the problems that are solved within the limit. One is lost if twice the limit is not enough without the part."""
    def run_all(paths: list[Path], seconds: float, *options: str) -> dict[Path, Measurement]:
        command: list[str | Path] = [program, "--jobs", "1", "--timeout", str(seconds), "-v", *options]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            return dict(zip(paths, pool.map(lambda path: once([*command, path], seconds, with_errors=True), paths)))

    usual = {path: m for path, m in run_all(problems, limit).items() if m.verdict}
    for name in names:
        # A part that announces itself cannot have changed a run in which it did not.
        meaning = parts()[name]
        reached = [path for path, m in usual.items() if re.search(rf"(: |\d ){re.escape(meaning)}(:|\n)", m.output)]
        without = run_all(reached or list(usual), 2 * limit, "--tune", f"{name}=0")
        for path, m in without.items():
            if m.verdict not in (None, usual[path].verdict):
                raise SystemExit(f"{path}: the verdict changes without {name}")
        ratios = [work(m) / work(usual[path]) for path, m in without.items() if m.verdict] or [1]
        lost = [path for path, m in without.items() if not m.verdict]
        yield Earnings(name, meaning, len(without), lost, geometric_mean(ratios), max(ratios))
