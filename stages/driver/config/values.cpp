#include "driver/config/values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>

#include "driver/config/nearest.hpp"
#include "driver/config/variables.hpp"
#include "input/rdf/unicode.hpp"
#include "storage/units.hpp"

namespace kognac::driver {
namespace {

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = ascii_lower(c);
  return lower;
}

struct Quantity {
  double number = 0;
  std::string unit;  ///< In lower case.
};

std::optional<Quantity> parse_quantity(std::string_view text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789."));
  double number = 0;
  const char* const last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, number);
  if (error != std::errc() || end != last) return std::nullopt;
  text.remove_prefix(std::min(text.find_first_not_of(' ', digits.size()), text.size()));
  return Quantity{number, lower_case(text)};
}

std::optional<double> bytes_in_unit(std::string_view unit) {
  if (unit.empty() || unit == "b") return 1;
  const std::size_t prefix = std::string_view("kmgt").find(unit.front());
  if (prefix == std::string_view::npos) return std::nullopt;
  unit.remove_prefix(1);
  if (unit == "b") return std::pow(1000, prefix + 1);
  if (unit.empty() || unit == "i" || unit == "ib") return std::pow(1024, prefix + 1);
  return std::nullopt;
}

// So that messages show the value that was judged.
Setting expanded(const Setting& setting, std::string_view what) {
  if (setting.shape != Setting::Shape::kText) setting.expected(what);
  Setting result = setting;
  result.text = expand_variables(setting);
  if (result.text.empty() || result.text.find('\0') != std::string::npos) result.expected(what);
  return result;
}

}  // namespace

std::optional<std::uint64_t> parse_count(std::string_view text) {
  std::uint64_t count = 0;
  const char* const last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, count);
  if (error != std::errc() || end != last) return std::nullopt;
  return count;
}

std::optional<std::uint64_t> parse_size(std::string_view text) {
  constexpr double kLargestSize = 0x1p60;
  const auto quantity = parse_quantity(text);
  if (!quantity) return std::nullopt;
  const auto unit = bytes_in_unit(quantity->unit);
  if (!unit || quantity->number * *unit > kLargestSize) return std::nullopt;
  return static_cast<std::uint64_t>(quantity->number * *unit);
}

std::string as_text(const Setting& setting, std::string_view what) {
  return expanded(setting, what).text;
}

std::string as_path(const Setting& setting) {
  std::string path = as_text(setting, "a path");
  if (!path.starts_with("~/")) return path;
  const char* const home = std::getenv("HOME");
  if (home == nullptr) setting.refuse(setting.key + " starts with ~, but HOME is not set");
  return home + path.substr(1);
}

bool as_flag(const Setting& setting) {
  const Setting value = expanded(setting, "true or false");
  const std::string word = lower_case(value.text);
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  value.expected("true or false");
}

std::uint64_t as_count(const Setting& setting, std::uint64_t least, std::uint64_t most) {
  const std::string what = most == kLargestCount
                               ? fmt::format("a whole number, {} or more", least)
                               : fmt::format("a whole number from {} to {}", least, most);
  const Setting value = expanded(setting, what);
  const auto count = parse_count(value.text);
  if (!count || *count < least || *count > most) value.expected(what);
  return *count;
}

std::uint64_t as_size(const Setting& setting, std::uint64_t least) {
  constexpr std::string_view kWhat = "a size such as 512MiB or 2GiB";
  const Setting value = expanded(setting, kWhat);
  const auto size = parse_size(value.text);
  if (!size) value.expected(kWhat);
  if (*size < least) {
    value.expected(least >= kMiB ? fmt::format("at least {}MiB", divide_up(least, kMiB))
                                 : fmt::format("at least {} bytes", least));
  }
  return *size;
}

double as_share(const Setting& setting) {
  constexpr std::string_view kWhat = "a share from 0% to 100%";
  const Setting value = expanded(setting, kWhat);
  const auto share = parse_quantity(value.text);
  if (!share || share->number > 100 || (share->unit != "%" && value.text != "0")) {
    value.expected(kWhat);
  }
  return share->number / 100;
}

std::size_t as_choice(const Setting& setting, const std::vector<std::string>& choices) {
  const std::string what = list_of_choices(choices);
  const Setting value = expanded(setting, what);
  const auto found = std::ranges::find(choices, lower_case(value.text));
  if (found == choices.end()) {
    value.expected(fmt::format("{} (the nearest is {})", what, nearest(value.text, choices)));
  }
  return found - choices.begin();
}

std::span<const Setting> as_list(const Setting& setting) {
  if (setting.shape == Setting::Shape::kEmpty) return {};
  if (setting.shape == Setting::Shape::kList) return setting.children;
  return {&setting, 1};
}

}  // namespace kognac::driver
