#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "storage/extmem/scratch_file.hpp"
#include "storage/pages/byte_buffer.hpp"

namespace kognac {

/// Bytes that are made before their place in a file is known. They wait in a small buffer, and in
/// a scratch file once they outgrow it.
class Spool {
 public:
  static constexpr std::size_t kMemory = 128 * kKiB;

  explicit Spool(fs::path folder) : folder_(std::move(folder)) {}

  std::uint64_t size() const { return spilled_ + buffer_.size(); }

  void put_bytes(std::string_view bytes) {
    if (buffer_.size() + bytes.size() > kMemory) return spill(bytes);
    buffer_.put_bytes(bytes);
  }

  /// Gives up the buffer, for a spool that waits beside many others.
  void release_memory();

  /// Hands over the bytes from `begin` up to `end`, in pieces. All but the last have `kMemory`
  /// bytes.
  void read(std::uint64_t begin, std::uint64_t end,
            const std::function<void(std::string_view)>& take) const;

 private:
  void spill(std::string_view more);

  fs::path folder_;
  std::optional<ScratchFile> file_;
  std::uint64_t spilled_ = 0;
  ByteBuffer buffer_;
};

}  // namespace kognac
