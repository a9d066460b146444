#include "storage/work/unit_files.hpp"

#include "storage/parallel.hpp"

namespace kognac {

UnitFiles::UnitFiles(const Job& job, std::string_view stage, std::string_view name)
    : stem_(job.folder(stage) / name) {}

fs::path UnitFiles::operator[](std::size_t unit) const {
  return stem_ + "-" + std::to_string(unit) + ".kog";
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

void make_missing_units(const Job& job, const UnitFiles& files, std::size_t units, unsigned workers,
                        const std::function<void(std::size_t)>& make) {
  job.progress->total += units;
  parallel_for(units, workers, [&](std::size_t unit) {
    if (!is_committed(files[unit])) make(unit);
    job.progress->advance(1);
  });
}

}  // namespace kognac
