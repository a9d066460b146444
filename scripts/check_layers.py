#!/usr/bin/env python3
"""Checks that the includes under stages/ keep to the layers that CONTRIBUTING.md describes.

usage: check_layers.py [ROOT]

ROOT is the top of the project. Each violation is printed with its file and line, and the exit code
is 1 if there is any.
"""

import graphlib
import os
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

# From the bottom up. Every other folder of stages/ is a stage of the method.
LAYERS = ["include", "storage", "input", "result", "a stage", "driver", "bindings"]
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')


@dataclass(frozen=True)
class Include:
    """Both paths are relative to the top of the project."""

    source: Path
    line: int
    header: Path

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: includes {self.header}"


def find_includes(root: Path) -> Iterator[Include]:
    """Yields the includes of the project's own headers, however their paths are spelled."""
    for source in sorted([*root.glob("stages/**/*.[ch]pp"), *root.glob("include/**/*.hpp")]):
        for number, line in enumerate(source.read_text("utf-8").split("\n"), start=1):
            if not (match := INCLUDE.match(line)):
                continue
            for folder in source.parent, root / "stages", root / "include", root / "tests":
                header = Path(os.path.normpath(folder / match[1]))
                if header.is_file() and header.is_relative_to(root):
                    yield Include(source.relative_to(root), number, header.relative_to(root))
                    break


def top_folder(file: Path) -> str:
    return file.parts[1] if file.parts[0] == "stages" else file.parts[0]


def height(folder: str) -> int:
    return LAYERS.index(folder if folder in LAYERS else "a stage")


def broken_rule(include: Include) -> str | None:
    user, used = top_folder(include.source), top_folder(include.header)
    if include.header.parts[0] not in ("stages", "include"):
        return f"the product may not use {used}"
    if height(user) < height(used):
        return f"{user} lies below {used}"
    if height(user) == height(used) and user != used:
        return "no stage may include another; share a format in stages/storage/formats"
    return None


def module_of(file: Path, root: Path) -> Path:
    """A folder without a CMakeLists.txt is compiled with its parent, and counts as part of it."""
    return next((folder for folder in file.parents if (root / folder / "CMakeLists.txt").exists()),
                file.parent)


def find_cycle(includes: list[Include], root: Path) -> list[Include]:
    """Returns one include for each step of a cycle among the modules, if there is a cycle."""
    examples: dict[tuple[Path, Path], Include] = {}
    order: graphlib.TopologicalSorter[Path] = graphlib.TopologicalSorter()
    for include in includes:
        user, used = module_of(include.source, root), module_of(include.header, root)
        if user != used:
            examples.setdefault((used, user), include)
            order.add(user, used)
    try:
        order.prepare()
    except graphlib.CycleError as error:
        return [examples[step] for step in pairwise(error.args[1])]
    return []


def find_violations(root: Path) -> Iterator[str]:
    allowed = []
    for include in find_includes(root):
        if rule := broken_rule(include):
            yield f"{include}, but {rule}"
        else:
            allowed.append(include)
    for include in find_cycle(allowed, root):
        yield f"{include}, which is part of a cycle of folders"


def main(arguments: list[str]) -> int:
    root = (Path(arguments[0]) if arguments else Path(__file__).parents[1]).resolve()
    if len(arguments) > 1 or not (root / "stages").is_dir():
        print(__doc__, file=sys.stderr)
        return 64
    violations = list(find_violations(root))
    for violation in violations:
        print(violation)
    return 1 if violations else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
