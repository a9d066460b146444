"""Encodes from Python: settings, errors, progress and Ctrl-C."""

import os
import pickle
import pty
import signal
import subprocess
import sys
import threading
import unittest

import kognac
from graphs import PackageCase, as_text, people, program

STAGES = ["scan", "topk", "taxonomy", "annotate", "sort", "assign", "rewrite", "publish"]
LINE = b"<x:s> <x:p> <x:o> .\n"


class RunningTest(PackageCase):
    def setUp(self) -> None:
        super().setUp()
        self.triples = people(100)
        self.dump.write_text(as_text(self.triples), encoding="utf-8")

    def test_it_encodes_as_the_program_does(self) -> None:
        summary = kognac.encode([self.dump], self.out, memory=64 << 20, threads=1, settings={
            "encoding": {"layout": "lexical"}, "parse.strict": False, "exports": ["tsv"],
            "scratch": [self.folder / "scratch, é"], "work": self.folder / "work"})
        self.assertEqual((summary.ending, summary.triples, summary.rejected),
                         ("published", len(self.triples), 0))
        self.assertEqual([report.stage for report in summary.stages], STAGES)
        self.assertEqual(summary.folder, self.out / "current")
        self.assertTrue((self.out / "current/exports/tsv/triples.tsv").exists())
        program("encode", self.dump, "-o", self.folder / "same", "--set", "encoding.layout=lexical")
        self.assertEqual(program("match", self.out, "?", "?", "?", "--ids"),
                         program("match", self.folder / "same", "?", "?", "?", "--ids"))

    def test_a_config_runs_in_parts_and_only_once(self) -> None:
        config = self.folder / "graph.yaml"
        config.write_text("inputs: [dump.nt]\noutput: out\n")
        stopped = kognac.run(config, until="topk")
        self.assertEqual((stopped.ending, stopped.folder), ("stopped", None))
        self.assertTrue(kognac.run(str(config)).stages[0].reused)
        self.assertEqual(kognac.run(config).ending, "unchanged")
        self.assertFalse(kognac.run(config, start="scan").stages[0].reused)

    def test_failures_have_the_exit_codes_of_the_program(self) -> None:
        with self.failing(66, "absent"):
            kognac.encode(self.folder / os.fsdecode(b"absent\xff.nt"), self.out)
        with self.failing(66, "holds no result"):
            kognac.open(self.folder)
        with self.failing(78, "encoding.layout"):
            kognac.encode(self.dump, self.out, settings={"encoding.layuot": "paper"})
        with self.failing(64, "the stages are: scan topk"):
            kognac.encode(self.dump, self.out, until="end")
        self.dump.write_bytes(LINE + b"<x:s> <x:p> .\n")
        with self.failing(65, "dump.nt"):
            kognac.encode(self.dump, self.out)
        self.assertEqual(pickle.loads(pickle.dumps(kognac.Error("across", 75))).exit_code, 75)

    def test_warnings_point_at_the_caller(self) -> None:
        with self.assertWarnsRegex(kognac.KognacWarning, "replaces the output") as caught:
            kognac.encode(self.dump, self.folder / "other", settings={"output": self.out})
        self.assertEqual(caught.filename, __file__)

    def test_progress_comes_on_the_callers_thread_and_may_stop_the_run(self) -> None:
        seen: dict[str, threading.Thread] = {}

        def watch(progress: kognac.Progress) -> None:
            seen[progress.stage] = threading.current_thread()
            if progress.stage == "sort":
                raise LookupError("enough")

        with self.assertRaisesRegex(LookupError, "enough"):
            kognac.encode(self.dump, self.out, progress=watch)
        self.assertEqual(seen, dict.fromkeys(STAGES[:5], threading.current_thread()))
        self.assertFalse((self.out / "current").exists())
        self.assertTrue(kognac.encode(self.dump, self.out).stages[0].reused)

    def test_other_threads_go_on_during_a_run(self) -> None:
        os.mkfifo(pipe := self.folder / "pipe.nt")
        writer = threading.Thread(target=lambda: pipe.write_bytes(LINE * 100_000), daemon=True)
        writer.start()
        self.assertEqual(kognac.encode(pipe, self.out).statements, 100_000)

    def test_ctrl_c_stops_a_run_and_publishes_no_part_of_a_pipe(self) -> None:
        script = "import kognac; kognac.encode('-', 'out', progress=lambda now: print(flush=True))"
        for ends_the_pipe in (False, True):
            with subprocess.Popen([sys.executable, "-c", script], cwd=self.folder,
                                  stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  stderr=subprocess.PIPE, bufsize=0) as child:
                assert child.stdin and child.stdout and child.stderr
                child.stdin.write(LINE)
                child.stdout.readline()
                child.stdout.readline()
                child.send_signal(signal.SIGINT)
                if ends_the_pipe:
                    child.stdin.close()
                self.assertEqual(child.wait(60), -signal.SIGINT)
                self.assertIn(b"KeyboardInterrupt", child.stderr.read())
            self.assertFalse((self.out / "current").exists())

    def test_only_terminals_and_notebooks_get_a_bar(self) -> None:
        def encode(prelude: str = "", stderr: int = subprocess.PIPE) -> tuple[bytes, bytes]:
            script = f"import sys, kognac; {prelude}kognac.encode('dump.nt', 'out', start='scan')"
            done = subprocess.run([sys.executable, "-c", script], cwd=self.folder, check=True,
                                  stdout=subprocess.PIPE, stderr=stderr)
            return done.stdout, done.stderr

        bar = rb"\rscan +\[\.+\] +0%.*\rrewrite .*\r +\r$"
        self.assertEqual(encode(), (b"", b""))
        self.assertRegex(encode("sys.modules['ipykernel'] = sys; ")[0], bar)
        screen, terminal = pty.openpty()
        with open(screen, "rb", buffering=0) as shown:
            encode(stderr=terminal)
            self.assertRegex(shown.read(1 << 16), bar)
            os.close(terminal)


if __name__ == "__main__":
    unittest.main()
