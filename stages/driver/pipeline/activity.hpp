#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "driver/config/config.hpp"
#include "kognac/pipeline.hpp"

// How a run tells `status`, in another process, where it stands.
namespace kognac::driver {

inline constexpr std::string_view kActivityFile = ".progress";

void post_activity(const std::filesystem::path& work, const RunProgress& progress);
void withdraw_activity(const std::filesystem::path& work) noexcept;

struct FoundRun {
  ActiveRun run;
  std::string holder;  ///< For people: its process, and its host and job if it has them.
};

std::optional<FoundRun> find_active_run(const Config& config);

}  // namespace kognac::driver
