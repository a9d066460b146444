#pragma once

#include "storage/formats/segment.hpp"
#include "storage/mapped_array.hpp"

namespace kognac::rewrite {

/// What `sort_segment` holds, its `ids` included.
std::size_t segment_sort_memory(const Budget& budget, const Segment& segment);

/// Adds the segment's distinct triples to `triples`, in final IDs and in order. `ids` has the
/// final ID of each of its terms.
void sort_segment(const Job& job, const Segment& segment, MappedArray<Id> ids,
                  RecordPageWriter& triples);

}  // namespace kognac::rewrite
