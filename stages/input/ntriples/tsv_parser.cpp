#include "input/ntriples/tsv_parser.hpp"

#include <algorithm>

#include "input/rdf/iri.hpp"
#include "input/rdf/term.hpp"
#include "input/source/batch_storage.hpp"

namespace kognac {
namespace {

class TsvParser {
 public:
  TsvParser(const Chunk& chunk, Batch& batch, const Source& source)
      : source_(source),
        batch_(batch),
        buffer_(batch.storage().terms),
        index_(chunk.lines, batch.storage().workspace().index()),
        terms_(index_, source.terms, buffer_) {}

  /// Returns the line's end, or null if it calls for something else.
  const char* parse_line(const char* line, LinesRead& read) {
    const char* end = index_.string_stop(line);
    while (!is_line_end(*end)) end = index_.string_stop(end + 1);
    std::string_view text(line, end);
    while (text.starts_with(kUtf8ByteOrderMark)) text.remove_prefix(kUtf8ByteOrderMark.size());
    if (skip_blanks(text.data()) == end) return end;

    Statement statement;
    const bool sound = read_fields(text, statement);
    const std::size_t longest =
        std::max({statement.subject.size(), statement.predicate.size(), statement.object.size()});
    if (buffer_.overflowed()) {
      read.next = NextLine::kAlone;
    } else if (longest > source_.longest_term) {
      read.next = NextLine::kLongTerm;
    } else if (sound) {
      batch_.statements.push_back(statement);
    } else {
      if (terms_.error() != ParseError::kFieldCount) read.shape = Shape::kRdf;
      add_reject(batch_, source_, {read.lines + 1, count_characters({line, terms_.error_at()}) + 1},
                 terms_.error(), {line, end});
    }
    return read.next == NextLine::kUsual ? end : nullptr;
  }

 private:
  bool read_fields(std::string_view text, Statement& statement) {
    if (std::ranges::count(text, '\t') != 2) return refuse(ParseError::kFieldCount, text.data());
    const std::size_t first = text.find('\t');
    const std::size_t second = text.rfind('\t');
    return read_field(Place::kSubject, text.substr(0, first), statement.subject) &&
           read_field(Place::kPredicate, text.substr(0, second).substr(first + 1),
                      statement.predicate) &&
           read_field(Place::kObject, text.substr(second + 1), statement.object);
  }

  bool read_field(Place place, std::string_view field, std::string_view& term) {
    if (field.empty()) return refuse(missing_term_error(place), field.data());
    const bool may_be_term = field[0] == '<' || field[0] == '"' || field[0] == '_';
    const char* end = field.data() + field.size();
    if (may_be_term && terms_.read(Place::kObject, field.data(), term) == end) {
      const TermKind kind = term_kind(field);
      const bool fits = place == Place::kObject || kind == TermKind::kIri ||
                        (place == Place::kSubject && kind == TermKind::kBlank);
      return fits || refuse(missing_term_error(place), field.data());
    }
    return read_bare_iri(field, term);
  }

  bool read_bare_iri(std::string_view field, std::string_view& term) {
    char* const start = buffer_.next();
    buffer_.append('<');
    while (!field.empty() && buffer_.reserve(kLongestSpelling)) {
      const auto [code, size] = decode_utf8(field);
      if (size == 0) return refuse(ParseError::kNotUtf8, field.data());
      buffer_.move_to(spell(code, Within::kIri, buffer_.next()));
      field.remove_prefix(size);
    }
    if (!source_.terms.base.empty() && !buffer_.overflowed()) {
      const std::string resolved = resolve_iri(source_.terms.base, {start + 1, buffer_.next()});
      buffer_.move_to(start + 1);
      buffer_.append(resolved);
    }
    buffer_.append('>');
    term = {start, buffer_.next()};
    return true;
  }

  bool refuse(ParseError error, const char* at) { return terms_.refuse(error, at) != nullptr; }

  const Source& source_;
  Batch& batch_;
  TermBuffer& buffer_;
  const StopIndex index_;
  TermParser terms_;
};

}  // namespace

LinesRead parse_tsv(const Chunk& chunk, const Source& source, Batch& batch) {
  LinesRead read = read_each_line<TsvParser>(chunk, batch, source);
  read.syntax = Syntax::kTsv;
  return read;
}

}  // namespace kognac
