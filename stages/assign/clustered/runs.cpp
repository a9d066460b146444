#include "assign/clustered/runs.hpp"

#include <algorithm>

namespace kognac::assign {

Runs::Runs(const std::vector<fs::path>& files, unsigned section) {
  for (const fs::path& path : files) emplace_back(PageFile(path, kRunKind), section);
}

std::vector<fs::path> run_files(const Job& job, const SortedTerms& sorted, std::string_view name) {
  return UnitFiles(job, "assign", name).first(sorted.range_groups.count);
}

std::size_t records_per_page(const SortedTerms& sorted) {
  return std::clamp<std::size_t>(sorted.largest_range() / 32, 2, kPageRecords);
}

void commit_run(const fs::path& path, const SortedTerms& sorted, Sorter& sorter,
                std::string_view metadata) {
  PageWriter file(path, kRunKind);
  RecordRunWriter run(file, 0, 1, {}, records_per_page(sorted));
  run.add_batch([&](RecordPageWriter& records) {
    while (const Record* record = sorter.next()) records.add(*record);
  });
  run.finish();
  file.commit(metadata);
}

}  // namespace kognac::assign
