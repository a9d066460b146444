#include "input/turtle/parser.hpp"

#include <algorithm>
#include <utility>

#include "input/turtle/grammar.hpp"

namespace kognac {
namespace {

void for_each_live_term(std::vector<TurtleFrame>& open, const auto& visit) {
  for (TurtleFrame& frame : open) {
    if (frame.expected != TurtleFrame::kAfterObject) frame.object = {};
    for (TurtleTerm* term : {&frame.subject, &frame.predicate, &frame.object}) visit(term->text);
  }
}

/// Steps through the grammar, and takes back what cannot be finished: a statement, or one step of
/// a statement that is split.
class TurtleParser {
 public:
  TurtleParser(const TurtleText& text, std::uint64_t most, TurtleMode mode, TurtleRead& read,
               const Source& source, Batch& batch)
      : begin_(text.text.data()),
        limit_(begin_ + std::min<std::uint64_t>(most, text.text.size())),
        mode_(mode),
        splitting_(mode == TurtleMode::kSplit),
        read_(read),
        source_(source),
        batch_(batch),
        lexer_(text, read.state.position, source, read.declarations,
               mode == TurtleMode::kCheck ? nullptr : &batch.storage().terms),
        grammar_(lexer_, read, source, mode == TurtleMode::kCheck ? nullptr : &batch,
                 mode == TurtleMode::kGuess) {}

  void parse() {
    save();
    read_.stop = run_until_stopped();
    while (read_.stop.kind == TurtleStop::kSyntax && reject_statement(read_.stop)) {
      read_.stop = mode_ == TurtleMode::kCheck ? TurtleStop() : run_until_stopped();
    }
    read_.bytes = static_cast<std::size_t>(lexer_.at() - begin_);
    read_.state.position = lexer_.position_of(lexer_.at());
    if (read_.stop.at != nullptr) read_.stop_position = lexer_.position_of(read_.stop.at);
    if (const char* end = grammar_.directives_end()) {
      read_.directives_end = static_cast<std::size_t>(end - begin_);
    }
  }

 private:
  struct Checkpoint {
    const char* at;
    std::size_t statements;
    std::size_t rejects;
    std::uint64_t anonymous_nodes;
  };

  TurtleStop run_until_stopped() {
    try {
      // A batch holds all of its terms.
      for_each_live_term(read_.state.open, [&](auto& text) { text = lexer_.copy(text); });
      run();
      return {};
    } catch (const TurtleStop& stop) {
      restore();
      return stop;
    }
  }

  void run() {
    const std::vector<TurtleFrame>& open = read_.state.open;
    for (;;) {
      const char* at = lexer_.at();
      while (is_white_space(*at) && at < limit_) ++at;
      lexer_.move_to(at);
      if (open.empty() || splitting_) save();
      if (at >= limit_) break;
      grammar_.step();
      if (!open.empty()) continue;
      if (mode_ == TurtleMode::kCheck) return;
      splitting_ = false;
    }
    if (lexer_.at() < lexer_.end()) {
      if (!open.empty()) throw TurtleStop{TurtleStop::kOutOfRoom, lexer_.at()};
    } else if (!open.empty() || (lexer_.ends_file() && read_.state.in_graph == true)) {
      lexer_.refuse(ParseError::kCutStatement, lexer_.end());
    }
  }

  void save() {
    saved_ = {lexer_.at(), batch_.statements.size(), batch_.rejects.size(),
              read_.state.anonymous_nodes};
  }

  void restore() {
    lexer_.move_to(saved_.at);
    batch_.statements.resize(saved_.statements);
    batch_.rejects.resize(saved_.rejects);
    read_.state.anonymous_nodes = saved_.anonymous_nodes;
    if (mode_ == TurtleMode::kGuess) read_.missing_numbers.resize(saved_.anonymous_nodes);
    if (!splitting_) read_.state.open.clear();
  }

  /// Sets aside the statement at the checkpoint. If that cannot be, leaves the reason in `stop`.
  bool reject_statement(TurtleStop& stop) {
    const std::string_view text(saved_.at, lexer_.end());
    if (stop.error != ParseError::kNotUtf8 &&
        has_label_with_colon({saved_.at, std::min(stop.at + 1, lexer_.end())})) {
      stop.error = ParseError::kColonInLabel;
    }
    // After a bad directive, the IRIs that follow would be guesses.
    if (splitting_ || grammar_.in_directive() || stop.error == ParseError::kStrayQuotes)
      return false;
    if (mode_ == TurtleMode::kGuess && stop.error == ParseError::kUndeclaredPrefix) {
      stop.kind = TurtleStop::kOutOfState;
      return false;
    }
    const StatementEnd end = find_statement_end(text, stop.at, lexer_.ends_file());
    if (end.kind == StatementEnd::kOutOfText) {
      if (!lexer_.ends_file()) stop.kind = TurtleStop::kOutOfText;
      if (std::none_of(stop.at, lexer_.end(), is_white_space))
        stop.error = ParseError::kCutStatement;
      return false;
    }
    if (end.kind == StatementEnd::kUncertain) return false;
    if (end.kind == StatementEnd::kGraphEnd && !grammar_.assume_in_graph(true)) return false;
    if (saved_.rejects > 0 && is_full(batch_)) {
      stop.kind = TurtleStop::kOutOfRoom;
      return false;
    }
    add_reject(batch_, source_, lexer_.position_of(stop.at), stop.error, {saved_.at, end.at});
    lexer_.move_to(end.at);
    return true;
  }

  const char* const begin_;
  const char* const limit_;
  const TurtleMode mode_;
  bool splitting_;
  TurtleRead& read_;
  const Source& source_;
  Batch& batch_;
  TurtleLexer lexer_;
  TurtleGrammar grammar_;
  Checkpoint saved_{};
};

}  // namespace

void TurtleState::keep_terms() {
  const auto kept = std::make_shared<std::string>();
  for_each_live_term(open, [&](std::string_view text) { kept->append(text); });
  const char* next = kept->data();
  for_each_live_term(open, [&](std::string_view& text) {
    text = {std::exchange(next, next + text.size()), text.size()};
  });
  kept_terms = kept;
}

TurtleRead parse_turtle(const TurtleText& text, std::uint64_t most, TurtleMode mode,
                        const TurtleState& state, Declarations& declarations, const Source& source,
                        Batch& batch) {
  TurtleRead read(declarations);
  read.state = state;
  batch.statements.reserve(batch.storage().most_statements);
  TurtleParser(text, most, mode, read, source, batch).parse();
  return read;
}

}  // namespace kognac
