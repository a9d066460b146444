#pragma once

#include <cstdint>
#include <memory>

#include "result/files.hpp"
#include "storage/extmem/record_sorter.hpp"

namespace kognac {

/// The instances of every class as the fewest intervals: rows of the class's ID, a first ID and a
/// last, which come out of the sorter in that order. Null if there are more than `most_rows`.
///
/// The time grows with the triples and the rows, however deep the taxonomy is. Throws
/// `Failure::kBadConfig` if the class graph does not fit `memory`.
std::unique_ptr<RecordSorter<3>> find_class_ranges(const Result::Files& files,
                                                   std::uint64_t most_rows, const fs::path& scratch,
                                                   std::size_t memory);

}  // namespace kognac
