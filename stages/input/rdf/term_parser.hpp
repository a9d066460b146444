#pragma once

#include <string>
#include <string_view>

#include "input/rdf/blank_nodes.hpp"
#include "input/rdf/iri.hpp"
#include "input/rdf/parse_error.hpp"
#include "input/rdf/spelling.hpp"
#include "input/rdf/stop_index.hpp"
#include "input/rdf/term_buffer.hpp"

namespace kognac {

/// What the terms of one file may be, and how they are completed.
struct TermRules {
  bool strict = false;
  bool turtle = false;  ///< Strictness is Turtle's: relative IRIs pass, an escaped space does not.
  std::string base;     ///< Canonically spelled, without brackets; empty if there is none.
  BlankScope blanks;
};

enum class Place { kSubject, kPredicate, kObject };

constexpr ParseError missing_term_error(Place place) {
  return place == Place::kSubject     ? ParseError::kNoSubject
         : place == Place::kPredicate ? ParseError::kNoPredicate
                                      : ParseError::kNoObject;
}

constexpr bool is_line_end(char c) { return c == '\n' || c == '\r'; }

inline const char* skip_blanks(const char* at) {
  while (*at == ' ' || *at == '\t') ++at;
  return at;
}

/// The end of what is meant as a language tag, as `en_US` is.
inline const char* language_tag_end(const char* at) {
  while (is_ascii_letter(*at) || is_ascii_digit(*at) || *at == '-' || (*at == '_' && at[1] != ':'))
    ++at;
  return at;
}

/// Reads N-Triples 1.2 terms. One that is canonical as written is a view into the text; any other
/// is copied to the buffer, from its first difference on.
class TermParser {
 public:
  TermParser(const StopIndex& index, const TermRules& rules, TermBuffer& buffer)
      : index_(index), rules_(rules), buffer_(buffer), is_turtle_(rules.turtle) {
    set_base(rules.base);
  }

  /// These change the rules for the terms that follow. `base` must outlast its use.
  void follow_turtle() { is_turtle_ = true; }
  void set_base(std::string_view base) {
    base_ = base;
    checks_scheme_ = rules_.strict || !base.empty();
  }

  /// Reads the term at `at` and returns its end, or null if it has an error.
  [[gnu::always_inline]] const char* read(Place place, const char* at, std::string_view& term) {
    if (*at == '<') {
      const char* stop = index_.iri_stop(at + 1);
      term = {at, static_cast<std::size_t>(stop + 1 - at)};
      if (*stop == '>' && passes_as_written(term)) [[likely]]
        return stop + 1;
    }
    return read_any(place, at, term);
  }

  /// False only if every IRI that `read` gave as a whole term was absolute.
  bool may_have_read_relative_iri() const { return may_have_read_relative_iri_; }

  /// The same for a string in double quotes, without any tag or datatype after it.
  const char* read_string(const char* at, std::string_view& term) {
    const char* stop = index_.string_stop(at + 1);
    term = {at, static_cast<std::size_t>(stop + 1 - at)};
    return *stop == '"' ? stop + 1 : read_unusual_string(at, term);
  }

  /// Makes a term of what stands between any other quotes. False if it has an error.
  bool respell_string(std::string_view content, std::string_view& term);

  /// Records an error, and returns null.
  const char* refuse(ParseError error, const char* at) {
    error_ = error;
    error_at_ = at;
    return nullptr;
  }

  ParseError error() const { return error_; }
  const char* error_at() const { return error_at_; }

 private:
  static bool is_absolute(std::string_view iri) {
    return has_scheme({iri.data() + 1, iri.size() - 1});
  }

  bool passes_as_written(std::string_view iri) {
    if (is_absolute(iri)) [[likely]]
      return true;
    may_have_read_relative_iri_ = true;
    return !checks_scheme_;
  }

  /// The end of a literal that is plainly canonical as written; null for any other.
  const char* end_of_usual_literal(const char* at) const;

  // Each returns the end of what it read, or null.
  const char* read_any(Place place, const char* at, std::string_view& term);
  const char* read_simple(Place place, const char* at);
  const char* read_triple_term(const char* at);
  const char* read_iri(const char* at);
  const char* read_blank(const char* at);
  const char* read_literal(const char* at);
  const char* read_unusual_string(const char* at, std::string_view& term);
  const char* read_language(const char* at);
  const char* read_datatype(const char* quote_end, const char* at);
  template <Within kWithin>
  const char* read_content(const char* at);
  const char* respace(const char* at, std::string_view wanted);

  /// Puts `text` in the term in place of the bytes from `from` to `to`.
  void replace(const char* from, const char* to, std::string_view text);
  /// The size of the term so far, when reading has come to `at`.
  std::size_t size_at(const char* at) const;
  /// The term from byte `start` to where reading has come, in one piece; and without those bytes.
  std::string_view tail(std::size_t start, const char* at);
  void truncate(std::size_t size, const char* at);

  const StopIndex index_;
  const TermRules& rules_;
  TermBuffer& buffer_;
  bool is_turtle_;
  std::string_view base_;
  bool checks_scheme_ = false;
  bool may_have_read_relative_iri_ = false;

  // The term so far is the buffer from `copy_` on, then the text from `uncopied_` on.
  char* copy_ = nullptr;
  const char* uncopied_ = nullptr;

  ParseError error_ = ParseError::kNone;
  const char* error_at_ = nullptr;
};

}  // namespace kognac
