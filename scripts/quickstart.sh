#!/usr/bin/env bash
# Installs the packages, builds the program, encodes DBpedia and looks up a few terms.
# With DBPEDIA_DIR unset, "DBpedia" is the small sample in configs/.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

show_and_run() {
  printf '\n$ %s\n' "$*" >&2
  "$@"
}

install_packages build
build build kognac-stage -DKOGNAC_BUILD_TESTS=OFF

# The config would take relative paths from its own folder, not from the caller's.
[[ -z ${DBPEDIA_DIR-} ]] || DBPEDIA_DIR=$(realpath -m "$DBPEDIA_DIR")
[[ -z ${KOGNAC_OUT-} ]] || KOGNAC_OUT=$(realpath -m "$KOGNAC_OUT")
cd "$root"
result=${KOGNAC_OUT:-out}/dbpedia

show_and_run build/kognac-stage run configs/dbpedia.yaml
show_and_run build/kognac-stage lookup "$result" --id 0 1 2
show_and_run build/kognac-stage lookup "$result" http://www.w3.org/2000/01/rdf-schema#label

cat >&2 <<END

Next:
  build/kognac-stage report $result --to report.html
  build/kognac-stage encode YOUR-DUMP.nt.gz -o out/mine
END
