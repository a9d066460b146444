#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "driver/display/display.hpp"
#include "kognac/pipeline.hpp"

namespace kognac::cli {

/// One JSON object a line, each with `time` and `event`.
std::unique_ptr<Display> make_json_display();

/// The last such line of a run that failed.
void print_json_error(std::string_view message, int exit_code);

std::string status_json(const RunPlan& plan);

}  // namespace kognac::cli
