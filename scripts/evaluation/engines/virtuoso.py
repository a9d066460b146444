"""Virtuoso 7, for the SPARQL 1.1 that the paper's engines lack. It takes the order of our IRIs."""

import socket
import subprocess
import time
import urllib.parse
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..graph import output_of
from ..page_cache import evict
from .engine import Measurement

SETTINGS = """[Database]
DatabaseFile = graph.db
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
DirsAllowed = .
NumberOfBuffers = 100000
MaxDirtyBuffers = 75000
ThreadsPerQuery = 1
CheckpointInterval = 0
[HTTPServer]
ServerPort = 127.0.0.1:{http_port}
ServerThreads = 2
[SPARQL]
ResultSetMaxRows = 0
"""
# An IRI gets its ID when iri_to_id first sees it. Those that Virtuoso knows from the start keep
# theirs, and literals are numbered apart, as they are loaded.
LOAD = """log_enable(2);
create procedure number_iris() {
  declare lines, line any;
  lines := file_open('iris');
  while (isstring(line := ses_read_line(lines, 0))) iri_to_id(line);
};
number_iris();
DB.DBA.TTLP(file_open('graph.nt'), '', 'urn:graph', 255);
checkpoint;
"""
PAGE = 8192


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


class Virtuoso:
    """Makes a database in `folder`, from the files `iris` and `graph.nt` there."""

    def __init__(self, programs: Path, folder: Path) -> None:
        self.programs, self.folder = programs, folder
        with self.running():
            self.sql(LOAD)
            self.bytes = PAGE * (self.statistic("st_db_pages") - self.statistic("st_db_free_pages"))

    @contextmanager
    def running(self) -> Iterator[None]:
        self.sql_port, self.http_port = free_port(), free_port()
        (self.folder / "virtuoso.ini").write_text(
            SETTINGS.format(sql_port=self.sql_port, http_port=self.http_port))
        with subprocess.Popen([self.programs / "virtuoso-t", "+foreground"], cwd=self.folder,
                              stderr=subprocess.PIPE, text=True) as server:
            try:
                if not any("Server online" in line and "HTTP" not in line
                           for line in server.stderr or []):
                    raise ChildProcessError(f"virtuoso-t ended with {server.wait()}")
                yield
            finally:
                server.terminate()
                server.communicate()

    def sql(self, script: str) -> str:
        (self.folder / "script.sql").write_text(script)
        # Debian renames isql. A new database has this user and password.
        client = next(path for path in [self.programs / "isql-vt", self.programs / "isql"]
                      if path.exists())
        printed = output_of("sh", "-c", '"$@" 2>&1', "sh", client, f"127.0.0.1:{self.sql_port}",
                            "dba", "dba", "VERBOSE=OFF", "BANNER=OFF", "script.sql",
                            folder=self.folder)
        if "*** Error" in printed:
            raise ChildProcessError(printed)
        return printed

    def statistic(self, name: str) -> int:
        if name.startswith("st_"):
            self.sql("status('');")  # Brings them up to date.
        return int(self.sql(f"select sys_stat('{name}');"))

    def run(self, query: str) -> tuple[list[str], float]:
        """The lines of the answer, and the wall time until the last has come."""
        constructs = "CONSTRUCT" in query
        form = {"query": query, "default-graph-uri": "urn:graph",
                "format": "text/plain" if constructs else "text/tab-separated-values"}
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        start = time.perf_counter()
        with opener.open(f"http://127.0.0.1:{self.http_port}/sparql",
                         urllib.parse.urlencode(form).encode()) as response:
            lines = response.read().decode().splitlines()
        return lines if constructs else lines[1:], time.perf_counter() - start

    def measure(self, query: str, warm_runs: int) -> Measurement:
        with self.running():
            self.run("ASK { <urn:graph> <urn:graph> <urn:graph> }")  # Compiles the endpoint.
            evict(self.folder / "graph.db")
            before = self.statistic("disk_reads")
            answers, seconds = zip(*(self.run(query) for _ in range(1 + warm_runs)))
            pages = self.statistic("disk_reads") - before
        return Measurement(list(answers), seconds[0], list(seconds[1:]), pages)
