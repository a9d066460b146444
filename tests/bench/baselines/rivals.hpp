#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bench/baselines/baselines.hpp"

namespace kognac::bench {

struct Finding {
  std::vector<std::string> terms;  ///< Up to k, most frequent first.
  std::size_t heap = 0;            ///< `heap_in_use()` with the method's tables at their largest.
};

/// A way to find the k most frequent terms, fed one occurrence at a time.
struct Rival {
  std::string_view name;
  Finding (*find)(const Occurrences& graph, std::size_t k);
};

std::span<const Rival> rivals();

std::size_t heap_in_use();

}  // namespace kognac::bench
