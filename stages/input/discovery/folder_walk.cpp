#include "input/discovery/folder_walk.hpp"

#include <dirent.h>
#include <fnmatch.h>

#include <algorithm>
#include <memory>
#include <set>

#include "input/discovery/glob.hpp"
#include "input/discovery/not_data.hpp"
#include "input/rdf/printable.hpp"
#include "storage/fail.hpp"
#include "storage/files/file.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

using WalkItem = FolderWalk::Item;

// The type of a link whose target is gone.
constexpr fs::file_type kDanglingLink = fs::file_type::symlink;

std::string path_below(const std::string& folder, std::string_view name) {
  return folder + (folder.empty() || folder.ends_with('/') ? "" : "/") + std::string(name);
}

const char* last_part(const std::string& path) { return path.c_str() + (path.rfind('/') + 1); }

WalkItem examine(std::string reached, const fs::path& path) {
  std::error_code error;
  WalkItem item{std::move(reached), path, fs::status(path, error).type()};
  if (item.type == fs::file_type::not_found || error.value() == ELOOP) {
    item.type = fs::is_symlink(path, error) ? kDanglingLink : fs::file_type::not_found;
  } else if (error) {
    throw_io_error("examine", path, error.value());
  } else if (const fs::path real = fs::canonical(path, error); !error) {  // /dev/fd/63 has none.
    item.real = real;
  }
  return item;
}

void for_each_name(const std::string& folder, const std::function<void(const dirent&)>& visit) {
  const std::unique_ptr<DIR, int (*)(DIR*)> listing(::opendir(folder.c_str()), ::closedir);
  if (!listing) throw_io_error("list", folder);
  while (true) {
    throw_if_cancelled();
    errno = 0;
    const dirent* entry = ::readdir(listing.get());
    if (entry == nullptr) break;
    const std::string_view name = entry->d_name;
    if (name != "." && name != "..") visit(*entry);
  }
  if (errno != 0) throw_io_error("list", folder);
}

// The names in a folder that downloaders are still writing, and their control files.
std::set<std::string, std::less<>> find_unfinished(const std::string& folder) {
  std::set<std::string, std::less<>> names;
  for_each_name(folder, [&](const dirent& entry) {
    const std::string_view name = entry.d_name;
    std::error_code absent;
    if (const auto file = file_being_downloaded(name)) {
      const std::string path = path_below(folder, *file);
      // axel's state is binary, and labels.st may be data in Sotho.
      const bool is_data =
          name.ends_with(".st") && !has_rdf_suffix(*file) && !has_container_suffix(*file);
      if (is_data || !fs::exists(path, absent)) return;
      names.emplace(*file);
      names.emplace(name);
    } else if (name.ends_with(".part")) {  // Firefox holds the final name with an empty file.
      const std::string_view final_name = name.substr(0, name.rfind('.'));
      if (fs::file_size(path_below(folder, final_name), absent) == 0) names.emplace(final_name);
    }
  });
  return names;
}

void for_each_child(const WalkItem& folder, const std::function<void(const WalkItem&)>& visit) {
  const auto unfinished = find_unfinished(folder.real);
  for_each_name(folder.real, [&](const dirent& entry) {
    WalkItem child{path_below(folder.reached, entry.d_name), path_below(folder.real, entry.d_name),
                   fs::file_type::regular};
    // The listing itself tells a regular file, which so costs no system call.
    if (entry.d_type != DT_REG) child = examine(child.reached, child.real);
    child.unfinished = unfinished.contains(std::string_view(entry.d_name));
    visit(child);
  });
}

}  // namespace

void FolderWalk::run(const std::string& pattern) {
  const fs::path path = pattern;
  Item named = examine(pattern, rules_.base_folder / path);
  if (named.type != fs::file_type::not_found) {
    named.named = true;
    root_size_ = pattern.size();
    return take(named);
  }
  root_size_ = pattern.rfind('/', pattern.find_first_of("*?[")) + 1;
  std::vector<std::string> parts;
  for (const fs::path& part : path.relative_path()) {
    parts.push_back(part.empty() ? "**" : part);  // A final slash takes folders only.
  }
  match(examine(path.root_path(), rules_.base_folder / path.root_path()), parts);
}

void FolderWalk::match(const Item& item, Parts pattern) {
  if (pattern.empty()) return take_found(item);
  if (item.type != fs::file_type::directory) return;
  const std::string& part = pattern.front();
  const Parts rest = pattern.subspan(1);
  if (part == "**") return descend(item, rest.empty() ? rest : pattern);

  Item named = examine(path_below(item.reached, part), path_below(item.real, part));
  if (named.type != fs::file_type::not_found) {
    named.unfinished = rest.empty() && find_unfinished(item.real).contains(part);
    return match(named, rest);
  }
  if (!has_wildcard(part)) return;
  for_each_child(item, [&](const Item& child) {
    const char* name = last_part(child.reached);
    if (::fnmatch(part.c_str(), name, 0) != 0) return;
    if (!rest.empty() && child.type != fs::file_type::directory) return;
    if (const auto reason = why_hidden(name); reason && !part.starts_with('.')) {
      rules_.skip(child, *reason);
    } else if (rest.empty() || !is_left_out(child)) {
      match(child, rest);
    }
  });
}

// Takes all that is below `folder`, or what there matches a pattern that starts with "**".
void FolderWalk::descend(const Item& folder, Parts pattern) {
  if (std::ranges::count(ancestors_, folder.real) != 0) return;  // A link back up.
  ancestors_.push_back(folder.real);
  if (!pattern.empty()) match(folder, pattern.subspan(1));
  for_each_child(folder, [&](const Item& child) {
    const bool is_folder = child.type == fs::file_type::directory;
    if (!is_folder && !pattern.empty()) return;
    if (const auto reason = why_hidden(last_part(child.reached))) {
      rules_.skip(child, *reason);
    } else if (is_folder) {
      if (!is_left_out(child)) descend(child, pattern);
    } else if (child.type == fs::file_type::regular || child.type == kDanglingLink) {
      take_found(child);
    } else {
      rules_.skip(child, "not a regular file");
    }
  });
  ancestors_.pop_back();
}

// Lists the item if so, unless it is the run's own.
bool FolderWalk::is_left_out(const Item& item) const {
  if (std::ranges::count(rules_.own_folders, item.real) != 0) return true;
  const std::string_view path = item.reached;
  const bool excluded =
      is_excluded(rules_.exclude, path.substr(std::min(root_size_, path.size())), path);
  if (excluded || item.unfinished) rules_.skip(item, excluded ? kExcluded : kUnfinished);
  return excluded || item.unfinished;
}

void FolderWalk::take_found(const Item& item) {
  if (is_left_out(item)) return;
  const auto reason = why_not_data(last_part(item.reached));
  if (reason && item.type != fs::file_type::directory) return rules_.skip(item, *reason);
  take(item);
}

void FolderWalk::take(const Item& item) {
  if (item.type == kDanglingLink) {
    fail(Failure::kMissingInput,
         "{} is a link to a file that is gone; restore it, remove the link, or add it to `exclude`",
         printable(item.reached));
  }
  if (item.type == fs::file_type::directory) return descend(item, {});
  rules_.found(item);
}

}  // namespace kognac
