#!/usr/bin/env bash
# Makes inputs, times kognac-stage beside serdi and any peer, and holds the figures against their
# targets; see --help. With KOGNAC_BUILD set, it takes the programs from that folder as they are.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

run_measuring_package benchmark "kognac-stage kognac-generate" "$@"
