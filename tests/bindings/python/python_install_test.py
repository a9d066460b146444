"""The package as it is installed, and its page of the manual.

KOGNAC_WHEEL names a wheel from scripts/wheel.sh, to try in an environment of its own.
"""

import importlib.metadata
import importlib.util
import os
import re
import shutil
import subprocess
import sys
import unittest
from pathlib import Path

import kognac
from graphs import SOURCE, PackageCase, program

SAMPLE = SOURCE / "configs/dbpedia-sample"


class InstallTest(PackageCase):
    def run_here(self, *command: str | Path, expect: int = 0, **environment: str) -> str:
        done = subprocess.run(command, cwd=self.folder, env={**os.environ, **environment},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
        self.assertEqual(done.returncode, expect, done.stdout)
        return done.stdout

    def test_it_brings_the_program_and_its_types(self) -> None:
        command = Path(sys.executable).with_name("kognac-stage")
        self.assertEqual(self.run_here(command, "--version"), program("--version"))
        self.run_here(command, "stats", "absent", expect=66)
        self.assertEqual(importlib.metadata.version("kognac-stage"), kognac.__version__)
        self.assertTrue(Path(kognac.__file__).is_relative_to(sys.prefix))
        self.assertTrue(Path(kognac.__file__).with_name("py.typed").exists())

    def test_the_stub_names_what_the_module_has(self) -> None:
        stub = Path(kognac.__file__).with_name("_core.pyi").read_text()
        owners = [kognac._core, kognac._core.Pipeline, kognac._core.Matches, kognac._core.Result]
        self.assertCountEqual(re.findall(r"^ *(?:def|class) (\w+)", stub, re.MULTILINE),
                              [name for owner in owners for name in dir(owner) if name[0] != "_"])

    def test_only_numpy_is_required(self) -> None:
        self.assertEqual([line for line in importlib.metadata.requires("kognac-stage") or []
                          if "extra" not in line], ["numpy>=1.23"])
        said = self.run_here(sys.executable, "-c", f"""if True:
            import sys
            sys.modules.update(dict.fromkeys(["pyarrow", "pykeen", "rdflib"]))
            from kognac import *
            encode({str(SAMPLE)!r}, "out")
            open("out").dataset()
            from kognac import RdflibStore""", expect=1)
        self.assertIn("pip install rdflib", said)

    def test_a_source_build_names_all_missing_packages(self) -> None:
        said = self.run_here("cmake", "-S", SOURCE, "-B", "build", "-DSKBUILD=2",
                             f"-DPython_EXECUTABLE={sys.executable}", expect=1,
                             PKG_CONFIG_LIBDIR=str(self.folder), PKG_CONFIG_PATH="")
        self.assertRegex(said, "apt-get install libarchive-dev .*libzstd-dev")
        self.assertNotRegex(said, "libcli11-dev|python3-dev")

    def test_the_wheel_script_knows_every_library_that_is_loaded_on_demand(self) -> None:
        names = r"lib[\w-]+\.so\.\d+"
        loaded = {name for source in SOURCE.glob("stages/**/*.?pp")
                  for name in re.findall(f'"({names})"', source.read_text())}
        elsewhere = {"libcurl.so.4", "libxml2.so.16"}  # Their names on other systems.
        self.assertCountEqual(re.findall(names, (SOURCE / "scripts/wheel.sh").read_text()),
                              loaded - elsewhere)

    @unittest.skipUnless(os.environ.get("KOGNAC_WHEEL"), "KOGNAC_WHEEL is not set")
    def test_the_wheel_loads_its_own_libraries(self) -> None:
        self.run_here(sys.executable, "-m", "venv", "venv")
        self.run_here("venv/bin/pip", "install", Path(os.environ["KOGNAC_WHEEL"]).resolve())
        (self.folder / "a.rdf").write_text(
            '<RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><Bag/></RDF>')
        self.run_here("tar", "-cf", "in.tar", "a.rdf")
        for command in (["kognac-stage", "encode", "in.tar", "-o", "one"],
                        ["python", "-c", "import kognac; kognac.encode('in.tar', 'two')"]):
            said = self.run_here(f"venv/bin/{command[0]}", *command[1:], LD_DEBUG="files")
            loaded = re.findall(r"calling init: (\S*/lib(?:archive|xml2|yaml|zstd)\S*)", said)
            self.assertGreaterEqual(len(loaded), 4)
            self.assertEqual([path for path in loaded if "site-packages" not in path], [])

    def test_the_examples_of_the_manual_run_and_print_what_they_say(self) -> None:
        shutil.copytree(SOURCE / "configs", self.folder / "configs")
        examples = re.findall(r"```python\n(.*?)```", (SOURCE / "docs/python.md").read_text(),
                              re.DOTALL)
        if not importlib.util.find_spec("pykeen"):
            examples = [example for example in examples if "pykeen" not in example]
        script = "\n".join(examples)
        said = self.run_here(sys.executable, "-W", "error::UserWarning:__main__", "-c", script,
                             KOGNAC_OUT=str(self.folder / "out"))
        promised = re.findall(r"print\(.*  # (.*)", script)
        self.assertGreater(len(promised), 5)
        self.assertEqual([line for line in promised if line not in said.splitlines()], [], said)


if __name__ == "__main__":
    unittest.main()
