// What a cluster needs of the phases: anyone can plan one, and make any of its units alone.

#include <gmock/gmock.h>

#include "storage/work/groups.hpp"
#include "support/staged_run/staged_run.hpp"

namespace kognac::testing {
namespace {

/// Makes the units last to first, each from the plan of a machine with other threads.
void run_as_strangers(const Job& job, Phases phases) {
  for (const Phase& phase : phases) {
    SCOPED_TRACE(phase.name);
    const PhasePlan plan = phase.plan(job);
    for (std::size_t unit = plan.files.size(); unit-- > 0;) {
      Job stranger = job;
      stranger.budget.threads = 1 + unit % 64;
      const PhasePlan own = phase.plan(stranger);
      ASSERT_EQ(own.files, plan.files);
      ASSERT_FALSE(is_committed(own.files[unit]));
      own.make({unit, own.files[unit], own.memory.least});
      ASSERT_TRUE(is_committed(own.files[unit]));
    }
    for (const fs::path& file : plan.spent) ASSERT_TRUE(fs::remove(file));
  }
}

TEST(Phases, GiveTheModelWhoeverPlansAndMakesEachUnit) {
  for (const Layout layout : {Layout::kPaper, Layout::kClustered, Layout::kTyped}) {
    for_seeds(3, [&](model::Dice& dice) {
      const auto shape = model::random_shape(dice, 600);
      StagedRun run(model::random_graph(dice, shape), random_settings(dice, layout, shape));
      run.shrink_budget(dice);
      run.run_phases_with(run_as_strangers);
      run.run();
      run.expect_model();
    });
  }
}

TEST(Phases, HaveUnitsOfTheSameSizeWhateverTheThreads) {
  const Budget one = Budget::divide(kGiB, 1);
  const Budget many = Budget::divide(kGiB, 64);
  EXPECT_EQ(one.range_terms, many.range_terms);
  EXPECT_EQ(one.range_triples, many.range_triples);
  EXPECT_EQ(one.merge_fan_in, many.merge_fan_in);
}

TEST(Groups, CoverEveryItemOnceAndAreNeverMoreThanTheFanIn) {
  for (const std::size_t fan_in : {2, 96, 384}) {
    for (const std::size_t items : {1, 2, 3, 96, 97, 385, 5000, 100'000}) {
      const Groups groups = Groups::of(items, fan_in);
      ASSERT_LE(groups.count, fan_in);
      ASSERT_EQ(groups.are_single(), items <= fan_in);
      ASSERT_EQ(groups.first(0), 0U);
      ASSERT_EQ(groups.end(groups.count - 1), items);
      for (std::size_t group = 0; group < groups.count; ++group) {
        ASSERT_GE(groups.size(group), std::max<std::size_t>(groups.largest() - 1, 1));
        ASSERT_LE(groups.size(group), groups.largest());
      }
    }
  }
}

}  // namespace
}  // namespace kognac::testing
