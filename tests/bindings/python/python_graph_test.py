"""Reads results from Python: look-ups, questions and Arrow streams."""

import itertools
import pickle
import random
import unittest
from concurrent.futures import ThreadPoolExecutor

import duckdb
import numpy
import polars
import pyarrow

import kognac
from graphs import AWKWARD, TYPE, PackageCase, Triple, people, program

TRIPLES = people(3000)
TERMS = sorted({term for triple in TRIPLES for term in triple})
HIGH_IDS = {"tuning.first_id": 1 << 33}
INDEXED = {**HIGH_IDS, "indexes": ["pos", "osp"]}


def decoded(graph: kognac.Graph, rows: kognac.graph.Ids) -> list[Triple]:
    return sorted(zip(*(graph.terms(column) for column in rows.T)))


class LookupTest(PackageCase):
    def test_bulk_and_single_look_ups_agree(self) -> None:
        graph = self.encoded(TRIPLES, HIGH_IDS)
        self.assertEqual((len(graph), len(graph.id_range)), (len(TRIPLES), len(TERMS)))
        asked = random.Random(1).choices(TERMS, k=40_000) + list(AWKWARD)
        ids = graph.ids(iter(asked))
        self.assertEqual(ids.dtype, numpy.int64)
        self.assertEqual(ids.tolist(), [graph.id(term) for term in asked])
        self.assertEqual([graph.term(one) for one in ids], asked)
        self.assertEqual(graph.terms(ids[::-1]), asked[::-1])
        self.assertEqual(graph.terms(pyarrow.array(ids[:9], pyarrow.uint64())), asked[:9])
        self.assertEqual(graph.ids(pyarrow.array(asked[:9])).tolist(), ids[:9].tolist())
        self.assertEqual(graph.terms(numpy.tile(ids, 27)), asked * 27)
        with ThreadPoolExecutor(4) as pool:
            for answer in pool.map(lambda _: graph.terms(graph.ids(asked)), range(4)):
                self.assertEqual(answer, asked)

    def test_spellings_and_what_is_absent(self) -> None:
        graph = self.encoded(people(20))
        self.assertEqual(graph.terms(graph.ids(["rdf:type", "x:s1", r'"\u006E1"'])),
                         [TYPE, "<x:s1>", '"n1"'])
        self.assertEqual(graph.ids(["x:none", "", '"open', "\ud800"]).tolist(), [-1] * 4)
        self.assertIsNone(graph.id("x:none"))
        self.assertEqual((graph.terms([]), graph.ids([]).shape), ([], (0,)))
        self.assertEqual(graph.with_prefix("x:s1", limit=2),
                         [(graph.id(term), term) for term in ("<x:s10>", "<x:s11>")])
        for unknown in (-1, len(graph.id_range)):
            with self.failing(1, f"no term has the ID {unknown}"):
                graph.term(unknown)
            self.assertRaises(IndexError, graph.terms, [0, unknown])
        for wrong in ([1.5], [[1]], ["1"], [True]):
            self.assertRaises(TypeError, graph.terms, wrong)
        for not_terms in ("x:s1", [None], [b"x:s1"]):
            self.assertRaises(TypeError, graph.ids, not_terms)

    def test_a_graph_keeps_its_generation(self) -> None:
        graph = self.encoded(people(20))
        self.assertGreater(len(self.encoded(people(30))), len(graph))
        self.assertEqual(len(pickle.loads(pickle.dumps(graph))), len(graph))


