#include <gtest/gtest.h>

#include "fuzz/targets/targets.hpp"
#include "storage/files/file.hpp"
#include "support/files.hpp"

namespace kognac::fuzz {
namespace {

TEST(Fuzz, SeedsAreAccepted) {
  for (const Target& target : all_targets()) {
    for (const std::string& seed : target.seeds()) {
      EXPECT_TRUE(target.run(seed)) << target.name << ": " << seed;
    }
  }
}

// findings/TARGET/ holds the inputs that once showed a fault.
TEST(Fuzz, FindingsStayMended) {
  for (const Target& target : all_targets()) {
    const fs::path folder = testing::source_folder() / "tests/fuzz/findings" / target.name;
    if (!fs::exists(folder)) continue;
    for (const auto& finding : fs::directory_iterator(folder)) {
      EXPECT_NO_THROW(target.run(read_file(finding))) << finding;
    }
  }
}

}  // namespace
}  // namespace kognac::fuzz
