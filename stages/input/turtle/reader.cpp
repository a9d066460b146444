#include "input/turtle/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "storage/parallel.hpp"

namespace kognac {
namespace {

/// What the declarations of a file may take without asking the decoders' pool.
constexpr std::size_t kFreeMemory = 128 * kKiB;
constexpr std::size_t kLeastChunk = 4 * kKiB;

bool is_fatal(const TurtleStop& stop) { return stop.kind >= TurtleStop::kSyntax; }

Shape shape_of_reject(const Reject& reject) {
  if (reject.reason == describe(ParseError::kUndeclaredPrefix))
    return Shape::kTurtleWithoutPrefixes;
  const bool is_terms = reject.text.find_first_of("<_[(") == 0 && ends_like_terms(reject.text);
  return is_terms ? Shape::kRdf : Shape::kUnknown;
}

}  // namespace

TurtleReader::TurtleReader(const ReaderContext& context)
    : source_(context.source),
      shared_(context.shared),
      point_(context.point),
      bytes_(context.text.bytes()),
      account_(context.text.account()),
      window_(context.text, context.shared),
      declarations_(source_.terms.base),
      state_{{point_.lines + 1},
             point_.turtle.anonymous_nodes,
             point_.turtle.in_graph,
             point_.turtle.graph_error},
      chunk_size_(shared_.budget.batch_text / 4 + 1),
      memory_held_(kFreeMemory),
      continues_turtle_(!context.declared.empty()) {
  if (continues_turtle_) declarations_.add(context.declared);
}

std::optional<DeclaredIris> TurtleReader::declarations() const {
  return declarations_.bytes() <= kFreeMemory ? std::optional(declarations_.list()) : std::nullopt;
}

bool TurtleReader::read_chunk(const Chunk& chunk, Batch& batch, const AwaitTurn& await_turn) {
  if (chunk.lines.empty()) return await_turn() && !chunk.stops_short;
  const StopIndex index(chunk.lines, batch.storage().usual.index());
  TurtleRead guess = parse_turtle({chunk.lines, index}, chunk.most, TurtleMode::kGuess, {},
                                  declarations_, source_, batch);
  adapt_chunk_size(guess.bytes, batch);
  if (!await_turn() || !holds(guess)) return false;
  complete(guess, batch);
  accept(guess, batch);
  return guess.bytes == chunk.lines.size() && !chunk.stops_short;
}

bool TurtleReader::holds(const TurtleRead& guess) const {
  return (!guess.assumed_in_graph || guess.assumed_in_graph == state_.in_graph) &&
         state_.graph_error == ParseError::kNone && guess.declarations.is_current() &&
         declarations_.bytes() + guess.declarations.declared_bytes() <= memory_held_;
}

void TurtleReader::complete(TurtleRead& guess, Batch& batch) const {
  for (Reject& reject : batch.rejects) {
    const TextPosition at = state_.position.plus({reject.line, reject.column});
    reject.line = at.line;
    reject.column = at.column;
  }
  guess.number_anonymous_nodes(state_.anonymous_nodes, source_.terms.blanks, batch);
  guess.state.position = state_.position.plus(guess.state.position);
  guess.state.anonymous_nodes += state_.anonymous_nodes;
  if (!guess.state.in_graph) guess.state.in_graph = state_.in_graph;
}

bool TurtleReader::read_alone(Batch& batch, std::uint64_t most) {
  TurtleRead read = parse_alone(batch, most);
  if (read.bytes > most) {
    source_.refuse("an earlier run with less memory read a part of a bad statement; use --force");
  }
  read.state.keep_terms();
  adapt_chunk_size(read.bytes, batch);
  accept(read, batch);
  window_.advance(read.bytes);
  hold_memory(batch);
  return state_.open.empty() && window_.is_empty() && point_.mode != ReadMode::kEnded;
}

/// Reads at least a byte, unless the file ends. A statement that does not fit one batch is first
/// checked to its end, so that no triple of a bad one is handed out, and then split.
TurtleRead TurtleReader::parse_alone(Batch& batch, std::uint64_t most) {
  TurtleMode mode = state_.open.empty() ? TurtleMode::kWhole : TurtleMode::kSplit;
  const std::size_t usual_size = std::min<std::size_t>(chunk_size_, window_.largest());
  std::size_t size = usual_size;
  for (bool long_terms = false;;) {
    start_batch(batch, shared_.budget);
    const IndexedTurtle shown = window_.show(size, batch);
    const TurtleText& text = shown.text();
    most = std::min(most, bytes_.watched_offset() - point_.offset);
    if (long_terms) batch.storage().enlarge(shared_, account_, 0);
    const bool checking = mode == TurtleMode::kCheck;
    TurtleRead read =
        parse_turtle(text, checking ? size : most, mode, state_, declarations_, source_, batch);
    const TurtleStop::Kind stop = read.stop.kind;
    if (text.ends_file && read.bytes == text.text.size() && !checking && !is_fatal(read.stop)) {
      point_.mode = ReadMode::kEnded;
      return read;
    }
    if (checking ? !batch.rejects.empty() : read.bytes > 0) return read;
    if (is_fatal(read.stop)) refuse(read);

    const bool wants_text = stop == TurtleStop::kOutOfText || text.text.empty();
    if (mode == TurtleMode::kWhole) {
      mode = TurtleMode::kCheck;
    } else if (wants_text && size < window_.largest()) {
      size = std::min(2 * size, window_.largest());
    } else if (checking) {
      mode = TurtleMode::kSplit;
      size = usual_size;
    } else if (wants_text || std::exchange(long_terms, true)) {
      source_.refuse_long_statement(state_.position);
    }
  }
}

void TurtleReader::accept(TurtleRead& read, const Batch& batch) {
  TurtleResumePoint& turtle = point_.turtle;
  if (read.declarations.commit()) turtle.declarations_end = point_.offset + read.directives_end;
  if (read.directives_end != 0) point_.shape = Shape::kRdf;
  for (const Reject& reject : batch.rejects) point_.note_shape(shape_of_reject(reject));
  if (read.had_graph_names) point_.saw(Syntax::kTrig);
  if (!batch.statements.empty() || !batch.rejects.empty()) point_.saw(Syntax::kTurtle);
  point_.offset += read.bytes;
  state_ = std::move(read.state);
  if (!state_.open.empty()) return;
  turtle.statement = point_.offset;
  turtle.position = state_.position;
  turtle.anonymous_nodes = state_.anonymous_nodes;
  turtle.in_graph = state_.in_graph == true;
  turtle.graph_error = state_.graph_error;
}

/// Turtle can grow much when it is written out, and a chunk that overfills its batch holds up all
/// workers. So the size aims at a batch half full, and is quicker to fall than to rise.
void TurtleReader::adapt_chunk_size(std::size_t bytes, Batch& batch) {
  const std::size_t largest = shared_.budget.batch_text;
  const std::size_t size = chunk_size_;
  if (bytes < kLeastChunk) return;
  const double fitting = static_cast<double>(bytes) * 0.6 / std::max(fullness(batch), 0.01);
  chunk_size_ = std::min(
      {std::max(static_cast<std::size_t>(fitting), 2 * kLeastChunk), size + size / 4, largest});
}

/// The declarations may be large, so a resume point holds only where they last changed.
void TurtleReader::skip_to(const ResumePoint& target, Batch& batch) {
  const TurtleResumePoint& turtle = target.turtle;
  replay_to(turtle.declarations_end, batch);
  if (point_.offset < turtle.statement) {
    window_.advance(turtle.statement - point_.offset, target.token);
    point_.offset = turtle.statement;
    state_ = {turtle.position, turtle.anonymous_nodes, turtle.in_graph, turtle.graph_error};
  }
  replay_to(target.offset, batch);
}

void TurtleReader::replay_to(std::uint64_t offset, Batch& batch) {
  while (point_.offset < offset && point_.mode != ReadMode::kEnded) {
    throw_if_cancelled();
    read_alone(batch, offset - point_.offset);
  }
}

void TurtleReader::hold_memory(Batch& batch) {
  const std::size_t needed = declarations_.bytes() + state_.kept_terms->size();
  if (needed + kFreeMemory / 2 <= memory_held_) return;
  const auto take = [&](std::size_t total) {
    const std::size_t more = total + total / 8 + kFreeMemory - memory_held_;
    leases_.push_back(account_.take(more, "the prefixes that " + source_.shown + " declares"));
    memory_held_ += more;
  };
  try {
    take(needed);
  } catch (const DecodersTooSmall&) {
    // Ask for all that the file will need, so that the advice on memory works at once.
    take(needed + bytes_of_later_prefixes(batch));
    throw;
  }
}

/// An upper bound, for which it uses up the text.
std::size_t TurtleReader::bytes_of_later_prefixes(Batch& batch) {
  std::size_t bytes = 0;
  for (std::size_t size = 1; size != 0; window_.advance(size)) {
    throw_if_cancelled();
    start_batch(batch, shared_.budget);
    const std::string text = lower_case(window_.show(64 * kKiB, batch).text().text);
    for (auto at = text.find("prefix"); at != std::string::npos; at = text.find("prefix", at + 1)) {
      bytes += Declarations::kPrefixOverhead + declarations_.base_size() +
               std::min(text.find_first_of(">\r\n", at), text.size()) - at;
    }
    size = text.size();
  }
  return bytes;
}

void TurtleReader::refuse(const TurtleRead& read) const {
  if (read.stop.kind == TurtleStop::kLongTerm) source_.refuse_long_term(read.stop_position);
  if (read.stop.kind == TurtleStop::kTooDeep) source_.refuse_nesting(read.stop_position);
  std::string cause = fmt::format(
      "{}; what follows could only be guessed at, so max_rejects does not cover this: mend the "
      "file",
      describe(read.stop.error));
  if (is_line_syntax(source_.syntax) && (point_.lines > 0 || point_.turtle.declarations_end == 0) &&
      !source_.named_as_turtle && !continues_turtle_) {
    cause += fmt::format(
        " (it was read as Turtle from line {}; if it is N-Triples or N-Quads, set its syntax to "
        "nquads)",
        point_.lines + 1);
  }
  source_.refuse(read.stop_position, cause);
}

}  // namespace kognac
