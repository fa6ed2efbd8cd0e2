"""The tables of generated scripts: size, theories, and how well the limits hold."""
import sys

import families
from measure import repeated
from printing import cost, header, row
from setting import Setting


def scripts_table(s: Setting, rows: list[tuple[str, str, bool, int]]) -> None:
    header("script", "idealhorn", "z3", "time ratio")
    for name, text, for_z3, runs in rows:
        path, limit = s.file(text), s.limit * (6 if len(text) > 1 << 20 else 1)
        ours = repeated([*s.idealhorn(limit), path], limit, runs)
        if ours.finished and ("(error" in ours.output or "unknown" in ours.output):
            sys.exit(f"{name}: {ours.output}")
        theirs = repeated([s.z3, path], limit, runs) if for_z3 else None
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
