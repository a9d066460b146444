#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "driver/generations/claim.hpp"

namespace kognac::driver {

/// Keeps other runs, in this process or any other, out of a folder.
///
/// The kernel holds a lock, which dies with its run, and costs no write. A `Claim` does the rest.
class FolderLock {
 public:
  static constexpr std::string_view kOutput = ".output.lock";
  static constexpr std::string_view kWork = ".work.lock";

  /// Creates the folder if need be. Throws `Failure::kLocked`, naming the holder. A `job` takes the
  /// folder over from its submitter and from its own earlier starts, alive or not.
  FolderLock(const fs::path& folder, std::string_view name,
             const std::optional<JobStart>& job = {});
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

  /// Makes the claim, if the constructor has seen no need to. A run that has work to do calls this,
  /// for a host that mounts the folder without seeing its locks.
  void claim();
  /// Lets a job that this process has submitted take the folder over.
  void hand_over(const JobStart& job);
  /// Removes the claim, as the destructor does, except in a submitted job. That may be started
  /// again, and its submitter withdraws the claim if it is not.
  void withdraw_claim();
  /// Throws `Failure::kLocked` if this is a job that has lost the folder.
  void check() const;

  struct Holder {
    std::int64_t process = 0;
    std::string description;  ///< "process 12", and where that is if it is not here.
  };
  /// Asking never gets in a run's way.
  static std::optional<Holder> holder(const fs::path& folder, std::string_view name);

 private:
  void take(const fs::path& path) const;
  [[noreturn]] void refuse(const Claim& other) const;

  const fs::path folder_;
  const fs::path claim_path_;
  File lock_;
  Claim own_;
  bool is_claimed_ = false;
};

}  // namespace kognac::driver
