"""What the cases share: the contenders, the table and the verdicts."""

import os
import shlex
import sys
from dataclasses import dataclass, field
from pathlib import Path

from .inputs import Inputs, remove
from .measure import Contender, Measurement, measure, summarise

MIB = 1 << 20
ROW = "  {:<26}{:>10}{:>10}{:>12}{:>12}{:>12}"


def mebibytes(size: int) -> str:
    return f"{size / MIB:,.1f} MiB" if size else "-"


def print_row(name: str, run: Measurement) -> None:
    print(ROW.format(name, f"{run.seconds:.2f} s", f"{run.cpu_seconds:.2f} s",
                     *map(mebibytes, (run.peak_rss, run.work_disk, run.result_size))))
    if run.stages:
        print(f"    {run.statements:,} statements, {run.triples:,} triples:",
              ", ".join(f"{stage} {seconds:.2f}" for stage, seconds in run.stages.items()))


@dataclass
class Bench:
    program: Path
    inputs: Inputs
    scratch: Path
    repeats: int
    threads: int
    peers: dict[str, str]
    plot: Path
    graphs: list[Path]
    release: Path | None
    misses: list[str] = field(default_factory=list)

    @property
    def output(self) -> Path:
        """Where the last encoding left its result."""
        return self.scratch / "output"

    def graph(self, size: int) -> Path:
        """The last graph that --graph named, or else LUBM of this size."""
        return self.graphs[-1] if self.graphs else self.inputs.text("lubm", size)

    def encoder(self, name: str, source: Path, *settings: str, memory: int = 256,
                threads: int | None = None) -> Contender:
        """kognac-stage from nothing to a published result, in `memory` MiB."""
        work = self.scratch / "work"
        command: list[str | Path] = [self.program, "encode", source, "-o", self.output, "--quiet"]
        if source in self.graphs:  # The peers, too, take a label as it is written.
            settings = ("parse.blank_nodes=shared", *settings)
        for setting in (f"work={work}", f"memory={memory}MiB",
                        f"threads={threads or self.threads}", *settings):
            command += ["--set", setting]
        return Contender(name, command, lambda: remove(self.output, work), work=work,
                         result=self.output / "current")

    def peer(self, name: str, command: str, source: Path) -> Contender:
        """A shell command that reads the file {input} and writes into the folder {output}."""
        folder = self.scratch / "peer"

        def empty_folder() -> None:
            remove(folder)
            folder.mkdir()

        script = command.replace("{input}", shlex.quote(str(source)))
        script = script.replace("{output}", shlex.quote(str(folder)))
        return Contender(name, ["bash", "-c", script], empty_folder, work=folder, result=folder)

    def named_peers(self, source: Path) -> list[Contender]:
        return [self.peer(name, command, source) for name, command in self.peers.items()]

    def duckdb(self, source: Path) -> Contender:
        script = Path(__file__).with_name("duckdb_encode.py")
        program = shlex.join([os.environ.get("KOGNAC_VENV_PYTHON", sys.executable), str(script)])
        return self.peer("DuckDB", f"{program} {{input}} {{output}} {self.threads}", source)

    def compare(self, *contenders: Contender, repeats: int | None = None) -> list[Measurement]:
        """Runs them in turn, so that a machine's drift falls on all alike."""
        rounds = [list(map(measure, contenders)) for _ in range(repeats or self.repeats)]
        summaries = [summarise(list(runs)) for runs in zip(*rounds)]
        for contender, summary in zip(contenders, summaries):
            print_row(contender.name, summary)
        return summaries

    def at_most(self, what: str, figure: float, target: float) -> None:
        self._judge(f"{what}: {figure:,.2f}, target at most {target:,.7g}", figure <= target)

    def at_least(self, what: str, figure: float, target: float) -> None:
        self._judge(f"{what}: {figure:,.2f}, target at least {target:,.7g}", figure >= target)

    def within(self, memory: int, *runs: Measurement) -> None:
        self.at_most("peak RSS in MiB", max(run.peak_rss for run in runs) / MIB, memory)

    def _judge(self, line: str, met: bool) -> None:
        print(f"  {'met   ' if met else 'MISSED'} {line}")
        if not met:
            self.misses.append(line)
