#include "driver/generations/output_folder.hpp"

#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <string>

#include "storage/fail.hpp"
#include "storage/files/commit.hpp"
#include "storage/files/discard.hpp"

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

std::vector<std::uint64_t> numbers_in(const fs::path& folder) {
  std::vector<std::uint64_t> found;
  if (!fs::is_directory(folder)) return found;
  for (const auto& entry : fs::directory_iterator(folder)) {
    if (const auto number = generation_named(entry.path().filename())) found.push_back(*number);
  }
  std::ranges::sort(found, std::greater());
  return found;
}

}  // namespace

fs::path OutputFolder::folder_of(std::uint64_t generation) const {
  return path_ / link_target(generation);
}

fs::path OutputFolder::saved_dictionary_of(std::uint64_t generation) const {
  return numberings() / std::to_string(generation);
}

std::optional<std::uint64_t> OutputFolder::current() const {
  if (!is_there(current_link())) return std::nullopt;
  if (const auto generation = generation_linked(current_link())) return generation;
  fail(Failure::kBadConfig,
       "{} is not a link to a generation; move it away, or choose another output folder",
       current_link().native());
}

std::optional<std::uint64_t> OutputFolder::unseen() const {
  const auto pending = generation_linked(pending_link());
  return pending == current() ? std::nullopt : pending;
}

std::vector<std::uint64_t> OutputFolder::numbers() const {
  return numbers_in(path_ / kGenerationsFolder);
}

std::vector<std::uint64_t> OutputFolder::saved_dictionaries() const {
  return numbers_in(numberings());
}

bool OutputFolder::holds(std::uint64_t generation) const { return is_there(folder_of(generation)); }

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

// The link exists before the generation does and until it is current, so after a crash it marks
// a generation that no reader has seen.
void OutputFolder::publish(const fs::path& staged, std::uint64_t generation) const {
  make_folders(path_ / kGenerationsFolder);
  link_to(generation, pending_link());
  sync_folder(path_);
  commit_rename(staged, folder_of(generation));
  commit_rename(pending_link(), current_link());
}

void OutputFolder::make_current(std::uint64_t generation) const {
  const fs::path link = path_ / ".current.tmp";
  link_to(generation, link);
  commit_rename(link, current_link());
}

void OutputFolder::discard(const fs::path& folder) const {
  set_aside(folder, path_);
  sync_folder(path_);
  sync_folder(folder.parent_path());
}

void OutputFolder::clear_unfinished() const {
  if (const auto number = unseen(); number && own_manifest(*number)) discard(folder_of(*number));
  remove_tree(pending_link());
  discard_by_prefix(path_, kStaging);
  sweep_discarded(path_);
}

}  // namespace kognac::driver
