"""Times idealhorn beside z3, Singular and other solvers, one process at a time, and prints Markdown tables."""
import argparse
import math
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

from ablation import ablate, parts
from bases import bases
from certificates import certificates
from generated import limits, scaling, theories
from printing import header, row
from sets import BadSet, read_set
from setting import Setting
from summaries import summaries
from verdicts import verdicts

EXAMPLES = Path(__file__).resolve().parents[2] / "smtlib-examples"


def ablation(s: Setting) -> None:
    header("part", "what it is", "problems", "lost without it", "work without it", "at most")
    for e in ablate(s.program, [path for each in s.sets for path in each.problems], s.limit, s.parts):
        row(f"`{e.name}`", e.meaning, e.problems, len(e.lost), f"{e.ratio:.2f}", f"{e.most:.1f}")
        for path in e.lost:
            print(f"without {e.name}, {path} is lost", file=sys.stderr)


def seconds(text: str) -> float:
    """To idealhorn a limit that rounds to 0 ms would mean none."""
    if not 0.001 <= float(text) < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not a limit of 0.001 seconds or more")
    return float(text)


def peer(text: str) -> tuple[str, list[str]]:
    name, _, command = text.partition("=")
    words = shlex.split(command)
    if name in ("", "idealhorn") or not words:
        raise argparse.ArgumentTypeError(f"{text} is not NAME=COMMAND, with a name other than idealhorn")
    if not shutil.which(words[0]):
        raise argparse.ArgumentTypeError(f"there is no program {words[0]}")
    return name, words


def main() -> None:
    tables = {table.__name__: table for table in (verdicts, certificates, summaries, bases, scaling, theories, limits, ablation)}
    parser = argparse.ArgumentParser(prog="./build.sh bench", description=__doc__)
    parser.add_argument("sets", nargs="*", type=Path, default=[EXAMPLES],
                        help="folders of .smt2 files, or .set files of CHC-COMP; default: the examples")
    parser.add_argument("--solver", action="append", type=peer, default=[("z3", ["z3"])], metavar="NAME=COMMAND",
                        help="also ask this solver for verdicts, with the file as its last argument; may be repeated")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--timeout", type=seconds, default=10, help="seconds for a problem; default 10")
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
    peers = dict(options.solver)
    with tempfile.TemporaryDirectory() as scratch:
        setting = Setting(options.build, sets, peers, Path(scratch), options.timeout, options.runs, options.plot, options.jobs,
                          options.part or list(parts()))
        for name in options.only or tables:
            tables[name](setting)


if __name__ == "__main__":
    main()
