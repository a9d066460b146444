#pragma once

#include <cstdint>
#include <tuple>

namespace kognac {

/// A place where a line starts, named so that a reader can get there without reading what is
/// before.
struct Cut {
  friend bool operator==(const Cut&, const Cut&) = default;

  /// Where decoding can begin: a block of bzip2, a member of the other formats, or any byte of
  /// text.
  std::uint64_t stored_bit = 0;
  std::uint64_t checksum = 0;  ///< As in `RestartPoint`.
  std::uint64_t skip = 0;      ///< The bytes of text from there to the line.
};

inline auto fields_of(Cut& cut) { return std::tie(cut.stored_bit, cut.checksum, cut.skip); }

}  // namespace kognac
