"""Runs duckdb_encode.sql, in a process of its own: duckdb_encode.py INPUT FOLDER THREADS"""

import os
import sys
from pathlib import Path

import duckdb


def main(source: str, folder: str, threads: str) -> None:
    script = Path(__file__).with_suffix(".sql").read_text()
    text = Path(source).resolve()
    os.chdir(folder)
    with duckdb.connect(config={"threads": threads}) as database:
        database.execute("SET VARIABLE input = ?", [str(text)])
        database.execute(script)


if __name__ == "__main__":
    main(*sys.argv[1:])
