#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <string_view>

#include "kognac/result.hpp"

namespace kognac::diff {

/// What a comparison may use, besides the caches of its two results.
struct Space {
  std::filesystem::path scratch;  ///< A folder, in which nothing is left behind.
  std::size_t memory = 0;

  /// One holds a window of the ID table, one the patch's terms, and two the sorters.
  std::size_t quarter() const { return memory / 4; }
};

struct Counts {
  std::uint64_t added = 0;
  std::uint64_t removed = 0;
  std::uint64_t unchanged = 0;

  friend bool operator==(const Counts&, const Counts&) = default;
};

/// Compares two graphs by their terms, however each was numbered.
Counts count_changes(const Result& before, const Result& after, const Space& space);

/// Writes, piece by piece, the RDF Patch that turns `before` into `after`. It is one transaction,
/// so a patch that was cut short cannot be applied.
void write_patch(const Result& before, const Result& after, const Space& space,
                 const std::function<void(std::string_view)>& write);

}  // namespace kognac::diff
