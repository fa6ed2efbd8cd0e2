"""The table of verdicts: who solves which problems, and at what cost."""
import sys
from dataclasses import replace
from pathlib import Path
from statistics import geometric_mean

from cactus import cactus
from measure import Measurement, repeated
from printing import header, row, tally
from saved_runs import CONTRADICTED, SavedRow, append_row
from sets import ProblemSet
from setting import Setting

Outcome = dict[str, Measurement]  # of one problem, by solver


def contradicts(m: Measurement, expected: str | None) -> bool:
    return {m.verdict, expected} == {"sat", "unsat"}


def result(m: Measurement, expected: str | None) -> str:
    """The verdict, or why there is none that counts."""
    if m.verdict:
        return CONTRADICTED + m.verdict if contradicts(m, expected) else m.verdict
    if not m.finished:
        return "timeout"
    if m.crashed:
        return "crash"
    if "(error" in m.output:
        return "error"
    return "unknown" if "unknown" in m.output.splitlines() else "no-answer"


def saved_row(s: Setting, problems: ProblemSet, path: Path, solver: str, m: Measurement) -> SavedRow:
    return SavedRow(
        set=problems.name,
        problem=problems.name_of(path),
        solver=solver,
        result=result(m, problems.expected.get(path)),
        wall_seconds=m.seconds,
        cpu_seconds=m.cpu_seconds,
        peak_mb=m.megabytes,
        limit_seconds=s.limit,
    )


def solve(s: Setting, problems: ProblemSet, path: Path) -> tuple[Outcome, bool]:
    """Also tells whether our verdict is in doubt. A verdict that contradicts the expected one is struck out."""
    commands = {"idealhorn": [*s.idealhorn(s.limit), *s.cores], **s.peers}
    outcome = {name: repeated([*command, path], s.limit, s.runs) for name, command in commands.items()}
    if s.save:
        for name, m in outcome.items():
            append_row(s.save, saved_row(s, problems, path, name, m))
    expected = problems.expected.get(path)
    said = {name: m.verdict for name, m in outcome.items() if m.verdict} | ({"its task": expected} if expected else {})
    if len(set(said.values())) > 1:
        print(f"{path}: " + ", ".join(f"{name} says {verdict}" for name, verdict in said.items()), file=sys.stderr)
    in_doubt = any(contradicts(outcome["idealhorn"], verdict) for verdict in ([expected] if expected else said.values()))
    return {name: replace(m, output="") if contradicts(m, expected) else m for name, m in outcome.items()}, in_doubt


def verdict_row(name: str, outcomes: list[Outcome], peers: list[str]) -> None:
    cells = tally([o["idealhorn"] for o in outcomes if o["idealhorn"].verdict])
    for peer in peers:
        pairs = [(o["idealhorn"], o[peer]) for o in outcomes if o[peer].verdict]
        ratios = [a.seconds / b.seconds for a, b in pairs if a.verdict]
        cells += [*tally([b for _, b in pairs]), len(pairs) - len(ratios), f"{geometric_mean(ratios):.2f}" if ratios else "-"]
    row(name, len(outcomes), *cells)


def verdicts(s: Setting) -> None:
    columns, peers = ["total", "median", "peak"], list(s.peers)
    header("set", "problems", "idealhorn", *columns, *(cell for p in peers for cell in (p, *columns, f"{p} only", "time ratio")))
    every: list[Outcome] = []
    doubts = 0
    for each in s.sets:
        results = [solve(s, each, path) for path in each.problems]
        if results:
            verdict_row(each.name, [outcome for outcome, _ in results], peers)
        every += [outcome for outcome, _ in results]
        doubts += sum(in_doubt for _, in_doubt in results)
    verdict_row("all", every, peers)
    if s.plot and every:
        times = {name: [o[name].seconds for o in every if o[name].verdict] for name in every[0]}
        s.plot.write_text(cactus(times, len(every), s.limit))
    if doubts:
        sys.exit(f"{doubts} of idealhorn's verdicts are contradicted")
