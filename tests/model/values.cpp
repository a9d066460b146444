#include "model/values.hpp"

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <regex>

namespace kognac::model {
namespace {

/// The lexical form and the datatype's name, if that is one of XML Schema's.
std::pair<std::string, std::string> split_literal(const Term& term) {
  const std::string marker = "\"^^<http://www.w3.org/2001/XMLSchema#";
  const std::size_t at = term.find(marker);
  if (term[0] != '"' || at == std::string::npos || term.back() != '>') return {};
  return {term.substr(1, at - 1),
          term.substr(at + marker.size(), term.size() - at - marker.size() - 1)};
}

Wide wide_of(const std::string& text) {
  Wide value = 0;
  for (const char digit : text) value = digit >= '0' ? 10 * value + (digit - '0') : 0;
  return text.starts_with('-') ? -value : value;
}

/// Pads both sides of the point to a fixed width, and gives a negative number's complement.
Number decimal_of(const std::string& text) {
  const std::size_t start = text.find_first_not_of("+-");
  const std::size_t point = std::min(text.find('.'), text.size());
  std::string digits = std::string(400 - (point - start), '0') + text.substr(start);
  std::erase(digits, '.');
  digits.resize(1500, '0');
  if (text[0] != '-' || digits == std::string(1500, '0')) return {1, digits};
  for (char& digit : digits) digit = static_cast<char>('9' - digit + '0');
  return {-1, digits};
}

Number binary_of(double value) {
  if (std::isnan(value)) return {3, ""};
  if (std::isinf(value)) return {value < 0 ? -2 : 2, ""};
  std::array<char, 1500> text{};
  const int size = std::snprintf(text.data(), text.size(), "%.1100f", value);
  return decimal_of(std::string(text.data(), size));
}

bool fits_integer_type(const std::string& text, const std::string& type) {
  const std::map<std::string, int> bits{{"byte", 8}, {"short", 16}, {"int", 32}, {"long", 64}};
  const std::map<std::string, int> unsigned_bits{
      {"unsignedByte", 8}, {"unsignedShort", 16}, {"unsignedInt", 32}, {"unsignedLong", 64}};
  const auto order = decimal_of(text) <=> decimal_of("0");
  if (bits.contains(type)) {
    const Wide limit = Wide{1} << (bits.at(type) - 1);
    return text.size() < 38 && wide_of(text) >= -limit && wide_of(text) < limit;
  }
  if (unsigned_bits.contains(type)) {
    return text.size() < 38 && std::is_gteq(order) &&
           wide_of(text) < Wide{1} << unsigned_bits.at(type);
  }
  return type == "integer" || (type == "positiveInteger" && std::is_gt(order)) ||
         (type == "nonNegativeInteger" && std::is_gteq(order)) ||
         (type == "negativeInteger" && std::is_lt(order)) ||
         (type == "nonPositiveInteger" && std::is_lteq(order));
}

/// Days since the start of a year that is long before any other, and divisible by 400.
Wide day_number(Wide year, int month, int day) {
  year += wide_of("4" + std::string(30, '0'));
  const Wide leap_years = month > 2 ? year : year - 1;
  constexpr std::array kLengths{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  for (int before = 1; before < month; ++before) day += kLengths.at(before - 1);
  return 365 * year + leap_years / 4 - leap_years / 100 + leap_years / 400 + day;
}

}  // namespace

std::optional<Number> number_in(const Term& term) {
  static const std::regex kInteger(R"([+-]?\d+)");
  static const std::regex kDecimal(R"([+-]?(\d+(\.\d*)?|\.\d+))");
  static const std::regex kBinary(R"([+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|[+-]?INF|NaN)");
  const auto [text, type] = split_literal(term);
  if (type == "decimal" && std::regex_match(text, kDecimal)) return decimal_of(text);
  if ((type == "double" || type == "float") && std::regex_match(text, kBinary)) {
    return binary_of(type == "float" ? std::strtof(text.c_str(), nullptr)
                                     : std::strtod(text.c_str(), nullptr));
  }
  if (std::regex_match(text, kInteger) && fits_integer_type(text, type)) return decimal_of(text);
  return std::nullopt;
}

std::optional<Instant> instant_in(const Term& term) {
  static const std::regex kForm(
      R"((-?(?:[1-9]\d{3,}|0\d{3}))-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01]))"
      R"((?:T((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?))?)"
      R"((?:Z|([+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00)))?)");
  const auto [text, type] = split_literal(term);
  std::smatch parts;
  if (!std::regex_match(text, parts, kForm) || type != (parts[4].matched ? "dateTime" : "date")) {
    return std::nullopt;
  }
  const Wide year = wide_of(parts[1]);
  const int month = std::stoi(parts[2]);
  const Wide day = day_number(year, month, std::stoi(parts[3]));
  if (day >= day_number(year, month + 1, 1)) return std::nullopt;

  const std::string time = parts[4].matched ? parts[4].str() : "00:00:00";
  const std::string zone = parts[5].matched ? parts[5].str() : "+00:00";
  const auto minutes = [](const std::string& clock) {
    return wide_of(clock.substr(0, 2)) * 60 + wide_of(clock.substr(3, 2));
  };
  const Wide minute =
      day * 1440 + minutes(time) + (zone[0] == '+' ? -1 : 1) * minutes(zone.substr(1));
  std::string fraction = time.substr(std::min<std::size_t>(time.size(), 9));
  fraction.resize(100, '0');
  return Instant{minute * 60 + wide_of(time.substr(6, 2)), fraction};
}

}  // namespace kognac::model
