#pragma once

#include <atomic>

namespace kognac::cli {

/// From now on SIGINT, SIGTERM and SIGHUP set the returned flag, and the work should unwind. If it
/// has not within a second and a half, the process exits where it
/// stands, which loses no more than a crash would. A reader that leaves standard error stops
/// nothing.
const std::atomic<bool>& stop_on_signals();

/// The signal that set the flag, or 0.
int stop_signal();

}  // namespace kognac::cli
