"""Searches the HDT export with rdflib-hdt, which is hdt-cpp underneath."""

import itertools
import os
import random
import subprocess
import unittest
from collections import defaultdict
from pathlib import Path

import hdt

from export_support import (COMMON_OBJECTS, HUGE_OBJECT, SAYS, ExportTest, Graph, output_of,
                            unescaped)

# Each sorts differently in HDT than in N-Triples, or than in UTF-16.
NODES = ["<x:a>", "<x:a/b>", "<x:a0>", "<x:a!>", r"<x:a\u0020b>", "<x:aZ>", "<X:a>", "_:b", "_:b1",
         "<x:\uE000>", "<x:😀>", "<x:é>", "<x:è>", SAYS]
LITERALS = ['"a"', '"a b"', '"a!"', r'"a\n"', r'"a\""', r'"a\"@en"', '"a"@en', '"a"@he--rtl',
            '"\uE000"', '"😀"', r'"\b\f\u007F\uFFFF"', r'"\\u0000"', r'"\\u0022"^^<x:t>',
            HUGE_OBJECT]
UNFIT = [r'"a\u0000b"', r'"a\u0000c"', f'<<( <x:a> {SAYS} "inner" )>>', r'"a"^^<x:\u0022>',
         "<_:b>", r"<\u0022a\u0022>", "<>"]


def stored(term: str) -> str:
    if term.startswith("<"):
        return unescaped(term[1:-1])
    value, quote, suffix = term[1:].rpartition('"')
    return f'"{unescaped(value)}"{suffix}' if quote else term


def awkward_graph() -> Graph:
    chance = random.Random(1)
    nodes = NODES + [f"<x:n{number}>" for number in range(700)]
    predicates = [SAYS, "<x:a>", "<x:a/b>"] + [f"<x:p{number}>" for number in range(30)]
    objects = nodes[:500] + LITERALS + COMMON_OBJECTS + [f'"{number}"' for number in range(500)]
    graph: Graph = [(chance.choice(nodes[:300] + nodes[500:]), chance.choice(predicates), term)
                    for term in objects * 3]
    graph += [(node, SAYS, other) for node in NODES for other in NODES + LITERALS[:3]]
    return sorted(set(graph))


class HdtTest(ExportTest):
    def expect_graph(self, folder: Path, graph: Graph) -> None:
        """Asks every pattern that has an answer, of the file both mapped and loaded."""
        answers: dict[tuple[str, ...], Graph] = defaultdict(list)
        for triple in sorted(tuple(map(stored, triple)) for triple in graph):
            for pattern in itertools.product(*((term, "") for term in triple)):
                answers[pattern].append(triple)
        files = {path: path.read_bytes() for path in folder.iterdir()}
        self.assertEqual({path.name for path in files}, {"graph.hdt", "graph.hdt.index.v1-1"})
        for mapped in (True, False):
            document = hdt.HDTDocument(str(folder / "graph.hdt"), mapped, True)
            self.assertEqual(
                [document.total_triples, document.nb_subjects, document.nb_predicates,
                 document.nb_objects],
                [len(graph), *(len({triple[place] for triple in graph}) for place in range(3))])
            for pattern, answer in answers.items():
                found, estimate = document.search_triples(*pattern)
                self.assertTrue(sorted(found) == answer, pattern)
                if not pattern[0] and not pattern[2]:
                    self.assertEqual(estimate, len(answer), pattern)
        self.assertTrue(files == {path: path.read_bytes() for path in folder.iterdir()},
                        "the reader built a side file of its own")

    def test_every_triple_by_every_pattern(self) -> None:
        graph = awkward_graph()
        self.expect_graph(self.export(graph, "hdt", "--threads", "5", first_id=2**32 - 100), graph)

    def test_graphs_with_empty_sections(self) -> None:
        graphs: list[Graph] = [[("<x:a>", "<x:a>", "<x:a>")], [("<x:s>", SAYS, '"o"')], []]
        for graph in graphs:
            self.expect_graph(self.export(graph, "hdt"), graph)

    def test_terms_that_do_not_fit_are_counted_and_take_their_neighbours_along(self) -> None:
        kept: Graph = [("<x:s>", SAYS, "_:b"), ("<x:o>", SAYS, '"a"')]
        lost: Graph = [("<x:lost>", "<x:lost>", term) for term in UNFIT]
        lost.append(("<_:b>", SAYS, "<x:o>"))
        folder = self.export(kept + lost, "hdt")
        self.expect_graph(folder, kept)
        said = subprocess.run(
            [os.environ["KOGNAC_STAGE"], "export", self.folder / "result", "--format", "hdt",
             "--to", folder], capture_output=True, check=True, text=True).stderr
        self.assertIn("lacks 8 of the 10 triples, because HDT cannot hold 7 of the terms", said)

    def test_retired_terms_stay_out(self) -> None:
        kept: Graph = [("<x:s>", SAYS, "<x:o>")]
        retired: Graph = [("<x:o>", "<x:gone>", term) for term in ('"gone"', UNFIT[0])]
        for graph in (kept + retired, kept):
            (self.folder / "graph.nt").write_text("".join(" ".join(row) + " .\n" for row in graph))
            output_of(os.environ["KOGNAC_STAGE"], "encode", self.folder / "graph.nt", "-o",
                      self.folder / "out", "--set", "encoding.ids=stable",
                      "--set", "max_shrink=100%", "--set", "exports=[hdt]")
        output_of(os.environ["KOGNAC_STAGE"], "lookup", self.folder / "out", '"gone"')
        self.expect_graph(self.folder / "out/current/exports/hdt", kept)

    def test_manual(self) -> None:
        self.write_example_dump()
        self.assertEqual(self.run_examples("HDT").splitlines(), ["http://example.org/ada Bo"])


if __name__ == "__main__":
    unittest.main()
