#pragma once

#include <cstdint>

namespace kognac {

/// The process's RSS, in bytes. Zero where /proc is not mounted.
struct ProcessMemory {
  static ProcessMemory measure();

  std::uint64_t now = 0;
  std::uint64_t peak = 0;
};

}  // namespace kognac
