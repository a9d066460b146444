#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace kognac::driver {

/// The keys under `cluster`.
struct ClusterSettings {
  bool is_used() const { return !engine.empty(); }

  std::string engine;  ///< Empty for none.
  unsigned nodes = 0;  ///< At most. 0 asks for one, or takes all of an allocation that is there.
  std::vector<std::string> options;
  std::filesystem::path program;  ///< Empty for the one that is running.
  unsigned latency_wait = 90;     ///< In seconds. NFS caches a folder for up to 60.
  /// Whether `memory` and `threads` are set. If not, a job asks for all that its nodes have.
  bool has_memory = false;
  bool has_threads = false;
};

}  // namespace kognac::driver
