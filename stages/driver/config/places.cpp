#include "driver/config/places.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

namespace kognac::driver {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kCapitalsAndDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

std::string leading_name(std::string_view text) {
  const auto end =
      std::ranges::find_if(text, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_'; });
  return {text.begin(), end};
}

bool is_in_capitals(std::string_view name) {
  return !name.empty() && name.find_first_not_of(kCapitalsAndDigits) == std::string_view::npos &&
         std::isdigit(static_cast<unsigned char>(name[0])) == 0;
}

std::optional<PathMistake> mistake_in_start(std::string_view path) {
  const std::string_view first = path.substr(0, path.find('/'));
  const std::string_view rest = path.substr(first.size());
  if ((first.size() == 2 && first[1] == ':') || first.find(":\\") == 1) {
    return PathMistake{"is a Windows path; give the Linux path of that folder", true};
  }
  if (first.ends_with(':') && rest.starts_with("//")) {
    return PathMistake{
        "is a URL, but only a local path can be written to; mount that place, or copy the files "
        "there afterwards",
        true};
  }
  if ((first.ends_with(':') && !rest.empty()) ||
      first.find(':', first.find('@')) != std::string_view::npos) {
    return PathMistake{
        "names another machine, but only a local path can be written to; mount that place, or copy "
        "the files there afterwards",
        true};
  }
  if (first.starts_with('~')) {
    return PathMistake{"starts with a ~ that nothing has expanded; write the folder out", true};
  }
  for (const std::string_view quote : {"\"", "'", "`", "\u201C", "\u201E", "\u2018"}) {
    if (first.starts_with(quote))
      return PathMistake{"has quotes as part of its name; remove them", true};
  }
  return std::nullopt;
}

std::optional<PathMistake> mistake_in_part(std::string_view part) {
  if (std::ranges::any_of(part, [](unsigned char c) { return c < ' '; })) {
    return PathMistake{
        "holds a line end or another control character; look for a backslash within double quotes, "
        "or for Windows line ends",
        true};
  }
  if (const std::size_t dollar = part.find('$'); dollar != std::string_view::npos) {
    const std::string name = leading_name(part.substr(dollar + 1));
    if (part.substr(dollar).starts_with("$(")) {
      return PathMistake{
          "holds a command that nothing has run; put its output into a variable, and write ${NAME}",
          true};
    }
    if (!name.empty()) {
      return PathMistake{
          fmt::format("holds ${0}, which nothing has expanded; in a config, write ${{{0}}}", name),
          is_in_capitals(name) || std::getenv(name.c_str()) != nullptr};
    }
  }
  if (part.size() > 2 && part.starts_with('%') && part.ends_with('%') &&
      is_in_capitals(leading_name(part.substr(1)))) {
    return PathMistake{"holds a Windows variable; in a config, write ${NAME}", true};
  }
  if (part.find('*') != std::string_view::npos || part.find("{{") != std::string_view::npos) {
    return PathMistake{"is a pattern or a template, but must name one place", true};
  }
  return std::nullopt;
}

}  // namespace

std::optional<PathMistake> find_path_mistake(std::string_view path, const fs::path& base) {
  std::optional<PathMistake> mistake = mistake_in_start(path);
  fs::path reached = base;
  for (const fs::path& part : fs::path(path)) {
    reached /= part;
    if (!mistake) mistake = mistake_in_part(part.native());
    if (mistake) break;
  }
  std::error_code ignored;
  if (mistake && fs::exists(reached, ignored)) mistake->certain = false;
  return mistake;
}

bool lies_within(const fs::path& inner, const fs::path& outer) {
  std::error_code error;
  const fs::path relative = fs::relative(fs::absolute(inner), fs::absolute(outer), error);
  return !error && !relative.empty() && *relative.begin() != "..";
}

}  // namespace kognac::driver
