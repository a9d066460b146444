#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "driver/cli/command.hpp"
#include "kognac/result.hpp"

// What the commands that answer questions share.

namespace kognac::cli {

/// The exit code where a term or an ID is absent.
inline constexpr int kAbsent = 1;

/// Lines for standard output, written many at a time.
class Lines {
 public:
  Lines& add(std::string_view text);
  Lines& add(std::uint64_t number) { return add(std::to_string(number)); }
  void flush();

 private:
  std::string buffer_;
};

/// Says on standard error that the term is absent, and what it may have meant.
void report_absent(const Result& result, std::string_view query);

/// Tries well-known prefixes too, and reports a term that is absent.
std::optional<Id> resolve_or_report(const Result& result, std::string_view query);

Parameter limit_option();
std::uint64_t limit_of(const Arguments& arguments);

/// Says, unless under --quiet, that all triples are read for want of that index.
void hint_at_index(const Arguments& arguments, std::string_view order);

}  // namespace kognac::cli
