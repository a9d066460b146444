#pragma once

#include <set>
#include <string>

#include "storage/work/job.hpp"
#include "support/files.hpp"

namespace kognac::testing {

/// Inputs in a temporary folder, and a job that scans them.
class ScannedFolder {
 public:
  ScannedFolder();

  /// Writes an input, new or not.
  void put(const std::string& name, const std::string& text);

  /// Adds a file of the folder to the inputs, or takes it out of them.
  void set_input(const std::string& name, bool present);

  /// Runs scan, and returns the bytes of input that it parsed.
  std::uint64_t scan();

  /// The segments' statements, as lines of N-Triples.
  std::multiset<std::string> statements() const;

  TempFolder folder;
  ProgressCounter progress;
  Job job;
};

/// `count` distinct lines, whose subjects start with `name`.
std::string numbered_lines(const std::string& name, int count);

std::multiset<std::string> lines_in(const std::string& text);

}  // namespace kognac::testing
