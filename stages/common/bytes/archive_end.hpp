#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "common/base/units.hpp"

namespace kognac {

// Reading as a stream, libarchive takes an archive that breaks off between members for a whole one,
// and passes over a zip member whose header is damaged. The archive's last bytes give both away.

/// Enough for a zip's end records and the longest comment.
inline constexpr std::size_t kArchiveTail = 65 * kKiB;

bool has_tar_end(std::string_view tail);

/// The number of entries that a zip's end record states, if it has one. Above 65,535, writers
/// without the zip64 extension state only the low 16 bits.
std::optional<std::uint64_t> stated_zip_entries(std::string_view tail);

}  // namespace kognac
