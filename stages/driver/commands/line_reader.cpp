#include "driver/commands/line_reader.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <string>
#include <vector>

#include "input/charset/text_input.hpp"
#include "storage/fail.hpp"
#include "storage/units.hpp"

namespace kognac::cli {
namespace {

bool more_comes_at_once() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  return ::poll(&input, 1, /*milliseconds*/ 2) > 0;
}

}  // namespace

void read_standard_input(std::size_t longest_line,
                         const std::function<void(std::string_view)>& take,
                         const std::function<void()>& before_waiting) {
  std::string line;
  const auto end_line = [&] {
    const std::size_t first = line.find_first_not_of(" \t");
    if (first != std::string::npos) {
      take(std::string_view(line).substr(first, line.find_last_not_of(" \t") + 1 - first));
    }
    line.clear();
  };
  const auto text = open_text("-");
  std::vector<char> buffer(64 * kKiB);
  while (const std::size_t count = text->read_some(buffer)) {
    const char* const end = buffer.data() + count;
    for (const char* next = buffer.data(); next != end;) {
      const char* const stop =
          std::find_if(next, end, [](char c) { return c == '\n' || c == '\r'; });
      line.append(next, stop);
      if (stop == end) break;
      end_line();
      next = stop + 1;
    }
    if (count < kKiB || !more_comes_at_once()) before_waiting();
    if (line.size() > longest_line) {
      fail(Failure::kBadData, "a line is longer than {}; give one term a line, or more --memory",
           format_bytes(longest_line));
    }
  }
  end_line();
}

}  // namespace kognac::cli
