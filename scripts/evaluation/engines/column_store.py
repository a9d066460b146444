"""What MonetDB and DuckDB share: they plan for themselves, and can use the table class_ranges."""

from abc import abstractmethod

from ..queries import Intervals, Query, expand
from .engine import Engine, Measurement

Rows = list[list[str]]


def without(intervals: Intervals, holes: Intervals) -> Intervals:
    for hole_first, hole_last in holes:
        pieces = [piece for first, last in intervals for piece in
                  [(first, min(last, hole_first - 1)), (max(first, hole_last + 1), last)]]
        intervals = [(first, last) for first, last in pieces if first <= last]
    return intervals


class ColumnStore(Engine):
    """Runs on one thread. Times are wall times, and leave out decoding."""

    variants = ["ranges"]

    def load(self) -> None:
        self.load_tables()
        self.ranges = self.read_ranges() if self.variant == "ranges" else {}

    @abstractmethod
    def load_tables(self) -> None: ...

    @abstractmethod
    def run_cold(self, statements: list[str]) -> list[tuple[float, Rows]]:
        """Starts the engine with its files out of the page cache, and times each statement."""

    def read_ranges(self) -> dict[str, Intervals]:
        """The table counts the instances of subclasses too. A type pattern does not, so they are
        taken out. That is exact unless a term has both types, which the check of answers shows."""
        select = "SELECT class_id, first_id, last_id FROM class_ranges ORDER BY first_id;"
        subclasses = ("SELECT s, o FROM triples, terms"
                      f" WHERE p = id AND term = '{expand('rdfs:subClassOf')}';")
        table, links = [[[int(field) for field in row] for row in rows]
                        for _, rows in self.run_cold([select, subclasses])]

        def intervals_of(classes: list[int]) -> Intervals:
            return [(first, last) for class_id, first, last in table if class_id in classes]

        return {term: without(intervals_of([self.ids[term]]),
                              intervals_of([low for low, high in links if high == self.ids[term]]))
                for query in self.graph.queries.values() for term in query.classes()}

    def measure(self, query: Query, warm_runs: int) -> Measurement:
        plain, decoded = [query.sql(self.ids, self.ranges, decode) for decode in (False, True)]
        *timed, (_, answer) = self.run_cold([plain] * (1 + warm_runs) + [decoded])
        cold, *warm = [seconds for seconds, _ in timed]
        return Measurement([["\t".join(row) for row in answer]], cold, warm)
