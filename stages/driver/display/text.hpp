#pragma once

#include <memory>

#include "driver/display/display.hpp"

namespace kognac::cli {

/// One line that is redrawn, for a terminal.
std::unique_ptr<Display> make_bar_display();

/// Sparse lines with timestamps, for a log.
std::unique_ptr<Display> make_line_display();

/// Whether standard error can show a bar.
bool on_terminal();

}  // namespace kognac::cli
