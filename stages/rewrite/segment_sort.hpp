#pragma once

#include <span>

#include "storage/formats/segment.hpp"

namespace kognac::rewrite {

std::size_t segment_sort_memory(const Segment& segment);

/// Commits the segment's triples, in final IDs, as a triple run. `number` is its place among the
/// segments, and `parts` are all the `DictionaryPart`s.
void sort_segment(const Job& job, const Segment& segment, std::size_t number,
                  std::span<const PageFile> parts, const fs::path& run);

}  // namespace kognac::rewrite
