"""Times idealhorn beside z3, Singular and other solvers, one process at a time, and prints Markdown tables."""
import argparse
import math
import re
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

from ablation import ablate, parts
from bases import bases
from certificates import certificates
from comparison import compare
from generated import limits, scaling, theories
from measure import once
from printing import header, row
from saved_runs import BadRun, start_run
from sets import BadSet, ProblemSet, read_set
from setting import Setting
from summaries import summaries
from verdicts import verdicts

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "smtlib-examples"


class BadUsage(Exception):
    pass


def ablation(s: Setting) -> None:
    header("part", "what it is", "problems", "lost without it", "work without it", "at most")
    for e in ablate(s.program, [path for each in s.sets for path in each.problems], s.limit, s.parts):
        row(f"`{e.name}`", e.meaning, e.problems, len(e.lost), f"{e.ratio:.2f}", f"{e.most:.1f}")
        for path in e.lost:
            print(f"without {e.name}, {path} is lost", file=sys.stderr)


TABLES = {table.__name__: table for table in (verdicts, certificates, summaries, bases, scaling, theories, limits, ablation)}
TABLES_WITH_Z3 = {verdicts, certificates, scaling, theories}


def seconds(text: str) -> float:
    """To idealhorn a limit that rounds to 0 ms would mean none."""
    if not 0.001 <= float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not a limit of 0.001 seconds or more")
    return float(text)


def folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"there is no folder {text}")
    return Path(text)


def peer(text: str) -> tuple[str, list[str]]:
    name, _, command = text.partition("=")
    words = shlex.split(command)
    if name in ("", "idealhorn", "z3") or not words:
        raise argparse.ArgumentTypeError(f"{text} is not NAME=COMMAND, with a name other than idealhorn and z3")
    if not shutil.which(words[0]):
        raise argparse.ArgumentTypeError(f"there is no program {words[0]}")
    return name, words


def command_line() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="./build.sh bench", description=__doc__)
    parser.add_argument("sets", nargs="*", type=Path,
                        help="folders of .smt2 files, or .set files of CHC-COMP; default: the examples")
    parser.add_argument("--checkout", type=folder, metavar="DIR",
                        help="the checkout of CHC-COMP's benchmarks that .set files refer to; default: each file's folder")
    parser.add_argument("--z3", default="z3", metavar="PATH", help="the z3 of every table; default: the one on PATH")
    parser.add_argument("--solver", action="append", type=peer, default=[], metavar="NAME=COMMAND",
                        help="also ask this solver for verdicts, with the file as its last argument; may be repeated")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help=argparse.SUPPRESS)
    parser.add_argument("--timeout", type=seconds, default=10, help="seconds for a problem; default 10")
    parser.add_argument("--runs", type=int, default=3, help="runs to take the median of; default 3")
    parser.add_argument("--jobs", type=int, default=0, help="cores for idealhorn's verdicts; default: all")
    parser.add_argument("--only", action="append", choices=TABLES, help="print this table only; may be repeated")
    parser.add_argument("--part", action="append", choices=parts(), help="ablate this part only; may be repeated")
    parser.add_argument("--plot", type=Path, help="write a cactus plot to this SVG file")
    runs = parser.add_mutually_exclusive_group()
    runs.add_argument("--save", type=Path, metavar="FILE", help="write a row for each problem and solver to this TSV file")
    runs.add_argument("--compare", nargs=2, type=Path, metavar=("OLD", "NEW"),
                      help="run nothing, and print what idealhorn lost, gained and solves more slowly between two saved runs")
    return parser


def version_of_z3(program: str) -> str:
    if not shutil.which(program):
        raise BadUsage(f"there is no program {program}; give the path of z3 with --z3")
    found = re.match(r"Z3 version (\S+)", once([program, "--version"], limit=10).output)
    if not found:
        raise BadUsage(f"{program} does not answer --version as z3 does")
    return found[1]


def check_names_differ(sets: list[ProblemSet]) -> None:
    names = [each.name for each in sets]
    for name in names:
        if names.count(name) > 1:
            raise BadUsage(f"two sets are called {name}, so --save could not tell their rows apart")


def print_tables(options: argparse.Namespace) -> None:
    tables = [TABLES[name] for name in dict.fromkeys(options.only or TABLES)]
    sets = [read_set(path, options.checkout) for path in options.sets or [EXAMPLES]]
    if TABLES_WITH_Z3.intersection(tables):
        print(f"z3 is version {version_of_z3(options.z3)}.")
    if options.save:
        if verdicts not in tables:
            raise BadUsage("--save needs the table of verdicts")
        check_names_differ(sets)
        start_run(options.save)
    with tempfile.TemporaryDirectory() as scratch:
        setting = Setting(
            build=options.build,
            sets=sets,
            z3=options.z3,
            other_solvers=dict(options.solver),
            scratch=Path(scratch),
            limit=options.timeout,
            runs=options.runs,
            plot=options.plot,
            save=options.save,
            jobs=options.jobs,
            parts=options.part or list(parts()),
        )
        for table in tables:
            table(setting)


def main() -> None:
    parser = command_line()
    options = parser.parse_args()
    try:
        if not options.compare:
            print_tables(options)
        elif options.sets:
            raise BadUsage("--compare takes two saved runs, and no sets")
        else:
            compare(*options.compare)
    except (BadUsage, BadSet, BadRun) as error:
        parser.exit(2, f"{parser.prog}: error: {error}\n")


if __name__ == "__main__":
    main()
