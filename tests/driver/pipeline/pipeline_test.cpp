#include "kognac/pipeline.hpp"

#include <gmock/gmock.h>

#include <csignal>
#include <stdexcept>
#include <thread>

#include "kognac/result.hpp"
#include "support/files.hpp"

namespace kognac::testing {
namespace {

class PipelineThreaded : public ::testing::Test {
 protected:
  Pipeline pipeline(const std::string& output) const {
    return Pipeline::from_inputs({input_}, folder_ / output, {"threads=2", "memory=128MiB"});
  }

  static auto fails_as(Failure failure) {
    return ::testing::Throws<Error>(::testing::Property(&Error::failure, failure));
  }

  const TempFolder folder_;
  const std::string input_ = folder_.write("a.nt", "<http://e/a> <http://e/p> \"b\" .\n");
};

TEST_F(PipelineThreaded, RunsTwiceWithoutPrintingOrTakingSignals) {
  std::vector<Stage> finished;
  const RunCallbacks callbacks{
      .stage_finished = [&](const StageReport& report) { finished.push_back(report.stage); }};
  const auto on_interrupt = std::signal(SIGINT, SIG_DFL);
  ::testing::internal::CaptureStdout();
  ::testing::internal::CaptureStderr();
  const RunSummary first = pipeline("out").run({}, callbacks);
  const RunSummary second = pipeline("out").run({}, callbacks);
  EXPECT_EQ(::testing::internal::GetCapturedStderr() + ::testing::internal::GetCapturedStdout(),
            "");
  EXPECT_EQ(std::signal(SIGINT, on_interrupt), SIG_DFL);

  EXPECT_EQ(first.ending, RunSummary::Ending::kPublished);
  EXPECT_EQ(second.ending, RunSummary::Ending::kUnchanged);
  EXPECT_EQ(second.terms, 3U);
  EXPECT_THAT(finished, ::testing::ElementsAreArray(kStages));
}

TEST_F(PipelineThreaded, TwoRunSideBySide) {
  {
    const std::jthread other([&] { pipeline("one").run(); });
    pipeline("two").run();
  }
  EXPECT_EQ(Result::open(folder_ / "one").term(0), "\"b\"");
  EXPECT_EQ(Result::open(folder_ / "two").term(0), "\"b\"");
}

TEST_F(PipelineThreaded, TheLockHoldsWithinOneProcess) {
  const RunCallbacks callbacks{.stage_started = [&](Stage stage, const std::string&) {
    EXPECT_THAT([&] { pipeline("out").run(); }, fails_as(Failure::kLocked));
    EXPECT_EQ(pipeline("out").status().stages.at(static_cast<std::size_t>(stage)).state,
              StageStatus::State::kPartial);
  }};
  EXPECT_EQ(pipeline("out").run({}, callbacks).generation, 1U);
}

TEST_F(PipelineThreaded, ACancelledRunResumes) {
  bool stop = false;
  const RunCallbacks callbacks{
      .stage_started = [&](Stage stage, const std::string&) { stop = stage == Stage::kSort; },
      .cancelled = [&] { return stop; }};
  EXPECT_THAT([&] { pipeline("out").run({}, callbacks); }, fails_as(Failure::kCancelled));
  EXPECT_EQ(pipeline("out").status().stages.at(4).state, StageStatus::State::kPartial);
  for (const StageReport& report : pipeline("out").run().stages) {
    EXPECT_EQ(report.reused, report.stage < Stage::kSort);
  }
}

TEST_F(PipelineThreaded, ACallbacksExceptionComesOutAsItIs) {
  const RunCallbacks callbacks{
      .stage_finished = [](const StageReport&) { throw std::domain_error("mine"); }};
  EXPECT_THROW(pipeline("out").run({}, callbacks), std::domain_error);
  EXPECT_FALSE(std::filesystem::exists(folder_ / "out/current"));
}

}  // namespace
}  // namespace kognac::testing
