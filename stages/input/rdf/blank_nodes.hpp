#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "storage/settings.hpp"

namespace kognac {

/// The characters of blank node labels, and of Turtle's names, none of which may end in a dot.
bool starts_label(char32_t code);
bool continues_label(char32_t code);

/// Whether a word of `text` starts like `_:a:`.
bool has_label_with_colon(std::string_view text);

/// The size of the blank node label at the start of `text`; 0 if there is none.
std::size_t blank_label_size(std::string_view text);

/// Names the blank nodes of one file: a term is one of these prefixes, then a label.
class BlankScope {
 public:
  /// Keeps every label.
  BlankScope() = default;

  /// `member` is the file's name within an archive, if it is in one.
  BlankScope(std::string_view file, std::string_view member, bool shared);

  /// The same by the input's `scope` if it has one, which stands for the member's name as well.
  BlankScope(const InputFile& input, std::string_view member, bool shared);

  /// For a label that the file writes. One that imitates this file's made-up labels is set apart.
  std::string_view written_prefix(std::string_view label) const {
    const bool imitates = label.starts_with('g') && !made_up_.empty() &&
                          label.starts_with(made_up_prefix().substr(2));
    return imitates ? imitation_ : written_;
  }

  /// For a label that a parser makes up, which does not start with "w".
  std::string_view made_up_prefix() const { return made_up_; }

 private:
  std::string written_ = "_:";
  std::string imitation_;
  std::string made_up_;
};

}  // namespace kognac
