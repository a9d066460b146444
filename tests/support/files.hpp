#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace kognac::testing {

/// A new, empty folder that is removed with this object.
class TempFolder {
 public:
  TempFolder();
  ~TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(const std::filesystem::path& name) const { return path_ / name; }

  /// Writes a file, with any folders on the way, and returns its path.
  std::filesystem::path write(const std::filesystem::path& name, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

std::filesystem::path source_folder();
std::filesystem::path build_folder();

/// The folder that KOGNAC_CORPUS names. Tests that need it skip when there is none.
std::optional<std::filesystem::path> corpus_folder();

}  // namespace kognac::testing
