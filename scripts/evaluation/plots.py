"""Plots the tables of an output folder."""

from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from .experiments import Row, parse_table


def tables_of(folder: Path, *parts: str) -> list[tuple[str, list[Row]]]:
    return [(path.name.split(".")[0], parse_table(path.read_text()))
            for part in parts for path in sorted(folder.glob(f"*.{part}.tsv"))]


def distinct(rows: list[Row], column: str) -> list[str]:
    return list(dict.fromkeys(row[column] for row in rows))


def save(figure: Any, path: Path) -> None:
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="lower center", ncol=len(labels), frameon=False)
    figure.tight_layout(rect=(0, 0.3 / figure.get_figheight(), 1, 1))
    figure.savefig(path, metadata={"Date": None, "Creator": None})


def plot_frequent_terms(tables: list[tuple[str, list[Row]]], path: Path) -> None:
    figure = Figure(figsize=(9, 2.3 * len(tables) + 0.3))
    panels = [("recall", "share of the top k found", "linear"), ("seconds", "seconds", "log")]
    for line, (graph, rows) in zip(figure.subplots(len(tables), 2, squeeze=False), tables):
        for axes, (column, label, scale) in zip(line, panels):
            for method in distinct(rows, "method"):
                known = [row for row in rows if row["method"] == method and row[column]]
                axes.plot([int(row["k"]) for row in known],
                          [max(float(row[column]), 0.001) for row in known], label=method,
                          marker=".", linestyle=":" if method == "hash table" else "-")
            axes.set(title=f"{graph}: {label}", xlabel="k", xscale="log", yscale=scale)
            axes.minorticks_off()
    save(figure, path)


def plot_pages(tables: list[tuple[str, list[Row]]], path: Path) -> None:
    engines = list(dict.fromkeys(rows[0]["engine"] for _, rows in tables))
    graphs = list(dict.fromkeys(graph for graph, _ in tables))
    figure = Figure(figsize=(9, 2.1 * len(graphs) + 0.3))
    for graph, rows in tables:
        engine, queries = rows[0]["engine"], distinct(rows, "query")
        axes = figure.add_subplot(len(graphs), len(engines),
                                  graphs.index(graph) * len(engines) + engines.index(engine) + 1)
        pages = {(row["ids"], row["query"]): int(row["pages"] or 0) for row in rows}
        numberings = distinct(rows, "ids")
        width = 0.85 / len(numberings)
        for place, ids in enumerate(numberings):
            offset = (place - (len(numberings) - 1) / 2) * width
            axes.bar([number + offset for number in range(len(queries))],
                     [pages[ids, query] / max(pages["lexical", query], 1) for query in queries],
                     width=width, label=ids)
        axes.set_xticks(range(len(queries)), queries)
        axes.set(title=f"{graph}, {engine}", ylabel="pages ÷ lexical's", ylim=(0, 2))
    save(figure, path)


def plot_tables(folder: Path) -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "kognac", "font.size": 8})
    if frequent := tables_of(folder, "frequent"):
        plot_frequent_terms(frequent, folder / "frequent-terms.svg")
    # RDF-3X's pages are mostly read-ahead, and the other engines count none.
    if queries := [(graph, rows) for graph, rows in tables_of(folder, "sqlite", "postgres")
                   if "lexical" in distinct(rows, "ids")]:
        plot_pages(queries, folder / "pages-read.svg")
