#pragma once

#include <span>

#include "input/source/batch_storage.hpp"
#include "input/source/source_text.hpp"
#include "input/turtle/lexer.hpp"

namespace kognac {

/// Makes `TurtleText` of bytes that are cut anywhere. While it lives, it borrows the byte after
/// the text for a line end.
class IndexedTurtle {
 public:
  IndexedTurtle(std::span<char> bytes, std::span<std::uint64_t> index, bool ends_file,
                bool is_transient = false);
  IndexedTurtle(const IndexedTurtle&) = delete;
  IndexedTurtle& operator=(const IndexedTurtle&) = delete;
  ~IndexedTurtle() { *end_ = borrowed_; }

  const TurtleText& text() const { return text_; }

 private:
  char* const end_;
  const char borrowed_;
  const StopIndex index_;
  const TurtleText text_;
};

/// The next text of a source, for a worker alone. It lies in that worker's batch, or else in the
/// memory for long lines, which the window then keeps until little of that text is left.
class TurtleWindow {
 public:
  TurtleWindow(SourceText& text, ReadContext::Shared& shared) : text_(text), shared_(shared) {}

  /// The most that `show` can be asked for.
  std::size_t largest() const;
  bool is_empty() const { return held_.empty(); }

  /// About `size` bytes. Between two calls of `advance`, `batch` is the same, and not enlarged.
  IndexedTurtle show(std::size_t size, Batch& batch);

  /// Moves on by `count` bytes, shown or not. `token` is for `SourceText::seek`.
  void advance(std::uint64_t count, std::string_view token = {});

 private:
  SourceText& text_;
  ReadContext::Shared& shared_;
  std::span<char> held_;
  LongLineMemory::Mutex::Guard long_guard_;
  Workspace long_text_;
};

}  // namespace kognac
