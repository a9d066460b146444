#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "input/source.hpp"

namespace kognac {

/// A flaw, written into the term that has it as an escape that no canonical term holds. It so
/// passes through a library's parser, and reaches every statement that uses the term.
struct FlawMark {
  /// The first mark in canonically spelled text.
  static std::optional<FlawMark> find(std::string_view text);

  /// The text with U+FFFD in place of each mark.
  static std::string blot_out(std::string_view text);

  /// Starts with a backslash, and has only digits and the marks "!,;" after it.
  std::string spelled() const;

  ParseError error = ParseError::kNone;
  TextPosition at;
};

}  // namespace kognac
