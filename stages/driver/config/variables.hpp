#pragma once

#include <string>

#include "driver/config/setting.hpp"

namespace kognac::driver {

/// The setting's text with ${VAR} and ${VAR:-default} replaced from the environment, as a shell
/// would, and "$${" by "${". Refuses a variable that has neither a value nor a default: under
/// cron, an empty one would quietly turn "${DATA}/out" into "/out".
std::string expand_variables(const Setting& setting);

}  // namespace kognac::driver
