#pragma once

#include <functional>
#include <optional>
#include <string>

#include "input/compression/archive/entry_reader.hpp"
#include "storage/spill/spill_file.hpp"
#include "storage/spill/spill_list.hpp"

namespace kognac {

/// The folder that unpacking an archive would leave: a later entry replaces an earlier one of the
/// same path, and links lead to files. Entries are numbered from 0 as they are added.
class MemberIndex {
 public:
  /// Whether a file of this path would be read.
  using Filter = std::function<bool(const std::string& path)>;
  /// A link, and the entry whose bytes are to be read under its path; none if it adds no data.
  using LinkVisitor = std::function<void(const std::string& path, std::optional<std::size_t>)>;

  explicit MemberIndex(const fs::path& scratch)
      : entries_(scratch), by_path_(scratch), linked_(scratch) {}

  /// Returns whether it replaces a file.
  bool add(const ArchiveEntry& entry);

  bool is_replaced(std::size_t number, const std::string& path) const;

  /// As in a folder, each hard link is a file of its own, while a file that symbolic links lead to
  /// is read once: under its own path if that is wanted. Call it once, after the last `add`.
  void follow_links(const Filter& is_wanted, const LinkVisitor& visit);

  /// Whether an entry's bytes are read under its own path.
  bool is_read(std::size_t number, const Filter& is_wanted) const;

 private:
  struct Node : ArchiveEntry {
    std::optional<std::size_t> content;
  };

  Node node(std::size_t number) const;
  std::optional<std::size_t> find(const std::string& path) const;
  std::string resolve(const std::string& path) const;

  RecordList entries_;
  SpillMap by_path_;
  SpillMap linked_;
  bool has_links_ = false;
};

}  // namespace kognac
