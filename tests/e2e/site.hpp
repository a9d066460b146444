#pragma once

#include <gmock/gmock.h>

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "storage/files/file.hpp"
#include "storage/formats/manifest.hpp"
#include "support/program/program.hpp"

namespace kognac::testing {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

using Words = std::vector<std::string>;
using Lines = std::set<std::string>;

MATCHER_P(ExitsWith, code, "") { return arg.exit_code == code; }
MATCHER(Succeeds, "") { return arg.exit_code == 0; }
MATCHER_P2(FailsWith, code, message, "") {
  return arg.exit_code == code && arg.err.find(message) != std::string::npos;
}

MATCHER_P(WarnsOf, message, "") {
  return arg.exit_code == 0 && arg.err.find(message) != std::string::npos;
}
MATCHER(SucceedsSilently, "") { return arg.exit_code == 0 && arg.err.empty(); }

/// A folder as a user would set it up: data/, job.yaml, and out/ once it has run.
class Site {
 public:
  /// `settings` are more lines of the config.
  explicit Site(const std::string& settings = "");

  fs::path operator/(const fs::path& name) const { return folder_ / name; }
  fs::path write(const fs::path& name, std::string_view content) const {
    return folder_.write(name, content);
  }
  fs::path config() const { return folder_ / "job.yaml"; }
  fs::path output() const { return folder_ / "out"; }
  fs::path current() const { return output() / "current"; }

  Launch launch(const Words& flags = {}) const;
  Outcome run(const Words& flags = {}) const { return run_program(launch(flags)); }
  /// Runs, expects success, and returns the stages that did work.
  Words stages_run(Words flags = {}) const;
  std::string status(const Words& flags = {}) const;

  Manifest manifest() const { return read_manifest(current()); }
  Lines generations() const;

 private:
  TempFolder folder_;
};

/// Canonical N-Triples about `count` typed things, numbered from `first`, with a small schema.
std::string things(int first, int count);

Lines lines_of(const std::string& text);

/// What `decode` prints.
Lines graph_of(const fs::path& result);

/// Each term's ID.
std::map<std::string, std::uint64_t> ids_of(const fs::path& result);

/// The regular files below `folder`.
std::vector<fs::path> files_below(const fs::path& folder);

/// The size, change time and inode of everything below `folder`, folders included.
std::map<fs::path, std::string> fingerprints_below(const fs::path& folder);

/// Replaces `to`, and keeps symbolic links.
void copy_tree(const fs::path& from, const fs::path& to);

void flip_bit(const fs::path& file, std::uint64_t bit);

/// `launch`, with faults/shim.cpp going wrong at one point below `root`; at none for point 0.
Launch with_fault(Launch launch, const fs::path& root, const std::string& kind, int point);

/// How many points the last such launch passed, if it ended by itself.
int fault_points(const fs::path& root);

}  // namespace kognac::testing
