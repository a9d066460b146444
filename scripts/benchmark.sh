#!/usr/bin/env bash
# Makes inputs, times kognac-stage beside serdi and any peer, and holds the figures against their
# targets; see --help. With KOGNAC_BUILD set, it takes the programs from that folder as they are.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

if [[ -z ${KOGNAC_BUILD-} && " $* " != *' --help '* ]]; then
  install_packages build test measure
  for program in kognac-stage kognac-generate; do
    build build $program -DKOGNAC_BUILD_TESTS=ON >&2
  done
fi
KOGNAC_BUILD=${KOGNAC_BUILD:-$root/build} PYTHONPATH=$root/scripts \
  exec "$(PATH=/usr/bin:$PATH type -P python3)" -B -u -m benchmark "$@"
