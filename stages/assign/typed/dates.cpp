#include <array>
#include <cstdint>

#include "assign/typed/key_bytes.hpp"
#include "assign/typed/lexical_forms.hpp"

namespace kognac::assign {
namespace {

constexpr int kDaySeconds = 24 * 60 * 60;

int value_of_digits(std::string_view digits) {
  int value = 0;
  for (const char digit : digits) value = 10 * value + (digit - '0');
  return value;
}

/// A year of the Gregorian calendar, with four digits or more. The year before 1 is 0.
struct Year {
  bool is_leap() const {
    const int last = value_of_digits(std::string_view(digits).substr(digits.size() - 4));
    return last % 4 == 0 && (last % 100 != 0 || last % 400 == 0);
  }

  /// Month 13 gives the length of the year.
  int days_before(int month) const {
    constexpr std::array kDays{0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    return kDays.at(month - 1) + (month > 2 && is_leap() ? 1 : 0);
  }

  int seconds() const { return days_before(13) * kDaySeconds; }

  /// Moves to the year before or after.
  void step(bool back) {
    if (without_last_zeros(digits).empty()) negative = back;
    const bool grows = negative == back;
    digits.insert(0, 1, '0');
    auto digit = digits.rbegin();
    for (; *digit == (grows ? '9' : '0'); ++digit) *digit = grows ? '0' : '9';
    *digit = static_cast<char>(*digit + (grows ? 1 : -1));
  }

  bool negative = false;
  std::string digits;
};

/// Reads a date or dateTime as a year and the time since its start.
class DateReader {
 public:
  explicit DateReader(std::string_view text) : reader_(text) {}

  bool take_date() {
    year_.negative = reader_.take('-');
    year_.digits = reader_.take_digits();
    if (year_.digits.size() < 4 || (year_.digits.size() > 4 && year_.digits[0] == '0'))
      return false;
    int month = 0;
    int day = 0;
    if (!take_field('-', 12, month) || !take_field('-', 31, day) || month == 0) return false;
    seconds_ = (year_.days_before(month) + day - 1) * kDaySeconds;
    return day >= 1 && day <= year_.days_before(month + 1) - year_.days_before(month);
  }

  bool take_time() {
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!take_field('T', 24, hour) || !take_field(':', 59, minute) ||
        !take_field(':', 59, second)) {
      return false;
    }
    if (reader_.take('.') && (fraction_ = reader_.take_digits()).empty()) return false;
    fraction_ = without_last_zeros(fraction_);
    seconds_ += (hour * 60 + minute) * 60 + second;
    return hour < 24 || (minute == 0 && second == 0 && fraction_.empty());
  }

  bool take_zone_and_end() {
    if (reader_.at_end() || reader_.take('Z')) return reader_.at_end();
    const bool east = LexicalReader(reader_).take('+');
    int hour = 0;
    int minute = 0;
    if (!take_field(east ? '+' : '-', 14, hour) || !take_field(':', hour < 14 ? 59 : 0, minute)) {
      return false;
    }
    seconds_ += (east ? -60 : 60) * (hour * 60 + minute);
    return reader_.at_end();
  }

  void append_to(std::string& key) {
    if (seconds_ < 0) {
      year_.step(/*back=*/true);
      seconds_ += year_.seconds();
    } else if (seconds_ >= year_.seconds()) {
      seconds_ -= year_.seconds();
      year_.step(/*back=*/false);
    }
    Decimal{year_.negative, year_.digits, {}}.append_to(key);
    append_big_endian(static_cast<std::uint32_t>(seconds_), key);
    key.append(fraction_).push_back('\0');
  }

 private:
  /// Takes a separator and two digits.
  bool take_field(char separator, int most, int& field) {
    if (!reader_.take(separator)) return false;
    const std::string_view digits = reader_.take_digits();
    if (digits.size() != 2) return false;
    field = value_of_digits(digits);
    return field <= most;
  }

  LexicalReader reader_;
  Year year_;
  int seconds_ = 0;  ///< In UTC, and so perhaps outside the year.
  std::string_view fraction_;
};

}  // namespace

bool append_date(std::string_view text, std::string_view datatype, std::string& key) {
  if (datatype != "date" && datatype != "dateTime") return false;
  DateReader date(text);
  if (!date.take_date() || (datatype == "dateTime" && !date.take_time())) return false;
  if (!date.take_zone_and_end()) return false;
  date.append_to(key);
  return true;
}

}  // namespace kognac::assign
