#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "program/program.hpp"
#include "storage/files/file.hpp"

namespace kognac::testing {

/// Runs the program in a folder of its own.
class EncodingRun {
 public:
  void add_input(const std::string& name, std::string_view content) const {
    folder_.write("in/" + name, content);
  }

  /// `settings` are lines of the config, which may start with more keys of its one input.
  Outcome run(const std::string& settings = "", Launch launch = {}) const {
    launch.arguments = {
        "run", folder_.write("run.yaml", "output: out\ninputs:\n  - path: in\n" + settings)};
    return run_program(launch);
  }

  std::string graph() const { return run_kognac({"decode", folder_ / "out"}).out; }

  void expect_refusal(const std::vector<std::string>& words,
                      const std::string& settings = "") const {
    const Outcome outcome = run(settings);
    EXPECT_EQ(outcome.exit_code, 65) << outcome;
    for (const std::string& word : words) EXPECT_THAT(outcome.err, ::testing::HasSubstr(word));
    EXPECT_FALSE(fs::exists(folder_ / "out/current"));
  }

 private:
  TempFolder folder_;
};

}  // namespace kognac::testing
