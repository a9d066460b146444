#include "input/rdfxml/term_stack.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "input/rdf/iri.hpp"

namespace kognac {
namespace {

constexpr std::size_t kSpellingStep = 8 * kKiB;

/// A quick look at whether the text is its own canonical spelling, as most is. It may deny that of
/// text that is.
bool is_plain_ascii(std::string_view text, Within within) {
  using Block [[gnu::vector_size(16)]] = signed char;
  if (text.size() < sizeof(Block)) {
    return std::ranges::none_of(
        text, [within](unsigned char byte) { return byte >= 0x80 || needs_escape(byte, within); });
  }
  Block special{};
  for (std::size_t at = 0; at < text.size(); at += sizeof(Block)) {
    Block bytes;
    std::memcpy(&bytes, text.data() + std::min(at, text.size() - sizeof bytes), sizeof bytes);
    if (within == Within::kString) {
      special |= (bytes < ' ') | (bytes == '"') | (bytes == '\\') | (bytes == 0x7F);
    } else {
      const Block paired = bytes | 2;  // Makes '>' of '<', and '^' of a backslash.
      special |=
          (bytes <= '"') | (paired == '>') | (paired == '^') | (bytes == '`') | (bytes > 'z');
    }
  }
  const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(special);
  return (halves[0] | halves[1]) == 0;
}

}  // namespace

bool is_ncname(std::string_view name) {
  return !name.empty() && !is_ascii_digit(name[0]) && name[0] != '.' &&
         blank_label_size(name) == name.find_last_not_of('.') + 1;
}

void TermStack::trim() {
  if (bytes_.capacity() > 2 * bytes_.size() + 64 * kKiB) bytes_.shrink_to_fit();
}

void TermStack::push(std::string_view text) {
  if (height() + text.size() > kSpellingStep)
    sink_.hold_token(height() + text.size(), reader_.cursor());
  bytes_ += text;
}

void TermStack::push_spelled(std::string_view text, Within within) {
  if (is_plain_ascii(text, within)) return push(text);
  // In steps, since escapes can make text six times as long.
  while (!text.empty()) {
    std::size_t step = std::min(text.size(), kSpellingStep);
    while (step < text.size() && is_utf8_continuation(text[step])) ++step;
    if (!append_spelled(text.substr(0, step), within, bytes_))
      throw RdfXmlError{describe(ParseError::kNotUtf8)};
    sink_.hold_token(height(), reader_.cursor());
    text.remove_prefix(step);
  }
}

TermStack::Term TermStack::verbatim(std::initializer_list<std::string_view> parts) {
  const std::size_t start = height();
  for (const std::string_view part : parts) push(part);
  return since(start);
}

void TermStack::push_resolved(Term base, std::string_view reference) {
  const std::size_t start = height();
  push_spelled(reference, Within::kIri);
  if (!base || has_scheme(reference)) return;
  sink_.hold_token(height() + 2 * (base.size + reference.size()), reader_.cursor());
  const std::string resolved = resolve_iri(text(base), text(since(start)));
  pop_to(start);
  push(resolved);
}

TermStack::Term TermStack::resolved_base(Term base, std::string_view reference) {
  const std::size_t start = height();
  push_resolved(base, reference);
  return since(start);
}

TermStack::Term TermStack::close_iri(std::size_t start) {
  bytes_ += '>';
  const bool refused = rules_.strict && bytes_.find('\\', start) != std::string::npos;
  return since(start, refused ? ParseError::kCharacterInIri : ParseError::kNone);
}

TermStack::Term TermStack::iri(Term base, std::string_view reference) {
  const std::size_t start = height();
  bytes_ += '<';
  push_resolved(base, reference);
  return close_iri(start);
}

TermStack::Term TermStack::iri(const XmlName& name) {
  const std::size_t start = height();
  bytes_ += '<';
  if (name.is_rdf()) {
    push(name.space);
  } else {
    push_spelled(name.space, Within::kIri);
  }
  push(name.local);  // No character of an XML name needs an escape.
  return close_iri(start);
}

TermStack::Term TermStack::iri_of_id(Term base, std::string_view id) {
  const std::size_t start = height();
  bytes_ += '<';
  push_resolved(base, "#");
  push_spelled(id, Within::kIri);
  return close_iri(start);
}

TermStack::Term TermStack::labelled_node(std::string_view id, std::uint64_t document) {
  const BlankScope& scope = rules_.blanks;
  const bool is_label = !id.empty() && blank_label_size(id) == id.size();
  const bool is_shared = scope.written_prefix("") == "_:";
  if (is_label && (document == 1 || is_shared)) return verbatim({scope.written_prefix(id), id});

  // Letters keep these apart from each other, and from the numbers of unlabelled nodes.
  const std::size_t start = height();
  push(scope.made_up_prefix());
  if (document != 1 && !is_shared) push(fmt::format("d{}", document));
  if (is_label || is_ncname(id)) {
    verbatim({"x", id, "x"});  // An XML name may end with a dot, which a label may not.
  } else {
    push("h");
    for (const unsigned char byte : id) push(fmt::format("{:02X}", byte));
  }
  return since(start);
}

TermStack::Term TermStack::unlabelled_node(std::uint64_t number) {
  return verbatim({rules_.blanks.made_up_prefix(), std::to_string(number)});
}

std::size_t TermStack::open_literal() {
  bytes_ += '"';
  return height() - 1;
}

TermStack::Term TermStack::close_literal(std::size_t start, Term datatype, Term language,
                                         Term direction) {
  bytes_ += '"';
  // These datatypes only say what the language tag says already.
  const std::string_view implied =
      direction ? "<http://www.w3.org/1999/02/22-rdf-syntax-ns#dirLangString>"
                : "<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>";
  if (datatype && (rules_.strict || !language || text(datatype) != implied)) {
    if (text(datatype) != kXsdString)
      bytes_.append("^^").append(bytes_, datatype.begin, datatype.size);
    const bool is_sound = datatype.error == ParseError::kNone;
    return since(start, is_sound ? check_datatype(text(datatype), rules_.strict) : datatype.error);
  }
  if (!language) return since(start);
  const std::size_t tag = (bytes_ += '@').size();
  bytes_.append(bytes_, language.begin, language.size);
  if (direction) bytes_.append("--").append(bytes_, direction.begin, direction.size);
  const ParseError error = check_language(text(since(tag)));
  if (error == ParseError::kNone)
    std::transform(bytes_.data() + tag, bytes_.data() + height(), bytes_.data() + tag, ascii_lower);
  return since(start, error);
}

}  // namespace kognac
