"""Choosing triples for embeddings, splitting them, and handing them over."""

import contextlib
import importlib.util
import re
import unittest

import numpy

import kognac
from graphs import SOURCE, TYPE, PackageCase, Triple, people, program

TRIPLES = people(500)


def decoded(dataset: kognac.Dataset) -> list[Triple]:
    entities, relations = map(dataset.graph.terms, (dataset.entity_ids, dataset.relation_ids))
    return sorted((entities[h], relations[r], entities[t]) for h, r, t in dataset.triples)


class EmbeddingsTest(PackageCase):
    def setUp(self) -> None:
        super().setUp()
        self.graph = self.encoded(TRIPLES, {"tuning.first_id": 1 << 33})

    def test_by_default_it_is_the_npy_export(self) -> None:
        program("export", self.out, "--format", "npy", "--to", self.folder / "npy")
        dataset = self.graph.dataset()
        for name in ("triples", "entity_ids", "relation_ids"):
            self.assertEqual(getattr(dataset, name).tolist(),
                             numpy.load(self.folder / f"npy/{name}.npy").tolist())

    def test_predicates_are_chosen_or_left_out(self) -> None:
        self.assertEqual(decoded(self.graph.dataset(["rdf:type", "x:name"])),
                         sorted(triple for triple in TRIPLES if triple[1] == TYPE))
        self.assertEqual(decoded(self.graph.dataset(exclude="x:knows", literals=True)),
                         sorted(triple for triple in TRIPLES if triple[1] != "<x:knows>"))
        self.assertEqual(self.graph.dataset([]).split().train.shape, (0, 3))
        with self.failing(1, "not found: x:nows"):
            self.graph.dataset(exclude=["x:nows"])

    def test_a_split_is_a_seeded_partition_that_trains_everything(self) -> None:
        dataset = self.graph.dataset()
        count, tests = len(dataset.triples), set()
        for seed in range(20):
            split = dataset.split(0.2, 0.3, seed=seed)
            self.assertEqual((len(split.validation), len(split.test)),
                             (round(count * 0.2), round(count * 0.3)))
            joined = numpy.vstack([split.train, split.validation, split.test])
            self.assertEqual(sorted(joined.tolist()), sorted(dataset.triples.tolist()))
            self.assertEqual(set(split.train[:, ::2].flat), set(range(len(dataset.entity_ids))))
            self.assertEqual(set(split.train[:, 1]), set(range(len(dataset.relation_ids))))
            self.assertEqual(dataset.split(0.2, 0.3, seed=seed).test.tolist(), split.test.tolist())
            tests.add(split.test.tobytes())
        self.assertEqual(len(tests), 20)

    def test_a_split_that_cannot_be_is_refused(self) -> None:
        with self.failing(65, "only 0 of 500 triples"):
            self.graph.dataset([TYPE]).split()
        with self.failing(64, "expected two shares"):
            self.graph.dataset().split(10, 10)

    def test_openke_gets_counts_and_then_head_tail_relation(self) -> None:
        split = self.graph.dataset().split()
        split.to_openke(self.folder / "openke")
        rows = {}
        for path in (self.folder / "openke").iterdir():
            count, *rows[path.name] = path.read_text(encoding="utf-8").splitlines()
            self.assertEqual(int(count), len(rows[path.name]))
        entities, relations = (dict(row.split("\t")[::-1] for row in rows[f"{name}2id.txt"])
                               for name in ("entity", "relation"))
        numbers = [row.split() for name in ("train", "valid", "test")
                   for row in rows[f"{name}2id.txt"]]
        self.assertEqual(sorted((entities[h], relations[r], entities[t]) for h, t, r in numbers),
                         decoded(split.dataset))

    def test_the_recipe_for_openke_writes_the_same_files(self) -> None:
        program("export", self.out, "--format", "npy", "--to", self.folder / "npy")
        examples = re.findall(r"```python\n(.*?)```", (SOURCE / "docs/exports.md").read_text(),
                              re.DOTALL)
        [recipe] = [example for example in examples if "train2id" in example]
        with contextlib.chdir(self.folder):
            exec(recipe, {"numpy": numpy, "triples": numpy.load("npy/triples.npy")})
        self.graph.dataset().split(0, 0).to_openke(self.folder / "openke")
        for name in ("train2id.txt", "entity2id.txt", "relation2id.txt"):
            self.assertEqual((self.folder / name).read_bytes(),
                             (self.folder / "openke" / name).read_bytes())

    @unittest.skipUnless(importlib.util.find_spec("pykeen"), "PyKEEN is not installed")
    def test_pykeen_trains_an_epoch(self) -> None:
        from pykeen.pipeline import pipeline
        split = self.graph.dataset().split()
        self.assertEqual(sorted(map(tuple, numpy.vstack(
            [factory.triples for factory in split.to_pykeen().values()]).tolist())),
            decoded(split.dataset))
        for labels in (True, False):
            result = pipeline(**split.to_pykeen(labels=labels), model="TransE", epochs=1,
                              random_seed=0)
            self.assertEqual(result.model.num_entities, len(split.dataset.entity_ids))
            self.assertGreater(result.losses[0], 0)


if __name__ == "__main__":
    unittest.main()
