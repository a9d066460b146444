"""The W3C suites, from their manifests, through the program with `strict: true`."""

import unittest
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import corpus_graphs as graphs
from corpus_runs import corpus, encode, output_of

PUBLISHED_AT = 'https://w3c.github.io/rdf-tests/'
RDF = 'http://www.w3.org/1999/02/22-rdf-syntax-ns#'
MANIFEST = 'http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#'


@dataclass
class Case:
    kind: str
    action: str
    result: str | None


def local_file(iri: str) -> Path:
    return corpus() / 'w3c' / iri.removeprefix(PUBLISHED_AT)


def cases_of(suite: str) -> list[Case]:
    manifest = f'{PUBLISHED_AT}rdf/{suite}/manifest.ttl'
    about: dict[str, dict[str, str]] = defaultdict(dict)
    for s, p, o in graphs.parse(output_of('serdi', local_file(manifest), manifest).decode()):
        about[s.strip('<>')][p.strip('<>')] = o.strip('<>')
    (rest,) = [facts[MANIFEST + 'entries'] for facts in about.values()
               if MANIFEST + 'entries' in facts]
    cases = []
    while rest != RDF + 'nil':
        test = about[about[rest][RDF + 'first']]
        cases.append(
            Case(test[RDF + 'type'], test[MANIFEST + 'action'], test.get(MANIFEST + 'result')))
        rest = about[rest][RDF + 'rest']
    return cases


def failure_of(case: Case) -> str | None:
    """The syntax is left to detection, which so is tested too."""
    source = {'path': str(local_file(case.action)), 'base': case.action}
    if case.action.endswith('rdf-element-not-mandatory/test001.rdf'):
        source['syntax'] = 'rdfxml'  # XML that never mentions RDF is refused otherwise.
    run = encode([source], {'strict': True, 'blank_nodes': 'shared'}, decode=bool(case.result))
    if run.exit_code != (65 if 'Negative' in case.kind else 0):
        return f'exit {run.exit_code}: {run.messages}'
    if case.result is None:
        return None
    expected = local_file(case.result).read_bytes().decode()
    if 'C14N' in case.kind:
        same = sorted(run.decoded.split('\n')) == sorted(expected.split('\n'))
    else:
        ours = graphs.parse(run.decoded, respell=False)
        same = graphs.relabelled(ours) == graphs.relabelled(graphs.parse(expected))
    return None if same else f'read as\n{run.decoded}instead of\n{expected}'


class W3cSuites(unittest.TestCase):
    def check(self, suite: str, at_least: int) -> None:
        if not (corpus() / 'w3c/rdf' / suite).exists():
            self.skipTest(f'the corpus has no {suite}')
        cases = cases_of(suite)
        self.assertGreaterEqual(len(cases), at_least)
        with ThreadPoolExecutor(4) as pool:
            for case, failure in zip(cases, pool.map(failure_of, cases)):
                with self.subTest(local_file(case.action)):
                    if failure:
                        self.fail(failure)

    def test_ntriples(self) -> None:
        self.check('rdf11/rdf-n-triples', 70)

    def test_nquads(self) -> None:
        self.check('rdf11/rdf-n-quads', 87)

    def test_turtle(self) -> None:
        self.check('rdf11/rdf-turtle', 313)

    def test_trig(self) -> None:
        self.check('rdf11/rdf-trig', 356)

    def test_rdfxml(self) -> None:
        self.check('rdf11/rdf-xml', 166)

    def test_rdfxml_12(self) -> None:
        self.check('rdf12/rdf-xml/eval', 31)

    def test_ntriples_12(self) -> None:
        self.check('rdf12/rdf-n-triples/syntax', 29)

    def test_turtle_12_syntax(self) -> None:
        self.check('rdf12/rdf-turtle/syntax', 74)

    def test_turtle_12_evaluation(self) -> None:
        self.check('rdf12/rdf-turtle/eval', 29)

    def test_trig_12_syntax(self) -> None:
        self.check('rdf12/rdf-trig/syntax', 35)

    def test_trig_12_evaluation(self) -> None:
        self.check('rdf12/rdf-trig/eval', 25)

    def test_nquads_12(self) -> None:
        self.check('rdf12/rdf-n-quads/syntax', 27)

    def test_canonical_ntriples_12(self) -> None:
        self.check('rdf12/rdf-n-triples/c14n', 41)


if __name__ == '__main__':
    unittest.main()
