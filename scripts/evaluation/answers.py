"""The right answers to the queries, found by plain hash joins that share nothing with an engine."""

from collections import defaultdict
from collections.abc import Iterable

from .queries import Query

Terms = tuple[str, ...]
Pairs = list[tuple[str, str]]


def join(query: Query, pairs_of: dict[str, Pairs]) -> list[Terms]:
    """Every pattern has a constant predicate, and no variable twice."""
    variables: list[str] = []
    rows: list[Terms] = [()]
    for subject, predicate, object_ in query.patterns():
        ends = [subject, object_]
        known = [end for end in (0, 1) if ends[end] in variables]
        new = [end for end in (0, 1) if ends[end][0] == "?" and end not in known]
        index = defaultdict(list)
        for pair in pairs_of[predicate]:
            if all(word[0] == "?" or word == term for word, term in zip(ends, pair)):
                index[tuple([pair[end] for end in known])].append(tuple([pair[end] for end in new]))
        columns = [variables.index(ends[end]) for end in known]
        rows = [row + more for row in rows
                for more in index.get(tuple([row[column] for column in columns]), [])]
        variables += [ends[end] for end in new]
    return [tuple(row[variables.index(name)] for name in query.words("?")) for row in rows]


def find_answers(queries: dict[str, Query], lines: Iterable[str]) -> dict[str, list[Terms]]:
    """`lines` are the graph's distinct triples, as canonical N-Triples."""
    pairs_of: dict[str, Pairs] = {pattern[1]: [] for query in queries.values()
                                  for pattern in query.patterns()}
    for line in lines:
        subject, predicate, rest = line.split(" ", 2)
        if predicate in pairs_of:
            pairs_of[predicate].append((subject, rest.removesuffix(" .\n")))
    return {name: join(query, pairs_of) for name, query in queries.items()}
