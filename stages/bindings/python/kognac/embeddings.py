"""Triples for training embeddings: dense numbers, a split, and the hand-over to the trainers."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy
from numpy.typing import NDArray

from .errors import BAD_DATA, USAGE, Error, needing_extra

if TYPE_CHECKING:
    from .graph import Graph

Ids = NDArray[numpy.int64]

TERMS_AT_ONCE = 1 << 20


@dataclass(frozen=True, eq=False)
class Dataset:
    """Triples whose entities and relations are each numbered from 0, in the order of their IDs."""

    graph: "Graph"
    triples: Ids = field(repr=False)
    """n×3: head, relation, tail."""
    entity_ids: Ids = field(repr=False)
    """The graph's ID of each entity, so that `graph.terms(entity_ids)` names them."""
    relation_ids: Ids = field(repr=False)

    def split(self, validation: float = 0.1, test: float = 0.1, *, seed: int = 0) -> "Split":
        """Holds out these shares at random, but trains every entity and every relation.

        The same triples and seed give the same split. Raises `Error` if too many triples are the
        only ones of some entity.
        """
        if not (validation >= 0 and test >= 0 and validation + test < 1):
            raise Error(f"validation is {validation} and test is {test}; expected two shares that "
                        "leave some for training, as in 0.1 and 0.1", USAGE)
        count = len(self.triples)
        for_validation, for_test = round(count * validation), round(count * test)
        # Unlike a Generator's, the numbers of RandomState are the same in every NumPy.
        spare = self._spare_rows(numpy.random.RandomState(seed).permutation(count))
        if len(spare) < for_validation + for_test:
            raise Error(f"only {len(spare):,} of {count:,} triples can be held out while every "
                        f"entity is trained, not {for_validation + for_test:,}; ask for smaller "
                        "shares, or keep more predicates", BAD_DATA)
        part = numpy.zeros(count, numpy.int8)
        part[spare[:for_validation]] = 1
        part[spare[for_validation:for_validation + for_test]] = 2
        return Split(self, *(self.triples[part == number] for number in range(3)))

    def _spare_rows(self, order: Ids) -> Ids:
        """The rows that are not the first in `order` to have an entity or relation, last first."""
        count = len(order)
        places = numpy.arange(count)
        is_spare = numpy.ones(count, numpy.bool_)
        for ids, columns in ((self.entity_ids, (0, 2)), (self.relation_ids, (1,))):
            first_place = numpy.full(len(ids), count)
            for column in columns:
                numpy.minimum.at(first_place, self.triples[order, column], places)
            is_spare[first_place] = False
        return order[is_spare][::-1]


@dataclass(frozen=True, eq=False)
class Split:
    """Three parts of a `Dataset`, each n×3 in its numbers."""

    dataset: Dataset
    train: Ids = field(repr=False)
    validation: Ids = field(repr=False)
    test: Ids = field(repr=False)

    def to_pykeen(self, *, labels: bool = True) -> dict[str, Any]:
        """PyKEEN's triples factories, as in `pipeline(**split.to_pykeen(), model="TransE")`.

        Without `labels`, no term is loaded, and PyKEEN knows only the numbers.
        """
        with needing_extra("pykeen"):
            from pykeen.triples import CoreTriplesFactory, TriplesFactory
        parts = {"training": self.train, "validation": self.validation, "testing": self.test}
        numbered = self.dataset.entity_ids, self.dataset.relation_ids
        if not labels:
            return {name: CoreTriplesFactory(part, *map(len, numbered))
                    for name, part in parts.items() if len(part)}
        numbers = [{term: number for number, term in enumerate(self.dataset.graph.terms(ids))}
                   for ids in numbered]
        return {name: TriplesFactory(part, *numbers) for name, part in parts.items() if len(part)}

    def to_openke(self, folder: str | os.PathLike[str]) -> None:
        """Writes the five files that OpenKE reads for training and testing."""
        target = Path(folder)
        target.mkdir(parents=True, exist_ok=True)
        for name, part in (("train", self.train), ("valid", self.validation), ("test", self.test)):
            numpy.savetxt(target / f"{name}2id.txt", part[:, [0, 2, 1]], "%d",
                          header=str(len(part)), comments="")
        for name, ids in (("entity", self.dataset.entity_ids),
                          ("relation", self.dataset.relation_ids)):
            with open(target / f"{name}2id.txt", "w", encoding="utf-8") as file:
                file.write(f"{len(ids)}\n")
                for first in range(0, len(ids), TERMS_AT_ONCE):
                    terms = self.dataset.graph.terms(ids[first:first + TERMS_AT_ONCE])
                    file.writelines(f"{term}\t{row}\n" for row, term in enumerate(terms, first))


def select_dataset(graph: "Graph", predicates: list[int] | None, excluded: list[int],
                   is_literal: NDArray[numpy.bool_] | None) -> Dataset:
    """Reads the triples once. `is_literal` marks the objects to leave out, from the first ID on."""
    first_id = graph.id_range.start
    is_entity = numpy.zeros(len(graph.id_range), numpy.bool_)
    is_relation = numpy.zeros_like(is_entity)
    batches = []
    for batch in graph.batches():
        keep = numpy.isin(batch[:, 1], excluded, invert=True)
        if predicates is not None:
            keep &= numpy.isin(batch[:, 1], predicates)
        if is_literal is not None:
            keep &= ~is_literal[batch[:, 2] - first_id]
        batches.append(batch[keep] - first_id)
        is_entity[batches[-1][:, ::2]] = True
        is_relation[batches[-1][:, 1]] = True

    entities, relations = numpy.flatnonzero(is_entity), numpy.flatnonzero(is_relation)
    entity_numbers = numpy.cumsum(is_entity) - 1
    # Filled from the back, so that each batch is freed as its rows are written.
    triples = numpy.empty((sum(map(len, batches)), 3), numpy.int64)
    end = len(triples)
    while batches:
        batch = batches.pop()
        rows = triples[end - len(batch):end]
        rows[:, ::2] = entity_numbers[batch[:, ::2]]
        rows[:, 1] = numpy.searchsorted(relations, batch[:, 1])
        end -= len(batch)
    return Dataset(graph, triples, entities + first_id, relations + first_id)
