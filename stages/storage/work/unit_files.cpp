#include "storage/work/unit_files.hpp"

namespace kognac {

UnitFiles::UnitFiles(const Job& job, std::string_view stage, std::string_view name)
    : stem_(job.folder(stage) / name) {}

fs::path UnitFiles::operator[](std::size_t unit) const {
  return stem_ + "-" + std::to_string(unit) + ".kog";
}

std::vector<fs::path> UnitFiles::first(std::size_t units) const {
  std::vector<fs::path> files;
  files.reserve(units);
  for (std::size_t unit = 0; unit < units; ++unit) files.push_back((*this)[unit]);
  return files;
}

bool UnitFiles::all_committed(std::size_t units) const {
  for (std::size_t unit = 0; unit < units; ++unit) {
    if (!is_committed((*this)[unit])) return false;
  }
  return true;
}

bool is_committed(const fs::path& path) {
  std::error_code error;
  const bool found = fs::exists(path, error);
  if (error) throw_io_error("look for", path, error.value());
  return found;
}

}  // namespace kognac
