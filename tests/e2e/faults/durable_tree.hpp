#pragma once

#include <sys/types.h>

#include <filesystem>
#include <map>
#include <string>

namespace kognac::testing {

/// What a power cut would leave of a small folder: each file's bytes as of its last sync, and
/// each folder's names as of its own.
class DurableTree {
 public:
  /// All that is there now counts as synced.
  explicit DurableTree(std::filesystem::path root);

  void note_sync(const std::filesystem::path& path);

  /// Writes the worst case: nothing that was not synced.
  void write_synced(const std::filesystem::path& image);
  /// Writes what a journal that ran ahead of the data leaves: today's names, with synced bytes.
  void write_names_ahead(const std::filesystem::path& image);

 private:
  struct Node {
    std::filesystem::file_type type{};
    std::string bytes;  ///< Of a file, or a link's target.
    std::map<std::string, ino_t> names;
  };

  ino_t track(const std::filesystem::path& path);
  void write_node(ino_t inode, const std::filesystem::path& path) const;

  std::filesystem::path root_;
  std::map<ino_t, Node> nodes_;
};

}  // namespace kognac::testing
