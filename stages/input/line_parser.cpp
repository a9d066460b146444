#include "input/line_parser.hpp"

#include <algorithm>

#include "input/batch_storage.hpp"
#include "input/turtle_trial.hpp"

namespace kognac {
namespace {

/// Whether a line with this flaw may be sound Turtle.
bool is_flaw_of_shape(ParseError flaw) {
  return flaw == ParseError::kNoSubject || flaw == ParseError::kNoPredicate ||
         flaw == ParseError::kNoObject || flaw == ParseError::kNoDatatype ||
         flaw == ParseError::kNoDot || flaw == ParseError::kAfterDot;
}

class LineParser {
 public:
  LineParser(const Chunk& chunk, const Source& member, Batch& batch)
      : chunk_(chunk),
        member_(member),
        batch_(batch),
        buffer_(batch.storage().terms),
        end_(chunk.lines.data() + chunk.lines.size()),
        index_(chunk.lines, batch.storage().workspace().index()),
        terms_(index_, member.terms, buffer_) {}

  LinesRead parse() {
    const char* line = chunk_.lines.data();
    for (; line < end_ && !is_full(batch_); ++read_.lines) {
      const char* line_end = parse_line(line);
      if (line_end == nullptr) break;
      line = line_end + (line_end[0] == '\r' && line_end[1] == '\n' ? 2 : 1);
    }
    read_.bytes = static_cast<std::size_t>(std::min(line, end_) - chunk_.lines.data());
    if (line >= end_ && chunk_.before_long_line) read_.next = NextLine::kAlone;
    return read_;
  }

 private:
  /// Returns the line's end, or null if it calls for something else.
  const char* parse_line(const char* line) {
    const char* at = *line == '<' ? line : skip_indent(line);
    if (*at == '#' || is_line_end(*at)) {
      at = finish_line(at);
      return at != nullptr ? at : set_aside(line);
    }
    Statement& statement = batch_.statements.emplace_back();
    at = read_statement(at, statement);
    const std::size_t longest =
        std::max({statement.subject.size(), statement.predicate.size(), statement.object.size()});
    if (at != nullptr && !buffer_.overflowed() && longest <= member_.longest_term) [[likely]]
      return at;
    batch_.statements.pop_back();
    if (buffer_.overflowed()) return stop(NextLine::kAlone);
    return at == nullptr ? set_aside(line) : stop(NextLine::kLongTerm);
  }

  const char* skip_indent(const char* at) const {
    while (!member_.terms.strict && index_.from(at).starts_with(kUtf8ByteOrderMark)) {
      at += kUtf8ByteOrderMark.size();
    }
    return skip_blanks(at);
  }

  static const char* skip_gap(const char* at) {
    return *at == ' ' && at[1] > ' ' ? at + 1 : skip_blanks(at);
  }

  const char* read_statement(const char* at, Statement& statement) {
    at = terms_.read(Place::kSubject, at, statement.subject);
    if (at != nullptr) at = terms_.read(Place::kPredicate, skip_gap(at), statement.predicate);
    if (at != nullptr) at = terms_.read(Place::kObject, skip_gap(at), statement.object);
    if (at == nullptr) return nullptr;
    if (at[0] == ' ' && at[1] == '.' && is_line_end(at[2])) [[likely]]
      return at + 2;
    return finish_statement(skip_blanks(at));
  }

  const char* finish_statement(const char* at) {
    const char* graph = *at == '<' || *at == '_' ? at : nullptr;
    if (graph != nullptr) {
      std::string_view dropped;
      at = terms_.read(Place::kSubject, graph, dropped);
      if (at == nullptr) return nullptr;
      at = skip_blanks(at);
    }
    if (*at != '.') return terms_.refuse(ParseError::kNoDot, at);
    at = finish_line(skip_blanks(at + 1));
    if (at == nullptr || graph == nullptr) return at;
    if (member_.syntax != Syntax::kNQuads) return terms_.refuse(ParseError::kGraphName, graph);
    read_.had_graphs = true;
    return at;
  }

