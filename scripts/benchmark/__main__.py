"""Times kognac-stage on generated inputs, and holds the figures against their targets."""

import argparse
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from .bench import ROW, Bench
from .cases import CASES
from .inputs import Inputs
from .measure import Failed

EXAMPLE = "example:\n  %(prog)s peers=10 threads --peer 'hdt=rdf2hdt {input} {output}/graph.hdt'"


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def named_command(text: str) -> tuple[str, str]:
    name, command = text.split("=", 1)
    return name, command


def chosen_cases(text: str) -> list[tuple[str, int | None]]:
    if text == "all":
        return [(name, None) for name in CASES if name != "billion"]
    name, _, size = text.partition("=")
    if name not in CASES:
        raise argparse.ArgumentTypeError(f"there is no case '{name}'; --help lists them")
    return [(name, positive(size) if size else None)]


def parse_arguments() -> argparse.Namespace:
    cases = "".join(f"  {name:<14}{case.size:>11,}  {case.summary}\n"
                    for name, case in CASES.items())
    parser = argparse.ArgumentParser(prog="scripts/benchmark.sh", description=__doc__,
                                     epilog=f"cases, and their N:\n{cases}\n{EXAMPLE}",
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("cases", nargs="*", type=chosen_cases, default=[chosen_cases("peers")], metavar="CASE[=N]",
        help="default: peers; 'all' is every case but billion")
    add("--scale", type=float, default=1, help="multiplies each N that is not given")
    add("--repeats", type=positive, default=3, help="runs to take the median of (default: 3)")
    add("--threads", type=positive, default=2, help="default: 2")
    add("--peer", type=named_command, action="append", default=[], metavar="NAME=COMMAND",
        help="a shell command that reads the file {input} and writes into the folder {output}")
    add("--graph", type=Path, action="append", default=[], metavar="PATH",
        help="a real graph, for the cases that say 'a graph'; else they take LUBM(N)")
    add("--release", type=Path, metavar="PROGRAM", help="another kognac-stage, for release")
    add("--folder", type=Path, default=Path("out/benchmark"),
        help="for scratch, and for the inputs, which stay (default: %(default)s)")
    add("--plot", type=Path, default=Path("performance.svg"), help="default: %(default)s")
    return parser.parse_intermixed_args()


def main() -> int:
    arguments = parse_arguments()
    build, folder = Path(os.environ["KOGNAC_BUILD"]).resolve(), arguments.folder.resolve()
    inputs = Inputs(build / "kognac-generate", folder / "inputs")
    print(f"Median times of {arguments.repeats} runs on {arguments.threads} threads, in 256 MiB "
          "unless stated; highest peaks. The work disk is sampled.")
    misses, failures = [], []
    for name, given_size in (case for group in arguments.cases for case in group):
        size = given_size or max(math.ceil(CASES[name].size * arguments.scale), 1)
        print(f"\n{name}={size}: {CASES[name].summary}")
        print(ROW.format("", "time", "CPU", "peak RSS", "work disk", "result"))
        with tempfile.TemporaryDirectory(dir=folder) as scratch:
            bench = Bench(build / "kognac-stage", inputs, Path(scratch), arguments.repeats,
                          arguments.threads, dict(arguments.peer), arguments.plot,
                          arguments.graph, arguments.release)
            try:
                CASES[name].run(bench, size)
            except (Failed, subprocess.CalledProcessError) as failure:
                print(f"  FAILED {failure}")
                failures.append(f"FAILED {name}")
        misses += [f"MISSED {name}: {miss}" for miss in bench.misses]
    print("", *(misses + failures or ["No target was missed."]), sep="\n")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
