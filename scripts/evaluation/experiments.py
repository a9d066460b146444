"""The three experiments. Each yields the rows of a table."""

import csv
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, nullcontext
from statistics import median

from .engines.engine import Engine, Measurement
from .graph import NUMBERINGS, Graph

# With "ranges", tests of IDs stand in for joins with rdf:type. With "no-helpers", an engine that
# numbers terms as it meets them loads the export without helper triples.
VARIANTS = ["typed+ranges", "paper+no-helpers"]
ID_CHOICES = NUMBERINGS + VARIANTS

Row = dict[str, str]
WhileTimed = Callable[[], AbstractContextManager[None]]  # Entered when the databases are loaded.


def parse_table(text: str) -> list[Row]:
    return list(csv.DictReader(text.splitlines(), delimiter="\t"))


def compare_frequent_terms(graph: Graph, ks: list[int]) -> Iterator[Row]:
    for k in ks:
        result = graph.encode(graph.scratch / "top", f"encoding.top_k={k}")
        yield from parse_table(graph.baselines("frequent", result, *graph.inputs))


def compare_space(graph: Graph) -> Iterator[Row]:
    for numbering in NUMBERINGS:
        (row,) = parse_table(graph.baselines("space", graph.result(numbering)))
        yield {"ids": numbering, **row}


def figure(value: float | None, scale: int = 1) -> str:
    return "" if value is None else str(round(value * scale, 3))


def costs_of(cost: Measurement | None) -> Row:
    cost = cost or Measurement([], None)
    return {"pages": figure(cost.pages), "cold_ms": figure(cost.cold_seconds, 1000),
            "warm_ms": figure(median(cost.warm_seconds) if cost.warm_seconds else None, 1000)}


def run_query(engine: Engine, name: str, warm_runs: int) -> Row:
    """An engine that fails or answers wrongly gets no times."""
    right = sorted(map(engine.line_of, engine.graph.answers[name]))
    try:
        cost = engine.measure(engine.graph.queries[name], warm_runs)
        verdict = "right" if all(sorted(each) == right for each in cost.answers) else "wrong"
    except ChildProcessError as error:
        print(error, file=sys.stderr)
        cost, verdict = None, "failed"
    return {"engine": engine.name, "ids": f"{engine.numbering}+{engine.variant}".rstrip("+"),
            "bytes": figure(engine.bytes), "query": name, "rows": str(len(right)),
            "answer": verdict, **costs_of(cost if verdict == "right" else None)}


def compare_queries(graph: Graph, engine_type: type[Engine], warm_runs: int,
                    choices: Sequence[str] = ID_CHOICES,
                    while_timed: WhileTimed = nullcontext) -> Iterator[Row]:
    """Loads a database for each choice of IDs. They then take turns at each query, so that the
    machine's drift meets them alike."""
    parts = [choice.partition("+") for choice in choices]
    setups = [(ids, variant) for ids, _, variant in parts if variant in ["", *engine_type.variants]]
    answers = graph.answers  # Found now, as that takes much memory.
    for group in [[setup] for setup in setups] if engine_type.busy_when_idle else [setups]:
        with ExitStack() as cleanup:
            engines = [engine_type(graph, *setup, cleanup) for setup in group]
            with while_timed():
                for name in answers:
                    for engine in engines:
                        yield run_query(engine, name, warm_runs)
