#include "bindings/python/tables.hpp"

#include <algorithm>
#include <memory>

#include "bindings/python/arrow_stream.hpp"
#include "input/rdf/kind_names.hpp"
#include "input/rdf/term.hpp"
#include "result/term_batch.hpp"
#include "storage/units.hpp"

namespace kognac::python {
namespace {

constexpr std::size_t kBatchRows = 128 * kKiB;
constexpr std::size_t kBatchText = 16 * kMiB;

class TermTable {
 public:
  explicit TermTable(Result result)
      : result_(std::move(result)),
        batch_(result_.files(), kBatchRows,
               std::max(kBatchText, 3 * result_.files().manifest.longest_term)),
        next_(result_.files().id_range.begin) {}

  /// Takes only the first span of rows whose text fits, so that long terms make short batches.
  void fill(std::vector<ArrowColumn>& columns) {
    std::vector<TermBatch::Slot> slots(std::min(rows_, result_.files().id_range.end - next_));
    std::size_t taken = 0;
    const auto request = [&](std::size_t begin, std::size_t end) {
      if (begin > 0) return;
      for (std::size_t row = 0; row < end; ++row) slots[row] = batch_.request(next_ + row);
    };
    batch_.process(slots.size(), request, [&](std::size_t begin, std::size_t end) {
      if (begin > 0) return;
      for (; taken < end; ++taken) add_row(next_ + taken, batch_.term(slots[taken]), columns);
    });
    next_ += taken;
    rows_ = std::min(kBatchRows, taken + taken / 4 + 1);
  }

 private:
  static void add_row(Id id, std::string_view term, std::vector<ArrowColumn>& columns) {
    const TermParts parts = split_term(term);
    columns[0].add(id);
    columns[1].add(term);
    columns[2].add(name_of(parts.kind));
    columns[3].add(parts.value);
    columns[4].add_or_null(parts.datatype);
    columns[5].add_or_null(parts.language);
  }

  Result result_;
  TermBatch batch_;
  Id next_;
  std::size_t rows_ = kBatchRows;
};

}  // namespace

ArrowArrayStream triple_table(const Result& result, const TriplePattern& pattern) {
  const auto triples = std::make_shared<TripleStream>(result.match(pattern));
  return make_arrow_stream({{"s"}, {"p"}, {"o"}}, [triples](std::vector<ArrowColumn>& columns) {
    while (columns[0].numbers.size() < kBatchRows) {
      const std::span<const Triple> page = triples->next_batch();
      if (page.empty()) return;
      for (const Triple& triple : page) {
        columns[0].add(triple.subject);
        columns[1].add(triple.predicate);
        columns[2].add(triple.object);
      }
    }
  });
}

ArrowArrayStream term_table(const Result& result) {
  using enum ArrowField::Type;
  const auto table = std::make_shared<TermTable>(result);
  return make_arrow_stream({{"id", kInt64},
                            {"term", kText},
                            {"kind", kText},
                            {"value", kText},
                            {"datatype", kTextOrNull},
                            {"language", kTextOrNull}},
                           [table](std::vector<ArrowColumn>& columns) { table->fill(columns); });
}

}  // namespace kognac::python
