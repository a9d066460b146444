"""Reads the Parquet export with pyarrow, DuckDB and Polars."""

import os
import random
import unittest
from pathlib import Path
from typing import Any

import duckdb
import polars
import pyarrow
import pyarrow.compute
import pyarrow.dataset
import pyarrow.parquet

from export_support import (COMMON_OBJECTS, HUGE_OBJECT, RARE_OBJECTS, SAYS, ExportTest, Graph,
                            graph_of, output_of, unescaped)

Rows = list[tuple[Any, ...]]


def by_pyarrow(path: Path) -> Rows:
    table = pyarrow.parquet.read_table(path, page_checksum_verification=True)
    table.validate(full=True)
    return list(zip(*(column.to_pylist() for column in table.columns)))


def by_duckdb(path: Path) -> Rows:
    return duckdb.read_parquet(str(path)).fetchall()


def by_polars(path: Path) -> Rows:
    return polars.read_parquet(path).rows()


READERS = (by_pyarrow, by_duckdb, by_polars)


def parts_of(term: str) -> tuple[str, str, str | None, str | None]:
    """Kind, value, datatype and language."""
    if term.startswith("<<"):
        return "triple", term, None, None
    if term.startswith("<"):
        return "iri", unescaped(term[1:-1]), None, None
    if term.startswith("_:"):
        return "blank", term[2:], None, None
    value, _, suffix = term[1:].rpartition('"')
    return ("literal", unescaped(value), unescaped(suffix[3:-1]) if suffix[:1] == "^" else None,
            suffix[1:].split("--")[0] if suffix[:1] == "@" else None)


def row_groups_of(path: Path) -> list[Any]:
    metadata = pyarrow.parquet.read_metadata(path)
    return [metadata.row_group(number) for number in range(metadata.num_row_groups)]


