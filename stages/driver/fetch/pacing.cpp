#include "driver/fetch/pacing.hpp"

#include <thread>

#include "driver/fetch/text.hpp"
#include "driver/fetch/url_list.hpp"
#include "storage/parallel.hpp"

namespace kognac::fetch {

void pause_until(std::chrono::steady_clock::time_point time) {
  while (std::chrono::steady_clock::now() < time) {
    throw_if_cancelled();
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
}

Pacing::Server& Pacing::server_of(const std::string& url) {
  return servers_[lowered(UrlParts(url).server)];
}

void Pacing::postpone(const std::string& url, std::chrono::seconds delay) {
  Server& server = server_of(url);
  server.not_before = std::chrono::steady_clock::now() + delay;
  server.asked += delay;
}

void Pacing::note_success(const std::string& url) { server_of(url).asked = {}; }

bool Pacing::await(const std::string& url) {
  const Server& server = server_of(url);
  if (server.asked > kPatience) return false;
  pause_until(server.not_before);
  return true;
}

}  // namespace kognac::fetch
