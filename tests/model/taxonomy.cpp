#include "model/taxonomy.hpp"

#include <set>
#include <utility>

namespace kognac::model {
namespace {

constexpr const char* kRoot = "<http://www.w3.org/2000/01/rdf-schema#Class>";

/// Every class but the root, with its direct subclasses.
using Subclasses = std::map<Term, std::set<Term>>;

Subclasses find_subclasses(const Graph& graph, const Vocabulary& vocabulary) {
  Subclasses below;
  for (const auto& [subject, predicate, object] : graph) {
    if (is_one_of(predicate, vocabulary.subclass)) {
      below[subject];
      below[object];
      if (subject != kRoot && object != kRoot) below[object].insert(subject);
    }
    for (const auto* role : {&vocabulary.type, &vocabulary.domain, &vocabulary.range}) {
      if (is_one_of(predicate, *role)) below[object];
    }
  }
  below.erase(kRoot);
  return below;
}

void reach(const Subclasses& below, const Term& from, std::set<Term>& reached) {
  if (!reached.insert(from).second) return;
  for (const Term& subclass : below.at(from)) reach(below, subclass, reached);
}

/// The groups of classes, each known by its smallest member, and the walk over them.
class Groups {
 public:
  explicit Groups(const Subclasses& below) {
    std::map<Term, std::set<Term>> reached;
    for (const auto& [term, subclasses] : below) reach(below, term, reached[term]);

    std::map<Term, Term> group_of;
    for (const auto& [term, others] : reached) {
      for (const Term& other : others) {
        if (reached[other].contains(term)) group_of.emplace(term, other);
      }
      members_[group_of[term]].insert(term);
    }

    members_[kRoot] = {kRoot};
    for (const auto& [term, group] : group_of) children_[kRoot].insert(group);
    for (const auto& [term, subclasses] : below) {
      for (const Term& subclass : subclasses) {
        if (group_of[subclass] == group_of[term]) continue;
        children_[group_of[term]].insert(group_of[subclass]);
        children_[kRoot].erase(group_of[subclass]);
      }
    }
  }

  /// Appends the classes of `group`, after those below it that no other parent has reached.
  void walk(const Term& group, std::vector<ClassInfo>& classes) {
    std::set<std::pair<int, Term>> tallest_first;
    for (const Term& child : children_[group]) tallest_first.emplace(-height(child), child);

    std::vector<std::size_t> adopted;
    for (const auto& [minus_height, child] : tallest_first) {
      if (!visited_.insert(child).second) continue;
      walk(child, classes);
      for (std::size_t i = 1; i <= members_[child].size(); ++i) {
        adopted.push_back(classes.size() - i);
      }
    }
    // The member that names a group stands for it as a parent.
    for (const std::size_t number : adopted) classes[number].parent = classes.size();
    for (const Term& member : members_[group]) classes.push_back({member});
  }

 private:
  int height(const Term& group) {
    if (heights_.contains(group)) return heights_[group];
    int tallest = 0;
    for (const Term& child : children_[group]) tallest = std::max(tallest, height(child) + 1);
    return heights_[group] = tallest;
  }

  std::map<Term, std::set<Term>> members_;
  std::map<Term, std::set<Term>> children_;
  std::map<Term, int> heights_;
  std::set<Term> visited_;
};

}  // namespace

std::vector<ClassInfo> number_classes(const Graph& graph, const Vocabulary& vocabulary) {
  std::vector<ClassInfo> classes;
  Groups(find_subclasses(graph, vocabulary)).walk(kRoot, classes);
  return classes;
}

std::map<Term, std::uint64_t> classify_terms(const Graph& graph, const Vocabulary& vocabulary,
                                             const std::vector<ClassInfo>& classes) {
  std::map<Term, std::uint64_t> number_of;
  for (const ClassInfo& info : classes) number_of.emplace(info.term, number_of.size());

  std::map<Term, std::uint64_t> class_of;
  std::map<Term, std::set<Term>> domains;
  std::map<Term, std::set<Term>> ranges;
  for (const auto& [subject, predicate, object] : graph) {
    class_of[subject] = class_of[predicate] = class_of[object] = classes.size();
    if (is_one_of(predicate, vocabulary.domain)) domains[subject].insert(object);
    if (is_one_of(predicate, vocabulary.range)) ranges[subject].insert(object);
  }

  const auto offer = [&](const Term& term, const Term& its_class) {
    class_of[term] = std::min(class_of[term], number_of.at(its_class));
  };
  for (const auto& [subject, predicate, object] : graph) {
    if (is_one_of(predicate, vocabulary.type)) offer(subject, object);
    for (const Term& domain : domains[predicate]) offer(subject, domain);
    for (const Term& range : ranges[predicate]) offer(object, range);
  }
  return class_of;
}

}  // namespace kognac::model
