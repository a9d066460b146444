"""Runs one command and takes its time, peak RSS and disk use."""

import json
import os
import stat
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

Command = Sequence[str | Path]


class Failed(Exception):
    """A command ended with an error, so its figures mean nothing."""


@dataclass
class Contender:
    name: str
    command: Command
    prepare: Callable[[], object] = lambda: None  # Before each run, and not timed.
    stdin: Path = Path(os.devnull)
    stdout: Path = Path(os.devnull)
    work: Path | None = None
    result: Path | None = None


@dataclass
class Measurement:
    seconds: float
    cpu_seconds: float
    peak_rss: int
    bytes_read: int  # From the device, not from the page cache.
    work_disk: int = 0
    result_size: int = 0
    statements: int = 0
    triples: int = 0
    terms: int = 0
    stages: dict[str, float] = field(default_factory=dict)


def files_in(folder: Path) -> list[str]:
    return [os.path.join(parent, name) for parent, _, names in os.walk(folder) for name in names]


def disk_in_use(work: Path, pid_file: Path) -> int:
    """The work folder, and the process's scratch files, which have no names."""
    blocks = {}
    descriptors = []
    with suppress(OSError, ValueError):
        descriptors = files_in(Path(f"/proc/{int(pid_file.read_text())}/fd"))
    for paths, named in ((files_in(work), True), (descriptors, False)):
        for path in paths:
            with suppress(OSError):
                status = os.stat(path)
                if stat.S_ISREG(status.st_mode) and (named or status.st_nlink == 0):
                    blocks[status.st_ino] = status.st_blocks
    return 512 * sum(blocks.values())


class DiskWatch(threading.Thread):
    """Samples the disk in use, with at most a hundredth of a core."""

    def __init__(self, work: Path | None, pid_file: Path) -> None:
        super().__init__(daemon=True)
        self.work, self.pid_file = work, pid_file
        self.finished = threading.Event()
        self.peak = 0

    def run(self) -> None:
        pause = 0.02
        while self.work:
            is_last = self.finished.wait(pause)
            before = time.thread_time()
            self.peak = max(self.peak, disk_in_use(self.work, self.pid_file))
            pause = max(0.02, 100 * (time.thread_time() - before))
            if is_last:
                return


def add_result_figures(measurement: Measurement, result: Path) -> None:
    measurement.result_size = sum(map(os.path.getsize, files_in(result)))
    with suppress(FileNotFoundError):
        manifest = json.loads((result / "manifest.json").read_text())
        measurement.statements, measurement.triples = manifest["statements"], manifest["triples"]
        measurement.terms = manifest["terms"]
        measurement.stages = {cost["stage"]: cost["seconds"] for cost in manifest["stages"]}


def measure(contender: Contender) -> Measurement:
    contender.prepare()
    os.sync()  # So that no earlier writes are charged to this run's syncs.
    with (tempfile.TemporaryDirectory() as notes, open(contender.stdin) as stdin,
          open(contender.stdout, "w") as stdout):
        usage, pid_file = Path(notes, "usage"), Path(notes, "pid")
        watch = DiskWatch(contender.work, pid_file)
        watch.start()
        start = time.perf_counter()
        done = subprocess.run(["time", "-f", "%M %I %U %S", "-o", usage,
                               "sh", "-c", 'echo $$ >"$0" && exec "$@"', pid_file,
                               *contender.command],
                              stdin=stdin, stdout=stdout, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
        watch.finished.set()
        watch.join()
        if done.returncode != 0:
            message = done.stderr[-600:].decode(errors="replace").strip()
            raise Failed(f"{contender.name} exited with {done.returncode}: {message}")
        kibibytes, sectors, user, system = usage.read_text().split()
    measurement = Measurement(seconds, float(user) + float(system), 1024 * int(kibibytes),
                              512 * int(sectors), watch.peak)
    if contender.result:
        add_result_figures(measurement, contender.result)
    return measurement


def summarise(runs: list[Measurement]) -> Measurement:
    """The median of each time, and the highest of each peak."""
    last = runs[-1]
    return Measurement(
        statistics.median(run.seconds for run in runs),
        statistics.median(run.cpu_seconds for run in runs), max(run.peak_rss for run in runs),
        max(run.bytes_read for run in runs), max(run.work_disk for run in runs),
        last.result_size, last.statements, last.triples, last.terms,
        {stage: statistics.median(run.stages[stage] for run in runs) for stage in last.stages})
