"""Repeats the paper's evaluation. Writes a table GRAPH.PART.tsv for each graph and part, and then
plots all the tables that the output folder holds."""

import argparse
import csv
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from .engines import Engine, Postgres, Rdf3x, Sqlite
from .experiments import Row, compare_frequent_terms, compare_queries, compare_space
from .graph import Graph
from .queries import DBPEDIA_QUERIES, LUBM_QUERIES

ENGINES: dict[str, type[Engine]] = {"sqlite": Sqlite, "postgres": Postgres, "rdf3x": Rdf3x}
PARTS = ["frequent", "space", *ENGINES]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/evaluate.sh", description=__doc__)
    parser.add_argument("--universities", type=int, default=10, metavar="N",
                        help="the size of the generated LUBM graph; 0 for none (default: 10)")
    parser.add_argument("--lubm", type=Path, nargs="+", metavar="INPUT",
                        help="also the output of LUBM's own generator, with its ontology")
    parser.add_argument("--dbpedia", type=Path, nargs="+", metavar="INPUT",
                        help="also DBpedia with its ontology; the queries need the Amharic chapter")
    parser.add_argument("--parts", nargs="+", choices=PARTS,
                        help="default: all, but rdf3x only if KOGNAC_RDF3X names its bin folder")
    parser.add_argument("-k", type=int, nargs="+", default=[10, 50, 100, 500, 1000, 10_000],
                        help="the numbers of frequent terms to look for")
    parser.add_argument("--warm-runs", type=int, default=5, metavar="N", help="default: 5")
    parser.add_argument("--out", type=Path, default=Path("out/evaluation"), metavar="FOLDER",
                        help="default: out/evaluation; it holds the scratch files too")
    arguments = parser.parse_args()
    has_rdf3x = bool(os.environ.get("KOGNAC_RDF3X"))
    arguments.parts = arguments.parts or [part for part in PARTS if part != "rdf3x" or has_rdf3x]
    if "rdf3x" in arguments.parts and not has_rdf3x:
        parser.error("set KOGNAC_RDF3X to the folder of buildrdfstore and rdf3xquery")
    if min(arguments.warm_runs, *arguments.k) < 1:
        parser.error("-k and --warm-runs must be at least 1")
    return arguments


def write_table(path: Path, rows: Iterable[Row]) -> None:
    print(f"\n== {path}", file=sys.stderr)
    table: list[list[str]] = []
    for row in rows:
        if not table:
            table.append(list(row))
            print(*row, sep="\t")
        table.append(list(row.values()))
        print(*row.values(), sep="\t")
    with path.open("w", newline="") as file:
        csv.writer(file, delimiter="\t", lineterminator="\n").writerows(table)


def evaluate(graph: Graph, arguments: argparse.Namespace) -> None:
    graph.scratch.mkdir()
    for part in arguments.parts:
        if part == "frequent":
            rows = compare_frequent_terms(graph, arguments.k)
        elif part == "space":
            rows = compare_space(graph)
        else:
            rows = compare_queries(graph, ENGINES[part], arguments.warm_runs)
        write_table(arguments.out / f"{graph.name}.{part}.tsv", rows)


def main() -> None:
    arguments = parse_arguments()
    # Exiting by an exception stops the PostgreSQL server and removes the scratch files.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    build = Path(os.environ["KOGNAC_BUILD"])
    arguments.out.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=arguments.out, prefix="scratch-") as scratch:
        generated = Path(scratch) / "lubm.nt"
        with generated.open("wb") as file:
            subprocess.run([build / "kognac-generate", "lubm", str(arguments.universities)],
                           stdout=file, check=True)
        for name, inputs, queries in [
            ("dbpedia", arguments.dbpedia, DBPEDIA_QUERIES),
            ("lubm", arguments.lubm, LUBM_QUERIES),
            (f"lubm{arguments.universities}", arguments.universities and [generated], LUBM_QUERIES),
        ]:
            if inputs:
                evaluate(Graph(name, inputs, queries, build, Path(scratch) / name), arguments)

    from .plots import plot_tables  # Here, so that --help needs no matplotlib.
    plot_tables(arguments.out)


main()
