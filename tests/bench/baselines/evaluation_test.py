"""Runs the evaluation on one university, and holds its baselines to their definitions."""

import os
import tempfile
import unittest
from pathlib import Path

from evaluation.answers import find_answers
from evaluation.engines import ENGINES
from evaluation.engines.column_store import without
from evaluation.engines.sqlite import Sqlite
from evaluation.experiments import compare_frequent_terms, compare_queries, compare_space
from evaluation.graph import Graph, output_of
from evaluation.queries import LUBM_QUERIES, Query

BUILD = Path(os.environ["KOGNAC_STAGE"]).parent


class EvaluationTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def graph_of(self, text: str) -> Graph:
        (self.folder / "graph.nt").write_text(text)
        return Graph("graph", [self.folder / "graph.nt"], LUBM_QUERIES, BUILD, self.folder)

    def test_baselines_are_sound_results_of_the_same_graph(self) -> None:
        lines = ["<a:z> <a:p> <a:b> .", "<a:b> <a:p> <a:a> .", "<a:y> <a:p> <a:b> ."]
        graph = self.graph_of("\n".join(lines) + "\n")
        for order in ["appearance", "hash"]:
            output_of(graph.program, "verify", graph.result(order))
            self.assertCountEqual(
                output_of(graph.program, "decode", graph.result(order)).splitlines(), lines)
        self.assertEqual((graph.export("appearance", "tsv") / "dictionary.tsv").read_text(),
                         "0\t<a:z>\n1\t<a:p>\n2\t<a:b>\n3\t<a:a>\n4\t<a:y>\n")

    def test_bits_follow_the_code_of_the_paper(self) -> None:
        # Four terms: a bit for the block, and one bit for IDs 0 and 1 but two for IDs 2 and 3.
        graph = self.graph_of("<a:z> <a:p> <a:a> .\n<a:z> <a:p> <a:b> .\n")
        bits = {row["ids"]: (row["fixed_bits"], row["block_bits"]) for row in compare_space(graph)}
        self.assertEqual(bits["paper"], ("2", "2.33"))
        self.assertEqual(bits["lexical"], ("2", "2.67"))

    def test_one_university(self) -> None:
        graph = self.graph_of(output_of(BUILD / "kognac-generate", "lubm", "1"))
        rows = {row["method"]: row for row in compare_frequent_terms(graph, [10])}
        for method in ["CM+MG, settled", "hash table"]:
            self.assertEqual((rows[method]["recall"], rows[method]["rank_error"]),
                             ("1.0000", "0.00"))
        for method in ["Count-Min", "Count-Sketch", "5% sample"]:
            self.assertGreaterEqual(float(rows[method]["recall"]), 0.9, method)

        runs = {(row["ids"], row["query"]): row for row in compare_queries(graph, Sqlite, 1)}
        self.assertEqual({row["answer"] for row in runs.values()}, {"right"})
        self.assertIn(int(runs["paper", "L1"]["rows"]), range(10, 21))
        self.assertEqual(runs["paper", "L3"]["rows"], "0")
        self.assertLess(int(runs["paper", "L5"]["pages"]), int(runs["hash", "L5"]["pages"]))

    def test_the_right_answers_close_a_cycle(self) -> None:
        lines = [f"<a:{s}> <http://www.knows> <a:{o}> .\n"
                 for s, o in map(tuple, ["xy", "yx", "yz"])]
        answers = find_answers({"mutual": Query("?a www:knows ?b . ?b www:knows ?a")}, lines)
        self.assertCountEqual(answers["mutual"], [("<a:x>", "<a:y>"), ("<a:y>", "<a:x>")])

    def test_subclasses_are_cut_out_of_ranges(self) -> None:
        self.assertEqual(without([(1, 9), (20, 20), (30, 35)], [(3, 4), (9, 30)]),
                         [(1, 2), (5, 8), (31, 35)])

    def test_a_wrong_answer_gets_no_time(self) -> None:
        graph = self.graph_of(output_of(BUILD / "kognac-generate", "lubm", "1"))
        graph.answers["L1"].pop()
        first, second, *_ = compare_queries(graph, Sqlite, 1, ["paper"])
        self.assertEqual((first["answer"], first["cold_ms"], first["warm_ms"]), ("wrong", "", ""))
        self.assertEqual(second["answer"], "right")

    def test_the_other_engines_answer_rightly(self) -> None:
        graph = self.graph_of(output_of(BUILD / "kognac-generate", "lubm", "1"))
        for part in ["duckdb", "rdf3x", "monetdb", "triplebit", "triad"]:
            with self.subTest(part):
                variable = ENGINES[part].variable or "KOGNAC_VENV_PYTHON"
                if not os.path.exists(os.environ.get(variable, "")):
                    self.skipTest(f"{variable} names no installation")
                rows = compare_queries(graph, ENGINES[part], 0, ["paper", "typed+ranges"])
                self.assertEqual({row["answer"] for row in rows}, {"right"})


if __name__ == "__main__":
    unittest.main()
