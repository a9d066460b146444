#!/usr/bin/env bash
# Repeats the paper's evaluation; see --help. With KOGNAC_BUILD set, it takes the programs from that
# folder as they are.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

use_venv_for_duckdb "$@"
run_measuring_package evaluation "kognac-stage kognac-generate kognac-baselines" "$@"
