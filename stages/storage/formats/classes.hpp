#pragma once

#include "storage/pages/page_file.hpp"
#include "storage/work/unit_files.hpp"

// What taxonomy and annotate leave. Wherever a class may be absent, the number of classes stands
// for none, so that the smallest of several is always the right one.

namespace kognac {

/// The classes' terms as a dictionary, and these columns by class number. A result's classes.kog
/// is the same, with one more column.
struct ClassTable {
  static constexpr FileKind kKind = "CLSS";
  enum Column : unsigned { kTermRank, kParent, kMembersUpTo };

  static fs::path path(const Job& job) { return job.folder("taxonomy") / "classes.kog"; }

  explicit ClassTable(const Job& job) : file(path(job), kKind), size(file.metadata().varint()) {}

  PageFile file;
  std::uint64_t size;
};

/// A row for each term of each segment that is a class or has a domain or range.
struct ClassLinks {
  static constexpr FileKind kKind = "LINK";
  /// `kFirstRow` is by segment, with one more row for the end.
  enum Column : unsigned { kFirstRow, kLocalId, kOwnClass, kDomainClass, kRangeClass };

  static fs::path path(const Job& job) { return job.folder("taxonomy") / "links.kog"; }
};

/// For each segment, one column: the class of each of its terms.
struct Annotations {
  static constexpr FileKind kKind = "ANNO";

  static UnitFiles files(const Job& job) { return {job, "annotate", "classes"}; }
};

}  // namespace kognac
