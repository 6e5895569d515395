"""What the benchmarks share: where things are, timing a command, and printing a figure beside its target.

SANMEN names the program to measure, by default build/sanmen.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SANMEN = Path(os.environ.get("SANMEN", ROOT / "build" / "sanmen")).resolve()
SHARED = Path(os.environ.get("SANMEN_SHARED", ROOT.parent / "shared"))

Command = Sequence[str | Path]


@dataclass
class Run:
    seconds: float
    processor_seconds: float  # User and system, with those of its children.
    peak_megabytes: float  # Of its largest process.
    status: int
    output: str


def run(command: Command, statuses: Sequence[int] = (0,)) -> Run:
    """Ends the benchmark if the exit status is not among `statuses`."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors, tempfile.NamedTemporaryFile() as peak:
        start = time.perf_counter()
        # A child of Python would inherit Python's own peak of memory; one of GNU time's starts small.
        process = subprocess.Popen(["/usr/bin/time", "-q", "-f", "%M", "-o", peak.name, *command],
                                   stdin=subprocess.DEVNULL, stdout=output, stderr=errors)
        _, ending, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(ending)
        if process.returncode not in statuses:
            errors.seek(0)
            sys.exit(f"{errors.read().decode(errors='replace')}{command[0]} exited with {process.returncode}")
        output.seek(0)
        return Run(seconds, usage.ru_utime + usage.ru_stime, int(peak.read()) / 1024, process.returncode,
                   output.read().decode(errors="replace"))


def median_run(command: Command, repeats: int = 5, statuses: Sequence[int] = (0,)) -> Run:
    runs = [run(command, statuses) for _ in range(repeats)]
    middle = statistics.median_low(each.seconds for each in runs)
    return next(each for each in runs if each.seconds == middle)


@contextmanager
def scratch_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="sanmen-bench-") as name:
        yield Path(name)


def shared(name: str) -> Path:
    """A path in the shared material; ends the benchmark if that is absent."""
    path = SHARED / name
    if not path.exists():
        sys.exit(f"{path} is absent: set SANMEN_SHARED to the folder that holds {name}")
    return path


def report(name: str, value: float, unit: str = "", *, least: float | None = None, most: float | None = None) -> bool:
    """Prints one figure, and returns whether it meets its target."""
    met = (least is None or value >= least) and (most is None or value <= most)
    targets = [f"{words} {bound:g}" for words, bound in (("at least", least), ("at most", most)) if bound is not None]
    verdict = f"{'meets' if met else 'MISSES'} {' and '.join(targets)}" if targets else ""
    print(f"{name:<58}{value:>10.4g} {unit:<6}{verdict}".rstrip(), flush=True)
    return met
