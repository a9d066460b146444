#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "input/compression/bzip2/inverse_bwt.hpp"
#include "input/compression/bzip2/window.hpp"
#include "storage/mapped_array.hpp"

namespace kognac {

/// A block's text, with its runs still folded, which bounds its size.
struct Bzip2Text {
  static constexpr std::size_t kMemory = kInverseBwtBytes;

  MappedArray<char> buffer;
  std::size_t size = 0;
};

/// Decodes sound blocks, several times as fast as libbz2. It declines all others, for
/// `Bzip2LibraryBlock` to read or to refuse.
class Bzip2BlockDecoder {
 public:
  static constexpr std::size_t kMemory = 4 * kLongestBzip2Block + 88 * kKiB;

  /// Decodes the block between two marks and checks its checksum. False if it declines.
  bool decode(const Bzip2Window& window, std::uint64_t bit, std::uint64_t next_mark,
              Bzip2Text& text);

 private:
  MappedArray<std::uint32_t> scratch_;
};

/// The folded text of a sound block of a few KiB; nothing for any other. It maps no memory, which
/// would cost a small file more than its decoding does.
std::optional<std::string> decode_small_bzip2_block(const Bzip2Window& window, std::uint64_t bit,
                                                    std::uint64_t next_mark);

}  // namespace kognac
