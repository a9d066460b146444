#!/usr/bin/env bash
# Makes inputs, times kognac-stage beside its peers, and holds the figures against their targets;
# see --help. With KOGNAC_BUILD set, it takes the programs from that folder as they are.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

use_venv_for_duckdb "$@"
run_measuring_package benchmark "kognac-stage kognac-generate" "$@"
