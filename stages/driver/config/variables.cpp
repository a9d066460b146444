#include "driver/config/variables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <string_view>

namespace kognac::driver {
namespace {

constexpr unsigned kDeepestDefault = 16;

// Where the "${" that `text` starts with closes.
std::size_t closing_brace(std::string_view text, const Setting& setting) {
  unsigned depth = 0;
  for (std::size_t i = 0; i < text.size() && depth <= kDeepestDefault; ++i) {
    if (text[i] == '{') ++depth;
    if (text[i] == '}' && --depth == 0) return i;
  }
  setting.refuse(setting.key + " has a ${ that no } closes");
}

bool is_variable_name(std::string_view name) {
  return !name.empty() &&
         std::ranges::all_of(name, [](unsigned char c) { return std::isalnum(c) || c == '_'; });
}

std::string expand_text(std::string_view text, const Setting& setting);

std::string value_of_reference(std::string_view reference, const Setting& setting) {
  const std::size_t separator = reference.find(":-");
  const std::string name(reference.substr(0, separator));
  if (!is_variable_name(name)) {
    setting.refuse(fmt::format("{} has ${{{}}}; expected ${{NAME}} or ${{NAME:-default}}",
                               setting.key, reference));
  }
  const char* const value = std::getenv(name.c_str());
  if (value != nullptr && *value != '\0') return value;
  if (separator != std::string_view::npos) {
    return expand_text(reference.substr(separator + 2), setting);
  }
  setting.refuse(fmt::format("{0} uses ${{{1}}}, which is {2}; set it, or write ${{{1}:-default}}",
                             setting.key, name, value == nullptr ? "not set" : "empty"));
}

std::string expand_text(std::string_view text, const Setting& setting) {
  std::string result;
  while (!text.empty()) {
    std::size_t taken = 1;
    if (text.starts_with("$${")) {
      result += "${";
      taken = 3;
    } else if (text.starts_with("${")) {
      taken = closing_brace(text, setting) + 1;
      result += value_of_reference(text.substr(2, taken - 3), setting);
    } else {
      result += text.front();
    }
    text.remove_prefix(taken);
  }
  return result;
}

}  // namespace

std::string expand_variables(const Setting& setting) { return expand_text(setting.text, setting); }

}  // namespace kognac::driver
