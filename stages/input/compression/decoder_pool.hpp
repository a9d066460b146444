#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string_view>
#include <thread>
#include <vector>

#include "storage/budget.hpp"

namespace kognac {

/// `Budget::decoders`, lent to the decompressors and document parsers of all open inputs.
///
/// An input borrows in steps, so several could each hold a part and wait for the rest. To prevent
/// that, all inputs but one keep within a common share, and that one may have all the remainder.
class DecoderPool {
 public:
  class Account;
  class Gate;

  /// Borrowed bytes, which go back when it is destroyed.
  class Lease {
   public:
    Lease() = default;
    Lease(Lease&& other) noexcept;
    Lease& operator=(Lease&& other) noexcept;
    ~Lease();

    std::size_t bytes() const { return bytes_; }

   private:
    friend class Account;
    Lease(Account& account, std::size_t bytes, bool spare)
        : account_(&account), bytes_(bytes), spare_(spare) {}

    Account* account_ = nullptr;
    std::size_t bytes_ = 0;
    bool spare_ = false;
  };

  /// What one input has borrowed. It outlives its leases.
  class Account {
   public:
    /// `shed` gives back the leases from `try_take`. It is called rather than keep others waiting.
    explicit Account(DecoderPool& pool, std::function<void()> shed = {})
        : pool_(pool), shed_(std::move(shed)) {}

    /// Waits for other inputs to give back enough. Throws `Failure::kBadConfig`, naming `purpose`
    /// and the memory needed, if they never can.
    Lease take(std::size_t bytes, std::string_view purpose);

    /// For work that only adds speed: nothing if the bytes are not free, or another input waits.
    std::optional<Lease> try_take(std::size_t bytes);

    /// The most that `take` could ever grant on top of what this account holds.
    std::size_t headroom() const;

    DecoderPool& pool() const { return pool_; }

   private:
    friend class DecoderPool;

    DecoderPool& pool_;
    std::function<void()> shed_;
    std::size_t held_ = 0;  ///< From `take`.
  };

  /// Guards other memory, which one input has at a time. The pool must know who waits here, since
  /// the input inside may be waiting for their leases.
  class Gate {
    struct Leave {
      void operator()(Gate* gate) const;
    };

   public:
    /// Any thread may give it back.
    using Pass = std::unique_ptr<Gate, Leave>;

    explicit Gate(DecoderPool& pool) : pool_(pool) {}

    Pass enter(Account& input);

   private:
    friend class DecoderPool;

    DecoderPool& pool_;
    std::optional<std::thread::id> entered_by_;
  };

  explicit DecoderPool(const Budget& budget) : budget_(budget) {}

  unsigned workers() const { return budget_.scan_workers; }

  /// Whether some input waits for bytes, so that leases from `try_take` should go back.
  bool contended() const;

 private:
  struct Waiter;

  void shed(Account& account, std::unique_lock<std::mutex>& lock) noexcept;
  void await_change(std::unique_lock<std::mutex>& lock);
  bool bytes_are_wanted() const;
  std::size_t common_share() const;
  bool can_grant(const Waiter& waiter) const;
  const Waiter* waiter_inside(const Gate& gate) const;
  bool deadlocked() const;
  bool must_end_deadlock(const Waiter& waiter) const;
  void give_back(Account& account, std::size_t bytes, bool spare);
  [[noreturn]] void fail_for_want_of(std::size_t total, std::string_view purpose) const;

  const Budget budget_;
  mutable std::mutex mutex_;
  std::condition_variable returned_;
  std::size_t held_ = 0;
  std::size_t spare_ = 0;
  const Account* beyond_share_ = nullptr;
  std::vector<const Waiter*> waiters_;
};

}  // namespace kognac
