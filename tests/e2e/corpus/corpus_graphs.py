"""Graphs as sets of canonical triples, by an implementation that shares nothing with ours."""

import functools
import re
from collections import defaultdict

Triple = tuple[str, str, str]
Graph = set[Triple]

_TERM = r'<[^>]*>|_:[^\s<>"]*[^\s<>".]|"[^"\\]*(?:\\.[^"\\]*)*"(?:@[\w-]+|\^\^<[^>]*>)?'
_TRIPLE = re.compile(rf'\s*({_TERM})\s*({_TERM})\s*(<<\(.*\)>>|{_TERM})\s*', re.ASCII)
_LINE = re.compile(rf'{_TRIPLE.pattern}(?:{_TERM})?\s*\.\s*(#.*)?', re.ASCII)
_ESCAPE = re.compile(r'\\(?:u(.{4})|U(.{8})|(.))')
_SHORT = dict(zip('tbnrf"\\', '\t\b\n\r\f"\\'))
_IN_IRI = {code: f'\\u{code:04X}' for code in [*range(0x21), *b'<>"{}|^`\\']}
_IN_STRING = {code: f'\\u{code:04X}' for code in [*range(0x20), 0x7F, 0xFFFE, 0xFFFF]} | {
    ord(meaning): '\\' + letter for letter, meaning in _SHORT.items()}


def _unescape(text: str) -> str:
    return _ESCAPE.sub(
        lambda m: _SHORT.get(m[3], m[3]) if m[3] else chr(int(m[1] or m[2], 16)), text)


@functools.cache
def _canonical(term: str) -> str:
    if term[0] == '<':
        return f'<{_unescape(term[1:-1]).translate(_IN_IRI)}>'
    if term[0] == '_':
        return term
    text, _, suffix = term[1:].rpartition('"')
    suffix = '^^' + _canonical(suffix[2:]) if suffix.startswith('^^') else suffix.lower()
    suffix = suffix.removesuffix('^^<http://www.w3.org/2001/XMLSchema#string>')
    return f'"{_unescape(text).translate(_IN_STRING)}"{suffix}'


def parse(text: str, respell: bool = True) -> Graph:
    """Reads N-Triples or N-Quads, and drops the graph names.

    A triple term becomes a blank node with its parts as properties, so that `relabelled` sees them.
    """
    graph: Graph = set()
    triple_terms: dict[Triple, str] = {}

    def triple_of(pattern: re.Pattern[str], written: str) -> Triple:
        match = pattern.fullmatch(written)
        assert match, written
        s, p, o = match.group(1, 2, 3)
        if o.startswith('<<('):
            parts = triple_of(_TRIPLE, o[3:-3])
            o = triple_terms.setdefault(parts, f'_:triple term {len(triple_terms)}')
            graph.update((o, f'part {place}', part) for place, part in enumerate(parts))
        return (_canonical(s), _canonical(p), _canonical(o)) if respell else (s, p, o)

    for line in text.replace('\r', '\n').split('\n'):
        if line.strip() and not line.lstrip().startswith('#'):
            graph.add(triple_of(_LINE, line))
    return graph


def relabelled(graph: Graph) -> Graph:
    """Names each blank node after its surroundings. Equal results prove graphs isomorphic."""
    around = defaultdict(list)
    for triple in graph:
        for node in triple[::2]:
            if node[0] == '_':
                around[node].append(triple)
    colours = dict.fromkeys(around, 0)

    def surroundings(node: str) -> int:
        seen = (hash(tuple((colours.get(t, t), t == node) for t in triple))
                for triple in around[node])
        return hash((colours[node], *sorted(seen)))

    count = 0
    while count < len(colours):
        colours = {node: surroundings(node) for node in around}
        if len(set(colours.values())) == count:  # Only symmetry is left: break it.
            members = defaultdict(list)
            for node, colour in colours.items():
                members[colour].append(node)
            colours[members[min(c for c in members if len(members[c]) > 1)][0]] += 1
        count = len(set(colours.values()))
    names = {node: f'_:{colour}' for node, colour in colours.items()}
    return {(names.get(s, s), p, names.get(o, o)) for s, p, o in graph}
