#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "storage/files/file.hpp"
#include "storage/progress.hpp"

// Workers report in short lines on their standard output, which the scheduler brings to the driver.
// So a worker can report even that it cannot see the shared file system.

namespace kognac::driver {

/// What a process has used so far.
struct ResourceUse {
  static ResourceUse of_this_process();

  double cpu_seconds = 0;
  std::uint64_t peak_memory = 0;
  std::uint64_t opens = 0;
  std::uint64_t reads = 0;
};

struct WorkerReport {
  /// Throws the worker's error, if it had one, and names its host in it.
  void rethrow() const;

  std::string host;
  ResourceUse use;
  std::optional<Failure> failure;
  std::string message;
  fs::path damaged_file;  ///< If the error is a `DamagedFile`.
};

std::string host_name();

/// The worker's end.
class ReportWriter {
 public:
  /// Says that the worker has started.
  explicit ReportWriter(unsigned rank);

  void progress(std::uint64_t amount) const;
  void finish(const WorkerReport& report) const;

 private:
  void print(std::string_view kind, std::string_view value) const;

  unsigned rank_;
};

/// The driver's end.
class ReportReader {
 public:
  explicit ReportReader(ProgressCounter& progress) : progress_(progress) {}

  /// Ignores a line that no worker wrote.
  void take_line(std::string_view line);

  std::size_t workers_started() const { return unfinished_.size(); }
  /// Of the workers that have ended in order, by rank.
  const std::map<unsigned, WorkerReport>& reports() const { return reports_; }

 private:
  ProgressCounter& progress_;
  std::map<unsigned, std::string> unfinished_;
  std::map<unsigned, WorkerReport> reports_;
};

}  // namespace kognac::driver
