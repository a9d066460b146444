#include "driver/pipeline/fingerprint.hpp"

#include <fmt/core.h>

#include "kognac/pipeline.hpp"

namespace kognac::driver {

std::string changed_settings(const Fingerprint& before, const Fingerprint& now) {
  constexpr std::size_t kLongestShownValue = 24;  // Fingerprints and IRIs are longer.
  std::string text;
  for (const auto& [name, value] : now) {
    const auto old = before.find(name);
    if (stage_named(name) || (old != before.end() && old->second == value)) continue;
    text += (text.empty() ? "" : ", ") + name + " changed";
    if (old != before.end() && std::max(old->second.size(), value.size()) <= kLongestShownValue) {
      text += fmt::format(" from {} to {}", old->second, value);
    }
  }
  for (const auto& [name, value] : before) {
    if (!now.contains(name) && !stage_named(name))
      text += (text.empty() ? "" : ", ") + name + " changed";
  }
  return text;
}

}  // namespace kognac::driver
