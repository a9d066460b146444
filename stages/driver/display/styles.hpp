#pragma once

#include <memory>
#include <string_view>

#include "driver/display/display.hpp"
#include "driver/display/json.hpp"
#include "driver/display/text.hpp"

namespace kognac::cli {

/// `style` is "bar", "lines", "json", "none", or "auto" for a bar on a terminal and lines
/// elsewhere.
inline std::unique_ptr<Display> make_display(std::string_view style) {
  if (style == "none") return std::make_unique<Display>();
  if (style == "json") return make_json_display();
  if (style == "bar" || (style == "auto" && on_terminal())) return make_bar_display();
  return make_line_display();
}

}  // namespace kognac::cli
