#pragma once

#include <string>
#include <string_view>

namespace kognac {

/// Any bytes as one line of UTF-8 that cannot drive a terminal. Tab and line ends become `\t`, `\n`
/// and `\r`; other controls, and the marks that reorder or break a line, `\uXXXX`; bytes that are
/// not UTF-8, `\xXX`. All else stays, backslashes too.
std::string printable(std::string_view text);

/// `printable`, for a cell of a tab-separated table. Backslashes are doubled, so that the bytes can
/// be recovered, and a first character that would open a formula or a quoted cell is escaped.
std::string tsv_cell(std::string_view text);

}  // namespace kognac
