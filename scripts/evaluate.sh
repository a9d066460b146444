#!/usr/bin/env bash
# Repeats the paper's evaluation; see --help. With KOGNAC_BUILD set, it takes the programs from that
# folder as they are.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

# DuckDB comes with the packages of the tests.
if [[ -z ${KOGNAC_VENV_PYTHON-} && " $* " != *' --help '* ]]; then
  install_packages build test
  make_venv
  export KOGNAC_VENV_PYTHON=$venv/bin/python
fi

run_measuring_package evaluation "kognac-stage kognac-generate kognac-baselines" "$@"
