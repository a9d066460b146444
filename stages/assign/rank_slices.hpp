#pragma once

#include "assign/numbering.hpp"

namespace kognac::assign {

/// Inverts the numbering into `RankSlice`s, and returns how many.
std::size_t write_rank_slices(const Job& job, const Numbering& numbering);

}  // namespace kognac::assign
