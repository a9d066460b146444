#include "driver/pipeline/monitor.hpp"

#include <algorithm>
#include <utility>

#include "driver/pipeline/activity.hpp"
#include "storage/parallel.hpp"
#include "storage/process_memory.hpp"

namespace kognac::driver {

Monitor::Monitor(const RunCallbacks& callbacks, std::filesystem::path work, Notice notice)
    : callbacks_(callbacks),
      work_(std::move(work)),
      notice_(std::move(notice)),
      ticker_([this] { tick(); }) {}

template <class Call>
void Monitor::guarded(Call call) {
  const std::lock_guard lock(mutex_);
  if (callback_error_) return;
  try {
    call();
  } catch (...) {
    callback_error_ = std::current_exception();
    cancelled_ = true;
  }
}

void Monitor::poll_cancellation() {
  if (callbacks_.cancelled && callbacks_.cancelled()) cancelled_ = true;
}

void Monitor::start(Stage stage, const std::string& why) {
  const ProcessMemory memory = ProcessMemory::measure();
  post_activity(work_, {.stage = stage, .memory = memory.now});
  guarded([&] {
    counter_.start(0);
    running_ = true;
    stage_ = stage;
    stage_clock_ = {};
    peak_before_stage_ = memory.peak;
    sampled_peak_ = memory.now;
    if (callbacks_.stage_started) callbacks_.stage_started(stage, why);
    poll_cancellation();
  });
  throw_if_cancelled();
}

StageReport Monitor::stop() {
  const std::lock_guard lock(mutex_);
  running_ = false;
  // The kernel's figure is exact, but it is the stage's only if the stage raised it.
  const ProcessMemory memory = ProcessMemory::measure();
  return {.stage = stage_,
          .seconds = stage_clock_.seconds(),
          .peak_memory =
              memory.peak > peak_before_stage_ ? memory.peak : std::max(sampled_peak_, memory.now)};
}

void Monitor::report(const StageReport& report) {
  guarded([&] {
    if (callbacks_.stage_finished) callbacks_.stage_finished(report);
  });
}

void Monitor::warn(const std::string& message) {
  guarded([&] {
    if (callbacks_.warning) callbacks_.warning(message);
  });
}

void Monitor::notice(const std::string& text) {
  guarded([&] {
    if (notice_) notice_(text);
  });
}

void Monitor::relay(const JobEvent& event) {
  if (event.warning) warn(*event.warning);
  if (event.stage_finished) report(*event.stage_finished);
  guarded([&] {
    if (event.progress && callbacks_.progress) callbacks_.progress(*event.progress);
    if (event.stage_started && callbacks_.stage_started) {
      callbacks_.stage_started(event.stage_started->first, event.stage_started->second);
    }
  });
}

void Monitor::rethrow_callback_error() {
  const std::lock_guard lock(mutex_);
  if (callback_error_) std::rethrow_exception(callback_error_);
}

void Monitor::tick() {
  guarded([&] {
    poll_cancellation();
    if (!running_) return;
    const RunProgress progress{stage_, counter_.done, counter_.total, stage_clock_.seconds(),
                               ProcessMemory::measure().now};
    sampled_peak_ = std::max(sampled_peak_, progress.memory);
    if (callbacks_.progress) callbacks_.progress(progress);
    if (progress.seconds >= 1 && since_posting_.seconds() >= 1) {
      since_posting_ = {};
      try {
        post_activity(work_, progress);
      } catch (const Error&) {
        // If the disk is full, the stage finds out by itself.
      }
    }
  });
}

}  // namespace kognac::driver
