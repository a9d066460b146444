// Terms in brackets, and what becomes of a triple.

#include <charconv>
#include <cstring>

#include "input/turtle/grammar.hpp"
#include "input/turtle/vocabulary.hpp"

namespace kognac {
namespace {

/// A label's number, and the zero byte that ends it.
constexpr std::size_t kNumberRoom = 21;

/// One term makes all its triples in one step, so they must fit one batch.
constexpr std::size_t kMostInnerTriples = 4 * kDeepestNesting;

void write_number(char* at, std::uint64_t number) {
  *std::to_chars(at, at + kNumberRoom - 1, number).ptr = '\0';
}

}  // namespace

TurtleGrammar::Node TurtleGrammar::read_node(Place place) {
  const char* at = lexer_.at();
  if (*at == '[' || *at == '(') {
    check_depth(0);
    lexer_.move_to(at + 1);
    if (*at == '[') {
      if (lexer_.accept("]")) return {anonymous_node()};
      return {anonymous_node(), TurtleFrame::kBlankNode};
    }
    if (lexer_.accept(")")) return {{turtle::kNil.text()}};
    return {anonymous_node(), TurtleFrame::kCollection};
  }
  if (*at != '<' || at[1] != '<') return {lexer_.read(place)};
  need_room();
  inner_triples_ = 0;
  return {read_inner_term(place, 0, true)};
}

/// A term that may stand within `<<` and `>>`.
TurtleTerm TurtleGrammar::read_inner_term(Place place, std::size_t depth, bool may_reify) {
  const char* at = lexer_.next_token();
  if (lexer_.accept("[")) {
    lexer_.expect("]", missing_term_error(place));
    return anonymous_node();
  }
  if (lexer_.accept("<<(")) {
    if (place != Place::kObject) lexer_.refuse(ParseError::kNoSubject, at);
    return read_triple(depth, false);
  }
  return may_reify && lexer_.accept("<<") ? read_triple(depth, true) : lexer_.read(place);
}

/// What follows `<<(` or, if it is `reified`, `<<`.
TurtleTerm TurtleGrammar::read_triple(std::size_t depth, bool reified) {
  check_depth(depth);
  if (reified && ++inner_triples_ > kMostInnerTriples)
    throw TurtleStop{TurtleStop::kTooDeep, lexer_.at()};
  const TurtleTerm subject = read_inner_term(Place::kSubject, depth + 1, reified);
  const TurtleTerm predicate = lexer_.read(Place::kPredicate);
  const TurtleTerm object = read_inner_term(Place::kObject, depth + 1, reified);
  const TurtleTerm triple = triple_term(subject, predicate, object);
  if (!reified) {
    lexer_.expect(")>>", ParseError::kOpenTripleTerm);
    return triple;
  }
  const TurtleTerm reifier = read_reifier();
  lexer_.expect(">>", ParseError::kOpenReifiedTriple);
  emit(reifier, {turtle::kReifies.text()}, triple);
  return reifier;
}

TurtleTerm TurtleGrammar::read_reifier() {
  constexpr std::string_view kAfterReifier = ">{~,;.]|}";
  const bool is_named =
      lexer_.accept("~") && kAfterReifier.find(*lexer_.next_token()) == std::string_view::npos;
  return is_named ? read_inner_term(Place::kSubject, 0, false) : anonymous_node();
}

TurtleTerm TurtleGrammar::triple_term(const TurtleTerm& subject, const TurtleTerm& predicate,
                                      const TurtleTerm& object) {
  const std::string_view unnumbered = source_.terms.blanks.made_up_prefix();
  if (guessing_ && (subject.text == unnumbered || object.text == unnumbered)) {
    throw TurtleStop{TurtleStop::kOutOfState, lexer_.at()};
  }
  return lexer_.join({{"<<( "}, subject, {" "}, predicate, {" "}, object, {" )>>"}});
}

TurtleTerm TurtleGrammar::anonymous_node() {
  if (batch_ == nullptr) return {};
  const std::string_view prefix = lexer_.copy(source_.terms.blanks.made_up_prefix(), kNumberRoom);
  char* digits = batch_->storage().terms.next() - kNumberRoom;
  ++read_.state.anonymous_nodes;
  if (guessing_) {
    read_.missing_numbers.push_back(digits);
    return {prefix};
  }
  write_number(digits, read_.state.anonymous_nodes);
  return {{prefix.data(), digits + std::strlen(digits)}};
}

void TurtleRead::number_anonymous_nodes(std::uint64_t before, const BlankScope& scope,
                                        Batch& batch) const {
  if (missing_numbers.empty()) return;
  for (char* digits : missing_numbers) write_number(digits, ++before);
  const std::string_view prefix = scope.made_up_prefix();
  for (Statement& statement : batch.statements) {
    for (std::string_view* term : {&statement.subject, &statement.object}) {
      if (*term == prefix) *term = {term->data(), std::strlen(term->data())};
    }
  }
}

void TurtleGrammar::need_room() const {
  if (batch_ == nullptr) return;
  const bool many_prefixes =
      read_.declarations.declared_bytes() >= batch_->storage().most_reject_bytes;
  if (is_full(*batch_) || many_prefixes) throw TurtleStop{TurtleStop::kOutOfRoom, lexer_.at()};
}

/// Before one more bracket opens, within `depth` triples.
void TurtleGrammar::check_depth(std::size_t depth) const {
  if (open_.size() + depth > kDeepestNesting) throw TurtleStop{TurtleStop::kTooDeep, lexer_.at()};
}

void TurtleGrammar::emit(const TurtleTerm& subject, const TurtleTerm& predicate,
                         const TurtleTerm& object) {
  if (batch_ == nullptr) return;
  if (subject.error != ParseError::kNone || predicate.error != ParseError::kNone ||
      object.error != ParseError::kNone || read_.state.graph_error != ParseError::kNone)
      [[unlikely]] {
    return reject_triple(subject, predicate, object);
  }
  batch_->statements.push_back({subject.text, predicate.text, object.text});
}

[[gnu::noinline]] void TurtleGrammar::reject_triple(const TurtleTerm& subject,
                                                    const TurtleTerm& predicate,
                                                    const TurtleTerm& object) {
  constexpr std::size_t kShownOfTerm = kKiB;
  std::string text;
  TurtleTerm bad;
  for (const TurtleTerm* term : {&subject, &predicate, &object}) {
    if (bad.error == ParseError::kNone) bad = *term;
    const bool is_anonymous = term->text.starts_with(source_.terms.blanks.made_up_prefix());
    text += is_anonymous ? "[]" : start_of(term->text, kShownOfTerm);
    text += term->text.size() > kShownOfTerm ? "[cut] " : " ";
  }
  if (bad.error == ParseError::kNone) {
    bad = {{}, read_.state.graph_error, lexer_.position_of(lexer_.at())};
  }
  add_reject(*batch_, source_, bad.error_at, bad.error, text + '.');
}

}  // namespace kognac
