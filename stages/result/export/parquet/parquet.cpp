// The three tables of the Parquet export.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <mutex>

#include "input/rdf/kind_names.hpp"
#include "input/rdf/term.hpp"
#include "result/export/output/class_table.hpp"
#include "result/export/output/sorted_records.hpp"
#include "result/export/output/tables.hpp"
#include "result/export/parquet/parquet.hpp"
#include "result/export/parquet/parquet_file.hpp"
#include "storage/parallel.hpp"

namespace kognac::parquet {
namespace {

constexpr Id kInt32Ids = Id{1} << 31U;
constexpr std::uint64_t kLongestValue = (std::uint64_t{1} << 31U) - kMiB;  // Must fit a page.
constexpr std::size_t kSamplesInGroup = 32;

std::size_t footer_memory(std::uint64_t rows) {
  return divide_up(rows, ParquetFile::group_rows(rows)) * ParquetFile::kGroupMemory;
}

BatchPlan plan_terms(const ExportJob& job) {
  // A term's value is taken apart, put into a page, and compressed.
  const std::size_t own = ParquetFile::kWorkerMemory + 3 * job.files.manifest.longest_term;
  const std::size_t footer = footer_memory(job.files.term_count());
  Budget budget = job.budget;
  budget.threads =
      budget.plan_workers(own + BatchPlan::least_memory(job.files), footer, "reading the terms")
          .count;
  return {job.files, budget, footer + budget.threads * own};
}

void write_terms(ExportJob& job, const BatchPlan& plan, Type id_type) {
  ParquetFile file(job, "terms.parquet",
                   {{{"id", id_type},
                     {"term", Type::kString},
                     {"kind", Type::kString},
                     {"value", Type::kString},
                     {"datatype", Type::kString, true},
                     {"language", Type::kString, true}},
                    {0}});
  const IdRange all = job.files.id_range;
  const std::uint64_t rows = ParquetFile::group_rows(job.files.term_count());
  const auto fill = [&](std::size_t number, std::span<ColumnChunk> columns) {
    const Id first = all.begin + number * rows;
    visit_terms(job, plan, {first, std::min(first + rows, all.end)}, {},
                [&](Id id, std::string_view term) {
                  const TermParts parts = split_term(term);
                  columns[0].add(id);
                  columns[1].add(term);
                  columns[2].add(name_of(parts.kind));
                  columns[3].add(parts.value);
                  columns[4].add(parts.datatype);
                  columns[5].add(parts.language);
                });
  };
  file.add_groups(divide_up(job.files.term_count(), rows), plan.workers, fill);
  file.commit();
}

/// True of one record in `period`, a power of two.
bool is_sampled(const Record& record, std::uint64_t period) {
  std::uint64_t hash = 0;
  for (const std::uint64_t word : record) {
    hash = (hash + word + 1) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 32U;
  }
  return (hash & (period - 1)) == 0;
}

/// Sorts the triples as (p, s, o), and returns the interval of each row group. The bounds come from
/// a sample that the triples themselves decide, so neither threads nor memory move them.
std::vector<RecordInterval> sort_by_predicate(ExportJob& job, const WorkerPlan& plan,
                                              SortedRecords& sorted) {
  const std::uint64_t period =
      ParquetFile::group_rows(job.files.manifest.triples) / kSamplesInGroup;
  std::mutex mutex;
  std::vector<Record> sample;
  parallel_for(plan.count, plan.count, [&](std::size_t slice) {
    SortedRecords::Writer out(sorted, plan.memory_each - ParquetFile::kWorkerMemory);
    visit_slice_of_triples(job.files, slice, plan.count, [&](std::span<const Triple> page) {
      for (const auto& [subject, predicate, object] : page) {
        const Record record{predicate, subject, object};
        out.push(record);
        if (!is_sampled(record, period)) continue;
        const std::lock_guard lock(mutex);
        sample.push_back(record);
      }
      job.progress.advance(page.size());
    });
    out.finish();
  });
  std::ranges::sort(sample);
  std::vector<Record> bounds;
  for (std::size_t index = kSamplesInGroup; index < sample.size(); index += kSamplesInGroup) {
    bounds.push_back(sample[index]);
  }
  return intervals_around(bounds);
}

void write_triples(ExportJob& job, Type id_type) {
  SortedRecords sorted(job);
  const WorkerPlan plan =
      job.budget.plan_workers(sorted.least_memory() + ParquetFile::kWorkerMemory,
                              footer_memory(job.files.manifest.triples), "sorting the triples");
  const std::vector<RecordInterval> groups = sort_by_predicate(job, plan, sorted);

  ParquetFile file(job, "triples.parquet",
                   {{{"s", id_type}, {"p", id_type}, {"o", id_type}}, {1, 0, 2}});
  const std::size_t merge_memory = plan.memory_each - ParquetFile::kWorkerMemory;
  const auto fill = [&](std::size_t number, std::span<ColumnChunk> columns) {
    RecordMerger merger = sorted.merge(groups[number], merge_memory);
    for (auto batch = merger.next_batch(); !batch.empty(); batch = merger.next_batch()) {
      for (const auto& [predicate, subject, object] : batch) {
        columns[0].add(subject);
        columns[1].add(predicate);
        columns[2].add(object);
      }
      job.progress.advance(batch.size());
    }
  };
  file.add_groups(groups.size(), plan.count, fill);
  sorted.clear();
  file.commit();
}

void write_class_ranges(ExportJob& job, Type id_type) {
  constexpr std::string_view kName = "class_ranges.parquet";
  const std::uint64_t triples = job.files.manifest.triples;
  job.memory_held = ParquetFile::kWorkerMemory + 2 * footer_memory(triples);
  const auto ranges = class_ranges_of(job);
  if (!ranges) return job.folder.remove_stale(kName);

  ParquetFile file(job, kName,
                   {{{"class_id", id_type}, {"first_id", id_type}, {"last_id", id_type}}, {0, 1}});
  const Record* row = ranges->next();
  const auto fill = [&](std::size_t /*number*/, std::span<ColumnChunk> columns) {
    for (auto left = ParquetFile::group_rows(triples); left > 0 && row != nullptr; --left) {
      for (std::size_t index = 0; index < row->size(); ++index) columns[index].add((*row)[index]);
      row = ranges->next();
    }
  };
  while (row != nullptr) file.add_groups(1, 1, fill);
  file.commit();
}

void write_tables(ExportJob& job, Type id_type) {
  job.require_terms_within(kLongestValue, "Parquet");
  const BatchPlan plan = plan_terms(job);
  job.progress.start(job.files.term_count() + 2 * job.files.manifest.triples);
  write_terms(job, plan, id_type);
  write_triples(job, id_type);
  write_class_ranges(job, id_type);
}

}  // namespace
}  // namespace kognac::parquet

namespace kognac {

void export_parquet(ExportJob& job) {
  const Id end = job.files.id_range.end;
  if (end > parquet::kInt32Ids) return export_parquet64(job);
  if (end > parquet::kInt32Ids / 2) {
    job.warn(fmt::format(
        "the IDs reach {}, and from {} on their columns will be INT64, not INT32; the format "
        "parquet64 always writes INT64",
        format_count(end - 1), format_count(parquet::kInt32Ids)));
  }
  parquet::write_tables(job, parquet::Type::kInt32);
}

void export_parquet64(ExportJob& job) { parquet::write_tables(job, parquet::Type::kInt64); }

}  // namespace kognac
