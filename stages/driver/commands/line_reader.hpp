#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace kognac::cli {

/// Calls `take` with each line that is not blank, trimmed, whatever the encoding and the
/// line ends. Calls `before_waiting` if no more is at hand, so that a partner gets its answers.
void read_standard_input(std::size_t longest_line,
                         const std::function<void(std::string_view)>& take,
                         const std::function<void()>& before_waiting);

}  // namespace kognac::cli
