#!/usr/bin/env bash
# Usage: scripts/fuzz.sh [SECONDS [TARGET...]]
# Runs each libFuzzer target of tests/fuzz under ASan and UBSan, by default for ten minutes.
# Corpora and findings stay in build-fuzz/. Once its fault is mended, a finding goes into
# tests/fuzz/findings/TARGET/, from where the tests replay it.
set -euo pipefail
# shellcheck source=scripts/setup.sh
source "$(dirname "$0")/setup.sh"

seconds=${1:-600}
targets=("${@:2}")
((${#targets[@]} > 0)) || targets=(statements turtle rdfxml containers pages settings)

install_packages build test fuzz
CC=clang CXX=clang++ build build-fuzz kognac-fuzz -DCMAKE_BUILD_TYPE=Debug \
  -DCMAKE_CXX_FLAGS_DEBUG='-O1 -gline-tables-only' \
  -DKOGNAC_SANITIZE=address,undefined,fuzzer-no-link

cd "$root/build-fuzz"
# Every input becomes a file, which is several times as fast in memory.
[[ -w /dev/shm ]] && export TMPDIR=/dev/shm
for target in "${targets[@]}"; do
  heading "Fuzzing $target for $seconds s"
  mkdir -p "corpus/$target"
  KOGNAC_FUZZ=$target ./kognac-fuzz -max_total_time="$seconds" -max_len=8192 -timeout=30 \
    -malloc_limit_mb=256 -artifact_prefix="$target-" -print_funcs=0 \
    -print_final_stats=1 "corpus/$target"
done
