#include "driver/fetch/mirror.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <set>

#include "driver/fetch/check.hpp"
#include "driver/fetch/download.hpp"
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

// Where the server marks no end, only the old file can tell that it always stops too early.
bool seems_cut(const FileState& state) {
  const std::uint64_t old_size = state.target_size().value_or(0);
  const std::uint64_t size = state.part_size();
  return size < old_size &&
         (size < old_size - old_size / 10 || starts_with_file(state.target(), state.part()));
}

/// Brings one file's new version into its `part`, whole and checked.
class Fetcher {
 public:
  Fetcher(HttpClient& client, const MirrorOptions& options) : client_(client), options_(options) {}

  /// Returns nothing if the file is up to date. Throws the last attempt's `FetchError`.
  std::optional<Origin> fetch(const ListedFile& file, const FileState& state) {
    constexpr std::uint64_t kLongestBackOff = 60;
    for (std::uint64_t tried = 1;; ++tried) {
      try {
        auto origin = attempt(file, state);
        pacing_.note_success(file.url);
        return origin;
      } catch (const FetchError& error) {
        if (error.retry == FetchError::Retry::kUseless || tried == options_.tries) throw;
      }
      pause_until(std::chrono::steady_clock::now() +
                  std::chrono::seconds(std::min(tried * tried, kLongestBackOff)));
    }
  }

 private:
  std::optional<Origin> attempt(const ListedFile& file, const FileState& state) {
    Download download(file, state, client_, pacing_);
    Origin known = state.origin();
    const auto size = state.target_size();
    if (known.url != file.url || !size || known.length.value_or(*size) != *size) known = {};

    auto received = download.receive(known);
    if (!received && !known.length && size) {
      // Version 1.0 kept cut files and error pages under the whole file's validator.
      if (download.has_length(known, *size) && !objection(file, state.target(), {})) {
        known.length = size;
        state.set_origin(known);
      } else {
        received = download.receive({});
      }
    }
    if (!received) return std::nullopt;

    auto cause = objection(file, state.part(), state.target());
    if (!cause && !received->confirmed && options_.check && seems_cut(state)) {
      cause = "the server marks no end, and sent less than the old file, so it seems cut short";
    }
    if (cause) {
      state.drop_part();
      throw FetchError(received->joined ? FetchError::Retry::kMayHelp : FetchError::Retry::kUseless,
                       *cause + "; if that is the right file, fetch once with --no-check");
    }
    if (!received->confirmed) received->origin.validator.clear();  // No 304 may keep it.
    return received->origin;
  }

  std::optional<std::string> objection(const ListedFile& file, const fs::path& content,
                                       const fs::path& old) const {
    return options_.check ? why_unfit(content, file.name, old, options_.budget) : std::nullopt;
  }

  HttpClient& client_;
  const MirrorOptions& options_;
  Pacing pacing_;
};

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

  Fetcher fetcher(client, options);
  std::vector<std::pair<const ListedFile*, Origin>> held_back;
  std::size_t failed = 0;
  for (const ListedFile& file : files) {
    const FileState state(options.folder, file.name);
    const auto give_up = [&](const std::exception& error) {
      ++failed;
      options.warn(fmt::format("{}: {}", without_credentials(file.url), error.what()));
    };
    try {
      const auto origin = fetcher.fetch(file, state);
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
