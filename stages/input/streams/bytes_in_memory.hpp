#pragma once

#include <string_view>

#include "input/streams/byte_stream.hpp"

namespace kognac {

/// The bytes must outlive it.
class BytesInMemory final : public ByteStream {
 public:
  explicit BytesInMemory(std::string_view bytes) : bytes_(bytes) {}

  std::size_t read_some(std::span<char> buffer) override {
    const std::size_t count = bytes_.copy(buffer.data(), buffer.size());
    bytes_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view bytes_;
};

}  // namespace kognac
