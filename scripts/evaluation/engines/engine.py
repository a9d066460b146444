"""What every engine offers to the experiment on queries."""

import os
import shutil
from abc import ABC, abstractmethod
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

from ..answers import Terms
from ..graph import Graph
from ..queries import Query


@dataclass
class Measurement:
    answers: list[list[str]]  # Each is the lines that one run printed.
    cold_seconds: float | None
    warm_seconds: list[float] = field(default_factory=list)
    pages: int | None = None


def bytes_in(*paths: Path) -> int:
    return sum(path.stat().st_size for path in paths if path.is_file())


def bare_value(term: str) -> str:
    """An IRI without its brackets, or a literal without its quotes, tag and datatype."""
    return term[1:term.rindex('"')] if term[0] == '"' else term.strip("<>")


class Engine(ABC):
    """A database of one graph under one numbering. It is loaded when it is made, and `cleanup`
    ends whatever it starts."""

    name: str
    format: str
    variable = ""  # Of the environment. It names the folder of the engine's programs.
    variants: list[str] = []  # Which of experiments.VARIANTS it can run.
    busy_when_idle = False  # Then no other database may be open while this one is timed.

    bytes: int | None = None

    def __init__(self, graph: Graph, numbering: str, variant: str, cleanup: ExitStack) -> None:
        self.graph, self.numbering, self.variant, self.cleanup = graph, numbering, variant, cleanup
        self.folder = graph.export(numbering, "ordered" if variant == "no-helpers" else self.format)
        cleanup.callback(shutil.rmtree, self.folder)
        self.ids = graph.ids_of(numbering, graph.constants())
        self.load()

    def program(self, name: str) -> Path:
        return Path(os.environ[self.variable]).resolve() / name

    @abstractmethod
    def load(self) -> None:
        """Loads the export in `folder`, where the database may go too."""

    @abstractmethod
    def measure(self, query: Query, warm_runs: int) -> Measurement: ...

    def line_of(self, row: Terms) -> str:
        """How `measure` gives this row of canonical terms."""
        return "\t".join(row)
