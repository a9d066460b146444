# Wikidata: latest-truthy.nt or latest-all.ttl, as .gz or .bz2, with up to 20 billion triples.
#
#   WIKIDATA_DUMP=/data/latest-truthy.nt.gz kognac-stage run configs/wikidata.yaml --dry-run
#
# --dry-run estimates the disk needed; leave it out to encode. Prefer the .gz dumps, which
# decompress many times faster, and N-Triples, which every thread can parse at once.

inputs:
  - ${WIKIDATA_DUMP:-/data/wikidata/latest-truthy.nt.gz}

output: ${KOGNAC_OUT:-../out}/wikidata
# work: /scratch/wikidata

# The graph of Wikidata's millions of classes has to fit; all else streams.
memory: 16GiB

parse:
  max_rejects: 0.001%
  blank_nodes: shared

encoding:
  # Wikidata has over ten thousand properties, each under several namespaces.
  top_k: 16384
  # It states its schema with "instance of" and "subclass of". With the default predicates, almost
  # no item would get a class.
  type: [http://www.wikidata.org/prop/direct/P31]
  subclass: [http://www.wikidata.org/prop/direct/P279]

keep: 2
# Wikidata only grows: a smaller dump is a broken one.
max_shrink: 10%
