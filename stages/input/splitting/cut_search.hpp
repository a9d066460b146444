#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <tuple>

#include "input/compression/cut.hpp"
#include "input/compression/decoder_pool.hpp"
#include "storage/files/file.hpp"

namespace kognac {

/// A range of a file's stored bytes, to be searched for a cut.
struct SearchedRange {
  fs::path file;
  std::string compression;  ///< As in `FileHead`.
  bool is_table = false;    ///< Any line of a table will do, whatever it ends with.
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
};

inline auto fields_of(SearchedRange& range) {
  return std::tie(range.file, range.compression, range.is_table, range.begin, range.end);
}

/// What a run of bzip2's blocks does to the checksum of their stream.
struct Bzip2Checksums {
  std::uint32_t after(std::uint32_t before) const {
    return (stream_ended ? 0 : std::rotl(before, static_cast<int>(blocks % 32))) ^ combined;
  }

  std::uint64_t blocks = 0;
  bool stream_ended = false;
  std::uint32_t combined = 0;  ///< Of the blocks since the start, or since a stream ended.
};

struct RangeFindings {
  /// The first cut, if there is one. Its checksum is left to the caller, who knows the ranges
  /// before: it is `before_cut.after` theirs.
  std::optional<Cut> cut;
  Bzip2Checksums before_cut;
  Bzip2Checksums whole;
  std::string hash;  ///< The `ContentHash` of the blocks that start in the range.
};

inline auto fields_of(Bzip2Checksums& sums) {
  return std::tie(sums.blocks, sums.stream_ended, sums.combined);
}
inline auto fields_of(RangeFindings& found) {
  return std::tie(found.cut, found.before_cut, found.whole, found.hash);
}

/// Reads the range once, and decodes a little of it. A cut lies where a line seems to end a
/// statement, after what seems to be the start of a block or member: only reading up to it proves
/// it.
RangeFindings search_range(const SearchedRange& range, DecoderPool& pool);

/// What one search takes, beside the pool.
inline constexpr std::size_t kCutSearchMemory = 4 * kMiB;

}  // namespace kognac
