"""The table of the best summaries of all loops of each script."""
import re
from itertools import product
from pathlib import Path

from measure import repeated
from printing import duration, header, row, tally
from sets import asks_for_verdict
from setting import Setting


def summary_script(s: Setting, path: Path, commands: str = "(get-loop-summary :degree 2)") -> Path:
    """A script that asks for no verdict has custom commands of its own."""
    if not asks_for_verdict(path):
        return path
    text = path.read_text(errors="surrogateescape")
    return s.file(re.split(r"\((?:check-sat|query)", text)[0] + commands)


def summaries(s: Setting) -> None:
    header("set", "attribute", "scripts", "summarized", "total", "median", "peak", "slowest", "complete to degree 2")
    for each, attribute in product(s.sets, (":degree auto", ":best true")):
        commands = f"(get-loop-summary {attribute})(get-info :complete-degree)"
        every = [repeated([*s.idealhorn(s.limit), summary_script(s, p, commands)], s.limit, s.runs) for p in each.scripts]
        done = [m for m in every if m.finished and "(error" not in m.output]
        complete = sum(any(int(d) >= 2 for d in re.findall(r":complete-degree (\d+)", m.output)) for m in done)
        row(each.name, f"`{attribute}`", len(every), *tally(done), duration(max((m.seconds for m in done), default=0)), complete)
