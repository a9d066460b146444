#include "driver/fetch/file_state.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include "driver/fetch/text.hpp"
#include "storage/files/commit.hpp"
#include "storage/units.hpp"

namespace kognac::fetch {
namespace {

std::optional<std::uint64_t> size_if_present(const fs::path& path) {
  std::error_code absent;
  const std::uint64_t size = fs::file_size(path, absent);
  return absent ? std::nullopt : std::optional(size);
}

Origin read_origin(const fs::path& path) {
  if (!size_if_present(path)) return {};
  const std::string text = read_file(path);
  std::string_view rest = text;
  std::string_view line = take_until(rest, "\n");
  Origin origin;
  origin.url = take_until(line, " ");
  origin.validator = trimmed(line);
  while (!rest.empty()) {
    line = take_until(rest, "\n");
    const std::string_view key = take_until(line, " ");
    if (key == "path") origin.path = line;
    if (key == "length") origin.length = as_number(line);
  }
  return origin;
}

void write_origin(const fs::path& path, const Origin& origin) {
  std::string text = fmt::format("{} {}\npath {}\n", origin.url, origin.validator, origin.path);
  if (origin.length) text += fmt::format("length {}\n", *origin.length);
  commit_file(path, text);
}

// Never a tree: a folder under a fetched file's name is the user's.
void remove_file(const fs::path& path) {
  if (::unlink(path.c_str()) != 0 && errno != ENOENT) throw_io_error("remove", path);
}

}  // namespace

FileState::FileState(const fs::path& folder, const std::string& name)
    : target_(folder / name), state_(folder / kStateFolder / name) {}

std::optional<std::uint64_t> FileState::target_size() const { return size_if_present(target_); }
std::uint64_t FileState::part_size() const { return size_if_present(part()).value_or(0); }

Origin FileState::origin() const { return read_origin(state_ / "origin"); }
Origin FileState::part_origin() const { return read_origin(state_ / "part.origin"); }
void FileState::set_origin(const Origin& origin) const { write_origin(state_ / "origin", origin); }

File FileState::start_part(const Origin& origin) const {
  make_folders(state_);
  File file = File::create(part());
  file.sync();
  write_origin(state_ / "part.origin", origin);
  return file;
}

File FileState::continue_part(std::uint64_t size) const {
  const int descriptor = ::open(part().c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (descriptor < 0) throw_io_error("open", part());
  File file(descriptor, part());
  if (::ftruncate(descriptor, static_cast<off_t>(size)) != 0) throw_io_error("shorten", part());
  return file;
}

void FileState::drop_part() const {
  remove_file(state_ / "part.origin");
  remove_file(part());
}

bool FileState::publish(const Origin& origin) const {
  const bool changed = target_size() != part_size() || !starts_with_file(target_, part());
  if (changed) {
    // Whichever file a crash leaves, it is ours to prune, and no validator vouches for it.
    set_origin({.url = origin.url});
    File::open(part()).sync();
    commit_rename(part(), target_);
  }
  set_origin(origin);
  drop_part();
  return changed;
}

bool FileState::owns_target() const { return target_size() && size_if_present(state_ / "origin"); }

void FileState::remove() const {
  if (owns_target()) {
    remove_file(target_);
    sync_folder(target_.parent_path());
  }
  remove_tree(state_);
}

bool starts_with_file(const fs::path& whole, const fs::path& start) {
  File longer = File::open(whole);
  File shorter = File::open(start);
  std::string left(256 * kKiB, '\0');
  std::string right = left;
  while (const std::size_t count = shorter.read(right)) {
    if (longer.read(left) < count || left.compare(0, count, right, 0, count) != 0) return false;
  }
  return true;
}

}  // namespace kognac::fetch
