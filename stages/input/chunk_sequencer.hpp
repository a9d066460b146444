#pragma once

#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>

namespace kognac {

/// Orders the workers of one input. The one with the baton takes the next piece of text and a
/// ticket; all parse side by side; each settles its piece when its ticket's turn comes.
///
/// After `abort`, whoever waits, then or later, throws that error.
class ChunkSequencer {
  struct PassOn {
    void operator()(ChunkSequencer* relay) const;
  };

 public:
  using Baton = std::unique_ptr<ChunkSequencer, PassOn>;

  /// While another worker has the baton, calls `help`, which tells whether it found work.
  Baton take_baton(const std::function<bool()>& help);

  // For the worker with the baton.
  std::uint64_t take_ticket() { return tickets_++; }
  void await_all_turns() { await_turn(tickets_); }

  void await_turn(std::uint64_t ticket);
  void end_turn();

  /// Keeps the first error, and throws it.
  [[noreturn]] void abort(std::exception_ptr error);

 private:
  std::mutex mutex_;
  std::condition_variable baton_free_;
  std::condition_variable turn_ended_;
  bool baton_taken_ = false;
  std::uint64_t tickets_ = 0;
  std::uint64_t turn_ = 0;
  std::exception_ptr error_;
};

}  // namespace kognac
