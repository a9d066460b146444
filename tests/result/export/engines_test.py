"""Loads each export into the program that it is for, and asks for the graph back.

KOGNAC_RDF3X and KOGNAC_MONETDB name the folders of those engines' programs, and KOGNAC_TRIDENT the
trident program.
"""

import gzip
import os
import re
import sqlite3
import unittest
from contextlib import closing
from pathlib import Path

import numpy

from export_support import (COMMON_OBJECTS, HUGE_OBJECT, RARE_OBJECTS, SAYS, XSD, ExportTest, Graph,
                            graph_of, output_of)
from monetdb_server import MonetdbServer
from postgres_server import PostgresServer

TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
PEOPLE: Graph = [("<x:Pupil>", "<http://www.w3.org/2000/01/rdf-schema#subClassOf>", "<x:Person>")]
PEOPLE += [triple for number in range(10_000) for triple in (
    (f"<x:s{number}>", TYPE, "<x:Pupil>" if number % 100 == 0 else "<x:Person>"),
    (f"<x:s{number}>", "<x:name>", f'"n{number}"'),
    (f"<x:s{number}>", "<x:knows>", f"<x:s{number * 7 % 10_000}>"))]
# Each has one answer, which an index can find.
TYPICAL_QUERIES = {
    """SELECT subject FROM graph WHERE predicate = '<x:name>' AND object = '"n7"'""": "<x:s7>",
    "SELECT object FROM graph WHERE subject = '<x:s7>' AND predicate = '<x:name>'": '"n7"',
    "SELECT count(*) FROM graph WHERE subject = '<x:s7>'": "3",
    """SELECT b.object FROM graph a JOIN graph b ON b.subject = a.object
       WHERE a.subject = '<x:s7>' AND a.predicate = '<x:knows>' AND b.predicate = '<x:name>'""":
    '"n49"',
    """SELECT count(*) FROM triples a JOIN triples b ON b.s = a.o
       WHERE a.s = (SELECT id FROM terms WHERE term = '<x:s7>')""": "3",
    """SELECT count(*) FROM class_ranges JOIN triples ON s BETWEEN first_id AND last_id
       WHERE class_id = (SELECT id FROM terms WHERE term = '<x:Pupil>')""": "300",
}
THREE_VIEWS = """SELECT c.object FROM graph a JOIN graph b ON b.subject = a.subject
    JOIN graph c ON c.subject = b.object WHERE a.predicate = '<x:name>' AND a.object = '"n7"'
    AND b.predicate = '<x:knows>' AND c.predicate = '<x:name>'"""
THREE_TABLES = """SELECT term FROM triples a JOIN triples b ON b.s = a.s JOIN triples c ON c.s = b.o
    JOIN terms ON id = c.o WHERE a.p = term_id('<x:name>') AND a.o = term_id('"n7"')
    AND b.p = term_id('<x:knows>') AND c.p = term_id('<x:name>')"""


def rows_of(text: str) -> Graph:
    return [tuple(line.split("\t")) for line in text.split("\n")[:-1]]


