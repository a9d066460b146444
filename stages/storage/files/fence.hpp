#pragma once

#include <optional>
#include <string>

#include "storage/files/file.hpp"

namespace kognac {

/// Lets one process take away another's power to commit files, through the file system alone.
///
/// While a fence lives, each `AtomicFile` below `root` is first written in `folder`. Once someone
/// removes that folder, this process can neither begin a file nor commit one that it has begun. So
/// a node that was cut off from its cluster, and works on, cannot replace what its successor
/// writes.
class Fence {
 public:
  /// The folder exists, on the same file system as `root`. Fences nest, and the latest one holds.
  Fence(const fs::path& root, fs::path folder);
  ~Fence();
  Fence(const Fence&) = delete;
  Fence& operator=(const Fence&) = delete;

  /// A name that no other writer has, if `path` lies behind a fence.
  static std::optional<fs::path> temporary_for(const fs::path& path);

 private:
  std::string root_;
  fs::path folder_;
};

/// `prefix` and sixteen random hex digits.
std::string unique_name(std::string_view prefix);

}  // namespace kognac
