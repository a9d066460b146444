#pragma once

#include "storage/budget.hpp"
#include "storage/settings.hpp"

namespace kognac {

/// Most containers hand out corrupt data as garbled text, and only later reach the checksum that
/// tells. So before an input's text is blamed, this reads on for about a second at most, and throws
/// the damage that it meets. The input is a regular file.
void throw_if_damaged(const InputFile& input, const Budget& budget);

}  // namespace kognac
