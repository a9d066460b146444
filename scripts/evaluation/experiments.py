"""The three experiments. Each yields the rows of a table."""

import csv
import shutil
from collections.abc import Iterator
from contextlib import ExitStack

from .engines import Engine
from .graph import NUMBERINGS, Graph

Row = dict[str, str]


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


def compare_queries(graph: Graph, engine_type: type[Engine], warm_runs: int) -> Iterator[Row]:
    """Stops if two numberings answer a query differently."""
    constants = sorted({word for query in graph.queries.values() for word in query.words("<")})
    answers: dict[str, list[str]] = {}
    for numbering in NUMBERINGS:
        with ExitStack() as cleanup:
            export = graph.export(numbering, engine_type.format)
            cleanup.callback(shutil.rmtree, export)
            engine = engine_type(export, graph.ids_of(numbering, constants), cleanup)
            for name, query in graph.queries.items():
                answer = sorted(engine.answer(query))
                if answers.setdefault(name, answer) != answer:
                    raise SystemExit(f"{engine.name} answers {name} otherwise with {numbering} IDs")
                cost = engine.measure(query, warm_runs)
                yield {"engine": engine.name, "ids": numbering, "bytes": str(engine.bytes),
                       "query": name, "rows": str(len(answer)), "pages": str(cost.pages),
                       "cold_ms": f"{cost.cold_seconds * 1000:.2f}",
                       "warm_ms": f"{cost.warm_seconds * 1000:.3f}"}
