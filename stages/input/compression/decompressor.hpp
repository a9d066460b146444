#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>

#include "input/compression/packed_bytes.hpp"

namespace kognac {

/// The most zeros that may stand between two members.
inline constexpr std::size_t kLongestPadding = 10 * kKiB;

/// A place in compressed data where decoding can begin.
struct RestartPoint {
  std::uint64_t stored_bit = 0;
  std::uint64_t text_offset = 0;
  std::uint64_t checksum = 0;  ///< Of what came before, where the format carries one along.
};

/// The text of compressed data: all of its members, each checked.
class Decompressor : public ByteStream {
 public:
  /// As `InputBytes::help`. Thread-safe.
  virtual bool help() { return false; }

  /// Drops what `help` decoded, and gives back its memory. Thread-safe.
  virtual void shed() {}

  /// Lets a format that cannot begin within a member save checkpoints to this file.
  virtual void keep_checkpoints(const std::string& /*path*/) {}

  /// The latest that is still remembered, at or before `text_offset`.
  std::optional<RestartPoint> restart_point(std::uint64_t text_offset) const;

  /// From now on, `watched_point` is the first restart point that is met at or after this bit.
  void watch_for(std::uint64_t stored_bit) { watched_bit_ = stored_bit; }
  const std::optional<RestartPoint>& watched_point() const { return watched_point_; }

 protected:
  void remember(const RestartPoint& point);

 private:
  std::deque<RestartPoint> points_;
  std::uint64_t watched_bit_ = UINT64_MAX;
  std::optional<RestartPoint> watched_point_;
};

/// For each, `packed.bytes` stands at the byte that holds `start.stored_bit`.
std::unique_ptr<Decompressor> open_gzip(const PackedBytes& packed, const RestartPoint& start);
std::unique_ptr<Decompressor> open_bzip2(const PackedBytes& packed, const RestartPoint& start);
std::unique_ptr<Decompressor> open_xz(const PackedBytes& packed, const RestartPoint& start);
std::unique_ptr<Decompressor> open_zstd(const PackedBytes& packed, const RestartPoint& start);

/// The bare deflate data of a zip's member, which has no checksum of its own.
std::unique_ptr<Decompressor> open_deflate(const PackedBytes& packed);

}  // namespace kognac
