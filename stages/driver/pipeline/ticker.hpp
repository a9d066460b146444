#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>

namespace kognac::driver {

class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Calls `tick` ten times a second, on a thread of its own, for as long as it lives. Where the
/// system allows no thread, the work goes on unwatched.
class Ticker {
 public:
  explicit Ticker(std::function<void()> tick) {
    try {
      thread_ = std::jthread([tick = std::move(tick)](const std::stop_token& stop) {
        std::mutex mutex;
        std::condition_variable_any stopped;
        std::unique_lock lock(mutex);
        while (!stopped.wait_for(lock, stop, kPeriod, [&] { return stop.stop_requested(); }))
          tick();
      });
    } catch (const std::system_error&) {
    }
  }

 private:
  static constexpr std::chrono::milliseconds kPeriod{100};

  std::jthread thread_;
};

}  // namespace kognac::driver
