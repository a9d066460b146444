#pragma once

#include <atomic>
#include <vector>

#include "input/source/syntax_reader.hpp"
#include "input/turtle/parser.hpp"
#include "input/turtle/window.hpp"

namespace kognac {

/// Reads Turtle and TriG.
///
/// Chunks are cut where a statement seems to end, and parsed side by side on a guess at the state
/// there. At its turn a chunk's guess is checked against the true state, and its line numbers and
/// anonymous nodes are moved on by those before it. Whatever a guess could not read, a worker
/// reads alone from the true state, so the result never depends on the cuts.
class TurtleReader final : public SyntaxReader {
 public:
  /// Starts at `point.turtle.start`, where the text is.
  explicit TurtleReader(const ReaderContext& context);

  Cutting cutting() const override { return {chunk_size_, seems_to_end_statement}; }
  bool read_chunk(const Chunk& chunk, Batch& batch, const AwaitTurn& await_turn) override;
  bool read_alone(Batch& batch, std::uint64_t most) override;
  void skip_to(const ResumePoint& target, Batch& batch) override;
  std::optional<DeclaredIris> declarations() const override;

 private:
  bool holds(const TurtleRead& guess) const;
  void complete(TurtleRead& guess, Batch& batch) const;
  TurtleRead parse_alone(Batch& batch, std::uint64_t most);
  void accept(TurtleRead& read, const Batch& batch);
  void adapt_chunk_size(std::size_t bytes, Batch& batch);
  void replay_to(std::uint64_t offset, Batch& batch);
  void hold_memory(Batch& batch);
  std::size_t bytes_of_later_prefixes(Batch& batch);
  [[noreturn]] void refuse(const TurtleRead& read) const;

  const Source& source_;
  ReadContext::Shared& shared_;
  ResumePoint& point_;
  const InputBytes& bytes_;
  DecoderPool::Account& account_;
  TurtleWindow window_;
  Declarations declarations_;
  TurtleState state_;
  std::atomic<std::size_t> chunk_size_;

  std::vector<DecoderPool::Lease> leases_;
  std::size_t memory_held_;
  const bool continues_turtle_;  ///< That of an earlier split.
};

}  // namespace kognac
