#pragma once

#include "driver/config/config.hpp"
#include "driver/generations/folder_lock.hpp"

namespace kognac::driver {

/// A run's hold on its two folders. `FolderLock` says what each call does.
class RunLocks {
 public:
  RunLocks(const Config& config, const std::optional<JobStart>& job)
      : output_(config.output, FolderLock::kOutput, job),
        work_(config.work, FolderLock::kWork, job) {}

  void claim() {
    output_.claim();
    work_.claim();
  }

  // A job takes the output folder first, and so finds the other handed over too.
  void hand_over(const JobStart& job) {
    work_.hand_over(job);
    output_.hand_over(job);
  }

  void withdraw_claims() {
    output_.withdraw_claim();
    work_.withdraw_claim();
  }

  void check() const { output_.check(); }

 private:
  FolderLock output_;
  FolderLock work_;
};

}  // namespace kognac::driver
