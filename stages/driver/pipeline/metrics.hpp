#pragma once

#include "driver/config/config.hpp"

namespace kognac::driver {

/// Replaces `config.metrics`, in Prometheus' text format. The figures of the graph are those of
/// whatever is current, so they outlast a failed run; so does the time of the last success.
void write_metrics(const Config& config, const RunSummary& summary, int exit_code);

}  // namespace kognac::driver
