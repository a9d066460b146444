#pragma once

#include "input/compression/decoder_pool.hpp"

namespace kognac {

/// `Budget::long_lines`, five times the longest term, in two parts that each have one user at a
/// time. Whoever needs both enters `reading` first.
struct LongLineMemory {
  using Mutex = DecoderPool::Mutex;

  static constexpr std::size_t kTermsPerLine = 3;

  /// Of the second part.
  static constexpr std::size_t term_room(std::size_t longest_term) {
    return longest_term + longest_term / 4;
  }

  explicit LongLineMemory(DecoderPool& pool) : reading(pool), terms(pool) {}

  Mutex reading;  ///< A line and its index, or what a document's parser holds of a long token.
  Mutex terms;    ///< The terms of one statement that are not views into a line.
};

}  // namespace kognac
