#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "storage/units.hpp"

namespace kognac {

// Reading as a stream, libarchive takes an archive that breaks off between members for a whole one,
// and passes over a zip member whose header is damaged. The archive's last bytes give both away.

/// Enough for a zip's end records and the longest comment.
inline constexpr std::size_t kArchiveTail = 65 * kKiB;

bool has_tar_end(std::string_view tail);

/// Writers without the zip64 extension state only the low bits of large values.
struct ZipEnd {
  std::uint64_t entries = 0;
  std::uint64_t archive_size = 0;  ///< Up to the end of `tail`, by the offsets in the record.
};

std::optional<ZipEnd> read_zip_end(std::string_view tail);

}  // namespace kognac
