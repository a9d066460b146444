"""DuckDB, with the Parquet export copied into a database of its own."""

import json
import os
from pathlib import Path

from ..graph import output_of
from ..page_cache import evict
from .column_store import ColumnStore, Rows
from .engine import bytes_in


class Duckdb(ColumnStore):
    """Its size is that of the triples alone. KOGNAC_VENV_PYTHON names a Python that has it."""

    name, format = "DuckDB", "parquet"

    def load_tables(self) -> None:
        self.path = self.folder / "graph.duckdb"
        self.run_cold(["CREATE TABLE triples AS FROM 'triples.parquet'"])
        self.bytes = bytes_in(self.path)
        self.run_cold([f"CREATE VIEW {table} AS FROM '{table}.parquet'"
                       for table in ["terms", "class_ranges"]])

    def run_cold(self, statements: list[str]) -> list[tuple[float, Rows]]:
        evict(*self.folder.glob("*.duckdb"))
        printed = output_of(os.environ["KOGNAC_VENV_PYTHON"], "-I",
                            Path(__file__).with_name("duck_client.py"), self.path.name,
                            given=json.dumps(statements), folder=self.folder)
        return [(seconds, rows) for seconds, rows in json.loads(printed)]
