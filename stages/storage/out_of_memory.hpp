#pragma once

#include <cstddef>
#include <new>

namespace kognac {

/// A `std::bad_alloc` that knows how much was asked for.
struct OutOfMemory : std::bad_alloc {
  explicit OutOfMemory(std::size_t wanted) : bytes(wanted) {}

  std::size_t bytes;
};

}  // namespace kognac
