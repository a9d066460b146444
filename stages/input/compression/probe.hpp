#pragma once

#include <optional>
#include <string>

#include "storage/budget.hpp"
#include "storage/settings.hpp"

// Looks into a regular file, outside the reading of it.

namespace kognac {

/// The first `ContentJudge::kHead` bytes of text. Nothing for an archive, whose members are judged
/// as it is read, nor for a file whose reading will fail with a message of its own.
std::optional<std::string> read_head(const InputFile& input, const Budget& budget);

/// Most containers hand out corrupt data as garbled text, and only later reach the checksum that
/// tells. So before an input's text is blamed, this reads on for about a second at most, and throws
/// the damage that it meets.
void throw_if_damaged(const InputFile& input, const Budget& budget);

/// Throws `DecodersTooSmall` if the input cannot be opened within the budget, and nothing else
/// that is the input's fault.
void throw_if_too_large(const InputFile& input, const Budget& budget);

}  // namespace kognac
