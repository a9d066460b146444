"""The engines, each loaded from the product's export for it."""

import json
import os
import re
import resource
import sqlite3
import time
from abc import ABC, abstractmethod
from contextlib import ExitStack, closing
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from postgres_server import PostgresServer

from .graph import output_of
from .queries import Query


@dataclass
class Measurement:
    pages: int
    cold_seconds: float
    warm_seconds: float


def evict(*files: Path) -> None:
    """Takes these files, and no others, out of the kernel's page cache."""
    for path in files:
        with path.open("rb") as file:
            os.fsync(file.fileno())
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


class Engine(ABC):
    """Loads an export when it is made. `cleanup` ends whatever it starts."""

    name: str
    format: str
    bytes: int

    def __init__(self, export: Path, ids: dict[str, int], cleanup: ExitStack) -> None:
        self.ids = ids
        self.load(export, cleanup)

    @abstractmethod
    def load(self, export: Path, cleanup: ExitStack) -> None: ...

    @abstractmethod
    def answer(self, query: Query) -> list[str]:
        """A line of terms for each row."""

    @abstractmethod
    def measure(self, query: Query, warm_runs: int) -> Measurement: ...


class Sqlite(Engine):
    """Pages of 4 KiB: the misses of a cache that holds them all. Warm time is CPU time."""

    name, format = "SQLite", "sqlite"
    LARGE_CACHE = "PRAGMA cache_size = -8000000;"

    def load(self, export: Path, cleanup: ExitStack) -> None:
        self.path = export / "graph.db"
        self.bytes = int(output_of("sqlite3", self.path, "SELECT sum(pgsize) FROM dbstat"
                                   " WHERE name IN ('triples', 'triples_pos')"))

    def answer(self, query: Query) -> list[str]:
        with closing(sqlite3.connect(self.path)) as database:
            return ["\t".join(row) for row in database.execute(query.sql(self.ids, decoded=True))]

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
        stats = output_of("sqlite3", self.path, given=f"{self.LARGE_CACHE}\n.stats on\n{sql}\n")
        pages = int(re.findall(r"Page cache misses: +(\d+)", stats)[0])
        return Measurement(pages, seconds[0], median(seconds[1:]))


class Postgres(Engine):
    """Pages of 8 KiB, read into empty shared buffers. All IDs get one plan: nested loops."""

    name, format = "PostgreSQL", "postgres"
    SETTINGS = {
        "shared_buffers": "2GB", "maintenance_work_mem": "1GB", "wal_level": "minimal",
        "max_wal_senders": "0", "autovacuum": "off", "jit": "off", "join_collapse_limit": "1",
        "max_parallel_workers_per_gather": "0", "max_parallel_maintenance_workers": "0",
        **{f"enable_{step}": "off" for step in
           ["hashjoin", "mergejoin", "seqscan", "bitmapscan", "material", "memoize"]},
    }

    def load(self, export: Path, cleanup: ExitStack) -> None:
        self.server = cleanup.enter_context(PostgresServer(**self.SETTINGS))
        self.server.psql("--file=load.sql", folder=export)
        self.bytes = int(self.server.psql("-c", "SELECT pg_total_relation_size('triples')"))

    def answer(self, query: Query) -> list[str]:
        return self.server.psql("-c", query.sql(self.ids, decoded=True)).split("\n")[:-1]

    def measure(self, query: Query, warm_runs: int) -> Measurement:
        self.server.stop()
        evict(*(path for path in (self.server.data / "base").glob("*/*")
                if path.stat().st_size > 2**20))
        self.server.start()
        explain = f"EXPLAIN (ANALYZE, BUFFERS, TIMING OFF, FORMAT JSON) {query.sql(self.ids)}"
        plans = self.server.psql("--record-separator-zero", *["-c", explain] * (1 + warm_runs))
        cold, *warm = [json.loads(plan)[0] for plan in plans.split("\0")[:-1]]
        return Measurement(cold["Plan"]["Shared Read Blocks"], cold["Execution Time"] / 1000,
                           median(run["Execution Time"] for run in warm) / 1000)


class Rdf3x(Engine):
    """Pages of 16 KiB that the kernel read, ahead too, as the database is mapped. The engine plans
    and decodes for itself, and each run is a new process. Warm time is CPU time."""

    name, format = "RDF-3X", "rdf3x"
    PAGE = 16_384

    def load(self, export: Path, cleanup: ExitStack) -> None:
        self.programs = Path(os.environ["KOGNAC_RDF3X"])
        self.path = export / "database"
        output_of(self.programs / "buildrdfstore", export / "facts", export / "strings", self.path)
        # The file grows in large steps, so its size says little.
        with self.path.open("rb") as file:
            pages = iter(lambda: file.read(self.PAGE), b"")
            self.bytes = self.PAGE * sum(page != bytes(self.PAGE) for page in pages)

    def answer(self, query: Query) -> list[str]:
        file = self.path.with_name("query")
        file.write_text(query.sparql(), "utf-8")
        lines = output_of(self.programs / "rdf3xquery", self.path, file).split("\n")[:-1]
        return [] if lines == ["<empty result>"] else lines

    def run(self, query: Query) -> tuple[int, float, float]:
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
        self.answer(query)
        wall, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
        cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        return (after.ru_inblock - before.ru_inblock) * 512 // self.PAGE, wall, cpu

    def measure(self, query: Query, warm_runs: int) -> Measurement:
        evict(self.path)
        pages, cold, _ = self.run(query)
        return Measurement(pages, cold, median(self.run(query)[2] for _ in range(warm_runs)))
