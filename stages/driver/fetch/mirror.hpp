#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "driver/fetch/http_client.hpp"
#include "driver/fetch/url_list.hpp"
#include "storage/budget.hpp"

namespace kognac::fetch {

struct MirrorOptions {
  std::filesystem::path folder;
  bool prune = false;
  std::uint64_t tries = 1;
  std::optional<Budget> check;  ///< For reading each download. With none, anything is taken.
  std::function<void(const std::string&)> report;  ///< Takes a line on what became of a file.
  std::function<void(const std::string&)> warn;
};

/// Brings the folder up to date with the list, and returns how many files failed. It has warned of
/// each, and their old versions stay. If any failed, nothing is pruned, and no new name has joined
/// the files that wait to be pruned. Throws `Failure::kLocked` if another fetch holds the folder.
std::size_t mirror(const std::vector<ListedFile>& files, HttpClient& client,
                   const MirrorOptions& options);

}  // namespace kognac::fetch
