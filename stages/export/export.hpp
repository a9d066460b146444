#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "common/base/budget.hpp"
#include "common/base/progress.hpp"
#include "kognac/result.hpp"

namespace kognac {

struct ExportFormat {
  std::string_view name;
  std::string_view summary;  ///< One line, for `--help`.
};

std::span<const ExportFormat> export_formats();

struct ExportOptions {
  bool literals = false;  ///< For `npy`: count literals as entities, and keep their triples.
};

struct ExportReport {
  std::vector<std::string> files;     ///< Names within the folder.
  std::vector<std::string> warnings;  ///< For the user to read.
};

/// Writes `result` into `folder`. A new folder appears whole or not at all. In one that exists,
/// the format's files are replaced once all are written, and other files are left alone.
///
/// Throws `Failure::kUsage` for an unknown format, and `Failure::kBadData`, before anything is
/// written, if the format cannot hold the graph.
ExportReport export_result(const Result& result, std::string_view format,
                           const std::filesystem::path& folder, const Budget& budget,
                           ProgressCounter& progress, const ExportOptions& options = {});

/// Writes the graph to `descriptor` as canonical N-Triples, in the order of the ID triples.
/// Unnamed files go to `scratch` only if the dictionary does not fit in the budget.
void decode_result(const Result& result, int descriptor, const std::filesystem::path& scratch,
                   const Budget& budget, ProgressCounter& progress);

}  // namespace kognac
