#!/usr/bin/env bash
# install.sh VENV BUILD installs the package from a build folder, and compiles nothing.
set -euo pipefail
python=$1/bin/python
[[ -x $python ]] || { echo "No $python: run scripts/test.sh" && exit 77; }

"$python" -m pip install --quiet --disable-pip-version-check --no-index --no-deps --no-compile \
  --no-build-isolation --force-reinstall --config-settings wheel.cmake=false \
  "$(dirname "$0")/../../.."
cmake --install "$2" --component python \
  --prefix "$("$python" -c "import sysconfig; print(sysconfig.get_path('platlib'))")"
