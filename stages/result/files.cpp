#include "result/files.hpp"

#include "storage/formats/classes.hpp"

namespace kognac {
namespace {

PageFile hold_result_file(const fs::path& generation, const ResultFile& file) {
  return {generation / file.name, file.kind, PageFile::Hold::kDescriptor};
}

}  // namespace

StoredDictionary dictionary_in(const fs::path& generation, const Manifest& manifest) {
  return {generation, manifest.terms, manifest.longest_term,
          manifest.drift ? manifest.drift->original_terms : manifest.terms};
}

DictionaryFiles::DictionaryFiles(const StoredDictionary& stored, std::size_t cache_bytes)
    : terms(hold_result_file(stored.folder, kTermsFile), cache_bytes / 16 * 11),
      ids(hold_result_file(stored.folder, kIdsFile), cache_bytes / 8) {
  id_range.begin = ids.file().metadata().varint();
  id_range.end = id_range.begin + stored.terms;
}

Result::Files::Files(const fs::path& generation, Manifest its_manifest, std::size_t cache_bytes)
    : DictionaryFiles(dictionary_in(generation, its_manifest), cache_bytes),
      folder(generation),
      manifest(std::move(its_manifest)),
      ranks(hold_result_file(generation, kRanksFile), cache_bytes / 8),
      classes(hold_result_file(generation, kClassesFile), cache_bytes / 16),
      triples(hold_result_file(generation, kTriplesFile)) {
  for (const TripleOrder order : kIndexOrders) {
    const ResultFile& file = kOrderFiles.at(static_cast<std::size_t>(order));
    if (manifest.files.contains(std::string(file.name)))
      indexes.emplace(order, hold_result_file(generation, file));
  }
}

const PageFile* Result::Files::triples_in(TripleOrder order) const {
  if (order == TripleOrder::kSpo) return &triples;
  const auto found = indexes.find(order);
  return found == indexes.end() ? nullptr : &found->second;
}

std::optional<Id> DictionaryFiles::id_of(std::string_view canonical_term) const {
  const Dictionary::Place place = Dictionary(terms).find(canonical_term);
  if (!place.found) return std::nullopt;
  return id_at(place.rank);
}

ClassInfo Result::Files::class_without_term(std::uint64_t number) const {
  ClassInfo info;
  const std::uint64_t parent = column_row(classes, ClassTable::kParent, number);
  if (parent < manifest.classes) info.parent = parent;

  const Id before = number == 0 ? 0 : column_row(classes, ClassTable::kMembersUpTo, number - 1);
  info.size = column_row(classes, ClassTable::kMembersUpTo, number) - before;
  if (const bool together = classes.file().metadata().varint() != 0; together) {
    const Id first = id_range.begin + manifest.frequent_terms + before;
    info.ids = {first, first + info.size};
  }
  return info;
}

}  // namespace kognac
