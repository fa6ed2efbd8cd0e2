"""Sets of problems: a folder of scripts, or a `.set` file of BenchExec, as CHC-COMP's benchmarks have them."""
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

import yaml


class BadSet(Exception):
    pass


@dataclass(frozen=True)
class ProblemSet:
    name: str
    root: Path
    scripts: list[Path]
    expected: dict[Path, str] = field(default_factory=dict)

    @property
    def problems(self) -> list[Path]:
        return [path for path in self.scripts if asks_for_verdict(path)]

    def name_of(self, script: Path) -> str:
        """The same wherever the folder or the checkout is, so that runs from two places compare."""
        return os.path.relpath(script, self.root)


def asks_for_verdict(path: Path) -> bool:
    return re.search(rb"\((check-sat|query)", path.read_bytes()) is not None


def read_task(path: Path) -> tuple[Path, str | None]:
    """The script of a `.yml` file, and its verdict if it has one. True means that the clauses are satisfiable."""
    try:
        task = yaml.safe_load(path.read_bytes())
        inputs = task["input_files"]
        (name,) = [inputs] if isinstance(inputs, str) else inputs
        script = path.parent / name
        verdicts = {{True: "sat", False: "unsat", None: None}[p.get("expected_verdict")] for p in task.get("properties") or []}
    except (OSError, yaml.YAMLError, AttributeError, KeyError, TypeError, ValueError) as error:
        raise BadSet(f"{path}: not a task with one input file and a verdict of true or false ({error})") from error
    if not script.is_file():
        raise BadSet(f"{path}: there is no file {script}")
    return script, verdicts.pop() if len(verdicts) == 1 else None


def tasks_listed(path: Path, root: Path) -> list[Path]:
    """Each line is a pattern, relative to the root."""
    tasks: list[Path] = []
    for number, line in enumerate(map(str.strip, path.read_text(encoding="utf-8-sig", errors="replace").splitlines()), 1):
        if not line or line.startswith(("#", "//")):
            continue
        pattern = (root / line).absolute()
        found = [pattern] if pattern.is_file() else sorted(Path(pattern.anchor).glob(str(pattern.relative_to(pattern.anchor))))
        if not found:
            raise BadSet(f"{path}:{number}: no file matches {line} in {root}; --checkout says where to look")
        tasks += found
    return list(dict.fromkeys(tasks))


def read_set(path: Path, checkout: Path | None) -> ProblemSet:
    """The tasks of a `.set` file are in the checkout, or else beside the file."""
    if path.suffix == ".set" and path.is_file():
        root = checkout or path.parent
        tasks = dict(map(read_task, tasks_listed(path, root)))
        found = ProblemSet(path.stem, root, list(tasks), {script: verdict for script, verdict in tasks.items() if verdict})
    else:
        found = ProblemSet(path.resolve().name, path, sorted(path.glob("*.smt2")))
    if not found.scripts:
        raise BadSet(f"{path} is neither a folder with .smt2 files nor a .set file with tasks")
    return found
