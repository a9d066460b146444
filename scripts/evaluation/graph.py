"""A graph under evaluation, and its encodings."""

import subprocess
import tempfile
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from .answers import Terms, find_answers
from .queries import Query

LAYOUTS = ["paper", "clustered", "typed", "lexical"]
BASELINES = ["appearance", "hash"]
NUMBERINGS = LAYOUTS + BASELINES


def output_of(*command: str | Path, given: str = "", folder: Path | None = None) -> str:
    done = subprocess.run(command, input=given.encode(), cwd=folder, capture_output=True,
                          check=False)
    if done.returncode != 0:
        raise ChildProcessError(
            f"{command[0]} ended with {done.returncode}:\n{done.stderr.decode()}")
    return done.stdout.decode()


@dataclass
class Graph:
    name: str
    inputs: list[Path]
    queries: dict[str, Query]
    build: Path
    scratch: Path

    @property
    def program(self) -> Path:
        return self.build / "kognac-stage"

    def baselines(self, *arguments: str | Path) -> str:
        return output_of(self.build / "kognac-baselines", *arguments)

    def encode(self, folder: Path, setting: str) -> Path:
        settings = [setting, "threads=1", "memory=1GiB", "parse.blank_nodes=shared",
                    "parse.max_rejects=0.1%"]
        output_of(self.program, "encode", *self.inputs, "-o", folder,
                  *(word for each in settings for word in ("--set", each)))
        return folder

    def result(self, numbering: str) -> Path:
        """The graph with these IDs, made on first use."""
        folder = self.scratch / numbering
        if not folder.exists():
            if numbering in LAYOUTS:
                self.encode(folder, f"encoding.layout={numbering}")
            else:
                self.baselines("renumber", self.result("paper"), numbering, folder, *self.inputs)
        return folder

    def export(self, numbering: str, format_name: str) -> Path:
        folder = Path(tempfile.mkdtemp(dir=self.scratch, prefix="export-")).resolve()
        output_of(self.program, "export", self.result(numbering), "--format", format_name,
                  "--to", folder)
        return folder

    def constants(self) -> list[str]:
        return sorted({word for query in self.queries.values() for word in query.words("<")})

    @cached_property
    def answers(self) -> dict[str, list[Terms]]:
        with subprocess.Popen([self.program, "decode", self.result("paper")],
                              stdout=subprocess.PIPE, encoding="utf-8") as decode:
            answers = find_answers(self.queries, decode.stdout or [])
        if decode.returncode != 0:
            raise ChildProcessError(f"decode ended with {decode.returncode}")
        return answers

    def ids_of(self, numbering: str, terms: list[str]) -> dict[str, int]:
        lines = output_of(self.program, "lookup", self.result(numbering), *terms).splitlines()
        return {term: int(line.split("\t")[0]) for term, line in zip(terms, lines, strict=True)}
