#include "input/discovery/discovery.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "input/discovery/folder_walk.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"

namespace kognac {
namespace {

// Relative to the base folder even where the config spells that out, so that it can move.
std::string input_name(const fs::path& reached, const fs::path& base_folder) {
  const fs::path normal = reached.lexically_normal();
  if (normal.is_absolute()) {
    const fs::path relative = normal.lexically_relative(base_folder);
    if (!relative.empty() && *relative.begin() != "..") return relative.native();
  }
  return normal.native();
}

template <class Setting>
void merge_setting(Setting& kept, const Setting& other, std::string_view key,
                   const std::string& name) {
  if (other == Setting{}) return;
  if (kept != Setting{} && kept != other) {
    fail(Failure::kBadConfig, "two inputs reach {} and differ in its {}; keep one of them", name,
         key);
  }
  kept = other;
}

// The outcome does not depend on the order of the entries.
void merge_file(InputFile& kept, const InputFile& other) {
  merge_setting(kept.syntax, other.syntax, "syntax", kept.name);
  merge_setting(kept.base, other.base, "base", kept.name);
  merge_setting(kept.charset, other.charset, "charset", kept.name);
  if (other.name < kept.name) {
    kept.name = other.name;
    kept.path = other.path;
  }
}

[[noreturn]] void fail_no_match(const InputEntry& entry, const fs::path& base_folder,
                                const std::vector<SkippedFile>& skipped) {
  if (!skipped.empty()) {
    fail(Failure::kMissingInput,
         "input {} holds no data, only such files as {} ({}); name a file outright to have it read",
         entry.path, skipped.front().name, skipped.front().reason);
  }
  fail(Failure::kMissingInput, "input {} matches no file{}; check the path", entry.path,
       entry.path.starts_with('/') ? "" : " in " + base_folder.native());
}

}  // namespace

Discovery discover_inputs(const std::vector<InputEntry>& entries, const fs::path& base_folder,
                          const std::vector<fs::path>& own_folders) {
  const fs::path base = fs::absolute(base_folder.empty() ? "." : base_folder);
  const fs::path normal_base = base.lexically_normal();
  std::vector<fs::path> real_own_folders;
  for (const fs::path& folder : own_folders) {
    std::error_code absent;
    real_own_folders.push_back(fs::canonical(folder, absent));
  }

  Discovery found;
  std::unordered_map<std::string, std::size_t> index_by_real_path;
  const auto add = [&](const std::string& real_path, InputFile file) {
    const auto [known, is_new] = index_by_real_path.emplace(real_path, found.files.size());
    if (!is_new) return merge_file(found.files[known->second], file);
    found.files.push_back(std::move(file));
  };
  std::map<std::string, std::string> skipped;
  for (const InputEntry& entry : entries) {
    if (entry.path.empty()) fail(Failure::kMissingInput, "an input's path is empty; name a file");
    if (entry.path == "-") {
      add("-", {"-", "-", entry.syntax, entry.base, entry.charset});
      continue;
    }
    const FolderWalk walk(base, real_own_folders, entry.path);
    if (walk.files().empty()) fail_no_match(entry, normal_base, walk.skipped());
    for (const auto& [reached, real] : walk.files()) {
      add(real, {base / reached, input_name(reached, normal_base), entry.syntax, entry.base,
                 entry.charset});
    }
    for (const auto& [name, reason] : walk.skipped()) {
      skipped.emplace(input_name(name, normal_base), reason);
    }
  }

  std::ranges::sort(found.files, {}, &InputFile::name);
  const auto twin = std::ranges::adjacent_find(found.files, {}, &InputFile::name);
  if (twin != found.files.end()) {
    fail(Failure::kBadConfig, "two different files go by the name {}; spell them without \"..\"",
         twin->name);
  }
  for (const auto& [name, reason] : skipped) {
    if (!std::ranges::binary_search(found.files, name, {}, &InputFile::name)) {
      found.skipped.push_back({name, reason});
    }
  }
  return found;
}

bool is_stream(const fs::path& path) {
  std::error_code absent;
  return path == "-" || fs::is_other(path, absent);
}

}  // namespace kognac