class QuestionTest(PackageCase):
    def test_all_eight_patterns(self) -> None:
        for settings in ({}, INDEXED):
            graph = self.encoded(TRIPLES, settings)
            for triple in random.Random(2).sample(TRIPLES, 4):
                for s, p, o in itertools.product(*((term, None) for term in triple)):
                    rows = graph.match(s, p, o and graph.id(o))
                    self.assertEqual(decoded(graph, rows), sorted(
                        one for one in TRIPLES
                        if all(wanted in (None, term) for wanted, term in zip((s, p, o), one))))
            batches = list(graph.batches(p="a", rows=1400))
            self.assertEqual([len(batch) for batch in batches], [1400, 1400, 200])
            self.assertEqual(numpy.concatenate(batches).tolist(), graph.match(p=TYPE).tolist())
            self.assertEqual(graph.match(limit=5).tolist(), graph.match()[:5].tolist())

    def test_what_is_absent_fits_nothing_and_warns(self) -> None:
        graph = self.encoded(people(20))
        for absent in ("n1", -1, 1 << 70):
            with self.assertWarnsRegex(kognac.KognacWarning, f"not found: {absent}") as caught:
                self.assertEqual(graph.match(o=absent).shape, (0, 3))
                self.assertEqual(graph.members(absent).shape, (0,))
                self.assertEqual(graph.ranges(absent).shape, (0, 2))
            self.assertEqual(caught.filename, __file__)
        self.assertEqual(graph.match("x:s1", "x:has").shape, (0, 3))
        self.assertEqual(graph.members("x:s1").shape, (0,))

    def test_members_and_their_ranges(self) -> None:
        for settings in (INDEXED, {"encoding.layout": "lexical"}):
            graph = self.encoded(TRIPLES, settings)
            expected = graph.ids(f"x:s{number}" for number in range(3000) if number % 3 != 1)
            self.assertEqual(graph.members("x:Person").tolist(), sorted(expected))
            ranges = graph.ranges("x:Person")
            self.assertEqual("".join(f"{first}\t{last}\n" for first, last in ranges),
                             program("members", self.out, "x:Person", "--ranges"))


class ArrowTest(PackageCase):
    def test_three_readers_get_the_graph(self) -> None:
        graph = self.encoded(TRIPLES, HIGH_IDS)
        triples, terms = graph.triples(), graph.terms()
        table = pyarrow.table(terms)
        table.validate(full=True)
        self.assertEqual(table["id"].to_pylist(), list(graph.id_range))
        self.assertEqual({row["term"]: (row["kind"], row["value"], row["datatype"], row["language"])
                          for row in table.to_pylist() if row["term"] in AWKWARD}, AWKWARD)
        self.assertEqual(polars.DataFrame(terms).to_dicts(), table.to_pylist())
        self.assertEqual(polars.DataFrame(triples).to_numpy().tolist(), graph.match().tolist())
        self.assertEqual(pyarrow.table(graph.triples(p="x:has")).num_rows, len(AWKWARD))
        self.assertEqual(sorted(duckdb.execute("""
            SELECT a.term, b.term, c.term FROM triples JOIN terms a ON a.id = s
            JOIN terms b ON b.id = p JOIN terms c ON c.id = o""").fetchall()), sorted(TRIPLES))

    def test_many_rows_and_long_terms_come_in_batches(self) -> None:
        triples: list[Triple] = [(f"<x:{number}>", "<x:p>", "<x:o>") for number in range(140_000)]
        triples += [("<x:0>", "<x:p>", f'"{number}{"x" * 500_000}"') for number in range(40)]
        graph = self.encoded(triples)
        streams = graph.triples(), graph.terms()
        expected = graph.terms(graph.id_range)
        del graph
        rows, terms = (list(pyarrow.RecordBatchReader.from_stream(one)) for one in streams)
        self.assertEqual((len(rows), sum(map(len, rows))), (2, len(triples)))
        self.assertEqual([term for batch in terms for term in batch["term"].to_pylist()], expected)
        self.assertLess(max(batch["term"].nbytes for batch in terms), 18 << 20)

    def test_damage_is_an_error_and_not_an_early_end(self) -> None:
        graph = self.encoded(TRIPLES)
        with open(graph.folder / "triples.kog", "r+b") as file:
            file.seek(5000)
            file.write(b"damage")
        with self.failing(65, "triples.kog"):
            graph.match()
        self.assertRaisesRegex(OSError, "triples.kog", pyarrow.table, graph.triples())


if __name__ == "__main__":
    unittest.main()
