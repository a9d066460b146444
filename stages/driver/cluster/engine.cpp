#include "driver/cluster/engine.hpp"

#include "driver/cluster/slurm.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"

namespace kognac::driver {

const Engine& engine_named(std::string_view name) {
  if (name == "slurm") return slurm_engine();
  fail(Failure::kBadConfig, "this program knows no cluster engine named '{}'", name);
}

// Within Python, or a program that links the library, the nodes look for it on their PATH.
fs::path program_for_nodes(const ClusterSettings& cluster) {
  constexpr std::string_view kName = "kognac-stage";
  if (!cluster.program.empty()) return fs::absolute(cluster.program);
  std::error_code error;
  const fs::path own = fs::read_symlink("/proc/self/exe", error);
  return own.filename().native().starts_with(kName) && fs::exists(own, error) ? own : kName;
}

}  // namespace kognac::driver
