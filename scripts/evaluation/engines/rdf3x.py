"""RDF-3X, which plans and decodes for itself."""

import resource
import time

from ..answers import Terms
from ..graph import output_of
from ..page_cache import evict
from ..queries import Query
from .engine import Engine, Measurement


class Rdf3x(Engine):
    """Pages of 16 KiB that the kernel read, ahead too, as the database is mapped. Each run is a new
    process. Warm time is CPU time."""

    name, format, variable = "RDF-3X", "rdf3x", "KOGNAC_RDF3X"
    PAGE = 16_384

    def load(self) -> None:
        self.path = self.folder / "database"
        output_of(self.program("buildrdfstore"), "facts", "strings", self.path, folder=self.folder)
        # The file grows in large steps, so its size says little.
        with self.path.open("rb") as file:
            pages = iter(lambda: file.read(self.PAGE), b"")
            self.bytes = self.PAGE * sum(page != bytes(self.PAGE) for page in pages)

    def run(self, query: Query) -> tuple[list[str], int, float, float]:
        """The answer, the pages read, the wall time and the CPU time."""
        file = self.folder / "query"
        file.write_text(query.sparql(), "utf-8")
        before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
        lines = output_of(self.program("rdf3xquery"), self.path, file).split("\n")[:-1]
        wall, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
        cpu = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        pages = (after.ru_inblock - before.ru_inblock) * 512 // self.PAGE
        return [] if lines == ["<empty result>"] else lines, pages, wall, cpu

    def measure(self, query: Query, warm_runs: int) -> Measurement:
        evict(self.path)
        answers, pages, wall, cpu = zip(*(self.run(query) for _ in range(1 + warm_runs)))
        return Measurement(list(answers), wall[0], list(cpu[1:]), pages[0])

    def line_of(self, row: Terms) -> str:
        return " ".join(row)
