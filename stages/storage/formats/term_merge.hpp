#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "storage/extmem/merge_limits.hpp"
#include "storage/formats/segment.hpp"

namespace kognac {

/// A run of terms that a merge reads.
struct TermSource {
  PageFile file;
  TermRunLayout layout;
  std::uint64_t terms = 0;  ///< At most so many.
  std::uint64_t longest_term = 0;
  /// If set, its section 0 is a column that gives each term its second value.
  std::optional<PageFile> column;
};

/// One run of each segment.
std::vector<TermSource> term_sources_of(std::span<const Segment> segments, TermRunLayout layout);

std::size_t longest_term_in(std::span<const TermSource> sources);

/// The terms from `first` up to, but without, `end`. An empty `end` is no bound.
struct KeyRange {
  std::string first;
  std::string end;
  std::vector<TermPages> pages;  ///< For each source, the pages that hold them. Empty for all.
};

/// A term's entry in one source.
struct Occurrence {
  std::uint64_t source = 0;
  std::array<std::uint64_t, 2> values{};
};

/// A distinct term of a merge.
struct MergedTerm {
  std::string_view text;
  std::size_t shared = 0;  ///< The bytes that it has in common with the term before.
  std::span<const Occurrence> occurrences;
};

/// Where the values are a count and a class: the sum of the one, and the smallest of the other.
inline std::array<std::uint64_t, 2> count_and_class(std::span<const Occurrence> occurrences) {
  std::array<std::uint64_t, 2> joined{0, UINT64_MAX};
  for (const auto& [source, values] : occurrences) {
    joined = {joined[0] + values[0], std::min(joined[1], values[1])};
  }
  return joined;
}

/// The least memory that a merge keeps to.
std::size_t least_term_merge_memory(std::span<const TermSource> sources);

/// The memory in which it needs no scratch, and its reads are long.
std::size_t ample_term_merge_memory(const Budget& budget, std::span<const TermSource> sources);

/// Visits each distinct term of `range` once, in byte order.
void merge_terms(std::span<const TermSource> sources, const KeyRange& range,
                 const MergeLimits& limits, const std::function<void(const MergedTerm&)>& visit);

}  // namespace kognac
