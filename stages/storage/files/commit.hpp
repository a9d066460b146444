#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "storage/files/file.hpp"

namespace kognac {

/// Ends the name of everything that is not committed. Whatever a dead run left so may be removed.
inline constexpr std::string_view kTemporarySuffix = ".tmp";

/// A buffered file that appears under its name whole or not at all.
class AtomicFile {
 public:
  explicit AtomicFile(fs::path path);
  /// Removes the temporary, unless committed.
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view bytes);
  std::uint64_t size() const { return flushed_ + buffer_.size(); }

  /// Syncs, renames, and syncs the folder.
  void commit();
  /// Renames without syncing, for scratch that no later run reads.
  void commit_scratch();

 private:
  void write_through(std::string_view bytes);
  void flush();

  fs::path path_;
  File file_;
  std::string buffer_;
  std::uint64_t flushed_ = 0;
  std::uint64_t written_back_ = 0;
  bool committed_ = false;
};

/// Only a hint, so that the disk works while we compute; `File::sync` reports any failure.
void start_write_back(const File& file, std::uint64_t offset, std::uint64_t bytes);

void commit_file(const fs::path& path, std::string_view content);

/// Renames a synced file, folder or link, and syncs the folder that it lands in.
void commit_rename(const fs::path& from, const fs::path& to);

void sync_folder(const fs::path& folder);

/// Creates a folder and its missing parents, durably.
void make_folders(const fs::path& folder);

/// Removes a file or a whole folder, if it is there.
void remove_tree(const fs::path& path);

/// Removes what a dead run left uncommitted in a folder.
void remove_temporaries(const fs::path& folder);

}  // namespace kognac
