#include "model/clustered.hpp"

#include <functional>
#include <set>
#include <tuple>
#include <utility>

namespace kognac::model {
namespace {

constexpr std::size_t kShapeTerms = 60;

/// What a hub's frequency must exceed.
std::int64_t hub_threshold(const std::map<Term, std::int64_t>& frequency, std::uint64_t limit) {
  std::vector<std::int64_t> counts;
  counts.reserve(frequency.size());
  for (const auto& [term, count] : frequency) counts.push_back(count);
  std::sort(counts.begin(), counts.end(), std::greater());
  return limit < counts.size() ? counts[limit] : 0;
}

/// The smallest (predicate, subject) of each term that is an object and never a subject.
std::map<Term, std::pair<Term, Term>> find_anchors(const Graph& graph) {
  std::map<Term, std::pair<Term, Term>> anchors;
  for (const auto& [subject, predicate, object] : graph) {
    const std::pair link(predicate, subject);
    if (!anchors.contains(object) || link < anchors[object]) anchors[object] = link;
  }
  for (const Statement& statement : graph) anchors.erase(statement.subject);
  return anchors;
}

/// For each of the first IDs, whether `term` lacks it as a predicate.
std::vector<bool> shape_of(const Term& term, const std::vector<Term>& frequent,
                           const std::set<std::pair<Term, Term>>& subject_predicates) {
  std::vector<bool> lacks;
  for (std::size_t id = 0; id < std::min(kShapeTerms, frequent.size()); ++id) {
    lacks.push_back(!subject_predicates.contains({term, frequent[id]}));
  }
  return lacks;
}

}  // namespace

std::vector<Term> cluster(const Graph& graph, const std::vector<Term>& frequent,
                          const std::vector<std::vector<Term>>& members,
                          const std::vector<Term>& placed, std::uint64_t hub_limit) {
  const std::set<Term> is_placed(placed.begin(), placed.end());
  const auto frequency = frequencies(graph);
  const std::int64_t threshold = hub_threshold(frequency, hub_limit);
  const auto band_of = [&](const Term& term) { return frequency.at(term) > threshold ? 0 : 1; };
  const auto anchors = find_anchors(graph);
  std::set<std::pair<Term, Term>> subject_predicates;
  for (const auto& [subject, predicate, object] : graph) {
    subject_predicates.emplace(subject, predicate);
  }

  std::set<std::tuple<int, std::size_t, std::vector<bool>, Term>> nodes;
  for (std::size_t number = 0; number < members.size(); ++number) {
    for (const Term& term : members[number]) {
      if (anchors.contains(term) || is_placed.contains(term)) continue;
      const bool has_class = number + 1 < members.size();
      nodes.emplace(band_of(term), number,
                    has_class ? std::vector<bool>() : shape_of(term, frequent, subject_predicates),
                    term);
    }
  }

  std::map<Term, std::size_t> place_of;
  for (const Term& term : frequent) place_of.emplace(term, place_of.size());
  for (const auto& [band, number, shape, term] : nodes) {
    if (band == 0) place_of.emplace(term, place_of.size());
  }
  for (const Term& term : placed) place_of.emplace(term, place_of.size());
  for (const auto& [band, number, shape, term] : nodes) place_of.emplace(term, place_of.size());

  std::set<std::tuple<int, Term, std::size_t, Term>> leaves;
  for (const auto& [term, anchor] : anchors) {
    if (place_of.contains(term)) continue;
    leaves.emplace(band_of(term), anchor.first, place_of.at(anchor.second), term);
  }

  std::vector<Term> order = frequent;
  for (const int wanted : {0, 1}) {
    if (wanted == 1) order.insert(order.end(), placed.begin(), placed.end());
    for (const auto& [band, number, shape, term] : nodes) {
      if (band == wanted) order.push_back(term);
    }
    for (const auto& [band, predicate, subject, term] : leaves) {
      if (band == wanted) order.push_back(term);
    }
  }
  return order;
}

}  // namespace kognac::model
