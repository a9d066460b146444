#include "result/export/output/tables.hpp"

#include <algorithm>

#include "storage/formats/triple_pages.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

constexpr std::uint64_t kIdsInStride = 16 * kKiB;  // A piece of the terms is whole strides.
constexpr std::uint64_t kPagesInPiece = 8;
constexpr std::size_t kTriplesBacklog = 2 * kMiB;
static_assert(kIdsInStride <= BatchPlan::kLeastIds);

unsigned triple_workers(const ExportJob& job) {
  const std::size_t each = kTriplesBacklog + OutputPiece::kOverhead;
  return job.budget.plan_workers(each, job.memory_held, "exporting the triples").count;
}

std::size_t triple_pieces(const ExportJob& job) {
  return divide_up(job.files.triples.pages(0), kPagesInPiece);
}

template <class Visit>
void visit_piece_of_triples(const ExportJob& job, std::size_t number, const Visit& visit) {
  TripleReader reader(job.files.triples, 0, number * kPagesInPiece);
  for (std::uint64_t left = kPagesInPiece; left > 0; --left) {
    const std::span<const Triple> page = reader.next_page();
    visit(page);
    job.progress.advance(page.size());
  }
}

}  // namespace

void visit_terms(const ExportJob& job, const BatchPlan& plan, IdRange ids, const IdFilter& wanted,
                 const std::function<void(Id, std::string_view)>& visit) {
  TermBatch batch(job.files, plan.ids, plan.text);
  for (Id first = ids.begin; first < ids.end; first += plan.ids) {
    const auto request = [&](std::size_t begin, std::size_t end) {
      for (Id id = first + begin; id < first + end; ++id) {
        if (!wanted || wanted(id)) batch.request(id);
      }
    };
    const auto use = [&](std::size_t begin, std::size_t end) {
      TermBatch::Slot slot = 0;
      for (Id id = first + begin; id < first + end; ++id) {
        if (!wanted || wanted(id)) visit(id, batch.term(slot++));
      }
      job.progress.advance(end - begin);
    };
    batch.process(std::min<std::uint64_t>(plan.ids, ids.end - first), request, use);
  }
}

void visit_triples(const ExportJob& job,
                   const std::function<void(std::span<const Triple>)>& visit) {
  parallel_for(triple_pieces(job), triple_workers(job),
               [&](std::size_t number) { visit_piece_of_triples(job, number, visit); });
}

void put_tabbed_term(std::uint64_t number, std::string_view term, OutputPiece& out) {
  out.put(number, '\t');
  out.put(term);
  out.put("\n");
}

void Table::write_pieces(std::size_t count, unsigned workers, std::size_t backlog,
                         const std::function<void(std::size_t, OutputPiece&)>& write) {
  OrderedOutput output([&](std::string_view bytes) { file_.write(bytes); }, packing_);
  parallel_for(count, workers, [&](std::size_t number) {
    OutputPiece out(output, number, backlog);
    write(number, out);
    out.finish();
  });
}

Table& Table::text(std::string_view bytes) {
  return rows([&](OutputPiece& out) { out.put(bytes); });
}

Table& Table::rows(const std::function<void(OutputPiece&)>& write) {
  write_pieces(1, 1, 0, [&](std::size_t /*number*/, OutputPiece& out) { write(out); });
  return *this;
}

Table& Table::terms(const TermRow& row, const IdFilter& wanted) {
  const BatchPlan plan(job_.files, job_.budget, job_.memory_held);
  const IdRange all = job_.files.id_range;
  const std::uint64_t count = all.end - all.begin;
  const std::uint64_t each =
      kIdsInStride * plan.share_of(divide_up(count, kIdsInStride), kIdsInStride);
  write_pieces(divide_up(count, each), plan.workers, plan.backlog,
               [&](std::size_t number, OutputPiece& out) {
                 const Id first = all.begin + number * each;
                 visit_terms(job_, plan, {first, std::min(first + each, all.end)}, wanted,
                             [&](Id id, std::string_view term) {
                               if ((id - first) % kIdsInStride == 0) out.end_block();
                               row(id, term, out);
                             });
               });
  return *this;
}

Table& Table::triples(const TripleRows& rows) {
  write_pieces(triple_pieces(job_), triple_workers(job_), kTriplesBacklog,
               [&](std::size_t number, OutputPiece& out) {
                 visit_piece_of_triples(job_, number, [&](auto page) { rows(page, out); });
               });
  return *this;
}

Table& Table::triple_lines(char separator) {
  return triples([separator](std::span<const Triple> page, OutputPiece& out) {
    for (const Triple& triple : page) {
      out.put(triple.subject, separator);
      out.put(triple.predicate, separator);
      out.put(triple.object, '\n');
    }
  });
}

void Table::commit() {
  // An empty file is not gzip.
  if (packing_ == Packing::kGzip && file_.size() == 0) file_.write(GzipPacker().pack(""));
  file_.commit();
}

}  // namespace kognac
