#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace kognac::fetch {

struct ContentRange {
  std::uint64_t first = 0;
  std::uint64_t end = 0;  ///< One past the last byte.
  std::optional<std::uint64_t> total;
};

/// The head of the last response to a request, after any redirects. Sections are of RFC 9110.
struct Response {
  long status = 0;
  bool multiplexed = false;                   ///< HTTP/2 or later.
  std::string path;                           ///< Of the URL that answered.
  std::map<std::string, std::string> fields;  ///< By their names in lower case.

  std::string field(const std::string& name) const;

  /// Whether the body's end is marked. If only the connection's end marks it, a cut cannot be seen.
  bool is_framed() const;
  bool is_encoded() const;
  std::optional<std::uint64_t> content_length() const;

  /// Nothing unless it is one valid range of bytes (14.4).
  std::optional<ContentRange> content_range() const;

  /// What names this version of the file: the entity tag, or else the modification date, unless
  /// that is so recent that the file may change again under it (8.8.2.2). Empty if neither.
  std::string validator() const;

  /// Whether the response names another version than `known` does, by weak comparison (8.8.3.2).
  bool contradicts(const std::string& known) const;

  /// From seconds or a date (10.2.3). A date is measured on the server's clock.
  std::optional<std::chrono::seconds> retry_after() const;
};

bool is_entity_tag(const std::string& validator);

/// Whether equal validators promise equal bytes, so that ranges may be joined (15.3.7.3).
bool is_strong(const std::string& validator);

}  // namespace kognac::fetch
