"""PostgreSQL, in a server of the evaluation's own."""

import json

from postgres_server import PostgresServer

from ..page_cache import evict
from ..queries import Query
from .engine import Engine, Measurement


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

    def load(self) -> None:
        self.server = self.cleanup.enter_context(PostgresServer(**self.SETTINGS))
        self.server.psql("--file=load.sql", folder=self.folder)
        self.bytes = int(self.server.psql("-c", "SELECT pg_total_relation_size('triples')"))
        self.server.stop()

    def measure(self, query: Query, warm_runs: int) -> Measurement:
        evict(*(path for path in (self.server.data / "base").glob("*/*")
                if path.stat().st_size > 2**20))
        self.server.start()
        explain = f"EXPLAIN (ANALYZE, BUFFERS, TIMING OFF, FORMAT JSON) {query.sql(self.ids)}"
        plans = self.server.psql("--record-separator-zero", *["-c", explain] * (1 + warm_runs))
        answer = self.server.psql("-c", query.sql(self.ids, decoded=True)).split("\n")[:-1]
        self.server.stop()
        runs = [json.loads(plan)[0] for plan in plans.split("\0")[:-1]]
        cold, *warm = [run["Execution Time"] / 1000 for run in runs]
        return Measurement([answer], cold, warm, runs[0]["Plan"]["Shared Read Blocks"])
