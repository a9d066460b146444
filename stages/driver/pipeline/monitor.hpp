#pragma once

#include <atomic>
#include <exception>
#include <filesystem>
#include <mutex>
#include <optional>
#include <string>

#include "driver/cluster/job_folder.hpp"
#include "driver/pipeline/ticker.hpp"
#include "kognac/pipeline.hpp"
#include "storage/progress.hpp"

namespace kognac::driver {

/// Watches a run: measures its stages, and is the only one to call the caller's callbacks.
class Monitor {
 public:
  using Notice = std::function<void(const std::string&)>;

  Monitor(const RunCallbacks& callbacks, std::filesystem::path work, Notice notice = {});

  ProgressCounter& counter() { return counter_; }
  const std::atomic<bool>& cancellation() const { return cancelled_; }

  /// Throws if the run is cancelled.
  void start(Stage stage, const std::string& why);
  /// Returns what the stage cost, but for `disk`.
  StageReport stop();
  void report(const StageReport& report);
  void warn(const std::string& message);

  /// For a run that is a job elsewhere: what the scheduler says of it, and what it says itself.
  void notice(const std::string& text);
  void relay(const JobEvent& event);

  /// Throws what a callback threw, if one did.
  void rethrow_callback_error();

 private:
  template <class Call>
  void guarded(Call call);
  void poll_cancellation();
  void tick();

  const RunCallbacks& callbacks_;
  const std::filesystem::path work_;
  const Notice notice_;
  ProgressCounter counter_;
  std::atomic<bool> cancelled_ = false;

  std::mutex mutex_;
  std::exception_ptr callback_error_;
  bool running_ = false;
  Stage stage_ = Stage::kScan;
  Stopwatch stage_clock_;
  Stopwatch since_posting_;
  std::uint64_t peak_before_stage_ = 0;
  std::uint64_t sampled_peak_ = 0;

  Ticker ticker_;
};

}  // namespace kognac::driver
