#include "result/files.hpp"

#include "storage/formats/classes.hpp"

namespace kognac {
namespace {

PageFile hold_result_file(const fs::path& generation, const ResultFile& file) {
  return {generation / file.name, file.kind, PageFile::Hold::kDescriptor};
}

}  // namespace

Result::Files::Files(const fs::path& generation, Manifest its_manifest, std::size_t cache_bytes)
    : folder(generation),
      manifest(std::move(its_manifest)),
      terms(hold_result_file(generation, kTermsFile), cache_bytes / 16 * 11),
      ids(hold_result_file(generation, kIdsFile), cache_bytes / 8),
      ranks(hold_result_file(generation, kRanksFile), cache_bytes / 8),
      classes(hold_result_file(generation, kClassesFile), cache_bytes / 16),
      triples(hold_result_file(generation, kTriplesFile)) {
  id_range.begin = ids.file().metadata().varint();
  id_range.end = id_range.begin + manifest.terms;
}

std::optional<Id> Result::Files::id_of(std::string_view canonical_term) const {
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
