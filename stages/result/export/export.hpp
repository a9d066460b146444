#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kognac/result.hpp"
#include "result/export/output/export_options.hpp"
#include "storage/budget.hpp"
#include "storage/progress.hpp"

namespace kognac {

struct ExportJob;

struct ExportFormat {
  std::string_view name;
  std::string_view summary;  ///< One line, for `--help`.
  void (*write)(ExportJob&);
};

std::span<const ExportFormat> export_formats();

/// Writes `result` into `folder`, and returns the files' names. A new folder appears whole or not
/// at all. In one that exists, the format's files are replaced once all are written, and other
/// files are left alone.
///
/// Throws `Failure::kUsage` for an unknown format, and `Failure::kBadData`, before anything is
/// written, if the format cannot hold the graph.
std::vector<std::string> export_result(const Result& result, std::string_view format,
                                       const std::filesystem::path& folder, const Budget& budget,
                                       ProgressCounter& progress,
                                       const ExportOptions& options = {});

/// Writes the graph as canonical N-Triples, in the order of the ID triples. `write` is called by
/// one thread at a time.
void decode_result(const Result& result, const std::function<void(std::string_view)>& write,
                   const Budget& budget, ProgressCounter& progress);

/// The same to a `CompressedFile`.
void decode_result_to_file(const Result& result, const std::filesystem::path& path,
                           const Budget& budget, ProgressCounter& progress);

}  // namespace kognac
