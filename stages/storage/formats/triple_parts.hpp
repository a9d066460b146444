#pragma once

#include "storage/pages/page_file.hpp"
#include "storage/work/unit_files.hpp"

namespace kognac {

/// What rewrite leaves: for each range of subjects, its pages of the result and their triple count.
struct TripleParts {
  static constexpr FileKind kKind = "TPRT";
  static constexpr FileKind kPlanKind = "SUBJ";

  static UnitFiles files(const Job& job) { return {job, "rewrite", "triples"}; }

  /// Its metadata is the number of ranges, and its one column their first subjects.
  static fs::path plan_path(const Job& job) { return job.folder("rewrite") / "ranges.kog"; }

  /// Whether rewrite has made them all.
  static bool are_committed(const Job& job) {
    return is_committed(plan_path(job)) && files(job).all_committed(count(job));
  }

  static std::size_t count(const Job& job) {
    return PageFile(plan_path(job), kPlanKind).metadata().varint();
  }
};

}  // namespace kognac
