"""Gives scripts/check_layers.py small trees that keep the rules, and trees that break them."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
MODULES = ["storage", "storage/pages", "storage/work", "input", "result", "scan", "sort", "driver",
           "driver/cluster", "driver/config", "driver/pipeline", "bindings"]
OTHER_FOLDERS = ["include/kognac", "tests/model", "stages/input/archive"]


def check(root: Path) -> tuple[int, list[str]]:
    done = subprocess.run([sys.executable, SOURCE / "scripts/check_layers.py", root],
                          capture_output=True, text=True, check=False)
    return done.returncode, done.stdout.splitlines()


def check_tree(includes: dict[str, str]) -> tuple[int, list[str]]:
    """Each folder has a header a.hpp. `includes` gives the second line of some of them."""
    with tempfile.TemporaryDirectory() as name:
        root = Path(name)
        for folder in [f"stages/{module}" for module in MODULES] + OTHER_FOLDERS:
            (root / folder).mkdir(parents=True)
            header = includes.get(folder.removeprefix("stages/"), "<vector>")
            (root / folder / "a.hpp").write_text(f"#pragma once\n#include {header}\n")
            if folder not in OTHER_FOLDERS:
                (root / folder / "CMakeLists.txt").touch()
        return check(root)


class CheckLayersTest(unittest.TestCase):
    def test_the_project_keeps_the_rules(self) -> None:
        self.assertEqual(check(SOURCE), (0, []))

    def test_includes_may_point_down_and_both_ways_within_a_module(self) -> None:
        self.assertEqual(check_tree({
            "bindings": '"driver/a.hpp"', "driver": '"scan/a.hpp"', "scan": '"result/a.hpp"',
            "result": '"input/a.hpp"', "sort": '"storage/a.hpp"', "storage": '"kognac/a.hpp"',
            "input": '"input/archive/a.hpp"', "input/archive": '"input/a.hpp"'}), (0, []))

    def test_an_include_that_points_up_is_named_however_it_is_spelled(self) -> None:
        for spelling in '"driver/cluster/a.hpp"', "<driver/cluster/a.hpp>", \
                        '"../driver/cluster/a.hpp"':
            self.assertEqual(check_tree({"scan": spelling}), (1, [
                "stages/scan/a.hpp:2: includes stages/driver/cluster/a.hpp, "
                "but scan lies below driver"]))

    def test_each_rule_is_held(self) -> None:
        for folder, header, complaint in [
                ("storage/pages", "input", "storage lies below input"),
                ("input", "result", "input lies below result"),
                ("result", "sort", "result lies below sort"),
                ("driver", "bindings", "driver lies below bindings"),
                ("include/kognac", "storage", "include lies below storage"),
                ("sort", "scan", "no stage may include another"),
                ("driver", "model", "the product may not use tests")]:
            code, [message] = check_tree({folder: f'"{header}/a.hpp"'})
            self.assertEqual(code, 1)
            self.assertIn(complaint, message)

    def test_a_cycle_within_a_layer_is_named_step_by_step(self) -> None:
        code, messages = check_tree({"driver/cluster": '"driver/pipeline/a.hpp"',
                                     "driver/pipeline": '"driver/config/a.hpp"',
                                     "driver/config": '"driver/cluster/a.hpp"',
                                     "driver": '"driver/config/a.hpp"'})
        self.assertEqual(code, 1)
        self.assertEqual(sorted(message.split("/")[2] for message in messages),
                         ["cluster", "config", "pipeline"])

    def test_a_folder_that_is_not_the_project_does_not_pass(self) -> None:
        self.assertEqual(check(SOURCE / "docs")[0], 64)


if __name__ == "__main__":
    unittest.main()
