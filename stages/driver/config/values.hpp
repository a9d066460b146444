#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "driver/config/setting.hpp"

// Each `as_` function expands ${VAR} and ${VAR:-default}, and refuses a malformed value.
namespace kognac::driver {

inline constexpr std::uint64_t kLargestCount = std::numeric_limits<std::uint64_t>::max();
inline constexpr std::uint64_t kMostThreads = 4096;

/// Decimal digits and nothing else.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// "1048576", "64MiB", "1.5 GiB", "2G" (binary), "2GB" (decimal).
std::optional<std::uint64_t> parse_size(std::string_view text);

/// Never empty. `what` says what the text stands for.
std::string as_text(const Setting& setting, std::string_view what);

/// Also expands a leading "~/".
std::string as_path(const Setting& setting);

bool as_flag(const Setting& setting);
std::uint64_t as_count(const Setting& setting, std::uint64_t least = 0,
                       std::uint64_t most = kLargestCount);
std::uint64_t as_size(const Setting& setting, std::uint64_t least = 0);

/// A percentage, as a number from 0 to 1.
double as_share(const Setting& setting);

/// The index of the value in `choices`.
std::size_t as_choice(const Setting& setting, const std::vector<std::string>& choices);

/// A single value stands for a list of one.
std::span<const Setting> as_list(const Setting& setting);

}  // namespace kognac::driver
