#include "driver/pipeline/tidy.hpp"

#include <fmt/core.h>

#include "driver/generations/pruning.hpp"
#include "driver/generations/saved_dictionaries.hpp"
#include "driver/pipeline/errors.hpp"
#include "driver/pipeline/method.hpp"
#include "scan/scan.hpp"

namespace kognac::driver {

void tidy_up(RunState& state, const WorkFolder& work, bool has_segments, const Warn& warn) {
  const auto attempt = [&](const std::function<void()>& step) {
    try {
      step();
      return true;
    } catch (...) {
      const Error error = current_error();
      if (error.failure() == Failure::kCancelled) throw;
      warn(fmt::format("{}; the result is sound, and the next run will try again", error.what()));
      return false;
    }
  };

  // No generation may go before its IDs are safe.
  if (attempt([&] { save_numberings(state.history); })) {
    const std::vector<std::uint64_t> older = older_generations(state.history);
    for (std::size_t place = state.config.keep - 1; place < older.size(); ++place) {
      attempt([&] { remove_generation(state.output(), older[place]); });
    }
    attempt([&] { drop_outdated_dictionaries(state.history); });
  }
  sweep_discarded(state.config.output, warn);

  for (const Step& step : steps_of_method()) {
    if (state.config.keep_work >= step.kept_under) continue;
    if (step.kind == Step::Kind::kPhases) {
      attempt([&] { discard_tree(work.folder(step.stage)); });
    } else if (has_segments) {
      attempt([&] { drop_segments(state.job); });
    }
  }
  sweep_discarded(state.config.work, warn);
}

}  // namespace kognac::driver
