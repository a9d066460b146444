#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>

namespace kognac {

/// Reads bits, the highest first. It does not check for the end: 8 bytes must follow any position.
class BitReader {
 public:
  explicit BitReader(const char* bytes) : bytes_(bytes) {}

  /// The next 57 bits or more, at the top.
  std::uint64_t peek() const {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes_ + position_ / 8, sizeof word);
    return __builtin_bswap64(word) << (position_ % 8);
  }

  void skip(unsigned count) { position_ += count; }

  /// From 1 to 32 bits.
  std::uint32_t take(unsigned count) {
    const auto value = static_cast<std::uint32_t>(peek() >> (64 - count));
    skip(count);
    return value;
  }

  std::uint64_t position() const { return position_; }

 private:
  const char* bytes_;
  std::uint64_t position_ = 0;
};

/// A canonical Huffman code, as bzip2 assigns it.
class HuffmanCode {
 public:
  static constexpr unsigned kMostSymbols = 258;
  static constexpr unsigned kLongestCode = 20;
  static constexpr unsigned kInvalid = kMostSymbols;

  /// `lengths` are from 1 to `kLongestCode`. False if there are not enough codes for them.
  bool assign(std::span<const std::uint8_t> lengths);

  unsigned decode(BitReader& reader) const {
    const std::uint64_t bits = reader.peek();
    const Short entry = short_codes_[bits >> (64 - kShortBits)];
    if (entry.length != 0) [[likely]] {
      reader.skip(entry.length);
      return entry.symbol;
    }
    for (unsigned length = kShortBits + 1; length <= kLongestCode; ++length) {
      const Tier& tier = tiers_[length];
      const std::uint64_t index = (bits >> (64 - length)) - tier.first_code;
      if (index < tier.count) {
        reader.skip(length);
        return symbols_[tier.first_symbol + index];
      }
    }
    return kInvalid;
  }

 private:
  static constexpr unsigned kShortBits = 10;

  struct Short {
    std::uint16_t symbol;
    std::uint16_t length;
  };
  /// The codes of one length.
  struct Tier {
    std::uint32_t first_code;
    std::uint32_t first_symbol;
    std::uint32_t count;
  };

  std::array<Short, 1U << kShortBits> short_codes_{};
  std::array<Tier, kLongestCode + 1> tiers_{};
  std::array<std::uint16_t, kMostSymbols> symbols_{};  ///< In the order of their codes.
};

}  // namespace kognac
