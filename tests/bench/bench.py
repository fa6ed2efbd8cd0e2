"""Times idealhorn beside z3, Singular and other solvers, one process at a time, and prints Markdown tables."""
import argparse
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import geometric_mean, median

import families
from ablation import ablate, parts
from cactus import cactus
from measure import Measurement, once, repeated
from sets import BadSet, ProblemSet, asks_for_verdict, read_set

EXAMPLES = Path(__file__).resolve().parents[2] / "smtlib-examples"
SLOW_FOR_SINGULAR = 0.01
WASM_Z3 = "z3-solver@5.2.0"


@dataclass(frozen=True)
class Setting:
    build: Path
    sets: list[ProblemSet]
    peers: dict[str, list[str]]
    scratch: Path
    limit: float
    runs: int
    plot: Path | None
    jobs: int
    parts: list[str]

    @property
    def program(self) -> Path:
        return self.build / "idealhorn"

    @property
    def cores(self) -> list[str]:
        return ["--jobs", str(self.jobs)] if self.jobs else []

    def file(self, text: str) -> Path:
        path = self.scratch / "problem.smt2"
        path.write_text(text, errors="surrogateescape")
        return path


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


Outcome = dict[str, Measurement]  # of one problem, by solver


def contradicts(m: Measurement, expected: str | None) -> bool:
    return {m.verdict, expected} == {"sat", "unsat"}


def solve(s: Setting, path: Path, expected: str | None) -> tuple[Outcome, bool]:
    """Also tells whether our verdict is in doubt. A verdict that contradicts the expected one is struck out."""
    commands = {"idealhorn": [str(s.program), *s.cores], **s.peers}
    outcome = {name: repeated([*command, path], s.limit, s.runs) for name, command in commands.items()}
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
        results = [solve(s, path, each.expected.get(path)) for path in each.problems]
        if results:
            verdict_row(each.name, [outcome for outcome, _ in results], peers)
        every += [outcome for outcome, _ in results]
        doubts += sum(in_doubt for _, in_doubt in results)
    verdict_row("all", every, peers)
    if s.plot and every:
        s.plot.write_text(cactus({name: [o[name].seconds for o in every if o[name].verdict] for name in every[0]}, len(every), s.limit))
    if doubts:
        sys.exit(f"{doubts} of idealhorn's verdicts are contradicted")


def is_confirmed(s: Setting, judge: list[str], proof: Path) -> Measurement | None:
    m = once([*judge, proof], s.limit)
    return m if m.output.split() == ["unsat"] * proof.read_text(errors="replace").count("(check-sat)") else None


def is_safe(path: Path, verdict: str | None) -> bool:
    """Without rules or the logic HORN, `sat` may be the answer to a plain formula."""
    script = path.read_bytes()
    if b"(query" in script:
        return verdict == "unsat"
    return verdict == "sat" and re.search(rb"\(set-logic\s+HORN", script) is not None


def certificates(s: Setting) -> None:
    header("set", "safe", "z3 confirms", "median", "cvc5 confirms", "median", "time ratio")
    proof = s.scratch / "proof.smt2"
    judges = (["z3"], ["cvc5", "--incremental"])
    for each in s.sets:
        ratios, judged = [], []
        for path in each.problems:
            proof.unlink(missing_ok=True)
            plain = repeated([s.program, *s.cores, path], s.limit, s.runs)
            if not plain.verdict:
                continue
            asked = repeated([s.program, *s.cores, "--certificate", proof, path], 3 * s.limit, s.runs)
            exists = proof.exists()
            if not exists and not is_safe(path, plain.verdict):
                continue
            if exists and "keeps the rules" not in once([s.build / "idealhorn-audit", path, proof], s.limit).output:
                sys.exit(f"{path}: the audit refuses its certificate")
            ratios.append(asked.seconds / plain.seconds)
            judged.append([is_confirmed(s, judge, proof) if exists else None for judge in judges])
        if ratios:
            confirmed = [tally([m for m in side if m]) for side in zip(*judged)]
            row(each.name, len(ratios), *(cell for t in confirmed for cell in (t[0], t[2])), f"{geometric_mean(ratios):.2f}")


def summary_script(s: Setting, path: Path, commands: str = "(get-loop-summary :degree 2)") -> Path:
    """A script that asks for no verdict has custom commands of its own."""
    if not asks_for_verdict(path):
        return path
    text = path.read_text(errors="surrogateescape")
    return s.file(re.split(r"\((?:check-sat|query)", text)[0] + commands)


def summaries(s: Setting) -> None:
    header("set", "scripts", "summarized", "total", "median", "peak", "slowest", "complete to degree 2")
    commands = "(get-loop-summary :degree auto)(get-info :complete-degree)"
    for each in s.sets:
        every = [repeated([s.program, summary_script(s, p, commands)], s.limit, s.runs) for p in each.scripts]
        done = [m for m in every if m.finished and "(error" not in m.output]
        complete = sum(any(int(d) >= 2 for d in re.findall(r":complete-degree (\d+)", m.output)) for m in done)
        row(each.name, len(every), *tally(done), duration(max((m.seconds for m in done), default=0)), complete)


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


def scripts_table(s: Setting, rows: list[tuple[str, str, bool, int]]) -> None:
    header("script", "idealhorn", "z3", "time ratio")
    for name, text, for_z3, runs in rows:
        path, limit = s.file(text), s.limit * (6 if len(text) > 1 << 20 else 1)
        ours = repeated([s.program, path], limit, runs)
        if "(error" in ours.output or "unknown" in ours.output:
            sys.exit(f"{name}: {ours.output}")
        theirs = repeated(["z3", path], limit, runs) if for_z3 else None
        if theirs and theirs.finished and "unknown" not in theirs.output:
            row(name, cost(ours), cost(theirs), f"{ours.seconds / theirs.seconds:.2f}")
        else:
            row(name, cost(ours), "no answer" if theirs else "-", "-")


