#include "driver/pipeline/input_changes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "result/files.hpp"
#include "storage/hash.hpp"

namespace kognac::driver {
namespace {

void for_each_input(const fs::path& generation,
                    const std::function<void(const InputSummary&)>& visit) {
  for (const InputSummary& input : read_manifest(generation).inputs) visit(input);
}

/// A generation's inputs by the hash of one of their fields, since there may be millions.
class InputIndex {
 public:
  InputIndex(const fs::path& generation, std::string InputSummary::*field) : field_(field) {
    for_each_input(generation, [&](const InputSummary& input) {
      entries_.emplace_back(hash64(input.*field), input.statements);
    });
    std::ranges::sort(entries_);
  }

  /// The statements of the input that equals `other` in that field.
  std::optional<std::uint64_t> statements_of(const InputSummary& other) const {
    const std::uint64_t key = hash64(other.*field_);
    const auto found = std::ranges::lower_bound(entries_, key, {}, &Entry::first);
    if (found == entries_.end() || found->first != key) return std::nullopt;
    return found->second;
  }

 private:
  using Entry = std::pair<std::uint64_t, std::uint64_t>;

  std::string InputSummary::*field_;
  std::vector<Entry> entries_;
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

// The first input of `fresh` whose content `rolled_back` had brought, and `current` does not have.
std::optional<std::string> returning_input(const fs::path& current, const fs::path& rolled_back,
                                           const fs::path& fresh) {
  const InputIndex kept(current, &InputSummary::content_hash);
  const InputIndex refused(rolled_back, &InputSummary::content_hash);
  std::optional<std::string> name;
  for_each_input(fresh, [&](const InputSummary& input) {
    if (!name && refused.statements_of(input) && !kept.statements_of(input)) name = input.name;
  });
  return name;
}

}  // namespace

void warn_of_shrunken_inputs(const RunState& state, const Result& fresh, const Warn& warn) {
  if (!state.current) return;
  const fs::path current = state.output().folder_of(*state.history.current());
  Losses losses(warn);
  std::map<std::uint64_t, std::pair<InputGroup, InputGroup>> renamed;
  {
    const InputIndex before(current, &InputSummary::name);
    for_each_input(fresh.folder(), [&](const InputSummary& input) {
      if (const auto statements = before.statements_of(input)) {
        losses.judge({input.name, 1, *statements}, {input.name, 1, input.statements});
      } else {
        renamed[undated_group(input)].second.add(input);
      }
    });
  }
  const InputIndex after(fresh.folder(), &InputSummary::name);
  for_each_input(current, [&](const InputSummary& input) {
    if (!after.statements_of(input)) renamed[undated_group(input)].first.add(input);
  });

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

void warn_of_rolled_back_inputs(const RunState& state, const Result& fresh, const Warn& warn) {
  const std::uint64_t current = state.history.current().value_or(0);
  const auto& generations = state.history.generations();
  for (auto at = generations.upper_bound(current); at != generations.end(); ++at) {
    const auto& [number, record] = *at;
    std::string cause;
    if (record.made_from == fresh.files().manifest.made_from) {
      cause = "this run has the same inputs and settings";
    } else if (state.current && state.output().own_manifest(number)) {
      const auto name = returning_input(state.output().folder_of(current),
                                        state.output().folder_of(number), fresh.folder());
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
