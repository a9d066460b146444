#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "driver/fetch/download.hpp"
#include "storage/budget.hpp"

namespace kognac::fetch {

/// Brings each file's new version into its `part`, whole and checked, in several attempts.
class Fetcher {
 public:
  /// With no budget for the check, anything that arrives is taken.
  Fetcher(HttpClient& client, std::uint64_t tries, const std::optional<Budget>& check)
      : client_(client), tries_(tries), check_(check) {}

  /// `old` is the file that this one is to replace, and need not exist. Returns nothing if the file
  /// is up to date. Throws the last attempt's `FetchError`.
  std::optional<Origin> fetch(const ListedFile& file, const FileState& state, const fs::path& old);

 private:
  std::optional<Origin> attempt(const ListedFile& file, const FileState& state,
                                const fs::path& old);
  std::optional<std::string> objection(const ListedFile& file, const fs::path& content,
                                       const fs::path& old) const;

  HttpClient& client_;
  std::uint64_t tries_;
  std::optional<Budget> check_;
  Pacing pacing_;
};

}  // namespace kognac::fetch
