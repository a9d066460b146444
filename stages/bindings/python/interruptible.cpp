#include "bindings/python/interruptible.hpp"

#include <chrono>
#include <thread>

#include "bindings/python/module.hpp"
#include "storage/parallel.hpp"

namespace kognac::python {

void Interruptible::run(const std::function<void()>& work) {
  constexpr std::chrono::milliseconds kBetweenChecks{50};
  std::exception_ptr failed;
  std::exception_ptr raised;
  std::jthread worker([&] {
    try {
      const CancellationScope cancellation(cancelled_);
      work();
    } catch (...) {
      failed = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    ended_ = true;
    changed_.notify_all();
  });

  for (bool ended = false; !ended;) {
    const std::function<void()>* call = nullptr;
    {
      const nb::gil_scoped_release released;
      std::unique_lock lock(mutex_);
      changed_.wait_for(lock, kBetweenChecks, [&] { return ended_ || call_ != nullptr; });
      ended = ended_;
      call = call_;
    }
    try {
      if (!raised) check_signals();
      if (!raised && call != nullptr) (*call)();
    } catch (...) {
      raised = std::current_exception();
      cancelled_ = true;
    }
    if (call != nullptr) {
      const std::lock_guard lock(mutex_);
      call_ = nullptr;
      changed_.notify_all();
    }
  }
  worker.join();
  if (raised || failed) std::rethrow_exception(raised ? raised : failed);
}

void Interruptible::call_back(const std::function<void()>& call) {
  std::unique_lock lock(mutex_);
  call_ = &call;
  changed_.notify_all();
  changed_.wait(lock, [&] { return call_ == nullptr; });
}

}  // namespace kognac::python
