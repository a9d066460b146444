#include "input/chunk_sequencer.hpp"

#include <algorithm>

#include "storage/parallel.hpp"

namespace kognac {

ChunkSequencer::Baton ChunkSequencer::take_baton(const std::function<bool()>& help) {
  constexpr std::chrono::milliseconds kShortestPause(1);
  constexpr std::chrono::milliseconds kLongestPause(32);
  std::chrono::milliseconds pause = kShortestPause;
  const auto ready = [this] { return !baton_taken_ || error_; };
  std::unique_lock lock(mutex_);
  while (!ready()) {
    lock.unlock();
    throw_if_cancelled();
    const bool helped = help();
    lock.lock();
    if (!helped) baton_free_.wait_for(lock, pause, ready);
    pause = helped ? kShortestPause : std::min(2 * pause, kLongestPause);
  }
  if (error_) std::rethrow_exception(error_);
  baton_taken_ = true;
  return Baton(this);
}

void ChunkSequencer::PassOn::operator()(ChunkSequencer* relay) const {
  const std::lock_guard lock(relay->mutex_);
  relay->baton_taken_ = false;
  relay->baton_free_.notify_one();
}

void ChunkSequencer::await_turn(std::uint64_t ticket) {
  std::unique_lock lock(mutex_);
  turn_ended_.wait(lock, [&] { return turn_ == ticket || error_; });
  if (error_) std::rethrow_exception(error_);
}

void ChunkSequencer::end_turn() {
  const std::lock_guard lock(mutex_);
  ++turn_;
  turn_ended_.notify_all();
}

void ChunkSequencer::abort(std::exception_ptr error) {
  const std::lock_guard lock(mutex_);
  if (!error_) error_ = std::move(error);
  baton_free_.notify_all();
  turn_ended_.notify_all();
  std::rethrow_exception(error_);
}

}  // namespace kognac
