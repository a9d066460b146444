#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "storage/pages/footer_cache.hpp"
#include "storage/work/phase.hpp"

namespace kognac::driver {

/// What the driver tells the workers of one step. With the job and the footers, each of them makes
/// the same plan as the driver did.
struct StepFile {
  /// Throws `Failure::kBadConfig` if another version of the program wrote it.
  static StepFile read(const fs::path& path, std::string_view own_version, FooterCache& footers);
  void commit(const fs::path& path, std::string_view own_version, const FooterCache& footers) const;

  /// Every `workers`-th of the units is one worker's.
  std::vector<std::size_t> units_of(unsigned rank) const;

  Job job;                ///< Without its inputs, which only the driver needs.
  std::size_t phase = 0;  ///< Its place among all phases.
  std::uint64_t plan_hash = 0;
  std::vector<std::size_t> units;
  unsigned workers = 1;
};

std::uint64_t hash_of_units(const PhasePlan& plan);

/// Throws `Failure::kBadConfig` unless the two are the same.
void require_same_version(std::string_view of_run, std::string_view of_node);

}  // namespace kognac::driver
