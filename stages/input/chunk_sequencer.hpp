#pragma once

#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>

namespace kognac {

/// Orders the workers of one input. The one that has the lock takes the next chunk and a
/// ticket; all parse side by side; each settles its chunk when its ticket's turn comes.
///
/// After `abort`, whoever waits, then or later, throws that error.
class ChunkSequencer {
  struct Unlock {
    void operator()(ChunkSequencer* sequencer) const;
  };

 public:
  using TextLock = std::unique_ptr<ChunkSequencer, Unlock>;

  /// While another worker has the lock, calls `help`, which tells whether it found work.
  TextLock lock_text(const std::function<bool()>& help);

  // For the worker with the lock.
  std::uint64_t take_ticket() { return tickets_++; }
  void await_all_turns() { await_turn(tickets_); }

  void await_turn(std::uint64_t ticket);
  void end_turn();

  /// Keeps the first error, and throws it.
  [[noreturn]] void abort(std::exception_ptr error);

 private:
  std::mutex mutex_;
  std::condition_variable unlocked_;
  std::condition_variable turn_ended_;
  bool locked_ = false;
  std::uint64_t tickets_ = 0;
  std::uint64_t turn_ = 0;
  std::exception_ptr error_;
};

}  // namespace kognac
