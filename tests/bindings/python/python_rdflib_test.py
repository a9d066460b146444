"""The rdflib store, against rdflib's own store of the same triples."""

import unittest

import rdflib
from rdflib.query import ResultRow

import kognac
from graphs import AWKWARD, INTEGER, PackageCase, as_text, people

QUERIES = [
    "SELECT ?name { <x:s7> <x:knows>/<x:name> ?name }",
    "SELECT ?class (COUNT(*) AS ?n) { ?who a/rdfs:subClassOf* ?class } GROUP BY ?class",
    'SELECT ?who ?name { ?who <x:likes> <x:s1> OPTIONAL { ?who <x:name> ?name } }',
    'SELECT ?s ?p { { ?s ?p "n5" } UNION { ?s ?p "absent" } FILTER NOT EXISTS { ?s a <x:Robot> } }',
    "SELECT ?s ?p ?o { ?s ?p ?o }",
]


def answers(graph: rdflib.Graph, query: str) -> list[tuple[str, ...]]:
    return sorted(tuple(term.n3() for term in row) for row in graph.query(query)
                  if isinstance(row, ResultRow))


class StoreTest(PackageCase):
    def test_sparql_gives_what_it_gives_in_memory(self) -> None:
        triples = people(300)[:-len(AWKWARD)]
        stored = rdflib.Graph(store=kognac.RdflibStore(self.encoded(triples)))
        parsed = rdflib.Graph().parse(data=as_text(triples), format="nt")
        self.assertEqual(len(stored), len(parsed))
        for query in QUERIES:
            self.assertTrue(answers(parsed, query), query)
            self.assertEqual(answers(stored, query), answers(parsed, query), query)

    def test_every_term_that_comes_out_is_found_again(self) -> None:
        self.encoded(people(3))
        graph = rdflib.Graph(store=kognac.RdflibStore(self.out))
        objects = set(graph.objects(rdflib.URIRef("x:odd")))
        self.assertEqual(len(objects), len(AWKWARD))
        self.assertLessEqual({rdflib.Literal("01", datatype=INTEGER, normalize=False),
                              rdflib.Literal("አማርኛ 😀", "am"), rdflib.BNode("b1"),
                              rdflib.Literal('a "b" \\ \t\n\0')}, objects)
        for node in objects:
            self.assertEqual(list(graph.subjects(None, node)), [rdflib.URIRef("x:odd")])
        self.assertNotIn((None, rdflib.URIRef("rdf:type"), None), graph)
        self.assertNotIn((rdflib.Literal("x:odd"), None, None), graph)

    def test_it_opens_as_a_plugin_and_is_read_only(self) -> None:
        size = len(self.encoded(people(3)))
        graph = rdflib.Graph(store="Kognac")
        graph.open(str(self.out))
        self.assertEqual(len(graph), size)
        for update in ("INSERT DATA { <x:a> <x:b> <x:c> }", "DELETE WHERE { ?s ?p ?o }"):
            with self.failing(64, "read-only"):
                graph.update(update)
        graph.close()
        with self.failing(64, "not open"):
            len(graph)


if __name__ == "__main__":
    unittest.main()
