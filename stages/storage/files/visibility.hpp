#pragma once

#include <chrono>
#include <functional>

// A shared file system caches what it has seen, and what it has not found. A file that another
// machine has committed may therefore stay hidden for a while.

namespace kognac {

/// Both waits can be cancelled.
void sleep_for(std::chrono::milliseconds pause);

/// Asks `is_done` again and again, ever more slowly. False if it still says no after `most`.
bool wait_until(const std::function<bool()>& is_done, std::chrono::milliseconds most);

}  // namespace kognac
