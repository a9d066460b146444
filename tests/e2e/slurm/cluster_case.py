"""What the tests on a real Slurm cluster share."""

import bz2
import json
import os
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Sequence
from pathlib import Path

from private_cluster import PrivateCluster, enter_namespaces, wait_for, why_not_possible

PROGRAM = Path(os.environ["KOGNAC_STAGE"]).resolve()
EXIT_SKIPPED = 77
Run = subprocess.Popen[str]

# Each worker passes through this. While the file `hold` exists, it waits once scan is done.
GATE = """#!/bin/sh
case "$*" in
  *--driver*) ;;
  *) if [ -e "{shared}/out/work/scan/summary.kog" ]; then
       while [ -e {folder}/hold ]; do touch {folder}/held; sleep 0.1; done
     fi ;;
esac
exec {program} "$@"
"""


def statements(first: int, count: int) -> str:
    return "".join(
        f"<http://e/{n}> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://e/C{n % 7}> .\n"
        f'<http://e/{n}> <http://e/label> "thing {n * 7919 % 100003}"@en .\n'
        f"<http://e/{n}> <http://e/knows> _:b{n // 3} .\n" for n in range(first, first + count))


def checksums(output: Path) -> dict[str, object]:
    return dict(json.loads((output / "current/manifest.json").read_text())["files"])


class ClusterCase(unittest.TestCase):
    """Each test has a new cluster, and on it a job whose input is one bzip2 file."""

    def mount(self) -> Path:
        """Returns a view of `shared` that hides nothing."""
        return self.cluster.shared

    def setUp(self) -> None:
        self.cluster = self.enterContext(PrivateCluster())
        self.stored = self.mount()
        self.shared, folder = self.cluster.shared, self.cluster.folder
        (folder / "gate").write_text(
            GATE.format(shared=self.shared, folder=folder, program=PROGRAM))
        (folder / "gate").chmod(0o755)
        self.config = self.shared / "job.yaml"
        (self.shared / "dump.nt.bz2").write_bytes(bz2.compress(statements(0, 12000).encode(), 1))
        self.config.write_text(f"""
inputs: [dump.nt.bz2]
output: out
memory: 128MiB
threads: 1
indexes: [pos]
scratch: [{self.cluster.scratch}]
cluster: {{engine: slurm, nodes: 3, program: {folder}/gate}}
tuning: {{least_split: 4KiB, segment_statements: 4000, range_terms: 8000, range_triples: 12000}}
""")

    def start(self, *flags: str, on: Sequence[str] = (), command: str = "run") -> Run:
        process = subprocess.Popen([*on, PROGRAM, command, self.config, *flags], text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def finish(self, process: Run, exit_code: int = 0) -> str:
        text, _ = process.communicate(timeout=400)
        self.assertEqual(process.returncode, exit_code, text)
        return text

    def run_job(self, *flags: str, exit_code: int = 0, on: Sequence[str] = (),
                command: str = "run") -> str:
        return self.finish(self.start(*flags, on=on, command=command), exit_code)

    def start_and_hold(self, *flags: str) -> Run:
        """Returns once the job has finished scan, and waits in its next step."""
        (self.cluster.folder / "hold").touch()
        run, held = self.start(*flags), self.cluster.folder / "held"
        wait_for(lambda: held.exists() or run.poll() is not None, "a step")
        if run.returncode is not None:
            self.fail(f"the run ended early: {run.communicate()[0]}")
        return run

    def release(self) -> None:
        (self.cluster.folder / "hold").unlink()

    def segments(self) -> dict[str, int]:
        return {path.name: path.stat().st_ino
                for path in (self.stored / "out/work/scan").glob("segment-*.kog")}

    def hosts_used(self) -> set[str]:
        rows = (self.stored / "out/work/steps.tsv").read_text().splitlines()[1:]
        return {row.split("\t")[3] for row in rows}

    def assert_as_on_one_machine(self) -> None:
        with tempfile.TemporaryDirectory(dir="/run") as folder:
            self.run_job("--set", "cluster.engine=none", "--set", f"output={folder}")
            expected = checksums(Path(folder))
            self.assertEqual(checksums(self.stored / "out"), expected)
            for name in expected:
                self.assertTrue((self.stored / "out/current" / name).read_bytes()
                                == Path(folder, "current", name).read_bytes(), name)


def main(*obstacles: str | None) -> None:
    for obstacle in why_not_possible(), *obstacles:
        if obstacle:
            print(f"Skipped: {obstacle}")
            sys.exit(EXIT_SKIPPED)
    enter_namespaces()
    unittest.main()
