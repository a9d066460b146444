"""The cases that count a run's reads and serial work, or hold it against another version."""

import filecmp
import json
import os
import subprocess
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from .bench import MIB, Bench
from .measure import Contender, Failed

DATA_FILES = ["terms.kog", "ids.kog", "ranks.kog", "triples.kog", "classes.kog"]


def graphs(bench: Bench, *sizes: int) -> list[Path]:
    """The last graphs that --graph named, or else LUBM of these sizes."""
    return bench.graphs[-len(sizes):] or [bench.inputs.text("lubm", size) for size in sizes]


def count_reads(contender: Contender) -> tuple[int, int]:
    """Read calls and their bytes, which Linux adds to a shell's once it has waited for a child."""
    contender.prepare()
    report = subprocess.run(["sh", "-c", '"$@" && cat /proc/$$/io', "sh", *contender.command],
                            check=True, stdout=subprocess.PIPE, text=True).stdout
    counters = dict(line.split(": ") for line in report.splitlines())
    calls, size = int(counters["syscr"]), int(counters["rchar"])
    print(f"  {contender.name}: {calls:,} read calls, {size / MIB:,.0f} MiB")
    return calls, size


def reads(bench: Bench, size: int) -> None:
    pair = graphs(bench, max(size // 10, 1), max(size // 10, 1) * 10)
    if len(pair) != 2:
        raise Failed("it needs --graph twice: a graph, and one of ten times its size")
    small, large = (count_reads(bench.encoder(graph.name, graph, memory=64)) for graph in pair)
    bench.at_most("times the read calls for ten times the input", large[0] / small[0], 13)
    bench.at_most("times the bytes read", large[1] / small[1], 16)


def thread_times(process: int) -> dict[str, int]:
    times = {}
    with suppress(OSError):
        for thread in os.listdir(f"/proc/{process}/task"):
            with suppress(OSError, IndexError):
                schedule = Path(f"/proc/{process}/task/{thread}/schedstat").read_text()
                times[thread] = int(schedule.split()[0])
    return times


def watch_threads(contender: Contender) -> tuple[float, int]:
    """The serial share of the CPU time, and the peak RSS in bytes.

    The CPU time of a twentieth of a second is serial if one thread had nine tenths of it.
    """
    contender.prepare()
    process = os.posix_spawn(contender.command[0], tuple(contender.command), os.environ)
    before: dict[str, int] = {}
    serial = 0
    while not (ended := os.wait4(process, os.WNOHANG))[0]:
        time.sleep(0.05)
        now = thread_times(process)
        gains = [spent - before.get(thread, 0) for thread, spent in now.items()]
        serial += sum(gains) if max(gains, default=0) >= 0.9 * sum(gains) else 0
        before |= now
    _, status, usage = ended
    if status != 0:
        raise Failed(f"{contender.name} exited with {os.waitstatus_to_exitcode(status)}")
    return serial / 1e9 / (usage.ru_utime + usage.ru_stime), 1024 * usage.ru_maxrss


def many_threads(bench: Bench, size: int) -> None:
    graph = bench.graph(size)
    for count in (16, 64):
        serial, peak = watch_threads(bench.encoder("kognac-stage", graph, memory=1024,
                                                   threads=count))
        bench.at_most(f"{count} threads: serial share of the CPU time, in %", 100 * serial, 2)
        bench.at_most(f"{count} threads: peak RSS in MiB", peak / MIB, 1024)


def format_of(bench: Bench) -> object:
    return json.loads((bench.output / "current/manifest.json").read_text())["format_version"]


def release(bench: Bench, size: int) -> None:
    if not bench.release:
        print("  skipped: --release names no program")
        return
    other = replace(bench, program=bench.release, scratch=bench.scratch / "release")
    for graph in bench.graphs or graphs(bench, size):
        theirs, ours = bench.compare(other.encoder("release", graph),
                                     bench.encoder(graph.name, graph))
        if format_of(other) == format_of(bench):
            same, _, _ = filecmp.cmpfiles(other.output / "current", bench.output / "current",
                                          DATA_FILES, shallow=False)
            bench.at_least("data files with the same bytes", len(same), len(DATA_FILES))
        elif (theirs.triples, theirs.terms) != (ours.triples, ours.terms):
            raise Failed(f"the two results of {graph.name} differ in their triples or terms")
        bench.at_least("times as fast as the release", theirs.seconds / ours.seconds,
                       1.5 if bench.graphs else 1.2)
