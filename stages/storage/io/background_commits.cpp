#include "storage/io/background_commits.hpp"

#include <utility>

namespace kognac {
namespace {

thread_local const BackgroundCommits::Scope* commit_scope = nullptr;

}  // namespace

BackgroundCommits::Scope::Scope(BackgroundCommits& commits, const fs::path& path)
    : commits_(commits), path_(path), outer_(std::exchange(commit_scope, this)) {}

BackgroundCommits::Scope::~Scope() { commit_scope = outer_; }

void BackgroundCommits::commit(const fs::path& path, std::shared_ptr<AtomicFile> file) {
  if (commit_scope == nullptr || commit_scope->path_ != path) return file->commit();
  BackgroundCommits& commits = commit_scope->commits_;
  commits.wait_until(commits.most_at_once_ - 1);
  // Where the system allows no more threads, this is done by whoever waits for it.
  // The task is copied, since a failed attempt to start a thread would have used up a moved one.
  const auto task = [file = std::move(file)] { file->commit(); };
  std::future<void> done = std::async(task);
  const std::lock_guard lock(commits.mutex_);
  commits.open_.push_back(std::move(done));
}

void BackgroundCommits::wait_until(std::size_t open) {
  for (std::unique_lock lock(mutex_); open_.size() > open; lock.lock()) {
    std::future<void> oldest = std::move(open_.front());
    open_.pop_front();
    lock.unlock();
    oldest.get();
  }
}

}  // namespace kognac
