#include "driver/pipeline/input_changes.hpp"

#include <fmt/format.h>

#include <map>

#include "storage/hash.hpp"
#include "storage/spill/spill_file.hpp"

namespace kognac::driver {
namespace {

/// A generation's inputs by the hash of one of their fields. There may be millions.
class InputIndex {
 public:
  InputIndex(const Manifest& generation, std::string InputSummary::*field, const fs::path& scratch)
      : field_(field), entries_(scratch, generation.inputs.size()) {
    for (const InputSummary& input : generation.inputs)
      entries_.set(hash64(input.*field), input.statements + 1);
  }

  /// The statements of the input that equals `other` in that field.
  std::optional<std::uint64_t> statements_of(const InputSummary& other) const {
    const std::uint64_t entry = entries_.get(hash64(other.*field_));
    return entry == 0 ? std::nullopt : std::optional(entry - 1);
  }

 private:
  std::string InputSummary::*field_;
  SpillMap entries_;
};

/// Some inputs of one generation, taken together.
struct InputGroup {
  void add(const InputGroup& other) {
    if (files == 0) first_name = other.first_name;
    files += other.files;
    statements += other.statements;
  }
  void add(const InputSummary& input) { add(InputGroup{input.name, 1, input.statements}); }

  std::string name() const {
    return files == 1 ? first_name
                      : fmt::format("{} (and {} more)", first_name, format_count(files - 1));
  }

  std::string first_name;
  std::uint64_t files = 0;
  std::uint64_t statements = 0;
};

// Groups that share a number are merely judged together, and that bounds the memory.
std::uint64_t undated_group(const InputSummary& input) {
  constexpr std::uint64_t kGroups = 16384;
  std::string name = fs::path(input.name).filename();
  std::erase_if(name, [](char c) { return c >= '0' && c <= '9'; });
  return hash64(name) % kGroups;
}

class Losses {
 public:
  explicit Losses(const Warn& warn) : warn_(warn) {}

  void judge(const InputGroup& before, const InputGroup& after) {
    if (2 * after.statements >= before.statements || ++count_ > kMostWarnings) return;
    if (after.files == 0) {
      warn_(fmt::format(
          "{} had {} statements, and is gone; if that is wrong, mend the inputs and use `rollback`",
          before.name(), format_count(before.statements)));
      return;
    }
    warn_(fmt::format(
        "{} shrank from {} to {} statements{}; if that is wrong, fetch it again and use `rollback`",
        after.name(), format_count(before.statements), format_count(after.statements),
        before.name() == after.name() ? "" : ", in place of " + before.name()));
  }

  void finish() const {
    if (count_ > kMostWarnings)
      warn_(fmt::format("{} more inputs lost most of their statements",
                        format_count(count_ - kMostWarnings)));
  }

 private:
  static constexpr std::uint64_t kMostWarnings = 10;

  const Warn& warn_;
  std::uint64_t count_ = 0;
};

// The first input of `fresh` whose content `rolled_back` had brought, and the current generation
// lacks.
std::optional<std::string> returning_input(const RunState& state, const Manifest& rolled_back,
                                           const Manifest& fresh) {
  const InputIndex kept(*state.current, &InputSummary::content_hash, state.config.work);
  const InputIndex refused(rolled_back, &InputSummary::content_hash, state.config.work);
  for (const InputSummary& input : fresh.inputs) {
    if (refused.statements_of(input) && !kept.statements_of(input)) return input.name;
  }
  return std::nullopt;
}

}  // namespace

void warn_of_shrunken_inputs(const RunState& state, const Manifest& fresh, const Warn& warn) {
  if (!state.current) return;
  Losses losses(warn);
  std::map<std::uint64_t, std::pair<InputGroup, InputGroup>> renamed;
  const InputIndex before(*state.current, &InputSummary::name, state.config.work);
  for (const InputSummary& input : fresh.inputs) {
    if (const auto statements = before.statements_of(input)) {
      losses.judge({input.name, 1, *statements}, {input.name, 1, input.statements});
    } else {
      renamed[undated_group(input)].second.add(input);
    }
  }
  const InputIndex after(fresh, &InputSummary::name, state.config.work);
  for (const InputSummary& input : state.current->inputs) {
    if (!after.statements_of(input)) renamed[undated_group(input)].first.add(input);
  }

  InputGroup all_gone;
  InputGroup all_new;
  for (const auto& [group, sides] : renamed) {
    const auto& [gone, added] = sides;
    if (gone.files > 0 && added.files > 0) {
      losses.judge(gone, added);
    } else {
      all_gone.add(gone);
      all_new.add(added);
    }
  }
  losses.judge(all_gone, all_new);
  losses.finish();
}

void warn_of_rolled_back_inputs(const RunState& state, const Manifest& fresh, const Warn& warn) {
  const std::uint64_t current = state.history.current().value_or(0);
  const auto& generations = state.history.generations();
  for (auto at = generations.upper_bound(current); at != generations.end(); ++at) {
    const auto& [number, record] = *at;
    std::string cause;
    if (record.made_from == fresh.made_from) {
      cause = "this run has the same inputs and settings";
    } else if (const auto manifest = state.output().own_manifest(number);
               manifest && state.current) {
      const auto name = returning_input(state, *manifest, fresh);
      if (name) cause = *name + " is still as it was then";
    }
    if (cause.empty()) continue;
    warn(
        fmt::format("generation {} was rolled back, but {}, so its data is published again; if "
                    "that is wrong, mend the inputs and use `rollback` once more",
                    number, cause));
    return;
  }
}

}  // namespace kognac::driver
