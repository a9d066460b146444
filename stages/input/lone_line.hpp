#pragma once

#include "input/batch_storage.hpp"
#include "input/line_parser.hpp"

namespace kognac {

/// Reads the next line of `text`, whose number is `line`, into an empty batch, borrowing the memory
/// for long lines if it must. Never answers `NextLine::kAlone`. What is not read stays in `text`.
LinesRead read_lone_line(SourceText& text, const Source& member, std::uint64_t line,
                         ReadContext::Shared& shared, Batch& batch);

}  // namespace kognac
