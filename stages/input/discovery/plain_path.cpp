#include "input/discovery/plain_path.hpp"

namespace kognac {

std::filesystem::path plain_path(const std::filesystem::path& path) {
  std::filesystem::path plain;
  for (const std::filesystem::path& part : path) {
    std::error_code ignored;
    if (part == ".." && plain.has_filename() && plain.filename() != ".." &&
        is_directory(std::filesystem::symlink_status(plain, ignored))) {
      plain = plain.parent_path();
    } else if (part != ".") {
      plain /= part;
    }
  }
  return plain.empty() ? "." : plain;
}

}  // namespace kognac
