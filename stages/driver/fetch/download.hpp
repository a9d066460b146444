#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "driver/fetch/file_state.hpp"
#include "driver/fetch/http_client.hpp"
#include "driver/fetch/pacing.hpp"
#include "driver/fetch/url_list.hpp"

namespace kognac::fetch {

/// One attempt at a file failed.
class FetchError : public std::runtime_error {
 public:
  enum class Retry { kMayHelp, kUseless };

  FetchError(Retry kind, const std::string& cause) : std::runtime_error(cause), retry(kind) {}

  Retry retry;
};

/// A download that lies complete in the file's `part`.
struct Received {
  Origin origin;
  bool joined = false;     ///< It came in more than one response.
  bool confirmed = false;  ///< The server marked its end. If not, it only sent as much twice.
};

/// The requests for one file, by RFC 9110. They throw `FetchError`, and leave in `part` what a
/// later attempt can continue.
class Download {
 public:
  Download(const ListedFile& file, const FileState& state, HttpClient& client, Pacing& pacing)
      : file_(file), state_(state), client_(client), pacing_(pacing) {}

  /// Completes `part`. Returns nothing if the server still has the version `known`.
  std::optional<Received> receive(Origin known);

  /// Whether the server's file has so many bytes. It asks for the last one alone.
  bool has_length(const Origin& known, std::uint64_t length);

 private:
  enum class Step { kUnchanged, kComplete, kUnmarkedEnd, kMoreToCome, kStartOver };

  Step request(const Origin& known, bool overlap);
  Response send(const Request& request);
  bool is_resumable() const;
  bool continues_part(const Response& response) const;
  Origin origin_of(const Response& response) const;
  bool decodes() const;

  const ListedFile& file_;
  const FileState& state_;
  HttpClient& client_;
  Pacing& pacing_;
  Received received_;
};

}  // namespace kognac::fetch
