#include "driver/generations/history.hpp"

#include <algorithm>
#include <vector>

namespace kognac::driver {
namespace {

// Our generations before the current one: those that led to it, then the others, newest first.
std::vector<std::uint64_t> older_generations(const OutputFolder& output, std::uint64_t current) {
  std::vector<std::uint64_t> ancestors;
  std::vector<std::uint64_t> others;
  const auto head = output.own_manifest(current);
  std::uint64_t next_ancestor = head ? head->replaces : 0;
  for (const std::uint64_t number : output.numbers()) {
    const auto manifest = number < current ? output.own_manifest(number) : std::nullopt;
    if (!manifest) continue;
    if (number == next_ancestor) {
      ancestors.push_back(number);
      next_ancestor = manifest->replaces;
    } else {
      others.push_back(number);
    }
  }
  ancestors.insert(ancestors.end(), others.begin(), others.end());
  return ancestors;
}

}  // namespace

void prune_generations(const OutputFolder& output, std::uint64_t keep) {
  const auto current = output.current();
  if (!current || output.numbers().size() <= keep) return;
  const std::vector<std::uint64_t> older = older_generations(output, *current);
  for (std::size_t i = keep - 1; i < older.size(); ++i) {
    if (const auto manifest = output.own_manifest(older[i])) output.remove(*manifest);
  }
}

std::optional<std::uint64_t> generation_before_current(const OutputFolder& output) {
  const std::vector<std::uint64_t> older = older_generations(output, output.current().value_or(0));
  if (older.empty()) return std::nullopt;
  return older.front();
}

std::optional<std::uint64_t> generation_with_latest_ids(const OutputFolder& output) {
  const auto current = output.current();
  for (const std::uint64_t number : output.numbers()) {
    if (number <= current.value_or(0)) break;
    const auto later = output.own_manifest(number);
    const auto head = output.own_manifest(current.value_or(number));
    if (later && head && head->numbered_in == later->numbered_in) return number;
  }
  return current;
}

}  // namespace kognac::driver
