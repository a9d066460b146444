#pragma once

#include <string>
#include <vector>

#include "result/files.hpp"
#include "storage/pages/joined_file.hpp"
#include "storage/work/job.hpp"

namespace kognac {

/// The .kog files of a generation, each as a list of the parts that the stages left.
struct JoinedResult {
  struct Entry {
    ResultFile name;
    JoinedFile file;
    std::string metadata;
  };

  explicit JoinedResult(const Job& job);

  std::vector<Entry> entries;
  /// Its counts, and the names of those files: all that is needed to open them.
  Manifest manifest;
  /// As many as can copy or verify side by side within the job's memory.
  unsigned workers = 1;
};

}  // namespace kognac
