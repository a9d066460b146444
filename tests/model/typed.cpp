#include "model/typed.hpp"

#include <set>
#include <utility>

#include "model/values.hpp"

namespace kognac::model {
namespace {

/// Classes are known by their numbers, and those on a cycle by the smallest.
class Forest {
 public:
  using Classes = std::set<std::size_t>;

  Forest(const Graph& graph, const Vocabulary& vocabulary, const std::vector<ClassInfo>& classes)
      : above_(classes.size()) {
    for (const ClassInfo& info : classes) number_.emplace(info.term, number_.size());
    std::vector<Classes> direct(classes.size());
    for (const auto& [subject, predicate, object] : graph) {
      if (is_one_of(predicate, vocabulary.subclass))
        direct[number_[subject]].insert(number_[object]);
    }
    std::vector<Classes> reached(classes.size());
    for (std::size_t from = 0; from < classes.size(); ++from) climb(direct, from, reached[from]);
    for (auto& [term, number] : number_) {
      number = *std::ranges::find_if(reached[number], [&, own = number](std::size_t other) {
        return reached[other].contains(own);
      });
    }
    for (const auto& [term, number] : number_) {
      for (const std::size_t other : reached[number])
        above_[number].insert(number_[classes[other].term]);
      above_[number].erase(number);
    }

    for (const auto& [term, number] : number_) children_[parent(number)].insert(number);
    for (const auto& [subject, predicate, object] : graph) {
      if (!is_one_of(predicate, vocabulary.type)) continue;
      for (auto number = number_[object]; number != kTop; number = parent(number))
        ++weight_[number];
    }
    walk(kTop);
  }

  /// The positions of the most specific classes of a term that has these types. They are negated,
  /// since the larger comes first.
  std::vector<int> key_of(const std::set<Term>& types) const {
    Classes all;
    for (const Term& type : types) {
      all.insert(number_.at(type));
      all.insert(above_[number_.at(type)].begin(), above_[number_.at(type)].end());
    }
    std::set<int> positions;
    for (const std::size_t number : all) {
      const auto is_below = [&](std::size_t other) { return above_[other].contains(number); };
      if (std::ranges::none_of(all, is_below)) positions.insert(position_.at(number));
    }
    std::vector<int> key;
    key.reserve(positions.size());
    for (const int position : positions) key.push_back(-position);
    return key;
  }

 private:
  static constexpr std::size_t kTop = SIZE_MAX;

  static void climb(const std::vector<Classes>& direct, std::size_t from, Classes& reached) {
    if (!reached.insert(from).second) return;
    for (const std::size_t superclass : direct[from]) climb(direct, superclass, reached);
  }

  std::size_t parent(std::size_t number) {
    if (parent_.contains(number)) return parent_[number];
    std::size_t deepest = kTop;
    for (const std::size_t other : above_[number]) {
      if (depth(other) > depth(deepest)) deepest = other;
    }
    return parent_[number] = deepest;
  }

  int depth(std::size_t number) { return number == kTop ? 0 : 1 + depth(parent(number)); }

  void walk(std::size_t number) {
    position_.emplace(number, static_cast<int>(position_.size()));
    std::set<std::pair<int, std::size_t>> heaviest_first;
    for (const std::size_t child : children_[number])
      heaviest_first.emplace(-weight_[child], child);
    for (const auto& [minus_weight, child] : heaviest_first) walk(child);
  }

  std::map<Term, std::size_t> number_;
  std::vector<Classes> above_;  ///< All superclasses, direct or not.
  std::map<std::size_t, std::size_t> parent_;
  std::map<std::size_t, Classes> children_;
  std::map<std::size_t, int> weight_;
  std::map<std::size_t, int> position_;
};

/// The terms for which `key_of` has a key, in the order of the keys and then in byte order.
template <class KeyOf>
void append_by_key(const Graph& graph, KeyOf key_of, std::vector<Term>& order) {
  std::set<std::pair<typename decltype(key_of(Term()))::value_type, Term>> keyed;
  for (const auto& [term, frequency] : frequencies(graph)) {
    if (const auto key = key_of(term)) keyed.emplace(*key, term);
  }
  for (const auto& [key, term] : keyed) order.push_back(term);
}

}  // namespace

std::vector<Term> order_by_type(const Graph& graph, const Vocabulary& vocabulary,
                                const std::vector<ClassInfo>& classes) {
  const Forest forest(graph, vocabulary, classes);
  std::map<Term, std::set<Term>> types;
  for (const auto& [subject, predicate, object] : graph) {
    if (is_one_of(predicate, vocabulary.type)) types[subject].insert(object);
  }
  const auto classes_of = [&](const Term& term) {
    return types.contains(term) ? std::optional(forest.key_of(types[term])) : std::nullopt;
  };
  std::vector<Term> order;
  append_by_key(graph, classes_of, order);
  append_by_key(graph, number_in, order);
  append_by_key(graph, instant_in, order);
  return order;
}

}  // namespace kognac::model
