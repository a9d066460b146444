"""What the tests of the Python package share."""

import os
import subprocess
import tempfile
import unittest
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import kognac

SOURCE = Path(__file__).parents[3]
TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
SUBCLASS = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>"
INTEGER = "http://www.w3.org/2001/XMLSchema#integer"

# Each term with its kind, value, datatype and language.
AWKWARD: dict[str, tuple[str, str, str | None, str | None]] = {
    '""': ("literal", "", None, None),
    r'"a \"b\" \\ \t\n\u0000"': ("literal", 'a "b" \\ \t\n\0', None, None),
    '"አማርኛ 😀"@am': ("literal", "አማርኛ 😀", None, "am"),
    '"שלום"@he--rtl': ("literal", "שלום", None, "he"),
    f'"01"^^<{INTEGER}>': ("literal", "01", INTEGER, None),
    f'"1"^^<{INTEGER}>': ("literal", "1", INTEGER, None),
    '"' + "long " * 20_000 + '"': ("literal", "long " * 20_000, None, None),
    r"<x:a\u0020b>": ("iri", "x:a b", None, None),
    "_:b1": ("blank", "b1", None, None),
    '<<( <x:s1> <x:name> "n1" )>>': ("triple", '<<( <x:s1> <x:name> "n1" )>>', None, None),
}

Triple = tuple[str, ...]


def people(count: int) -> list[Triple]:
    triples: list[Triple] = [("<x:Pupil>", SUBCLASS, "<x:Person>")]
    for number in range(count):
        person = f"<x:s{number}>"
        triples += [(person, TYPE, ("<x:Pupil>", "<x:Robot>", "<x:Person>")[number % 3]),
                    (person, "<x:name>", f'"n{number}"'),
                    (person, "<x:knows>", f"<x:s{(number * 7 + 1) % count}>"),
                    (person, "<x:likes>", f"<x:s{number * number % count}>")]
    return triples + [("<x:odd>", "<x:has>", term) for term in AWKWARD]


def as_text(triples: Iterable[Triple]) -> str:
    return "".join(" ".join(triple) + " .\n" for triple in triples)


def program(*arguments: str | Path) -> str:
    return subprocess.run([os.environ["KOGNAC_STAGE"], *arguments], check=True,
                          capture_output=True, encoding="utf-8").stdout


class PackageCase(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.dump, self.out = self.folder / "dump.nt", self.folder / "out"

    def encoded(self, triples: Iterable[Triple],
                settings: Mapping[str, object] | None = None) -> kognac.Graph:
        self.dump.write_text(as_text(triples), encoding="utf-8")
        kognac.encode(self.dump, self.out, memory="64MiB",
                      settings={"parse.blank_nodes": "shared", **(settings or {})})
        return kognac.open(self.out)

    @contextmanager
    def failing(self, exit_code: int, message: str) -> Iterator[None]:
        with self.assertRaisesRegex(kognac.Error, message) as caught:
            yield
        self.assertEqual(caught.exception.exit_code, exit_code)
