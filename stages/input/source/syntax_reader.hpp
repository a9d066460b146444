#pragma once

#include <cstdint>
#include <functional>

#include "input/source/batch_storage.hpp"
#include "input/source/resume_point.hpp"
#include "input/source/source.hpp"
#include "input/source/source_text.hpp"
#include "input/source/split.hpp"

namespace kognac {

/// What a `SyntaxReader` works on. All of it outlives the reader.
struct ReaderContext {
  const Source& source;
  SourceText& text;
  ReadContext::Shared& shared;
  ResumePoint& point;            ///< The reader moves it past all that it hands out.
  const DeclaredIris& declared;  ///< Before the split, if the text is one.
};

/// Reads one syntax from the text of a source, until that ends or turns into another syntax. It
/// then changes `ResumePoint::mode`. The batches that it is given are empty.
class SyntaxReader {
 public:
  /// Waits until all earlier chunks are settled. False if one of them fell short, so that this
  /// chunk is not the next text after all.
  using AwaitTurn = std::function<bool()>;

  virtual ~SyntaxReader() = default;

  /// Reads on while no other worker does, for `most` positions at most, and perhaps for none.
  /// Returns whether the text that follows can be read in chunks.
  virtual bool read_alone(Batch& batch, std::uint64_t most) = 0;

  /// Goes on to where an earlier reader of this syntax was. It may use `batch` as it likes.
  virtual void skip_to(const ResumePoint& target, Batch& batch) = 0;

  /// What the text has declared so far. Nothing if that is too much to hand to another reader.
  virtual std::optional<DeclaredIris> declarations() const { return DeclaredIris(); }

  virtual Cutting cutting() const { return {}; }

  /// Parses a chunk beside other workers, calls `await_turn`, and only then moves the resume point
  /// past what it keeps. Returns whether that is all of the chunk, and the next may follow.
  virtual bool read_chunk(const Chunk&, Batch&, const AwaitTurn& await_turn) {
    await_turn();
    return false;
  }
};

}  // namespace kognac
