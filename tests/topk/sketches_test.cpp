#include <gtest/gtest.h>

#include <map>
#include <random>

#include "storage/formats/topk/count_min.hpp"
#include "topk/misra_gries.hpp"

namespace kognac {
namespace {

TEST(Sketches, BoundEveryTrueCount) {
  std::mt19937_64 random(1);
  std::map<std::string, std::uint64_t> counts;
  MisraGries misra_gries(16);
  CountMin count_min(6);
  for (int step = 0; step < 5000; ++step) {
    const std::string term = std::to_string(1000 / (1 + random() % 1000));
    const std::uint64_t weight = 1 + random() % 9;
    counts[term] += weight;
    misra_gries.add(term, weight);
    count_min.add(term, weight);
  }
  EXPECT_GT(misra_gries.error(), 0U);
  EXPECT_LT(misra_gries.error(), counts["1"] / 10);
  for (const auto& [term, count] : counts) {
    const auto listed = misra_gries.counters().find(term);
    const std::uint64_t counter = listed == misra_gries.counters().end() ? 0 : listed->second;
    EXPECT_LE(counter, count);
    EXPECT_GE(counter + misra_gries.error(), count);
    EXPECT_GE(count_min.estimate(term), count);
  }
}

}  // namespace
}  // namespace kognac
