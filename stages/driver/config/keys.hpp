#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "driver/config/config.hpp"
#include "driver/config/setting.hpp"

namespace kognac::driver {

struct ConfigKey {
  std::string_view name;
  void (*apply)(const Setting&, Config&);
};

/// Every key, in the order in which to apply them: a later one may refine an earlier one.
std::span<const ConfigKey> key_table();

[[noreturn]] void refuse_unknown_key(const Setting& setting, const std::vector<std::string>& known);
[[noreturn]] void refuse_repeated_key(const Setting& setting, const Setting& first);

}  // namespace kognac::driver
