#include "input/ntriples/reader.hpp"

#include <algorithm>

#include "input/ntriples/tsv_parser.hpp"
#include "input/turtle/trial.hpp"
#include "input/turtle/window.hpp"

namespace kognac {
namespace {

constexpr std::size_t kLongLineStep = 32 * kKiB;

LinesRead parse(const Chunk& chunk, Before before, const Source& source, Batch& batch) {
  return source.syntax == Syntax::kTsv ? parse_tsv(chunk, source, batch)
                                       : parse_lines(chunk, before, source, batch);
}

/// Reads on until `room` holds a line and the lookahead; `size` bytes are there. Nothing if it is
/// too small.
std::optional<Chunk> read_line_into(std::span<char> room, std::size_t& size, SourceText& text) {
  std::optional<std::size_t> line_size;
  std::size_t searched = 1;
  for (bool ends = false;;) {
    const std::string_view held(room.data(), size);
    if (!line_size) line_size = next_line_start(held, searched);
    searched = std::max<std::size_t>(size, 1);
    if (ends || (line_size && size >= *line_size + kTurtleLookahead)) {
      room.data()[size] = '\n';
      const std::string_view line = held.substr(0, line_size.value_or(size));
      return Chunk{line, size - line.size(), text.offset() - size, ends};
    }
    if (room.size() - size < kLongLineStep) return std::nullopt;
    const std::size_t count = text.read(room.subspan(size, kLongLineStep));
    ends = count < kLongLineStep;
    size += count;
  }
}

/// Turtle may be one line of any length. Its start then has a directive or several triples.
bool starts_like_turtle(std::span<char> start, const Source& source, Batch& batch) {
  if (next_line_start({start.data(), start.size()}, 1)) return false;
  const IndexedTurtle shown(start, batch.storage().usual.index(), false);
  const TurtleTrial trial = try_as_turtle(shown.text(), source);
  return !trial.lacks_prefix && (trial.outcome == TurtleTrial::kTurtle || trial.triples > 1);
}

}  // namespace

bool LineReader::read_chunk(const Chunk& chunk, Batch& batch, const AwaitTurn& await_turn) {
  const Before before = had_items_          ? Before::kItems
                        : chunk.offset == 0 ? Before::kNothing
                                            : Before::kUnknown;
  const LinesRead read = parse(chunk, before, context_.source, batch);
  if (!await_turn()) return false;
  accept(read, batch);
  if (read.bytes < chunk.lines.size() || read.next != NextLine::kUsual) return false;
  if (!chunk.ends_source || chunk.lookahead > 0) return true;
  context_.point.mode = ReadMode::kEnded;
  return false;
}

bool LineReader::read_alone(Batch& batch, std::uint64_t /*most*/) {
  ResumePoint& point = context_.point;
  if (next_line_ == NextLine::kAlone) accept(read_long_line(batch), batch);
  if (next_line_ == NextLine::kLongTerm) context_.source.refuse_long_term({point.lines + 1});
  if (next_line_ == NextLine::kTooDeep) context_.source.refuse_nesting({point.lines + 1});
  if (next_line_ == NextLine::kTurtle) {
    point.mode = ReadMode::kTurtle;
    point.turtle = {point.offset, 0, point.offset, {point.lines + 1}};
  } else if (context_.text.at_end()) {
    point.mode = ReadMode::kEnded;
  }
  return point.mode == ReadMode::kLines;
}

void LineReader::skip_to(const ResumePoint& target, Batch& /*batch*/) {
  context_.text.seek(target.offset, target.token);
  next_line_ = NextLine::kUsual;
  had_items_ = target.had_statements || target.had_rejects;
}

void LineReader::accept(const LinesRead& read, Batch& batch) {
  ResumePoint& point = context_.point;
  for (Reject& reject : batch.rejects) reject.line += point.lines;
  point.offset += read.bytes;
  point.lines += read.lines;
  point.note_shape(read.shape);
  if (!batch.statements.empty()) point.saw(read.syntax);
  if (!batch.statements.empty() || !batch.rejects.empty()) had_items_ = true;
  next_line_ = read.next;
}

/// Reads one line, with the memory for long lines if it must. Never answers `NextLine::kAlone`.
LinesRead LineReader::read_long_line(Batch& batch) {
  const auto& [source, text, shared, point, declared] = context_;
  Batch::Storage& storage = batch.storage();
  std::size_t size = 0;
  for (;;) {
    const std::span<char> room = storage.workspace().text();
    if (const std::optional<Chunk> chunk = read_line_into(room, size, text)) {
      const LinesRead read =
          parse(*chunk, had_items_ ? Before::kItems : Before::kNothing, source, batch);
      if (read.next == NextLine::kLongTerm) source.refuse_long_term({point.lines + 1});
      if (read.next != NextLine::kAlone) {
        text.unread({room.data() + read.bytes, room.data() + size});
        return read;
      }
    }
    if (storage.enlarged()) source.refuse_long_statement({point.lines + 1});
    const bool may_turn = source.evidence == TurtleEvidence::kAnyStatement ||
                          (source.evidence == TurtleEvidence::kStrong && !had_items_);
    if (may_turn &&
        starts_like_turtle(room.first(std::min(size, 2 * kLongLineStep)), source, batch)) {
      text.unread({room.data(), size});
      return {.next = NextLine::kTurtle};
    }
    const std::size_t longest_line = LongLineMemory::kTermsPerLine * source.longest_term;
    storage.enlarge(shared, text.account(),
                    std::max(longest_line + kTurtleLookahead + 2 * kLongLineStep, room.size()));
    std::copy_n(room.data(), size, storage.workspace().text().data());
  }
}

}  // namespace kognac
