#include "input/discovery/folder_walk.hpp"

#include <fnmatch.h>

#include <algorithm>

#include "input/discovery/not_data.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

// The type of a link whose target is gone.
constexpr fs::file_type kDanglingLink = fs::file_type::symlink;

bool has_wildcard(const fs::path& part) {
  return part.native().find_first_of("*?[") != std::string::npos;
}

}  // namespace

FolderWalk::FolderWalk(const fs::path& base_folder, std::span<const fs::path> own_folders,
                       const std::string& pattern)
    : own_folders_(own_folders) {
  const fs::path path = pattern;
  const Item named = examine(path, base_folder / path);
  if (named.type != fs::file_type::not_found) {
    take(named);
    return;
  }
  std::vector<fs::path> parts;
  for (const fs::path& part : path.relative_path()) {
    parts.push_back(part.empty() ? "**" : part);  // A final slash takes folders only.
  }
  match(examine(path.root_path(), base_folder / path.root_path()), parts);
}

FolderWalk::Item FolderWalk::examine(fs::path reached, const fs::path& path) const {
  std::error_code error;
  Item item{{std::move(reached), path}, fs::status(path, error).type()};
  if (item.type == fs::file_type::not_found || error.value() == ELOOP) {
    item.type = fs::is_symlink(path, error) ? kDanglingLink : fs::file_type::not_found;
  } else if (error) {
    throw_io_error("examine", path, error.value());
  } else if (fs::path real = fs::canonical(path, error); !error) {  // /dev/fd/63 has none.
    item.real = std::move(real);
  }
  return item;
}

std::vector<FolderWalk::Item> FolderWalk::list(const Item& folder) const {
  throw_if_cancelled();
  std::vector<Item> items;
  std::error_code error;
  for (fs::directory_iterator entry(folder.real, error), end; !error && entry != end;
       entry.increment(error)) {
    fs::path reached = folder.reached / entry->path().filename();
    // The listing itself tells a regular file, which so costs no system call.
    std::error_code unknown;
    if (!entry->is_symlink(unknown) && entry->is_regular_file(unknown)) {
      items.push_back({{std::move(reached), entry->path()}, fs::file_type::regular});
    } else {
      items.push_back(examine(std::move(reached), entry->path()));
    }
  }
  if (error) throw_io_error("list", folder.real, error.value());
  return items;
}

void FolderWalk::match(const Item& item, Parts pattern) {
  if (pattern.empty()) return take_found(item);
  if (item.type != fs::file_type::directory) return;
  const fs::path& part = pattern.front();
  const Parts rest = pattern.subspan(1);
  if (part == "**") return rest.empty() ? take(item) : descend(item, pattern);

  const Item named = examine(item.reached / part, item.real / part);
  if (named.type != fs::file_type::not_found) return match(named, rest);
  if (!has_wildcard(part)) return;
  for (const Item& child : list(item)) {
    const fs::path name = child.reached.filename();
    if (::fnmatch(part.c_str(), name.c_str(), 0) != 0) continue;
    if (why_hidden(name.native()) && !part.native().starts_with('.')) {
      if (rest.empty() || child.type == fs::file_type::directory) skip(child, "hidden");
    } else if (std::ranges::count(own_folders_, child.real) == 0) {
      match(child, rest);
    }
  }
}

// Takes all that is below `folder`, or what there matches a pattern that starts with "**".
void FolderWalk::descend(const Item& folder, Parts pattern) {
  if (std::ranges::count(ancestors_, folder.real) != 0) return;  // A link back up.
  ancestors_.push_back(folder.real);
  if (!pattern.empty()) match(folder, pattern.subspan(1));
  for (const Item& child : list(folder)) {
    const bool is_folder = child.type == fs::file_type::directory;
    if (!is_folder && !pattern.empty()) continue;
    if (const auto reason = why_hidden(child.reached.filename().native())) {
      skip(child, *reason);
    } else if (is_folder) {
      if (std::ranges::count(own_folders_, child.real) == 0) descend(child, pattern);
    } else if (child.type == fs::file_type::regular || child.type == kDanglingLink) {
      take_found(child);
    } else {
      skip(child, "not a regular file");
    }
  }
  ancestors_.pop_back();
}

void FolderWalk::take_found(const Item& item) {
  const auto reason = why_not_data(item.reached.filename().native());
  if (reason && item.type != fs::file_type::directory) return skip(item, *reason);
  take(item);
}

void FolderWalk::take(const Item& item) {
  if (item.type == kDanglingLink) {
    fail(Failure::kMissingInput,
         "{} is a link to a file that is gone; restore it or remove the link",
         item.reached.native());
  }
  if (item.type == fs::file_type::directory) return descend(item, {});
  files_.push_back(item);
}

void FolderWalk::skip(const Item& item, std::string_view reason) {
  skipped_.push_back({item.reached.native(), std::string(reason)});
}

}  // namespace kognac
