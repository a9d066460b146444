#include "input/ntriples/bad_line.hpp"

#include "input/turtle/trial.hpp"

namespace kognac {
namespace {

/// Whether a line with this error may be sound Turtle.
bool is_between_terms(ParseError error) {
  return error == ParseError::kNoSubject || error == ParseError::kNoPredicate ||
         error == ParseError::kNoObject || error == ParseError::kNoDatatype ||
         error == ParseError::kNoDot || error == ParseError::kAfterDot;
}

bool starts_with_term(std::string_view line) {
  return line.starts_with('<') || line.starts_with("_:");
}

bool second_line_looks_like_ntriples(std::string_view text) {
  std::string_view line = text.substr(next_line_start(text, 1).value_or(text.size()));
  line = line.substr(0, line.find_first_of("\r\n"));
  return starts_with_term(line) && line.ends_with('.');
}

ParseError true_cause(const BadLine& line, bool is_cut_off, const Source& source) {
  const std::string_view before(line.text.data(), line.error_at);
  const std::string_view rest = line.text.substr(before.size());
  const ParseError error = line.error;
  const bool within_token = error == ParseError::kNotUtf8 || error == ParseError::kShortEscape ||
                            error == ParseError::kUnknownEscape ||
                            error == ParseError::kNoDatatype || error == ParseError::kBlankLabel;
  const bool runs_out = rest.empty() || (within_token && rest.size() < 6 && !rest.ends_with('.'));
  if (is_cut_off && runs_out) return ParseError::kCutStatement;
  if (!is_between_terms(error)) return error;
  if (std::ranges::count(line.text, '\t') == 2 && !line.text.ends_with('.') &&
      line.text.find_first_not_of(" \t") == 0 && !line.text.ends_with(';')) {
    return ParseError::kTabSeparated;
  }
  if (rest.empty()) return error;
  if (source.terms.strict && rest.starts_with(kUtf8ByteOrderMark))
    return ParseError::kByteOrderMark;
  if (rest[0] == '"' && before.ends_with("\"\"")) return ParseError::kStrayQuotes;
  if (rest[0] == ':' && has_label_with_colon(line.text.substr(0, before.size() + 1)))
    return ParseError::kColonInLabel;
  return decode_utf8(rest).size == 0 ? ParseError::kNotUtf8 : error;
}

/// Answers `NextLine::kUsual` if the line is a reject, whose cause it may then improve on.
NextLine try_line(BadLine& line, const Chunk& chunk, const StopIndex& index, Before before,
                  const Source& source) {
  const bool any_statement = source.evidence == TurtleEvidence::kAnyStatement;
  // Even a malformed directive says what the file is meant to be.
  if (any_statement && (line.text.starts_with("@prefix") || line.text.starts_with("@base")))
    return NextLine::kTurtle;

  const std::size_t wanted = line.text.size() + kTurtleLookahead;
  std::string_view text = index.from(line.text.data()).substr(0, wanted);
  const bool ends_file = chunk.ends_source && text.size() < wanted;
  const bool could_see_more = !ends_file && text.size() < wanted;
  if (!ends_file) text = text.substr(0, text.find_last_of("\r\n") + 1);
  const TurtleTrial trial = try_as_turtle({text, index, ends_file}, source);

  if (trial.outcome == TurtleTrial::kOutOfText && could_see_more) return NextLine::kAlone;
  if (trial.cause.error == ParseError::kUndeclaredPrefix && line.error != ParseError::kNoDatatype &&
      line.error != ParseError::kColonInLabel) {
    line = {line.text, trial.cause.error, trial.cause.at};
  }
  if (trial.outcome == TurtleTrial::kNotTurtle || trial.lacks_prefix) return NextLine::kUsual;
  if (trial.outcome == TurtleTrial::kOutOfText) {
    const bool stray_quotes = trial.in_long_string && second_line_looks_like_ntriples(text);
    return stray_quotes ? NextLine::kUsual : NextLine::kTurtle;
  }
  if (trial.outcome == TurtleTrial::kTurtle || any_statement || before == Before::kNothing)
    return NextLine::kTurtle;
  if (before == Before::kUnknown) return NextLine::kAlone;
  line.error = ParseError::kTurtleOnly;
  return NextLine::kUsual;
}

}  // namespace

NextLine diagnose(BadLine& line, const Chunk& chunk, const StopIndex& index, Before before,
                  const Source& source) {
  if (line.error == ParseError::kTooDeep) return NextLine::kTooDeep;
  const bool may_turn = source.evidence != TurtleEvidence::kNever && is_between_terms(line.error);
  const bool is_cut_off = line.text.end() == chunk.lines.end();
  line.error = true_cause(line, is_cut_off, source);
  return may_turn ? try_line(line, chunk, index, before, source) : NextLine::kUsual;
}

Shape shape_of(const BadLine& line) {
  if (line.error == ParseError::kUndeclaredPrefix) return Shape::kTurtleWithoutPrefixes;
  std::string_view text = line.text.substr(0, line.text.find_last_not_of(" \t") + 1);
  if (text.starts_with(kUtf8ByteOrderMark)) text.remove_prefix(kUtf8ByteOrderMark.size());
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  if (text.starts_with("@prefix") || text.starts_with("@base")) return Shape::kRdf;
  return starts_with_term(text) && ends_like_terms(text) ? Shape::kRdf : Shape::kUnknown;
}

}  // namespace kognac
