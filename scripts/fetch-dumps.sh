#!/usr/bin/env bash
# Another name for `kognac-stage fetch`, in a clone and, installed, as kognac-fetch-dumps.
set -euo pipefail

here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
candidates=()
if [[ -n ${KOGNAC_STAGE-} ]]; then
  # A relative path may start from the working directory or from the clone.
  candidates+=("$KOGNAC_STAGE" "$here/../$KOGNAC_STAGE")
fi
candidates+=("$here/kognac-stage" "$here/../build/kognac-stage" kognac-stage)

for candidate in "${candidates[@]}"; do
  if program=$(type -P -- "$candidate"); then exec "$program" fetch "$@"; fi
done
echo "${0##*/}: cannot find kognac-stage; build or install it, or name it in KOGNAC_STAGE" >&2
exit 69
