"""What the tests on a real Slurm cluster share."""

import bz2
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from private_cluster import PrivateCluster, enter_namespaces, wait_for, why_not_possible

PROGRAM = Path(os.environ["KOGNAC_STAGE"]).resolve()
EXIT_SKIPPED = 77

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


def statements(first, count):
    return "".join(
        f"<http://e/{n}> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://e/C{n % 7}> .\n"
        f'<http://e/{n}> <http://e/label> "thing {n * 7919 % 100003}"@en .\n'
        f"<http://e/{n}> <http://e/knows> _:b{n // 3} .\n" for n in range(first, first + count))


def checksums(output):
    return json.loads((output / "current/manifest.json").read_text())["files"]


class ClusterCase(unittest.TestCase):
    """Each test has a new cluster, and on it a job whose input is one bzip2 file."""

    def mount(self):
        """Returns a view of `shared` that hides nothing."""
        return self.cluster.shared

    def setUp(self):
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

    def start(self, *flags, on=(), command="run"):
        process = subprocess.Popen([*on, PROGRAM, command, self.config, *flags], text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.addCleanup(process.communicate)
        self.addCleanup(process.kill)
        return process

    def finish(self, process, exit_code=0):
        text, _ = process.communicate(timeout=400)
        self.assertEqual(process.returncode, exit_code, text)
        return text

    def run_job(self, *flags, exit_code=0, **where):
        return self.finish(self.start(*flags, **where), exit_code)

    def start_and_hold(self, *flags):
        """Returns once the job has finished scan, and waits in its next step."""
        (self.cluster.folder / "hold").touch()
        run, held = self.start(*flags), self.cluster.folder / "held"
        wait_for(lambda: held.exists() or run.poll() is not None, "a step")
        if run.returncode is not None:
            self.fail(f"the run ended early: {run.communicate()[0]}")
        return run

    def release(self):
        (self.cluster.folder / "hold").unlink()

    def segments(self):
        return {path.name: path.stat().st_ino
                for path in (self.stored / "out/work/scan").glob("segment-*.kog")}

    def hosts_used(self):
        rows = (self.stored / "out/work/steps.tsv").read_text().splitlines()[1:]
        return {row.split("\t")[3] for row in rows}

    def assert_as_on_one_machine(self, *flags):
        with tempfile.TemporaryDirectory(dir="/run") as folder:
            self.run_job("--set", "cluster.engine=none", "--set", f"output={folder}", *flags)
            expected = checksums(Path(folder))
            self.assertEqual(checksums(self.stored / "out"), expected)
            for name in expected:
                self.assertTrue((self.stored / "out/current" / name).read_bytes()
                                == Path(folder, "current", name).read_bytes(), name)


def main(*obstacles):
    for obstacle in why_not_possible(), *obstacles:
        if obstacle:
            print(f"Skipped: {obstacle}")
            sys.exit(EXIT_SKIPPED)
    enter_namespaces()
    unittest.main()
