#include "model/encoding.hpp"

#include <map>
#include <set>
#include <utility>

#include "model/clustered.hpp"
#include "model/taxonomy.hpp"
#include "model/typed.hpp"

namespace kognac::model {
namespace {

std::vector<Term> most_frequent(const Graph& graph, std::uint64_t top_k) {
  std::set<std::pair<std::int64_t, Term>> ranking;
  for (const auto& [term, count] : frequencies(graph)) ranking.emplace(-count, term);

  std::vector<Term> frequent;
  for (const auto& [minus_count, term] : ranking) {
    if (frequent.size() < top_k) frequent.push_back(term);
  }
  return frequent;
}

/// `first`, then what is new in `rest`.
std::vector<Term> extended(std::vector<Term> first, const std::vector<Term>& rest) {
  const std::set<Term> known(first.begin(), first.end());
  for (const Term& term : rest) {
    if (!known.contains(term)) first.push_back(term);
  }
  return first;
}

std::vector<Triple> encode_triples(const Graph& graph, const std::vector<Term>& terms) {
  std::map<Term, Id> id_of;
  for (const Term& term : terms) id_of.emplace(term, id_of.size());
  std::set<Triple> triples;
  for (const auto& [subject, predicate, object] : graph) {
    triples.insert({id_of.at(subject), id_of.at(predicate), id_of.at(object)});
  }
  return {triples.begin(), triples.end()};
}

}  // namespace

Encoding encode(const Graph& graph, const EncodingSettings& settings,
                const std::vector<Term>& previous) {
  const bool lexical = settings.layout == Layout::kLexical;
  const bool clustered = settings.layout == Layout::kClustered;
  const std::uint64_t top_k = std::max<std::uint64_t>(settings.top_k, clustered ? 128 : 0);
  Encoding encoding;
  encoding.frequent = most_frequent(graph, lexical ? 0 : top_k);
  encoding.classes = number_classes(graph, settings.vocabulary);
  auto class_of = classify_terms(graph, settings.vocabulary, encoding.classes);
  for (const Term& term : encoding.frequent) class_of.erase(term);

  // The last list is of the terms with no class.
  std::vector<std::vector<Term>> members(encoding.classes.size() + 1);
  for (const auto& [term, number] : class_of) members[number].push_back(term);

  std::vector<Term> order = encoding.frequent;
  for (std::size_t number = 0; number < members.size(); ++number) {
    const Id begin = order.size();
    order.insert(order.end(), members[number].begin(), members[number].end());
    if (number == encoding.classes.size()) break;
    encoding.classes[number].size = members[number].size();
    if (settings.layout == Layout::kPaper && previous.empty()) {
      encoding.classes[number].ids = IdRange{begin, order.size()};
    }
  }
  if (lexical) std::sort(order.begin(), order.end());
  if (clustered) order = cluster(graph, encoding.frequent, members, {}, settings.hub_limit);
  if (settings.layout == Layout::kTyped) {
    std::vector<Term> placed = order_by_type(graph, settings.vocabulary, encoding.classes);
    std::erase_if(placed, [&](const Term& term) { return !class_of.contains(term); });
    order = cluster(graph, encoding.frequent, members, placed, settings.hub_limit);
  }

  encoding.terms = extended(previous, order);
  encoding.triples = encode_triples(graph, encoding.terms);
  return encoding;
}

}  // namespace kognac::model
