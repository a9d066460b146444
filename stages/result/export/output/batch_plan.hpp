#pragma once

#include <cstddef>
#include <cstdint>

#include "result/term_batch.hpp"
#include "storage/budget.hpp"

namespace kognac {

/// The budget, divided for workers that each have a `TermBatch` and an `OutputPiece`.
struct BatchPlan {
  /// Every batch has room for this many IDs.
  static constexpr std::size_t kLeastIds = 3 * 8192;

  /// What one worker needs.
  static std::size_t least_memory(const Result::Files& files);

  BatchPlan(const Result::Files& files, const Budget& budget, std::size_t shared);

  /// How many of `count` things, of `ids_each` IDs, to give a worker at a time.
  std::uint64_t share_of(std::uint64_t count, std::size_t ids_each) const;

  unsigned workers;
  std::size_t ids;      ///< The caller may keep 16 bytes of its own for each.
  std::size_t text;     ///< Holds any three terms.
  std::size_t backlog;  ///< For the `OutputPiece`.
};

}  // namespace kognac
