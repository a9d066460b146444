#include "common/bytes/decoder_pool.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "common/base/fail.hpp"
#include "common/base/parallel.hpp"

namespace kognac {
namespace {
// Ends a deadlock in the smallest pool, where an ordinary window and a parser leave less than the
// common share. The budget's allowance for the process covers it.
constexpr std::size_t kOverdraft = kMiB;
}  // namespace

DecoderPool::Lease::Lease(Lease&& other) noexcept { *this = std::move(other); }

DecoderPool::Lease& DecoderPool::Lease::operator=(Lease&& other) noexcept {
  if (this == &other) return *this;
  if (account_ != nullptr) account_->pool().give_back(*account_, bytes_, spare_);
  account_ = std::exchange(other.account_, nullptr);
  bytes_ = std::exchange(other.bytes_, 0);
  spare_ = other.spare_;
  return *this;
}

DecoderPool::Lease::~Lease() {
  if (account_ != nullptr) account_->pool().give_back(*account_, bytes_, spare_);
}

DecoderPool::Lease DecoderPool::Account::take(std::size_t bytes, std::string_view purpose) {
  if (bytes > headroom()) refuse(bytes, purpose);
  std::unique_lock lock(pool_.mutex_);
  wanted_ = bytes;
  pool_.waiters_.push_back(this);
  try {
    if (!pool_.can_grant(*this) && shed_) {
      lock.unlock();
      shed_();
      lock.lock();
    }
    while (!pool_.can_grant(*this)) {
      const bool leads = pool_.beyond_share_ == this || pool_.beyond_share_ == nullptr;
      if (leads && pool_.deadlocked()) {
        if (pool_.held_ + bytes <= pool_.budget_.decoders + kOverdraft) break;
        pool_.fail_for_want_of(pool_.held_ + bytes, purpose);
      }
      pool_.returned_.wait_for(lock, std::chrono::milliseconds(50));
      throw_if_cancelled();
    }
  } catch (...) {
    if (!lock.owns_lock()) lock.lock();
    std::erase(pool_.waiters_, this);
    throw;
  }
  std::erase(pool_.waiters_, this);
  held_ += bytes;
  pool_.held_ += bytes;
  if (pool_.beyond_share_ == nullptr && pool_.held_ > pool_.common_share()) {
    pool_.beyond_share_ = this;
  }
  return {*this, bytes, false};
}

std::optional<DecoderPool::Lease> DecoderPool::Account::try_take(std::size_t bytes) {
  const std::lock_guard lock(pool_.mutex_);
  if (!pool_.waiters_.empty() || pool_.held_ + pool_.spare_ + bytes > pool_.budget_.decoders) {
    return std::nullopt;
  }
  pool_.spare_ += bytes;
  return Lease(*this, bytes, true);
}

std::size_t DecoderPool::Account::headroom() const {
  const std::lock_guard lock(pool_.mutex_);
  return pool_.budget_.decoders - held_;
}

void DecoderPool::Account::refuse(std::size_t bytes, std::string_view purpose) const {
  pool_.fail_for_want_of(pool_.budget_.decoders - headroom() + bytes, purpose);
}

bool DecoderPool::contended() const {
  const std::lock_guard lock(mutex_);
  return !waiters_.empty();
}

// Half of the pool, but for the 8 MiB that the largest ordinary window needs.
std::size_t DecoderPool::common_share() const {
  return (budget_.decoders - std::min(budget_.decoders, 8 * kMiB)) / 2;
}

bool DecoderPool::can_grant(const Account& account) const {
  if (held_ + spare_ + account.wanted_ > budget_.decoders) return false;
  return beyond_share_ == nullptr || beyond_share_ == &account ||
         held_ - beyond_share_->held_ + account.wanted_ <= common_share();
}

bool DecoderPool::deadlocked() const {
  std::size_t held_by_waiters = 0;
  for (const Account* waiter : waiters_) {
    if (can_grant(*waiter)) return false;
    held_by_waiters += waiter->held_;
  }
  return spare_ == 0 && held_by_waiters == held_;
}

void DecoderPool::give_back(Account& account, std::size_t bytes, bool spare) {
  const std::lock_guard lock(mutex_);
  if (spare) {
    spare_ -= bytes;
  } else {
    account.held_ -= bytes;
    held_ -= bytes;
    if (held_ <= common_share()) beyond_share_ = nullptr;
  }
  returned_.notify_all();
}

void DecoderPool::fail_for_want_of(std::size_t total, std::string_view purpose) const {
  std::size_t memory = std::max(budget_.memory, Budget::kLeastMemory);
  while (Budget::divide(memory, 1).decoders < total) {
    memory = round_up(memory + memory / 16, 16 * kMiB);
  }
  fail(Failure::kBadConfig, "memory is {}, too little for {}; set it to at least {}MiB",
       format_bytes(budget_.memory), purpose, divide_up(memory, kMiB));
}

}  // namespace kognac
