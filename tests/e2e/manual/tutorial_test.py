"""Runs the commands of the tutorial and of the README's example, just as the pages have them."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from postgres_server import PostgresServer, server_programs

SOURCE = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ["KOGNAC_STAGE"]).resolve().parent
END_OF_STEP = "\x1e"


def section(page: str, first_heading: str, next_heading: str) -> str:
    text = (SOURCE / page).read_text("utf-8")
    return text[text.index(f"\n## {first_heading}\n"):text.index(f"\n## {next_heading}\n")]


def steps_of(text: str) -> list[tuple[str, str]]:
    """Each `sh` block, with the `text` block that follows it. Without one, it prints nothing."""
    steps: list[tuple[str, str]] = []
    for language, content in re.findall(r"^```(sh|text)\n(.*?)^```", text, re.M | re.S):
        steps.append((content, "") if language == "sh" else (steps.pop()[0], content))
    return steps


def pattern_of(shown: str) -> str:
    lines = ["(?:.*\n)*" if line == "...\n" else re.escape(line)
             for line in shown.splitlines(keepends=True)]
    return rf"\A{''.join(lines)}\Z"


class TutorialTest(unittest.TestCase):
    def setUp(self) -> None:
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def follow(self, text: str, folder: Path, environment: dict[str, str]) -> None:
        """Pastes the commands into one shell, and compares what they print with the page."""
        steps = steps_of(text)
        script = "".join(f"{commands}printf '{END_OF_STEP}'\n" for commands, _ in steps)
        done = subprocess.run(["bash", "-e", "-o", "pipefail", "-c", script], cwd=folder,
                              env=environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout)
        *printed, _ = done.stdout.split(END_OF_STEP)
        self.assertTrue(printed)
        for (commands, shown), output in zip(steps, printed, strict=True):
            self.assertRegex(output, pattern_of(shown), commands)

    def test_the_example_of_the_readme(self) -> None:
        (self.home / "build").symlink_to(BUILD)
        self.follow(section("README.md", "An example", "How it works"), self.home, dict(os.environ))

    def test_the_tutorial(self) -> None:
        # In place of "Setting up", which needs root: the same three things, but the test's own.
        (self.home / "tutorial").mkdir()
        (self.home / "tutorial/venv").symlink_to(sys.prefix)
        server = self.enterContext(PostgresServer())
        environment = {**server.client_environment(), "HOME": str(self.home),
                       "PATH": f"{BUILD}:{server_programs()}:{os.environ['PATH']}"}

        text = section("docs/tutorial.md", "Encoding a dump", "Where to go next")
        self.follow(text, SOURCE, environment)

        [job] = re.findall(r"^```crontab\n(?:\S+ ){5}(.*)", text, re.M)
        (self.home / "tutorial/dump/news.ttl").unlink()
        night = subprocess.run(["sh", "-c", job], cwd=self.home, env=environment,
                               capture_output=True, text=True, check=False)
        self.assertEqual((night.returncode, night.stdout + night.stderr), (0, ""))


if __name__ == "__main__":
    unittest.main()
