#pragma once

#include <fstream>
#include <string>
#include <string_view>

#include "storage/files/file.hpp"
#include "storage/units.hpp"

namespace kognac::testing {

/// Tells how far this process's peak RSS has risen since the object was made.
class PeakMemory {
 public:
  PeakMemory() {
    std::ofstream("/proc/self/clear_refs") << "5";  // Resets the peak.
    before_ = peak();
  }

  std::size_t rise() const { return peak() - before_; }

 private:
  static std::size_t peak() {
    constexpr std::string_view kField = "VmHWM:";
    const std::string status = read_file("/proc/self/status");
    return std::stoul(status.substr(status.find(kField) + kField.size())) * kKiB;
  }

  std::size_t before_ = 0;
};

}  // namespace kognac::testing
