#pragma once

#include <string>

#include "input/source/split.hpp"
#include "storage/budget.hpp"
#include "storage/settings.hpp"

namespace kognac {

/// What the start of a file shows about reading it in splits.
struct FileHead {
  /// Empty if it can be split. Otherwise the end of a sentence: "it is RDF/XML".
  std::string why_unsplittable;
  std::string compression;  ///< "gzip", "bzip2", "xz" or "zstd"; empty for plain text.
  /// After the first statements, which is the best guess at the state anywhere later.
  ParserState state;
};

/// Never blames the file: whatever is wrong with it shows again when it is read.
FileHead examine_head(const InputFile& input, const ParseSettings& settings, const Budget& budget);

}  // namespace kognac
