#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <vector>

#include "storage/budget.hpp"
#include "storage/progress.hpp"
#include "storage/settings.hpp"
#include "storage/spill/input_list.hpp"
#include "storage/stored_dictionary.hpp"
#include "storage/triple_order.hpp"

namespace kognac {

/// Rises whenever a file in the work folder changes its layout or meaning, so that what another
/// version of the program left there is rebuilt.
inline constexpr std::uint32_t kWorkVersion = 3;

/// All that a stage is told.
///
/// A stage writes only in its own folder, which exists when it starts, and reads those of the
/// stages before it. It commits each unit of work as a `*.kog` file and skips those that it finds,
/// so the driver must empty the folder when the stage's fingerprint changes; only scan judges its
/// own files. A stage throws `DamagedFile` for a bad or missing intermediate.
struct Job {
  std::filesystem::path work;
  InputList inputs;
  ParseSettings parse;
  EncodingSettings encoding;
  std::vector<TripleOrder> indexes;  ///< Ascending.
  Budget budget;
  /// The dictionary whose IDs are to be kept, under stable IDs.
  std::optional<StoredDictionary> previous;
  /// Counts stored bytes in scan, and units of work after it. Never null.
  ProgressCounter* progress = nullptr;

  // Tests raise these, to send numbers above 2^32 through every stage with a small graph.
  std::uint64_t first_id = 0;
  std::uint64_t occurrence_weight = 1;

  std::filesystem::path folder(std::string_view stage) const { return work / stage; }
};

}  // namespace kognac
