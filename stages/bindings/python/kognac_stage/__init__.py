"""The command `kognac-stage`. It is apart from `kognac`, so that it starts without NumPy."""

import importlib.util
import os
import sys


def main() -> None:
    """Becomes the program that the package holds."""
    package = importlib.util.find_spec("kognac")
    assert package is not None and package.origin is not None
    program = os.path.join(os.path.dirname(package.origin), "bin", "kognac-stage")
    os.execv(program, [program, *sys.argv[1:]])
