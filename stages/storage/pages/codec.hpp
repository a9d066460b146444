#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "storage/pages/byte_buffer.hpp"

namespace kognac {

/// How the pages of a section are compressed. Stored in files.
enum class Codec : std::uint8_t { kNone = 0, kLz4 = 1, kZstd = 2 };

/// Fills `packed` and returns true, unless that would be no shorter than `raw`.
bool compress_page(Codec codec, std::string_view raw, ByteBuffer& packed);

/// Returns false unless `packed` fills `raw` exactly.
bool decompress_page(Codec codec, std::string_view packed, std::span<char> raw);

}  // namespace kognac
