#pragma once

#include <algorithm>
#include <cstdint>

#include "input/streams/byte_stream.hpp"
#include "storage/files/file.hpp"

namespace kognac {

/// `size` bytes of a file, from `offset` on; fewer if the file ends first.
class FileSlice final : public ByteStream {
 public:
  FileSlice(const File& file, std::uint64_t offset, std::uint64_t size)
      : file_(file), offset_(offset), end_(offset + size) {}

  std::size_t read_some(std::span<char> buffer) override {
    const std::size_t wanted = std::min<std::uint64_t>(buffer.size(), end_ - offset_);
    const std::size_t count = file_.read_at(offset_, buffer.first(wanted));
    offset_ += count;
    return count;
  }

 private:
  const File& file_;
  std::uint64_t offset_;
  const std::uint64_t end_;
};

}  // namespace kognac