def scaling(s: Setting) -> None:
    scripts_table(s, [
        ("empty", "", True, 10 * s.runs),
        ("`(check-sat)` alone", "(check-sat)", True, 10 * s.runs),
        ("50 MB of clauses, read only", families.large_script(50), True, s.runs),
        ("20 loops in sequence", families.loops_in_sequence(20), True, s.runs),
        ("200 loops in sequence", families.loops_in_sequence(200), True, s.runs),
        ("20 loops that keep one product", families.loops_with_one_product(20), False, s.runs),
        ("200 loops that keep one product", families.loops_with_one_product(200), False, s.runs),
        ("summary of 40 variables in pairs, and a counter", families.independent_pairs(20), False, s.runs),
    ])


def theories(s: Setting) -> None:
    proofs = [(f"a cube by additions, at {width} bits", families.word_cubes(width)) for width in (8, 32, 64, 256)]
    proofs.append(("an array of squares", families.array_of_squares()))
    loops = [(f"summary of a recurrence of order {order}", families.shift(order, "(- a1 a0)")) for order in (5, 6, 7)]
    loops.append(("summary of a body with 80 `ite` terms", families.conditional_sums(40)))
    scripts_table(s, [(name, text + "(check-sat)", True, s.runs) for name, text in proofs]
                  + [(name, text + "(get-loop-summary T)", False, s.runs) for name, text in loops])


def limits(s: Setting) -> None:
    options = ["--timeout 1", "--timeout 5", "--memory 50", "--memory 200"]
    header("script that does not finish", *(f"`{option}`" for option in options))
    for name, text in [
        ("`check-sat` on Collatz cycles", families.OPEN_PROBLEM + "(check-sat)"),
        ("summary of two equal recurrences of order 6", families.twin_recurrences(6) + "(get-loop-summary T)"),
    ]:
        runs = [repeated([s.program, "-T:20", *option.split(), s.file(text)], 30, s.runs) for option in options]
        row(name, *(f"{m.seconds:.2f} s" if "time" in o else f"{m.megabytes:.0f} MB" for o, m in zip(options, runs)))


def ablation(s: Setting) -> None:
    header("part", "what it is", "problems", "lost without it", "work without it", "at most")
    for e in ablate(s.program, [path for each in s.sets for path in each.problems], s.limit, s.parts):
        row(f"`{e.name}`", e.meaning, e.problems, len(e.lost), f"{e.ratio:.2f}", f"{e.most:.1f}")
        for path in e.lost:
            print(f"without {e.name}, {path} is lost", file=sys.stderr)


def peer(text: str) -> tuple[str, list[str]]:
    name, _, command = text.partition("=")
    words = shlex.split(command)
    if name in ("", "idealhorn") or not words:
        raise argparse.ArgumentTypeError(f"{text} is not NAME=COMMAND, with a name other than idealhorn")
    if not shutil.which(words[0]):
        raise argparse.ArgumentTypeError(f"there is no program {words[0]}")
    return name, words


def wasm_z3(build: Path) -> list[str]:
    if not shutil.which("npm"):
        sys.exit("--z3-wasm needs Node.js and npm (Debian's nodejs and npm)")
    home = build / "z3-wasm"
    if subprocess.run(["npm", "install", "--ignore-scripts", "--prefix", home, WASM_Z3], stdout=sys.stderr, check=False).returncode:
        sys.exit(f"npm could not install {WASM_Z3}")
    print(f"z3-wasm is {WASM_Z3}. It runs as WebAssembly, so only its counts compare, and not its time or memory.")
    return ["node", str(shutil.copy(Path(__file__).with_name("z3-wasm.js"), home))]


def main() -> None:
    tables = {table.__name__: table for table in (verdicts, certificates, summaries, bases, scaling, theories, limits, ablation)}
    parser = argparse.ArgumentParser(prog="./build.sh bench", description=__doc__)
    parser.add_argument("sets", nargs="*", type=Path, default=[EXAMPLES],
                        help="folders of .smt2 files, or .set files of CHC-COMP; default: the examples")
    parser.add_argument("--solver", action="append", type=peer, default=[("z3", ["z3"])], metavar="NAME=COMMAND",
                        help="also ask this solver for verdicts, with the file as its last argument; may be repeated")
    parser.add_argument("--z3-wasm", action="store_true", help="also ask the current z3 from npm; only its counts compare")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--timeout", type=float, default=10, help="seconds for a problem; default 10")
    parser.add_argument("--runs", type=int, default=3, help="runs to take the median of; default 3")
    parser.add_argument("--jobs", type=int, default=0, help="cores for idealhorn's verdicts; default: all")
    parser.add_argument("--only", action="append", choices=tables, help="print this table only; may be repeated")
    parser.add_argument("--part", action="append", choices=parts(), help="ablate this part only; may be repeated")
    parser.add_argument("--plot", type=Path, help="write a cactus plot to this SVG file")
    options = parser.parse_args()
    try:
        sets = [read_set(path) for path in options.sets]
    except BadSet as error:
        parser.error(str(error))
    peers = dict(options.solver) | ({"z3-wasm": wasm_z3(options.build)} if options.z3_wasm else {})
    with tempfile.TemporaryDirectory() as scratch:
        setting = Setting(options.build, sets, peers, Path(scratch), options.timeout, options.runs, options.plot, options.jobs,
                          options.part or list(parts()))
        for name in options.only or tables:
            tables[name](setting)


if __name__ == "__main__":
    main()
