#include "input/compression/decoder_pool.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "input/compression/read_again.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

// With room for an archive and a parser on top of what was asked for, so that one try is enough.
std::string advice_on_memory(const Budget& budget, std::size_t needed, std::string_view purpose) {
  std::size_t memory = std::max(budget.memory, Budget::kLeastMemory);
  while (Budget::divide(memory, 1).decoders < needed + 2 * kMiB) {
    memory = round_up(memory + memory / 16, 16 * kMiB);
  }
  return fmt::format("memory is {}, too little for {}; set it to at least {}MiB",
                     format_bytes(budget.memory), purpose, divide_up(memory, kMiB));
}

}  // namespace

DecodersTooSmall::DecodersTooSmall(const Budget& budget, std::size_t needed,
                                   std::string_view purpose)
    : Error(Failure::kBadConfig, advice_on_memory(budget, needed, purpose)), needed_(needed) {}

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

void DecoderPool::Account::mark_open() {
  const std::lock_guard lock(pool_.mutex_);
  is_open_ = true;
}

DecoderPool::Lease DecoderPool::Account::take(std::size_t bytes, std::string_view purpose) {
  const Budget& budget = pool_.budget_;
  std::unique_lock lock(pool_.mutex_);
  if (bytes > budget.decoders - held_) throw DecodersTooSmall(budget, held_ + bytes, purpose);
  // A quarter of the pool is left for the open inputs to grow into.
  while (!is_open_ && held_ == 0 && pool_.held_ > 0 &&
         pool_.held_ + bytes > budget.decoders / 4 * 3) {
    pool_.await_change(*this, lock);
  }
  while (pool_.held_ + pool_.spare_ + bytes > budget.decoders) {
    if (pool_.held_ + bytes > budget.decoders) {
      throw ReadAgain(ReadAgain::kAlone,
                      advice_on_memory(budget, 2 * (pool_.held_ + bytes),
                                       fmt::format("{}, beside the other pipes", purpose)));
    }
    ++pool_.wanting_spare_;
    try {
      pool_.await_change(*this, lock);
    } catch (const Error&) {
      --pool_.wanting_spare_;
      throw;
    }
    --pool_.wanting_spare_;
  }
  held_ += bytes;
  pool_.held_ += bytes;
  return {*this, bytes, false};
}

std::optional<DecoderPool::Lease> DecoderPool::Account::try_take(std::size_t bytes) {
  const std::lock_guard lock(pool_.mutex_);
  if (pool_.wanting_spare_ > 0 || pool_.held_ + pool_.spare_ + bytes > pool_.budget_.decoders) {
    return std::nullopt;
  }
  pool_.spare_ += bytes;
  return Lease(*this, bytes, true);
}

std::size_t DecoderPool::Account::headroom() const {
  const std::lock_guard lock(pool_.mutex_);
  return pool_.budget_.decoders - held_;
}

DecoderPool::Mutex::Guard DecoderPool::Mutex::enter(Account& input) {
  std::unique_lock lock(pool_.mutex_);
  while (entered_) pool_.await_change(input, lock);
  entered_ = true;
  return Guard(this);
}

void DecoderPool::Mutex::Leave::operator()(Mutex* mutex) const {
  const std::lock_guard lock(mutex->pool_.mutex_);
  mutex->entered_ = false;
  mutex->pool_.returned_.notify_all();
}

bool DecoderPool::contended() const {
  const std::lock_guard lock(mutex_);
  return wanting_spare_ > 0;
}

void DecoderPool::await_change(Account& account, std::unique_lock<std::mutex>& lock) {
  const std::size_t spare = spare_;
  if (wanting_spare_ > 0 && account.shed_) {
    lock.unlock();
    account.shed_();
    lock.lock();
  }
  if (spare_ >= spare) returned_.wait_for(lock, std::chrono::milliseconds(50));
  throw_if_cancelled();
}

void DecoderPool::give_back(Account& account, std::size_t bytes, bool spare) {
  const std::lock_guard lock(mutex_);
  if (spare) {
    spare_ -= bytes;
  } else {
    account.held_ -= bytes;
    held_ -= bytes;
  }
  returned_.notify_all();
}

}  // namespace kognac
