#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "storage/files/file.hpp"
#include "storage/work/job.hpp"

namespace kognac {

/// The files `NAME-0.kog`, `NAME-1.kog`, … in a stage's folder, one for each unit of work.
class UnitFiles {
 public:
  UnitFiles(const Job& job, std::string_view stage, std::string_view name);

  fs::path operator[](std::size_t unit) const;

  /// The files of so many units.
  std::vector<fs::path> first(std::size_t units) const;

  bool all_committed(std::size_t units) const;

 private:
  std::string stem_;
};

bool is_committed(const fs::path& path);

/// Waits until `are_visible` says that this machine sees what others have committed in `folder`.
/// Throws `Failure::kIo` if that takes longer than the job allows.
void await_files_in(const Job& job, const fs::path& folder,
                    const std::function<bool()>& are_visible);

}  // namespace kognac
