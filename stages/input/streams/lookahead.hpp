#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "input/streams/byte_stream.hpp"
#include "storage/units.hpp"

namespace kognac {

/// A stream whose next bytes can be seen before they are read. Large reads bypass its buffer.
class Lookahead final : public ByteStream {
 public:
  static constexpr std::size_t kCapacity = 64 * kKiB;

  explicit Lookahead(ByteStream& source) : source_(source) {}

  /// All that is buffered: `least` bytes or more, unless the stream ends first.
  std::string_view peek(std::size_t least = 1);
  void consume(std::size_t count);

  std::size_t read_some(std::span<char> buffer) override;

  /// Drops `count` bytes, or all that are left.
  void discard(std::uint64_t count);

  /// The bytes read or consumed.
  std::uint64_t position() const { return position_; }

  /// Forgets the buffer, as the source has moved to `position`.
  void restart(std::uint64_t position);

 private:
  ByteStream& source_;
  std::unique_ptr<char[]> buffer_ = std::make_unique_for_overwrite<char[]>(kCapacity);
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::uint64_t position_ = 0;
};

}  // namespace kognac
