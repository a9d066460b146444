#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace kognac {

/// Finds the files that one path or glob reaches, in any order, keeping no list of them.
class FolderWalk {
 public:
  struct Item {
    std::string reached;  ///< As the config would spell it.
    std::string real;     ///< With no links, so that each file has just one.
    std::filesystem::file_type type = std::filesystem::file_type::none;
    bool named = false;       ///< Outright, and not found in a folder or by a wildcard.
    bool unfinished = false;  ///< By what a downloader keeps beside it.
  };

  struct Rules {
    std::filesystem::path base_folder;
    std::span<const std::string> own_folders;  ///< With no links in their paths; never entered.
    std::span<const std::string> exclude;
    std::function<void(const Item&)> found;
    std::function<void(const Item&, std::string_view reason)> skip;
  };

  explicit FolderWalk(Rules rules) : rules_(std::move(rules)) {}

  void run(const std::string& pattern);

 private:
  using Parts = std::span<const std::string>;

  void match(const Item& item, Parts pattern);
  void descend(const Item& folder, Parts pattern);
  bool is_left_out(const Item& item) const;
  void take_found(const Item& item);
  void take(const Item& item);

  Rules rules_;
  std::size_t root_size_ = 0;  ///< Of the start of `Item::reached` that the pattern spells out.
  std::vector<std::string> ancestors_;
};

}  // namespace kognac
