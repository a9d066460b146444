#pragma once

#include <mutex>
#include <optional>
#include <vector>

#include "scan/catalog.hpp"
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
  /// to be listed first, or else as the file is now. Workers may call it side by side.
  void start_over(std::size_t place, bool list_first);

  SpillList<std::string> removed;  ///< In the catalog, and no longer an input.
  std::vector<std::size_t> streams;
  std::uint64_t stored_bytes = 0;

 private:
  void identify(std::size_t place);

  const Job& job_;
  const std::string checkpoints_;
  SpillFile states_;
  SpillMap places_;
  std::mutex places_mutex_;
};

}  // namespace kognac::scan
