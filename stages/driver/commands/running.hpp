#pragma once

#include <string>
#include <vector>

#include "driver/cli/command.hpp"
#include "kognac/pipeline.hpp"

// What the commands that run a pipeline share.
namespace kognac::cli {

Parameter config_operand();
Parameter set_option();
Parameter progress_option();
Parameter quiet_option();
std::vector<Parameter> with_run_options(std::vector<Parameter> parameters);

/// For `make_display`, from --progress and --quiet.
std::string progress_style(const Arguments& arguments);

int run_pipeline(const Pipeline& pipeline, const Arguments& arguments);

}  // namespace kognac::cli
