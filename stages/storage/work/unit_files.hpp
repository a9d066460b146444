#pragma once

#include <functional>
#include <string_view>

#include "storage/files/file.hpp"
#include "storage/work/job.hpp"

namespace kognac {

/// The files `NAME-0.kog`, `NAME-1.kog`, … in a stage's folder, one for each unit of work.
class UnitFiles {
 public:
  UnitFiles(const Job& job, std::string_view stage, std::string_view name);

  fs::path operator[](std::size_t unit) const;

  bool all_committed(std::size_t units) const;

 private:
  std::string stem_;
};

bool is_committed(const fs::path& path);

/// Calls `make(unit)`, side by side, for each of `units` whose file is not committed yet.
void make_missing_units(const Job& job, const UnitFiles& files, std::size_t units, unsigned workers,
                        const std::function<void(std::size_t)>& make);

}  // namespace kognac
