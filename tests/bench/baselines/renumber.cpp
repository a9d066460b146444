#include <algorithm>
#include <limits>
#include <numeric>

#include "bench/baselines/baselines.hpp"
#include "result/files.hpp"
#include "storage/fail.hpp"
#include "storage/formats/digest.hpp"
#include "storage/formats/triple_pages.hpp"
#include "storage/hash.hpp"

namespace kognac::bench {
namespace {

std::vector<std::uint64_t> sort_keys(const Occurrences& graph, std::string_view order) {
  std::vector<std::uint64_t> keys(graph.terms.size(), std::numeric_limits<std::uint64_t>::max());
  if (order == "appearance") {
    for (std::size_t place = graph.ids.size(); place-- > 0;) keys[graph.ids[place]] = place;
  } else if (order == "hash") {
    std::ranges::transform(graph.terms, keys.begin(), [](auto& term) { return hash64(term); });
  } else {
    fail(Failure::kUsage, "the order is '{}', not appearance or hash", order);
  }
  return keys;
}

std::vector<Id> inverse_of(const std::vector<Id>& permutation) {
  std::vector<Id> inverse(permutation.size());
  for (Id index = 0; index < permutation.size(); ++index) inverse[permutation[index]] = index;
  return inverse;
}

void write_id_column(const fs::path& folder, const ResultFile& kind, const std::vector<Id>& rows,
                     std::string_view metadata = {}) {
  PageWriter file(folder / kind.name, kind.kind);
  write_column(file, 0, rows, kLookupRows);
  file.commit(metadata);
}

void write_renumbered_triples(const Result::Files& files, const std::vector<Id>& new_id,
                              const fs::path& folder) {
  std::vector<Triple> triples;
  for_each_triple(files.triples, 0, [&](const Triple& old) {
    triples.push_back({new_id[old.subject], new_id[old.predicate], new_id[old.object]});
  });
  std::ranges::sort(triples);
  PageWriter file(folder / kTriplesFile.name, kTriplesFile.kind);
  TripleWriter writer(file, 0, Codec::kLz4);
  for (const Triple& triple : triples) writer.add(triple);
  writer.finish();
  file.commit();
}

}  // namespace

void renumber(const Result& result, const Occurrences& graph, std::string_view order,
              const fs::path& folder) {
  const Result::Files& files = result.files();
  const std::vector<std::uint64_t> keys = sort_keys(graph, order);
  std::vector<Id> old_id(keys.size());
  std::iota(old_id.begin(), old_id.end(), Id{0});
  std::ranges::stable_sort(old_id, {}, [&](Id id) { return keys[id]; });
  const std::vector<Id> new_id = inverse_of(old_id);

  make_folders(folder);
  std::vector<Id> id_by_rank(keys.size());
  ColumnReader old_id_by_rank = files.ids_by_rank();
  for (Id& id : id_by_rank) id = new_id[old_id_by_rank.next()];
  write_id_column(folder, kIdsFile, id_by_rank, encode_varints({0}).view());
  write_id_column(folder, kRanksFile, inverse_of(id_by_rank));
  write_renumbered_triples(files, new_id, folder);
  commit_file(folder / kTermsFile.name, read_file(files.folder / kTermsFile.name));
  PageWriter(folder / kClassesFile.name, kClassesFile.kind).commit(encode_varints({0}).view());

  Manifest manifest;
  manifest.layout = order;
  manifest.terms = files.manifest.terms;
  manifest.triples = files.manifest.triples;
  manifest.longest_term = files.manifest.longest_term;
  manifest.memory = files.manifest.memory;
  for (const ResultFile& file : {kTermsFile, kIdsFile, kRanksFile, kTriplesFile, kClassesFile}) {
    manifest.files.emplace(file.name, digest_file(folder / file.name));
  }
  write_manifest(folder, manifest);
}

}  // namespace kognac::bench
