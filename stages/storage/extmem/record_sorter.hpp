#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>

#include "storage/budget.hpp"

namespace kognac {

/// Sorts records of `Words` integers, first word first: in memory while they fit, and through
/// scratch once they do not. Instantiated for 2 and 3 words. Sorters may run side by side.
template <std::size_t Words>
class RecordSorter {
 public:
  /// The first word must be below 2^64 - 1.
  using Record = std::array<std::uint64_t, Words>;

  /// With less, a sorter still works and spills sooner, but may use this much.
  static constexpr std::size_t kLeastMemory = 4 * kMiB;

  /// Uses at most `memory` bytes, and scratch files that no crash leaves behind.
  RecordSorter(const ScratchFolders& scratch, std::size_t memory);
  RecordSorter(const std::filesystem::path& folder, std::size_t memory)
      : RecordSorter(ScratchFolders{folder}, memory) {}
  ~RecordSorter();

  void push(const Record& record) {
    if (free_ == limit_) spill();
    *free_++ = record;
  }

  /// The smallest record not yet returned, valid until the next call; null at the end.
  /// The first call ends the input.
  const Record* next() {
    if (unread_.empty()) unread_ = next_batch();
    if (unread_.empty()) return nullptr;
    const Record* record = unread_.data();
    unread_ = unread_.subspan(1);
    return record;
  }

 private:
  void spill();
  std::span<const Record> next_batch();

  struct State;
  std::unique_ptr<State> state_;
  Record* free_ = nullptr;
  Record* limit_ = nullptr;
  std::span<const Record> unread_;
};

}  // namespace kognac
