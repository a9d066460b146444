#pragma once

#include <cstdint>

#include "storage/units.hpp"

namespace kognac {

/// Packs numbers into bytes from the low bit, as both Parquet and HDT do. The bytes go to anything
/// that has `put_bytes`.
class BitPacker {
 public:
  /// `value` must fit `width`, which is at most 64.
  template <class Out>
  void put(std::uint64_t value, unsigned width, Out& out) {
    word_ |= value << used_;
    used_ += width;
    if (used_ < 64) return;
    out.put_bytes({reinterpret_cast<const char*>(&word_), sizeof word_});
    used_ -= 64;
    word_ = used_ == 0 ? 0 : value >> (width - used_);
  }

  /// Pads the last byte with zeros, and starts anew.
  template <class Out>
  void finish(Out& out) {
    out.put_bytes({reinterpret_cast<const char*>(&word_), divide_up(used_, 8)});
    *this = {};
  }

 private:
  std::uint64_t word_ = 0;
  unsigned used_ = 0;
};

}  // namespace kognac
