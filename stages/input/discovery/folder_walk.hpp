#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "input/discovery/discovery.hpp"

namespace kognac {

/// Finds the files that one path or glob reaches.
class FolderWalk {
 public:
  struct Place {
    std::filesystem::path reached;  ///< As the config would spell it.
    std::filesystem::path real;     ///< With no links, so that each file has just one.
  };

  /// `own_folders` have no links in their paths.
  FolderWalk(const std::filesystem::path& base_folder,
             std::span<const std::filesystem::path> own_folders, const std::string& pattern);

  const std::vector<Place>& files() const { return files_; }
  const std::vector<SkippedFile>& skipped() const { return skipped_; }

 private:
  struct Item : Place {
    std::filesystem::file_type type = std::filesystem::file_type::none;
  };
  using Parts = std::span<const std::filesystem::path>;

  Item examine(std::filesystem::path reached, const std::filesystem::path& path) const;
  std::vector<Item> list(const Item& folder) const;
  void match(const Item& item, Parts pattern);
  void descend(const Item& folder, Parts pattern);
  void take_found(const Item& item);
  void take(const Item& item);
  void skip(const Item& item, std::string_view reason);

  std::span<const std::filesystem::path> own_folders_;
  std::vector<std::filesystem::path> ancestors_;
  std::vector<Place> files_;
  std::vector<SkippedFile> skipped_;
};

}  // namespace kognac
