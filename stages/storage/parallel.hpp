#pragma once

#include <atomic>
#include <cstddef>
#include <functional>

namespace kognac {

/// While it lives, `throw_if_cancelled` obeys `flag`, on this thread and on the workers that it
/// starts through `parallel_for`.
class CancellationScope {
 public:
  explicit CancellationScope(const std::atomic<bool>& flag);
  ~CancellationScope();
  CancellationScope(const CancellationScope&) = delete;
  CancellationScope& operator=(const CancellationScope&) = delete;

 private:
  friend void throw_if_cancelled();
  friend void parallel_for(std::size_t, unsigned, const std::function<void(std::size_t)>&);

  const std::atomic<bool>& flag_;
  const CancellationScope* outer_;
};

/// Throws `Failure::kCancelled` if the run should stop. `File` calls it on every read and write,
/// so only loops that compute or wait for long need to.
void throw_if_cancelled();

/// Calls `work(0)` to `work(count - 1)`, in that order of starting, on up to `workers` threads
/// including this one. The first exception cancels the others and is thrown here.
void parallel_for(std::size_t count, unsigned workers,
                  const std::function<void(std::size_t)>& work);

}  // namespace kognac
