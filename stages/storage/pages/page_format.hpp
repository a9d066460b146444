#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "storage/pages/codec.hpp"
#include "storage/units.hpp"

// The layout of a .kog file, which docs/formats.md describes. A file is a few numbered sections,
// each a list of pages that a tree of tables finds. Whatever points at a page holds its checksum.

namespace kognac {

inline constexpr std::string_view kPageFileMagic = "KOGNAC\r\n";
/// Version 1 is read too. It differs only in the dictionary.
inline constexpr std::uint32_t kPageFileVersion = 2;

/// Four letters that say what a file holds.
using FileKind = std::string_view;

inline constexpr std::size_t kPageFileHeaderBytes = 16;

struct PageRef {
  std::uint64_t offset = 0;
  std::uint32_t stored_bytes = 0;
  std::uint32_t raw_bytes = 0;  ///< Equals `stored_bytes` unless the page is compressed.
  std::uint64_t checksum = 0;   ///< Of the stored bytes.
};

/// What the footer says of a section.
struct SectionRoot {
  std::uint64_t pages = 0;
  Codec codec = Codec::kNone;
  PageRef root;  ///< Of the only page, or of the topmost table.
};

inline constexpr unsigned kTableBits = 7;
inline constexpr std::uint64_t kTableRefs = 1U << kTableBits;

/// Larger pages are stored raw, so that nobody holds one twice.
inline constexpr std::size_t kLargestCompressedPage = 256 * kKiB;

ByteBuffer page_file_header(FileKind kind);

/// The footer and the trailer of a file that has `offset` bytes before them.
ByteBuffer page_file_ending(std::span<const SectionRoot> sections, std::string_view metadata,
                            std::uint64_t offset);

}  // namespace kognac
