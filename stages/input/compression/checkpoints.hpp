#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "input/compression/decompressor.hpp"

namespace kognac {

/// A place within a gzip member where decoding can begin.
struct Checkpoint {
  static constexpr std::size_t kWindow = 32 * kKiB;

  /// Its checksum has the member's CRC so far in the low half, and its size in the high half.
  RestartPoint point;
  std::string window;  ///< The `kWindow` bytes of text before it.
};

/// Adds to the checkpoints in the file at `path`. They only save time, so the file is not synced,
/// and a failure to write it is no error.
void save_checkpoint(const std::string& path, const Checkpoint& checkpoint);

/// The latest at or before `text_offset` that reads back whole.
std::optional<Checkpoint> find_checkpoint(const std::string& path, std::uint64_t text_offset);

/// `packed.bytes` stands at the byte that holds the checkpoint's bit.
std::unique_ptr<Decompressor> resume_gzip(const PackedBytes& packed, const Checkpoint& start);

}  // namespace kognac
