#pragma once

#include <optional>

#include "storage/formats/manifest.hpp"
#include "storage/pages/page_file.hpp"
#include "storage/work/unit_files.hpp"

// What assign leaves. Its parts and slices start on whole pages, so that joining them is copying.

namespace kognac {

/// For each key range, a part of the dictionary and these sections.
struct DictionaryPart {
  static constexpr FileKind kKind = "PART";
  enum Section : unsigned {
    kIds,       ///< A column: the IDs of that range.
    kGroupIds,  ///< The IDs of the key range, as `write_group_columns` leaves them.
  };

  static UnitFiles files(const Job& job) { return {job, "assign", "dictionary"}; }
};

/// The levels of the dictionary above those parts.
struct DictionaryIndex {
  static constexpr FileKind kKind = "DIDX";
  static fs::path path(const Job& job) { return job.folder("assign") / "index.kog"; }
};

/// For a range of IDs, one column: their ranks.
struct RankSlice {
  static constexpr FileKind kKind = "SLCE";

  static UnitFiles files(const Job& job) { return {job, "assign", "ranks"}; }
};

/// Committed last. Its one column gives, by class, the members of that class and all before it.
struct AssignSummary {
  static constexpr FileKind kKind = "ASGN";

  static fs::path path(const Job& job) { return job.folder("assign") / "summary.kog"; }
  static PageFile open(const Job& job) { return {path(job), kKind}; }
  static AssignSummary read(const Job& job);

  ByteBuffer encode() const;

  std::uint64_t parts = 0;
  std::uint64_t slices = 0;
  std::uint64_t terms = 0;
  std::uint64_t terms_with_class = 0;
  std::uint64_t longest_term = 0;
  bool classes_together = false;  ///< Whether each class is one range of IDs.
  std::optional<Drift> drift;
};

}  // namespace kognac
