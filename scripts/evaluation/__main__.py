"""Repeats the paper's evaluation. Writes a table GRAPH.PART.tsv for each graph and part, and then
plots all the tables that the output folder holds."""

import argparse
import csv
import os
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from functools import partial
from pathlib import Path

from .engines import ENGINES
from .experiments import (ID_CHOICES, Row, WhileTimed, compare_frequent_terms, compare_queries,
                          compare_space)
from .graph import Graph
from .page_cache import squeezed
from .queries import DBPEDIA_QUERIES, LUBM_QUERIES
from .spb import compare_spb

PARTS = ["frequent", "space", *ENGINES]
VARIABLES = {part: engine.variable for part, engine in ENGINES.items() if engine.variable}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/evaluate.sh", description=__doc__)
    parser.add_argument("--universities", type=int, default=10, metavar="N",
                        help="the size of the generated LUBM graph; 0 for none (default: 10)")
    parser.add_argument("--lubm", type=Path, nargs="+", metavar="INPUT",
                        help="also the output of LUBM's own generator, with its ontology")
    parser.add_argument("--dbpedia", type=Path, nargs="+", metavar="INPUT",
                        help="also DBpedia with its ontology; the queries need the Amharic chapter")
    parser.add_argument("--spb", type=Path, metavar="FOLDER",
                        help="also LDBC's SPB: runs the folder's *.rq on its *.nt, in the Virtuoso"
                             " whose bin folder KOGNAC_VIRTUOSO names")
    parser.add_argument("--parts", nargs="+", choices=PARTS,
                        help=f"default: all, but {', '.join(VARIABLES)} only if"
                             f" {', '.join(VARIABLES.values())} name their bin folders")
    parser.add_argument("--ids", nargs="+", choices=ID_CHOICES, default=ID_CHOICES,
                        help="the IDs to run queries on; default: all that an engine can use")
    parser.add_argument("--spare-memory", type=int, metavar="MIB",
                        help="while queries run, hold all of the machine's memory but this much")
    parser.add_argument("-k", type=int, nargs="+", default=[10, 50, 100, 500, 1000, 10_000],
                        help="the numbers of frequent terms to look for")
    parser.add_argument("--warm-runs", type=int, default=5, metavar="N", help="default: 5")
    parser.add_argument("--out", type=Path, default=Path("out/evaluation"), metavar="FOLDER",
                        help="default: out/evaluation; it holds the scratch files too")
    arguments = parser.parse_args()
    absent = [part for part, variable in VARIABLES.items() if not os.environ.get(variable)]
    arguments.parts = arguments.parts or [part for part in PARTS if part not in absent]
    for part in set(arguments.parts) & set(absent):
        parser.error(f"set {VARIABLES[part]} to the folder of {ENGINES[part].name}'s programs")
    if arguments.spb and not os.environ.get("KOGNAC_VIRTUOSO"):
        parser.error("set KOGNAC_VIRTUOSO to the folder of virtuoso-t, which in Debian is /usr/bin")
    if arguments.spb and not all(any(arguments.spb.glob(name)) for name in ["*.nt", "*.rq"]):
        parser.error(f"{arguments.spb} must hold the graph as *.nt and the queries as *.rq")
    if min(arguments.k) < 1 or arguments.warm_runs < 0:
        parser.error("-k must be at least 1, and --warm-runs at least 0")
    if arguments.spare_memory is not None and arguments.spare_memory < 64:
        parser.error("--spare-memory must be at least 64")
    return arguments


def write_table(path: Path, rows: Iterable[Row]) -> bool:
    """Returns whether all its answers were right."""
    print(f"\n== {path}", file=sys.stderr)
    table: list[list[str]] = []
    all_right = True
    for row in rows:
        if not table:
            table.append(list(row))
            print(*row, sep="\t")
        table.append(list(row.values()))
        print(*row.values(), sep="\t")
        all_right &= row.get("answer") not in ["wrong", "failed"]
    with path.open("w", newline="") as file:
        csv.writer(file, delimiter="\t", lineterminator="\n").writerows(table)
    return all_right


def experiments(arguments: argparse.Namespace,
                scratch: Path) -> Iterator[tuple[str, Iterable[Row]]]:
    """Yields the name and the rows of each table."""
    build = Path(os.environ["KOGNAC_BUILD"])
    while_timed: WhileTimed = nullcontext
    if arguments.spare_memory:
        while_timed = partial(squeezed, arguments.spare_memory)
    timing = (arguments.warm_runs, arguments.ids, while_timed)

    generated = scratch / "lubm.nt"
    with generated.open("wb") as file:
        subprocess.run([build / "kognac-generate", "lubm", str(arguments.universities)],
                       stdout=file, check=True)
    for name, inputs, queries in [
        ("dbpedia", arguments.dbpedia, DBPEDIA_QUERIES),
        ("lubm", arguments.lubm, LUBM_QUERIES),
        (f"lubm{arguments.universities}", arguments.universities and [generated], LUBM_QUERIES),
    ]:
        graph = Graph(name, inputs, queries, build, scratch / name)
        graph.scratch.mkdir()
        for part in arguments.parts if inputs else []:
            if part == "frequent":
                yield f"{name}.{part}", compare_frequent_terms(graph, arguments.k)
            elif part == "space":
                yield f"{name}.{part}", compare_space(graph)
            else:
                yield f"{name}.{part}", compare_queries(graph, ENGINES[part], *timing)
    if arguments.spb:
        graph = Graph("spb", sorted(arguments.spb.glob("*.nt")), {}, build, scratch / "spb")
        graph.scratch.mkdir()
        yield "spb.virtuoso", compare_spb(graph, sorted(arguments.spb.glob("*.rq")), *timing)


def main() -> None:
    arguments = parse_arguments()
    # Exiting by an exception stops the servers and removes the scratch files.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    arguments.out.mkdir(parents=True, exist_ok=True)
    try:
        with tempfile.TemporaryDirectory(dir=arguments.out, prefix="scratch-") as scratch:
            faulty = [name for name, rows in experiments(arguments, Path(scratch))
                      if not write_table(arguments.out / f"{name}.tsv", rows)]
    except ChildProcessError as error:
        sys.exit(str(error))

    from .plots import plot_tables  # Here, so that --help needs no matplotlib.
    plot_tables(arguments.out)
    if faulty:
        sys.exit(f"an engine failed or answered wrongly; see the tables {', '.join(faulty)}")


main()
