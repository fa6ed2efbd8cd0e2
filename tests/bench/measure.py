"""The wall time, peak memory and output of a command."""
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path
from statistics import median

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Measurement:
    seconds: float
    megabytes: float
    output: str
    finished: bool

    @property
    def verdict(self) -> str | None:
        """After an error a solver may have dropped an assertion, so what it says then does not count."""
        lines = takewhile(lambda line: not line.startswith("(error"), self.output.splitlines())
        return next((line for line in lines if line in ("sat", "unsat")), None)


def once(command: Command, limit: float, text: str = "", with_errors: bool = False) -> Measurement:
    """GNU time reads the peak: a child of Python would count Python's own memory."""
    with tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        process = subprocess.Popen(
            ["time", "-q", "-f", "%M", "-o", peak.name, *command],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT if with_errors else subprocess.DEVNULL,
            text=True, errors="replace", start_new_session=True,
        )
        # With a timeout, communicate would poll for the exit, and so round the time up.
        alarm = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        alarm.start()
        try:
            output = process.communicate(text)[0]
        finally:
            alarm.cancel()
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
        seconds = time.perf_counter() - start
        return Measurement(seconds, int(peak.read() or 0) / 1024, output, process.returncode >= 0)


def repeated(command: Command, limit: float, runs: int) -> Measurement:
    """The median time and the largest peak. A first run that hits the limit is the only one."""
    first = once(command, limit)
    every = [first] + [once(command, limit) for _ in range(runs - 1 if first.finished else 0)]
    return replace(first, seconds=median(m.seconds for m in every), megabytes=max(m.megabytes for m in every))
