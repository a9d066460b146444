"""A result as a read-only store of rdflib, which brings SPARQL 1.1."""

import os
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NoReturn

from rdflib.plugins.stores.memory import SimpleMemory
from rdflib.store import VALID_STORE, Store
from rdflib.term import BNode, Literal, Node, URIRef

from . import _core
from .errors import USAGE, Error
from .graph import ANY, CACHE_BYTES, Graph

ROWS_AT_ONCE = 1024
CACHED_TERMS = 1 << 16

# rdflib has no terms of RDF 1.2. A direction goes into the datatype, as in JSON-LD, and a triple
# term becomes a blank node that is labelled with its ID.
I18N = "https://www.w3.org/ns/i18n#"
TRIPLE_LABEL = "kognac-triple-"


def _escaped(text: str) -> str:
    return re.sub(r'[\x00-\x20"<>\\^`{|}]', lambda found: f"\\u{ord(found[0]):04X}", text)


def _spellings(node: Node) -> Iterator[str]:
    """What the node may be in N-Triples, the likeliest first."""
    if isinstance(node, URIRef):
        yield f"<{_escaped(node)}>"
    elif isinstance(node, BNode):
        yield f"_:{node}"
    elif isinstance(node, Literal):
        quoted = f'"{_escaped(node)}"'
        if node.datatype is None:
            yield f"{quoted}@{node.language}" if node.language else quoted
            return
        yield f"{quoted}^^<{_escaped(node.datatype)}>"
        if node.datatype.startswith(I18N):
            yield f"{quoted}@{node.datatype.removeprefix(I18N).replace('_', '--')}"


class RdflibStore(Store):
    """For `rdflib.Graph(store=kognac.RdflibStore("out"))`. It takes a path or a `kognac.Graph`.

    rdflib evaluates queries in Python, one pattern at a time, so this is for small questions.
    Give the result `indexes: [pos, osp]`, or each pattern without a subject reads all triples.
    """

    def __init__(self, configuration: str | os.PathLike[str] | Graph | None = None,
                 identifier: Any = None) -> None:
        super().__init__(identifier=identifier)
        self._namespaces = SimpleMemory()
        self._opened: _core.Result | None = None
        self._node = lru_cache(CACHED_TERMS)(self._read_node)
        if configuration is not None:
            self.open(configuration)

    def open(self, configuration: Any, create: bool = False) -> int:
        if create:
            self._refuse()
        self._node.cache_clear()
        self._opened = (configuration._result if isinstance(configuration, Graph)
                        else _core.Result.open(configuration, CACHE_BYTES))
        return VALID_STORE

    def close(self, commit_pending_transaction: bool = False) -> None:
        self._opened = None

    def __len__(self, context: Any = None) -> int:
        return self._result.triple_count()

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        pattern = []
        for node in triple_pattern:
            if (found := ANY if node is None else self._id(node)) is None:
                return
            pattern.append(found)
        matches = self._result.match(pattern)
        while True:
            rows = matches.read(ROWS_AT_ONCE).tolist()
            for row in rows:
                yield tuple(map(self._node, row)), iter(())
            if len(rows) < ROWS_AT_ONCE:
                return

    def bind(self, prefix: str, namespace: URIRef, override: bool = True) -> None:
        self._namespaces.bind(prefix, namespace, override)

    def prefix(self, namespace: URIRef) -> str | None:
        return self._namespaces.prefix(namespace)

    def namespace(self, prefix: str) -> URIRef | None:
        return self._namespaces.namespace(prefix)

    def namespaces(self) -> Iterator[tuple[str, URIRef]]:
        return self._namespaces.namespaces()

    def _refuse(self, *arguments: Any, **named: Any) -> NoReturn:
        raise Error("a result is read-only; change its inputs, and encode them again", USAGE)

    add = addN = remove = destroy = _refuse

    @property
    def _result(self) -> _core.Result:
        if self._opened is None:
            raise Error("the store is not open; give it the folder of a result", USAGE)
        return self._opened

    def _id(self, node: Node) -> int | None:
        for spelling in _spellings(node):
            if (found := self._result.id(spelling)) is not None:
                return found
        if isinstance(node, BNode) and re.fullmatch(TRIPLE_LABEL + "[0-9]{1,18}", node):
            return int(node.removeprefix(TRIPLE_LABEL))
        return None

    def _read_node(self, term_id: int) -> Node:
        kind, value, datatype, language, direction = _core.split_term(self._result.term(term_id))
        if kind == "iri":
            return URIRef(value)
        if kind != "literal":
            return BNode(value if kind == "blank" else f"{TRIPLE_LABEL}{term_id}")
        if direction:
            return Literal(value, datatype=f"{I18N}{language}_{direction}")
        # Normalising would turn "01" into "1", which is another term.
        return Literal(value, language or None, datatype or None, normalize=False)
