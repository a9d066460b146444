#include "storage/budget.hpp"

#include <gmock/gmock.h>

#include "kognac/error.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

TEST(Budget, ScanSharesNeverExceedWhatIsUsable) {
  for (std::size_t memory = Budget::kLeastMemory; memory < 1024 * kGiB; memory += memory / 3) {
    for (const unsigned threads : {1U, 2U, 4U, 16U, 256U}) {
      const Budget budget = Budget::divide(memory, threads);
      ASSERT_GE(budget.scan_workers, 1U);
      ASSERT_LE(budget.scan_workers, threads);
      const std::size_t worker = budget.segment_memory + 8 * budget.batch_text;
      ASSERT_LE(budget.long_lines + budget.decoders + budget.scan_workers * worker, budget.usable);
      ASSERT_LT(budget.usable, memory);
    }
  }
}

TEST(Budget, UsesFewerWorkersRatherThanGoOver) {
  const Budget budget = Budget::divide(64 * kMiB, 4);
  EXPECT_EQ(budget.plan_workers(kMiB, 0, "little").count, 4U);
  const WorkerPlan workers = budget.plan_workers(20 * kMiB, 0, "much");
  EXPECT_EQ(workers.count, 2U);
  EXPECT_GE(workers.memory_each, 20 * kMiB);
}

TEST(Budget, CountsTheListOfInputFiles) {
  const Budget budget = Budget::divide(64 * kMiB, 2);
  EXPECT_LT(budget.beside_inputs(20'000).usable, budget.usable);
  EXPECT_EQ(budget.beside_inputs(10'000'000).usable, budget.beside_inputs(20'000).usable);
}

TEST(Budget, TheMemoryThatARefusalAsksForIsEnough) {
  for (const std::size_t needed : {48 * kMiB, 300 * kMiB, 70 * kGiB}) {
    try {
      Budget::divide(64 * kMiB, 2).plan_workers(needed, 0, "a test");
      FAIL() << needed;
    } catch (const Error& error) {
      EXPECT_EQ(error.failure(), Failure::kBadConfig);
      const std::string message = error.what();
      const std::size_t asked = std::stoull(message.substr(message.rfind(' ')));
      EXPECT_GE(Budget::divide(asked * kMiB, 2).plan_workers(needed, 0, "a test").memory_each,
                needed);
    }
  }
}

TEST(ParallelThreaded, AFailureStopsTheOtherWorkersAndIsThrown) {
  const auto work = [](std::size_t index) {
    if (index == 3) throw Error(Failure::kIo, "full");
    while (true) throw_if_cancelled();
  };
  EXPECT_THAT([&] { parallel_for(100, 4, work); },
              ::testing::ThrowsMessage<Error>(::testing::StrEq("full")));
}

}  // namespace
}  // namespace kognac
