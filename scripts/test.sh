#!/usr/bin/env bash
# Installs the packages, makes a virtual environment, builds everything and runs the tests.
# Arguments go to CMake.
# Tests on outside data take its folder from KOGNAC_CORPUS, and are skipped without it.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

install_packages build test
make_venv
build build all -DKOGNAC_BUILD_TESTS=ON -DKOGNAC_BUILD_PYTHON=ON \
  -DPython_EXECUTABLE="$venv/bin/python" "$@"
run_tests build
