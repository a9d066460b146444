#pragma once

#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <optional>
#include <string_view>

#include "common/base/budget.hpp"

namespace kognac {

/// `Budget::decoders`, lent to the decompressors and document parsers of all open inputs.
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
    Lease(Account& account, std::size_t bytes) : account_(&account), bytes_(bytes) {}

    Account* account_ = nullptr;
    std::size_t bytes_ = 0;
  };

  /// What one input has borrowed. It outlives its leases.
  class Account {
   public:
    explicit Account(DecoderPool& pool) : pool_(pool) {}

    /// Waits for other inputs to give back enough. Throws `Failure::kBadConfig`, naming `purpose`
    /// and the memory needed, if they never can.
    Lease take(std::size_t bytes, std::string_view purpose);

    /// For work that only adds speed: nothing if the bytes are not free, or another input waits.
    std::optional<Lease> try_take(std::size_t bytes);

    /// The most that `take` could ever grant on top of what this account holds.
    std::size_t headroom() const;

    /// Throws the error of `take` for `bytes` more.
    [[noreturn]] void refuse(std::size_t bytes, std::string_view purpose) const;

    DecoderPool& pool() const { return pool_; }

   private:
    friend class Lease;

    DecoderPool& pool_;
    std::size_t held_ = 0;
  };

  explicit DecoderPool(const Budget& budget) : budget_(budget) {}

  unsigned workers() const { return budget_.scan_workers; }

  /// Whether some input waits, so that leases from `try_take` should go back.
  bool contended() const;

 private:
  const Budget budget_;
  mutable std::mutex mutex_;
  std::condition_variable returned_;
  std::size_t lent_ = 0;
  std::size_t waiters_ = 0;
  std::size_t held_by_waiters_ = 0;
};

}  // namespace kognac
