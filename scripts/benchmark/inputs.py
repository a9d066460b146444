"""Generated inputs, which are kept for the next run."""

import os
import shutil
import subprocess
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

COMPRESSORS = {"gz": "gzip", "bz2": "bzip2", "zst": "zstd"}
UNIVERSITIES_A_FILE = 100
PREFIXES = "@prefix ub: <http://swat.cse.lehigh.edu/onto/univ-bench.owl#> ."


def remove(*paths: Path) -> None:
    for path in paths:
        if path.is_dir():
            shutil.rmtree(path)
        path.unlink(missing_ok=True)


def shell(script: str, *arguments: object) -> None:
    subprocess.run(["bash", "-o", "pipefail", "-c", script, "bash", *map(str, arguments)],
                   check=True)


class Inputs:
    def __init__(self, generator: Path, folder: Path) -> None:
        self.generator, self.folder = generator, folder
        folder.mkdir(parents=True, exist_ok=True)

    def text(self, shape: str, size: int) -> Path:
        return self._kept(f"{shape}-{size}.nt",
                          lambda to: shell('"$1" $2 $3 >"$4"', self.generator, shape, size, to))

    def compressed(self, text: Path, suffix: str) -> Path:
        return self._kept(f"{text.name}.{suffix}",
                          lambda to: shell('$1 <"$2" >"$3"', COMPRESSORS[suffix], text, to))

    def split(self, text: Path, files: int, through: str | None = None) -> Path:
        """A folder with the lines of `text` in so many files."""
        option = f'--filter={through} >"$FILE.nt"' if through else "--additional-suffix=.nt"
        return self._kept(f"{text.stem}-{files}-{through or 'plain'}", lambda to: shell(
            'mkdir "$1" && split -d -a 6 -n l/$2 "$3" "$4" "$1/part-"', to, files, option, text))

    def rdfxml(self, text: Path) -> Path:
        """The statements of `text` as rapper writes them: a top-level element for each."""
        return self._kept(f"{text.stem}.rdf", lambda to: shell(
            'rapper -q -i ntriples -o rdfxml "$1" >"$2"', text, to))

    def split_rdfxml(self, xml: Path, files: int) -> Path:
        """A folder with the top-level elements of what `rdfxml` gave, in so many documents."""
        def write(folder: Path) -> None:
            start, end = b"  <rdf:Description", b"</rdf:RDF>\n"
            head, *elements = xml.read_bytes().removesuffix(end).split(start)
            folder.mkdir()
            for part in range(files):
                own = elements[part * len(elements) // files:(part + 1) * len(elements) // files]
                (folder / f"part-{part:06}.rdf").write_bytes(start.join([head, *own]) + end)

        return self._kept(f"{xml.stem}-{files}-rdfxml", write)

    def turtle(self, text: Path) -> Path:
        """The statements of LUBM's `text` as serdi abbreviates them, with prefixes."""
        return self._kept(f"{text.stem}.ttl", lambda to: shell(
            '{ echo "$1"; cat "$2"; } | serdi -b -i turtle -o turtle - >"$3"', PREFIXES, text, to))

    def split_turtle(self, turtle: Path, files: int) -> Path:
        """A folder with the statements of what `turtle` gave, in so many files."""
        def write(folder: Path) -> None:
            head, *statements = turtle.read_bytes().split(b"\n\n")
            folder.mkdir()
            for part in range(files):
                own = statements[part * len(statements) // files:
                                 (part + 1) * len(statements) // files]
                (folder / f"part-{part:06}.ttl").write_bytes(b"\n\n".join([head, *own]))

        return self._kept(f"{turtle.stem}-{files}-turtle", write)

    def lubm_as_zstd(self, universities: int) -> Path:
        """A folder of files whose text never touches the disk."""
        def write_file(folder: Path, first: int) -> None:
            shell('"$1" lubm $2 --first $3 | zstd -1 >"$4"', self.generator,
                  min(UNIVERSITIES_A_FILE, universities - first), first,
                  folder / f"{first:06}.nt.zst")

        def write_all(folder: Path) -> None:
            folder.mkdir()
            with ThreadPoolExecutor(os.cpu_count()) as pool:
                list(pool.map(lambda first: write_file(folder, first),
                              range(0, universities, UNIVERSITIES_A_FILE)))

        return self._kept(f"lubm-{universities}-zstd", write_all)

    def _kept(self, name: str, write: Callable[[Path], None]) -> Path:
        path, partial = self.folder / name, self.folder / f"{name}.partial"
        if not path.exists():
            remove(partial)
            write(partial)
            partial.rename(path)
        elif path.is_file():
            shell('cat "$1" >/dev/null', path)  # Every contender then starts with a warm cache.
        return path
