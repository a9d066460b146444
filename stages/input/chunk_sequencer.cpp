#include "input/chunk_sequencer.hpp"

#include <algorithm>

#include "storage/parallel.hpp"

namespace kognac {

ChunkSequencer::TextLock ChunkSequencer::lock_text(const std::function<bool()>& help) {
  constexpr std::chrono::milliseconds kShortestPause(1);
  constexpr std::chrono::milliseconds kLongestPause(32);
  std::chrono::milliseconds pause = kShortestPause;
  const auto ready = [this] { return !locked_ || error_; };
  std::unique_lock lock(mutex_);
  while (!ready()) {
    lock.unlock();
    throw_if_cancelled();
    const bool helped = help();
    lock.lock();
    if (!helped) unlocked_.wait_for(lock, pause, ready);
    pause = helped ? kShortestPause : std::min(2 * pause, kLongestPause);
  }
  if (error_) std::rethrow_exception(error_);
  locked_ = true;
  return TextLock(this);
}

void ChunkSequencer::Unlock::operator()(ChunkSequencer* sequencer) const {
  const std::lock_guard lock(sequencer->mutex_);
  sequencer->locked_ = false;
  sequencer->unlocked_.notify_one();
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
  unlocked_.notify_all();
  turn_ended_.notify_all();
  std::rethrow_exception(error_);
}

}  // namespace kognac
