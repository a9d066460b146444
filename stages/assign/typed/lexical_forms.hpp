#pragma once

#include <string>
#include <string_view>

// The lexical forms of numbers and dates, by XML Schema 1.1, and their keys.

namespace kognac::assign {

// Each takes a lexical form and the name of its datatype within XML Schema's namespace. It appends
// to `key` and returns true if that is a valid value of its kind, and otherwise may spoil `key`.
bool append_number(std::string_view text, std::string_view datatype, std::string& key);
bool append_date(std::string_view text, std::string_view datatype, std::string& key);

/// A number of any length, with its digits before and after the point.
struct Decimal {
  void append_to(std::string& key) const;

  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
};

/// Takes a lexical form apart from the left.
class LexicalReader {
 public:
  explicit LexicalReader(std::string_view text) : rest_(text) {}

  bool at_end() const { return rest_.empty(); }

  /// Whether `wanted` was next.
  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// Takes a sign if there is one, and returns whether it was a minus.
  bool take_sign() { return !take('+') && take('-'); }

  /// Takes all the digits that are next.
  std::string_view take_digits() {
    std::size_t size = 0;
    while (size < rest_.size() && rest_[size] >= '0' && rest_[size] <= '9') ++size;
    const std::string_view digits = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return digits;
  }

 private:
  std::string_view rest_;
};

inline std::string_view without_last_zeros(std::string_view digits) {
  return digits.substr(0, digits.find_last_not_of('0') + 1);
}

}  // namespace kognac::assign
