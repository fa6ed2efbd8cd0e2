"""A saved run: a TSV file with a header, and a row for each problem and solver of the table of verdicts."""
import csv
import math
from dataclasses import astuple, dataclass, fields
from pathlib import Path

VERDICTS = ("sat", "unsat")
CONTRADICTED = "contradicted-"  # before a verdict that differs from the task's
RESULTS = (*VERDICTS, *(CONTRADICTED + verdict for verdict in VERDICTS), "timeout", "unknown", "error", "crash", "no-answer")


class BadRun(Exception):
    pass


@dataclass(frozen=True)
class SavedRow:
    set: str
    problem: str
    solver: str
    result: str
    wall_seconds: float
    cpu_seconds: float
    peak_mb: float
    limit_seconds: float

    @property
    def solved(self) -> bool:
        return self.result in VERDICTS

    @property
    def answer(self) -> str | None:
        """What the solver said, even if its task says otherwise."""
        said = self.result.removeprefix(CONTRADICTED)
        return said if said in VERDICTS else None


COLUMNS = [column.name for column in fields(SavedRow)]


def write_line(path: Path, mode: str, cells: list[str]) -> None:
    try:
        with path.open(mode, encoding="utf-8", errors="surrogateescape", newline="") as file:
            csv.writer(file, delimiter="\t", lineterminator="\n").writerow(cells)
    except OSError as error:
        raise BadRun(f"{path}: {error.strerror}") from error


def start_run(path: Path) -> None:
    write_line(path, "w", COLUMNS)


def append_row(path: Path, row: SavedRow) -> None:
    """Each row is written at once, so that a long run that is interrupted keeps what it has."""
    write_line(path, "a", [cell if isinstance(cell, str) else f"{cell:.4f}" for cell in astuple(row)])


def amount(column: str, text: str) -> float:
    try:
        if 0 <= float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise ValueError(f"{column} is {text!r}, and not a number of 0 or more")


def parse_row(cells: list[str]) -> SavedRow:
    if len(cells) != len(COLUMNS):
        raise ValueError(f"expected {len(COLUMNS)} columns, but found {len(cells)}")
    set_name, problem, solver, result, *numbers = cells
    if result not in RESULTS:
        raise ValueError(f"the result {result!r} is none of {', '.join(RESULTS)}")
    return SavedRow(set_name, problem, solver, result, *map(amount, COLUMNS[-len(numbers):], numbers))


def read_run(path: Path) -> list[SavedRow]:
    rows: dict[tuple[str, str, str], SavedRow] = {}
    try:
        with path.open(encoding="utf-8-sig", errors="surrogateescape", newline="") as file:
            lines = csv.reader(file, delimiter="\t")
            if next(lines, None) != COLUMNS:
                raise BadRun(f"{path}:1: not a run that --save wrote, whose columns are {', '.join(COLUMNS)}")
            for row in map(parse_row, filter(None, lines)):
                key = (row.set, row.problem, row.solver)
                if key in rows:
                    raise ValueError(f"a second row for {row.solver} on {row.problem} of {row.set}")
                rows[key] = row
    except OSError as error:
        raise BadRun(f"{path}: {error.strerror}") from error
    except (ValueError, csv.Error) as error:
        raise BadRun(f"{path}:{lines.line_num}: {error}") from error
    return list(rows.values())
