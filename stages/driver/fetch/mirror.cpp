#include "driver/fetch/mirror.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <algorithm>
#include <set>

#include "driver/fetch/fetcher.hpp"
#include "storage/fail.hpp"
#include "storage/files/commit.hpp"

namespace kognac::fetch {
namespace {

// By flock, as in version 1.0, so that the two keep each other out.
File lock_folder(const fs::path& folder) {
  make_folders(folder / kStateFolder);
  const fs::path path = folder / kStateFolder / ".lock";
  const int descriptor = ::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0) throw_io_error("create", path);
  File lock(descriptor, path);
  if (::flock(descriptor, LOCK_EX | LOCK_NB) == 0) return lock;
  if (errno != EWOULDBLOCK) throw_io_error("lock", path);
  fail(Failure::kLocked, "another fetch into {} is running", folder.native());
}

std::set<std::string> unlisted_names(const std::vector<ListedFile>& files, const fs::path& folder) {
  std::set<std::string> names;
  for (const auto& entry : fs::directory_iterator(folder / kStateFolder)) {
    if (entry.is_directory()) names.insert(entry.path().filename());
  }
  for (const ListedFile& file : files) names.erase(file.name);
  return names;
}

std::string without_digits(std::string name) {
  std::erase_if(name, [](char c) { return c >= '0' && c <= '9'; });
  return name;
}

/// The file that `name` is to replace: its own, or else the one unlisted file that differs from it
/// only in a date or a version. It need not exist.
fs::path predecessor(const std::string& name, const std::set<std::string>& unlisted,
                     const fs::path& folder) {
  if (FileState(folder, name).target_size()) return folder / name;
  const auto is_alike = [pattern = without_digits(name)](const std::string& other) {
    return without_digits(other) == pattern;
  };
  if (std::ranges::count_if(unlisted, is_alike) != 1) return folder / name;
  return folder / *std::ranges::find_if(unlisted, is_alike);
}

void publish(const ListedFile& file, const Origin& origin, const MirrorOptions& options) {
  const bool changed = FileState(options.folder, file.name).publish(origin);
  options.report((changed ? "fetched    " : "unchanged  ") + file.name);
}

void prune(const std::set<std::string>& unlisted, const MirrorOptions& options) {
  for (const std::string& name : unlisted) {
    const FileState state(options.folder, name);
    const bool owned = state.owns_target();
    state.remove();
    if (owned) options.report("removed    " + name);
  }
}

}  // namespace

std::size_t mirror(const std::vector<ListedFile>& files, HttpClient& client,
                   const MirrorOptions& options) {
  const File lock = lock_folder(options.folder);
  const std::set<std::string> unlisted = unlisted_names(files, options.folder);
  const auto outdated = std::ranges::find_if(unlisted, [&](const std::string& name) {
    return FileState(options.folder, name).owns_target();
  });
  const bool replaces_release = options.prune && outdated != unlisted.end();

  Fetcher fetcher(client, options.tries, options.check);
  std::vector<std::pair<const ListedFile*, Origin>> held_back;
  std::size_t failed = 0;
  for (const ListedFile& file : files) {
    const FileState state(options.folder, file.name);
    const auto give_up = [&](const std::exception& error) {
      ++failed;
      options.warn(fmt::format("{}: {}", without_credentials(file.url), error.what()));
    };
    try {
      const auto origin =
          fetcher.fetch(file, state, predecessor(file.name, unlisted, options.folder));
      if (!origin) {
        options.report("unchanged  " + file.name);
      } else if (replaces_release && !state.target_size()) {
        held_back.emplace_back(&file, *origin);
      } else {
        publish(file, *origin, options);
      }
    } catch (const FetchError& error) {
      give_up(error);
    } catch (const Error& error) {
      if (error.failure() == Failure::kCancelled) throw;
      give_up(error);
    }
  }
  if (failed > 0) return failed;

  for (const auto& [file, origin] : held_back) publish(*file, origin, options);
  if (options.prune) {
    prune(unlisted, options);
  } else if (outdated != unlisted.end()) {
    options.warn(fmt::format(
        "warning: {} is no longer listed, but a run over the folder still reads it; --prune "
        "removes such files",
        (options.folder / *outdated).native()));
  }
  return 0;
}

}  // namespace kognac::fetch
