"""Compares a million random look-ups from Python with the same from C++, in CPU seconds.

usage: python_lookups.py build/tests/lookups_benchmark RESULT
"""

import subprocess
import sys
import time

import numpy

import kognac

LOOKUPS = 1_000_000
ROUNDS = 3


def measure(benchmark: str, result: str) -> list[float]:
    graph = kognac.open(result)
    ids = numpy.random.RandomState(0).randint(graph.id_range.start, graph.id_range.stop, LOOKUPS)
    printed = subprocess.run([benchmark, result], input=" ".join(map(str, ids.tolist())),
                             text=True, stdout=subprocess.PIPE, check=True).stdout
    start = time.process_time()
    terms = graph.terms(ids)
    middle = time.process_time()
    found = graph.ids(terms)
    end = time.process_time()
    assert (found == ids).all()
    return [*map(float, printed.split()), middle - start, end - middle]


def main() -> None:
    singly, in_bulk, to_ids, python_terms, python_ids = numpy.median(
        [measure(*sys.argv[1:]) for _ in range(ROUNDS)], axis=0)
    for name, python, cpp in (("terms, against Result::term", python_terms, singly),
                              ("terms, against TermRows", python_terms, in_bulk),
                              ("ids, against Result::id", python_ids, to_ids)):
        print(f"{name:<28} Python {python:.3f} s  C++ {cpp:.3f} s  ratio {python / cpp:.2f}")


if __name__ == "__main__":
    main()
