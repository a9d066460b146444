#include "storage/files/visibility.hpp"

#include <algorithm>
#include <thread>

#include "storage/parallel.hpp"

namespace kognac {

using namespace std::chrono_literals;

void sleep_for(std::chrono::milliseconds pause) {
  for (; pause > 0ms; pause -= 20ms) {
    throw_if_cancelled();
    std::this_thread::sleep_for(std::min(pause, 20ms));
  }
}

bool wait_until(const std::function<bool()>& is_done, std::chrono::milliseconds most) {
  const auto deadline = std::chrono::steady_clock::now() + most;
  for (auto pause = 20ms; !is_done(); pause = std::min(2 * pause, 1000ms)) {
    if (std::chrono::steady_clock::now() >= deadline) return false;
    sleep_for(pause);
  }
  return true;
}

}  // namespace kognac
