#pragma once

#include <chrono>
#include <ctime>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "driver/fetch/response.hpp"

namespace kognac::fetch {

struct Request {
  std::string url;
  std::vector<std::string> fields;  ///< As "Name: value".
  bool decode = false;              ///< Whether to undo a Content-Encoding.
  /// Called once, before any of the body. It returns whether the body is wanted.
  std::function<bool(const Response&)> on_head;
  std::function<void(std::string_view)> on_body;
};

struct Exchange {
  Response response;       ///< Its status is 0 if none came.
  std::string error;       ///< Why the head, or a body that was wanted, did not arrive whole.
  bool permanent = false;  ///< Whether that error would only come again.
};

/// Makes GET requests with libcurl, which follows redirects, keeps connections open, and takes its
/// proxies from the environment.
class HttpClient {
 public:
  /// A connection that is silent for `timeout` is given up. Loads libcurl, and throws
  /// `Failure::kBadConfig` if it is not installed.
  HttpClient(const std::string& user_agent, std::chrono::seconds timeout);

  /// Throws what the request's functions throw, and `Failure::kCancelled`.
  Exchange get(const Request& request);

 private:
  std::unique_ptr<void, void (*)(void*)> handle_;
};

/// Takes all three of HTTP's forms.
std::optional<std::time_t> parse_http_date(const std::string& text);

}  // namespace kognac::fetch
