#include "input/compression/decoder_pool.hpp"

#include <algorithm>
#include <chrono>
#include <utility>

#include "storage/fail.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {
// Ends a deadlock in the smallest pool, where an ordinary window and a parser leave less than the
// common share. The budget's allowance for the process covers it.
constexpr std::size_t kOverdraft = kMiB;
}  // namespace

/// A thread that waits for bytes or at a gate. It is made and destroyed under the pool's mutex.
struct DecoderPool::Waiter {
  Waiter(const Account& input, std::size_t wanted, const Gate* at)
      : account(input), bytes(wanted), gate(at) {
    account.pool().waiters_.push_back(this);
  }
  Waiter(const Waiter&) = delete;
  Waiter& operator=(const Waiter&) = delete;
  ~Waiter() { std::erase(account.pool().waiters_, this); }

  const Account& account;
  const std::size_t bytes;
  const Gate* const gate;
  const std::thread::id thread = std::this_thread::get_id();
};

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
  std::unique_lock lock(pool_.mutex_);
  if (bytes > pool_.budget_.decoders - held_) pool_.fail_for_want_of(held_ + bytes, purpose);
  const Waiter waiter(*this, bytes, nullptr);
  if (!pool_.can_grant(waiter)) pool_.shed(*this, lock);
  while (!pool_.can_grant(waiter)) {
    if (pool_.must_end_deadlock(waiter)) {
      if (pool_.held_ + bytes <= pool_.budget_.decoders + kOverdraft) break;
      pool_.fail_for_want_of(pool_.held_ + bytes, purpose);
    }
    pool_.await_change(lock);
  }
  held_ += bytes;
  pool_.held_ += bytes;
  if (pool_.beyond_share_ == nullptr && pool_.held_ > pool_.common_share()) {
    pool_.beyond_share_ = this;
  }
  return {*this, bytes, false};
}

std::optional<DecoderPool::Lease> DecoderPool::Account::try_take(std::size_t bytes) {
  const std::lock_guard lock(pool_.mutex_);
  if (pool_.bytes_are_wanted() || pool_.held_ + pool_.spare_ + bytes > pool_.budget_.decoders) {
    return std::nullopt;
  }
  pool_.spare_ += bytes;
  return Lease(*this, bytes, true);
}

std::size_t DecoderPool::Account::headroom() const {
  const std::lock_guard lock(pool_.mutex_);
  return pool_.budget_.decoders - held_;
}

DecoderPool::Gate::Pass DecoderPool::Gate::enter(Account& input) {
  std::unique_lock lock(pool_.mutex_);
  const Waiter waiter(input, 0, this);
  while (entered_by_) {
    pool_.await_change(lock);
    if (pool_.bytes_are_wanted()) pool_.shed(input, lock);
  }
  entered_by_ = waiter.thread;
  return Pass(this);
}

void DecoderPool::Gate::Leave::operator()(Gate* gate) const {
  const std::lock_guard lock(gate->pool_.mutex_);
  gate->entered_by_.reset();
  gate->pool_.returned_.notify_all();
}

bool DecoderPool::contended() const {
  const std::lock_guard lock(mutex_);
  return bytes_are_wanted();
}

void DecoderPool::shed(Account& account, std::unique_lock<std::mutex>& lock) noexcept {
  if (!account.shed_) return;
  lock.unlock();
  account.shed_();
  lock.lock();
}

void DecoderPool::await_change(std::unique_lock<std::mutex>& lock) {
  returned_.wait_for(lock, std::chrono::milliseconds(50));
  throw_if_cancelled();
}

bool DecoderPool::bytes_are_wanted() const {
  return std::ranges::find(waiters_, nullptr, &Waiter::gate) != waiters_.end();
}

// Half of the pool, but for the 8 MiB that the largest ordinary window needs.
std::size_t DecoderPool::common_share() const {
  return (budget_.decoders - std::min(budget_.decoders, 8 * kMiB)) / 2;
}

bool DecoderPool::can_grant(const Waiter& waiter) const {
  if (held_ + spare_ + waiter.bytes > budget_.decoders) return false;
  return beyond_share_ == nullptr || beyond_share_ == &waiter.account ||
         held_ - beyond_share_->held_ + waiter.bytes <= common_share();
}

const DecoderPool::Waiter* DecoderPool::waiter_inside(const Gate& gate) const {
  const auto found = std::ranges::find_if(waiters_, [&](const Waiter* waiter) {
    return waiter->thread == gate.entered_by_ && waiter->gate != &gate;
  });
  return found == waiters_.end() ? nullptr : *found;
}

bool DecoderPool::deadlocked() const {
  std::size_t held_by_waiters = 0;
  for (const Waiter* waiter : waiters_) {
    if (waiter->gate != nullptr ? waiter_inside(*waiter->gate) == nullptr : can_grant(*waiter)) {
      return false;
    }
    held_by_waiters += waiter->account.held_;
  }
  return spare_ == 0 && held_by_waiters == held_;
}

// That falls to the input that keeps others at a gate, or else to the one beyond the common share.
bool DecoderPool::must_end_deadlock(const Waiter& waiter) const {
  if (!deadlocked()) return false;
  bool gates_are_clear = true;
  for (const Waiter* other : waiters_) {
    if (other->gate == nullptr) continue;
    if (waiter_inside(*other->gate) == &waiter) return true;
    gates_are_clear = false;
  }
  return gates_are_clear && (beyond_share_ == nullptr || beyond_share_ == &waiter.account);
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
