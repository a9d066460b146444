#pragma once

#include <filesystem>

#include "storage/formats/manifest.hpp"
#include "storage/work/job.hpp"

namespace kognac {

/// Joins the parts that the stages left into the data files of a generation, `rejects.tsv`
/// included, and commits them in `folder`. Returns the stages' share of the manifest, and `files`.
Manifest assemble_result(const Job& job, const std::filesystem::path& folder);

}  // namespace kognac
