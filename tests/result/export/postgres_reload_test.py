"""Replaces the graph in a real PostgreSQL server by reload.sql, while others read it."""

import hashlib
import os
import subprocess
import threading
import unittest
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol

from export_support import COMMON_OBJECTS, RARE_OBJECTS, SAYS, ExportTest, Graph
from postgres_server import PostgresServer

TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
DIGEST = """SELECT md5(string_agg(line, '' ORDER BY line))
            FROM (SELECT concat(subject, predicate, object) AS line FROM graph) lines;"""
INSTANCES = """SELECT string_agg(term, ' ' ORDER BY term) FROM class_ranges
               JOIN terms ON id BETWEEN first_id AND last_id WHERE class_id = term_id('<x:C>');"""


def graph_of_night(night: int) -> Graph:
    """Each night adds and drops terms and triples, and so moves most IDs."""
    graph: Graph = [(f"<x:s{number}>", SAYS, f'"{number % (50 + night)}"')
                    for number in range(100 * night, 100 * night + 1000)]
    graph += [("<x:s>", SAYS, term) for term in (COMMON_OBJECTS + RARE_OBJECTS)[night:]]
    return graph + [(f"<x:i{night}>", TYPE, "<x:C>")]


def digest_of(night: int) -> str:
    lines = sorted("".join(triple).encode() for triple in graph_of_night(night))
    return hashlib.md5(b"".join(lines)).hexdigest()


class Ask(Protocol):
    def __call__(self, query: str) -> str: ...


class ReloadTest(ExportTest):
    server: PostgresServer

    @classmethod
    def setUpClass(cls) -> None:
        # A reload and a reader that waited for each other would fail, and not hang.
        cls.server = cls.enterClassContext(PostgresServer(lock_timeout="20s", jit="off"))

    def setUp(self) -> None:
        super().setUp()
        self.server.psql("-c", "SET client_min_messages = warning",
                         "-c", "DROP SCHEMA public CASCADE", "-c", "CREATE SCHEMA public")

    def night(self, number: int, *flags: str) -> Path:
        exported = self.export(graph_of_night(number), "postgres", *flags)
        return exported.rename(self.folder / f"night-{number}")

    def run_script(self, folder: Path, script: str = "reload.sql") -> tuple[int, str]:
        done = subprocess.run([*self.server.psql_command(), "--file", script], cwd=folder,
                              env=self.server.client_environment(), capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    def reload(self, folder: Path) -> None:
        self.assertEqual(self.run_script(folder), (0, ""))

    def ask(self, query: str) -> str:
        return self.server.psql("-c", query).strip()

    @contextmanager
    def connection(self) -> Iterator[Ask]:
        """Gives a function that asks one connection for one row."""
        with subprocess.Popen(self.server.psql_command(), env=self.server.client_environment(),
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as psql:
            def ask(query: str) -> str:
                assert psql.stdin and psql.stdout
                print(query, file=psql.stdin, flush=True)
                return psql.stdout.readline().strip()
            yield ask

    def test_a_reader_that_never_pauses_sees_each_graph_whole_and_in_turn(self) -> None:
        nights = [self.night(number) for number in range(4)]
        self.reload(nights[0])
        seen: list[str] = []
        answered, finished = threading.Semaphore(0), threading.Event()

        def read() -> None:
            with self.connection() as ask:
                while not finished.is_set():
                    answer = ask(DIGEST)
                    if seen[-1:] != [answer]:
                        seen.append(answer)
                        answered.release()

        with ThreadPoolExecutor() as pool:
            reader = pool.submit(read)
            try:
                for folder in nights[1:]:
                    self.assertTrue(answered.acquire(timeout=60))
                    self.reload(folder)
                self.assertTrue(answered.acquire(timeout=60))
            finally:
                finished.set()
            reader.result()
        self.assertEqual(seen, [digest_of(number) for number in range(4)])
        self.assertEqual(self.ask(INSTANCES), "<x:i3>")

    def test_neither_a_reload_nor_a_reader_waits_for_the_other(self) -> None:
        self.reload(self.night(0))
        folder = self.night(1)
        # The script reads this file last, so a pipe holds it with all other rows changed.
        ranges = folder / "class_ranges.copy"
        rows = ranges.read_bytes()
        ranges.unlink()
        os.mkfifo(ranges)
        with self.connection() as slow_reader, ThreadPoolExecutor() as pool:
            self.assertEqual(slow_reader(f"BEGIN ISOLATION LEVEL REPEATABLE READ; {INSTANCES}"),
                             "<x:i0>")
            reloading = pool.submit(self.reload, folder)
            with ranges.open("wb") as pipe:
                self.assertEqual([self.ask(DIGEST), self.ask(INSTANCES)], [digest_of(0), "<x:i0>"])
                pipe.write(rows)
            reloading.result()
            self.assertEqual([self.ask(DIGEST), self.ask(INSTANCES)], [digest_of(1), "<x:i1>"])
            self.assertEqual(slow_reader(DIGEST), digest_of(0))
            self.assertEqual(slow_reader(f"COMMIT; {DIGEST}"), digest_of(1))

    def test_views_indexes_and_grants_stay_and_equal_rows_are_not_written(self) -> None:
        self.assertEqual(self.run_script(self.night(0), "load.sql"), (0, ""))
        self.ask("""CREATE VIEW mine AS SELECT count(*) FROM triples; CREATE ROLE analyst;
                    GRANT SELECT ON terms TO analyst; CREATE INDEX by_object ON triples (o)""")
        folder = self.night(1)
        self.reload(folder)
        self.assertEqual(self.ask("""SELECT *, has_table_privilege('analyst', 'terms', 'SELECT'),
                                     to_regclass('by_object') FROM mine"""),
                         f"{len(graph_of_night(1))}\tt\tby_object")
        writers = "SELECT xmin::text FROM terms UNION SELECT xmin::text FROM triples ORDER BY 1"
        before = self.ask(writers)
        self.reload(folder)
        self.assertEqual(self.ask(writers), before)

    def test_class_ranges_come_and_go_with_the_export(self) -> None:
        self.reload(self.night(0))
        self.reload(self.night(1, "--no-class-ranges"))
        self.assertEqual(self.ask("SELECT to_regclass('class_ranges') IS NULL"), "t")
        self.reload(self.night(2))
        self.assertEqual(self.ask(INSTANCES), "<x:i2>")

    def test_a_file_that_was_cut_or_a_second_load_changes_nothing(self) -> None:
        self.reload(self.night(0))
        folder = self.night(1)
        code, message = self.run_script(folder, "load.sql")
        self.assertEqual(code, 3)
        self.assertIn("already exists", message)
        for file in folder / "terms.copy", folder / "triples.copy":
            whole = file.read_bytes()
            file.write_bytes(whole[:whole.index(b"\n", len(whole) // 2) + 1])
            code, message = self.run_script(folder)
            self.assertEqual(code, 3)
            self.assertIn("export or copy them again", message)
            file.write_bytes(whole)
        self.assertEqual(self.ask(DIGEST), digest_of(0))


if __name__ == "__main__":
    unittest.main()
