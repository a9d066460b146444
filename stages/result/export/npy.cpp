// For embedding tools, which number entities and relations apart, each densely from 0.

#include <fmt/core.h>

#include <array>
#include <atomic>

#include "result/export/formats.hpp"
#include "result/export/output/tables.hpp"
#include "result/id_set.hpp"

namespace kognac {
namespace {

/// Format 1.0: a magic string, the length of the text, and text that pads the whole to 128 bytes.
std::string npy_header(std::string_view shape) {
  using namespace std::string_literals;
  const std::string text =
      fmt::format("{{'descr': '<i8', 'fortran_order': False, 'shape': ({}), }}", shape);
  return "\x93NUMPY\x01\x00\x76\x00"s + fmt::format("{:<117}\n", text);
}

void insert_literals(const Result::Files& files, IdSet& set) {
  // In byte order, literals come before every IRI, triple term and blank node.
  ColumnReader ids = files.ids_by_rank();
  for (auto left = Dictionary(files.terms).find("<").rank; left > 0; --left) set.insert(ids.next());
}

void write_names(ExportJob& job, std::string_view name, const IdSet& set) {
  const auto put_name = [&](Id id, std::string_view term, OutputPiece& out) {
    put_tabbed_term(set.number_of(id), term, out);
  };
  Table(job, name).terms(put_name, [&](Id id) { return set.contains(id); }).commit();
}

/// Rows are dense, so they move whenever a term comes or goes. Stable IDs do not.
void write_row_ids(ExportJob& job, std::string_view name, const IdSet& set) {
  const auto put_ids = [&](OutputPiece& out) {
    for (Id id = job.files.id_range.begin; id < job.files.id_range.end; ++id) {
      if (set.contains(id)) out.put({reinterpret_cast<const char*>(&id), sizeof id});
    }
  };
  Table(job, name).text(npy_header(fmt::format("{},", set.size()))).rows(put_ids).commit();
}

}  // namespace

void export_npy(ExportJob& job) {
  const IdRange all = job.files.id_range;
  job.memory_held = 3 * IdSet::memory_for(all);
  const BatchPlan fails_now_if_memory_is_short(job.files, job.budget, job.memory_held);
  job.progress.start(2 * job.progress.total);

  IdSet left_out(all);
  IdSet entities(all);
  IdSet relations(all);
  if (!job.options.literals) insert_literals(job.files, left_out);
  std::atomic<std::uint64_t> rows = 0;
  visit_triples(job, [&](std::span<const Triple> page) {
    std::uint64_t kept = 0;
    for (const auto& [head, relation, tail] : page) {
      if (left_out.contains(tail)) continue;
      entities.insert(head);
      relations.insert(relation);
      entities.insert(tail);
      ++kept;
    }
    rows += kept;
  });
  entities.number_members();
  relations.number_members();

  const auto put_rows = [&](std::span<const Triple> page, OutputPiece& out) {
    for (const auto& [head, relation, tail] : page) {
      if (left_out.contains(tail)) continue;
      const std::array row{entities.number_of(head), relations.number_of(relation),
                           entities.number_of(tail)};
      out.put({reinterpret_cast<const char*>(row.data()), sizeof row});
    }
  };
  Table(job, "triples.npy")
      .text(npy_header(fmt::format("{}, 3", rows.load())))
      .triples(put_rows)
      .commit();
  write_names(job, "entities.tsv", entities);
  write_names(job, "relations.tsv", relations);
  write_row_ids(job, "entity_ids.npy", entities);
  write_row_ids(job, "relation_ids.npy", relations);
}

}  // namespace kognac
