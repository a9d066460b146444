#pragma once

#include <cstdint>
#include <string>

#include "storage/settings.hpp"

namespace kognac {

/// How far an input has been read, with all that a later reader needs to go on from there.
struct ResumePoint {
  /// Counts a byte of each line and, in a document, each statement or reject.
  std::uint64_t position() const { return member_start + offset + items; }

  void saw(Syntax syntax) { syntaxes |= 1U << static_cast<unsigned>(syntax); }
  bool has_seen(Syntax syntax) const {
    return (syntaxes >> static_cast<unsigned>(syntax) & 1U) != 0;
  }

  /// As `InputRange::resume`.
  std::string pack() const;
  static ResumePoint unpack(const std::string& packed);

  std::uint64_t member = 0;  ///< Counted from 1; 0 before the first.
  std::uint64_t member_start = 0;
  std::uint64_t offset = 0;  ///< In the member's text: of the next line, or of the document.
  std::uint64_t lines = 0;   ///< Before `offset`.
  std::uint64_t items = 0;   ///< Of the document.
  bool in_document = false;
  bool member_ended = true;
  unsigned syntaxes = 0;  ///< Of all members so far.
  std::string token;      ///< For `InputBytes::skip_to`.
};

}  // namespace kognac
