#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string_view>

namespace kognac::cli {

/// Calls `take` with each line of a text that is not blank, trimmed, whatever the encoding and the
/// line ends. Calls `before_waiting` before each read, so that a partner gets its answers.
void read_lines(const std::filesystem::path& path, std::size_t longest_line,
                const std::function<void(std::string_view)>& take,
                const std::function<void()>& before_waiting);

}  // namespace kognac::cli
