#pragma once

#include <condition_variable>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "kognac/error.hpp"
#include "storage/budget.hpp"

namespace kognac {

/// An input needs more than the whole of `Budget::decoders`. The message says how much `memory`.
class DecodersTooSmall : public Error {
 public:
  DecodersTooSmall(const Budget& budget, std::size_t needed, std::string_view purpose);

  std::size_t needed() const { return needed_; }

 private:
  std::size_t needed_;
};

/// `Budget::decoders`, lent to the decompressors and document parsers of all open inputs.
///
/// An input waits for memory only while it is being opened and holds none, so no two can wait for
/// each other. One that finds no room later is put aside, and read on when no other is open.
class DecoderPool {
 public:
  class Account;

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

  /// What one input has borrowed. It outlives its leases. Thread-safe.
  class Account {
   public:
    /// `shed` gives back the leases from `try_take`. It is called rather than keep others waiting.
    explicit Account(DecoderPool& pool, std::function<void()> shed = {})
        : pool_(pool), shed_(std::move(shed)) {}

    /// Says that the input's text has begun, so that `take` waits for other inputs no more.
    void mark_open();

    /// Throws `DecodersTooSmall`, naming `purpose`, if the input alone needs more than there is,
    /// and `ReadAgain` if other inputs have the room that it needs.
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
    bool is_open_ = false;
  };

  /// Guards other memory, which one worker has at a time. An input that waits here sheds its spare
  /// leases, since the one inside may be waiting for them.
  class Mutex {
    struct Leave {
      void operator()(Mutex* mutex) const;
    };

   public:
    /// Any thread may give it back.
    using Guard = std::unique_ptr<Mutex, Leave>;

    explicit Mutex(DecoderPool& pool) : pool_(pool) {}

    Guard enter(Account& input);

   private:
    DecoderPool& pool_;
    bool entered_ = false;
  };

  explicit DecoderPool(const Budget& budget) : budget_(budget) {}

  const Budget& budget() const { return budget_; }
  unsigned workers() const { return budget_.scan_workers; }

  /// Whether some input waits for bytes, so that leases from `try_take` should go back.
  bool contended() const;

 private:
  void await_change(Account& account, std::unique_lock<std::mutex>& lock);
  void give_back(Account& account, std::size_t bytes, bool spare);

  const Budget budget_;
  mutable std::mutex mutex_;
  std::condition_variable returned_;
  std::size_t held_ = 0;
  std::size_t spare_ = 0;
  unsigned wanting_spare_ = 0;
};

}  // namespace kognac
