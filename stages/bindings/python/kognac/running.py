"""Runs the pipeline."""

import json
import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from . import _core
from .errors import KognacWarning
from .progress import Bar, Progress, is_watched

StrPath = str | os.PathLike[str]
ProgressChoice = bool | Callable[[Progress], object] | None


class StageReport(NamedTuple):
    """What a stage cost. If it was `reused`, the figures are those of the run that did the work."""

    stage: str
    reused: bool
    seconds: float
    peak_memory: int
    disk: int


@dataclass(frozen=True)
class Summary:
    """What a run did. Where `until` stopped it, `folder` is None and the graph's counts are 0."""

    ending: Literal["published", "unchanged", "stopped"]
    folder: Path | None
    """The link `current` in the output folder."""
    generation: int
    statements: int
    """As read, with repeats."""
    triples: int
    terms: int
    classes: int
    rejected: int
    seconds: float
    rejects_by_reason: dict[str, int] = field(repr=False)
    graphs_merged: bool = field(repr=False)
    peak_memory: int = field(repr=False)
    """Of the whole process, in bytes."""
    input_bytes: int = field(repr=False)
    inputs: list[str] = field(repr=False)
    """This and `skipped` hold one name for each KiB of `memory` at most. The manifest has all."""
    skipped: list[str] = field(repr=False)
    stages: list[StageReport] = field(repr=False)


def encode(inputs: StrPath | Iterable[StrPath], output: StrPath, *,
           memory: str | int | None = None, threads: int | None = None,
           settings: Mapping[str, object] | None = None, progress: ProgressChoice = None,
           start: str | None = None, until: str = "publish", allow_shrink: bool = False,
           reassign: bool = False) -> Summary:
    """Encodes files, folders or globs into the folder `output`. The rest is as for `run`."""
    paths = [inputs] if isinstance(inputs, (str, os.PathLike)) else inputs
    pipeline = _core.Pipeline.from_inputs([os.fsencode(path) for path in paths], output,
                                          _assignments(settings, memory=memory, threads=threads))
    return _run(pipeline, progress, start, until, allow_shrink, reassign)


def run(config: StrPath, *, memory: str | int | None = None, threads: int | None = None,
        settings: Mapping[str, object] | None = None, progress: ProgressChoice = None,
        start: str | None = None, until: str = "publish", allow_shrink: bool = False,
        reassign: bool = False) -> Summary:
    """Does whatever a YAML config's job lacks, and publishes the result.

    Other Python threads go on meanwhile. Ctrl-C raises KeyboardInterrupt, and the next run resumes.

    Args:
        memory: The pipeline's share, as in "1GiB" or in bytes. Python's own use comes on top.
        threads: The most workers.
        settings: Overrides of config keys, as in {"encoding.top_k": 100, "indexes": ["pos"]}.
        progress: Whether to draw a bar, which by default terminals and notebooks get; or a
            function, which is called on the caller's thread and stops the run if it raises.
        start: Redo this stage and all after it, as `--from` does.
        until: Stop after this stage.
        allow_shrink: Publish whatever `max_shrink` says.
        reassign: Number the terms afresh, under stable IDs.

    Raises:
        Error: With the exit code that the program would give.
    """
    pipeline = _core.Pipeline.from_config(config,
                                          _assignments(settings, memory=memory, threads=threads))
    return _run(pipeline, progress, start, until, allow_shrink, reassign)


def _as_yaml(value: object) -> str:
    if isinstance(value, (bool, list, tuple, dict)):
        return json.dumps(value, ensure_ascii=False, default=_as_yaml)
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    return "" if value is None else str(value)


def _assignments(settings: Mapping[str, object] | None, **named: object) -> list[bytes]:
    given = {key: value for key, value in named.items() if value is not None}
    return [os.fsencode(f"{key}={_as_yaml(value)}")
            for key, value in {**(settings or {}), **given}.items()]


def _run(pipeline: _core.Pipeline, progress: ProgressChoice, start: str | None, until: str,
         allow_shrink: bool, reassign: bool) -> Summary:
    bar = Bar()
    if progress is None:
        progress = is_watched()

    def report(stage: str, done: int, total: int, seconds: float, memory: int) -> None:
        show = progress if callable(progress) else bar if progress else None
        if show is not None:
            show(Progress(stage, done, total, seconds, memory))

    def warn(message: str) -> None:
        bar.clear()
        warnings.warn(message, KognacWarning, stacklevel=4)

    try:
        fields = pipeline.run(start, until, allow_shrink, reassign, report, warn)
    finally:
        bar.clear()
    fields["stages"] = [StageReport(*stage) for stage in fields["stages"]]
    return Summary(**fields)
