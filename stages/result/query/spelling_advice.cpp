#include "result/query/spelling_advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "input/rdf/spelling.hpp"
#include "input/rdf/term.hpp"
#include "result/query/prefixes.hpp"

namespace kognac {
namespace {

constexpr std::size_t kMostOffers = 3;
constexpr std::size_t kLongestOffer = 200;

std::string_view trimmed(std::string_view text) {
  text = text.substr(0, text.find_last_not_of(" \t") + 1);
  return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

bool looks_like_an_iri(std::string_view text) {
  return text.starts_with('<') || text.starts_with("_:") ||
         text.find(':') < text.find_first_of(" \"'");
}

/// The text between a literal's quotes, however they were typed or left out.
std::string_view lexical_form(std::string_view text) {
  for (const auto& [open, close] : {std::pair<std::string_view, std::string_view>{"\"", "\""},
                                    {"'", "'"},
                                    {"\u201C", "\u201D"}}) {
    if (!text.starts_with(open)) continue;
    text.remove_prefix(open.size());
    return text.substr(0, text.rfind(close));
  }
  return text.substr(0, std::min({text.rfind('"'), text.rfind("^^")}));
}

std::string mistake_in(std::string_view text) {
  if (text.starts_with('?')) return "where any term will do, `match` takes a lone ?";
  if (text.ends_with(" .")) return "the dot that ends a statement is no part of a term";
  if (!text.starts_with('"') && !looks_like_an_iri(text))
    return "a literal stands in double quotes, which a shell needs quoted too";
  if (canonical_term(text)) return "";
  if (text.starts_with("_:")) return "that is no valid label of a blank node";
  if (text.starts_with('<') && !text.ends_with('>')) return "the IRI lacks its closing >";
  if (!text.starts_with('"')) return "an IRI holds no bracket, and no backslash but in \\uXXXX";
  const std::string_view suffix = text.substr(text.rfind('"') + 1);
  if (text.rfind('"') == 0) return "the literal lacks its closing quote";
  if (suffix.starts_with("^^") && !suffix.starts_with("^^<"))
    return "a datatype is a whole IRI in angle brackets";
  if (suffix.starts_with('@')) return "a language tag is written as in @en or @en-GB";
  return "within a literal, a quote is written \\\" and a backslash \\\\";
}

std::string percent_decoded(std::string_view iri) {
  std::string decoded;
  for (; !iri.empty(); iri.remove_prefix(1)) {
    unsigned char byte = 0;
    const bool escape = iri.size() >= 3 && iri[0] == '%' &&
                        std::from_chars(&iri[1], iri.data() + 3, byte, 16).ptr == iri.data() + 3;
    decoded += escape ? static_cast<char>(byte) : iri[0];
    if (escape) iri.remove_prefix(2);
  }
  return decoded;
}

std::string percent_encoded(std::string_view iri) {
  std::string encoded;
  for (const unsigned char byte : iri) {
    encoded += byte > ' ' && byte < 0x7F ? std::string(1, static_cast<char>(byte))
                                         : fmt::format("%{:02X}", byte);
  }
  return encoded;
}

/// IRIs as they differ between a browser's address bar and a dump.
std::vector<std::string> similar_iris(std::string_view text) {
  if (text.starts_with('<')) text.remove_prefix(1);
  const std::string iri(text.substr(0, text.find('>')));
  std::string underscored = iri;
  std::ranges::replace(underscored, ' ', '_');
  std::vector<std::string> similar{iri, underscored, percent_decoded(iri), percent_encoded(iri),
                                   iri.ends_with('/') ? iri.substr(0, iri.size() - 1) : iri + "/"};
  if (iri.starts_with("https:")) similar.push_back("http" + iri.substr(5));
  if (iri.starts_with("http:")) similar.push_back("https" + iri.substr(4));
  return similar;
}

class Offers {
 public:
  explicit Offers(const Result& result) : result_(result) {}

  void try_term(std::string_view text) {
    if (const auto id = result_.id(text)) add(result_.term(*id));
  }

  /// With any language tag or datatype.
  void try_literal(std::string_view value) {
    std::string spelled = "\"";
    if (!append_spelled(value, Within::kString, spelled)) return;
    for (const std::string& quoted :
         {canonical_term(fmt::format("\"{}\"", value)).value_or(spelled + '"'), spelled + '"'}) {
      auto terms = result_.terms_with_prefix(quoted);
      for (std::size_t count = 0; count < kMostOffers; ++count) {
        if (const auto entry = terms.next()) add(entry->term);
      }
    }
  }

  const std::vector<std::string>& terms() const { return terms_; }

 private:
  void add(std::string term) {
    if (term.size() > kLongestOffer) term = term.substr(0, kLongestOffer) + "...";
    if (terms_.size() < kMostOffers && std::ranges::count(terms_, term) == 0)
      terms_.push_back(std::move(term));
  }

  const Result& result_;
  std::vector<std::string> terms_;
};

}  // namespace

std::string advise_on_spelling(const Result& result, std::string_view query) {
  std::string_view text = trimmed(query);
  std::string mistake = mistake_in(text);
  if (text.ends_with(" .")) text = trimmed(text.substr(0, text.size() - 2));

  Offers offers(result);
  offers.try_term(text);
  for (const std::string& expanded : expand_prefix(text)) offers.try_term(expanded);
  if (offers.terms().empty() && looks_like_an_iri(text)) {
    for (const std::string& iri : similar_iris(text)) offers.try_term(iri);
  }
  if (offers.terms().empty() && text.starts_with('"') && looks_like_an_iri(lexical_form(text)))
    offers.try_term(lexical_form(text));
  if (offers.terms().empty()) offers.try_literal(lexical_form(text));

  if (offers.terms().empty()) return mistake;
  return fmt::format("{}{}the graph has {}", mistake, mistake.empty() ? "" : "; ",
                     fmt::join(offers.terms(), " and "));
}

}  // namespace kognac
