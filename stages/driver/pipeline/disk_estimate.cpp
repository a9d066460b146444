#include "driver/pipeline/disk_estimate.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <string>

#include "driver/pipeline/method.hpp"
#include "scan/parse_plan.hpp"
#include "storage/files/file.hpp"

namespace kognac::driver {
namespace {

constexpr double kExportShareOfText = 0.6;

double text_bytes(const Job& job) {
  double bytes = 0;
  for (const InputFile& input : job.inputs) {
    std::error_code error;
    const std::uintmax_t stored = fs::file_size(input.path, error);
    if (!error) bytes += static_cast<double>(scan::estimate_text(input, stored));
  }
  return bytes;
}

std::array<double, kStages.size()> sizes_by_stage(const RunState& state) {
  std::array<double, kStages.size()> sizes{};
  if (state.current && state.current_input_bytes > 0) {
    for (const StageCost& cost : state.current->stages) {
      const auto stage = stage_named(cost.stage);
      if (stage) sizes[static_cast<std::size_t>(*stage)] = static_cast<double>(cost.disk);
    }
    sizes.back() = static_cast<double>(bytes_of_files(*state.current));
    const double growth =
        static_cast<double>(state.input_bytes) / static_cast<double>(state.current_input_bytes);
    for (double& size : sizes) size *= growth;
    return sizes;
  }
  const double text = text_bytes(state.job);
  std::ranges::transform(steps_of_method(), sizes.begin(),
                         [&](const Step& step) { return step.share_of_text * text; });
  sizes.back() += kExportShareOfText * text * static_cast<double>(state.config.exports.size());
  return sizes;
}

fs::path nearest_existing(const fs::path& folder) {
  fs::path path = fs::absolute(folder);
  while (!fs::exists(path)) path = path.parent_path();
  return path;
}

dev_t device_of(const fs::path& folder) {
  struct stat status {};
  if (::stat(nearest_existing(folder).c_str(), &status) != 0) throw_io_error("examine", folder);
  return status.st_dev;
}

}  // namespace

std::vector<DiskEstimate> estimate_disks(const RunState& state, const WorkFolder& work,
                                         const std::vector<StageStatus>& statuses) {
  const auto sizes = sizes_by_stage(state);
  std::vector<DiskEstimate> disks{{state.config.output}};
  if (device_of(state.config.work) != device_of(state.config.output)) {
    disks.push_back({state.config.work});
  }
  for (const StageStatus& status : statuses) {
    if (status.state == StageStatus::State::kDone) continue;
    const auto size = static_cast<std::uint64_t>(sizes[static_cast<std::size_t>(status.stage)]);
    DiskEstimate& disk = status.stage == Stage::kPublish ? disks.front() : disks.back();
    disk.needed += size - std::min(size, work.disk_of(status.stage));
  }
  std::erase_if(disks, [](const DiskEstimate& disk) { return disk.needed == 0; });
  for (DiskEstimate& disk : disks) {
    disk.available = fs::space(nearest_existing(disk.folder)).available;
  }
  return disks;
}

}  // namespace kognac::driver
