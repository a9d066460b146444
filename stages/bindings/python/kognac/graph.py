"""Reads a result, which may be far larger than memory."""

import operator
import os
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import SupportsIndex, overload

import numpy
from numpy.typing import NDArray

from . import _core
from .embeddings import Dataset, select_dataset
from .errors import ABSENT, Error, KognacWarning, UnknownIdError

Ids = NDArray[numpy.int64]
TermOrId = str | SupportsIndex

CACHE_BYTES = 32 << 20
QUERY_BYTES = 1 << 30
ANY = -1
NO_TERM = 2**63 - 1  # An ID that matches nothing.


class ArrowStream:
    """A table that is read from disk in batches, by anything that takes Arrow's C streams.

    Each reader that is given it starts from the first row.
    """

    def __init__(self, start: Callable[[], object]) -> None:
        self._start = start

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._start()


class Graph:
    """One generation of an encoded graph. `len` gives the number of its triples.

    A term is a string in any N-Triples spelling, a bare IRI, or a name with a well-known prefix
    such as `rdf:type`. A graph is safe from many threads, and stays whole while later runs publish.
    """

    def __init__(self, path: str | os.PathLike[str], cache: int = CACHE_BYTES) -> None:
        self._result = _core.Result.open(path, cache)
        self._cache = cache
        first = self._result.first_id()
        self.folder: Path = self._result.folder()
        """The generation's own folder."""
        self.id_range: range = range(first, first + self._result.term_count())
        """The IDs of all terms."""

    def __len__(self) -> int:
        return self._result.triple_count()

    def __repr__(self) -> str:
        return f"<kognac.Graph {self.folder}: {len(self):,} triples, {len(self.id_range):,} terms>"

    def __reduce__(self) -> tuple[type["Graph"], tuple[Path, int]]:
        return Graph, (self.folder, self._cache)

    def id(self, term: str) -> int | None:
        """The ID of a term, or None if it is absent."""
        found = self._result.ids((term,)).item()
        return found if found >= 0 else None

    def term(self, id: SupportsIndex) -> str:
        """The canonical N-Triples spelling. Raises `UnknownIdError` if no term has the ID."""
        number = operator.index(id)
        if number not in self.id_range:
            raise UnknownIdError(f"no term has the ID {number}")
        return self._result.term(number)

    def ids(self, terms: Iterable[str]) -> Ids:
        """The ID of each term, with -1 for those that are absent."""
        if isinstance(terms, str):
            raise TypeError("ids takes many terms; use id for one")
        # The items of an Arrow array are not strings.
        return self._result.ids(tuple(getattr(terms, "to_pylist", lambda: terms)()))

    @overload
    def terms(self) -> ArrowStream: ...

    @overload
    def terms(self, ids: Iterable[SupportsIndex]) -> list[str]: ...

    def terms(self, ids: Iterable[SupportsIndex] | None = None) -> list[str] | ArrowStream:
        """The term of each ID. Raises `UnknownIdError` if one has none.

        Without `ids`, the whole dictionary in ID order, as a table with the columns `id`, `term`,
        `kind`, `value`, `datatype` and `language`.
        """
        if ids is None:
            return ArrowStream(self._result.term_table)
        array = numpy.asarray(ids if hasattr(ids, "__array__") else list(ids))
        if array.ndim != 1:
            raise TypeError("terms takes one dimension of IDs; give it a column, or ids.ravel()")
        if array.size and array.dtype.kind not in "iu":
            raise TypeError(f"IDs are integers of up to 64 bits, not {array.dtype}")
        return self._result.terms(numpy.ascontiguousarray(array, numpy.int64))

    def with_prefix(self, text: str, limit: int | None = None) -> list[tuple[int, str]]:
        """The ID and term of each term that starts with `text`, which may leave out a `<`."""
        return self._result.with_prefix(text, _most(limit))

    def match(self, s: TermOrId | None = None, p: TermOrId | None = None,
              o: TermOrId | None = None, *, limit: int | None = None) -> Ids:
        """The triples that fit, as n×3 IDs. None is any term; an absent one warns, and fits none.

        It uses an index if one fits, and reads all triples if not.
        """
        return self._result.match(self._pattern(s, p, o)).read(_most(limit))

    def batches(self, s: TermOrId | None = None, p: TermOrId | None = None,
                o: TermOrId | None = None, *, rows: int = 1 << 20) -> Iterator[Ids]:
        """As `match`, but in arrays of `rows` triples, of which only the last is shorter."""
        if rows < 1:
            raise ValueError(f"rows is {rows}, but must be at least 1")
        return _in_batches(self._result.match(self._pattern(s, p, o)), rows)

    def triples(self, s: TermOrId | None = None, p: TermOrId | None = None,
                o: TermOrId | None = None) -> ArrowStream:
        """As `match`, but as a table with the int64 columns `s`, `p` and `o`."""
        pattern = self._pattern(s, p, o)
        return ArrowStream(lambda: self._result.triple_table(pattern))

    def members(self, cls: TermOrId, *, memory: int = QUERY_BYTES) -> Ids:
        """The IDs of the instances of a class and of its subclasses, in ascending order."""
        first, last = self._ranges(self._pattern(cls)[0], memory).T
        sizes = last - first + 1
        members: Ids = numpy.repeat(first - (numpy.cumsum(sizes) - sizes), sizes)
        members += numpy.arange(len(members))
        return members

    def ranges(self, cls: TermOrId, *, memory: int = QUERY_BYTES) -> Ids:
        """The fewest intervals that hold exactly the `members`, as n×2: first and last, inclusive.

        Finding them takes at most `memory` bytes, and temporary files.
        """
        return self._ranges(self._pattern(cls)[0], memory)

    def dataset(self, predicates: Iterable[TermOrId] | None = None, *,
                exclude: Iterable[TermOrId] = (), literals: bool = False) -> Dataset:
        """The triples for training embeddings, with entities and relations numbered from 0.

        Args:
            predicates: Keep only the triples of these. One that is absent is an `Error`.
            exclude: Leave out the triples of these, likewise.
            literals: Whether to keep triples whose object is a literal.
        """
        kept = None if predicates is None else self._required_ids(predicates)
        is_literal = None if literals else self._result.literal_flags().view(numpy.bool_)
        return select_dataset(self, kept, self._required_ids(exclude), is_literal)

    def _ranges(self, class_id: int, memory: int) -> Ids:
        if class_id not in self.id_range:
            return numpy.empty((0, 2), numpy.int64)
        return self._result.ranges(class_id, memory)

    def _find(self, term: TermOrId) -> int:
        found = self.id(term) if isinstance(term, str) else operator.index(term)
        return found if found is not None and found in self.id_range else NO_TERM

    def _not_found(self, term: TermOrId) -> str:
        shown = str(term).encode(errors="backslashreplace").decode()
        advice = self._result.advise(shown) if isinstance(term, str) else ""
        return f"not found: {shown}" + (f" ({advice})" if advice else "")

    def _pattern(self, *places: TermOrId | None) -> list[int]:
        pattern = [ANY if term is None else self._find(term) for term in places]
        for term, found in zip(places, pattern):
            if term is not None and found == NO_TERM:
                warnings.warn(self._not_found(term), KognacWarning, stacklevel=3)
        # One search for a subject finds that there is nothing, where another place may need a scan.
        return [NO_TERM, ANY, ANY] if NO_TERM in pattern else pattern

    def _required_ids(self, terms: Iterable[TermOrId]) -> list[int]:
        ids = []
        for term in [terms] if isinstance(terms, str) else terms:
            ids.append(self._find(term))
            if ids[-1] == NO_TERM:
                raise Error(self._not_found(term), ABSENT)
        return ids


def open(path: str | os.PathLike[str], *, cache: int = CACHE_BYTES) -> Graph:
    """Opens an output folder's current generation, or the generation that `path` names.

    It keeps up to `cache` bytes of the dictionary in memory.
    """
    return Graph(path, cache)


def _most(limit: int | None) -> int:
    if limit is not None and limit < 0:
        raise ValueError(f"limit is {limit}, but must not be negative")
    return sys.maxsize if limit is None else limit


def _in_batches(matches: _core.Matches, rows: int) -> Iterator[Ids]:
    while len(batch := matches.read(rows)):
        yield batch
