"""What the tests that load exports share: awkward terms, and ways to run the program."""

import json
import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

Graph = list[tuple[str, ...]]

XSD = "http://www.w3.org/2001/XMLSchema#"
SAYS = "<http://e.org/says>"
# RDF-3X's dump spells these as N-Triples does.
COMMON_OBJECTS = [
    '""', '" leading and trailing "', '"null"', r'"\\N"', r'"\\."', r'"ends in \\"',
    r'"a \"quote\" and \\\"another"', r'"tab\tline\nreturn\rend"', r'"\\x41 \\u0041 \\n"',
    "\"'); DROP TABLE terms; --\"", '"a|b,c;$$:name"', '"አማርኛ é 日本語 😀"', '"en"', '"chat"@en',
    '"chat"@fr', f'"01"^^<{XSD}integer>', f'"1.0"^^<{XSD}decimal>', f'"1e0"^^<{XSD}double>',
    f'"true"^^<{XSD}boolean>', f'"2016-07-09"^^<{XSD}date>', f'"typed"^^{SAYS}',
    "<http://e.org/it's>", '"' + "long " * 700 + '"',
]
RARE_OBJECTS = [
    r'"\u0000\b\f\u007F\uFFFF"', r'"last\n"', '"\u0085\u2028"', '"שלום"@he--rtl', "_:b1",
    r"<http://e.org/a\u0020b\u0022>", f'<<( <http://e.org/s> {SAYS} "inner" )>>',
]
HUGE_OBJECT = '"' + "".join(f"{number * number}\\\\" for number in range(40_000)) + '"'


def graph_of(objects: list[str]) -> Graph:
    """Has enough terms besides `objects` for several pages and gzip members."""
    graph: Graph = [("<http://e.org/s>", SAYS, term) for term in objects]
    graph += [(f"<http://e.org/n{number}>", f"<http://e.org/p{number % 7}>",
               f"<http://e.org/n{number * 31 % 20_000}>") for number in range(20_000)]
    return sorted(graph)


def unescaped(spelled: str) -> str:
    """The escapes of canonical terms are all JSON's too."""
    return str(json.loads(f'"{spelled}"', strict=False))


def output_of(*command: str | Path, given: str = "") -> str:
    done = subprocess.run(command, input=given.encode(), capture_output=True, check=False)
    if done.returncode != 0:
        raise AssertionError(f"{command} ended with {done.returncode}: {done.stderr.decode()}")
    return done.stdout.decode()


class ExportTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def export(self, graph: Graph, name: str, *flags: str, first_id: int = 0) -> Path:
        program, result = os.environ["KOGNAC_STAGE"], self.folder / "result"
        output_of(program, "encode", "-", "-o", result, "--set", "parse.blank_nodes=shared",
                  "--set", f"tuning.first_id={first_id}", "--set", "max_shrink=100%",
                  given="".join(" ".join(triple) + " .\n" for triple in graph))
        output_of(program, "export", result, "--format", name, "--to", self.folder / name, *flags)
        return self.folder / name

    def run_examples(self, heading: str) -> str:
        """Runs the shell and Python blocks of a section of exports.md; returns what they print."""
        manual = (Path(__file__).parents[3] / "docs/exports.md").read_text(encoding="utf-8")
        section = manual.split(f"\n## {heading}\n")[1].split("\n## ")[0]
        path = f"{Path(os.environ['KOGNAC_STAGE']).resolve().parent}:{os.environ['PATH']}"
        printed = ""
        for language, code in re.findall(r"^```(sh|python)\n(.*?)^```", section, re.M | re.S):
            runner = ["sh", "-ec"] if language == "sh" else [sys.executable, "-c"]
            printed += output_of("env", "--chdir", self.folder, f"PATH={path}", *runner, code)
        return printed

    def write_example_dump(self) -> None:
        (self.folder / "dump.ttl").write_text("""
            @prefix : <http://example.org/> .
            :ada a :Poet ; :name "Ada"@en ; :knows :bo .
            :bo a :Person ; :name "Bo"@sv .
            :Poet <http://www.w3.org/2000/01/rdf-schema#subClassOf> :Person .""")
