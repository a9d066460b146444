#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <vector>

#include "result/term_batch.hpp"

namespace kognac {

/// Takes rows of IDs, and hands them on in the same order with their terms. It gathers many, since
/// reading the files forwards for all is faster than finding each in a cache.
template <std::size_t Width>
class TermRows {
 public:
  using Ids = std::array<Id, Width>;
  using Terms = std::array<std::string_view, Width>;

  /// Uses about `memory` bytes, or what the longest terms need.
  TermRows(const Result::Files& files, std::size_t memory,
           std::function<void(const Ids&, const Terms&)> use)
      : most_rows_(std::clamp<std::size_t>(memory / 2 / kBytesPerId, Width, kMostIds) / Width),
        batch_(files, most_rows_ * Width,
               std::max(std::min(memory / 2, kGiB), 3 * files.manifest.longest_term)),
        use_(std::move(use)) {}

  void add(const Ids& row) {
    rows_.push_back(row);
    if (rows_.size() == most_rows_) flush();
  }

  void flush() {
    std::vector<std::array<TermBatch::Slot, Width>> slots(rows_.size());
    const auto request = [&](std::size_t begin, std::size_t end) {
      for (std::size_t row = begin; row < end; ++row) {
        for (std::size_t place = 0; place < Width; ++place)
          slots[row][place] = batch_.request(rows_[row][place]);
      }
    };
    batch_.process(rows_.size(), request, [&](std::size_t begin, std::size_t end) {
      for (std::size_t row = begin; row < end; ++row) {
        Terms terms;
        for (std::size_t place = 0; place < Width; ++place)
          terms[place] = batch_.term(slots[row][place]);
        use_(rows_[row], terms);
      }
    });
    rows_.clear();
  }

 private:
  static constexpr std::size_t kBytesPerId = 56;
  static constexpr std::size_t kMostIds = std::size_t{1} << 20U;

  std::size_t most_rows_;
  TermBatch batch_;
  std::function<void(const Ids&, const Terms&)> use_;
  std::vector<Ids> rows_;
};

}  // namespace kognac
