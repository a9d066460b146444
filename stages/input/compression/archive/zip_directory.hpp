#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "input/compression/packed_bytes.hpp"
#include "input/streams/file_slice.hpp"

namespace kognac {

/// What a zip's central directory says of one entry.
struct ZipEntry {
  std::string path;
  bool is_encrypted = false;
  bool is_link = false;
  unsigned method = 0;
  std::uint32_t checksum = 0;
  std::uint64_t size = 0;
  std::uint64_t data_offset = 0;
  std::uint64_t packed_size = 0;
};

/// Goes through a central directory, and holds each entry against its local header. It keeps one
/// entry at a time, where libarchive would keep them all. `packed` only words the errors.
class ZipDirectory {
 public:
  ZipDirectory(const File& file, const PackedBytes& packed);

  std::optional<ZipEntry> next();

 private:
  std::string read_at(std::uint64_t offset, std::size_t size) const;
  bool read_end_record(std::uint64_t offset);
  void find_data(ZipEntry& entry, std::uint64_t header_offset);

  const File& file_;
  const PackedBytes& packed_;
  std::uint64_t start_ = 0;
  std::uint64_t end_ = 0;
  std::uint64_t shift_ = 0;  ///< To add to each stated offset.
  bool wraps_ = false;       ///< Writers without zip64 state only the low bits of large numbers.
  std::uint64_t stated_entries_ = 0;
  std::uint64_t entries_ = 0;
  std::uint64_t previous_end_ = 0;
  std::optional<FileSlice> slice_;
  std::optional<Lookahead> records_;
};

}  // namespace kognac
