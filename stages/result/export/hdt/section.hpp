#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "result/export/hdt/hdt_file.hpp"

// A section of the dictionary holds sorted strings, front-coded in blocks of 16. Workers write
// parts of it side by side, which are then joined into the bytes that one worker would write.

namespace kognac::hdt {

/// The strings of neighbouring parts differ within this many bytes.
inline constexpr std::size_t kLongestPartBound = 256;

class alignas(64) SectionPart {
 public:
  static constexpr std::size_t kMemory = 2 * Spool::kMemory;

  /// The parts before this one have `strings_before` strings.
  SectionPart(const fs::path& scratch, std::uint64_t strings_before)
      : strings_before_(strings_before), text_(scratch), block_starts_(scratch) {}

  /// Returns the string's place in the section, from 1.
  std::uint64_t add(std::string_view string);

  void finish();

  /// Writes the section that `parts` make, in order.
  static void join(std::span<const SectionPart> parts, const fs::path& scratch, HdtFile& file);

 private:
  static constexpr std::uint64_t kBlockStrings = 16;

  std::uint64_t strings_before_;
  std::uint64_t strings_ = 0;
  std::string first_;   ///< Cut to `kLongestPartBound`.
  std::string last_;    ///< The same, once the part is finished.
  Spool text_;          ///< Has the first string whole, as the one before it is not yet known.
  Spool block_starts_;  ///< Offsets into the text, of eight bytes each.
};

}  // namespace kognac::hdt
