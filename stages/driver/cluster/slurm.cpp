#include "driver/cluster/slurm.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <map>

#include "driver/config/values.hpp"
#include "kognac/error.hpp"

namespace kognac::driver {
namespace {

/// On the first node, the idle driver and `srun` run beside a worker.
constexpr std::size_t kMemoryBesideWorker = 96 * kMiB;

unsigned number_in(std::string_view text, unsigned otherwise) {
  return static_cast<unsigned>(parse_count(text).value_or(otherwise));
}

std::string_view slurm_variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// The word after `key` and an equals sign, in what `scontrol show` prints.
std::string value_shown(std::string_view text, std::string_view key) {
  const std::size_t at = text.find(key);
  if (at == std::string_view::npos) return "";
  text.remove_prefix(std::min(text.find_first_not_of(" =", at + key.size()), text.size()));
  return std::string(text.substr(0, text.find_first_of(" \n")));
}

/// Slurm reads a percent sign in a file name as a pattern.
std::string without_patterns(const std::string& path) {
  std::string escaped;
  for (const char c : path) escaped.append(c == '%' ? 2 : 1, c);
  return escaped;
}

class Slurm final : public Engine {
 public:
  std::string_view title() const override { return "Slurm"; }

  // The user's options come last, so that they overrule ours. One task a node is the default:
  // asking for it would make Slurm grant only the least number of nodes.
  CommandLine submit_command(const ClusterSettings& cluster, const Budget& budget,
                             const CommandLine& driver,
                             const std::filesystem::path& log) const override {
    CommandLine command{
        "sbatch",
        "--parsable",
        "--job-name=kognac-stage",
        "--requeue",
        "--export=ALL",
        fmt::format("--nodes=1-{}", std::max(cluster.nodes, 1U)),
        cluster.has_threads ? fmt::format("--cpus-per-task={}", budget.threads) : "--exclusive"};
    const auto asks_for_memory = [](const std::string& option) {
      return option.starts_with("--mem");
    };
    if (std::ranges::none_of(cluster.options, asks_for_memory)) {
      const std::size_t mebibytes = divide_up(budget.memory + kMemoryBesideWorker, kMiB);
      command.push_back(cluster.has_memory ? fmt::format("--mem={}M", mebibytes) : "--mem=0");
    }
    command.insert(command.end(), {"--open-mode=append", "--output=" + without_patterns(log)});
    command.insert(command.end(), cluster.options.begin(), cluster.options.end());
    command.push_back("--wrap=exec " + quote_for_shell(driver));
    return command;
  }

  // A site's own wrapper may print lines before it.
  std::string job_in(const std::string& output) const override {
    const std::string line = output.substr(output.rfind('\n', output.size() - 2) + 1);
    return line.substr(0, line.find_first_not_of("0123456789"));
  }

  JobStatus status(const std::string& job) const override try {
    using enum JobStatus::State;
    std::string shown;
    const ProgramEnd end = run_and_follow({"scontrol", "--oneliner", "show", "job", job},
                                          [&](std::string_view line) { shown += line; });
    if (end.status != 0) {
      return {end.errors.find("Invalid job id") == std::string::npos ? kUnknown : kExited, 0,
              end.errors};
    }
    static const std::map<std::string, JobStatus::State> kEnds{
        {"COMPLETED", kExited},  {"FAILED", kExited},      {"CANCELLED", kCancelled},
        {"TIMEOUT", kOutOfTime}, {"DEADLINE", kOutOfTime}, {"OUT_OF_MEMORY", kOutOfMemory},
        {"NODE_FAIL", kLost},    {"BOOT_FAIL", kLost},     {"PREEMPTED", kLost}};
    const std::string state = value_shown(shown, " JobState");
    const unsigned restarts = number_in(value_shown(shown, " Restarts"), 0);
    if (kEnds.contains(state)) {
      return {kEnds.at(state), restarts, state + ", exit code " + value_shown(shown, " ExitCode")};
    }
    if (state == "PENDING") {
      const std::string reason = value_shown(shown, " Reason");
      return {kWaiting, restarts, reason == "None" ? "just queued" : reason};
    }
    return {kRunning, restarts, value_shown(shown, " NodeList")};
  } catch (const Error& error) {
    if (error.failure() == Failure::kCancelled) throw;
    return {.detail = error.what()};
  }

  void cancel(const std::string& job) const override { run_to_end({"scancel", job}); }

  std::optional<Allocation> allocation() const override {
    if (slurm_variable("SLURM_JOB_ID").empty()) return std::nullopt;
    return Allocation{std::string(slurm_variable("SLURM_JOB_ID")),
                      number_in(slurm_variable("SLURM_JOB_NUM_NODES"), 1),
                      number_in(slurm_variable("SLURM_RESTART_COUNT"), 0)};
  }

  // `--overlap` lets the driver itself be a step, as it is under `srun --pty bash`.
  CommandLine step_command(unsigned nodes, const CommandLine& worker) const override {
    CommandLine command{"srun",
                        fmt::format("--nodes={}", nodes),
                        fmt::format("--ntasks={}", nodes),
                        "--ntasks-per-node=1",
                        "--whole",
                        "--overlap",
                        "--cpu-bind=none",
                        "--mpi=none",
                        "--export=ALL",
                        "--input=none",
                        "--wait=0",
                        "--kill-on-bad-exit=1"};
    command.insert(command.end(), worker.begin(), worker.end());
    return command;
  }

  unsigned rank() const override { return number_in(slurm_variable("SLURM_PROCID"), 0); }

  std::chrono::seconds time_to_miss_a_node() const override {
    constexpr unsigned kDefaultTimeout = 300;
    constexpr unsigned kMargin = 60;
    const ProgramEnd end = run_to_end({"scontrol", "show", "config"});
    return std::chrono::seconds(
        2 * number_in(value_shown(end.output, "\nSlurmdTimeout"), kDefaultTimeout) + kMargin);
  }
};

}  // namespace

const Engine& slurm_engine() {
  static const Slurm kSlurm;
  return kSlurm;
}

}  // namespace kognac::driver
