"""One function a case: what is run, and the target that it is held against."""

import bz2
import os
import random
import shutil
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from .bench import Bench
from .inputs import remove
from .measure import Contender, Measurement, files_in, measure
from .scaling import many_threads, reads, release


def serdi(text: Path) -> Contender:
    return Contender("serdi", ["serdi", "-i", "ntriples", "-b", text])


def peers(bench: Bench, size: int) -> None:
    text = bench.graph(size)
    others = [serdi(text), bench.duckdb(text), *bench.named_peers(text)]
    ours, *theirs = bench.compare(bench.encoder("kognac-stage", text), *others)
    for other, run in zip(others, theirs):
        print(f"  {other.name} takes {run.seconds / ours.seconds:.1f} times as long")
    print(f"  our result takes {ours.result_size / ours.triples:.1f} bytes a triple")
    bench.within(256, ours)


def beside_serdi(shape: str, target: float, bench: Bench, size: int) -> None:
    text = bench.inputs.text(shape, size)
    ours, parsing = bench.compare(bench.encoder("kognac-stage", text), serdi(text))
    bench.at_most("of serdi's time", ours.seconds / parsing.seconds, target)
    bench.within(256, ours)


def bzip2(bench: Bench, size: int) -> None:
    packed = bench.inputs.compressed(bench.inputs.text("lubm", size), "bz2")
    one, many, unpacking = bench.compare(bench.encoder("1 thread", packed, threads=1),
                                         bench.encoder(f"{bench.threads} threads", packed),
                                         Contender("bzip2 -dc", ["bzip2", "-dc", packed]))
    bench.at_least("times as fast as one thread", one.seconds / many.seconds, 1.7)
    bench.at_most("of bzip2's time", many.seconds / unpacking.seconds, 0.75)


def codecs(bench: Bench, size: int) -> None:
    text = bench.inputs.text("lubm", size)
    plain, gzip, zstd = bench.compare(bench.encoder("plain", text),
                                      bench.encoder("gzip", bench.inputs.compressed(text, "gz")),
                                      bench.encoder("zstd", bench.inputs.compressed(text, "zst")))
    bench.at_most("gzip against plain", gzip.seconds / plain.seconds, 1.3)
    bench.at_most("zstd against plain", zstd.seconds / plain.seconds, 1.3)


def phases(run: Measurement) -> dict[str, float]:
    return {**run.stages, "outside the stages": run.seconds - sum(run.stages.values())}


def threads(bench: Bench, size: int) -> None:
    text, count = bench.inputs.text("lubm", size), max(bench.threads, 2)
    one, many = bench.compare(bench.encoder("1 thread", text, threads=1),
                              bench.encoder(f"{count} threads", text, threads=count))
    bench.at_least("times as fast as one thread", one.seconds / many.seconds, 1.7)
    serial = {name: min(alone, (count * phases(many)[name] - alone) / (count - 1))
              for name, alone in phases(one).items()}
    worst = max(serial, key=serial.__getitem__)
    bench.at_most(f"largest serial part by Amdahl's law ({worst}), in % of one thread's time",
                  100 * serial[worst] / one.seconds, 5)


