"""MonetDB, loaded by the export's own script."""

from monetdb_server import MonetdbServer

from ..page_cache import evict
from .column_store import ColumnStore, Rows


class Monetdb(ColumnStore):
    """Its size is that of the three columns of triples."""

    name, format, variable = "MonetDB", "monetdb", "KOGNAC_MONETDB"

    def load_tables(self) -> None:
        self.server = MonetdbServer(self.folder / "graph")
        with self.server.running():
            self.server.mclient("load.sql", folder=self.folder)
            size, _ = self.server.rows("SELECT sum(columnsize) FROM storage('sys', 'triples')")
            self.bytes = int(size[0][0])
            # The first queries build indexes, which stay on disk.
            for query in self.graph.queries.values():
                self.server.rows(query.sql(self.ids))
        for file in self.folder.glob("*.copy"):
            file.unlink()

    def run_cold(self, statements: list[str]) -> list[tuple[float, Rows]]:
        evict(*self.server.data.rglob("*"))
        with self.server.running():
            self.server.rows("SELECT 1")  # Waits for the server to be ready.
            return [(seconds, rows) for rows, seconds in map(self.server.rows, statements)]
