#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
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

class Launcher;

/// The machines that make a job's units.
struct Machines {
  unsigned count = 1;
  /// Starts units on them. Null if this machine is the only one.
  Launcher* launcher = nullptr;
  /// How long a file that one of them has committed may stay hidden from another.
  unsigned latency_seconds = 0;
  /// No input is cut into splits of fewer stored bytes.
  std::size_t least_split = kMiB;
};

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

  Machines machines;
  /// While scan or publishing runs its phases, the `PlanFolder` that holds their plans.
  std::filesystem::path plans;
  /// For what the user should know, and the result need not record. May be empty.
  std::function<void(const std::string&)> warn;

  std::filesystem::path folder(std::string_view stage) const { return work / stage; }
};

}  // namespace kognac
