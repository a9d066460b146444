#include "storage/extmem/scratch_runs.hpp"

#include <atomic>
#include <utility>

#include "storage/extmem/scratch_file.hpp"

namespace kognac {
namespace {

constexpr FileKind kScratchRunsKind = "RUNS";

/// Lets writers start on different disks, or those with one run would all use the first.
std::atomic<std::size_t> next_first_folder = 0;

}  // namespace

struct ScratchRuns::Disk {
  Disk(const fs::path& folder, unsigned its_number, Placement placement)
      : number(its_number),
        file(folder),
        behind([this](std::string_view bytes) { file.append(bytes); }, number),
        pages([this](std::string_view bytes) { behind.write(bytes); }, kScratchRunsKind,
              placement) {}

  unsigned number;  ///< From 1, as 0 is the work folder's.
  ScratchFile file;
  WriteBehind behind;
  PageWriter pages;
  unsigned sections = 0;
};

ScratchRuns::ScratchRuns(ScratchFolders folders, Placement placement)
    : folders_(std::move(folders)), placement_(placement) {}

ScratchRuns::~ScratchRuns() = default;

void ScratchRuns::add(const Write& write, unsigned runs) {
  if (turns_ == 0) first_folder_ = next_first_folder++;
  const auto turn = static_cast<unsigned>(turns_++ % folders_.size());
  if (turn == disks_.size()) {
    const auto folder = static_cast<unsigned>((first_folder_ + turn) % folders_.size());
    disks_.push_back(std::make_unique<Disk>(folders_[folder], folder + 1, placement_));
  }
  Disk& disk = *disks_[turn];
  write(disk.pages, disk.sections);
  for (; runs > 0; --runs) {
    disk.pages.end_section(disk.sections);
    places_.push_back({turn, disk.sections++});
  }
}

std::vector<StoredRun> ScratchRuns::finish() {
  std::vector<PageFile> files;
  for (std::unique_ptr<Disk>& disk : disks_) {
    disk->pages.finish();
    disk->behind.flush();
    files.emplace_back(disk->file.release(), kScratchRunsKind, disk->number);
    disk.reset();
  }
  std::vector<StoredRun> runs;
  runs.reserve(places_.size());
  for (const auto& [disk, section] : places_) runs.push_back({files[disk], section});
  disks_.clear();
  places_.clear();
  turns_ = 0;
  return runs;
}

}  // namespace kognac
