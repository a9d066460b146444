# LUBM, the Lehigh University Benchmark: about 138,000 statements a university.
#
#   scripts/test.sh    # also builds the generator
#   mkdir -p out/lubm-data && build/kognac-generate lubm 10 > out/lubm-data/lubm10.nt
#   build/kognac-stage run configs/lubm.yaml
#
# For the original generator's files, set LUBM_DIR to their folder and put univ-bench.owl in it.

inputs:
  - ${LUBM_DIR:-../out/lubm-data}

output: ${KOGNAC_OUT:-../out}/lubm
memory: 256MiB

encoding:
  top_k: 50
  layout: paper

keep: 1
# A benchmark moves between sizes, so a far smaller graph is no sign of a failed download.
max_shrink: 100%
