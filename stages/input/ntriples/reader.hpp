#pragma once

#include <atomic>

#include "input/ntriples/line_parser.hpp"
#include "input/source/syntax_reader.hpp"

namespace kognac {

/// Reads the syntaxes that have a statement to a line: N-Triples, N-Quads and tab-separated
/// triples. Where the syntax is left to detection, it gives way to Turtle at the first line that
/// calls for it.
class LineReader final : public SyntaxReader {
 public:
  explicit LineReader(const ReaderContext& context)
      : context_(context), had_items_(context.point.had_statements) {}

  Cutting cutting() const override { return {context_.shared.budget.batch_text}; }
  bool read_chunk(const Chunk& chunk, Batch& batch, const AwaitTurn& await_turn) override;
  bool read_alone(Batch& batch, std::uint64_t most) override;
  void skip_to(const ResumePoint& target, Batch& batch) override;

 private:
  LinesRead read_long_line(Batch& batch);
  void accept(const LinesRead& read, Batch& batch);

  const ReaderContext context_;
  NextLine next_line_ = NextLine::kUsual;
  std::atomic<bool> had_items_;
};

}  // namespace kognac
