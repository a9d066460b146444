#pragma once

#include <cstddef>
#include <span>

namespace kognac {

/// Bytes that are pulled in order.
class ByteStream {
 public:
  ByteStream() = default;
  ByteStream(const ByteStream&) = delete;
  ByteStream& operator=(const ByteStream&) = delete;
  virtual ~ByteStream() = default;

  /// Puts at least one byte in `buffer`, which is not empty, and returns how many; or returns 0
  /// at the end, and ever after.
  virtual std::size_t read_some(std::span<char> buffer) = 0;

  /// Fills `buffer` unless the stream ends first, and returns the bytes read.
  std::size_t read(std::span<char> buffer) {
    std::size_t filled = 0;
    while (filled < buffer.size()) {
      const std::size_t count = read_some(buffer.subspan(filled));
      if (count == 0) break;
      filled += count;
    }
    return filled;
  }
};

}  // namespace kognac
