#include "driver/display/console.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "input/rdf/printable.hpp"
#include "storage/files/commit.hpp"

namespace kognac::cli {

namespace {

std::size_t unfinished_character(std::string_view text) {
  for (std::size_t size = 1; size <= std::min<std::size_t>(text.size(), 3); ++size) {
    const auto byte = static_cast<unsigned char>(text[text.size() - size]);
    if ((byte & 0xC0U) != 0x80U) return std::cmp_greater(std::countl_one(byte), size) ? size : 0;
  }
  return 0;
}

std::string for_terminal(std::string_view data) {
  static std::string held_back;
  const std::string text = held_back.append(data);
  std::string_view rest(text.data(), text.size() - unfinished_character(text));
  held_back = text.substr(rest.size());
  std::string shown;
  for (std::size_t end = 0; (end = rest.find_first_of("\t\n")) != std::string_view::npos;) {
    shown += printable(rest.substr(0, end)) + rest[end];
    rest.remove_prefix(end + 1);
  }
  return shown + printable(rest);
}

}  // namespace

void print_data(std::string_view data) {
  static const bool kToTerminal = ::isatty(STDOUT_FILENO) == 1;
  File output = File::duplicate(STDOUT_FILENO, "standard output");
  kToTerminal ? output.write(for_terminal(data)) : output.write(data);
}

void write_document(const fs::path& path, std::string_view content) {
  if (path == "-") return print_data(content);
  // Renaming would replace a link, a pipe or a device such as /dev/stdout.
  if (fs::is_symlink(path) || fs::is_other(path)) return File::create(path).write(content);
  make_folders(fs::absolute(path).parent_path());
  commit_file(path, content);
}

// Not through `File`, since a run that is being stopped must still say so.
void print_message(std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = ::write(STDERR_FILENO, text.data(), text.size());
    pollfd wanted{STDERR_FILENO, POLLOUT, 0};
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EAGAIN || ::poll(&wanted, 1, -1) < 0) {
      return;
    }
  }
}

void print_notice(std::string_view text) {
  std::string lines = fmt::format("{}: ", kProgram);
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;) {
    lines += printable(text.substr(0, end)) + "\n  ";
    text.remove_prefix(end + 1);
  }
  print_message(lines + printable(text) + "\n");
}

void print_warning(const std::string& text) { print_notice("warning: " + text); }

}  // namespace kognac::cli
