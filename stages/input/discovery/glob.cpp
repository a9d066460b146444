#include "input/discovery/glob.hpp"

#include <fmt/core.h>
#include <fnmatch.h>

#include <algorithm>
#include <charconv>

#include "storage/fail.hpp"

namespace kognac {
namespace {

constexpr std::size_t kMostExpansions = 100'000;

using PathParts = std::span<const std::string>;

std::vector<std::string> parts_of(std::string_view path) {
  std::vector<std::string> parts;
  for (std::size_t start = 0, end = 0; start < path.size(); start = end + 1) {
    end = std::min(path.find('/', start), path.size());
    const std::string_view part = path.substr(start, end - start);
    if (!part.empty() && part != ".") parts.emplace_back(part);
  }
  return parts;
}

bool matches_start(PathParts glob, PathParts path) {
  if (glob.empty()) return true;
  if (path.empty()) return false;
  if (glob[0] == "**") {
    return matches_start(glob.subspan(1), path) || matches_start(glob, path.subspan(1));
  }
  return (glob[0] == path[0] || ::fnmatch(glob[0].c_str(), path[0].c_str(), 0) == 0) &&
         matches_start(glob.subspan(1), path.subspan(1));
}

// The numbers of "01..12"; none if `range` is no such thing.
std::vector<std::string> numbers_in(std::string_view range) {
  const char* const end = range.data() + range.size();
  std::uint32_t first = 0;
  std::uint32_t last = 0;
  const auto [dots, error] = std::from_chars(range.data(), end, first);
  if (error != std::errc() || !std::string_view(dots, end).starts_with("..")) return {};
  if (dots + 2 == end || std::from_chars(dots + 2, end, last).ptr != end) return {};
  const auto digits = dots - range.data();
  const auto width = range[0] == '0' && digits > 1 ? std::max(digits, end - dots - 2) : 1;
  std::vector<std::string> numbers;
  for (std::uint64_t number = std::min(first, last);
       number <= std::max(first, last) && numbers.size() <= kMostExpansions; ++number) {
    numbers.push_back(fmt::format("{:0{}}", number, width));
  }
  return numbers;
}

void expand_into(const std::string& pattern, std::vector<std::string>& patterns) {
  for (std::size_t open = 0; (open = pattern.find('{', open)) != std::string::npos; ++open) {
    if (open > 0 && pattern[open - 1] == '\\') continue;
    std::vector<std::string> choices(1);
    std::size_t close = open + 1;
    for (int depth = 0; close < pattern.size() && (depth > 0 || pattern[close] != '}'); ++close) {
      depth += pattern[close] == '{' ? 1 : pattern[close] == '}' ? -1 : 0;
      if (depth == 0 && pattern[close] == ',') {
        choices.emplace_back();
      } else {
        choices.back() += pattern[close];
      }
    }
    if (choices.size() == 1) choices = numbers_in(choices[0]);
    if (close == pattern.size() || choices.empty()) continue;
    for (const std::string& choice : choices) {
      expand_into(pattern.substr(0, open) + choice + pattern.substr(close + 1), patterns);
    }
    return;
  }
  if (patterns.size() == kMostExpansions) {
    fail(Failure::kBadConfig, "braces give more than {} names, such as {}; use * instead",
         kMostExpansions, pattern);
  }
  patterns.push_back(pattern);
}

}  // namespace

bool has_wildcard(std::string_view pattern) {
  return pattern.find_first_of("*?[") != std::string_view::npos;
}

std::vector<std::string> expand_braces(const std::string& pattern) {
  std::vector<std::string> patterns;
  expand_into(pattern, patterns);
  return patterns;
}

bool is_excluded(std::span<const std::string> globs, std::string_view path,
                 std::string_view full_path) {
  if (globs.empty()) return false;
  const std::vector<std::string> parts = parts_of(path);
  for (const std::string& braced : globs) {
    for (const std::string& glob : expand_braces(braced)) {
      const bool anchored = glob.find('/') < glob.size() - 1;
      if (matches_start(parts_of(anchored ? glob : "**/" + glob), parts)) return true;
      if (anchored && matches_start(parts_of(glob), parts_of(full_path))) return true;
    }
  }
  return false;
}

std::string glob_for(std::string_view name) {
  std::string glob;
  for (const char letter : name) {
    // Whatever a glob, YAML, a shell or a terminal would make something of.
    const bool is_plain = static_cast<unsigned char>(letter) >= ' ' &&
                          std::string_view("*[]{}\\\"'$\x7F").find(letter) == std::string::npos;
    glob += is_plain ? letter : '?';
  }
  return glob;
}

}  // namespace kognac
