#include "driver/cli/signals.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <csignal>

namespace kognac::cli {
namespace {

std::atomic<bool> stop_requested = false;
std::atomic<int> first_signal = 0;

void exit_at_once(int /*signal*/) { ::_exit(128 + first_signal); }

void request_stop(int signal) {
  int none = 0;
  if (!first_signal.compare_exchange_strong(none, signal)) return;
  stop_requested = true;
  const itimerval grace{.it_value = {.tv_sec = 1, .tv_usec = 500'000}};
  ::setitimer(ITIMER_REAL, &grace, nullptr);
}

// Without SA_RESTART, so that a read that waits on a pipe returns.
void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  ::sigaction(signal, &action, nullptr);
}

}  // namespace

const std::atomic<bool>& stop_on_signals() {
  handle(SIGALRM, exit_at_once);
  handle(SIGINT, request_stop);
  handle(SIGTERM, request_stop);
  const bool under_nohup = std::signal(SIGHUP, SIG_IGN) == SIG_IGN;
  if (!under_nohup) handle(SIGHUP, request_stop);
  std::signal(SIGPIPE, SIG_IGN);
  return stop_requested;
}

int stop_signal() { return first_signal; }

}  // namespace kognac::cli
