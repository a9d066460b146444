#pragma once

#include <set>

#include "model/graph.hpp"
#include "storage/settings.hpp"

namespace kognac::model {

/// The subjects of the type triples whose object is `a_class`, or reaches it by subclass triples.
inline std::set<Term> instances(const Graph& graph, const Vocabulary& vocabulary,
                                const Term& a_class) {
  std::set<Term> classes{a_class};
  for (std::size_t known = 0; known != classes.size();) {
    known = classes.size();
    for (const auto& [subject, predicate, object] : graph) {
      if (is_one_of(predicate, vocabulary.subclass) && classes.contains(object))
        classes.insert(subject);
    }
  }
  std::set<Term> found;
  for (const auto& [subject, predicate, object] : graph) {
    if (is_one_of(predicate, vocabulary.type) && classes.contains(object)) found.insert(subject);
  }
  return found;
}

}  // namespace kognac::model
