#!/usr/bin/env bash
# Measures how a run spreads over the nodes of a cluster; see --help. With KOGNAC_BUILD set, it takes
# the program from that folder as it is.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

run_measuring_package cluster_benchmark kognac-stage "$@"
