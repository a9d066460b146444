#pragma once

#include <optional>
#include <string>

#include "input/streams/byte_stream.hpp"

namespace kognac {

struct ArchiveEntry {
  enum Kind { kFile, kHardLink, kSymbolicLink, kOther };

  Kind kind = kFile;
  std::string path;  ///< As stored, but in UTF-8.
  std::string target;
};

/// One pass over the entries of a zip or tar, as they are stored. `read_some` gives the bytes of
/// the current one.
class EntryReader : public ByteStream {
 public:
  /// Goes to the next entry that is not a folder. At the end, checks that none was lost.
  virtual std::optional<ArchiveEntry> next() = 0;
};

}  // namespace kognac
