#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "storage/work/unit_files.hpp"

// A stage is a list of phases, and a phase is a set of units that may be made in any order, side by
// side, and by anyone who sees the work folder. No stage knows who makes them.

namespace kognac {

/// One unit, as it is handed to its maker.
struct Unit {
  std::size_t number = 0;
  fs::path file;           ///< Committing it completes the unit.
  std::size_t memory = 0;  ///< What the maker may use. It never changes the file's meaning.
};

/// What the makers of a phase's units need.
struct MemoryNeed {
  std::size_t least = 0;   ///< For each unit at once.
  std::size_t shared = 0;  ///< For the plan, however many units are made at once.
  std::string purpose;     ///< What "memory is too little for".
  std::size_t ample = 0;   ///< With less for each, fewer makers would be faster.
};

/// The units of a phase. A phase that has nothing to do in this job has none.
struct PhasePlan {
  std::vector<fs::path> files;  ///< One for each unit. A unit whose file is there is done.
  MemoryNeed memory;
  std::function<void(const Unit&)> make;  ///< Safe from many threads.
  std::vector<fs::path> spent;            ///< To be removed once all units are done.
  /// Whether one unit takes all of a machine's threads and memory, and counts its own progress.
  bool fills_machine = false;
};

struct Phase {
  std::string_view name;

  /// Needs all phases before it to be done. It writes nothing, and which units there are follows
  /// from their files and the job's settings, never from the threads or the machine. The plan may
  /// refer to the job.
  PhasePlan (*plan)(const Job&);
};

using Phases = std::span<const Phase>;

class FooterCache;

/// Has units made by other machines.
class Launcher {
 public:
  Launcher() = default;
  Launcher(const Launcher&) = delete;
  Launcher& operator=(const Launcher&) = delete;
  virtual ~Launcher() = default;

  /// Returns once these units are committed, and this machine sees their files. `footers` are those
  /// that planning read.
  virtual void launch(const Job& job, const Phase& phase, const PhasePlan& plan,
                      const std::vector<std::size_t>& units, const FooterCache& footers) = 0;
};

/// Makes units on this machine's threads.
void make_units(const Job& job, const PhasePlan& plan, const std::vector<std::size_t>& units);

/// Plans each phase in turn, and has its missing units made: here, or by the job's launcher.
void run_phases(const Job& job, Phases phases);

}  // namespace kognac
