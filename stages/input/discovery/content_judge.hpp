#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "storage/settings.hpp"

namespace kognac {

/// Judges the files of folders and archives by their first text. What cannot be RDF is skipped.
/// What is not RDF that we read, but may be data, is a stray: only the user can leave it out.
class ContentJudge {
 public:
  /// How much text `why_skipped` wants to see.
  static constexpr std::size_t kHead = std::size_t{32} * 1024;

  /// `path` is the name of `input`, with that of a member after it if one is meant.
  /// Nothing for data. A stray is noted, and skipped until `refuse_strays`.
  std::optional<std::string_view> why_skipped(const InputFile& input, const std::string& path,
                                              std::string_view head);

  bool found_strays() const { return count_ > 0; }

  /// Throws `Failure::kBadData` if there were any, with the `exclude` that leaves them all out.
  void refuse_strays() const;

 private:
  std::uint64_t count_ = 0;
  std::string listed_;
  /// The strays' paths, by the wider globs that would match them.
  std::map<std::array<std::string, 2>, std::vector<std::string>> by_globs_;
  std::set<std::string> matching_data_;  ///< The wider globs that would take data with them.
  std::set<std::string> excluded_;       ///< What the strays' inputs exclude already.
};

}  // namespace kognac