  /// Only a comment may follow.
  const char* finish_line(const char* at) {
    if (*at != '#' && !is_line_end(*at)) return terms_.refuse(ParseError::kAfterDot, at);
    for (at = index_.string_stop(at); !is_line_end(*at); at = index_.string_stop(at)) {
      const unsigned size = decode_utf8(index_.from(at)).size;
      if (size == 0) return terms_.refuse(ParseError::kNotUtf8, at);
      at += size;
    }
    return at;
  }

  const char* stop(NextLine next) {
    read_.next = next;
    return nullptr;
  }

  /// Makes a reject of a line with a flaw, unless it is over a limit or starts Turtle.
  [[gnu::noinline]] const char* set_aside(const char* line) {
    if (terms_.error() == ParseError::kTooDeep) return stop(NextLine::kTooDeep);
    const char* line_end = std::find_if(terms_.error_at(), end_, is_line_end);
    ParseError flaw = closer_diagnosis(line_end);
    if (member_.evidence != TurtleEvidence::kNever && is_flaw_of_shape(terms_.error())) {
      const Trial trial = try_from(line, line_end);
      if (trial == Trial::kUndecided) return stop(NextLine::kAlone);
      if (trial == Trial::kOneLine && member_.evidence == TurtleEvidence::kStrong && !is_first()) {
        flaw = ParseError::kTurtleOnly;
      } else if (trial != Trial::kNotTurtle) {
        return stop(NextLine::kTurtle);
      }
    }
    const std::uint64_t column = count_characters({line, terms_.error_at()}) + 1;
    add_reject(batch_, {member_.name, read_.lines + 1, column, std::string(describe(flaw))},
               {line, line_end});
    return line_end;
  }

  ParseError closer_diagnosis(const char* line_end) const {
    const std::string_view rest(terms_.error_at(), line_end);
    const ParseError flaw = terms_.error();
    const bool within_token = flaw == ParseError::kNotUtf8 || flaw == ParseError::kShortEscape ||
                              flaw == ParseError::kUnknownEscape ||
                              flaw == ParseError::kNoDatatype || flaw == ParseError::kBlankLabel;
    const bool runs_out = rest.empty() || (within_token && rest.size() < 6 && !rest.ends_with('.'));
    if (line_end == end_ && runs_out) return ParseError::kCutStatement;
    if (rest.empty() || !is_flaw_of_shape(flaw)) return flaw;
    if (member_.terms.strict && rest.starts_with(kUtf8ByteOrderMark))
      return ParseError::kByteOrderMark;
    return decode_utf8(rest).size == 0 ? ParseError::kNotUtf8 : flaw;
  }

  Trial try_from(const char* line, const char* line_end) const {
    const std::string_view text(line, end_ + chunk_.lookahead);
    const std::size_t wanted = static_cast<std::size_t>(line_end - line) + kTurtleLookahead;
    const Sequel sequel = text.size() >= wanted ? Sequel::kOutOfReach
                          : chunk_.ends_member  ? Sequel::kNone
                                                : Sequel::kAvailable;
    return try_as_turtle(text.substr(0, wanted), sequel, member_);
  }

  bool is_first() const {
    return chunk_.starts_member && batch_.statements.empty() && batch_.rejects.empty();
  }

  const Chunk& chunk_;
  const Source& member_;
  Batch& batch_;
  TermBuffer& buffer_;
  const char* const end_;
  const StopIndex index_;
  TermParser terms_;
  LinesRead read_;
};

}  // namespace

LinesRead parse_lines(const Chunk& chunk, const Source& member, Batch& batch) {
  if (chunk.lines.empty())
    return {.next = chunk.before_long_line ? NextLine::kAlone : NextLine::kUsual};
  batch.statements.reserve(batch.storage().most_statements);
  return LineParser(chunk, member, batch).parse();
}

}  // namespace kognac
