#include "input/rdf/term_parser.hpp"

namespace kognac {
namespace {

bool opens_triple_term(const char* at) { return at[0] == '<' && at[1] == '<' && at[2] == '('; }

/// Whether `at` has one of the commonest escapes that a canonical string keeps.
bool is_kept_escape(const char* at) {
  return at[0] == '\\' && (at[1] == '"' || at[1] == 'n' || at[1] == '\\');
}

}  // namespace

[[gnu::always_inline]] inline const char* TermParser::end_of_usual_literal(const char* at) const {
  const char* const quote = index_.string_stop(at + 1);
  if (*quote != '"') return nullptr;
  if (quote[1] == ' ' && quote[2] == '.') return quote + 1;
  if (quote[1] == '@') {
    const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
    return is_lower(quote[2]) && is_lower(quote[3]) && quote[4] == ' ' ? quote + 4 : nullptr;
  }
  if (quote[1] != '^' || quote[2] != '^' || quote[3] != '<') return nullptr;
  const char* const stop = index_.iri_stop(quote + 4);
  const std::string_view datatype(quote + 3, stop + 1);
  // The datatypes that are dropped or refused all end so: xsd:string, and rdf:langString's kind.
  return *stop == '>' && is_absolute(datatype) && !datatype.ends_with("tring>") ? stop + 1
                                                                                : nullptr;
}

const char* TermParser::read_any(Place place, const char* at, std::string_view& term) {
  if (*at == '"' && place == Place::kObject) {
    if (const char* end = end_of_usual_literal(at)) {
      term = {at, end};
      return end;
    }
  }
  copy_ = buffer_.next();
  uncopied_ = at;
  const bool nested = place == Place::kObject && opens_triple_term(at);
  const char* end = nested ? read_triple_term(at) : read_simple(place, at);
  if (end == nullptr) return nullptr;
  term = tail(0, end);
  if (*at == '<' && !nested && (term.empty() || !is_absolute(term))) {
    may_have_read_relative_iri_ = true;
  }
  return end;
}

const char* TermParser::read_simple(Place place, const char* at) {
  if (*at == '"' && place == Place::kObject) return read_literal(at);
  if (*at == '<' && at[1] != '<') return read_iri(at);
  if (*at == '_' && place != Place::kPredicate) return read_blank(at);
  return refuse(missing_term_error(place), at);
}

// Only objects nest, so a count of the open brackets does for a stack.
const char* TermParser::read_triple_term(const char* at) {
  std::size_t depth = 0;
  while (opens_triple_term(at)) {
    if (++depth > kDeepestNesting) return refuse(ParseError::kTooDeep, at);
    at += 3;
    for (const Place place : {Place::kSubject, Place::kPredicate}) {
      at = read_simple(place, respace(at, " "));
      if (at == nullptr) return nullptr;
    }
    at = respace(at, " ");
  }
  at = read_simple(Place::kObject, at);
  for (; at != nullptr && depth > 0; --depth) {
    at = respace(at, " ");
    at = index_.from(at).starts_with(")>>") ? at + 3 : refuse(ParseError::kOpenTripleTerm, at);
  }
  return at;
}

template <Within kWithin>
const char* TermParser::read_content(const char* at) {
  constexpr bool kIri = kWithin == Within::kIri;
  for (;;) {
    if (*at != '\\') at = kIri ? index_.iri_stop(at) : index_.string_stop(at);
    if (*at == (kIri ? '>' : '"')) return at + 1;
    if (!kIri && is_kept_escape(at)) {
      at += 2;
      continue;
    }
    if (is_line_end(*at)) return refuse(kIri ? ParseError::kOpenIri : ParseError::kOpenString, at);
    const Character character = read_character(index_.from(at), kWithin, rules_.strict);
    if (character.error != ParseError::kNone) return refuse(character.error, at);
    if (kIri && rules_.strict && is_turtle_ && is_forbidden_in_iri(character.code)) {
      return refuse(ParseError::kEscapedCharacterInIri, at);
    }
    replace(at, at + character.size, {});
    if (buffer_.reserve(kLongestSpelling)) {
      buffer_.move_to(spell(character.code, kWithin, buffer_.next()));
    }
    at += character.size;
  }
}

const char* TermParser::read_iri(const char* at) {
  const std::size_t start = size_at(at);
  const char* end = read_content<Within::kIri>(at + 1);
  if (end == nullptr || !checks_scheme_) return end;
  const std::string_view iri = tail(start, end);
  if (buffer_.overflowed() || is_absolute(iri)) return end;
  if (rules_.strict && !is_turtle_) return refuse(ParseError::kRelativeIri, at);
  if (!buffer_.reserve(iri.size())) return end;
  const std::string resolved = resolve_iri(base_, iri.substr(1, iri.size() - 2));
  truncate(start + 1, end);
  buffer_.append(resolved);
  buffer_.append(">");
  return end;
}

const char* TermParser::read_blank(const char* at) {
  if (at[1] != ':') return refuse(ParseError::kBlankLabel, at);
  const std::string_view rest = index_.from(at + 2);
  const std::string_view label = rest.substr(0, blank_label_size(rest));
  if (label.empty()) return refuse(ParseError::kBlankLabel, at);
  const std::string_view prefix = rules_.blanks.written_prefix(label);
  if (prefix.size() > 2) replace(at, at + 2, prefix);
  return label.data() + label.size();
}

const char* TermParser::read_literal(const char* at) {
  const char* end = read_content<Within::kString>(at + 1);
  if (end == nullptr) return nullptr;
  const char* suffix = skip_blanks(end);
  if (*suffix == '@') return read_language(respace(end, "") + 1);
  if (*suffix == '^') return read_datatype(end, suffix);
  return end;
}

const char* TermParser::read_unusual_string(const char* at, std::string_view& term) {
  copy_ = buffer_.next();
  uncopied_ = at;
  const char* end = read_content<Within::kString>(at + 1);
  if (end != nullptr) term = tail(0, end);
  return end;
}

bool TermParser::respell_string(std::string_view content, std::string_view& term) {
  const char* const start = buffer_.next();
  const char* const end = content.data() + content.size();
  buffer_.append('"');
  for (const char* at = content.data();;) {
    const char* stop = index_.string_stop(at, end);
    buffer_.append({at, stop});
    if (stop == end) break;
    const Character character = read_character({stop, end}, Within::kString, rules_.strict);
    if (character.error != ParseError::kNone) return refuse(character.error, stop) != nullptr;
    if (buffer_.reserve(kLongestSpelling)) {
      buffer_.move_to(spell(character.code, Within::kString, buffer_.next()));
    }
    at = stop + character.size;
  }
  buffer_.append('"');
  term = {start, buffer_.next()};
  return true;
}

const char* TermParser::read_language(const char* at) {
  const char* end = language_tag_end(at);
  for (const char* letter = at; letter < end; ++letter) {
    const char lower = ascii_lower(*letter);
    if (lower != *letter) replace(letter, letter + 1, {&lower, 1});
  }
  const ParseError error = check_language({at, end});
  return error == ParseError::kNone ? end : refuse(error, at);
}

const char* TermParser::read_datatype(const char* quote_end, const char* at) {
  if (at[1] != '^') return refuse(ParseError::kNoDatatype, at);
  const std::size_t bare_size = size_at(quote_end);
  const char* iri = respace(respace(quote_end, "") + 2, "");
  const char* end = *iri == '<' ? read_iri(iri) : refuse(ParseError::kNoDatatype, iri);
  if (end == nullptr) return nullptr;
  const std::string_view datatype = tail(bare_size + 2, end);
  const ParseError error = check_datatype(datatype, rules_.strict);
  if (error != ParseError::kNone) return refuse(error, iri);
  if (datatype == kXsdString) truncate(bare_size, end);
  return end;
}

const char* TermParser::respace(const char* at, std::string_view wanted) {
  const char* end = skip_blanks(at);
  if (std::string_view(at, end) != wanted) replace(at, end, wanted);
  return end;
}

void TermParser::replace(const char* from, const char* to, std::string_view text) {
  buffer_.append({uncopied_, from});
  buffer_.append(text);
  uncopied_ = to;
}

std::size_t TermParser::size_at(const char* at) const {
  return static_cast<std::size_t>((buffer_.next() - copy_) + (at - uncopied_));
}

std::string_view TermParser::tail(std::size_t start, const char* at) {
  if (buffer_.overflowed()) return {};
  const auto copied = static_cast<std::size_t>(buffer_.next() - copy_);
  if (start >= copied) return {uncopied_ + (start - copied), at};
  replace(at, at, {});
  return {copy_ + start, buffer_.next()};
}

void TermParser::truncate(std::size_t size, const char* at) {
  replace(at, at, {});
  if (!buffer_.overflowed()) buffer_.move_to(copy_ + size);
}

}  // namespace kognac
