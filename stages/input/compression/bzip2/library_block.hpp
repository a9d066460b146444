#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "input/compression/bzip2/window.hpp"

namespace kognac {

/// Decodes one block by itself, as if it began a stream, with libbz2 through Boost.Iostreams.
class Bzip2LibraryBlock {
 public:
  /// Four bytes for each of a block's 900,000, and the tables.
  static constexpr std::size_t kMemory = 3'600'000 + 88 * kKiB;

  Bzip2LibraryBlock(const Bzip2Window& window, std::uint64_t bit);
  ~Bzip2LibraryBlock();

  /// Gives the next of the block's text, reading no further than the mark at `next_mark`.
  /// Fills `text` unless the block ends, is `corrupt`, or goes on past that mark. In the last
  /// case it has given nothing yet, and may be called again with a later mark.
  std::size_t decode(std::uint64_t next_mark, std::span<char> text);

  bool corrupt() const { return corrupt_; }

 private:
  struct Filter;

  const Bzip2Window& window_;
  std::uint64_t bit_;
  std::unique_ptr<Filter> filter_;
  bool corrupt_ = false;
};

}  // namespace kognac
