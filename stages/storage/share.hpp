#pragma once

#include <cstdint>

namespace kognac {

/// One of several equal shares of some work. By default it is the whole.
struct Share {
  /// Of `items` in a row, the first that belongs to this share, and the first that no longer does.
  std::uint64_t first(std::uint64_t items) const { return items * number / count; }
  std::uint64_t end(std::uint64_t items) const { return items * (number + 1) / count; }
  std::uint64_t size(std::uint64_t items) const { return end(items) - first(items); }

  std::uint64_t number = 0;
  std::uint64_t count = 1;
};

}  // namespace kognac
