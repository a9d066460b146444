"""TriAD, as a master and two workers on this machine. It loads the ordered N-Triples."""

import subprocess
import threading

from ..answers import Terms
from ..queries import Query
from .engine import Engine, Measurement, bare_value

LOG_SETTINGS = """log4j.rootLogger=INFO, out
log4j.logger.evnt=OFF
log4j.appender.out=org.apache.log4j.ConsoleAppender
log4j.appender.out.layout=org.apache.log4j.PatternLayout
log4j.appender.out.layout.ConversionPattern=%m%n
"""
# Open MPI listens on every interface, so it gets a network of its own. Only the master may print,
# or the workers' logs would cut into its rows.
LAUNCH = """ip link set lo up && exec mpirun --allow-run-as-root --oversubscribe --bind-to none \
    --mca btl self,vader -np 1 "$0" -i graph.nt : -np 2 sh -c 'exec "$0" >/dev/null' "$0" """
LOAD_SECONDS, QUERY_SECONDS = 3600, 60


class Triad(Engine):
    """It keeps the graph in memory, so nothing is cold and nothing has a size on disk. A time is
    what the master waits for the workers, by its own clock: without planning and decoding."""

    name, format, variable = "TriAD", "ordered-helpers", "KOGNAC_TRIAD"
    variants = ["no-helpers"]
    busy_when_idle = True

    def load(self) -> None:
        (self.folder / "log4j.properties").write_text(LOG_SETTINGS)
        self.process = self.cleanup.enter_context(subprocess.Popen(
            ["unshare", "--net", "--map-root-user", "sh", "-c", LAUNCH, self.program("triad")],
            cwd=self.folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL, encoding="utf-8"))
        self.cleanup.callback(self.process.terminate)
        first_query = next(iter(self.graph.queries.values()))
        self.run(first_query, patience=LOAD_SECONDS)  # It answers when it has loaded.

    def run(self, query: Query, patience: float = QUERY_SECONDS) -> tuple[list[str], float]:
        """Its ranks can wait for each other for ever, so it is stopped after `patience` seconds."""
        watchdog = threading.Timer(patience, self.process.terminate)
        watchdog.start()
        try:
            return self.ask(query)
        finally:
            watchdog.cancel()

    def ask(self, query: Query) -> tuple[list[str], float]:
        assert self.process.stdin and self.process.stdout
        if self.process.poll() is None:
            print(query.sparql(), file=self.process.stdin, flush=True)
        answer: list[str] = []
        seconds = 0.0
        for line in self.process.stdout:
            if "Total query time" in line:
                return answer, seconds
            if line.startswith("<empty result>"):
                return [], seconds
            if line.startswith("| "):
                answer.append(line[2:].removesuffix(" | \n"))
            elif line.startswith("Slaves query processing time"):
                seconds = float(line.split()[-1].removesuffix("s"))
        raise ChildProcessError(f"TriAD ended with {self.process.wait()}")

    def measure(self, query: Query, warm_runs: int) -> Measurement:
        answers, seconds = zip(*(self.run(query) for _ in range(1 + warm_runs)))
        return Measurement(list(answers), None, list(seconds[1:]))

    def line_of(self, row: Terms) -> str:
        return " | ".join(map(bare_value, row))
