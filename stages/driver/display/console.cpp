#include "driver/display/console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>

#include "input/rdf/printable.hpp"
#include "storage/files/commit.hpp"

namespace kognac::cli {

void print_data(std::string_view data) {
  File::duplicate(STDOUT_FILENO, "standard output").write(data);
}

void write_document(const fs::path& path, std::string_view content) {
  if (path == "-") return print_data(content);
  // Renaming would replace a link, a pipe or a device such as /dev/stdout.
  if (fs::is_symlink(path) || fs::is_other(path)) return File::create(path).write(content);
  make_folders(fs::absolute(path).parent_path());
  commit_file(path, content);
}

void print_message(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void print_notice(std::string_view text) {
  std::string lines = fmt::format("{}: ", kProgram);
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;) {
    lines += printable(text.substr(0, end)) + "\n  ";
    text.remove_prefix(end + 1);
  }
  print_message(lines + printable(text) + "\n");
}

}  // namespace kognac::cli
