# DBpedia: about 850 million triples in the latest-core collection.
#
#   DBPEDIA_DIR=/data/dbpedia kognac-stage run configs/dbpedia.yaml
#
# Without DBPEDIA_DIR this reads the small sample beside it. docs/nightly.md tells how to download
# the dump, and docs/config.md describes every key. Paths are relative to this file.

inputs:
  # Every file in the folder, compressed or not; DBpedia's ".ttl" files are found to be N-Triples.
  # Keep the ontology among them: its subclass, domain and range triples order the IDs.
  - ${DBPEDIA_DIR:-dbpedia-sample}

# Holds generations/N/ and the symlink `current`.
output: ${KOGNAC_OUT:-../out}/dbpedia
# Intermediate files go to <output>/work. A fast local disk is better, if you have one:
# work: /scratch/dbpedia

# A cap on the process's peak RSS. The result is the same with any value from 64MiB.
memory: 2GiB

parse:
  # The extractors leave a few broken lines in each release. They are listed in rejects.tsv; more
  # than this share stops the run.
  max_rejects: 0.1%
  # The files are parts of one graph, so a blank node's label means the same in all of them.
  blank_nodes: shared

encoding:
  top_k: 50       # So many of the most frequent terms get the smallest IDs.
  layout: paper   # Or `typed`, `clustered` or `lexical`: see docs/encoding.md.
  ids: fresh      # Or `stable`, if other programs keep IDs from one run to the next.

keep: 3           # Generations.
max_shrink: 50%   # A graph that lost more of its triples is not published.
exports: []       # Written into each generation, such as [tsv, npy]: see docs/exports.md.
