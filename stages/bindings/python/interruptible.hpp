#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>

namespace kognac::python {

/// Does one long piece of work without the GIL, so that Ctrl-C stops it.
///
/// Python runs signal handlers only on its main thread, and only when asked. So the work gets a
/// thread of its own, while the caller's thread waits and asks.
class Interruptible {
 public:
  /// Needs the GIL. If a signal handler or a `call_back` raises, this cancels the work, waits for
  /// it to end, and throws what was raised.
  void run(const std::function<void()>& work);

  /// For the work, one call at a time: has the caller's thread check for signals and then do `call`
  /// with the GIL, and waits for that. Once the work is cancelled, `call` is left out.
  void call_back(const std::function<void()>& call);

  bool cancelled() const { return cancelled_; }

 private:
  std::mutex mutex_;
  std::condition_variable changed_;
  const std::function<void()>* call_ = nullptr;
  bool ended_ = false;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace kognac::python
