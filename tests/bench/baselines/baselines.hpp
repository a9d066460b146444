#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kognac/result.hpp"

// What the evaluation sets beside the product. All of it works in memory.

namespace kognac::bench {

/// A graph as it was written: subject, predicate and object of each statement, repeats included.
struct Occurrences {
  /// Reads the inputs that `result` was made from, with `blank_nodes: shared`.
  Occurrences(const Result& result, std::span<const std::string> inputs);

  template <class Visit>
  void for_each_term(const Visit& visit) const {
    for (const std::uint32_t id : ids) visit(std::string_view(terms[id]));
  }

  std::vector<std::string> terms;  ///< By ID.
  std::vector<std::uint32_t> ids;
};

/// Writes `result` again as the generation `folder`, with IDs in the order of first "appearance"
/// or of a "hash". Its classes are left out.
void renumber(const Result& result, const Occurrences& graph, std::string_view order,
              const std::filesystem::path& folder);

/// Prints how each method fares at finding as many frequent terms as `result` has.
void compare_frequent_terms(const Result& result, const Occurrences& graph);

/// Prints the bits that an ID takes, and the bytes that the indexes take.
void measure_space(const Result& result);

}  // namespace kognac::bench
