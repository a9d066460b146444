#include "driver/config/nearest.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

namespace kognac::driver {
namespace {

// Insertions, deletions, substitutions and swaps of neighbours, regardless of case.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(from[i - 1])) == to[j - 1];
  };
  std::vector cost(from.size() + 1, std::vector<std::size_t>(to.size() + 1));
  for (std::size_t i = 0; i <= from.size(); ++i) {
    for (std::size_t j = 0; j <= to.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min(
          {cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[from.size()][to.size()];
}

std::string_view last_part(std::string_view key) { return key.substr(key.rfind('.') + 1); }

}  // namespace

std::string nearest(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr std::size_t kLongestCompared = 64;
  word = word.substr(0, kLongestCompared);
  // The last part counts alone too, so that a key in the wrong section finds the right one.
  return std::ranges::min(candidates, {}, [&](const std::string& candidate) {
    const std::size_t whole = edit_distance(word, candidate);
    const std::size_t part = edit_distance(last_part(word), last_part(candidate));
    const bool abbreviated = word.size() > 2 && candidate.starts_with(word);
    return std::pair(std::min({whole, part + 1, abbreviated ? 1 : whole}), whole);
  });
}

std::string list_of_choices(const std::vector<std::string>& choices) {
  std::string text;
  for (std::size_t i = 0; i < choices.size(); ++i) {
    if (i > 0) text += i + 1 == choices.size() ? " or " : ", ";
    text += choices[i];
  }
  return text;
}

}  // namespace kognac::driver
