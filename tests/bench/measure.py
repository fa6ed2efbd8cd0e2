"""The wall time, CPU time, peak memory and output of a command."""
import os
import re
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path
from statistics import median

Command = Sequence[str | Path]

FIRST_SIGNAL_STATUS = 129  # GNU time, like a shell, exits with 128 plus the signal that ended its child


@dataclass(frozen=True)
class Measurement:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str
    finished: bool  # within the limit
    crashed: bool

    @property
    def verdict(self) -> str | None:
        """Only that of a run that ends in time. After an error a solver may have dropped an assertion, so none counts then."""
        lines = takewhile(lambda line: not line.startswith("(error"), self.output.splitlines())
        return next((line for line in lines if line in ("sat", "unsat")), None) if self.finished else None


@dataclass(frozen=True)
class Usage:
    cpu_seconds: float
    kilobytes: int


def processes_of(session: int) -> dict[int, Usage]:
    """What each has used so far. The fields of `stat` are those of proc(5), from the third on."""
    found = {}
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):  # the process may end at any moment
            fields = (folder / "stat").read_bytes().rpartition(b")")[2].split()
            if fields and int(fields[3]) == session:
                peak = re.search(rb"VmHWM:\s*(\d+)", (folder / "status").read_bytes())
                ticks = sum(map(int, fields[11:15]))
                found[int(folder.name)] = Usage(ticks / os.sysconf("SC_CLK_TCK"), int(peak[1]) if peak else 0)
    return found


def end_command(timer: int) -> Usage:
    """Kills all that GNU time started, but not GNU time, which still has to report.

    It learns nothing of a solver that dies together with its wrapper script, so the usage is also read beforehand.
    """
    with suppress(ProcessLookupError):
        os.killpg(timer, signal.SIGSTOP)  # so that no process starts while they are listed
    processes = processes_of(timer)
    for process in processes.keys() - {timer}:
        with suppress(ProcessLookupError):
            os.kill(process, signal.SIGKILL)
    with suppress(ProcessLookupError):
        # Under a very short limit GNU time has no child yet, and must not start one.
        os.killpg(timer, signal.SIGCONT if len(processes) > 1 else signal.SIGKILL)
    usages = processes.values()
    return Usage(sum(u.cpu_seconds for u in usages), max((u.kilobytes for u in usages), default=0))


def once(command: Command, limit: float, text: str = "", with_errors: bool = False) -> Measurement:
    """GNU time reads the peak: a child of Python would count Python's own memory. wait4 has the finer CPU time."""
    with tempfile.NamedTemporaryFile("r") as peak, tempfile.TemporaryFile("w+") as script:
        script.write(text)
        script.seek(0)
        start = time.perf_counter()
        with subprocess.Popen(
            ["time", "-q", "-f", "%M", "-o", peak.name, *command],
            stdin=script, stdout=subprocess.PIPE, stderr=subprocess.STDOUT if with_errors else subprocess.DEVNULL,
            text=True, errors="replace", start_new_session=True,
        ) as process:
            assert process.stdout
            at_limit: list[Usage] = []
            # To wait with a timeout would poll for the exit, and so round the time up.
            alarm = threading.Timer(limit, lambda: at_limit.append(end_command(process.pid)))
            alarm.start()
            try:
                output = process.stdout.read()
                _, status, resources = os.wait4(process.pid, 0)
                seconds = time.perf_counter() - start
                process.returncode = os.waitstatus_to_exitcode(status)
            finally:
                alarm.cancel()
                alarm.join()
                if process.returncode is None:
                    end_command(process.pid)
        usages = [Usage(resources.ru_utime + resources.ru_stime, int(peak.read() or 0)), *at_limit]
    finished = seconds <= limit and not at_limit
    return Measurement(
        seconds=seconds,
        cpu_seconds=max(u.cpu_seconds for u in usages),
        megabytes=max(u.kilobytes for u in usages) / 1024,
        output=output,
        finished=finished,
        crashed=finished and process.returncode >= FIRST_SIGNAL_STATUS,
    )


def repeated(command: Command, limit: float, runs: int) -> Measurement:
    """The median times and the largest peak. A first run that hits the limit is the only one."""
    first = once(command, limit)
    every = [first] + [once(command, limit) for _ in range(runs - 1 if first.finished else 0)]
    seconds = median(m.seconds for m in every)
    return replace(
        first,
        seconds=seconds,
        cpu_seconds=median(m.cpu_seconds for m in every),
        megabytes=max(m.megabytes for m in every),
        finished=first.finished and seconds <= limit,
    )
