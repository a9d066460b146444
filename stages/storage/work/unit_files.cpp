#include "storage/work/unit_files.hpp"

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/files/fence.hpp"
#include "storage/files/visibility.hpp"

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

void await_files_in(const Job& job, const fs::path& folder,
                    const std::function<bool()>& are_visible) {
  const auto look = [&] {
    if (are_visible()) return true;
    // Most clients forget what they know of a folder when they change it themselves.
    const fs::path probe = folder / unique_name("probe-").append(kTemporarySuffix);
    File::create(probe).close();
    remove_tree(probe);
    return are_visible();
  };
  if (wait_until(look, std::chrono::seconds(job.machines.latency_seconds))) return;
  fail(Failure::kIo,
       "files that other nodes wrote in {} did not show here within {} s; check that all nodes "
       "share that folder, or raise cluster.latency_wait",
       folder.native(), job.machines.latency_seconds);
}

}  // namespace kognac
