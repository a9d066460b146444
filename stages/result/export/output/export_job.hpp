#pragma once

#include <string_view>

#include "result/export/output/export_options.hpp"
#include "result/export/output/staged_folder.hpp"
#include "result/files.hpp"
#include "storage/budget.hpp"
#include "storage/progress.hpp"

namespace kognac {

/// What a format works with. Progress counts terms and triples, each once unless a format restarts
/// it with another total.
struct ExportJob {
  const Result::Files& files;
  const Budget& budget;
  const ExportOptions& options;
  ProgressCounter& progress;
  StagedFolder folder;
  std::size_t memory_held = 0;  ///< By the format itself, and so not for the tables below.

  void warn(const std::string& warning) const {
    if (options.warn) options.warn(warning);
  }

  /// Throws `Failure::kBadData` if a term has more than `limit` bytes.
  void require_terms_within(std::uint64_t limit, std::string_view program) const;
};

}  // namespace kognac
