"""What the command line asks for, as every table sees it."""
from dataclasses import dataclass
from pathlib import Path

from sets import ProblemSet


@dataclass(frozen=True)
class Setting:
    build: Path
    sets: list[ProblemSet]
    z3: str
    other_solvers: dict[str, list[str]]
    scratch: Path
    limit: float
    runs: int
    plot: Path | None
    save: Path | None
    jobs: int
    parts: list[str]

    @property
    def program(self) -> Path:
        return self.build / "idealhorn"

    def idealhorn(self, limit: float) -> list[str]:
        """Without the option it would give up after its default, however long the limit is."""
        return [str(self.program), "--timeout", f"{limit:.3f}"]

    @property
    def peers(self) -> dict[str, list[str]]:
        return {"z3": [self.z3], **self.other_solvers}

    @property
    def cores(self) -> list[str]:
        return ["--jobs", str(self.jobs)] if self.jobs else []

    def file(self, text: str) -> Path:
        path = self.scratch / "problem.smt2"
        path.write_text(text, errors="surrogateescape")
        return path
