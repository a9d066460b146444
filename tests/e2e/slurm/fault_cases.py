"""The faults that a job must survive on any shared file system.

Slurm takes half a minute to give a node up, and longer to enforce a time limit. Each file system
therefore runs only some of the slow cases, unless KOGNAC_ALL_FAULTS is set.
"""

import os
import signal
import subprocess

from cluster_case import PROGRAM, ClusterCase, Run
from private_cluster import call, wait_for


class FaultCases(ClusterCase):
    usual_slow_case = ""

    def setUp(self) -> None:
        is_slow = self._testMethodName.startswith("test_slow_")
        if (is_slow and self._testMethodName != self.usual_slow_case
                and "KOGNAC_ALL_FAULTS" not in os.environ):
            self.skipTest("KOGNAC_ALL_FAULTS is not set")
        self.hiding_seconds = 1 if "hidden" in self._testMethodName else 0
        super().setUp()

    def await_restart(self, run: Run) -> None:
        wait_for(lambda: run.poll() is not None or (self.cluster.jobs("RestartCnt") == ["1"]
                 and self.cluster.jobs("State") == ["RUNNING"]), "the job to start again")

    def lose_a_node(self, name: str) -> None:
        run = self.start_and_hold("--force")
        segments = self.segments()
        self.cluster.node(name).kill()
        self.release()
        self.assertIn("starts again", self.finish(run))
        self.assertEqual(self.segments(), segments)
        self.assertEqual(self.hosts_used(), {"node1", "node2", "node3"} - {name})
        self.assert_as_on_one_machine()

    def test_slow_a_worker_dies(self) -> None:
        self.lose_a_node("node3")

    def test_slow_the_driver_dies(self) -> None:
        self.lose_a_node("node1")

    def cut_off_in_scan(self, name: str) -> None:
        """The node is frozen with a segment half written, and thawed beside its replacement."""
        node = self.cluster.node(name)
        (self.cluster.folder / "hold").touch()
        run = self.start("--set", "tuning.segment_statements=100",
                         "--set", "tuning.batch_text=8KiB")
        wait_for(lambda: run.poll() is not None or len(self.segments()) >= 6, "some segments")
        node.signal(PROGRAM.name, signal.SIGSTOP)
        node.cut_off()
        frozen = len(node.processes(PROGRAM.name))
        self.assertEqual(frozen, 2 if name == "node1" else 1)
        self.assertFalse((self.stored / "out/work/scan/summary.kog").exists())
        self.await_restart(run)
        kept = self.segments()
        wait_for(lambda: run.poll() is not None or self.segments() != kept, "the replacement")
        node.signal(PROGRAM.name, signal.SIGCONT)
        wait_for(lambda: len(node.processes(PROGRAM.name)) < frozen, "its worker to write and end")
        self.release()
        self.assertNotIn("damaged", self.finish(run))
        self.assertLessEqual(kept.items(), self.segments().items())
        self.assert_as_on_one_machine()
        self.assertIn("Nothing changed", self.run_job())

    def test_slow_a_worker_is_cut_off_and_writes_on(self) -> None:
        self.cut_off_in_scan("node3")

    def test_slow_the_driver_is_cut_off_and_writes_on(self) -> None:
        self.cut_off_in_scan("node1")

    def test_slow_the_time_limit_comes(self) -> None:
        run = self.start_and_hold("--set", "cluster.options=[--time=1]")
        segments = self.segments()
        self.assertIn("time limit", self.finish(run, 75))
        self.release()
        self.run_job("--set", "cluster.nodes=2")
        self.assertEqual(self.segments(), segments)
        self.assert_as_on_one_machine()

    def test_hidden_files_are_waited_for(self) -> None:
        # The driver looks for each unit before it is made, and so cannot see it for a while.
        look = [*self.cluster.nodes[0].enter, "bash", "-c",
                'test -e "$0"; echo; read; test -e "$0"', f"{self.shared}/probe"]
        with subprocess.Popen(look, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as looking:
            assert looking.stdout is not None
            looking.stdout.readline()
            (self.stored / "probe").touch()
        self.assertEqual(looking.returncode, 1, "the mount hides nothing")
        self.assertNotIn("warning", self.run_job())
        self.assert_as_on_one_machine()

    def test_two_hosts_never_share_an_output(self) -> None:
        first, second, _ = self.cluster.nodes
        local = ["--set", "cluster.engine=none"]
        run = self.start_and_hold()
        self.assertIn("Slurm job 1", self.run_job(*local, on=second.enter, exit_code=75))
        self.release()
        self.finish(run)

        # A run that is no job waits for its input on one host, and is then killed.
        pipe = self.cluster.folder / "pipe"
        os.mkfifo(pipe)
        waiting = self.start(*local, "--set", f"inputs={pipe}", on=first.enter)
        with pipe.open("w"):
            self.assertIn("on node1", self.run_job(*local, on=second.enter, exit_code=75))
            self.assertIn("on node1", self.run_job(exit_code=75))
            first.signal(PROGRAM.name, signal.SIGKILL)
            waiting.wait()
        self.assertIn("Nothing changed", self.run_job(*local, on=first.enter))
        self.assertEqual(call("squeue", "--noheader"), "")
