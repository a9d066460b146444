#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>
#include <vector>

namespace kognac {

/// Sets, for each byte of `blocks` times 64, its bit in `iri` and in `string` if it is a stop.
struct StopKernel {
  std::string_view name;
  void (*mark)(const char* text, std::size_t blocks, std::uint64_t* iri, std::uint64_t* string);
};

/// The kernels that this CPU can run: the portable one first, the fastest last.
const std::vector<StopKernel>& stop_kernels();

/// Two bits for each byte of a text, set where an IRI or a string needs a closer look: at its
/// delimiters, escapes, line ends, invalid UTF-8 and whatever is spelled otherwise in a canonical
/// term. A parser so steps from stop to stop and never reads the bytes between.
class StopIndex {
 public:
  /// The bytes that must be readable on either side of the text.
  static constexpr std::size_t kMargin = 128;

  static constexpr std::size_t words_for(std::size_t text_size) { return 2 * (text_size / 64 + 3); }

  /// `text` ends with a line end, or one follows it. `words` has at least `words_for` its size.
  StopIndex(std::string_view text, std::span<std::uint64_t> words,
            const StopKernel& kernel = stop_kernels().back());

  /// The first stop at or after `at`.
  const char* iri_stop(const char* at) const { return next(iri_, at); }
  const char* string_stop(const char* at) const { return next(string_, at); }

  /// The same, or `end` if that comes first.
  const char* string_stop(const char* at, const char* end) const {
    for (; at < end; at += 64 - offset_of(at) % 8) {
      if (const std::uint64_t word = bits_from(string_, at))
        return std::min(at + std::countr_zero(word), end);
    }
    return end;
  }

  /// The text from `at` on.
  std::string_view from(const char* at) const { return {at, static_cast<std::size_t>(end_ - at)}; }

 private:
  static_assert(std::endian::native == std::endian::little);

  std::size_t offset_of(const char* at) const { return static_cast<std::size_t>(at - text_); }

  /// At least 57 bits.
  std::uint64_t bits_from(const std::uint64_t* bits, const char* at) const {
    std::uint64_t word = 0;
    std::memcpy(&word, reinterpret_cast<const char*>(bits) + offset_of(at) / 8, sizeof word);
    return word >> offset_of(at) % 8;
  }

  const char* next(const std::uint64_t* bits, const char* at) const {
    for (;; at += 64 - offset_of(at) % 8) {
      if (const std::uint64_t word = bits_from(bits, at)) return at + std::countr_zero(word);
    }
  }

  const char* text_;
  const char* end_;
  std::uint64_t* iri_;
  std::uint64_t* string_;
};

}  // namespace kognac
