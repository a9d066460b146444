"""Every real data set decodes to the graph that serdi or rapper reads from it."""

import bz2
import gzip
import lzma
import unittest
from pathlib import Path

import corpus_graphs as graphs
from corpus_runs import corpus, encode, output_of

BASE = 'http://example.org/base/'
TOLERANT = {'max_rejects': 100}


def text_of(file: Path) -> bytes:
    stored = file.read_bytes()
    if file.suffix == '.xz':
        return lzma.decompress(stored)
    if file.suffix == '.bz2':
        return bz2.decompress(stored)
    return gzip.decompress(stored) if file.suffix == '.gz' else stored


def read_by_peer(file: Path, scope: str) -> set[str]:
    text = text_of(file)
    if '.owl' in file.suffixes or '.rdf' in file.suffixes:
        read = output_of('rapper', '-q', '-', BASE, text=text)
    elif '.ttl' in file.suffixes and file.parent.name == 'schemaorg-30':
        # serdi misreads an escape that follows a quote in a long string, as this file has one.
        read = output_of('rapper', '-q', '-i', 'turtle', '-', BASE, text=text)
    else:
        syntax = 'nquads' if '.nq' in file.suffixes else 'trig'
        read = output_of('serdi', '-l', '-b', '-i', syntax, '-o', 'ntriples', '-p', scope, '-',
                         BASE, text=text)
    return set(read.decode().split('\n'))


def differences(ours: set[str], theirs: set[str]) -> list[graphs.Triple]:
    """Parses only the lines that are not plainly the same, which saves most of the time."""
    same = {line for line in ours & theirs if '_:' not in line}
    our_rest = graphs.relabelled(graphs.parse('\n'.join(ours - same), respell=False))
    their_rest = graphs.relabelled(graphs.parse('\n'.join(theirs - same)))
    return sorted(triple for triple in our_rest ^ their_rest if ' '.join(triple) + ' .' not in same)


class DataSets(unittest.TestCase):
    def test_decode_gives_what_the_peers_read(self) -> None:
        folders = sorted(path for path in (corpus() / 'data').iterdir() if path.is_dir())
        self.assertGreaterEqual(len(folders), 11)
        for folder in folders:
            with self.subTest(folder.name):
                run = encode([{'path': str(folder), 'base': BASE}], TOLERANT)
                self.assertEqual(run.exit_code, 0, run.messages)
                files = [path for path in folder.rglob('*') if path.is_file()]
                expected: set[str] = set()
                for number, file in enumerate(files):
                    expected |= read_by_peer(file, f'file{number}x')
                self.assertEqual(differences(set(run.decoded.split('\n')), expected)[:6], [])

    def test_a_bad_line_of_dbpedia_is_no_change_of_syntax(self) -> None:
        paths = [str(corpus() / 'data' / name)
                 for name in ('dbpedia-ontology/dbo.nt.gz', 'dbpedia-am-2025')]
        parse = {'max_rejects': 100, 'blank_nodes': 'shared'}
        detected = encode([{'path': path} for path in paths], parse)
        stated = encode([{'path': path, 'syntax': 'ntriples'} for path in paths], parse)
        for run in (detected, stated):
            self.assertEqual(run.exit_code, 0, run.messages)
            self.assertEqual((run.manifest['statements'], run.manifest['rejected']), (635442, 30))
        self.assertTrue(detected.decoded == stated.decoded)


if __name__ == '__main__':
    unittest.main()
