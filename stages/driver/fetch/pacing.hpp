#pragma once

#include <chrono>
#include <map>
#include <string>

namespace kognac::fetch {

/// Sleeps, but throws `Failure::kCancelled` soon after a signal.
void pause_until(std::chrono::steady_clock::time_point time);

/// Holds back all requests to a server that has sent Retry-After, whichever file they are for.
class Pacing {
 public:
  /// The most that one server may keep us waiting between two of its files.
  static constexpr std::chrono::minutes kPatience{15};

  void postpone(const std::string& url, std::chrono::seconds delay);
  void note_success(const std::string& url);

  /// Waits until the server may be asked. False, at once, if it has asked for more than our
  /// patience.
  bool await(const std::string& url);

 private:
  struct Server {
    std::chrono::steady_clock::time_point not_before;
    std::chrono::seconds asked{0};
  };
  Server& server_of(const std::string& url);

  std::map<std::string, Server> servers_;
};

}  // namespace kognac::fetch
