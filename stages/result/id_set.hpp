#pragma once

#include <array>
#include <atomic>
#include <bit>
#include <cstdint>

#include "kognac/result.hpp"
#include "storage/mapped_array.hpp"
#include "storage/units.hpp"

namespace kognac {

/// Some of a range of IDs, a bit each, which can number its members densely.
class IdSet {
 public:
  static std::size_t memory_for(IdRange range) { return blocks_for(range) * sizeof(Block); }

  explicit IdSet(IdRange range) : first_(range.begin), blocks_(blocks_for(range)) {}

  /// Safe from many threads, until the set is read.
  void insert(Id id) {
    const std::atomic_ref word(word_of(id));
    if ((word.load(std::memory_order_relaxed) & bit_of(id)) == 0) {
      word.fetch_or(bit_of(id), std::memory_order_relaxed);
    }
  }

  bool contains(Id id) const { return (word_of(id) & bit_of(id)) != 0; }

  /// Ends the inserting.
  void number_members() {
    size_ = 0;
    for (Block& block : blocks_) {
      block.members_before = size_;
      for (const std::uint64_t word : block.words) size_ += std::popcount(word);
    }
  }

  std::uint64_t size() const { return size_; }

  /// How many members are below `id`.
  std::uint64_t number_of(Id id) const {
    const Block& block = blocks_[(id - first_) / kBlockIds];
    std::uint64_t number = block.members_before + std::popcount(word_of(id) & (bit_of(id) - 1));
    for (const auto* word = block.words.data(); word != &word_of(id); ++word) {
      number += std::popcount(*word);
    }
    return number;
  }

 private:
  static constexpr std::uint64_t kBlockIds = 256;

  struct Block {
    std::uint64_t members_before;
    std::array<std::uint64_t, kBlockIds / 64> words;
  };

  static std::size_t blocks_for(IdRange range) {
    return divide_up(range.end - range.begin, kBlockIds);
  }
  std::uint64_t bit_of(Id id) const { return std::uint64_t{1} << (id - first_) % 64; }
  std::uint64_t& word_of(Id id) const {
    return blocks_[(id - first_) / kBlockIds].words[(id - first_) % kBlockIds / 64];
  }

  Id first_;
  std::uint64_t size_ = 0;
  MappedArray<Block> blocks_;
};

}  // namespace kognac
