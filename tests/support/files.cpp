#include "support/files.hpp"

#include <cstdlib>

#include "storage/files/file.hpp"

namespace kognac::testing {

TempFolder::TempFolder() {
  std::string name = fs::temp_directory_path() / "kognac-test-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) throw_io_error("create", name);
  path_ = name;
}

TempFolder::~TempFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path TempFolder::write(const fs::path& name, std::string_view content) const {
  fs::path path = path_ / name;
  fs::create_directories(path.parent_path());
  File file = File::create(path);
  file.write(content);
  file.close();
  return path;
}

fs::path source_folder() { return KOGNAC_SOURCE_DIR; }
fs::path build_folder() { return KOGNAC_BINARY_DIR; }

std::optional<fs::path> corpus_folder() {
  const char* folder = std::getenv("KOGNAC_CORPUS");
  if (folder == nullptr || !fs::is_directory(folder)) return std::nullopt;
  return fs::absolute(folder);
}

}  // namespace kognac::testing
