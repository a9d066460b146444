#include "driver/commands/reading.hpp"

#include <algorithm>

#include "driver/config/machine.hpp"
#include "driver/config/values.hpp"
#include "result/files.hpp"
#include "storage/fail.hpp"
#include "storage/process_memory.hpp"

namespace kognac::cli {

Parameter result_operand() {
  return {"RESULT", "", "An output folder, or one generation in it.", Parameter::Times::kOnce};
}

Parameter memory_option() {
  return {"--memory", "SIZE",
          "The most RAM to use, such as 2GiB. Default: that of the run that made the result."};
}

Parameter threads_option() {
  return {"--threads", "N", "How many threads to use. Default: all cores."};
}

Result open_for_streaming(const std::string& path) { return Result::open(path, kMiB); }

Budget budget_for(const Result& result, const Arguments& arguments) {
  const std::size_t usual = std::clamp<std::size_t>(result.files().manifest.memory,
                                                    Budget::kLeastMemory, driver::default_memory());
  const auto memory = driver::parse_size(arguments.one("--memory", std::to_string(usual)));
  if (!memory) fail(Failure::kUsage, "--memory takes a size such as 512MiB or 2GiB");
  const auto threads =
      driver::parse_count(arguments.one("--threads", std::to_string(driver::default_threads())));
  if (!threads || *threads == 0 || *threads > driver::kMostThreads) {
    fail(Failure::kUsage, "--threads takes a whole number from 1 to {}", driver::kMostThreads);
  }
  std::vector<std::string> doubts;
  Budget budget =
      Budget::divide(driver::fit_memory(*memory, "--memory", doubts),
                     driver::fit_threads(static_cast<unsigned>(*threads), "--threads", doubts));
  for (const std::string& doubt : doubts) print_warning(doubt);
  return budget;
}

WatchedTask::WatchedTask(std::string_view name, std::string_view style)
    : display_(make_display(style)), ticker_([this, name] {
        const std::lock_guard lock(mutex_);
        display_->progress({.task = name,
                            .done = counter_.done,
                            .total = counter_.total,
                            .seconds = clock_.seconds(),
                            .memory = ProcessMemory::measure().now});
      }) {}

void WatchedTask::warn(const std::string& message) {
  const std::lock_guard lock(mutex_);
  display_->warning(message);
}

}  // namespace kognac::cli
