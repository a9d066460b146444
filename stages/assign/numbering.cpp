#include "assign/numbering.hpp"

#include <algorithm>

namespace kognac::assign {
namespace {

Numbering open_numbering(const UnitFiles& files, std::size_t ranges, unsigned ids_section) {
  Numbering numbering;
  for (const fs::path& path : files.first(ranges)) {
    const PageFile file(path, NumberedRange::kKind);
    const std::uint64_t first_rank = numbering.ranges.empty() ? 0 : numbering.terms();
    numbering.ranges.push_back({file, ids_section, first_rank, file.metadata().varint()});
  }
  return numbering;
}

}  // namespace

Numbering Numbering::fresh(const Job& job, const SortedTerms& sorted) {
  return open_numbering(fresh_files(job), sorted.size(), NumberedRange::kIdsInGraph);
}

Numbering Numbering::final(const Job& job, const SortedTerms& sorted) {
  if (!job.previous) return fresh(job, sorted);
  return open_numbering(stable_files(job), sorted.size(), NumberedRange::kIdsInDictionary);
}

std::uint64_t longest_term_of(const Job& job, const SortedTerms& sorted) {
  return std::max(sorted.most(&SortedRange::longest_term),
                  job.previous ? job.previous->longest_term : 0);
}

}  // namespace kognac::assign
