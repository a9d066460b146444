#pragma once

#include <cstdint>
#include <filesystem>

namespace kognac {

/// A folder with `terms.kog` and `ids.kog`, and what a manifest would say of them. This is all that
/// stable IDs need of an earlier generation.
struct StoredDictionary {
  std::filesystem::path folder;
  std::uint64_t terms = 0;
  std::uint64_t longest_term = 0;
  std::uint64_t original_terms = 0;  ///< Those that the last fresh encoding numbered.
};

}  // namespace kognac
