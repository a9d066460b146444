"""TripleBit, which numbers terms as it meets them, and so loads the ordered N-Triples."""

import re
import subprocess

from ..answers import Terms
from ..graph import output_of
from ..page_cache import evict
from ..queries import Query
from .engine import Engine, Measurement, bare_value, bytes_in


class Triplebit(Engine):
    """Times are by its own clock, and include decoding. The first run of a process is cold."""

    name, format, variable = "TripleBit", "ordered-helpers", "KOGNAC_TRIPLEBIT"
    variants = ["no-helpers"]

    def load(self) -> None:
        output_of(self.program("buildTripleBitFromN3"), "graph.nt", "database/", folder=self.folder)
        (self.folder / "graph.nt").unlink()
        self.files = list((self.folder / "database").iterdir())
        self.bytes = bytes_in(*self.files)

    def measure(self, query: Query, warm_runs: int) -> Measurement:
        # It loses rows of L5 unless the pattern with advisor comes last, as in its authors' query.
        patterns = sorted(query.text.split(" . "), key=lambda pattern: "u:advisor" in pattern)
        # It cannot read a line of more than 149 bytes.
        text = Query(" . ".join(patterns)).sparql().replace(" <", "\n<")
        (self.folder / "query.rq").write_text(text + "\n", "utf-8")
        evict(*self.files)
        done = subprocess.run(["timeout", "60", self.program("triplebitQuery"), "database/", "./"],
                              input="query.rq\n" * (1 + warm_runs) + "exit\n", cwd=self.folder,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False,
                              encoding="utf-8")
        runs = re.findall(r">>>(.*?) time elapsed: (\S+) s", done.stdout, re.DOTALL)
        if len(runs) != 1 + warm_runs:
            raise ChildProcessError(f"triplebitQuery ended with {done.returncode}")
        answers = [[" ".join(line.split()) for line in printed.splitlines()
                    if line.lower() != "empty result"] for printed, _ in runs]
        cold, *warm = [float(seconds) for _, seconds in runs]
        return Measurement(answers, cold, warm)

    def line_of(self, row: Terms) -> str:
        return " ".join(map(bare_value, row))
