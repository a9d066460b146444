#include "storage/process_memory.hpp"

#include <fstream>
#include <string>

#include "storage/units.hpp"

namespace kognac {

ProcessMemory ProcessMemory::measure() {
  ProcessMemory kibibytes;
  std::ifstream status("/proc/self/status");
  for (std::string word; kibibytes.now == 0 && status >> word;) {
    if (word == "VmHWM:") status >> kibibytes.peak;
    if (word == "VmRSS:") status >> kibibytes.now;
  }
  return {kibibytes.now * kKiB, kibibytes.peak * kKiB};
}

}  // namespace kognac
