#include <algorithm>
#include <array>
#include <charconv>
#include <clocale>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "assign/typed/key_bytes.hpp"
#include "assign/typed/lexical_forms.hpp"

namespace kognac::assign {
namespace {

/// The first byte of a number's key.
enum NumberKind : char { kMinusInfinity, kNegative, kZero, kPositive, kInfinity, kNotANumber };

/// An empty bound is none.
struct IntegerType {
  std::string_view name;
  std::string_view least;
  std::string_view most;
};

constexpr auto kIntegerTypes = std::to_array<IntegerType>({
    {"integer", "", ""},
    {"nonNegativeInteger", "0", ""},
    {"positiveInteger", "1", ""},
    {"nonPositiveInteger", "", "0"},
    {"negativeInteger", "", "-1"},
    {"long", "-9223372036854775808", "9223372036854775807"},
    {"int", "-2147483648", "2147483647"},
    {"short", "-32768", "32767"},
    {"byte", "-128", "127"},
    {"unsignedLong", "0", "18446744073709551615"},
    {"unsignedInt", "0", "4294967295"},
    {"unsignedShort", "0", "65535"},
    {"unsignedByte", "0", "255"},
});

std::string_view without_first_zeros(std::string_view digits) {
  return digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
}

/// Takes a sign and digits, with or without a point. False if there is no digit.
bool take_decimal(LexicalReader& reader, Decimal& number) {
  number.negative = reader.take_sign();
  number.whole = reader.take_digits();
  if (reader.take('.')) number.fraction = reader.take_digits();
  return !number.whole.empty() || !number.fraction.empty();
}

bool append_decimal(std::string_view text, std::string& key) {
  LexicalReader reader(text);
  Decimal number;
  if (!take_decimal(reader, number) || !reader.at_end()) return false;
  number.append_to(key);
  return true;
}

bool append_integer(std::string_view text, const IntegerType& type, std::string& key) {
  const std::size_t start = key.size();
  if (text.find('.') != std::string_view::npos || !append_decimal(text, key)) return false;
  const auto compare_with = [own = std::string_view(key).substr(start)](std::string_view bound) {
    std::string other;
    return append_decimal(bound, other) ? own.compare(other) : 0;
  };
  return compare_with(type.least) >= 0 && compare_with(type.most) <= 0;
}

/// Appends every digit of a value, so that it compares exactly with decimals and integers.
void append_binary(double value, std::string& key) {
  if (std::isnan(value)) return key.push_back(kNotANumber);
  if (std::isinf(value)) return key.push_back(value < 0 ? kMinusInfinity : kInfinity);
  int power_of_two = 0;
  std::frexp(value, &power_of_two);
  // Each binary place after the point needs one decimal place.
  const int places = std::clamp(53 - power_of_two, 0, 1074);
  std::array<char, 1100> text;  // NOLINT(*-member-init): it is written before it is read.
  const char* end =
      std::to_chars(text.begin(), text.end(), value, std::chars_format::fixed, places).ptr;
  append_decimal({text.data(), end}, key);
}

/// A program that uses the library may have a locale whose decimal point is a comma.
locale_t c_locale() {
  static const locale_t kLocale =
      newlocale(LC_ALL_MASK, "C", nullptr);  // NOLINT(*-misplaced-const)
  if (kLocale == nullptr) throw std::bad_alloc();
  return kLocale;
}

bool is_floating_point(std::string_view text) {
  if (text == "INF" || text == "+INF" || text == "-INF" || text == "NaN") return true;
  LexicalReader reader(text);
  if (Decimal mantissa; !take_decimal(reader, mantissa)) return false;
  if (reader.take('e') || reader.take('E')) {
    reader.take_sign();
    if (reader.take_digits().empty()) return false;
  }
  return reader.at_end();
}

}  // namespace

// The kind, the place of the first digit, and the digits. All is inverted for a negative number.
void Decimal::append_to(std::string& key) const {
  std::string_view before = without_first_zeros(whole);
  std::string_view after = before.empty() ? without_first_zeros(fraction) : fraction;
  const std::size_t magnitude = before.size() - (fraction.size() - after.size());
  after = without_last_zeros(after);
  if (after.empty()) before = without_last_zeros(before);
  if (before.empty() && after.empty()) return key.push_back(kZero);

  key.push_back(negative ? kNegative : kPositive);
  const std::size_t start = key.size();
  append_big_endian(static_cast<std::uint32_t>(magnitude + (1U << 31U)), key);
  key.append(before).append(after).push_back('\0');
  for (std::size_t at = start; negative && at < key.size(); ++at) {
    key[at] = static_cast<char>(~static_cast<unsigned char>(key[at]));
  }
}

bool append_number(std::string_view text, std::string_view datatype, std::string& key) {
  if (datatype == "decimal") return append_decimal(text, key);
  if (datatype == "double" || datatype == "float") {
    if (!is_floating_point(text)) return false;
    const std::string terminated(text);
    append_binary(datatype == "float" ? strtof_l(terminated.c_str(), nullptr, c_locale())
                                      : strtod_l(terminated.c_str(), nullptr, c_locale()),
                  key);
    return true;
  }
  const auto* type = std::ranges::find(kIntegerTypes, datatype, &IntegerType::name);
  return type != kIntegerTypes.end() && append_integer(text, *type, key);
}

}  // namespace kognac::assign
