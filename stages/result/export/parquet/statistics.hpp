#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace kognac::parquet {

/// Bounds on the values of a column chunk, as their plain bytes. Readers skip a row group by them.
struct Bounds {
  std::string min;
  std::string max;
  bool min_is_exact = true;
  bool max_is_exact = true;
};

/// Finds short bounds on UTF-8 strings of any length.
class StringBounds {
 public:
  static constexpr std::size_t kLongestBound = 64;

  void add(std::string_view value) {
    value = value.substr(0, kLongestBound + 1);
    if (empty_ || value < min_) min_ = value;
    if (empty_ || value > max_) max_ = value;
    empty_ = false;
  }

  /// Both are UTF-8. Nothing if there was no value, or if no short string is above them all.
  std::optional<Bounds> finish() const;

 private:
  bool empty_ = true;
  std::string min_;  ///< One byte more than a bound, to tell whether a value was cut.
  std::string max_;
};

}  // namespace kognac::parquet
