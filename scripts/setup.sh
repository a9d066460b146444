# shellcheck shell=bash
# Sourced by the other scripts: installs what packages.txt lists, and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)
readonly root jobs venv=$root/build/venv exit_unavailable=69

heading() { printf '\n== %s\n' "$*" >&2; }

is_debian_12() { grep -qsx 'VERSION_CODENAME=bookworm' /etc/os-release; }

# is_found PROBE looks for what the last column of packages.txt names.
is_found() {
  local name=${1#*:}
  case $1 in
    command:*) type -P "$name" ;;
    module:*) pkg-config --exists "$name" ;;
    header:*) "${CXX:-c++}" -std=c++20 -E -x c++ - <<<"#include <$name>" ;;
    python:*) PATH=/usr/bin:$PATH python3 -c "import $name" ;;
  esac
} >/dev/null 2>&1

# is_present PACKAGE PROBE asks dpkg on Debian 12, and elsewhere looks for what PROBE names.
is_present() {
  if is_debian_12; then
    [[ $(dpkg-query --show --showformat '${db:Status-Status}\n' "$1") == installed* ]]
  else
    is_found "$2"
  fi
} 2>/dev/null

# Prints what a build under pip lacks. pip brings CMake and Ninja, and zlib can stand in for ISA-L.
list_missing_for_pip() {
  local package purpose probe
  while read -r package purpose probe; do
    [[ $purpose == build && ! $package =~ ^(cmake|ninja-build|libisal-dev)$ ]] || continue
    is_found "$probe" || printf ' %s' "$package"
  done <"$root/scripts/packages.txt"
}

# install_packages PURPOSE... touches apt only if something for these purposes is missing.
install_packages() {
  local package purpose probe missing=() described=() as_root=()
  while read -r package purpose probe; do
    [[ " $* " == *" $purpose "* && $package != '#'* ]] || continue
    is_present "$package" "$probe" && continue
    missing+=("$package")
    described+=("$package (${probe/:/ })")
  done <"$root/scripts/packages.txt"
  ((${#missing[@]} > 0)) || return 0

  if ! is_debian_12; then
    echo "Install these, named here as in Debian 12, and run this again:" >&2
    printf '  %s\n' "${described[@]}" >&2
    exit $exit_unavailable
  fi
  if ((EUID != 0)); then
    as_root=(sudo)
    type -P sudo >/dev/null || {
      echo "Run this as root, then try again: apt-get update && apt-get install ${missing[*]}" >&2
      exit $exit_unavailable
    }
  fi

  heading "Installing ${missing[*]}"
  local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -y
    -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3)
  # A third party's source that is down must not keep us from Debian's packages.
  "${apt[@]}" update || echo "Some package lists were not updated; going on." >&2
  "${apt[@]}" install --no-install-recommends "${missing[@]}" >/dev/null
}

# make_venv gives $venv the packages of tests/requirements*.txt. A copy of those marks it as done.
make_venv() {
  local lists=("$root/tests/requirements.txt" "$root/tests/requirements-hdt.txt")
  local install=("$venv/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile)
  cmp --silent <(cat "${lists[@]}") "$venv/requirements.txt" && [[ -x $venv/bin/python ]] && return
  heading "Installing tests/requirements.txt in build/venv/"
  PATH=/usr/bin:$PATH python3 -m venv --clear "$venv"
  "${install[@]}" --requirement "${lists[0]}"
  # Optimising the reader takes longer than all its tests.
  CXXFLAGS="-O0 -w" "${install[@]}" --use-pep517 --no-build-isolation --no-deps \
    --requirement "${lists[1]}"
  cat "${lists[@]}" >"$venv/requirements.txt"
}

# build FOLDER TARGET [CMAKE_OPTION...]. One translation unit a module takes a third of the time.
build() {
  heading "Building $2 in $1/"
  CMAKE_GENERATOR=Ninja cmake -S "$root" -B "$root/$1" --log-level=WARNING \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 "${@:3}"
  cmake --build "$root/$1" --parallel "$jobs" --target "$2"
}

# run_tests FOLDER [CTEST_OPTION...]
run_tests() {
  heading "Testing in $1/"
  ctest --test-dir "$root/$1" --parallel "$jobs" --output-on-failure --no-tests=error \
    --timeout 600 "${@:2}"
}

# use_venv_for_duckdb [ARGUMENT...] sets KOGNAC_VENV_PYTHON, unless it is set, to a Python that has
# the packages of the tests, and so DuckDB.
use_venv_for_duckdb() {
  [[ -z ${KOGNAC_VENV_PYTHON-} && " $* " != *' --help '* ]] || return 0
  install_packages build test
  make_venv
  export KOGNAC_VENV_PYTHON=$venv/bin/python
}

# run_measuring_package PACKAGE "PROGRAM..." [ARGUMENT...] builds the programs, unless KOGNAC_BUILD
# names a folder that has them, and becomes that Python package of scripts/.
run_measuring_package() {
  local program
  if [[ -z ${KOGNAC_BUILD-} && " $* " != *' --help '* ]]; then
    install_packages build test measure
    for program in $2; do
      build build "$program" -DKOGNAC_BUILD_TESTS=ON >&2
    done
  fi
  KOGNAC_BUILD=${KOGNAC_BUILD:-$root/build} PYTHONPATH=$root/scripts:$root/tests/support \
    exec "$(PATH=/usr/bin:$PATH type -P python3)" -B -u -m "$1" "${@:3}"
}
