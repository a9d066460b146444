#include "support/random_terms.hpp"

#include <array>
#include <random>
#include <set>

namespace kognac::testing {

std::vector<std::string> sorted_random_terms(std::size_t count, std::uint64_t seed) {
  constexpr std::array<char, 5> kBytes{'\0', 'a', 'b', 'p', '\xFF'};
  constexpr std::array<std::size_t, 6> kCommonStarts{0, 0, 7, 8, 30, 200};
  std::mt19937_64 random(seed);
  std::set<std::string> terms;
  while (terms.size() < count) {
    std::string term(random() % 200 == 0 ? 70'000 : kCommonStarts[random() % 6], 'p');
    for (std::uint64_t left = 1 + random() % 10; left > 0; --left) term += kBytes[random() % 5];
    if (random() % 20 == 0) term.append(random() % 300, 't');
    terms.insert(term);
  }
  return {terms.begin(), terms.end()};
}

}  // namespace kognac::testing
