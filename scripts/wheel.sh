#!/usr/bin/env bash
# Builds one wheel in build/dist/ that holds the module, the program and all their libraries.
# Arguments go to `pip wheel`. PYTHON names the interpreter to build for; the default is Debian's.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

# No tool can see that these are needed, since they are loaded on demand, by these names.
readonly on_demand=(libarchive.so.13 libcurl-gnutls.so.4 libxml2.so.2)

# add_libraries PACKAGE puts them where dlopen looks first.
add_libraries() {
  local name
  mkdir "$1/lib"
  for name in "${on_demand[@]}"; do
    cp --dereference "$(c++ -print-file-name="$name")" "$1/lib/$name"
  done
  patchelf --set-rpath "\$ORIGIN/lib" "$1"/_core.*.so
  patchelf --set-rpath "\$ORIGIN/../lib" "$1/bin/kognac-stage"
}

# add_licences PACKAGE FOLDER copies Debian's notices for all that is loaded or compiled in.
add_licences() {
  local owner
  mkdir --parents "$2"
  cp --recursive --dereference /usr/share/common-licenses "$2"
  {
    awk '$2 == "build" && $3 !~ /^command/ { print $1 }' "$root/scripts/packages.txt"
    ldd "$1"/bin/* "$1"/lib/* | awk '$2 == "=>" { print "*/" $1 }' | sort -u |
      xargs dpkg-query --search | cut -d: -f1
  } | sort -u | while read -r owner; do
    if [[ -f /usr/share/doc/$owner/copyright ]]; then
      cp "/usr/share/doc/$owner/copyright" "$2/$owner"
    fi
  done
}

install_packages build wheel
work=$(mktemp --directory)
trap 'rm -rf "$work"' EXIT
tools=$work/tools/bin
"${PYTHON:-/usr/bin/python3}" -m venv "$work/tools"
# From 6.8 on, auditwheel needs a newer patchelf than Debian 12 has.
"$tools/pip" install --quiet --no-compile auditwheel==6.4.2 wheel==0.48.0

heading "Compiling"
"$tools/pip" wheel --no-deps --wheel-dir "$work" "$@" "$root"

heading "Adding the libraries"
"$tools/wheel" unpack --dest "$work/unpacked" "$work"/*.whl
unpacked=$(echo "$work"/unpacked/*)
add_libraries "$unpacked/kognac"
add_licences "$unpacked/kognac" "$(echo "$unpacked"/*.dist-info)/licenses/libraries"
"$tools/wheel" pack --dest-dir "$work/unpacked" "$unpacked"
# This adds what all of those link, under names that cannot clash with the system's.
"$tools/auditwheel" repair --wheel-dir "$root/build/dist" "$work"/unpacked/*.whl
