"""Uses the product as a stranger would: installed, as a Debian package, and by FetchContent."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).parents[3]
BUILD = Path(os.environ["KOGNAC_STAGE"]).parent

FETCHING_PROJECT = """
cmake_minimum_required(VERSION 3.25)
project(user LANGUAGES CXX)
include(FetchContent)
FetchContent_Declare(kognac GIT_REPOSITORY ${URL} GIT_TAG main)
FetchContent_MakeAvailable(kognac)
add_executable(describe describe.cpp)
target_link_libraries(describe PRIVATE kognac::kognac)
"""


class PackageTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_in_folder(self, *command: str | Path, expect: int = 0, **environment: str) -> str:
        done = subprocess.run(command, cwd=self.folder, env={**os.environ, **environment},
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, expect, done.stdout + done.stderr)
        return done.stdout

    def test_an_installation_serves_the_program_and_the_example(self) -> None:
        self.run_in_folder("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        configs = prefix / "share/kognac/configs"
        self.run_in_folder(prefix / "bin/kognac-stage", "run", configs / "dbpedia.yaml",
                           KOGNAC_OUT=str(self.folder), DBPEDIA_DIR=f"{configs}/dbpedia-sample")
        self.assertTrue((self.folder / "dbpedia/current/manifest.json").exists())
        self.assertIn("--prune", self.run_in_folder(prefix / "bin/kognac-fetch-dumps", "--help",
                                                    KOGNAC_STAGE=""))

        self.run_in_folder("cmake", "-G", "Ninja", "-B", "build", "-DCMAKE_CXX_STANDARD=11",
                           "-S", prefix / "share/doc/kognac-stage/docs/example",
                           f"-DCMAKE_PREFIX_PATH={prefix}")
        self.run_in_folder("ninja", "-C", "build")
        (self.folder / "in.ttl").write_text("@prefix : <a:> . :s :p 'x' . :t :p 'y' .")
        self.assertEqual(self.run_in_folder("build/describe", "in.ttl", "out", "a:t"),
                         '<a:p> "y"\n')
        self.run_in_folder("build/describe", "absent.nt", "out", "a:t", expect=66)

    def test_the_headers_include_only_each_other_and_the_standard_library(self) -> None:
        for header in (SOURCE / "include/kognac").iterdir():
            for included in re.findall(r"#include (.+)", header.read_text()):
                self.assertRegex(included, r'^(<[a-z_]+>|"kognac/\w+\.hpp")$', header)

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "not a Debian system")
    def test_the_debian_package_is_complete(self) -> None:
        self.run_in_folder("cpack", "--config", BUILD / "CPackConfig.cmake",
                           "-D", "CPACK_DEBIAN_COMPRESSION_TYPE=none")
        [package] = self.folder.glob("kognac-stage_*.deb")
        contents = self.run_in_folder("dpkg-deb", "--contents", package)
        for path in ("bin/kognac-stage", "bin/kognac-fetch-dumps", "share/man/man1/kognac-stage.1",
                     "share/bash-completion/completions/kognac-stage", "include/kognac/result.hpp",
                     "lib/systemd/system/kognac-stage@.timer", "share/kognac/configs/crontab"):
            self.assertIn(f"./usr/{path}\n", contents)
        dependencies = self.run_in_folder("dpkg-deb", "--field", package, "Depends")
        on_demand = [library for source in SOURCE.glob("stages/**/*.?pp")
                     for library in re.findall(r'"(lib[\w-]+\.so\.\d+)"', source.read_text())]
        self.assertIn("libarchive.so.13", on_demand)
        self.assertIn("libcurl-gnutls.so.4", on_demand)
        elsewhere = {"libcurl.so.4", "libxml2.so.16"}  # Their names on other systems.
        for library in {"libzstd.so.1", *on_demand} - elsewhere:
            owner = self.run_in_folder("dpkg-query", "--search", f"/usr/lib/*/{library}")
            self.assertIn(owner.split(":")[0], dependencies)
        self.assertNotIn("-dev", dependencies)

    def test_fetch_content_plans_the_library_alone(self) -> None:
        origin, user = self.folder / "origin", self.folder / "user"
        for part in ("stages", "include"):
            shutil.copytree(SOURCE / part, origin / part)
        shutil.copy(SOURCE / "CMakeLists.txt", origin)
        for step in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "All but the tests"]):
            self.run_in_folder("git", "-C", origin, "-c", "user.name=test", "-c", "user.email=<>",
                               *step, GIT_CONFIG_GLOBAL=os.devnull)
        shutil.copytree(SOURCE / "docs/example", user)
        (user / "CMakeLists.txt").write_text(FETCHING_PROJECT)

        self.run_in_folder("cmake", "-G", "Ninja", "-S", user, "-B", "build",
                           f"-DURL={origin.as_uri()}")
        # Compiling the library once more would take minutes, so this stops at the user's file.
        self.run_in_folder("ninja", "-C", "build", "CMakeFiles/describe.dir/describe.cpp.o")
        commands = self.run_in_folder("ninja", "-C", "build", "-t", "commands", "all")
        self.assertRegex(commands, r"-o describe .*libkognac\.so")
        self.assertNotIn("kognac-stage ", commands)


if __name__ == "__main__":
    unittest.main()
