"""The queries of LDBC's Semantic Publishing Benchmark, in Virtuoso."""

import os
import shutil
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from pathlib import Path

from .engines.virtuoso import Virtuoso
from .experiments import Row, WhileTimed, costs_of
from .graph import NUMBERINGS, Graph


def load(graph: Graph, numbering: str) -> Virtuoso:
    tables, folder = graph.export(numbering, "tsv"), graph.export(numbering, "ordered")
    with (tables / "dictionary.tsv").open("rb") as rows, (folder / "iris").open("wb") as iris:
        terms = (row.split(b"\t")[1] for row in rows)
        iris.writelines(term[1:-2] + b"\n" for term in terms if term.startswith(b"<"))
    shutil.rmtree(tables)
    return Virtuoso(Path(os.environ["KOGNAC_VIRTUOSO"]).resolve(), folder)


def compare_spb(graph: Graph, query_files: list[Path], warm_runs: int,
                choices: Sequence[str] = NUMBERINGS,
                while_timed: WhileTimed = nullcontext) -> Iterator[Row]:
    """The first run of a query sets the answer that all others must give."""
    databases = {ids: load(graph, ids) for ids in choices if ids in NUMBERINGS}
    with while_timed():
        for file in query_files:
            first: list[str] | None = None
            for ids, database in databases.items():
                cost = database.measure(file.read_text("utf-8"), warm_runs)
                first = sorted(cost.answers[0]) if first is None else first
                same = all(sorted(answer) == first for answer in cost.answers)
                yield {"engine": "Virtuoso", "ids": ids, "bytes": str(database.bytes),
                       "query": file.stem, "rows": str(len(first)),
                       "answer": "same" if same else "wrong", **costs_of(cost if same else None)}
