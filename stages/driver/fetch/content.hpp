#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "storage/budget.hpp"

// What the input layer makes of a file. `name` stands for it in errors, and hints at its syntax.
// Damage and fatal syntax errors throw `Failure::kBadData`.
namespace kognac::fetch {

/// The two ends of a file's text, within any containers.
struct TextEnds {
  std::string head;
  std::string tail;
  bool archive = false;
};

/// Unpacks only the start, and leaves `tail` empty.
TextEnds read_head(const std::filesystem::path& path, const std::string& name,
                   const Budget& budget);

/// Unpacks all of it, and so checks every container.
TextEnds read_ends(const std::filesystem::path& path, const std::string& name,
                   const Budget& budget);

struct StatementCount {
  std::uint64_t statements = 0;
  std::uint64_t flawed = 0;   ///< Rejects that are written as statements are.
  std::uint64_t foreign = 0;  ///< Other rejects.
  std::string last_foreign;   ///< The text of the last of those, if it is near the file's end.

  bool is_mostly_rdf() const { return statements + flawed > 0 && statements + flawed >= foreign; }
};

enum class Extent { kStart, kWhole };

StatementCount count_statements(const std::filesystem::path& path, const std::string& name,
                                const Budget& budget, Extent extent);

}  // namespace kognac::fetch
