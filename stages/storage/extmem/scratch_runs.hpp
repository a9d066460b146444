#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "storage/budget.hpp"
#include "storage/pages/page_writer.hpp"

namespace kognac {

/// Where a run is stored.
struct StoredRun {
  PageFile file;
  unsigned section = 0;
};

/// Temporary runs, as checksummed pages in one `ScratchFile` for each folder. The folders take the
/// runs in turn, so that their disks are read side by side, and written while the next run is made.
class ScratchRuns {
 public:
  using Write = std::function<void(PageWriter& file, unsigned first_section)>;

  static std::size_t memory(const ScratchFolders& folders) {
    return folders.size() * (WriteBehind::kMemory + 64 * kKiB);
  }

  /// Touches no folder until a run comes to it.
  explicit ScratchRuns(ScratchFolders folders, Placement placement = {});
  ~ScratchRuns();

  /// Adds `runs` runs, which `write` puts into that many neighbouring sections.
  void add(const Write& write, unsigned runs = 1);

  bool empty() const { return places_.empty(); }

  /// The runs in the order of their adding. Their space returns with the last reader of a file.
  std::vector<StoredRun> finish();

 private:
  struct Disk;
  struct Place {
    unsigned disk;
    unsigned section;
  };

  ScratchFolders folders_;
  Placement placement_;
  std::size_t first_folder_ = 0;
  std::size_t turns_ = 0;
  std::vector<std::unique_ptr<Disk>> disks_;
  std::vector<Place> places_;
};

}  // namespace kognac
