#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "driver/fetch/http_client.hpp"
#include "driver/fetch/url_list.hpp"
#include "storage/budget.hpp"

namespace kognac::fetch {

struct MirrorOptions {
  std::filesystem::path folder;
  bool prune = false;
  bool check = true;  ///< Whether to judge what a download holds.
  std::uint64_t tries = 1;
  Budget budget;
  std::function<void(const std::string&)> report;  ///< Takes a line on what became of a file.
  std::function<void(const std::string&)> warn;
};

/// Brings the folder up to date with the list, and returns how many files failed. It has warned of
/// each, and their old versions stay. If any failed, nothing is pruned, and no new name has joined
/// the files that wait to be pruned. Throws `Failure::kLocked` if another fetch holds the folder.
std::size_t mirror(const std::vector<ListedFile>& files, HttpClient& client,
                   const MirrorOptions& options);

}  // namespace kognac::fetch
