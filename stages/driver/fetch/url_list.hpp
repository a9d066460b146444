#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace kognac::fetch {

struct ListedFile {
  std::string url;
  std::string name;  ///< Unique in its list, not hidden, and with no slash or control character.
};

/// Reads one URL a line, each with an optional name, however an editor or a CSV export saved them.
/// Throws `Failure::kMissingInput`, or `Failure::kBadData` with the line.
std::vector<ListedFile> read_url_list(const std::filesystem::path& list);

/// Views into a URL. They leave out the query and the fragment.
struct UrlParts {
  explicit UrlParts(std::string_view url);

  std::string_view credentials;  ///< With their "@".
  std::string_view server;       ///< The host, and the port if there is one.
  std::string_view path;
};

/// The URL as messages show it, since cron mails them.
std::string without_credentials(std::string_view url);

}  // namespace kognac::fetch
