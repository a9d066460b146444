#pragma once

#include <atomic>
#include <cstdint>

namespace kognac {

/// How far one piece of work has come. Workers write it; another thread may watch.
struct ProgressCounter {
  std::atomic<std::uint64_t> done = 0;
  std::atomic<std::uint64_t> total = 0;  ///< 0 while unknown.

  void start(std::uint64_t new_total) {
    done = 0;
    total = new_total;
  }
  void advance(std::uint64_t amount) { done.fetch_add(amount, std::memory_order_relaxed); }
};

}  // namespace kognac
