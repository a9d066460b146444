#include "result/export/output/class_table.hpp"

#include <fmt/core.h>

#include "result/export/output/tables.hpp"
#include "result/query/class_ranges.hpp"

namespace kognac {

std::unique_ptr<RecordSorter<3>> class_ranges_of(ExportJob& job) {
  if (!job.options.class_ranges) return nullptr;
  const std::uint64_t most_rows = 100'000 + 4 * job.files.manifest.triples;
  const std::size_t memory = job.budget.sole_share(0, job.memory_held + 2 * kMiB, "class_ranges");
  std::string cause =
      fmt::format("it would have more than {} rows; `layout: typed` makes it far smaller",
                  format_count(most_rows));
  try {
    if (auto rows = find_class_ranges(job.files, most_rows,
                                      job.budget.scratch_or(job.folder.scratch()).front(), memory))
      return rows;
  } catch (const Error& problem) {
    if (problem.failure() != Failure::kBadConfig) throw;
    cause = problem.what();
  }
  job.warn(
      fmt::format("class_ranges is left out: {}. `members --ranges` gives any one class", cause));
  return nullptr;
}

bool write_class_ranges(ExportJob& job, std::string_view name) {
  const auto rows = class_ranges_of(job);
  if (!rows) {
    job.folder.remove_stale(name);
    return false;
  }
  const auto put_rows = [&](OutputPiece& out) {
    while (const auto* row = rows->next()) {
      out.put((*row)[0], '\t');
      out.put((*row)[1], '\t');
      out.put((*row)[2], '\n');
    }
  };
  Table(job, name).rows(put_rows).commit();
  return true;
}

}  // namespace kognac
