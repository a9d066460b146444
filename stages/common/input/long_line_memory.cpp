#include "common/input/long_line_memory.hpp"

#include "common/base/parallel.hpp"

namespace kognac {

Gate::Pass Gate::enter() {
  std::unique_lock lock(mutex_);
  while (!left_.wait_for(lock, std::chrono::milliseconds(50), [this] { return !taken_; })) {
    throw_if_cancelled();
  }
  taken_ = true;
  return Pass(this);
}

void Gate::Leave::operator()(Gate* gate) const {
  const std::lock_guard lock(gate->mutex_);
  gate->taken_ = false;
  gate->left_.notify_one();
}

}  // namespace kognac
