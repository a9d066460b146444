#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "result/export/output/batch_plan.hpp"
#include "result/export/output/export_job.hpp"
#include "result/export/output/ordered_output.hpp"
#include "storage/files/commit.hpp"

// The two tables that every format is made of. Callbacks that write run on several threads at once.

namespace kognac {

using IdFilter = std::function<bool(Id)>;
using TermRow = std::function<void(Id, std::string_view term, OutputPiece&)>;
using TripleRows = std::function<void(std::span<const Triple>, OutputPiece&)>;

/// Visits the terms of `ids` in ID order, on this thread: all, or those that `wanted` accepts.
void visit_terms(const ExportJob& job, const BatchPlan& plan, IdRange ids, const IdFilter& wanted,
                 const std::function<void(Id, std::string_view)>& visit);

/// Visits all triples, a page at a time and in no order, on several threads.
void visit_triples(const ExportJob& job, const std::function<void(std::span<const Triple>)>& visit);

/// The `TermRow` "number⇥term". A canonical term holds no tab and no line end.
void put_tabbed_term(std::uint64_t number, std::string_view term, OutputPiece& out);

/// A file of an export.
class Table {
 public:
  Table(ExportJob& job, std::string_view name, Packing packing = Packing::kPlain)
      : job_(job), file_(job.folder.add(name)), packing_(packing) {}

  Table& text(std::string_view bytes);
  Table& rows(const std::function<void(OutputPiece&)>& write);
  /// A row for each term, in ID order.
  Table& terms(const TermRow& row, const IdFilter& wanted = {});
  Table& triples(const TripleRows& rows);
  /// A line of three decimal IDs for each triple.
  Table& triple_lines(char separator);
  void commit();

 private:
  void write_pieces(std::size_t count, unsigned workers, std::size_t backlog,
                    const std::function<void(std::size_t, OutputPiece&)>& write);

  const ExportJob& job_;
  AtomicFile file_;
  Packing packing_;
};

}  // namespace kognac
