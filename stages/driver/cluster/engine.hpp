#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "driver/cluster/subprocess.hpp"
#include "driver/config/cluster_settings.hpp"
#include "storage/budget.hpp"

namespace kognac::driver {

/// The nodes that a job has been given.
struct Allocation {
  std::string job;
  unsigned nodes = 1;
  unsigned restarts = 0;  ///< How often the job has been started again.
};

struct JobStatus {
  enum class State {
    kUnknown,  ///< The scheduler does not answer.
    kWaiting,
    kRunning,
    kExited,  ///< By itself, or so long ago that the scheduler has forgotten how.
    kCancelled,
    kOutOfTime,
    kOutOfMemory,
    kLost,  ///< With a node, and not started again.
  };

  bool has_ended() const { return state >= State::kExited; }

  State state = State::kUnknown;
  unsigned restarts = 0;
  std::string detail;  ///< In the scheduler's words: why the job waits, its nodes, or its end.
};

/// All that is needed of a cluster's scheduler.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  /// For people: "Slurm".
  virtual std::string_view title() const = 0;

  // From outside a job.

  /// Asks for a job that runs `driver` on its first node, and is started again if a node fails.
  virtual CommandLine submit_command(const ClusterSettings& cluster, const Budget& budget,
                                     const CommandLine& driver,
                                     const std::filesystem::path& log) const = 0;
  /// The job's ID, from what that command printed.
  virtual std::string job_in(const std::string& output) const = 0;
  virtual JobStatus status(const std::string& job) const = 0;
  virtual void cancel(const std::string& job) const = 0;

  // From within one.

  /// Nothing if this process is in no job.
  virtual std::optional<Allocation> allocation() const = 0;
  /// Runs `worker` once on each of so many nodes, passes on their output, and fails if one does.
  virtual CommandLine step_command(unsigned nodes, const CommandLine& worker) const = 0;
  /// Which of those workers this process is, from 0.
  virtual unsigned rank() const = 0;
  /// How long the scheduler may take to notice that a node is gone, and to restart the job.
  virtual std::chrono::seconds time_to_miss_a_node() const = 0;
};

/// `name` is a value of `cluster.engine`. Throws `Failure::kBadConfig` for an unknown one.
const Engine& engine_named(std::string_view name);

/// The kognac-stage that the nodes are to run.
std::filesystem::path program_for_nodes(const ClusterSettings& cluster);

}  // namespace kognac::driver
