#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string_view>

namespace kognac::driver {

/// Keeps other runs, in this process or any other, out of a folder. The kernel holds the lock, so
/// it dies with its run; and taking it again writes nothing.
class FolderLock {
 public:
  static constexpr std::string_view kOutput = ".output.lock";
  static constexpr std::string_view kWork = ".work.lock";

  /// Creates the folder if need be. Throws `Failure::kLocked`, naming the holder.
  FolderLock(const std::filesystem::path& folder, std::string_view name);
  ~FolderLock();
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;

  /// The process that holds the lock. Asking never gets in a run's way.
  static std::optional<std::int64_t> holder(const std::filesystem::path& folder,
                                            std::string_view name);

 private:
  int descriptor_ = -1;
};

}  // namespace kognac::driver
