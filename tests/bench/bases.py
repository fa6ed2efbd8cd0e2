"""The table of Gröbner bases, beside Singular."""
import re
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

import families
from measure import once
from printing import duration, header, row
from setting import Setting
from summaries import summary_script

SLOW_FOR_SINGULAR = 0.01


def singular_seconds(s: Setting, lines: list[str]) -> list[float]:
    """One for each line that Singular finishes before the limit."""
    timed = "".join(f"{line} int t=rtimer; ideal g=std(i); rtimer-t; kill t; kill r;\n" for line in lines)
    output = once(["Singular", "-q", "--no-warn", "--ticks-per-sec", "1000000"], 6 * s.limit, timed + "quit;").output
    return [int(ticks) / 1e6 for ticks in re.findall(r"^\d+$", output, re.MULTILINE)]


def basis_times(s: Setting, line: str) -> tuple[float, float]:
    """Ours and Singular's, without start-up and parsing. Whoever does not finish is charged the limit."""
    ours = once([s.build / "tests/groebner_timer"], 6 * s.limit, (line + "\n") * s.runs).output.split()[::2]
    return median([float(t) for t in ours] or [6 * s.limit]), median(singular_seconds(s, [line] * s.runs) or [6 * s.limit])


def dumped_problems(s: Setting, script: Path) -> list[str]:
    dump = s.scratch / "dump"
    once([s.program, "--jobs", "1", "--timeout", "2", "--dump-groebner", dump, script], s.limit)
    return [line for line in dump.read_text().splitlines() if line.endswith(";")]


def problems_of_real_runs(s: Setting) -> Iterator[list[str]]:
    for path in (p for each in s.sets for p in each.scripts):
        yield list(dict.fromkeys(dumped_problems(s, path) + dumped_problems(s, summary_script(s, path))))
    for loop in (families.recurrence(4), families.rotation(4), families.rotation(5)):
        yield dumped_problems(s, s.file(loop + "(get-loop-summary T)"))


def bases(s: Setting) -> None:
    header("Gröbner bases", "idealhorn", "Singular", "time ratio")
    for name, line in [("Katsura-7", families.katsura(7)), ("Cyclic-6", families.cyclic(6))]:
        ours, theirs = basis_times(s, line)
        row(name, duration(ours), duration(theirs), f"{ours / theirs:.2f}")
    slow: dict[str, None] = {}
    for lines in problems_of_real_runs(s):
        seconds = singular_seconds(s, lines) if lines else []
        slow |= dict.fromkeys(line for line, t in zip(lines, seconds + [6 * s.limit]) if t >= SLOW_FOR_SINGULAR)
    pairs = [pair for pair in (basis_times(s, line) for line in slow) if pair[1] >= SLOW_FOR_SINGULAR]
    if pairs:
        ratios = [a / b for a, b in pairs]
        name = f"{len(pairs)} from real runs that take Singular 10 ms or more; it is ahead on {sum(r > 1 for r in ratios)}"
        row(name, *(duration(sum(side)) for side in zip(*pairs)), f"{geometric_mean(ratios):.2f}")
