// Statements, directives and graphs.

#include "input/turtle/grammar.hpp"

#include <utility>

#include "input/turtle/vocabulary.hpp"

namespace kognac {

void TurtleGrammar::step() {
  const char* start = lexer_.at();
  read_next();
  if (!lexer_.bad_comments().empty()) [[unlikely]]
    reject_bad_comments(start);
}

void TurtleGrammar::read_next() {
  const char* at = lexer_.at();
  if (*at == '#') {
    need_room();
    return lexer_.read_comment();
  }
  if (*at == kUtf8ByteOrderMark[0] && std::string_view(at, 3) == kUtf8ByteOrderMark) {
    if (source_.terms.strict) lexer_.refuse(ParseError::kByteOrderMark, at);
    return lexer_.move_to(at + kUtf8ByteOrderMark.size());
  }
  if (open_.empty()) return start_statement();
  TurtleFrame& frame = open_.back();
  if (frame.expected == TurtleFrame::kAfterObject) return read_after_object(frame);
  if (frame.expected >= TurtleFrame::kObject) return read_object(frame);
  read_verb(frame);
}

void TurtleGrammar::reject_bad_comments(const char* from) {
  for (const std::string_view comment : std::exchange(lexer_.bad_comments(), {})) {
    if (batch_ == nullptr || comment.data() < from || comment.data() >= lexer_.at()) continue;
    const TextPosition at = lexer_.position_of(comment.data() + valid_utf8_size(comment));
    add_reject(*batch_, source_, at, ParseError::kNotUtf8, comment);
  }
}

void TurtleGrammar::start_statement() {
  const char* start = lexer_.at();
  if (*start != '<' && read_directive()) return;
  if (*start == '{') return open_graph(nullptr);
  if (*start == '}' && assume_in_graph(true)) {
    read_.state.in_graph = false;
    read_.state.graph_error = ParseError::kNone;
    return lexer_.move_to(start + 1);
  }
  if (lexer_.accept_keyword("graph")) {
    const TurtleTerm name = read_inner_term(Place::kSubject, 0, false);
    return open_graph(&name);
  }
  const Node subject = read_node(Place::kSubject);
  const bool stands_alone = subject.opens == TurtleFrame::kBlankNode ||  //
                            (start[0] == '<' && start[1] == '<');
  open_.push_back({TurtleFrame::kStatement,
                   *start == '('  ? TurtleFrame::kVerb
                   : stands_alone ? TurtleFrame::kVerbOrEnd
                                  : TurtleFrame::kVerbOrGraph,
                   subject.term});
  open(subject);
}

bool TurtleGrammar::read_directive() {
  const char* start = lexer_.at();
  const bool with_dot = *start == '@';
  const auto accept = [&](std::string_view word) {
    if (!with_dot) return lexer_.accept_keyword(word);
    if (std::string_view(start + 1, language_tag_end(start + 1)) != word) return false;
    lexer_.move_to(start + 1 + word.size());
    return true;
  };
  const bool is_prefix = accept("prefix");
  const bool is_base = !is_prefix && accept("base");
  const bool is_known = is_prefix || is_base || accept("version");
  if (!is_known && !with_dot) return false;

  in_directive_ = is_prefix || is_base || !is_known;
  if (!is_known) lexer_.refuse(ParseError::kDirective, start);
  if (!assume_in_graph(false)) lexer_.refuse(ParseError::kDirectiveInGraph, start);
  need_room();
  const std::string_view prefix = is_prefix ? lexer_.read_prefix() : "";
  const std::string_view iri = in_directive_ ? lexer_.read_declared_iri() : "";
  if (!in_directive_) lexer_.read_version();
  if (with_dot) lexer_.expect(".", ParseError::kNoDot);
  in_directive_ = false;

  directives_end_ = lexer_.at();
  if (is_prefix) read_.declarations.declare(prefix, iri);
  if (is_base) {
    read_.declarations.declare_base(iri);
    lexer_.set_base(read_.declarations.base());
  }
  return true;
}

void TurtleGrammar::open_graph(const TurtleTerm* name) {
  const char* brace = lexer_.next_token();
  lexer_.expect("{", ParseError::kNoGraph);
  if (source_.turtle_syntax == Syntax::kTurtle) lexer_.refuse(ParseError::kGraphInTurtle, brace);
  if (!assume_in_graph(false)) lexer_.refuse(ParseError::kGraphInGraph, brace);
  read_.state.in_graph = true;
  read_.state.graph_error = name != nullptr ? name->error : ParseError::kNone;
  read_.had_graph_names |= name != nullptr;
  open_.clear();
}

bool TurtleGrammar::assume_in_graph(bool inside) {
  if (!read_.state.in_graph) read_.state.in_graph = read_.assumed_in_graph = inside;
  return read_.state.in_graph == inside;
}

void TurtleGrammar::read_verb(TurtleFrame& frame) {
  const char* at = lexer_.at();
  if (frame.expected == TurtleFrame::kVerbOrGraph) {
    if (*at == '{') return open_graph(&frame.subject);
  } else if (frame.expected != TurtleFrame::kVerb) {
    if (*at == ';' && frame.expected == TurtleFrame::kAfterSemicolon) return lexer_.move_to(at + 1);
    if (accept_end(frame)) return;
  }
  frame.predicate = lexer_.read(Place::kPredicate);
  frame.expected = TurtleFrame::kObject;
}

void TurtleGrammar::read_object(TurtleFrame& frame) {
  need_room();
  const bool is_next_item = frame.expected == TurtleFrame::kNextItem;
  if (is_next_item && lexer_.accept(")")) {
    emit(frame.subject, {turtle::kRest.text()}, {turtle::kNil.text()});
    return open_.pop_back();
  }
  const TurtleTerm cell = is_next_item ? anonymous_node() : TurtleTerm();
  const Node object = read_node(Place::kObject);
  if (is_next_item) {
    emit(frame.subject, {turtle::kRest.text()}, cell);
    frame.subject = cell;
  }
  emit(frame.subject, frame.predicate, object.term);
  frame.object = object.term;
  frame.expected =
      frame.kind == TurtleFrame::kCollection ? TurtleFrame::kNextItem : TurtleFrame::kAfterObject;
  open(object);
}

void TurtleGrammar::read_after_object(TurtleFrame& frame) {
  const char* at = lexer_.at();
  if (*at == ';' || *at == ',') {
    frame.expected = *at == ';' ? TurtleFrame::kAfterSemicolon : TurtleFrame::kObject;
    return lexer_.move_to(at + 1);
  }
  if (accept_end(frame)) return;
  if (*at == '~' || (*at == '{' && at[1] == '|')) return read_annotation(frame);
  const bool in_brackets = frame.kind != TurtleFrame::kStatement;
  lexer_.refuse(in_brackets ? ParseError::kOpenBracket : ParseError::kNoSeparator, at);
}

void TurtleGrammar::read_annotation(TurtleFrame& frame) {
  need_room();
  check_depth(0);
  const TurtleTerm triple = triple_term(frame.subject, frame.predicate, frame.object);
  const TurtleTerm reifier = read_reifier();
  const bool has_block = lexer_.accept("{|");
  emit(reifier, {turtle::kReifies.text()}, triple);
  if (has_block) open({reifier, TurtleFrame::kAnnotation});
}

bool TurtleGrammar::accept_end(const TurtleFrame& frame) {
  const char* at = lexer_.at();
  if (frame.kind == TurtleFrame::kStatement) {
    // The last statement of a graph needs no dot, and leaves the brace to the next step.
    if (*at != '.' && (*at != '}' || !assume_in_graph(true))) return false;
    lexer_.move_to(*at == '.' ? at + 1 : at);
  } else if (!lexer_.accept(frame.kind == TurtleFrame::kBlankNode ? "]" : "|}")) {
    return false;
  }
  open_.pop_back();
  return true;
}

void TurtleGrammar::open(const Node& node) {
  if (!node.opens) return;
  if (node.opens == TurtleFrame::kCollection) {
    open_.push_back({*node.opens, TurtleFrame::kObject, node.term, {turtle::kFirst.text()}});
  } else {
    open_.push_back({*node.opens, TurtleFrame::kVerb, node.term});
  }
}

}  // namespace kognac
