#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "storage/files/file.hpp"
#include "support/program/program.hpp"

namespace kognac::testing {

/// Runs the program in a folder of its own.
class EncodingRun {
 public:
  void add_input(const std::string& name, std::string_view content) const {
    folder_.write("in/" + name, content);
  }

  /// Adds a `--set` to every run.
  void set(const std::string& setting) { overrides_.insert(overrides_.end(), {"--set", setting}); }

  /// `settings` are lines of the config, which may start with more keys of its one input.
  Outcome run(const std::string& settings = "", Launch launch = {}) const {
    const std::string config = "output: out\ninputs:\n  - path: in\n" + settings;
    launch.arguments.insert(launch.arguments.begin(), {"run", folder_.write("run.yaml", config)});
    launch.arguments.insert(launch.arguments.end(), overrides_.begin(), overrides_.end());
    return run_program(launch);
  }

  std::string graph() const { return run_kognac({"decode", folder_ / "out"}).out; }
  std::string rejects() const { return read_file(folder_ / "out/current/rejects.tsv"); }

  void expect_refusal(const std::vector<std::string>& words,
                      const std::string& settings = "") const {
    const Outcome outcome = run(settings);
    EXPECT_EQ(outcome.exit_code, 65) << outcome;
    for (const std::string& word : words) EXPECT_THAT(outcome.err, ::testing::HasSubstr(word));
    EXPECT_FALSE(fs::exists(folder_ / "out/current"));
  }

 private:
  TempFolder folder_;
  std::vector<std::string> overrides_;
};

}  // namespace kognac::testing
