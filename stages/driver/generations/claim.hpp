#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "storage/files/file.hpp"

namespace kognac::driver {

/// One start of a cluster's job.
struct JobStart {
  std::string engine;
  std::string job;
  unsigned number = 0;        ///< From 1; 0 stands for the process that submitted the job.
  bool is_submitted = false;  ///< By a run, rather than by the user. Then the job is the run.
};

/// A file that names the run which has a folder. It keeps out the runs that a lock does not reach:
/// those of other hosts, where locks are per host, and all while a job waits or is started again.
struct Claim {
  /// `lock_reach` names all who would have met this process's lock, and is empty if it has none.
  static Claim of_this_process(std::string lock_reach, std::optional<JobStart> job);
  /// Nothing if there is no such file. One that cannot be understood has no `token`.
  static std::optional<Claim> read(const fs::path& path);

  /// False if the file exists.
  bool try_to_create(const fs::path& path) const;
  void replace(const fs::path& path) const;

  /// Whether its run may still be under way, as far as the process behind `judge` can tell.
  bool may_be_alive(const Claim& judge) const;
  /// "process 12 on node3, in Slurm job 7".
  std::string describe() const;

  std::string token;  ///< Differs for each claim.
  std::string host;
  std::string boot;
  std::string pid_namespace;
  std::int64_t process = 0;
  std::string process_start;
  std::string lock_reach;
  std::optional<JobStart> job;
};

/// For `Claim::lock_reach`, of a lock that is held on `file`.
std::string reach_of_lock(const File& file);
inline constexpr std::string_view kAllHosts = "all hosts";

}  // namespace kognac::driver
