#include "input/turtle/boundaries.hpp"

#include <algorithm>

#include "input/rdf/term_parser.hpp"

namespace kognac {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

bool is_one_of(char c, std::string_view marks) { return marks.find(c) != kNowhere; }

std::string_view without_trailing_space(std::string_view text) {
  while (!text.empty() && is_white_space(text.back())) text.remove_suffix(1);
  return text;
}

QuotedToken skip_long_string(std::string_view text) {
  const std::string_view quotes = text.substr(0, 3);
  for (std::size_t at = text.find(quotes, 3); at != kNowhere; at = text.find(quotes, at + 1)) {
    const std::size_t backslashes = at - 1 - text.find_last_not_of('\\', at - 1);
    if (backslashes % 2 == 0) return {text.data() + at + 3, true, 3};
  }
  return {text.data() + text.size(), false, 3};
}

bool starts_directive(std::string_view text) {
  if (text.starts_with("@prefix") || text.starts_with("@base")) return true;
  const std::string_view start = text.substr(0, sizeof "prefix");
  const std::string word = lower_case(start.substr(0, start.find_first_of(" \t\r\n<")));
  return word == "prefix" || word == "base";
}

/// Not the apostrophe in a name such as `dbr:O'Neill`.
bool opens_quoted_token(char before, std::string_view text) {
  if (text[0] != '\'') return text[0] == '"' || text[0] == '<';
  return text.starts_with("'''") || !(is_ascii_letter(before) || is_ascii_digit(before));
}

}  // namespace

bool ends_like_terms(std::string_view text) {
  if (!text.ends_with('.')) return false;
  text.remove_suffix(1);
  const std::string_view word = text.substr(text.find_last_of(" \t\r\n") + 1);
  return word.empty() || word.find_first_of(":>]\"") != kNowhere;
}

bool seems_to_end_statement(std::string_view before) {
  before = without_trailing_space(before);
  return ends_like_terms(before) || (before.ends_with('}') && !before.ends_with("|}"));
}

std::string_view whole_tokens(std::string_view text) {
  for (std::size_t size = text.size(); size-- > 1;) {
    const char last = text[size - 1];
    const char next = text[size];
    const bool apart = next == '<' ? last != '<' : is_white_space(next) || is_one_of(next, ",;");
    if (apart && last != '\\' && last != '\r') return text.substr(0, size);
    if (is_line_end(last) && next != '\n') return text.substr(0, size);
  }
  return text.substr(0, 0);
}

QuotedToken skip_quoted(std::string_view text) {
  if (text.starts_with(R"(""")") || text.starts_with("'''")) return skip_long_string(text);
  const bool is_iri = text[0] == '<';
  const char closer = is_iri ? '>' : text[0];
  std::size_t at = 1;
  for (; at < text.size() && !is_line_end(text[at]) && !(is_iri && text[at] == '<'); ++at) {
    if (text[at] == closer) return {text.data() + at + 1, true, 1};
    if (!is_iri && text[at] == '\\' && at + 1 < text.size() && !is_line_end(text[at + 1])) ++at;
  }
  return {text.data() + at, false, 1};
}

bool spans_stray_quotes(std::string_view content) {
  const std::size_t first_break = content.find_first_of("\r\n");
  if (first_break == kNowhere) return false;
  if (!without_trailing_space(content.substr(0, first_break)).ends_with('.')) return false;
  // The closing quotes then stand in the object of a line of their own.
  std::string_view line = content.substr(content.find_last_of("\r\n") + 1);
  for (int term = 0; term < 2; ++term) {
    if (!line.starts_with('<') && !line.starts_with("_:")) return false;
    const std::size_t end = line.find_first_of(line[0] == '<' ? ">" : " \t");
    if (end == kNowhere) return false;
    line.remove_prefix(std::min(line.find_first_not_of(" \t", end + 1), line.size()));
  }
  return line.empty() || (line[0] == '"' && !without_trailing_space(line).ends_with(" ."));
}

StatementEnd find_statement_end(std::string_view text, const char* error, bool ends_file) {
  const char* const end = text.data() + text.size();
  std::size_t depth = 0;
  for (const char* at = text.data(); at < end;) {
    const std::string_view rest(at, end);
    const char before = at == text.data() ? ' ' : at[-1];
    const char* next = at + 1;
    if (*at == '#') {
      next = std::find_if(at, end, is_line_end);
    } else if (*at == '\\' || rest.starts_with("<<")) {
      ++next;
    } else if (opens_quoted_token(before, rest)) {
      const QuotedToken token = skip_quoted(rest);
      if (!token.closed && token.end == end) break;
      // Text right after a long string suggests that its quotes were meant to open one.
      const bool is_apart = token.marks == 1 || is_one_of(*token.end, " \t\r\n@^.,;])}");
      if (!token.closed || !is_apart) return {StatementEnd::kUncertain};
      next = token.end;
    } else if (*at == '[' || *at == '(' || rest.starts_with("{|")) {
      ++depth;
    } else if (*at == ']' || *at == ')' || (*at == '}' && before == '|')) {
      if (depth-- == 0) return {StatementEnd::kUncertain};
    } else if (*at == '}' && depth == 0 && at >= error) {
      return {StatementEnd::kGraphEnd, at};
    } else if (*at == '{' || *at == '}' ||
               (is_one_of(before, " \t\r\n.") && starts_directive(rest))) {
      return {StatementEnd::kUncertain};
    } else if (*at == '.' && at >= error) {
      const char* after = skip_blanks(next);
      if (after == end && !ends_file) break;
      const bool stands_alone = is_one_of(before, " \t\r\n>\"])") && after != next;
      if (stands_alone || is_line_end(*after) || *after == '#') {
        return {depth == 0 ? StatementEnd::kDot : StatementEnd::kUncertain, next};
      }
    }
    at = next;
  }
  return {StatementEnd::kOutOfText};
}

}  // namespace kognac
