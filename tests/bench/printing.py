"""The rows and cells of Markdown tables."""
from statistics import median

from measure import Measurement


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def duration(seconds: float) -> str:
    return f"{1000 * seconds:.0f} ms" if seconds < 0.9995 else f"{seconds:.1f} s"


def cost(m: Measurement) -> str:
    return f"{duration(m.seconds)}, {m.megabytes:.0f} MB" if m.finished else f"over {duration(m.seconds)}"


def tally(solved: list[Measurement]) -> list[object]:
    if not solved:
        return [0, "-", "-", "-"]
    times = [m.seconds for m in solved]
    return [len(solved), duration(sum(times)), duration(median(times)), f"{max(m.megabytes for m in solved):.0f} MB"]
