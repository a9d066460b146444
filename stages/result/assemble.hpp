#pragma once

#include <filesystem>

#include "storage/formats/manifest.hpp"
#include "storage/work/phase.hpp"

namespace kognac {

/// Joins the parts that the stages left into the data files of a generation, `rejects.tsv`
/// included, in the empty `folder`. It then reads them back, to hash and verify them. Returns the
/// stages' share of the manifest, and `files`.
Manifest assemble_result(const Job& job, const std::filesystem::path& folder);

/// The phases that `assemble_result` runs. Each has one unit for each machine.
Phases assembly_phases();

}  // namespace kognac
