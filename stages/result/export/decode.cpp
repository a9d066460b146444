#include "result/export/compressed_file.hpp"
#include "result/export/export.hpp"
#include "result/export/output/batch_plan.hpp"
#include "result/export/output/ordered_output.hpp"
#include "result/export/statements.hpp"
#include "storage/formats/triple_pages.hpp"
#include "storage/parallel.hpp"

namespace kognac {
namespace {

static_assert(3 * kPageTriples <= BatchPlan::kLeastIds);

/// Returns how many triples it wrote.
std::size_t decode_pages(const Result::Files& files, const BatchPlan& plan,
                         std::uint64_t first_page, std::uint64_t pages, OutputPiece& out) {
  const MappedArray<Triple> triples(pages * kPageTriples);
  std::size_t count = 0;
  TripleReader reader(files.triples, 0, first_page);
  for (std::uint64_t left = pages; left > 0; --left) {
    for (const Triple& triple : reader.next_page()) triples[count++] = triple;
  }
  put_statements(files, plan, triples.first(count), out);
  return count;
}

void decode_into(const OrderedOutput::Sink& sink, std::size_t sink_memory, const Result& result,
                 const Budget& budget, ProgressCounter& progress) {
  const Result::Files& files = result.files();
  const BatchPlan plan(files, budget, sink_memory);
  const std::uint64_t pages = files.triples.pages(0);
  const std::uint64_t pages_each = plan.share_of(pages, 3 * kPageTriples);

  OrderedOutput output(sink);
  progress.start(result.triple_count());
  parallel_for(divide_up(pages, pages_each), plan.workers, [&](std::size_t number) {
    OutputPiece out(output, number, plan.backlog);
    progress.advance(decode_pages(files, plan, number * pages_each, pages_each, out));
    out.finish();
  });
}

}  // namespace

void decode_result(const Result& result, const std::function<void(std::string_view)>& write,
                   const Budget& budget, ProgressCounter& progress) {
  decode_into(write, 0, result, budget, progress);
}

void decode_result_to_file(const Result& result, const fs::path& path, const Budget& budget,
                           ProgressCounter& progress) {
  CompressedFile file(path, budget.usable / 2);
  decode_into([&](std::string_view bytes) { file.write(bytes); }, file.memory(), result, budget,
              progress);
  file.commit();
}

}  // namespace kognac
