#include "driver/generations/pruning.hpp"

#include <algorithm>

#include "result/files.hpp"

namespace kognac::driver {
namespace {

// SQLite leaves these beside a database that it has opened. They are nothing without it.
bool is_side_file(const Manifest& manifest, const std::string& name) {
  return (name.ends_with("-wal") || name.ends_with("-shm") || name.ends_with("-journal")) &&
         manifest.files.contains(name.substr(0, name.rfind('-')));
}

bool holds_listed_file(const Manifest& manifest, const std::string& folder) {
  const auto within = manifest.files.lower_bound(folder + "/");
  return within != manifest.files.end() && within->first.starts_with(folder + "/");
}

}  // namespace

std::vector<std::uint64_t> older_generations(const History& history) {
  std::vector<std::uint64_t> ancestors;
  std::vector<std::uint64_t> others;
  const std::uint64_t current = history.current().value_or(0);
  const GenerationRecord* head = history.find(current);
  std::uint64_t next_ancestor = head != nullptr ? head->replaces : 0;
  for (auto at = history.generations().rbegin(); at != history.generations().rend(); ++at) {
    const auto& [number, record] = *at;
    const bool is_ancestor = number == next_ancestor;
    if (is_ancestor) next_ancestor = record.replaces;
    std::error_code unreadable;
    if (number < current &&
        (fs::exists(history.output().folder_of(number) / kManifestFile, unreadable) ||
         unreadable)) {
      (is_ancestor ? ancestors : others).push_back(number);
    }
  }
  ancestors.insert(ancestors.end(), others.begin(), others.end());
  return ancestors;
}

void remove_generation(const OutputFolder& output, std::uint64_t generation) {
  const auto manifest = output.own_manifest(generation);
  if (!manifest) return;
  const fs::path folder = output.folder_of(generation);
  std::vector<fs::path> ours;
  bool shared = false;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    const std::string name = entry.path().lexically_relative(folder);
    if (manifest->files.contains(name) || is_side_file(*manifest, name) ||
        (holds_listed_file(*manifest, name) && !entry.is_symlink())) {
      ours.push_back(entry.path());
    } else if (name != kManifestFile) {
      shared = true;
    }
  }
  if (!shared) return output.discard(folder);

  // First, since `verify` tells pruning from damage by it.
  fs::remove(folder / kTermsFile.name);
  std::ranges::reverse(ours);
  for (const fs::path& path : ours) {
    if (!fs::is_directory(path) || fs::is_empty(path)) fs::remove(path);
  }
  fs::remove(folder / kManifestFile);
}

}  // namespace kognac::driver
