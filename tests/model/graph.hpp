#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace kognac::model {

/// A canonical spelling. Strings compare as unsigned bytes, so `<` is byte order.
using Term = std::string;

struct Statement {
  Term subject;
  Term predicate;
  Term object;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the comparison with 0.
  friend auto operator<=>(const Statement&, const Statement&) = default;
};

/// The accepted statements, repeats included.
using Graph = std::vector<Statement>;

inline bool is_one_of(const Term& term, const std::vector<Term>& terms) {
  return std::find(terms.begin(), terms.end(), term) != terms.end();
}

inline std::map<Term, std::int64_t> frequencies(const Graph& graph) {
  std::map<Term, std::int64_t> frequency;
  for (const auto& [subject, predicate, object] : graph) {
    ++frequency[subject];
    ++frequency[predicate];
    ++frequency[object];
  }
  return frequency;
}

}  // namespace kognac::model
