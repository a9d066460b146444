#pragma once

#include <string>
#include <vector>

#include "storage/pages/page_file.hpp"
#include "storage/triple_order.hpp"
#include "storage/work/unit_files.hpp"

namespace kognac {

/// What rewrite leaves of one order: for each range of it, its pages of the result, and as metadata
/// their count of triples.
struct TripleParts {
  static constexpr FileKind kKind = "TPRT";
  static constexpr FileKind kPlanKind = "SUBJ";

  explicit TripleParts(const Job& job, TripleOrder order = TripleOrder::kSpo)
      : files(job, "rewrite", name_of(order)),
        plan_path(job.folder("rewrite") / ("ranges-" + std::string(name_of(order)) + ".kog")) {}

  std::size_t count() const { return PageFile(plan_path, kPlanKind).metadata().varint(); }

  /// Whether rewrite has made them all.
  bool are_committed() const { return is_committed(plan_path) && files.all_committed(count()); }

  std::vector<PageFile> open() const { return open_page_files(files.first(count()), kKind); }

  UnitFiles files;
  fs::path
      plan_path;  ///< Its metadata is the number of ranges, and its one column where they begin.
};

}  // namespace kognac
