#pragma once

#include <map>
#include <optional>
#include <vector>

#include "scan/catalog.hpp"
#include "scan/split_file.hpp"
#include "storage/spill/spill_file.hpp"

namespace kognac::scan {

struct InputState {
  CatalogEntry now;   ///< Its content hash is empty while unknown.
  CatalogEntry last;  ///< All zeros for a new input.
  bool is_stream = false;
};

/// Holds the inputs' `InputFile::Reading::checkpoints` until scan is done.
inline fs::path checkpoint_folder(const Job& job) { return job.folder("scan") / "checkpoints"; }

/// The inputs as they are, set against the catalog. Each is known by its place in `Job::inputs`.
/// The splits of a file have places of their own, after those.
/// Making it reads only the files that were touched, and writes nothing that lasts.
class InputTable {
 public:
  explicit InputTable(const Job& job);

  std::size_t size() const { return job_.inputs.size(); }
  InputState state(std::size_t place) const { return states_.get<InputState>(place); }
  /// With all that a reader can be told of it.
  InputFile file(std::size_t place) const;

  /// The place of a version that is still wanted.
  std::optional<std::size_t> place_of(InputVersion version) const;

  /// Gives a file a new version, which outdates all that was read of it: as an archive that is
  /// to be listed first, or else as the file is now.
  void start_over(std::size_t place, bool list_first);

  struct SplitInput : SplitFile {
    std::size_t first_place = 0;  ///< Of its splits.
  };
  /// By the place of the file.
  const std::map<std::size_t, SplitInput>& split_files() const { return split_files_; }
  /// From now on only these splits of the file are wanted, and nothing that was read of it whole.
  void set_splits(std::size_t place, SplitFile splits);
  /// The place of the file, and the number of the split, if `place` is that of a split.
  std::optional<std::pair<std::size_t, std::size_t>> split_at(std::size_t place) const;

  SpillList<std::string> removed;  ///< In the catalog, and no longer an input.
  std::vector<std::size_t> streams;
  std::uint64_t stored_bytes = 0;

 private:
  void identify(std::size_t place);

  const Job& job_;
  const std::string checkpoints_;
  SpillFile states_;
  SpillMap places_;
  std::map<std::size_t, SplitInput> split_files_;
  std::map<std::size_t, std::size_t> file_by_first_place_;
  std::size_t next_place_;
};

}  // namespace kognac::scan
