"""Runs the program on a real Slurm cluster of three nodes that share a local folder."""

import json
import os
import signal
import subprocess
import unittest
from pathlib import Path

from cluster_case import PROGRAM, ClusterCase, main, statements
from private_cluster import call, wait_for

ALL_NODES = {"node1", "node2", "node3"}


class SlurmTest(ClusterCase):
    @unittest.skipUnless("KOGNAC_CORPUS" in os.environ, "KOGNAC_CORPUS is not set")
    def test_dbpedia_has_the_bytes_that_one_machine_gives(self) -> None:
        data = Path(os.environ["KOGNAC_CORPUS"], "data")
        self.config.write_text(f"""
inputs: [{data}/dbpedia-ontology/dbo.nt.gz, {data}/dbpedia-am-2025]
output: out
memory: 256MiB
threads: 1
parse: {{max_rejects: 0.1%}}
cluster: {{engine: slurm, nodes: 3}}
tuning: {{least_split: 100KiB}}
""")
        self.assertIn("631,001 distinct", self.run_job())
        self.assertEqual(self.hosts_used(), ALL_NODES)
        self.assert_as_on_one_machine()

    def test_a_job_is_shown_then_run_and_not_repeated(self) -> None:
        self.assertRegex(self.run_job("--dry-run", "--set", "cluster.options=[--time=9]"),
                         "would submit: sbatch .*--nodes=1-3 .*--time=9 ")
        self.assertFalse((self.shared / "out").exists())

        events = [json.loads(line) for line in self.run_job("--progress", "json").splitlines()]
        self.assertEqual([event["stage"] for event in events if event["event"] == "finished"],
                         "scan topk taxonomy annotate sort assign rewrite publish".split())
        self.assertEqual((events[-1]["ending"], events[-1]["triples"]), ("published", 36000))
        self.assertEqual(self.hosts_used(), ALL_NODES)
        self.assert_as_on_one_machine()
        self.assertEqual(list(self.shared.glob("out/**/*.claim")), [])

        self.assertIn("Nothing changed", self.run_job())
        self.assertEqual(len(call("squeue", "--noheader", "--states=all").splitlines()), 1)

    def test_inside_an_allocation_it_uses_that_one(self) -> None:
        self.run_job(on=["salloc", "--nodes=2", "--mem=500"])
        self.assertEqual(self.hosts_used(), {"head", "node1", "node2"})
        self.assertEqual(len(call("squeue", "--noheader", "--states=all").splitlines()), 1)
        self.assert_as_on_one_machine()

    def test_ctrl_c_cancels_the_job_and_one_machine_finishes_it(self) -> None:
        run = self.start_and_hold()
        self.assertRegex(self.run_job(command="status"),
                         r"running in process \d+ on node1, in Slurm job 1")
        segments = self.segments()
        run.send_signal(signal.SIGINT)
        self.finish(run, 130)
        wait_for(lambda: not self.cluster.jobs(), "the job to end")
        self.run_job("--set", "cluster.engine=none")
        self.assertEqual(self.segments(), segments)
        self.assert_as_on_one_machine()

    def test_a_job_outlives_its_submitter_and_keeps_the_lock(self) -> None:
        run = self.start_and_hold()
        run.kill()
        run.wait()
        self.assertIn("in Slurm job 1", self.run_job(exit_code=75))
        self.release()
        wait_for(lambda: not self.cluster.jobs(), "the job to end")
        self.assertIn("Nothing changed", self.run_job())

    def test_errors_come_with_their_host_and_exit_code(self) -> None:
        (self.shared / "bad.nt").write_text(statements(0, 5) + "<a> <b> .\n")
        self.assertRegex(self.run_job("--set", "inputs=[dump.nt.bz2, bad.nt]", exit_code=65),
                         r"on node\d: bad.nt:16:9: ")
        self.assertIn("invalid partition",
                      self.run_job("--set", "cluster.options=[--partition=none]", exit_code=78))
        missing = self.run_job("--set", "cluster.program=/missing",
                               "--set", "cluster.latency_wait=1", exit_code=74)
        self.assertIn("/missing: not found", missing)

    def test_without_slurm_on_the_path_it_says_so(self) -> None:
        done = subprocess.run([PROGRAM, "run", self.config], env={"PATH": "/missing"},
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 78)
        self.assertIn("cannot start sbatch", done.stderr)


if __name__ == "__main__":
    main()
