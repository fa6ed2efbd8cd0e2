"""The table of certificates: how many of them z3 and cvc5 confirm, and what it costs to write them."""
import re
import sys
from pathlib import Path
from statistics import geometric_mean

from measure import Measurement, once, repeated
from printing import header, row, tally
from setting import Setting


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
    longer = 3 * s.limit  # a certificate takes time beyond the verdict
    judges = ([s.z3], ["cvc5", "--incremental"])
    for each in s.sets:
        ratios, judged = [], []
        for path in each.problems:
            proof.unlink(missing_ok=True)
            plain = repeated([*s.idealhorn(s.limit), *s.cores, path], s.limit, s.runs)
            if not plain.verdict:
                continue
            asked = repeated([*s.idealhorn(longer), *s.cores, "--certificate", proof, path], longer, s.runs)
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