class EnginesTest(ExportTest):
    graph = graph_of(COMMON_OBJECTS + RARE_OBJECTS + [HUGE_OBJECT])

    def test_sqlite(self) -> None:
        path = self.export(self.graph, "sqlite", first_id=2**32 - 100) / "graph.db"
        with closing(sqlite3.connect(path)) as database:
            def rows(query: str) -> Graph:
                return database.execute(query).fetchall()

            self.assertTrue(sorted(rows("SELECT * FROM graph")) == self.graph)
            self.assertEqual(rows("SELECT min(id) FROM terms"), [(2**32 - 100,)])
            plan = str(rows("EXPLAIN QUERY PLAN SELECT subject FROM graph"
                            f" WHERE predicate = '{SAYS}' AND object = '_:b1'"))
            self.assertIn("terms_term", plan)
            self.assertNotIn("SCAN", plan)
            self.assertIn("triples_pos",
                          str(rows("EXPLAIN QUERY PLAN SELECT s FROM triples WHERE p = 1")))
            self.assertEqual(rows("PRAGMA integrity_check"), [("ok",)])
            database.executescript("DELETE FROM triples WHERE o % 2; INSERT INTO terms (term)"
                                   " VALUES ('new'); INSERT INTO triples VALUES (1, 2, 3)")
            self.assertEqual(rows("PRAGMA integrity_check"), [("ok",)])

    def test_sqlite_seeks_the_answers_to_typical_queries(self) -> None:
        with closing(sqlite3.connect(self.export(PEOPLE, "sqlite") / "graph.db")) as database:
            thousands_of_steps: list[None] = []
            database.set_progress_handler(lambda: thousands_of_steps.append(None), 1000)
            for query, answer in {**TYPICAL_QUERIES, THREE_VIEWS: '"n49"'}.items():
                thousands_of_steps.clear()
                self.assertEqual([str(row[0]) for row in database.execute(query)], [answer], query)
                self.assertLess(len(thousands_of_steps), 4, query)

    def test_postgres_seeks_the_answers_to_typical_queries(self) -> None:
        folder = self.export(PEOPLE, "postgres")
        with PostgresServer() as server:
            server.psql("--file=load.sql", folder=folder)
            for query, answer in {**TYPICAL_QUERIES, THREE_TABLES: '"n49"'}.items():
                self.assertEqual(server.psql("-c", query), answer + "\n", query)
                plan = server.psql("-c", "EXPLAIN (ANALYZE, COSTS OFF) " + query)
                rows = re.findall(r"rows=(\d+)|Removed by Filter: (\d+)", plan)
                self.assertLess(max(int("".join(row)) for row in rows), 1000, plan)

            # As a script that was written before the table class_ranges reloads.
            server.psql("-c", "DROP TABLE terms, triples CASCADE")
            server.psql("--file=load.sql", folder=folder)

    def test_postgres(self) -> None:
        folder = self.export(self.graph, "postgres", first_id=2**32 - 100)
        with PostgresServer() as server:
            server.psql("--file=load.sql", folder=folder)
            self.assertTrue(sorted(rows_of(server.psql("-c", "SELECT * FROM graph"))) == self.graph)
            self.assertEqual(server.psql("-c", "SELECT min(id) FROM terms"), "4294967196\n")

    @unittest.skipUnless(os.environ.get("KOGNAC_MONETDB"), "KOGNAC_MONETDB is not set")
    def test_monetdb(self) -> None:
        graph = sorted(self.graph + PEOPLE)
        folder = self.export(graph, "monetdb", first_id=2**32 - 100)
        server = MonetdbServer(self.folder / "database")
        with server.running():
            server.mclient("load.sql", folder=folder)
            rows, _ = server.rows("SELECT * FROM graph")
            self.assertTrue(sorted(map(tuple, rows)) == graph)
            for query, answer in TYPICAL_QUERIES.items():
                self.assertEqual(server.rows(query)[0], [[answer]], query)

    def test_monetdb_files_follow_its_rules_for_unquoted_fields(self) -> None:
        folder = self.export(self.graph, "monetdb")
        terms = {}
        for number, field in rows_of((folder / "terms.copy").read_text("utf-8")):
            self.assertNotIn("\\", field.replace("\\\\", ""))
            terms[number] = field.replace("\\\\", "\\")
        triples = rows_of((folder / "triples.copy").read_text())
        self.assertTrue(sorted(tuple(terms[id] for id in row) for row in triples) == self.graph)
        self.assertIn(r"FROM 'terms.copy' ON CLIENT USING DELIMITERS E'\t', E'\n';",
                      (folder / "load.sql").read_text())

    def read_npy(self, folder: Path) -> Graph:
        def names(file: str, used: set[int]) -> list[str]:
            rows = rows_of((folder / file).read_text("utf-8"))
            self.assertTrue([int(row[0]) for row in rows] == list(range(len(rows))) == sorted(used))
            return [row[1] for row in rows]

        array = numpy.load(folder / "triples.npy", allow_pickle=False)
        self.assertEqual((array.dtype, array.shape[1]), (numpy.int64, 3))
        entities = names("entities.tsv", set(array[:, ::2].ravel().tolist()))
        relations = names("relations.tsv", set(array[:, 1].tolist()))
        for file, terms in (("entity_ids.npy", entities), ("relation_ids.npy", relations)):
            ids = numpy.load(folder / file, allow_pickle=False)
            self.assertEqual((ids.dtype, ids.shape), (numpy.int64, (len(terms),)))
            self.assertTrue((numpy.diff(ids) > 0).all())
        return sorted((entities[h], relations[r], entities[t]) for h, r, t in array.tolist())

    def test_numpy(self) -> None:
        graph = self.graph + [("<http://e.org/only>", "<http://e.org/label>", '"a literal"')]
        self.assertTrue(self.read_npy(self.export(graph, "npy", first_id=2**32 - 100))
                        == [triple for triple in self.graph if triple[2][0] != '"'])

    def test_numpy_with_literals(self) -> None:
        self.assertTrue(self.read_npy(self.export(self.graph, "npy", "--literals")) == self.graph)

    def test_numpy_with_no_rows(self) -> None:
        self.assertEqual(self.read_npy(self.export([("_:a", SAYS, '"x"')], "npy")), [])

    @unittest.skipUnless(os.environ.get("KOGNAC_RDF3X"), "KOGNAC_RDF3X is not set")
    def test_rdf3x(self) -> None:
        programs, graph = Path(os.environ["KOGNAC_RDF3X"]), graph_of(COMMON_OBJECTS)
        folder, database = self.export(graph, "rdf3x"), self.folder / "database"
        output_of(programs / "buildrdfstore", folder / "facts", folder / "strings", database)
        dump = output_of(programs / "rdf3xdump", database, "--ntriples").split("\n")[:-1]
        self.assertTrue(sorted(tuple(line[:-1].split(" ", 2)) for line in dump) == graph)

        for constant in ['"chat"@en', '"chat"@fr', f'"01"^^<{XSD}integer>', f'"typed"^^{SAYS}']:
            query = self.folder / "query"
            query.write_text(f"select ?s where {{ ?s {SAYS} {constant} }}")
            self.assertEqual(output_of(programs / "rdf3xquery", database, query),
                             "<http://e.org/s>\n", constant)

    @unittest.skipUnless(os.environ.get("KOGNAC_TRIDENT"), "KOGNAC_TRIDENT is not set")
    def test_trident(self) -> None:
        trident, graph = os.environ["KOGNAC_TRIDENT"], graph_of(COMMON_OBJECTS + RARE_OBJECTS)
        folder, database = self.export(graph, "kognac"), self.folder / "database"
        output_of(trident, "load", "-i", database, "--comprinput", folder / "triples.gz",
                  "--comprdict", folder / "dict.gz")
        output_of(trident, "dump", "-i", database, "--output", self.folder / "dump")
        dump = gzip.decompress((self.folder / "dump/graph.gz").read_bytes()).decode()
        # The dump leaves predicates as "ID:n".
        rows = rows_of(dump)
        predicates = {name: output_of(trident, "lookup", "-i", database, "--number", name[3:])[:-1]
                      for name in {row[1] for row in rows}}
        self.assertTrue(sorted((s, predicates[p], o) for s, p, o in rows) == graph)


if __name__ == "__main__":
    unittest.main()
