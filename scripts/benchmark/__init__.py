"""The benchmark behind scripts/benchmark.sh."""
