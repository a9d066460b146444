#include "storage/parallel.hpp"

#include <algorithm>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "kognac/error.hpp"

namespace kognac {
namespace {
thread_local const CancellationScope* innermost_scope = nullptr;
}

CancellationScope::CancellationScope(const std::atomic<bool>& flag)
    : flag_(flag), outer_(innermost_scope) {
  innermost_scope = this;
}

CancellationScope::~CancellationScope() { innermost_scope = outer_; }

void throw_if_cancelled() {
  for (const auto* scope = innermost_scope; scope != nullptr; scope = scope->outer_) {
    if (scope->flag_.load(std::memory_order_relaxed)) throw Error(Failure::kCancelled, "stopped");
  }
}

void parallel_for(std::size_t count, unsigned workers,
                  const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr first_error;
  const CancellationScope scope(failed);

  const auto take_work = [&] {
    innermost_scope = &scope;
    try {
      for (std::size_t index = next++; index < count; index = next++) {
        throw_if_cancelled();
        work(index);
      }
    } catch (...) {
      if (!failed.exchange(true)) first_error = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> threads;
    try {
      while (threads.size() + 1 < std::min<std::size_t>(workers, count)) {
        threads.emplace_back(take_work);
      }
    } catch (const std::system_error&) {
      // The system allows no more threads; those that started share the work.
    }
    take_work();
  }
  if (first_error) std::rethrow_exception(first_error);
}

}  // namespace kognac
