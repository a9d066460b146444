#include "driver/fetch/url_list.hpp"

#include <unistd.h>

#include <climits>
#include <map>

#include "driver/fetch/text.hpp"
#include "input/charset/charset.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"
#include "storage/units.hpp"

namespace kognac::fetch {
namespace {

constexpr std::uint64_t kLargestList = 256 * kMiB;

std::string list_as_text(const fs::path& list) {
  std::error_code ignored;
  if (!fs::is_regular_file(list, ignored) || ::access(list.c_str(), R_OK) != 0) {
    fail(Failure::kMissingInput, "cannot read the list {}", list.native());
  }
  if (File::open(list).size() > kLargestList) {
    fail(Failure::kBadData, "{} is over {}, too large for a list of URLs", list.native(),
         format_bytes(kLargestList));
  }
  std::string text = text_to_utf8(read_file(list), list.native());
  if (!is_utf8(text) || text.find('\0') != std::string::npos) {
    fail(Failure::kBadData, "{} is not text; save it as UTF-8", list.native());
  }
  std::erase(text, '"');
  return text;
}

std::string_view take_line(std::string_view& text) {
  const std::size_t end = text.find_first_of("\r\n");
  const bool crlf = end != std::string_view::npos && text.substr(end).starts_with("\r\n");
  const std::string_view line = take_until(text, "\r\n");
  if (crlf) text.remove_prefix(1);
  return line;
}

std::string name_from_url(std::string_view url) {
  const std::string_view path = UrlParts(url).path;
  const std::string_view last = path.substr(path.rfind('/') + 1);
  std::string name;
  for (std::size_t at = 0; at < last.size(); ++at) {
    const bool escape = last[at] == '%' && at + 2 < last.size();
    const auto byte = escape ? as_number(last.substr(at + 1, 2), 16) : std::nullopt;
    name += byte ? static_cast<char>(*byte) : last[at];
    if (byte) at += 2;
  }
  return name;
}

bool is_safe_name(std::string_view name) {
  const auto forbidden = [](unsigned char c) { return c < ' ' || c == 0x7F || c == '/'; };
  return !name.empty() && name.size() <= NAME_MAX && !name.starts_with('.') &&
         std::ranges::none_of(name, forbidden);
}

}  // namespace

UrlParts::UrlParts(std::string_view url) {
  url = url.substr(0, url.find_first_of("?#"));
  if (includes(url, "://")) url.remove_prefix(url.find("://") + 3);
  const std::string_view authority = url.substr(0, url.find('/'));
  credentials = authority.substr(0, authority.rfind('@') + 1);
  server = authority.substr(credentials.size());
  path = url.substr(authority.size());
}

std::string without_credentials(std::string_view url) {
  const std::string_view credentials = UrlParts(url).credentials;
  return std::string(url).erase(credentials.data() - url.data(), credentials.size());
}

std::vector<ListedFile> read_url_list(const fs::path& list) {
  const std::string text = list_as_text(list);
  std::vector<ListedFile> files;
  std::map<std::string, std::string_view> url_of;
  std::string_view rest = text;
  for (std::uint64_t number = 1; !rest.empty(); ++number) {
    const auto refuse = [&](const std::string& cause) {
      fail(Failure::kBadData, "{}:{}: {}", list.native(), number, cause);
    };
    std::string_view line = trimmed(take_line(rest));
    if (line.empty() || line.starts_with('#')) continue;
    const std::string_view url = take_until(line, kBlanks);
    if (!url.starts_with("http://") && !url.starts_with("https://")) {
      refuse(fmt::format("'{}' is not an HTTP or HTTPS URL", without_credentials(url)));
    }
    std::string name(trimmed(line));
    if (name.empty() || name.starts_with('#')) name = name_from_url(url);
    if (!is_safe_name(name)) {
      std::ranges::replace(name, '\0', '?');
      refuse(fmt::format("cannot save as '{}'; write a file name after the URL", name));
    }
    const auto [known, is_new] = url_of.emplace(name, url);
    if (known->second != url) {
      refuse(fmt::format("two URLs are named '{}'; write another after this URL", name));
    }
    if (is_new) files.push_back({std::string(url), std::move(name)});
  }
  if (files.empty()) fail(Failure::kBadData, "{} has no URL", list.native());
  return files;
}

}  // namespace kognac::fetch