class ParquetTest(ExportTest):
    def expect_decoded_graph(self, folder: Path, first_id: int = 0) -> None:
        decoded = output_of(os.environ["KOGNAC_STAGE"], "decode", self.folder / "result")
        terms = by_pyarrow(folder / "terms.parquet")
        triples = by_pyarrow(folder / "triples.parquet")
        for read in (by_duckdb, by_polars):
            self.assertTrue(read(folder / "terms.parquet") == terms, read.__name__)
            self.assertTrue(read(folder / "triples.parquet") == triples, read.__name__)
        for id_, row in enumerate(terms, first_id):
            self.assertEqual(row, (id_, row[1], *parts_of(row[1])))
        self.assertTrue(triples == sorted(triples, key=lambda row: (row[1], row[0], row[2])))
        self.assertTrue(decoded == "".join(
            " ".join(terms[id_ - first_id][1] for id_ in row) + " .\n" for row in sorted(triples)))

    def expect_true_statistics(self, path: Path) -> None:
        file = pyarrow.parquet.ParquetFile(path)
        for number, group in enumerate(row_groups_of(path)):
            for index, column in enumerate(file.read_row_group(number).columns):
                statistics = group.column(index).statistics
                found = pyarrow.compute.min_max(column).as_py()
                self.assertEqual(statistics.null_count, column.null_count)
                if isinstance(found["min"], int):
                    self.assertEqual((statistics.min, statistics.max), (found["min"], found["max"]))
                elif statistics.has_min_max:
                    # Python orders strings by code point, as UTF-8 does by bytes.
                    self.assertLessEqual(statistics.min, found["min"])
                    self.assertGreaterEqual(statistics.max, found["max"])
                    self.assertLessEqual(max(len(statistics.min_raw), len(statistics.max_raw)), 64)

    def test_awkward_terms_with_ids_on_both_sides_of_each_limit(self) -> None:
        graph = graph_of(COMMON_OBJECTS + RARE_OBJECTS + [HUGE_OBJECT])
        terms = len({term for triple in graph for term in triple})
        for first_id, bits in ((0, 32), (2**31 - terms, 32), (2**31 - terms + 1, 64), (2**40, 64)):
            folder = self.export(graph, "parquet", first_id=first_id)
            self.expect_decoded_graph(folder, first_id)
            for path in folder.iterdir():
                self.expect_true_statistics(path)
                types = {str(field.type) for field in pyarrow.parquet.read_schema(path)}
                self.assertEqual(types - {"string"}, {f"int{bits}"}, path.name)

    def test_empty_graph(self) -> None:
        folder = self.export([], "parquet")
        for read in READERS:
            self.assertEqual([read(path) for path in folder.iterdir()], [[], [], []])

    def test_cut_bounds_hide_no_long_term(self) -> None:
        for value in ("z" * 64, "z" * 65, "z" + "é" * 40, "z" + "ÿ" * 40, "😿" * 30,
                      "\U0010FFFF" * 30, "z" * 60 + r"\u007F" * 9):
            path = self.export([("<x:s>", SAYS, f'"{value}"'), ("<x:s>", SAYS, f'"!{value}"')],
                               "parquet") / "terms.parquet"
            self.expect_true_statistics(path)
            for sought in (unescaped(value), "!" + unescaped(value)):
                query = "FROM read_parquet(?) WHERE value = ?"
                found = [duckdb.execute(query, [str(path), sought]).fetchall(),
                         polars.scan_parquet(path).filter(value=sought).collect().rows(),
                         pyarrow.parquet.read_table(path, filters=[("value", "=", sought)])]
                self.assertEqual([len(rows) for rows in found], [1, 1, 1])
            self.assertEqual(duckdb.execute("SELECT max(value) FROM read_parquet(?)", [str(path)])
                             .fetchall(), [(unescaped(value),)])

    def test_many_row_groups(self) -> None:
        chance = random.Random(1)
        graph: Graph = [(f"<x:s{chance.randrange(50_000)}>", f"<x:p{number % 9}>",
                         f'"{chance.randrange(100_000)}"' + ("@en" if number % 9 == 0 else ""))
                        for number in range(400_000)]
        folder = self.export(graph, "parquet", "--memory", "64MiB", "--threads", "3")
        self.expect_decoded_graph(folder)
        for name, order in (("terms.parquet", [0]), ("triples.parquet", [1, 0, 2])):
            self.expect_true_statistics(folder / name)
            groups = row_groups_of(folder / name)
            self.assertGreater(len(groups), 1)
            for group in groups:
                self.assertEqual([column.column_index for column in group.sorting_columns], order)
                self.assertEqual(group.column(0).compression, "ZSTD")
                self.assertEqual(group.column(0).encodings, ("DELTA_BINARY_PACKED",))
        self.expect_duckdb_to_skip_row_groups(folder / "triples.parquet")

    def expect_duckdb_to_skip_row_groups(self, path: Path) -> None:
        """Wipes all row groups but the first. A query that read any of them would fail."""
        triples = by_pyarrow(path)
        predicate = triples[0][1]
        groups = row_groups_of(path)
        self.assertGreater(groups[1].column(1).statistics.min, predicate)
        with path.open("r+b") as file:
            for chunk in (group.column(index) for group in groups[1:] for index in range(3)):
                file.seek(chunk.data_page_offset)
                file.write(bytes(chunk.total_compressed_size))
        with duckdb.connect() as database:
            self.assertTrue(database.sql(f"FROM '{path}' WHERE p = {predicate}").fetchall()
                            == [row for row in triples if row[1] == predicate])
            with self.assertRaises(duckdb.Error):
                database.sql(f"FROM '{path}'").fetchall()

    def test_class_ranges_are_those_of_tsv(self) -> None:
        graph: Graph = [(f"<x:s{number}>", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>",
                         f"<x:C{number % divisor}>") for number in range(500) for divisor in (5, 7)]
        lines = (self.export(graph, "tsv") / "class_ranges.tsv").read_text().splitlines()
        self.assertGreater(len(lines), 7)
        path = self.export(graph, "parquet") / "class_ranges.parquet"
        self.assertEqual(polars.read_parquet(path).columns, ["class_id", "first_id", "last_id"])
        for read in READERS:
            self.assertEqual(read(path), [tuple(map(int, line.split())) for line in lines])
        self.export(graph, "parquet", "--no-class-ranges")
        self.assertFalse(path.exists())

    def test_nights_of_both_widths_read_as_one_table(self) -> None:
        graph: Graph = [("<x:s>", SAYS, "<x:o>")]
        paths = [str(self.export(graph, "parquet", first_id=first_id).rename(self.folder / night)
                     / "triples.parquet") for night, first_id in (("a", 0), ("b", 2**33))]
        rows = [row for path in paths for row in by_pyarrow(Path(path))]
        self.assertEqual(duckdb.read_parquet(paths, union_by_name=True).fetchall(), rows)
        nights = [polars.scan_parquet(path) for path in paths]
        self.assertEqual(polars.concat(nights, how="vertical_relaxed").collect().rows(), rows)
        wide = pyarrow.parquet.read_schema(self.export(graph, "parquet64") / "triples.parquet")
        self.assertEqual(wide.types, [pyarrow.int64()] * 3)
        self.assertEqual(pyarrow.dataset.dataset(paths, schema=wide).to_table().to_pylist(),
                         [dict(zip("spo", row)) for row in rows])

    def test_manual(self) -> None:
        self.write_example_dump()
        self.assertEqual(self.run_examples("Parquet").splitlines(), [
            "[('http://example.org/ada', 'Ada', 'en'), ('http://example.org/bo', 'Bo', 'sv')]",
            "[(2,)]", "[('en', 1), ('sv', 1)]", "6", "int64"])


if __name__ == "__main__":
    unittest.main()
