#pragma once

#include <cstdlib>
#include <filesystem>

namespace kognac {

/// For the temporary files of commands that only read. Not /tmp, which is often in RAM.
inline std::filesystem::path temporary_folder() {
  const char* const named = std::getenv("TMPDIR");
  return named != nullptr && *named != '\0' ? named : "/var/tmp";
}

}  // namespace kognac
