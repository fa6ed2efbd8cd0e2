"""What changed for idealhorn between two saved runs."""
import sys
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from printing import duration, header, row
from saved_runs import BadRun, SavedRow, read_run

SLOWER_FACTOR = 1.5
SLOWER_SECONDS = 0.1  # a smaller difference is within the noise of starting a process on a busy machine
SHORTEST = 0.001  # a ratio needs times above 0


@dataclass(frozen=True)
class Pair:
    old: SavedRow
    new: SavedRow

    @property
    def solved_by_both(self) -> bool:
        return self.old.solved and self.new.solved

    @property
    def ratio(self) -> float:
        return max(self.new.cpu_seconds, SHORTEST) / max(self.old.cpu_seconds, SHORTEST)

    @property
    def is_lost(self) -> bool:
        return self.old.solved and not self.new.solved

    @property
    def is_gained(self) -> bool:
        return self.new.solved and not self.old.solved

    @property
    def is_slower(self) -> bool:
        extra = self.new.cpu_seconds - self.old.cpu_seconds
        return self.solved_by_both and self.ratio >= SLOWER_FACTOR and extra >= SLOWER_SECONDS

    @property
    def is_changed(self) -> bool:
        return {self.old.answer, self.new.answer} == {"sat", "unsat"}


def rows_of_idealhorn(path: Path) -> dict[tuple[str, str], SavedRow]:
    return {(saved.set, saved.problem): saved for saved in read_run(path) if saved.solver == "idealhorn"}


def print_changes(changes: dict[str, list[Pair]]) -> None:
    header("change", "set", "problem", "old", "CPU time", "new", "CPU time")
    for change, pairs in changes.items():
        for pair in pairs:
            sides = [cell for side in (pair.old, pair.new) for cell in (side.result, duration(side.cpu_seconds))]
            row(change, pair.old.set, pair.old.problem, *sides)
    print()


def print_totals(pairs: list[Pair], changes: dict[str, list[Pair]]) -> None:
    solved = f"{sum(pair.old.solved for pair in pairs)} then {sum(pair.new.solved for pair in pairs)} solved"
    counts = ", ".join(f"{len(found)} {change}" for change, found in changes.items())
    ratios = [pair.ratio for pair in pairs if pair.solved_by_both]
    mean = f"{geometric_mean(ratios):.2f}" if ratios else "-"
    print(f"Of {len(pairs)} in both runs: {solved}, {counts}. CPU time ratio {mean} on the {len(ratios)} that both solve.")


def compare(old_path: Path, new_path: Path) -> None:
    old, new = rows_of_idealhorn(old_path), rows_of_idealhorn(new_path)
    pairs = [Pair(old[key], new[key]) for key in old if key in new]
    if not pairs:
        raise BadRun(f"{old_path} and {new_path} have no problem in common, by the names of set and problem")
    changes = {
        "changed": [pair for pair in pairs if pair.is_changed],
        "lost": [pair for pair in pairs if pair.is_lost],
        "gained": [pair for pair in pairs if pair.is_gained],
        "slower": sorted((pair for pair in pairs if pair.is_slower), key=lambda pair: pair.ratio, reverse=True),
    }
    print(f"Slower means at least {SLOWER_FACTOR:g} times the CPU time, and at least {SLOWER_SECONDS:g} s more.")
    if any(changes.values()):
        print_changes(changes)
    for before, after in sorted({(pair.old.limit_seconds, pair.new.limit_seconds) for pair in pairs}):
        if before != after:
            print(f"The limits differ: {before:g} s in the old run, and {after:g} s in the new.")
    if len(old) > len(pairs) or len(new) > len(pairs):
        print(f"Not compared: {len(old) - len(pairs)} only in {old_path}, and {len(new) - len(pairs)} only in {new_path}.")
    print_totals(pairs, changes)
    if changes["changed"]:
        sys.exit(f"{len(changes['changed'])} of idealhorn's verdicts changed")
