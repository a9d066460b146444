#include "input/ntriples/line_parser.hpp"

#include "input/ntriples/bad_line.hpp"

namespace kognac {
namespace {

class LineParser {
 public:
  LineParser(const Chunk& chunk, Batch& batch, Before before, const Source& source)
      : chunk_(chunk),
        before_(before),
        source_(source),
        batch_(batch),
        buffer_(batch.storage().terms),
        index_({chunk.lines.data(), chunk.lines.size() + chunk.lookahead},
               batch.storage().workspace().index()),
        terms_(index_, source.terms, buffer_) {}

  const char* parse_line(const char* line, LinesRead& read) {
    const char* at = *line == '<' ? line : skip_indent(line);
    if (*at == '#' || *at == 'V' || is_line_end(*at)) {
      at = *at == 'V' ? read_version(at) : finish_line(at);
      return at != nullptr ? at : set_aside(line, read);
    }
    Statement& statement = batch_.statements.emplace_back();
    at = read_statement(at, statement, read);
    batch_.has_only_absolute_iris = !terms_.may_have_read_relative_iri();
    const std::size_t longest =
        std::max({statement.subject.size(), statement.predicate.size(), statement.object.size()});
    if (at != nullptr && !buffer_.overflowed() && longest <= source_.longest_term) [[likely]]
      return at;
    batch_.statements.pop_back();
    if (at == nullptr && !buffer_.overflowed()) return set_aside(line, read);
    read.next = buffer_.overflowed() ? NextLine::kAlone : NextLine::kLongTerm;
    return nullptr;
  }

 private:
  const char* skip_indent(const char* at) const {
    while (!source_.terms.strict && index_.from(at).starts_with(kUtf8ByteOrderMark)) {
      at += kUtf8ByteOrderMark.size();
    }
    return skip_blanks(at);
  }

  static const char* skip_gap(const char* at) {
    return *at == ' ' && at[1] > ' ' ? at + 1 : skip_blanks(at);
  }

  const char* read_statement(const char* at, Statement& statement, LinesRead& read) {
    at = terms_.read(Place::kSubject, at, statement.subject);
    if (at != nullptr) at = terms_.read(Place::kPredicate, skip_gap(at), statement.predicate);
    if (at != nullptr) at = terms_.read(Place::kObject, skip_gap(at), statement.object);
    if (at == nullptr) return nullptr;
    if (at[0] == ' ' && at[1] == '.' && is_line_end(at[2])) [[likely]]
      return at + 2;
    return finish_statement(skip_blanks(at), read);
  }

  const char* finish_statement(const char* at, LinesRead& read) {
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
    if (source_.syntax != Syntax::kNQuads) return terms_.refuse(ParseError::kGraphName, graph);
    read.syntax = Syntax::kNQuads;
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

  const char* read_version(const char* at) {
    constexpr std::string_view kKeyword = "VERSION";
    if (!index_.from(at).starts_with(kKeyword)) return terms_.refuse(ParseError::kNoSubject, at);
    const char* quote = skip_blanks(at + kKeyword.size());
    if (*quote != '"') return terms_.refuse(ParseError::kNoSubject, at);
    std::string_view dropped;
    at = terms_.read_string(quote, dropped);
    return at == nullptr ? nullptr : finish_line(skip_blanks(at));
  }

  /// Makes a reject of a line with an error, unless it is over a limit or starts Turtle.
  [[gnu::noinline]] const char* set_aside(const char* start, LinesRead& read) {
    const char* end = terms_.error_at();
    while (!is_line_end(*end)) ++end;
    BadLine line{{start, end}, terms_.error(), terms_.error_at()};
    const bool is_first = batch_.statements.empty() && batch_.rejects.empty();
    read.next = diagnose(line, chunk_, index_, is_first ? before_ : Before::kItems, source_);
    if (read.next != NextLine::kUsual) return nullptr;
    if (read.shape == Shape::kUnknown) read.shape = shape_of(line);
    add_reject(batch_, source_, {read.lines + 1, count_characters({start, line.error_at}) + 1},
               line.error, line.text);
    return end;
  }

  const Chunk& chunk_;
  const Before before_;
  const Source& source_;
  Batch& batch_;
  TermBuffer& buffer_;
  const StopIndex index_;
  TermParser terms_;
};

}  // namespace

LinesRead parse_lines(const Chunk& chunk, Before before, const Source& source, Batch& batch) {
  return read_each_line<LineParser>(chunk, batch, before, source);
}

}  // namespace kognac
