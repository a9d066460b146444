// The hot loops after parsing, on one university of LUBM: interning, sorting terms, coding triples.

#include <benchmark/benchmark.h>

#include "bench/generator/generator.hpp"
#include "scan/term_table.hpp"
#include "storage/extmem/term_sort.hpp"
#include "storage/formats/triple_pages.hpp"

namespace kognac::scan {
namespace {

struct University {
  University() : text(bench::generate_text({"lubm", 1})) {
    text.reserve(text.size() + 64);
    for (std::string_view rest = text; !rest.empty();) {
      const auto take_up_to = [&rest](std::string_view end) {
        const std::string_view term = rest.substr(0, rest.find(end));
        rest.remove_prefix(term.size() + end.size());
        return term;
      };
      statements.push_back({take_up_to(" "), take_up_to(" "), take_up_to(" .\n")});
    }
    triples.resize(statements.size());
    intern();
  }

  void intern() {
    table.clear();
    arena = TermArena(memory.data());
    table.intern(statements, arena, &triples.back());
  }

  std::vector<Triple> one_page() const {
    std::vector<Triple> page;
    for (auto triple = triples.rbegin(); page.size() < kPageTriples; ++triple) {
      page.push_back({triple->subject, triple->predicate, triple->object});
    }
    return page;
  }

  std::string text;
  std::vector<Statement> statements;
  std::vector<NumberedTriple> triples;
  TermTable table{std::size_t{1} << 17U};
  MappedArray<char> memory{16 * kMiB};
  TermArena arena{memory.data()};
};

template <class Step>
void repeat(benchmark::State& state, std::size_t items, Step step) {
  while (state.KeepRunning()) step();
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(items));
}

void intern_statements(benchmark::State& state) {
  University university;
  repeat(state, university.statements.size(), [&] { university.intern(); });
}

void sort_distinct_terms(benchmark::State& state) {
  const University university;
  std::vector<SortedTerm> sorted(university.arena.terms());
  std::vector<SortedTerm> scratch(sorted.size());
  repeat(state, sorted.size(), [&] { sort_terms(university.arena, sorted, scratch); });
}

void encode_and_decode_triples(benchmark::State& state) {
  std::vector<Triple> triples = University().one_page();
  ByteBuffer page;
  repeat(state, triples.size(), [&] {
    encode_triples(triples, page);
    decode_triples(page.view(), triples);
  });
}

BENCHMARK(intern_statements);
BENCHMARK(sort_distinct_terms);
BENCHMARK(encode_and_decode_triples);

}  // namespace
}  // namespace kognac::scan
