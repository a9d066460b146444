"""Encodes the inputs on a cluster, and holds the figures against their targets.

`--real` starts a private Slurm cluster, which needs root, and times two nodes of one thread against
one node of two. `--simulated N` runs the workers of N nodes on this machine, two at a time, and
compares their CPU times. All runs must give the same bytes.
"""

import argparse
import csv
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

from private_cluster import PrivateCluster, enter_namespaces

PROGRAM = Path(os.environ["KOGNAC_BUILD"], "kognac-stage").resolve()
SIMULATED_SLURM = Path(__file__).resolve().parents[1] / "tests/support/simulated_slurm"
MOST_SLOWDOWN = 1.3
MOST_IMBALANCE = 1.3
MOST_SERIAL = 0.02


class Bench:
    def __init__(self, inputs: list[str], settings: list[str], folder: Path) -> None:
        self._inputs = inputs
        self._settings = settings
        self._output = folder / "out"
        self._checksums: object = None
        self.missed = False

    def encode(self, nodes: int, threads: int, **environment: str) -> float:
        """Returns the seconds that a run from nothing took."""
        shutil.rmtree(self._output, ignore_errors=True)
        settings = [*self._settings, "cluster.engine=slurm", f"cluster.nodes={nodes}",
                    f"threads={threads}"]
        start = time.monotonic()
        subprocess.run([PROGRAM, "encode", *self._inputs, "-o", self._output, "--quiet",
                        *(f"--set={setting}" for setting in settings)],
                       check=True, env={**os.environ, **environment})
        seconds = time.monotonic() - start
        checksums = json.loads((self._output / "current/manifest.json").read_text())["files"]
        if self._checksums not in (None, checksums):
            sys.exit(f"{nodes} nodes gave other bytes than the run before")
        self._checksums = checksums
        return seconds

    def steps(self) -> list[dict[str, str]]:
        with (self._output / "work/steps.tsv").open() as table:
            return list(csv.DictReader(table, delimiter="\t"))

    def judge(self, what: str, figure: float, most: float) -> None:
        self.missed |= figure > most
        print(f"  {what}: {figure:.3f} (at most {most}){', MISSED' * (figure > most)}")


def time_on_slurm(bench: Bench, runs: int) -> None:
    with PrivateCluster(nodes=2):
        pairs = [(bench.encode(1, 2), bench.encode(2, 1)) for _ in range(runs)]
    print("Slurm")
    for one, two in pairs:
        print(f"  one node of two threads: {one:.1f} s; two nodes of one thread: {two:.1f} s")
    bench.judge("median ratio", statistics.median(two / one for one, two in pairs), MOST_SLOWDOWN)


def simulate(bench: Bench, nodes: int) -> None:
    bench.encode(nodes, 1, PATH=f"{SIMULATED_SLURM}:{os.environ['PATH']}", SLURM_JOB_ID="1",
                 SLURM_JOB_NUM_NODES=str(nodes))
    rows = bench.steps()
    by_worker: Counter[str] = Counter()
    slowest_by_step: Counter[tuple[str, str]] = Counter()
    total_by_step: Counter[tuple[str, str]] = Counter()
    for row in rows:
        milliseconds, step = round(float(row["cpu_seconds"]) * 1000), (row["step"], row["phase"])
        by_worker[row["worker"]] += milliseconds
        total_by_step[step] += milliseconds
        slowest_by_step[step] = max(slowest_by_step[step], milliseconds)
    total = by_worker.total()
    serial = by_worker.pop("driver")
    print(f"{nodes} simulated nodes: {total / 1000:.1f} CPU-seconds, "
          f"{sum(int(row['opens']) for row in rows):,} opens, "
          f"{sum(int(row['reads']) for row in rows):,} reads")
    for step, milliseconds in total_by_step.items():
        print(f"    {step[1]:32}{milliseconds:9} ms, the slowest node {slowest_by_step[step]:7}")
    bench.judge("the busiest node, over its share",
                max(by_worker.values()) * nodes / (total - serial), MOST_IMBALANCE)
    bench.judge("the serial part", serial / total, MOST_SERIAL)
    print(f"  speed-up, if each step waits for its slowest node: "
          f"{total / slowest_by_step.total():.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark-cluster.sh", description=__doc__)
    parser.add_argument("inputs", nargs="+", metavar="INPUT")
    parser.add_argument("--real", type=int, default=0, metavar="RUNS")
    parser.add_argument("--simulated", type=int, action="append", default=[], metavar="N")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE")
    parser.add_argument("--folder", default="/var/tmp", help="where to write (default: /var/tmp)")
    arguments = parser.parse_args()
    if arguments.real:
        enter_namespaces()
    with tempfile.TemporaryDirectory(dir=arguments.folder) as folder:
        bench = Bench(arguments.inputs, arguments.set, Path(folder))
        if arguments.real:
            time_on_slurm(bench, arguments.real)
        for nodes in arguments.simulated:
            simulate(bench, nodes)
    sys.exit(bench.missed)


if __name__ == "__main__":
    main()
