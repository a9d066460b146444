// The hot loops of N-Triples, on one batch of text that stays in the cache, as after a read.

#include <benchmark/benchmark.h>

#include "bench/generator/generator.hpp"
#include "input/ntriples/line_parser.hpp"
#include "input/source/batch_storage.hpp"

namespace kognac {
namespace {

const Budget kBenchmarkBudget = Budget::divide(kGiB, 1);

std::string_view load_sample(const std::string& text, Batch& batch) {
  start_batch(batch, kBenchmarkBudget);
  char* room = batch.storage().usual.text().data();
  return {room, text.copy(room, text.rfind('\n', kBenchmarkBudget.batch_text) + 1)};
}

void mark_stops(benchmark::State& state, const std::string& text, const StopKernel& kernel) {
  Batch batch;
  const std::string_view lines = load_sample(text, batch);
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(StopIndex(lines, batch.storage().usual.index(), kernel));
  }
  state.SetBytesProcessed(state.iterations() * static_cast<std::int64_t>(lines.size()));
}

void parse(benchmark::State& state, const std::string& text) {
  Batch batch;
  const Chunk chunk{load_sample(text, batch)};
  const Source source({.name = "sample.nt"}, "", {}, false, {}, kBenchmarkBudget);
  std::int64_t bytes = 0;
  while (state.KeepRunning()) {
    start_batch(batch, kBenchmarkBudget);
    bytes += static_cast<std::int64_t>(parse_lines(chunk, Before::kNothing, source, batch).bytes);
  }
  state.SetBytesProcessed(bytes);
}

void register_shape(const std::string& shape, std::uint64_t size) {
  const std::string text = bench::generate_text({shape, size});
  for (const StopKernel& kernel : stop_kernels()) {
    const std::string name = "mark_stops/" + shape + "/" + std::string(kernel.name);
    benchmark::RegisterBenchmark(name.c_str(), mark_stops, text, kernel);
  }
  benchmark::RegisterBenchmark(("parse/" + shape).c_str(), parse, text);
}

}  // namespace
}  // namespace kognac

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  kognac::register_shape("lubm", 1);
  kognac::register_shape("abstracts", 2000);
  benchmark::RunSpecifiedBenchmarks();
}
