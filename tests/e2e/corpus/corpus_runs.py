"""Runs the program on files of the corpus."""

import json
import os
import subprocess
import tempfile
import unittest
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any


def corpus() -> Path:
    if not os.environ.get('KOGNAC_CORPUS'):
        raise unittest.SkipTest('KOGNAC_CORPUS is not set')
    return Path(os.environ['KOGNAC_CORPUS']).resolve()


def output_of(*command: str | Path, text: bytes = b'') -> bytes:
    return subprocess.run(command, input=text, capture_output=True, check=True).stdout


@dataclass
class Encoded:
    exit_code: int
    messages: str
    decoded: str = ''
    manifest: dict[str, Any] = field(default_factory=dict)


def encode(inputs: list[dict[str, str]], parse: dict[str, Any], decode: bool = True) -> Encoded:
    program = os.environ['KOGNAC_STAGE']
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        config = {'inputs': inputs, 'output': 'out', 'memory': '256MiB', 'parse': parse}
        (folder / 'run.yaml').write_text(json.dumps(config))
        run = subprocess.run([program, 'run', folder / 'run.yaml', '--quiet'], capture_output=True)
        encoded = Encoded(run.returncode, run.stderr.decode())
        if run.returncode == 0:
            encoded.manifest = json.loads((folder / 'out/current/manifest.json').read_text())
            if decode:
                encoded.decoded = output_of(program, 'decode', folder / 'out').decode()
        return encoded
