#pragma once

#include <memory>
#include <string_view>

#include "result/export/output/export_job.hpp"
#include "storage/extmem/record_sorter.hpp"

// The table `class_ranges(class_id, first_id, last_id)`. Where it is left out it is absent, not
// empty, so that a query fails and does not quietly find nothing.

namespace kognac {

/// Its rows, in order. Null if the options skip it or, with a warning, if it is too large.
std::unique_ptr<RecordSorter<3>> class_ranges_of(ExportJob& job);

/// Writes it as lines with tabs, and returns whether it did. If not, an older file goes.
bool write_class_ranges(ExportJob& job, std::string_view name);

}  // namespace kognac
