#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <string_view>

#include "driver/cli/command.hpp"
#include "driver/display/styles.hpp"
#include "driver/pipeline/ticker.hpp"
#include "kognac/result.hpp"
#include "storage/budget.hpp"
#include "storage/progress.hpp"

// What the commands that read a result share.
namespace kognac::cli {

Parameter result_operand();
Parameter memory_option();
Parameter threads_option();

/// With next to no cache.
Result open_for_streaming(const std::string& path);

/// From --memory and --threads; else the memory of the run that made `result`, if we have as much.
Budget budget_for(const Result& result, const Arguments& arguments);

/// Shows a counter for as long as it lives.
class WatchedTask {
 public:
  WatchedTask(std::string_view name, std::string_view style);

  ProgressCounter& counter() { return counter_; }
  void warn(const std::string& message);

 private:
  std::unique_ptr<Display> display_;
  std::mutex mutex_;
  ProgressCounter counter_;
  driver::Stopwatch clock_;
  driver::Ticker ticker_;
};

}  // namespace kognac::cli
