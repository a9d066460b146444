#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "input/compression/packed_bytes.hpp"

namespace kognac {

/// Where one of bzip2's two 48-bit magic numbers stands. Blocks are not aligned to bytes and
/// nothing gives their lengths, so a search is the only way to find them without decoding.
/// About once in 16 TiB, the data within a block looks like a mark by chance.
struct Bzip2Mark {
  static constexpr std::uint64_t kBits = 48;

  std::uint64_t bit = 0;
  bool ends_stream = false;  ///< Otherwise it starts a block.
};

/// A sliding stretch of bzip2 data, searched for marks as it comes in. One thread moves it; any
/// may copy what has come in and is not released.
class Bzip2Window {
 public:
  /// `capacity` is a power of two.
  Bzip2Window(Lookahead& source, std::size_t capacity);

  /// Takes in a piece and adds its marks to `found`. False if the window is full or the data ends.
  bool extend(std::vector<Bzip2Mark>& found);

  /// Lets the bytes before `offset` be overwritten.
  void release(std::uint64_t offset) { begin_ = offset; }

  std::uint64_t end() const { return end_; }
  bool full() const { return end_ - begin_ == capacity_; }

  /// Fills `bytes` from the bits that start at `bit`.
  void copy(std::uint64_t bit, std::span<char> bytes) const;

  /// The big-endian number in the `count` bytes at `bit`.
  std::uint32_t number(std::uint64_t bit, std::size_t count) const;

 private:
  Lookahead& source_;
  std::size_t capacity_;
  std::unique_ptr<unsigned char, decltype(&free_for_decoder)> ring_;
  std::uint64_t begin_;
  std::uint64_t end_;
  std::uint64_t latest_bits_ = 0;
};

}  // namespace kognac