def tenfold(shape: str, memory: int, bench: Bench, size: int) -> None:
    small, large = bench.compare(*(
        bench.encoder(f"{shape} {part:,}", bench.inputs.text(shape, part), memory=memory)
        for part in (max(size // 10, 1), max(size // 10, 1) * 10)))
    bench.at_most("times the time for ten times the input", large.seconds / small.seconds, 11.5)
    bench.within(memory, small, large)


def memory(bench: Bench, size: int) -> None:
    text = bench.inputs.text("lubm", size)
    least, ample = bench.compare(bench.encoder("64 MiB", text, memory=64),
                                 bench.encoder("4 GiB", text, memory=4096))
    bench.at_most("64 MiB against 4 GiB", least.seconds / ample.seconds, 1.5)
    bench.within(64, least)


def disk(bench: Bench, size: int) -> Measurement:
    files = bench.inputs.lubm_as_zstd(size)
    [run] = bench.compare(bench.encoder(f"lubm {size:,}", files, memory=1024), repeats=1)
    bench.at_most("work folder, bytes a statement", run.work_disk / run.statements, 16)
    bench.at_most("result, bytes a triple", run.result_size / run.triples, 8)
    bench.within(1024, run)
    return run


def billion(bench: Bench, size: int) -> None:
    base = min(size, 50)
    [small] = bench.compare(bench.encoder(f"lubm {base}", bench.inputs.text("lubm", base)))
    large = disk(bench, size)
    bench.compare(Contender("verify", [bench.program, "verify", bench.output]), repeats=1)
    bench.at_least(f"of the rate on lubm {base}",
                   large.statements / large.seconds / (small.statements / small.seconds), 0.7)


def evict(folder: Path) -> None:
    for path in files_in(folder):
        with open(path) as file:
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def lookup(bench: Bench, size: int) -> None:
    run = measure(bench.encoder("encoding", bench.inputs.text("lubm", size)))
    ids, pairs, terms = (bench.scratch / name for name in ("ids", "pairs", "terms"))
    drawn = random.Random(1).choices(range(run.terms), k=min(20_000 * size, 1_000_000))
    ids.write_text("".join(f"{number}\n" for number in drawn))
    command: list[str | Path] = [bench.program, "lookup", bench.output]

    [by_id] = bench.compare(Contender("random IDs", [*command, "--id"], stdin=ids, stdout=pairs))
    with open(pairs, "rb") as lines:
        terms.write_bytes(b"".join(line.split(b"\t", 1)[1] for line in lines))
    by_term, cold = bench.compare(
        Contender("their terms", command, stdin=terms),
        Contender("one term, cold", [*command, "http://www.University0.edu"],
                  partial(evict, bench.output)))
    bench.at_least("IDs a second", len(drawn) / by_id.seconds, 1_000_000)
    bench.at_least("terms a second", len(drawn) / by_term.seconds, 300_000)
    print(f"  one cold lookup read {cold.bytes_read // 1024} KiB, read-ahead included")


def rss(bench: Bench, size: int) -> None:
    for statements in (size, 10 * size):
        encoder = bench.encoder(f"mixed {statements:,}", bench.inputs.text("mixed", statements),
                                memory=64, threads=4)
        limited = replace(encoder, command=["prlimit", "--nofile=64", *encoder.command])
        bench.within(64, *bench.compare(limited))


def against_one_file(bench: Bench, whole: Path, parts: Path, files: int) -> None:
    """The many files must also do with few descriptors."""
    split = bench.encoder(f"{files:,} files", parts)
    one, many = bench.compare(bench.encoder("one file", whole),
                              replace(split, command=["prlimit", "--nofile=64", *split.command]))
    bench.at_most("times as long as one file", many.seconds / one.seconds, 3)


def small_files(bench: Bench, size: int) -> None:
    text = bench.inputs.text("mixed", 50 * size)
    against_one_file(bench, text, bench.inputs.split(text, size), size)


def turtle(bench: Bench, size: int) -> None:
    text = bench.inputs.text("lubm", size)
    abbreviated = bench.inputs.turtle(text)
    lines, many, one = bench.compare(bench.encoder("N-Triples", text),
                                     bench.encoder("Turtle", abbreviated),
                                     bench.encoder("Turtle, 1 thread", abbreviated, threads=1))
    bench.at_most("Turtle against N-Triples", many.seconds / lines.seconds, 1.3)
    bench.at_least("times as fast as one thread", one.seconds / many.seconds, 1.6)
    bench.within(256, many)


def small_turtle_files(bench: Bench, size: int) -> None:
    whole = bench.inputs.turtle(bench.inputs.text("lubm", max(size // 3000, 1)))
    against_one_file(bench, whole, bench.inputs.split_turtle(whole, size), size)


def rdfxml(bench: Bench, size: int) -> None:
    text = bench.inputs.text("lubm", size)
    lines, xml = bench.compare(bench.encoder("N-Triples", text),
                               bench.encoder("RDF/XML", bench.inputs.rdfxml(text)))
    bench.at_most("RDF/XML against N-Triples", xml.seconds / lines.seconds, 5)
    bench.within(256, xml)


def small_rdfxml_files(bench: Bench, size: int) -> None:
    xml = bench.inputs.rdfxml(bench.inputs.text("lubm", max(size // 3000, 1)))
    against_one_file(bench, xml, bench.inputs.split_rdfxml(xml, size), size)


def reload(bench: Bench, size: int) -> None:
    dump = bench.scratch / "dump"
    shutil.copytree(bench.inputs.split(bench.inputs.text("lubm", size), 100, "bzip2"), dump)

    def change_one_file() -> None:
        with open(dump / "part-000050.nt", "ab") as file:
            file.write(bz2.compress(f'<urn:dump> <urn:edited> "{time.time_ns()}" .\n'.encode()))

    encoder = bench.encoder("full run", dump)
    full, changed, unchanged = bench.compare(
        encoder, replace(encoder, name="1 of 100 changed", prepare=change_one_file),
        Contender("none changed", encoder.command))
    bench.at_most("of a full run", changed.seconds / full.seconds, 0.25)
    bench.at_most("seconds with none changed", unchanged.seconds, 1)


def exports(bench: Bench, size: int) -> None:
    folder, formats = bench.scratch / "export", ("tsv", "kognac", "npy")
    encoding, *runs = bench.compare(
        bench.encoder("encoding", bench.inputs.text("lubm", size)),
        *(Contender(name, [bench.program, "export", bench.output, "--format", name, "--to", folder,
                           "--threads", str(bench.threads)], partial(remove, folder), result=folder)
          for name in formats))
    for name, run in zip(formats, runs):
        bench.at_most(f"{name} against the encoding", run.seconds / encoding.seconds, 2)
    bench.within(256, *runs)


def indexes(bench: Bench, size: int) -> None:
    text, pattern = bench.inputs.text("lubm", size), ["?", "?", "<http://www.University0.edu>"]
    match: list[str | Path] = [bench.program, "match", bench.output, *pattern]
    plain, _, indexed, _ = bench.compare(
        bench.encoder("no indexes", text), Contender("match ? ? O, without", match),
        bench.encoder("pos and osp", text, "indexes=[pos, osp]"),
        Contender("match ? ? O, with them", match))
    print(f"  with indexes the run takes {indexed.seconds / plain.seconds:.2f} times as long")
    bench.within(256, indexed)


def layouts(bench: Bench, size: int) -> None:
    text = bench.graph(size)
    paper, _, clustered, typed = bench.compare(
        *(bench.encoder(name, text, f"encoding.layout={name}")
          for name in ("paper", "lexical", "clustered", "typed")))
    bench.at_most("clustered against paper", clustered.seconds / paper.seconds, 1.6)
    bench.at_most("typed against paper", typed.seconds / paper.seconds, 1.6)
    bench.within(256, clustered, typed)


def tangled(bench: Bench, size: int) -> None:
    text = bench.inputs.text("tangled", size)
    paper, typed = bench.compare(*(bench.encoder(name, text, f"encoding.layout={name}")
                                   for name in ("paper", "typed")))
    bench.at_most("typed against paper", typed.seconds / paper.seconds, 1.6)
    bench.within(256, typed)


def plot(bench: Bench, size: int) -> None:
    from .plot import draw  # Only this case needs Matplotlib.

    series: dict[str, dict[int, Measurement]] = {}
    for part in sorted({max(size // divisor, 1) for divisor in (100, 30, 10, 3, 1)}):
        text = bench.inputs.text("lubm", part)
        print(f"  LUBM({part})")
        contenders = [bench.encoder("kognac-stage, 64 MiB", text, memory=64),
                      bench.encoder("kognac-stage, 256 MiB", text), *bench.named_peers(text)]
        runs = bench.compare(*contenders)
        for contender, run in zip(contenders, runs):
            series.setdefault(contender.name, {})[runs[0].statements] = run
    draw(series, bench.plot)
    print(f"  drew {bench.plot}")


@dataclass
class Case:
    run: Callable[[Bench, int], object]
    size: int
    summary: str


def hard_shape(shape: str, size: int, summary: str, memory: int = 256) -> Case:
    return Case(partial(tenfold, shape, memory), size, f"{summary}, against a tenth of it")


CASES = {
    "peers": Case(peers, 50, "a graph in one .nt file, beside serdi, DuckDB and each --peer"),
    "lubm": Case(partial(beside_serdi, "lubm", 0.25), 50, "LUBM(N) beside serdi"),
    "abstracts": Case(partial(beside_serdi, "abstracts", 0.4), 1_000_000,
                      "N long non-ASCII literals, likewise"),
    "bzip2": Case(bzip2, 10, "LUBM(N) as one bzip2 stream"),
    "codecs": Case(codecs, 50, "LUBM(N) as gzip and zstd, against plain text"),
    "threads": Case(threads, 50, "LUBM(N) on several threads against one"),
    "growth": hard_shape("lubm", 200, "LUBM(N)"),
    "memory": Case(memory, 50, "LUBM(N) in 64 MiB against 4 GiB"),
    "disk": Case(disk, 200, "work folder and result for LUBM(N), one run"),
    "billion": Case(billion, 8000, "the same with verify, and the rate against LUBM(50)"),
    "lookup": Case(lookup, 50, "random batches and one cold lookup in LUBM(N)"),
    "one-subject": hard_shape("one-subject", 50_000_000, "one subject with N triples"),
    "distinct": hard_shape("distinct", 10_000_000, "N statements that share no term"),
    "long-prefixes": hard_shape("long-prefixes", 2_000_000, "N statements of nearly equal terms"),
    "predicates": hard_shape("predicates", 1_000_000, "N predicates"),
    "chain": hard_shape("chain", 1_000_000, "a subclass chain N deep"),
    "classes": hard_shape("classes", 5_000_000, "N classes, in 1 GiB", memory=1024),
    "rss": Case(rss, 3_000_000, "N and 10 N statements in 64 MiB, 4 threads, 64 descriptors"),
    "small-files": Case(small_files, 20_000, "N files of 50 statements against one file"),
    "turtle": Case(turtle, 50, "LUBM(N) as Turtle against N-Triples, and against one thread"),
    "turtle-files": Case(small_turtle_files, 20_000,
                         "N Turtle files of about 50 statements against one file"),
    "rdfxml": Case(rdfxml, 15, "LUBM(N) as RDF/XML against N-Triples"),
    "rdfxml-files": Case(small_rdfxml_files, 20_000,
                         "N RDF/XML files of about 50 statements against one file"),
    "reload": Case(reload, 20, "LUBM(N) in 100 bzip2 files, with one and with none changed"),
    "exports": Case(exports, 50, "tsv, kognac and npy exports of LUBM(N), against its encoding"),
    "indexes": Case(indexes, 50, "LUBM(N) and one match in it, without and with indexes"),
    "layouts": Case(layouts, 50, "a graph in each layout"),
    "tangled": Case(tangled, 1_000_000, "N classes with cycles and many types, as typed"),
    "reads": Case(reads, 200, "read calls and bytes for a graph in 64 MiB, against a tenth of it"),
    "many-threads": Case(many_threads, 200, "a graph's RSS and serial share on 16 and 64 threads"),
    "release": Case(release, 50, "the bytes and the time for a graph, against another version's"),
    "plot": Case(plot, 200, "time and memory up to LUBM(N), with each --peer, as an SVG"),
}
