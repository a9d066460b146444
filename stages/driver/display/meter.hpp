#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "kognac/pipeline.hpp"

namespace kognac::cli {

/// How far one piece of work has come.
struct Reading {
  std::string_view task;
  bool counts_bytes = false;
  std::uint64_t done = 0;
  std::uint64_t total = 0;  ///< 0 while unknown.
  double seconds = 0;
  std::uint64_t memory = 0;
};

Reading reading_of(const RunProgress& progress);

/// Turns successive readings into a rate and a time left.
class Meter {
 public:
  void take(const Reading& reading);

  /// "scan  43%  120.0 MiB/s  180.2 MiB RAM  0:12 left".
  std::string line() const;

  /// The same with a bar, in under `columns` columns. Parts are left out until it fits.
  std::string bar(std::size_t columns, bool unicode) const;

 private:
  std::optional<double> rate() const;
  double share() const;
  std::string amount_text() const;
  std::string rate_text() const;
  std::string time_text() const;

  Reading first_;  ///< A resumed task leaps ahead at once, so the rate counts from here.
  Reading last_;
};

/// "0:07", "12:34", "1:02:03".
std::string format_clock(double seconds);

}  // namespace kognac::cli
