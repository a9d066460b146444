#pragma once

#include <deque>
#include <future>
#include <memory>
#include <mutex>

#include "storage/files/commit.hpp"

namespace kognac {

/// Lets workers go on to their next units while the disk syncs the files of their last.
class BackgroundCommits {
 public:
  /// While it lives, `commit` hands the file of this path, on this thread, to `commits`.
  class Scope {
   public:
    Scope(BackgroundCommits& commits, const fs::path& path);
    ~Scope();
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

   private:
    friend BackgroundCommits;

    BackgroundCommits& commits_;
    const fs::path& path_;
    const Scope* outer_;
  };

  /// Commits `file`, which is to appear at `path`: at once, unless a `Scope` names that path.
  static void commit(const fs::path& path, std::shared_ptr<AtomicFile> file);

  explicit BackgroundCommits(std::size_t most_at_once) : most_at_once_(most_at_once) {}

  /// Returns once all are committed. A failure is thrown here, or by an earlier `commit`.
  void wait() { wait_until(0); }

 private:
  void wait_until(std::size_t open);

  std::size_t most_at_once_;
  std::mutex mutex_;
  std::deque<std::future<void>> open_;
};

}  // namespace kognac
