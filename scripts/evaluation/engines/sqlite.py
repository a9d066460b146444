"""SQLite, which joins by nested loops in the order of the query."""

import re
import sqlite3
import time
from contextlib import closing

from ..graph import output_of
from ..page_cache import evict
from ..queries import Query
from .engine import Engine, Measurement


class Sqlite(Engine):
    """Pages of 4 KiB: the misses of a cache that holds them all. Warm time is CPU time."""

    name, format = "SQLite", "sqlite"
    LARGE_CACHE = "PRAGMA cache_size = -8000000;"

    def load(self) -> None:
        self.path = self.folder / "graph.db"
        self.bytes = int(output_of("sqlite3", self.path, "SELECT sum(pgsize) FROM dbstat"
                                   " WHERE name IN ('triples', 'triples_pos')"))

    def measure(self, query: Query, warm_runs: int) -> Measurement:
        sql = query.sql(self.ids)
        evict(self.path)
        seconds = []
        with closing(sqlite3.connect(self.path)) as database:
            database.execute(self.LARGE_CACHE)
            for clock in [time.perf_counter] + [time.process_time] * warm_runs:
                start = clock()
                database.execute(sql).fetchall()
                seconds.append(clock() - start)
            answer = ["\t".join(row) for row in database.execute(query.sql(self.ids, decoded=True))]
        stats = output_of("sqlite3", self.path, given=f"{self.LARGE_CACHE}\n.stats on\n{sql}\n")
        pages = int(re.findall(r"Page cache misses: +(\d+)", stats)[0])
        return Measurement([answer], seconds[0], seconds[1:], pages)
