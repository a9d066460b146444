#!/usr/bin/env bash
# Runs every linter. clang-tidy reads the unity files that scripts/test.sh leaves in build/.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

# on_files PATTERN COMMAND... runs COMMAND on the repository's files that match PATTERN.
on_files() {
  heading "$2"
  git ls-files -z --cached --others --exclude-standard | grep -zE "$1" | xargs -0 "${@:2}"
}

tidy() {
  heading clang-tidy
  grep -oP '"file": "\K[^"]+' build/compile_commands.json | sort -u |
    xargs -d '\n' -n 1 -P "$jobs" clang-tidy -p build --quiet --extra-arg=-w \
      --extra-arg=-fno-caret-diagnostics
}

install_packages lint test
make_venv
cd "$root"
status=0
heading layers
scripts/check_layers.py || status=1
on_files '\.[ch](pp)?$' clang-format --dry-run --Werror || status=1
on_files '\.sh$|^\.ci/run$|/simulated_slurm/' shellcheck --external-sources || status=1
on_files '\.pyi?$' flake8 || status=1
on_files '\.pyi?$' "$venv/bin/mypy" || status=1
tidy || status=1
exit $status
