"""The progress of a run, and the bar that shows it."""

import shutil
import sys
from typing import NamedTuple, TextIO

BAR_CELLS = 24


class Progress(NamedTuple):
    """Where a run stands. It comes when a stage starts, and then about ten times a second."""

    stage: str
    done: int
    """Stored bytes in scan, and units of work after it."""
    total: int
    """0 while it is unknown."""
    seconds: float
    """Since the stage began."""
    memory: int
    """The whole process's RSS in bytes, or 0 when a stage starts."""


def is_notebook() -> bool:
    return "ipykernel" in sys.modules


def is_watched() -> bool:
    return is_notebook() or (sys.stderr is not None and sys.stderr.isatty())


def describe(progress: Progress) -> str:
    parts = [f"{progress.stage:<8}"]
    share = min(progress.done / progress.total, 1) if progress.total else 0
    if progress.total or not progress.done:
        parts.append(f"[{'#' * int(share * BAR_CELLS):.<{BAR_CELLS}}] {int(share * 100):>3}%")
    elif progress.stage == "scan":
        parts.append(f"{progress.done / 2**20:,.0f} MiB read")
    parts.append(f"{progress.seconds:.0f} s")
    if 0 < share < 1 and progress.seconds >= 1:
        parts.append(f"about {progress.seconds * (1 - share) / share:.0f} s left")
    return "  ".join(parts)


class Bar:
    """One line that is drawn over itself, which terminals and notebooks both can show."""

    def __init__(self) -> None:
        # A notebook paints standard error red.
        self._stream: TextIO = sys.stdout if is_notebook() else sys.stderr
        self._shown = ""

    def __call__(self, progress: Progress) -> None:
        self._draw(describe(progress)[:shutil.get_terminal_size().columns - 1])

    def clear(self) -> None:
        self._draw("", end="\r")

    def _draw(self, line: str, end: str = "") -> None:
        if line != self._shown:
            self._stream.write(f"\r{line:<{len(self._shown)}}{end}")
            self._stream.flush()
            self._shown = line
