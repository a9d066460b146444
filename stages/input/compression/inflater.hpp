#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

namespace kognac {

/// Bits that were taken from the input but not yet used, the next one lowest.
struct PendingBits {
  std::uint64_t value = 0;
  unsigned count = 0;
};

/// A decoder of bare deflate data, which can stop between two blocks and start there.
class Inflater {
 public:
  enum class Stop { kNone, kBlockEnd, kDataEnd };

  struct Step {
    std::size_t consumed = 0;
    std::size_t produced = 0;
    Stop stop = Stop::kNone;
    PendingBits pending;          ///< At a stop.
    const char* error = nullptr;  ///< What is wrong with the data, if anything.
  };

  Inflater() = default;
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  virtual ~Inflater() = default;

  /// Begins at a block, after the text in `window`. Call it again after each stop.
  virtual void start(PendingBits pending, std::string_view window) = 0;

  /// With `wants_stop`, it stops at the end of this block or a later one.
  virtual Step inflate(std::string_view input, std::span<char> output, bool wants_stop) = 0;
};

std::unique_ptr<Inflater> make_zlib_inflater();

/// ISA-L's, which is over twice as fast but slower to start; zlib's in a build without ISA-L.
std::unique_ptr<Inflater> make_fastest_inflater();

/// The CRC-32 of gzip and zip.
std::uint32_t update_crc32(std::uint32_t crc, std::string_view bytes);

}  // namespace kognac
