"""Runs a JSON list of statements in a DuckDB file, and prints the seconds and rows of each."""

import json
import sys
import time

import duckdb


def main() -> None:
    outcomes = []
    with duckdb.connect(sys.argv[1], config={"threads": 1}) as database:
        database.execute("SET enable_progress_bar = false")
        for statement in json.load(sys.stdin):
            start = time.perf_counter()
            rows = database.execute(statement).fetchall()
            outcomes.append((time.perf_counter() - start, [list(map(str, row)) for row in rows]))
    json.dump(outcomes, sys.stdout)


if __name__ == "__main__":
    main()
