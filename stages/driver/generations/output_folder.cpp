#include "driver/generations/output_folder.hpp"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <string>

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"

namespace kognac::driver {
namespace {

constexpr std::string_view kGenerationsFolder = "generations";

fs::path link_target(std::uint64_t generation) {
  return fs::path(kGenerationsFolder) / std::to_string(generation);
}

std::optional<std::uint64_t> generation_named(const std::string& name) {
  std::uint64_t number = 0;
  std::from_chars(name.data(), name.data() + name.size(), number);
  if (number == 0 || std::to_string(number) != name) return std::nullopt;
  return number;
}

// Also reads a link that was made by hand, as "generations/2/" or with an absolute path.
std::optional<std::uint64_t> generation_linked(const fs::path& link) {
  std::error_code error;
  fs::path target = fs::read_symlink(link, error);
  if (!target.has_filename()) target = target.parent_path();
  if (error || target.parent_path().filename() != kGenerationsFolder) return std::nullopt;
  return generation_named(target.filename());
}

void link_to(std::uint64_t generation, const fs::path& link) {
  remove_tree(link);
  if (::symlink(link_target(generation).c_str(), link.c_str()) != 0) {
    throw_io_error("create the link", link);
  }
}

bool is_there(const fs::path& path) { return fs::exists(fs::symlink_status(path)); }

}  // namespace

fs::path OutputFolder::folder_of(std::uint64_t generation) const {
  return path_ / link_target(generation);
}

std::optional<std::uint64_t> OutputFolder::current() const {
  if (!is_there(current_link())) return std::nullopt;
  if (const auto generation = generation_linked(current_link())) return generation;
  fail(Failure::kBadConfig,
       "{} is not a link to a generation; move it away, or choose another output folder",
       current_link().native());
}

std::vector<std::uint64_t> OutputFolder::numbers() const {
  std::vector<std::uint64_t> found;
  if (!fs::is_directory(path_ / kGenerationsFolder)) return found;
  for (const auto& entry : fs::directory_iterator(path_ / kGenerationsFolder)) {
    if (const auto number = generation_named(entry.path().filename())) found.push_back(*number);
  }
  std::ranges::sort(found, std::greater());
  return found;
}

std::optional<Manifest> OutputFolder::own_manifest(std::uint64_t generation) const {
  if (!fs::is_directory(fs::symlink_status(folder_of(generation)))) return std::nullopt;
  try {
    Manifest manifest = read_manifest(folder_of(generation));
    if (manifest.generation == generation) return manifest;
  } catch (const Error& problem) {
    if (problem.failure() != Failure::kBadData) throw;
  }
  return std::nullopt;
}

std::uint64_t OutputFolder::next_number() const {
  std::uint64_t last = current().value_or(0);
  for (const std::uint64_t number : numbers()) {
    if (number > last && own_manifest(number)) last = number;
  }
  while (is_there(folder_of(last + 1))) ++last;
  return last + 1;
}

// The link exists before the generation does and until it is current, so after a crash it marks
// a generation that no reader has seen.
void OutputFolder::publish(std::uint64_t generation) const {
  make_folders(path_ / kGenerationsFolder);
  link_to(generation, pending_link());
  sync_folder(path_);
  commit_rename(staging(), folder_of(generation));
  commit_rename(pending_link(), current_link());
}

void OutputFolder::make_current(std::uint64_t generation) const {
  const fs::path link = path_ / ".current.tmp";
  link_to(generation, link);
  commit_rename(link, current_link());
}

void OutputFolder::remove(const Manifest& generation) const {
  const fs::path folder = folder_of(generation.generation);
  std::vector<fs::path> ours;
  bool shared = false;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    const std::string name = entry.path().lexically_relative(folder);
    const auto within = generation.files.lower_bound(name + "/");
    const bool holds_ours = within != generation.files.end() &&
                            within->first.starts_with(name + "/") && !entry.is_symlink();
    if (generation.files.contains(name) || holds_ours) {
      ours.push_back(entry.path());
    } else if (name != kManifestFile) {
      shared = true;
    }
  }
  if (!shared) return discard(folder);

  std::ranges::reverse(ours);
  for (const fs::path& path : ours) {
    if (!fs::is_directory(path) || fs::is_empty(path)) fs::remove(path);
  }
  fs::remove(folder / kManifestFile);
}

// Renamed first, so that no generation is ever seen half removed.
void OutputFolder::discard(const fs::path& folder) const {
  remove_tree(staging());
  commit_rename(folder, staging());
  sync_folder(folder.parent_path());
  remove_tree(staging());
}

void OutputFolder::clear_unfinished() const {
  const auto unseen = generation_linked(pending_link());
  if (unseen && unseen != current() && own_manifest(*unseen)) discard(folder_of(*unseen));
  remove_tree(pending_link());
  remove_tree(staging());
}

}  // namespace kognac::driver
